# Model-derived from the tariff's text, before it was run.
name: "A quarter-hour market prices a ramp and a shortage by the hour"
cite: "17.1"
why: >-
  SLOW rises 30 MW a quarter hour, and load by 50 at 00:30, so FAST sets $70. One more megawatt at
  00:15 costs $20 and saves $50 later: -$30. Regulation is 10 MW short throughout, at $25.
tariff:
  extends: nyiso/2017-transmission-curve
  day_ahead: {interval_minutes: 15}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: SLOW, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 2, reserve_bid: 0}
    - {resource: FAST, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: SLOW, to_mw: 200, price: 20}, {resource: FAST, to_mw: 100, price: 70}]
  load: [{zone: F, bid_mw: 100}, {zone: F, time: 2017-07-19T00:30, bid_mw: 150}]
  reserve_targets: [{requirement: regulation, mw: 10}]
expect:
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T00:15}, values: {lbmp: -30}}
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T00:30}, values: {lbmp: 70}}
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T00:45}, values: {lbmp: 20}}
  - {table: reserve_prices, where: {market: da, zone: F, product: regulation}, values: {price: 25}}
