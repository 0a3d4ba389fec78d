name: A reserve pickup commits a turbine, uses emergency rates and suspends regulation
cite: ["4.4.3", "4.4.3.1.1", "17.1.2.1.3"]
why: >-
  BASE trips at 00:07 with STEAM at 40 MW. In ten minutes at its emergency rate STEAM can reach
  100, so GT must start. The first pass blocks it at 50 and leaves STEAM 90. The pricing pass
  takes 100 from STEAM, and GT sets $80. RTC inherits the start, and would stop GT at 01:15, the first
  quarter hour after its hour is over. But STEAM rises from 90 only to 110 and 130, so RTD still needs
  GT for 30 and 10 MW, and it stops at 01:25.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 20, reserve_bid: 0}
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 4, reserve_bid: 0, emergency_rate: 6, regulation_bid: 5}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, startup_bid: 100}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 300, price: 40}
    - {resource: GT, to_mw: 50, price: 80}
  load:
    - {zone: J, bid_mw: 140, actual_mw: 140}
  reserve_targets:
    - {requirement: regulation, mw: 10}
  outages:
    - {resource: BASE, start: 2017-07-19T00:07, market: rt}
  corrective_actions:
    - {time: 2017-07-19T00:07, mode: reserve_pickup}
tariff: nyiso/2016-base
expect:
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:07}, values: {interval_end: 2017-07-19T00:17, run: reserve_pickup}}
  - {table: commitments, where: {market: rt, resource: GT, action: start}, values: {interval_start: 2017-07-19T00:07, reason: reserve_pickup}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:07}, values: {upper_mw: 100, mw: 90}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:07}, values: {lbmp: 80}}
  - {table: schedules, where: {market: rt, product: regulation, interval_start: [2017-07-19T00:05, 2017-07-19T00:17]}, values: {mw: 10}, rows: 2}
  - {table: schedules, where: {market: rt, product: regulation, interval_start: 2017-07-19T00:07}, rows: 0}
  - {table: reserve_prices, where: {market: rt, zone: J, product: regulation, interval_start: 2017-07-19T00:07}, values: {price: 0}}
  - {table: commitments, where: {market: rt, resource: GT, action: stop}, values: {interval_start: 2017-07-19T01:25, reason: commitment}, rows: 1}
---
name: A small pickup may lower a signal, unless the operator holds output, and a large one may not
cite: ["4.4.3.1.1", "17.1.2.1.3"]
why: >-
  COSTLY is on its way down from 100 MW, at 20 MW in ten minutes. The first pickup sends 80. The
  second has a base point of 60, but signals the actual 80. The unit stays there, and the third, a
  large event, leaves it at 80, though the pricing pass takes it to 60.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: COSTLY, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0, initial_mw: 100}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: COSTLY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  corrective_actions:
    - {time: 2017-07-19T00:00, mode: reserve_pickup}
    - {time: 2017-07-19T00:10, mode: reserve_pickup, hold_output: true}
    - {time: 2017-07-19T00:20, mode: reserve_pickup, large: true}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:00}, values: {mw: 80, signal_mw: 80}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:10}, values: {mw: 60, signal_mw: 80}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:20}, values: {mw: 80, signal_mw: 80, pricing_mw: 60}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:20}, values: {large: true}}
---
name: A small pickup may stop a ten-minute unit, and a large one may not
cite: "4.4.3.1.1"
why: >-
  RTC keeps GT on for a forecast of 260 MW, but load is 150. Stopping it would lower its signal,
  so the large event at 00:10 leaves it on. The small one at 00:30 stops it, and the RTC run
  already posted does not bring it back at 00:45.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, initial_mw: 50, initial_hours: 5}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150, rt_forecast_mw: 260}
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: reserve_pickup, large: true}
    - {time: 2017-07-19T00:30, mode: reserve_pickup}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:10}, values: {mw: 50}}
  - {table: commitments, where: {market: rt, resource: GT, action: stop}, values: {interval_start: 2017-07-19T00:30, reason: reserve_pickup}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: [2017-07-19T00:40, 2017-07-19T00:45]}, values: {committed: false}}
---
name: A large pickup does not cut wind to relieve a line
cite: "4.4.3.1.1"
why: >-
  The line's limit leaves room for 100 MW of WIND until one circuit trips at 00:10. A large event
  may not reduce a signal to unload a line, so WIND stays at 100 MW. The regular run at 00:20 cuts
  it to 60.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: NORTH, from_bus: A1, to_bus: J1, reactance: 0.1, limit_mw: 60}
    - {line: SOUTH, from_bus: A1, to_bus: J1, reactance: 0.1, limit_mw: 60}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 100, response_rate: 20, reserve_bid: 0, kind: wind}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: WIND, to_mw: 100, price: 5}
    - {resource: CITY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {line: NORTH, start: 2017-07-19T00:10, market: rt}
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: reserve_pickup, large: true}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: WIND, interval_start: 2017-07-19T00:10}, values: {mw: 100}}
  - {table: dispatch, where: {market: rt, resource: WIND, interval_start: 2017-07-19T00:20}, values: {mw: 60}}
---
name: A maximum generation pickup sends its area to emergency limits at emergency rates
cite: ["4.4.3", "4.4.3.1.2", "17.1.2.1.3"]
why: >-
  From 00:10 to 00:20 New York City is sent to its limits. CITY rises from 90 at 4 MW a minute, to
  110 and then its emergency limit of 120. The self-committed FIXED rises too, to 60 and 70. WEST
  is outside the area, backs down, and still sets the price. At 00:40 the operator chooses plain
  base points: CITY could reach 110, but stays at 90.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: A1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0, regulation_bid: 5}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0, emergency_rate: 4, emergency_uol_mw: 120, schedule_mw: 90}
    - {resource: FIXED, bus: J1, bid_mode: self_fixed, uol_mw: 100, response_rate: 2, reserve_bid: 0, schedule_mw: 50}
  offers:
    - {resource: WEST, to_mw: 400, price: 20}
    - {resource: CITY, to_mw: 120, price: 80}
    - {resource: FIXED, to_mw: 100, price: 90}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  reserve_targets:
    - {requirement: regulation, mw: 10}
  corrective_actions:
    - {time: 2017-07-19T00:10, end: 2017-07-19T00:20, mode: maximum_generation, area: new_york_city, to_limit: true}
    - {time: 2017-07-19T00:40, mode: maximum_generation, area: new_york_city}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: CITY, interval_start: 2017-07-19T00:10}, values: {mw: 110, signal_mw: 110}}
  - {table: dispatch, where: {market: rt, resource: CITY, interval_start: 2017-07-19T00:15}, values: {mw: 120}}
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: 2017-07-19T00:15}, values: {mw: 70, signal_mw: 70}}
  - {table: dispatch, where: {market: rt, resource: WEST, interval_start: 2017-07-19T00:15}, values: {mw: 110}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:10, 2017-07-19T00:15]}, values: {lbmp: 20}}
  - {table: schedules, where: {market: rt, product: regulation, interval_start: [2017-07-19T00:10, 2017-07-19T00:15, 2017-07-19T00:40]}, rows: 0}
  - {table: dispatch, where: {market: rt, resource: CITY, interval_start: 2017-07-19T00:40}, values: {upper_mw: 110, mw: 90, signal_mw: 90}}
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: 2017-07-19T00:40}, values: {mw: 50}}
---
name: A maximum generation pickup obeys line limits
cite: "4.4.3.1.2"
why: >-
  ISLAND could reach 200 MW, but Long Island has no load here and its cable carries 70.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: J1
  buses:
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: CABLE, from_bus: J1, to_bus: K1, reactance: 0.1, limit_mw: 70}
  resources:
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: ISLAND, bus: K1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: CITY, to_mw: 400, price: 20}
    - {resource: ISLAND, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: maximum_generation, area: long_island, to_limit: true}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: ISLAND, interval_start: 2017-07-19T00:10}, values: {mw: 70}}
  - {table: dispatch, where: {market: rt, resource: CITY, interval_start: 2017-07-19T00:10}, values: {mw: 230}}
---
name: A maximum generation pickup commits units in its area only
cite: ["4.4.3.1.2", "17.1.2.1.3"]
why: >-
  A derate at 00:10 leaves 30 MW of load unmet. UPSTATE is the cheaper turbine, but only CITY is
  in the area, so CITY is started.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: BASE, bus: A1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: UPSTATE, bus: A1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
    - {resource: CITY, bus: J1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: UPSTATE, to_mw: 50, price: 60}
    - {resource: CITY, to_mw: 50, price: 90}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt, uol_mw: 120}
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: maximum_generation, area: southeastern}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: CITY, action: start}, values: {interval_start: 2017-07-19T00:10, reason: maximum_generation}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: UPSTATE, interval_start: 2017-07-19T00:10}, values: {mw: 0, committed: false}}
---
name: The 2011 text has no Southeastern pickup area
cite: "4.4.3.1.2"
why: >-
  Its list is Long Island, New York City, East of Central East and the whole control area.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: maximum_generation, area: southeastern}
tariff: nyiso/2011-quarter-hour-interchange
expect:
  - {error: southeastern}
