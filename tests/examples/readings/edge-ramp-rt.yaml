# Model-derived from the tariff's text, before it was run.
name: "A unit that just reaches the load at its response rate"
cite: "17.1.2.1.2.2.1"
why: >-
  SLOW can rise 10 MW an interval, and load rises by just that at 00:20. The next megawatt then
  comes from FAST at $70. Five minutes later SLOW has room again.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: SLOW, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 2, reserve_bid: 0}
    - {resource: FAST, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: SLOW, to_mw: 200, price: 20}, {resource: FAST, to_mw: 100, price: 70}]
  load: [{zone: F, bid_mw: 100, actual_mw: 100}, {zone: F, time: 2017-07-19T00:20, actual_mw: 110}]
expect:
  - {table: lbmp, where: {market: rt, location: F, interval_start: 2017-07-19T00:20}, values: {lbmp: 70}}
  - {table: lbmp, where: {market: rt, location: F, interval_start: 2017-07-19T00:25}, values: {lbmp: 20}}
  - {table: schedules, where: {market: rt, resource: FAST, product: energy}, values: {mw: 0}}
