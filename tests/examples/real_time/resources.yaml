name: A behind-the-meter resource needs no commitment, and offers what its host leaves
cite: ["4.4.1.1", "4.4.1.2.1"]
why: >-
  PLANT has 100 MW and may inject 60. With a host load of 30 that limit binds. From 00:30 the host
  takes 55, which leaves 45. From 00:45 load is only 20 MW, so its gross output is 75, in its $40
  step: the $10 step lies wholly below the host load.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: PLANT, bus: B1, uol_mw: 100, response_rate: 20, reserve_bid: 0, kind: behind_meter, host_load_mw: 30, injection_limit_mw: 60}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: PLANT, to_mw: 50, price: 10}
    - {resource: PLANT, to_mw: 100, price: 40}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
    - {zone: J, time: 2017-07-19T00:45, actual_mw: 20}
  bids:
    - {resource: PLANT, market: rt, time: 2017-07-19T00:30, host_load_mw: 55}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: PLANT, interval_start: 2017-07-19T00:25}, values: {mw: 60}}
  - {table: dispatch, where: {market: rt, resource: PLANT, interval_start: 2017-07-19T00:30}, values: {mw: 45}}
  - {table: dispatch, where: {market: rt, resource: PLANT, interval_start: 2017-07-19T00:45}, values: {mw: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:45}, values: {lbmp: 40}}
  - {table: commitments, where: {market: rt}, rows: 0}
---
name: Storage meets a real-time peak with the charge that it has
cite: "4.4.2.1"
why: >-
  Day-ahead, STORE must end the hour with its 10 MWh, and stays idle at a flat $20. Load is 100 MW
  above BASE from 00:00 to 00:30, at $200. STORE sells all 10 MWh then, as 120 MW over five-minute
  intervals, since each run can still buy them back at $20 before it ends.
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
    - {resource: STORE, bus: B1, uol_mw: 60, response_rate: 12, reserve_bid: 0, kind: storage, min_mw: -60, max_mwh: 60, initial_mwh: 10, final_mwh: 10, charge_efficiency: 0.8}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: STORE, to_mw: 60, price: 0}
  load:
    - {zone: J, bid_mw: 100, actual_mw: 300}
    - {zone: J, time: 2017-07-19T00:30, actual_mw: 100}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: da, resource: STORE}, values: {mw: 0}}
  - {table: dispatch, where: {market: rt, resource: STORE, interval_start: [2017-07-19T00:00, 2017-07-19T00:05, 2017-07-19T00:10, 2017-07-19T00:15, 2017-07-19T00:20, 2017-07-19T00:25]}, total: {mw: 120}}
  - {table: dispatch, where: {market: rt, resource: STORE, interval_start: 2017-07-19T00:25}, values: {stored_mwh: 0}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:00}, values: {lbmp: 200}}
---
name: A storage schedule or order stops when the charge is spent
cite: "17.1.2.1.2.1.3"
why: >-
  Each unit holds 10 MWh. OWN schedules 10 MW day-ahead but 48 in real time, and TOLD is ordered
  to 48 MW. That is 4 MWh an interval, so each gives 48, 48 and 24 MW, and then nothing.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: OWN, bus: B1, bid_mode: self_fixed, uol_mw: 60, response_rate: 12, reserve_bid: 0, kind: storage, min_mw: -60, max_mwh: 60, initial_mwh: 10, final_mwh: 0, schedule_mw: 10}
    - {resource: TOLD, bus: B1, uol_mw: 60, response_rate: 12, reserve_bid: 0, kind: storage, min_mw: -60, max_mwh: 60, initial_mwh: 10, final_mwh: 0}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: TOLD, to_mw: 60, price: 45}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  bids:
    - {resource: OWN, market: rt, schedule_mw: 48}
  instructions:
    - {resource: TOLD, action: at_least, mw: 48, start: 2017-07-19T00:00}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: [OWN, TOLD], interval_start: [2017-07-19T00:00, 2017-07-19T00:05]}, values: {mw: 48}}
  - {table: dispatch, where: {market: rt, resource: [OWN, TOLD], interval_start: 2017-07-19T00:10}, values: {mw: 24, stored_mwh: 0}}
  - {table: dispatch, where: {market: rt, resource: [OWN, TOLD], interval_start: [2017-07-19T00:15, 2017-07-19T00:55]}, values: {mw: 0}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
---
name: Storage keeps its day-ahead charge when it is withdrawn before the horizon ends
cite: "4.4.2.1"
why: >-
  STORE must end with 20 MWh, and is out of service from 01:00. It buys 30 x 0.5 x 0.8 = 12 MWh at
  $20 in the first half hour, which makes 22. At $200 in the second it sells only the 2 MWh that
  it can spare.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: STORE, bus: B1, uol_mw: 30, response_rate: 6, reserve_bid: 0, kind: storage, min_mw: -30, max_mwh: 40, initial_mwh: 10, final_mwh: 20, charge_efficiency: 0.8}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: STORE, to_mw: 30, price: 0}
  load:
    - {zone: J, bid_mw: 100, actual_mw: 100}
    - {zone: J, time: 2017-07-19T00:30, actual_mw: 300}
  outages:
    - {resource: STORE, start: 2017-07-19T01:00}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: STORE, interval_start: 2017-07-19T00:25}, values: {stored_mwh: 22}}
  - {table: dispatch, where: {market: rt, resource: STORE, interval_start: [2017-07-19T00:55, 2017-07-19T01:55]}, values: {stored_mwh: 20}}
---
name: Storage that returns from an outage sets out from zero
cite: "17.1.2.1.2.1.1"
why: >-
  STORE has charge to spare and offers below FAST. Back at 00:20, it can move 10 MW either way in
  five minutes, and discharges that much. The second hour keeps the day-ahead charge from binding.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: STORE, bus: B1, uol_mw: 60, response_rate: 2, reserve_bid: 0, kind: storage, min_mw: -60, max_mwh: 500, initial_mwh: 500, final_mwh: 0}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: STORE, to_mw: 60, price: 10}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  outages:
    - {resource: STORE, start: 2017-07-19T00:10, market: rt, end: 2017-07-19T00:20}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: STORE, interval_start: 2017-07-19T00:20}, values: {lower_mw: -10, mw: 10}}
  - {table: dispatch, where: {market: rt, resource: STORE, interval_start: 2017-07-19T00:25}, values: {mw: 20}}
---
name: Real time expects the unscheduled flow of the moment
cite: "17.1.1.1.1"
why: >-
  The flow enters at A1 and leaves at J1, so it takes room on the 200 MW line. Its history is 20
  MW, and day-ahead 150 + 20 fits. At 00:30 it becomes 80 MW, which leaves room for 120 MW from
  WEST. CITY supplies 30 MW and sets $80.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: TIE, from_bus: A1, to_bus: J1, reactance: 0.1, limit_mw: 200}
  resources:
    - {resource: WEST, bus: A1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: CITY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  unscheduled_flows:
    - {flow: LOOP, from_bus: A1, to_bus: J1, time: 2017-06-01T00:00, mw: 20}
    - {flow: LOOP, from_bus: A1, to_bus: J1, time: 2017-07-19T00:30, mw: 80}
tariff: nyiso/2016-base
expect:
  - {table: expected_flows, where: {market: da}, values: {mw: 20}}
  - {table: expected_flows, where: {market: rt, interval_start: 2017-07-19T00:25}, values: {mw: 20}}
  - {table: expected_flows, where: {market: rt, interval_start: 2017-07-19T00:30}, values: {mw: 80}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:25}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 80}}
  - {table: dispatch, where: {market: rt, resource: CITY, interval_start: 2017-07-19T00:30}, values: {mw: 30}}
---
name: An activation turns a demand-side resource's day-ahead reserve into a reduction for the hour
cite: ["4.4.2.5", "4.4.2.6"]
why: >-
  MILL is the only supplier of the 15 MW of spinning reserve. It is also enrolled for emergencies,
  and its zone is called during the first hour. For that hour it reduces load by its day-ahead 15
  MW and offers no reserve, so the requirement is short at $775. In the second hour it holds
  reserve again.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: WIND, bus: B1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: MILL, bus: B1, uol_mw: 20, response_rate: 4, kind: demand_side, ancillary: true, emergency_program: true, reserve_bid: 2}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: MILL, to_mw: 20, price: 500}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: nyca_spin, mw: 15}
  activations:
    - {zones: J, start: 2017-07-19T00:30, end: 2017-07-19T00:45, expected_mw: 0}
tariff: nyiso/2016-base
expect:
  - {table: schedules, where: {market: da, resource: MILL, product: spin}, values: {mw: 15}}
  - {table: dispatch, where: {market: rt, resource: MILL, interval_start: [2017-07-19T00:00, 2017-07-19T00:30, 2017-07-19T00:55]}, values: {mw: 15, pricing_mw: 15}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: spin, interval_start: [2017-07-19T00:00, 2017-07-19T00:30, 2017-07-19T00:55]}, values: {price: 775}}
  - {table: dispatch, where: {market: rt, resource: MILL, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: spin, interval_start: 2017-07-19T01:00}, values: {price: 0}}
---
name: A day-ahead demand reduction keeps its schedule in real time
cite: "4.4.1.2.1"
why: >-
  SHOP's $100 reduction clears day-ahead against DEAR. It has no real-time bid, so it stays at 20
  MW although load is low and the price $20.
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
    - {resource: SHOP, bus: B1, uol_mw: 20, response_rate: 4, reserve_bid: 0, kind: demand_side}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: SHOP, to_mw: 20, price: 100}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: da, resource: SHOP}, values: {mw: 20}}
  - {table: dispatch, where: {market: rt, resource: SHOP}, values: {mw: 20}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 20}}
