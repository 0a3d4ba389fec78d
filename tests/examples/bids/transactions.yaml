name: Transactions go in whole megawatts and virtual bids in tenths, within the price cap
cite: ["4.1.4", "4.2.1.3.2"]
why: >-
  WHOLE imports 10 MW and TENTHS sells 10.5, and the bilateral of 1 MW adds to load. The other bids
  are too small, too fine or beyond $1,000. STEAM serves 101 - 20.5 = 80.5 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 200, response_rate: 5, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 200, price: 50}
  proxies: [{proxy: O.H._GEN_BRUCE, bus: B1}]
  transactions:
    - {transaction: WHOLE, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: -1000}
    - {transaction: HALF, proxy: O.H._GEN_BRUCE, direction: import, mw: 10.5, price: 5}
    - {transaction: BEYOND, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: -1001}
  virtual_bids:
    - {bid: TENTHS, zone: A, kind: virtual_supply, mw: 10.5, price: 5}
    - {bid: TINY, zone: A, kind: virtual_supply, mw: 0.5, price: 5}
    - {bid: FINE, zone: A, kind: virtual_supply, mw: 10.55, price: 5}
    - {bid: EAGER, zone: A, kind: virtual_load, mw: 10, price: 1001}
  bilaterals:
    - {bilateral: DEAL, resource: STEAM, sink_zone: A, mw: 1}
    - {bilateral: HALF_DEAL, resource: STEAM, sink_zone: A, mw: 1.5}
  load: [{zone: A, bid_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [HALF, TINY, FINE, HALF_DEAL], rule: size}, rows: 4}
  - {table: rejected_bids, where: {bid: [BEYOND, EAGER], rule: price_cap}, rows: 2}
  - {table: rejected_bids, rows: 6}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 80.5}}
---
name: A bid varies within the hour only by quarters, at a variably scheduled bus
cite: "4.4.1.2.2"
why: >-
  Each import bids 10 MW day-ahead and raises that to 30 MW in real time. QUARTER may, at 00:30.
  ODD changes at 00:20 and HOURLY is at an hourly bus, so both keep their day-ahead 10 MW. STEAM serves
  100 - 50 MW in the second half hour. The 2011 text lets no bid vary, so it serves 70 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: D}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 200, price: 50}
  proxies:
    - {proxy: HQ_GEN_IMPORT, bus: B1}
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: QUARTER, proxy: HQ_GEN_IMPORT, direction: import, mw: 10, price: 5, variable: true}
    - {transaction: ODD, proxy: HQ_GEN_IMPORT, direction: import, mw: 10, price: 5, variable: true}
    - {transaction: HOURLY, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5}
    - {transaction: QUARTER, proxy: HQ_GEN_IMPORT, direction: import, mw: 30, price: 5, variable: true, market: rt, time: 2017-07-19T00:30}
    - {transaction: ODD, proxy: HQ_GEN_IMPORT, direction: import, mw: 30, price: 5, variable: true, market: rt, time: 2017-07-19T00:20}
    - {transaction: HOURLY, proxy: O.H._GEN_BRUCE, direction: import, mw: 30, price: 5, market: rt, time: 2017-07-19T00:30}
  load: [{zone: D, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [ODD, HOURLY], rule: varies_within_hour, replaced_by: day_ahead_bid}, rows: 2}
  - {table: rejected_bids, rows: 2}
  - {table: schedules, where: {market: rt, product: energy, interval_start: "2017-07-19T00:45:00-04:00"}, values: {mw: 50}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: rejected_bids, where: {rule: varies_within_hour}, rows: 3}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: schedules, where: {market: rt, product: energy, interval_start: "2017-07-19T00:45:00-04:00"}, values: {mw: 70}}
---
name: CTS bids are required at Sandy Pond, permitted at Keystone, and taken nowhere else
cite: "4.4.4"
why: >-
  PLAIN clears day-ahead at Sandy Pond, but real time needs a CTS bid there, so it flows nothing. The
  bid that wheels through New England is exempt. Ontario takes no CTS bid, and no bus takes one
  day-ahead. Four imports of 10 MW remain in real time, at no more than $25, and STEAM serves 60 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: F}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 200, price: 50}
  proxies:
    - {proxy: N.E._GEN_SANDY_POND, bus: B1}
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  neighbour_prices:
    - {proxy: N.E._GEN_SANDY_POND, price: 20}
    - {proxy: PJM_GEN_KEYSTONE, price: 20}
  transactions:
    - {transaction: PLAIN, proxy: N.E._GEN_SANDY_POND, direction: import, mw: 10, price: 5}
    - {transaction: SPREAD, proxy: N.E._GEN_SANDY_POND, direction: import, mw: 10, price: 5, cts: true}
    - {transaction: THROUGH, proxy: N.E._GEN_SANDY_POND, direction: import, mw: 10, price: 5, wheels_next_door: true}
    - {transaction: PJM_PLAIN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 10, price: 5}
    - {transaction: PJM_SPREAD, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 10, price: 5, cts: true, market: rt}
    - {transaction: TOO_SOON, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 10, price: 5, cts: true, market: da}
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 5, cts: true, market: rt}
  load: [{zone: F, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: PLAIN, market: rt, rule: cts_required}, rows: 1}
  - {table: rejected_bids, where: {bid: ONTARIO, market: rt, rule: cts_permitted}, rows: 1}
  - {table: rejected_bids, where: {bid: TOO_SOON, market: da, rule: cts_in_real_time_only}, rows: 1}
  - {table: rejected_bids, rows: 3}
  - {table: transactions, where: {market: da, transaction: PLAIN}, values: {mw: 10}}
  - {table: schedules, where: {market: rt, product: energy, interval_start: "2017-07-19T00:45:00-04:00"}, values: {mw: 60}}
---
name: A bilateral to a trading hub cannot be changed in real time
cite: "4.4.1.2.2"
why: >-
  RAISED and DROPPED were scheduled to the hub day-ahead, so those schedules stand. TO_LOAD ends at a
  load and may change, and NEW had no day-ahead schedule to change.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 200, price: 50}
  bilaterals:
    - {bilateral: RAISED, resource: STEAM, sink_zone: A, to_hub: true, mw: 10}
    - {bilateral: RAISED, resource: STEAM, sink_zone: A, to_hub: true, mw: 20, market: rt}
    - {bilateral: DROPPED, resource: STEAM, sink_zone: A, to_hub: true, mw: 10}
    - {bilateral: DROPPED, resource: STEAM, sink_zone: A, to_hub: true, mw: 0, market: rt}
    - {bilateral: NEW, resource: STEAM, sink_zone: A, to_hub: true, mw: 20, market: rt}
    - {bilateral: TO_LOAD, resource: STEAM, sink_zone: A, mw: 10}
    - {bilateral: TO_LOAD, resource: STEAM, sink_zone: A, mw: 20, market: rt}
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [RAISED, DROPPED], rule: changed_at_hub, replaced_by: day_ahead_bid}, rows: 2}
  - {table: rejected_bids, rows: 2}
---
name: Virtual bids and price-capped load clear against their prices, and a bilateral adds to load
cite: ["4.2.1.5", "4.2.1.6", "4.2.1.7", "4.2.1.8"]
why: >-
  STEAM sets $50. The sale at $40 clears and that at $60 does not, and the reverse holds for virtual
  and price-capped purchases. STEAM serves the fixed 100 MW, the bilateral's 5 and the purchases' 20
  and 30, less the sale's 10: 145 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 300, response_rate: 5, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 300, price: 50}
  virtual_bids:
    - {bid: SELL_40, zone: A, kind: virtual_supply, mw: 10, price: 40}
    - {bid: SELL_60, zone: A, kind: virtual_supply, mw: 10, price: 60}
    - {bid: BUY_40, zone: A, kind: virtual_load, mw: 20, price: 40}
    - {bid: BUY_60, zone: A, kind: virtual_load, mw: 20, price: 60}
    - {bid: LOAD_40, zone: A, kind: price_capped_load, mw: 30, price: 40}
    - {bid: LOAD_60, zone: A, kind: price_capped_load, mw: 30, price: 60}
  bilaterals:
    - {bilateral: DEAL, resource: STEAM, sink_zone: A, mw: 5}
  load: [{zone: A, bid_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, rows: 0}
  - {table: transactions, where: {transaction: [SELL_60, BUY_40, LOAD_40]}, values: {mw: 0}, rows: 3}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 145}}
