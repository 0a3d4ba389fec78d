name: "Reserve at a corner where energy has no next megawatt"
cite: "15.4.5.1"
why: >-
  A is full, so all 300 MW of the target are short, which ends the $25 step. The next megawatt of
  reserve is worth $100.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 100, actual_mw: 100}]
  reserve_targets: [{requirement: nyca_30, mw: 300}]
expect:
  - {table: reserve_prices, where: {market: da, zone: F, product: reserve_30}, values: {price: 100}}
  - {table: reserve_prices, where: {market: rt, zone: F, product: reserve_30}, values: {price: 100}}
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 1000}}
