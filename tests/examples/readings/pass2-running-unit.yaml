name: "Pass 2 does not keep a large unit on for an hour that has no excess"
cite: "17.1.3"
why: >-
  BIG is on line, and costs $3 a megawatt more than the energy that it displaces, so pass 1 stops
  it. Only the second hour has a forecast above its bid load, by 1 MW, and A covers it. The first
  hour stays at $50.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 1200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: BIG, bus: BUS, uol_mw: 900, response_rate: 60, reserve_bid: 0, initial_hours: 10, min_mw: 800, min_gen_bid: 38400, startup_bid: 20000}
  offers:
    - {resource: A, to_mw: 1000, price: 45}
    - {resource: A, to_mw: 1200, price: 50}
    - {resource: BIG, to_mw: 900, price: 60}
  load:
    - {zone: F, bid_mw: 1010, forecast_mw: 1010}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 500, forecast_mw: 501}
expect:
  - {table: dispatch, where: {market: da, resource: BIG}, values: {committed: false}}
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 50}}
