name: RTC reports a schedule that no longer fits, and does not cut it
cite: "4.4.1.3"
why: >-
  100 MW are scheduled for the hour. At 00:10 the ISO learns that the limit is 60 MW from then on.
  The run posted at 00:30 reports 40 MW too many for 00:45. The import flows on, at RTD's price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 1000, response_rate: 200, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 1000, price: 30}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1, import_limit_mw: 150}
  transactions:
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 100, price: 10}
  interchange_limits:
    - {limit: O.H._GEN_BRUCE, time: 2017-07-19T00:10, announced: 2017-07-19T00:10, import_limit_mw: 60}
tariff: nyiso/2016-base
expect:
  - {table: alerts, where: {market: rt}, values: {kind: curtailment, subject: O.H._GEN_BRUCE, mw: 40, interval_start: 2017-07-19T00:45}, rows: 1}
  - {table: transactions, where: {market: rt, transaction: ONTARIO}, values: {mw: 100}}
  - {table: lbmp, where: {market: rt, location: O.H._GEN_BRUCE}, values: {lbmp: 30}}
  - {warning: beyond the transfer limit}
---
name: RTC reports an export that stands in the way of load
cite: "4.4.1.3"
why: >-
  BASE is derated to 170 MW at 00:10, against 150 MW of load and a 50 MW export that is fixed for
  the hour. The run posted at 00:30 reports a cut of 30 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 250, response_rate: 50, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 250, price: 20}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt, uol_mw: 170}
  proxies:
    - {proxy: OH_LOAD_BRUCE, bus: B1}
  transactions:
    - {transaction: SALE, proxy: OH_LOAD_BRUCE, direction: export, mw: 50, price: 90}
tariff: nyiso/2016-base
expect:
  - {table: alerts, where: {market: rt, kind: curtailment}, values: {subject: SALE, mw: 30}, rows: 1}
  - {table: transactions, where: {market: rt, transaction: SALE}, values: {mw: 50}}
---
name: A curtailment cuts a schedule for as long as it lasts, and no longer
cite: "4.4.1.3"
why: >-
  RTC15 scheduled 100 MW for the hour. The operator cuts it to 60 MW from 00:10 to 00:50, and
  STEAM makes up the difference.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 1000, response_rate: 200, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 1000, price: 30}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 100, price: 10}
  curtailments:
    - {transaction: ONTARIO, start: 2017-07-19T00:10, end: 2017-07-19T00:50, mw: 60}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: ONTARIO, interval_start: [2017-07-19T00:00, 2017-07-19T00:05, 2017-07-19T00:50, 2017-07-19T00:55]}, values: {mw: 100}}
  - {table: transactions, where: {market: rt, transaction: ONTARIO, interval_start: [2017-07-19T00:10, 2017-07-19T00:45]}, values: {mw: 60}}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:10}, values: {mw: 240}}
---
name: RTC schedules around a curtailment that outlasts the schedule
cite: "4.4.1.3"
why: >-
  The $10 import is cut to 20 MW from 00:10 on, and DEAR covers the loss at $200. The run posted
  at 00:30 is the first to know, and starts GT at 00:45. Here the operator starts nothing sooner.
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
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 290, actual_mw: 290}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  transactions:
    - {transaction: PJM, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 10}
  curtailments:
    - {transaction: PJM, start: 2017-07-19T00:10, mw: 20}
tariff:
  extends: nyiso/2016-base
  real_time: {dispatch: {starts: {when: false}}}
expect:
  - {table: transactions, where: {market: rt, transaction: PJM, interval_start: 2017-07-19T00:05}, values: {mw: 100}}
  - {table: transactions, where: {market: rt, transaction: PJM, interval_start: [2017-07-19T00:10, 2017-07-19T00:45]}, values: {mw: 20}}
  - {table: commitments, where: {market: rt, resource: GT, action: start}, values: {interval_start: 2017-07-19T00:45, reason: commitment}, rows: 1}
