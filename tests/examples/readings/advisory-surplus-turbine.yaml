name: "A turbine is not started to spare a later surplus"
cite: "4.4.2.4"
why: >-
  BASE can serve the 250 MW until 00:30, when load falls faster than it can follow. A turbine is
  started when it is needed to meet load, and here it is not: its hour of running would only deepen
  the surplus.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: BASE, bus: BUS, uol_mw: 300, bid_mode: self_flexible, response_rate: 3, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers: [{resource: BASE, to_mw: 300, price: 30}, {resource: GT, to_mw: 50, price: 500}]
  load: [{zone: F, bid_mw: 250, actual_mw: 250}, {zone: F, time: 2017-07-19T00:30, actual_mw: 150}]
expect:
  - {table: schedules, where: {market: rt, resource: GT, product: energy}, values: {mw: 0}}
  - {table: lbmp, where: {market: rt, location: F, interval_start: 2017-07-19T00:20}, values: {lbmp: 30}}
