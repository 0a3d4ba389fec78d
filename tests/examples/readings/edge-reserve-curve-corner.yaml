# Model-derived from the tariff's text, before it was run.
name: "A shortage that ends on a corner of the reserve curve"
cite: "15.4.7"
why: >-
  A holds its spare 100 MW against 400, so it is exactly 300 short. The next megawatt of reserve is
  worth $100, and the next of energy costs 20 + 100.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 200, price: 20}]
  load: [{zone: F, bid_mw: 100, actual_mw: 100}]
  reserve_targets: [{requirement: nyca_30, mw: 400}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 120}}
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 120}}
  - {table: reserve_prices, where: {market: da, zone: F, product: reserve_30}, values: {price: 100}}
  - {table: reserve_prices, where: {market: rt, zone: F, product: reserve_30}, values: {price: 100}}
