# Model-derived from the tariff's text, before it was run.
name: "A pickup starts a turbine before it sheds load"
cite: "4.4.3.1.1"
why: >-
  X trips and leaves BASE 40 MW short. The pickup starts GT, which runs whole, and BASE takes 190.
  Flexible for pricing, GT sets $60.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: BASE, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: X, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: X, to_mw: 100, price: 10}
    - {resource: GT, to_mw: 50, price: 60}
  load: [{zone: F, bid_mw: 240, actual_mw: 240}]
  outages: [{resource: X, start: 2017-07-19T00:07, market: rt}]
  corrective_actions: [{time: 2017-07-19T00:08, mode: reserve_pickup, large: true}]
expect:
  - {table: schedules, where: {market: rt, resource: GT, product: energy, interval_start: 2017-07-19T00:08}, values: {mw: 50}}
  - {table: schedules, where: {market: rt, resource: BASE, product: energy, interval_start: 2017-07-19T00:08}, values: {mw: 190}}
  - {table: lbmp, where: {market: rt, location: F, interval_start: 2017-07-19T00:08}, values: {lbmp: 60}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:08}, values: {imbalance_mw: 0}}
