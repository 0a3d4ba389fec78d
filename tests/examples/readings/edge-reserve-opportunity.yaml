# Model-derived from the tariff's text, before it was run.
name: "The next megawatt of reserve would displace energy"
cite: "15.4.5.1"
why: >-
  C can spin only 20 MW. A makes 100 and spins its other 30, which just meets 50. More load comes
  from C at $50. More reserve moves a megawatt from A to C, for $30.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 130, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: C, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 2, reserve_bid: 0}
  offers: [{resource: A, to_mw: 130, price: 20}, {resource: C, to_mw: 200, price: 50}]
  load: [{zone: F, bid_mw: 100, actual_mw: 100}]
  reserve_targets: [{requirement: nyca_spin, mw: 50}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 50}}
  - {table: reserve_prices, where: {market: da, zone: F, product: spin}, values: {price: 30}}
  - {table: reserve_prices, where: {market: rt, zone: F, product: spin}, values: {price: 30}}
