# Model-derived from the tariff's text, before it was run.
name: "Equal availability bids share a requirement"
cite: "15.4.2.1"
why: >-
  A and C can spin 50 and 150 MW at $4, and 100 are needed. Each holds half of what it can.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 300, bid_mode: self_flexible, response_rate: 5, reserve_bid: 4}
    - {resource: C, bus: BUS, uol_mw: 300, bid_mode: self_flexible, response_rate: 15, reserve_bid: 4}
  offers: [{resource: A, to_mw: 300, price: 20}, {resource: C, to_mw: 300, price: 50}]
  load: [{zone: F, bid_mw: 100}]
  reserve_targets: [{requirement: nyca_spin, mw: 100}]
expect:
  - {table: schedules, where: {market: da, resource: A, product: spin}, values: {mw: 25}}
  - {table: schedules, where: {market: da, resource: C, product: spin}, values: {mw: 75}}
  - {table: reserve_prices, where: {market: da, zone: F, product: spin}, values: {price: 4}}
