# Model-derived from the tariff's text, before it was run.
name: "A relaxed pass prices the start of a block"
cite: "17.1.3"
why: >-
  GT is needed for 30 of its 50 MW. Partly on line it costs 60 + 1,000 / 50 = $80.
tariff:
  extends: nyiso/2017-transmission-curve
  day_ahead: {passes: {pass_5: {relax: online}}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers: [{resource: A, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 60}]
  load: [{zone: F, bid_mw: 130}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 80}}
  - {table: schedules, where: {market: da, resource: GT, product: energy}, values: {mw: 50}}
