name: A real-time offer replaces the day-ahead one
cite: "4.4.1.2.1"
why: >-
  STEAM offers $30 day-ahead and $45 in real time, and is marginal in both.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 300, price: 30}
    - {resource: STEAM, market: rt, to_mw: 300, price: 45}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 45}}
---
name: A derate takes effect at once, and the unit climbs back at its response rate
cite: "17.1.2.1.2.1.1"
why: >-
  CHEAP moves 10 MW an interval, but its upper operating limit falls from 200 to 120 MW at 00:10.
  From 00:30 it regains 10 MW an interval.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: CHEAP, to_mw: 200, price: 20}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  outages:
    - {resource: CHEAP, start: 2017-07-19T00:10, market: rt, end: 2017-07-19T00:30, uol_mw: 120}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:05}, values: {mw: 200}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: [2017-07-19T00:10, 2017-07-19T00:25]}, values: {mw: 120, uol_mw: 120}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:30}, values: {mw: 130}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
---
name: A forced line outage separates prices while it lasts
cite: "4.4.2.1"
why: >-
  Two 100 MW lines carry 150 MW to zone J. With one out, from 00:20 to 00:40, CITY supplies 50 MW
  and sets $80 there. The day-ahead market does not see it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: NORTH, from_bus: A1, to_bus: J1, reactance: 0.1, limit_mw: 100}
    - {line: SOUTH, from_bus: A1, to_bus: J1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: A1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: CITY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {line: NORTH, start: 2017-07-19T00:20, end: 2017-07-19T00:40, market: rt}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:15, 2017-07-19T00:40]}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:20, 2017-07-19T00:35]}, values: {lbmp: 80, congestion: 60}}
  - {table: dispatch, where: {market: rt, resource: CITY, interval_start: 2017-07-19T00:20}, values: {mw: 50}}
---
name: Operators hold units above, below or at an output
cite: "17.1.2.1.2.1"
why: >-
  Left alone, CHEAP runs at 100 MW and COSTLY at zero. Each order moves its unit in every pass, so
  FAST stays marginal at $50. COSTLY moves 25 MW an interval, so it needs two to reach the 40 MW
  that it is told.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 20, reserve_bid: 0}
    - {resource: COSTLY, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 5, reserve_bid: 0}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: CHEAP, to_mw: 100, price: 20}
    - {resource: COSTLY, to_mw: 100, price: 80}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  instructions:
    - {resource: COSTLY, action: at_least, mw: 40, start: 2017-07-19T00:00, end: 2017-07-19T00:20}
    - {resource: CHEAP, action: at_most, mw: 60, start: 2017-07-19T00:20, end: 2017-07-19T00:30}
    - {resource: CHEAP, action: hold, mw: 70, start: 2017-07-19T00:40, end: 2017-07-19T00:50}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:00}, values: {mw: 25}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: [2017-07-19T00:05, 2017-07-19T00:15]}, values: {mw: 40, pricing_mw: 40}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:25}, values: {mw: 0}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:20}, values: {mw: 60, pricing_mw: 60}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: [2017-07-19T00:30, 2017-07-19T00:50]}, values: {mw: 100}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:40}, values: {lower_mw: 70, upper_mw: 70}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
---
name: Operators order units on and off line
cite: "17.1.2.1.2.1"
why: >-
  COSTLY is never economic, but is ordered on from 00:10 to 00:30 and runs at its minimum. GT
  would be economic, but is ordered off until 00:30, and RTD may not dispatch it either.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: COSTLY, bus: B1, uol_mw: 100, response_rate: 20, reserve_bid: 0, min_mw: 30, min_gen_bid: 2400, start_minutes: 120}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, initial_hours: -5, startup_bid: 100}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: COSTLY, to_mw: 100, price: 80}
    - {resource: GT, to_mw: 50, price: 30}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  instructions:
    - {resource: COSTLY, action: online, start: 2017-07-19T00:10, end: 2017-07-19T00:30}
    - {resource: GT, action: offline, start: 2017-07-19T00:00, end: 2017-07-19T00:30}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: COSTLY, action: start}, values: {interval_start: 2017-07-19T00:10, reason: instruction}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: [2017-07-19T00:10, 2017-07-19T00:25]}, values: {mw: 30}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: [2017-07-19T00:05, 2017-07-19T00:30]}, values: {mw: 0}}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: [2017-07-19T00:00, 2017-07-19T00:25]}, values: {mw: 0}}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:30}, values: {mw: 50, committed: true}}
---
name: An order changes a fixed unit's signal as well as its base point
cite: "17.1.2.1.2.1.3"
why: >-
  FIXED has scheduled 100 MW, and is told to run at no more than 60 from 00:20 to 00:30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: FIXED, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 20, reserve_bid: 0, schedule_mw: 100}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  instructions:
    - {resource: FIXED, action: at_most, mw: 60, start: 2017-07-19T00:20, end: 2017-07-19T00:30}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: [2017-07-19T00:20, 2017-07-19T00:25]}, values: {mw: 60, signal_mw: 60}}
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: [2017-07-19T00:15, 2017-07-19T00:30]}, values: {mw: 100, signal_mw: 100}}
---
name: An order outside a unit's range is followed as far as it can be, with a warning
cite: "17.1.2.1.2.1"
why: >-
  A fixed block unit has no output between zero and its 50 MW, and this order does not stop it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: GT, to_mw: 50, price: 30}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  instructions:
    - {resource: GT, action: at_most, mw: 20, start: 2017-07-19T00:10}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:20}, values: {mw: 50}}
  - {warning: [GT is ordered to 20 MW, outside its operating range]}
---
name: A unit that trips within an interval delivers until it trips
cite: "4.4.2.1"
why: >-
  BASE is sent 150 MW for 00:05 to 00:10, and trips after four of those five minutes: 120 MW on
  average.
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
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:09, market: rt}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: BASE, interval_start: 2017-07-19T00:05}, values: {mw: 150, actual_mw: 120, output_mw: 0}}
  - {table: dispatch, where: {market: rt, resource: BASE, interval_start: 2017-07-19T00:10}, values: {mw: 0}}
