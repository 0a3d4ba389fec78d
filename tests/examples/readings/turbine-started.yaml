# Model-derived from the tariff's text, before it was run.
name: "A turbine that the dispatch calls on runs out its hour"
cite: "4.4.2.4"
why: >-
  Load rises unforeseen to 230 MW at 00:15. GT is started for 30 MW, then runs whole at 50 with BASE
  at 180. Flexible for pricing, it sets its $60 without the start.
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
  load:
    - {zone: F, bid_mw: 150, actual_mw: 150, rt_forecast_mw: 150}
    - {zone: F, time: 2017-07-19T00:15, actual_mw: 230}
expect:
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:15}, values: {mw: 30, online: true, startup_cost: 1000}}
  - {table: schedules, where: {market: rt, resource: GT, product: energy, interval_start: 2017-07-19T00:20}, values: {mw: 50}}
  - {table: schedules, where: {market: rt, resource: BASE, product: energy, interval_start: 2017-07-19T00:55}, values: {mw: 180}}
  - {table: lbmp, where: {market: rt, location: F, interval_start: 2017-07-19T00:20}, values: {lbmp: 60}}
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: 0}}
