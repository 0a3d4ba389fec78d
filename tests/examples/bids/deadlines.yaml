name: Day-ahead bids close at 05:00, at 04:50 on a scheduled line, and at 04:45 with a fuel update
cite: "4.2.1.1"
why: >-
  Each bid named ON_TIME arrives at its deadline, and each named LATE a minute after. The timely ones
  supply 10 MW each: two units, two imports and a virtual sale. Load is 100 MW and the timely
  bilateral's 5, so STEAM serves 105 - 50 = 55 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 200, response_rate: 5, reserve_bid: 0}
    - {resource: ON_TIME, bus: B1, bid_mode: self_fixed, uol_mw: 10, response_rate: 1}
    - {resource: LATE, bus: B1, bid_mode: self_fixed, uol_mw: 10, response_rate: 1}
    - {resource: FUEL_ON_TIME, bus: B1, bid_mode: self_fixed, uol_mw: 10, response_rate: 1}
    - {resource: FUEL_LATE, bus: B1, bid_mode: self_fixed, uol_mw: 10, response_rate: 1}
  bids:
    - {resource: ON_TIME, submitted: 2017-07-18T05:00}
    - {resource: LATE, submitted: 2017-07-18T05:01}
    - {resource: FUEL_ON_TIME, fuel_update: true, submitted: 2017-07-18T04:45}
    - {resource: FUEL_LATE, fuel_update: true, submitted: 2017-07-18T04:46}
  offers:
    - {resource: STEAM, to_mw: 200, price: 50}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
    - {proxy: NPX_GEN_CSC, bus: B1}
  transactions:
    - {transaction: TIE_ON_TIME, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5, submitted: 2017-07-18T05:00}
    - {transaction: TIE_LATE, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5, submitted: 2017-07-18T05:01}
    - {transaction: LINE_ON_TIME, proxy: NPX_GEN_CSC, direction: import, mw: 10, price: 5, submitted: 2017-07-18T04:50}
    - {transaction: LINE_LATE, proxy: NPX_GEN_CSC, direction: import, mw: 10, price: 5, submitted: 2017-07-18T04:51}
  virtual_bids:
    - {bid: SALE_ON_TIME, zone: A, kind: virtual_supply, mw: 10, price: 5, submitted: 2017-07-18T05:00}
    - {bid: SALE_LATE, zone: A, kind: virtual_supply, mw: 10, price: 5, submitted: 2017-07-18T05:01}
  bilaterals:
    - {bilateral: DEAL_ON_TIME, resource: STEAM, sink_zone: A, mw: 5, submitted: 2017-07-18T05:00}
    - {bilateral: DEAL_LATE, resource: STEAM, sink_zone: A, mw: 7, submitted: 2017-07-18T05:01}
  load: [{zone: A, bid_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [LATE, TIE_LATE, SALE_LATE, DEAL_LATE], rule: deadline}, rows: 4}
  - {table: rejected_bids, where: {bid: FUEL_LATE, rule: fuel_update_deadline}, rows: 1}
  - {table: rejected_bids, where: {bid: LINE_LATE, rule: scheduled_line_deadline}, rows: 1}
  - {table: rejected_bids, rows: 6}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 55}}
---
name: A supplier may bid nine days ahead, and a demand-side resource none
cite: "4.2.1.3.1"
why: >-
  From 05:01 on 8 July the next open dispatch day is the 10th, and its ninth successor is the 19th. A
  minute earlier the 19th is out of reach. A demand-side bid for the 19th must wait until the market
  for the 18th closes, at 05:00 on the 17th. Three bids of 10 MW remain, and STEAM serves 70 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  net_benefit_floor: 20
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 200, response_rate: 5, reserve_bid: 0}
    - {resource: NINTH, bus: B1, bid_mode: self_fixed, uol_mw: 10, response_rate: 1}
    - {resource: TENTH, bus: B1, bid_mode: self_fixed, uol_mw: 10, response_rate: 1}
    - {resource: MILL, bus: B1, kind: demand_side, uol_mw: 10}
    - {resource: EARLY_MILL, bus: B1, kind: demand_side, uol_mw: 10}
  bids:
    - {resource: NINTH, submitted: 2017-07-08T05:01}
    - {resource: TENTH, submitted: 2017-07-08T05:00}
    - {resource: MILL, submitted: 2017-07-17T05:01}
    - {resource: EARLY_MILL, submitted: 2017-07-17T05:00}
  offers:
    - {resource: STEAM, to_mw: 200, price: 50}
    - {resource: MILL, to_mw: 10, price: 30}
    - {resource: EARLY_MILL, to_mw: 10, price: 30}
  proxies: [{proxy: O.H._GEN_BRUCE, bus: B1}]
  transactions:
    - {transaction: TIE_NINTH, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5, submitted: 2017-07-08T05:01}
    - {transaction: TIE_TENTH, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5, submitted: 2017-07-08T05:00}
  load: [{zone: A, bid_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [TENTH, TIE_TENTH], rule: advance_bids}, rows: 2}
  - {table: rejected_bids, where: {bid: EARLY_MILL, rule: demand_advance_bids}, rows: 1}
  - {table: rejected_bids, rows: 3}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 70}}
---
name: A real-time bid arrives after the day-ahead market, and 75 minutes before its hour
cite: "4.4.1.2"
why: >-
  Every bid is for 10 MW day-ahead and 20 MW in real time. Those that arrive at 10:45 are in time for
  noon. Those at 10:46, and those from before the day-ahead close, leave 10 MW standing. The units and
  imports thus supply 2 x (20 + 10 + 10) = 80 MW, and STEAM 120 MW.
case:
  format: 1
  start: 2017-07-19T12:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 50, reserve_bid: 0}
    - {resource: ON_TIME, bus: B1, bid_mode: self_fixed, uol_mw: 20, schedule_mw: 10, response_rate: 10}
    - {resource: LATE, bus: B1, bid_mode: self_fixed, uol_mw: 20, schedule_mw: 10, response_rate: 10}
    - {resource: EARLY, bus: B1, bid_mode: self_fixed, uol_mw: 20, schedule_mw: 10, response_rate: 10}
  bids:
    - {resource: ON_TIME, market: rt, schedule_mw: 20, submitted: 2017-07-19T10:45}
    - {resource: LATE, market: rt, schedule_mw: 20, submitted: 2017-07-19T10:46}
    - {resource: EARLY, market: rt, schedule_mw: 20, submitted: 2017-07-18T04:00}
  offers:
    - {resource: STEAM, to_mw: 300, price: 50}
  proxies: [{proxy: O.H._GEN_BRUCE, bus: B1}]
  transactions:
    - {transaction: TIE_ON_TIME, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5}
    - {transaction: TIE_LATE, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5}
    - {transaction: TIE_EARLY, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5}
    - {transaction: TIE_ON_TIME, proxy: O.H._GEN_BRUCE, direction: import, mw: 20, price: 5, market: rt, submitted: 2017-07-19T10:45}
    - {transaction: TIE_LATE, proxy: O.H._GEN_BRUCE, direction: import, mw: 20, price: 5, market: rt, submitted: 2017-07-19T10:46}
    - {transaction: TIE_EARLY, proxy: O.H._GEN_BRUCE, direction: import, mw: 20, price: 5, market: rt, submitted: 2017-07-18T04:00}
  bilaterals:
    - {bilateral: DEAL_ON_TIME, resource: STEAM, sink_zone: A, mw: 5, market: rt, submitted: 2017-07-19T10:45}
    - {bilateral: DEAL_LATE, resource: STEAM, sink_zone: A, mw: 5, market: rt, submitted: 2017-07-19T10:46}
    - {bilateral: DEAL_EARLY, resource: STEAM, sink_zone: A, mw: 5, market: rt, submitted: 2017-07-18T04:00}
  load: [{zone: A, bid_mw: 200, actual_mw: 200}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [LATE, TIE_LATE, DEAL_LATE], rule: window}, rows: 3}
  - {table: rejected_bids, where: {bid: [EARLY, TIE_EARLY, DEAL_EARLY], rule: window_opens}, rows: 3}
  - {table: rejected_bids, where: {replaced_by: day_ahead_bid}, rows: 4}
  - {table: rejected_bids, rows: 6}
  - {table: schedules, where: {market: rt, resource: STEAM, product: energy, interval_start: "2017-07-19T12:30:00-04:00"}, values: {mw: 120}}
