name: Imports clear below the price, and exports above it
cite: "4.2.3"
why: >-
  At BASE's $30, the import at $20 and the export at $35 clear, and the other two do not. BASE
  makes 100 + 40 - 50 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 300, price: 30}
  load:
    - {zone: F, bid_mw: 100}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  transactions:
    - {transaction: CHEAP_IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 20}
    - {transaction: DEAR_IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 40}
    - {transaction: KEEN_OUT, proxy: PJM_GEN_KEYSTONE, direction: export, mw: 40, price: 35}
    - {transaction: SHY_OUT, proxy: PJM_GEN_KEYSTONE, direction: export, mw: 40, price: 25}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: CHEAP_IN}, values: {mw: 50}}
  - {table: transactions, where: {transaction: KEEN_OUT}, values: {mw: 40}}
  - {table: transactions, where: {transaction: [DEAR_IN, SHY_OUT]}, values: {mw: 0}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 90}}
  - {table: lbmp, where: {location: PJM_GEN_KEYSTONE}, values: {lbmp: 30}}
---
name: At a transfer limit the marginal transaction prices the proxy bus and its external zone
cite: ["4.2.3", "17.1.5"]
why: >-
  Both transactions are cut by their limits, so each sets the price at its own proxy bus. The
  difference from BASE's $30 is congestion. In hour 1 the import limit is lower.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 300, price: 30}
  load:
    - {zone: F, bid_mw: 100}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 80}
    - {proxy: O.H._GEN_BRUCE, bus: B1, export_limit_mw: 60}
  interchange_limits:
    - {limit: PJM_GEN_KEYSTONE, time: 2017-07-19T01:00, import_limit_mw: 50}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 20}
    - {transaction: OUT, proxy: O.H._GEN_BRUCE, direction: export, mw: 100, price: 45}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: IN, interval_start: 2017-07-19T00:00}, values: {mw: 80}}
  - {table: transactions, where: {transaction: IN, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: transactions, where: {transaction: OUT}, values: {mw: 60}}
  - {table: lbmp, where: {location: [PJM_GEN_KEYSTONE, PJM]}, values: {lbmp: 20, congestion: -10}}
  - {table: lbmp, where: {location: [O.H._GEN_BRUCE, OH]}, values: {lbmp: 45, congestion: 15}}
  - {table: shadow_prices, where: {constraint: PJM_GEN_KEYSTONE}, values: {shadow_price: 10, direction: 1}}
  - {table: shadow_prices, where: {constraint: O.H._GEN_BRUCE}, values: {shadow_price: 15, direction: -1}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 30}}
---
name: An interface's limit holds the net schedule of all its proxy buses
cite: ["4.2.3", "17.1.1.1.3"]
why: >-
  The import sets $10 at every bus of the interface. The export is worth $15, so it clears, and
  makes room for 30 MW more of the import.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 300, price: 30}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: HQ_GEN_IMPORT, bus: B1}
    - {proxy: HQ_LOAD_EXPORT, bus: B1}
    - {proxy: HQ_GEN_WHEEL, bus: B1}
  interchange_limits:
    - {limit: hq_chateauguay, import_limit_mw: 100}
  transactions:
    - {transaction: IN, proxy: HQ_GEN_IMPORT, direction: import, mw: 200, price: 10}
    - {transaction: OUT, proxy: HQ_LOAD_EXPORT, direction: export, mw: 30, price: 15}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: IN}, values: {mw: 130}}
  - {table: transactions, where: {transaction: OUT}, values: {mw: 30}}
  - {table: lbmp, where: {location: [HQ_GEN_IMPORT, HQ_LOAD_EXPORT, HQ_GEN_WHEEL, HQ]}, values: {lbmp: 10}}
---
name: A wheel clears where its bid covers the congestion between its buses
cite: "4.2.3"
why: >-
  The full line parts the prices by $30. The wheel that pays up to $40 takes 50 MW of it from
  WEST, and the one at $25 does not clear.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: W1}
    - {proxy: N.E._GEN_SANDY_POND, bus: E1}
  transactions:
    - {transaction: KEEN, proxy: O.H._GEN_BRUCE, direction: wheel, mw: 50, price: 40, to_proxy: N.E._GEN_SANDY_POND, market: da}
    - {transaction: SHY, proxy: O.H._GEN_BRUCE, direction: wheel, mw: 50, price: 25, to_proxy: N.E._GEN_SANDY_POND, market: da}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: KEEN}, values: {mw: 50}}
  - {table: transactions, where: {transaction: SHY}, values: {mw: 0}}
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 50}}
  - {table: schedules, where: {resource: EAST, product: energy}, values: {mw: 150}}
  - {table: lbmp, where: {location: NPX}, values: {lbmp: 50}}
  - {table: lbmp, where: {location: OH}, values: {lbmp: 20}}
---
name: A ramp limit holds the change in net interchange
cite: "4.2.3"
why: >-
  From 10 MW, the import may gain 50 an hour. It is marginal at its bus in both hours. A MW more
  of ramp saves $10 in hour 1, and in hour 0 saves $10 in each of the two hours.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 300, price: 30}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  interchange_limits:
    - {limit: all, ramp_mw: 50, initial_mw: 10}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 20}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: IN, interval_start: 2017-07-19T00:00}, values: {mw: 60}}
  - {table: transactions, where: {transaction: IN, interval_start: 2017-07-19T01:00}, values: {mw: 110}}
  - {table: lbmp, where: {location: PJM_GEN_KEYSTONE}, values: {lbmp: 20}}
  - {table: shadow_prices, where: {constraint: all_ramp, interval_start: 2017-07-19T00:00}, values: {shadow_price: 20}}
  - {table: shadow_prices, where: {constraint: all_ramp, interval_start: 2017-07-19T01:00}, values: {shadow_price: 10}}
---
name: Interchange that cannot ramp from its initial level is reported
cite: "4.2.3"
why: >-
  Only 100 MW are offered against the 300 of the hour before, which is 150 more than the ramp
  allows. The import runs in full though it is dear, and the load clears at BASE's $30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 300, price: 30}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  interchange_limits:
    - {limit: all, ramp_mw: 50, initial_mw: 300}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 40}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: IN}, values: {mw: 100}}
  - {table: alerts, values: {kind: curtailment, mw: 150}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 30}}
---
name: Imports meet the forecast only within their transfer limit
cite: ["17.1.3", "4.2.3"]
why: >-
  BASE and the 50 MW that may come in leave 30 MW of the forecast unserved.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 80, forecast_mw: 180}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 50}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 30}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: alerts, where: {subject: pass_2}, values: {kind: unserved_load, mw: 30}}
---
name: A transaction with a minimum run time is scheduled whole for all of it
cite: ["4.2.3", "4.2.1.7"]
why: >-
  Prices are $60, $20 and $20. Over two hours the import at $35 gains 25 and loses 15 a MW, so it
  runs in both. The one at $45 gains 15 and loses 25, so it does not run even in hour 0.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, time: 2017-07-19T00:00, to_mw: 300, price: 60}
    - {resource: BASE, time: 2017-07-19T01:00, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  transactions:
    - {transaction: WORTH_IT, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 35, min_run_hours: 2}
    - {transaction: NOT_WORTH_IT, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 45, min_run_hours: 2}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: WORTH_IT, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: transactions, where: {transaction: WORTH_IT, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: transactions, where: {transaction: WORTH_IT, interval_start: 2017-07-19T02:00}, values: {mw: 0}}
  - {table: transactions, where: {transaction: NOT_WORTH_IT}, values: {mw: 0}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 60}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T02:00}, values: {lbmp: 20}}
---
name: Identical transactions with minimum run times are not prorated
cite: "4.2.3"
why: >-
  The 70 MW limit has room for one 50 MW import. One is taken whole in both hours, and the other
  not at all.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 300, price: 30}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 70}
  transactions:
    - {transaction: FIRST, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 20, min_run_hours: 2}
    - {transaction: SECOND, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 20, min_run_hours: 2}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {mw: 50}, rows: 2}
  - {table: transactions, where: {mw: 0}, rows: 2}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 150}}
---
name: Virtual load and price-capped load buy up to their bids, and can set the price
cite: ["4.2.1.6", "4.2.1.8"]
why: >-
  Fixed load leaves 30 MW of the $20 step, and the next costs $60. In each hour the bid for 50 MW
  gets those 30, and is marginal.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: BASE, to_mw: 200, price: 60}
  load:
    - {zone: F, bid_mw: 70}
  virtual_bids:
    - {bid: VIRTUAL, zone: F, kind: virtual_load, mw: 50, price: 45, time: 2017-07-19T00:00, end: 2017-07-19T01:00}
    - {bid: CAPPED, zone: F, kind: price_capped_load, mw: 50, price: 35, time: 2017-07-19T01:00}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: VIRTUAL, interval_start: 2017-07-19T00:00}, values: {mw: 30}}
  - {table: transactions, where: {transaction: VIRTUAL, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: transactions, where: {transaction: CAPPED, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: transactions, where: {transaction: CAPPED, interval_start: 2017-07-19T01:00}, values: {mw: 30}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 45}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 35}}
---
name: Bilaterals add to the load, but for those that end at a trading hub
cite: ["4.2.3", "4.2.1.7"]
why: >-
  The market serves 50 MW of purchases, 40 from BASE and 30 from a hub: 120 MW, on the $30 step.
  The 100 MW sent to a hub are withdrawn nowhere.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: BASE, to_mw: 200, price: 30}
    - {resource: BASE, to_mw: 300, price: 60}
  load:
    - {zone: F, bid_mw: 50}
  bilaterals:
    - {bilateral: DIRECT, resource: BASE, sink_zone: F, mw: 40}
    - {bilateral: FROM_HUB, source_zone: F, sink_zone: F, mw: 30}
    - {bilateral: TO_HUB, resource: BASE, sink_zone: F, mw: 100, to_hub: true}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 120}}
  - {table: loads, values: {mw: 120}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 30}}
