name: "Two equal turbines are not both started for the need of one"
cite: "4.4.2.4"
why: >-
  Load rises unforeseen by 30 MW beyond BASE. One 50 MW turbine covers it, so there is one $1,000
  start, and BASE then falls only to 180 MW.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: BASE, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT1, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000}
    - {resource: GT2, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: GT1, to_mw: 50, price: 60}
    - {resource: GT2, to_mw: 50, price: 60}
  load:
    - {zone: F, bid_mw: 150, actual_mw: 150, rt_forecast_mw: 150}
    - {zone: F, time: 2017-07-19T00:15, actual_mw: 230}
expect:
  - {table: dispatch, where: {market: rt}, total: {startup_cost: 1000}}
  - {table: schedules, where: {market: rt, resource: BASE, product: energy, interval_start: 2017-07-19T00:20}, values: {mw: 180}}
