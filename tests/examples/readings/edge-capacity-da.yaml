name: "Load that takes the last megawatt day-ahead"
cite: "17.1"
why: >-
  No committed unit has a next megawatt, and this market sheds nothing. So the last sets the price.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 100}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 20}}
  - {table: price_edges, where: {location: F, product: energy}, values: {below: 20}}
