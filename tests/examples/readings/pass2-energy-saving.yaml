name: "Pass 2 does not commit a large unit to save energy cost"
cite: "17.1.3"
why: >-
  BIG asks $48 a megawatt for its 800 MW minimum, which would displace $45 energy, so pass 1 leaves
  it off and the price is $50. The forecast is 1 MW higher and A has 190 MW spare. Pass 2 has no
  need to meet, so it commits nothing.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 1200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: BIG, bus: BUS, uol_mw: 900, response_rate: 60, reserve_bid: 0, initial_hours: -10, min_mw: 800, min_gen_bid: 38400}
  offers:
    - {resource: A, to_mw: 1000, price: 45}
    - {resource: A, to_mw: 1200, price: 50}
    - {resource: BIG, to_mw: 900, price: 60}
  load: [{zone: F, bid_mw: 1010, forecast_mw: 1011}]
expect:
  - {table: dispatch, where: {market: da, resource: BIG}, values: {committed: false}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 50}}
