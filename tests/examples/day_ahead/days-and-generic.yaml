name: The single-pass market commits, fixes and prices
cite: "generic"
why: >-
  The block is needed, and stays whole when prices are found, so BASE backs down to 80 MW and sets
  $20. No pass looks at the forecast, no bid rule asks for a response rate, and a zone may have
  any name.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: coast}
  resources:
    - {resource: BASE, bus: B1, uol_mw: 100}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 5000, initial_hours: -10}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: coast, bid_mw: 130, forecast_mw: 240}
tariff: generic/single-pass
expect:
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 80}}
  - {table: schedules, where: {resource: GT, product: energy}, values: {mw: 50}}
  - {table: dispatch, where: {resource: STEAM}, values: {committed: false}}
  - {table: lbmp, where: {location: coast}, values: {lbmp: 20}}
---
name: The single-pass market meets its reserve requirement at any cost
cite: "generic"
why: >-
  CHEAP alone offers reserve. Holding 30 MW gives up 2,000 - 20 on each, with no curve to stop it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: CHEAP, bus: B1, uol_mw: 100, reserve_bid: 0}
    - {resource: DEAR, bus: B1, uol_mw: 100}
  offers:
    - {resource: CHEAP, to_mw: 100, price: 20}
    - {resource: DEAR, to_mw: 100, price: 2000}
  load:
    - {zone: F, bid_mw: 120}
  reserve_targets:
    - {requirement: spinning, mw: 30}
tariff: generic/single-pass
expect:
  - {table: schedules, where: {resource: CHEAP, product: energy}, values: {mw: 70}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 1980}}
---
name: The day on which clocks go forward has 23 hours
cite: "17.1.1"
why: >-
  01:00 is followed by 03:00, when load rises onto the $30 step. The day's energy is 2 x 80 + 21 x
  120 MWh.
case:
  format: 1
  start: 2018-03-11T00:00
  hours: 23
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: BASE, to_mw: 200, price: 30}
  load:
    - {zone: F, time: 2018-03-11T00:00, bid_mw: 80}
    - {zone: F, time: 2018-03-11T03:00, bid_mw: 120}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, rows: 23, total: {mw: 2680}}
  - {table: lbmp, where: {interval_start: 2018-03-11T01:00-05:00}, values: {lbmp: 20, interval_end: 2018-03-11T03:00-04:00}}
  - {table: lbmp, where: {interval_start: 2018-03-11T23:00-04:00}, values: {lbmp: 30, interval_end: 2018-03-12T00:00-04:00}}
---
name: The day on which clocks go back has 25 hours
cite: "17.1.1"
why: >-
  Only the first 01:00 needs STEAM. Its two-hour run is counted in hours that pass, and idling is
  dearer at midnight, so it runs through both hours called 01:00.
case:
  format: 1
  start: 2017-11-05T00:00
  hours: 25
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, min_run_hours: 2, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-11-05T00:00, bid_mw: 80}
    - {zone: F, time: 2017-11-05T01:00-04:00, bid_mw: 150}
    - {zone: F, time: 2017-11-05T01:00-05:00, bid_mw: 80}
  bids:
    - {resource: STEAM, time: 2017-11-05T00:00, end: 2017-11-05T01:00-04:00, min_gen_bid: 900}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM}, rows: 25, total: {mw: 70}}
  - {table: lbmp, where: {interval_start: 2017-11-05T01:00-04:00}, values: {lbmp: 40}}
  - {table: lbmp, where: {interval_start: 2017-11-05T01:00-05:00}, values: {lbmp: 20}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-11-05T01:00-05:00}, values: {mw: 20}}
