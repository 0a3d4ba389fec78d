# Model-derived from the tariff's text, before it was run.
name: "The next megawatt comes from a turbine that is off line"
cite: "4.4.2.4"
why: >-
  BASE is exactly full. The next megawatt is from GT, at 60 + 1,000 / 50 = $80. Nothing is started.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: BASE, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers: [{resource: BASE, to_mw: 200, price: 20}, {resource: GT, to_mw: 50, price: 60}]
  load: [{zone: F, bid_mw: 150, actual_mw: 200}]
expect:
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 80}}
  - {table: schedules, where: {market: rt, resource: GT, product: energy}, values: {mw: 0}}
