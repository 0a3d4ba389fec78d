name: Import limits at a positive RTC price add RTC's congestion under every rule
cite: ["17.1.6", "17.1.6.2", "17.1.6.2.2", "17.1.6.2.3", "17.1.6.3.2", "17.1.6.3.3", "17.1.6.4.2", "17.1.6.4.3"]
why: >-
  RTC forecasts 400 MW and $30, and each full interface clears at its $10 offer, with -$20 of
  congestion. Actual load is 700 MW and RTD's price $50, so rules 2, 3, 4 and 6 all give $30.
  Northport is unconstrained: rule 1 gives $50.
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
    - {resource: STEAM, to_mw: 200, price: -5}
    - {resource: STEAM, to_mw: 500, price: 30}
    - {resource: STEAM, to_mw: 1000, price: 50}
  load:
    - {zone: J, bid_mw: 400, rt_forecast_mw: 400, actual_mw: 700}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 10}
    - {proxy: O.H._GEN_BRUCE, bus: B1, import_limit_mw: 10}
    - {proxy: HQ_GEN_IMPORT, bus: B1, import_limit_mw: 10}
    - {proxy: PJM_GEN_NEPTUNE_PROXY, bus: B1, import_limit_mw: 10}
    - {proxy: HQ_GEN_CEDARS_PROXY, bus: B1, import_limit_mw: 10}
    - {proxy: NPX_GEN_CSC, bus: B1, import_limit_mw: 10}
    - {proxy: NPX_GEN_1385_PROXY, bus: B1}
  transactions:
    - {transaction: PJM, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 20, price: 10}
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 20, price: 10}
    - {transaction: HQ, proxy: HQ_GEN_IMPORT, direction: import, mw: 20, price: 10, variable: true}
    - {transaction: NEPTUNE, proxy: PJM_GEN_NEPTUNE_PROXY, direction: import, mw: 20, price: 10}
    - {transaction: CEDARS, proxy: HQ_GEN_CEDARS_PROXY, direction: import, mw: 20, price: 10}
    - {transaction: SOUND, proxy: NPX_GEN_CSC, direction: import, mw: 20, price: 10}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: PJM_GEN_KEYSTONE}, values: {lbmp: 30, rule: rule_2}}
  - {table: lbmp, where: {market: rt, location: O.H._GEN_BRUCE}, values: {lbmp: 30, rule: rule_3}}
  - {table: lbmp, where: {market: rt, location: [HQ_GEN_IMPORT, PJM_GEN_NEPTUNE_PROXY]}, values: {lbmp: 30, rule: rule_4}}
  - {table: lbmp, where: {market: rt, location: [HQ_GEN_CEDARS_PROXY, NPX_GEN_CSC]}, values: {lbmp: 30, rule: rule_6}}
  - {table: lbmp, where: {market: rt, location: NPX_GEN_1385_PROXY}, values: {lbmp: 50, rule: rule_1}}
  - {table: proxy_prices, where: {market: rt, proxy: PJM_GEN_KEYSTONE}, values: {rtd_lbmp: 50, rtc_lbmp: 10, atc_congestion: -20}}
---
name: Import limits at a negative RTC price cap the special buses at zero
cite: ["17.1.6.2.2", "17.1.6.2.3", "17.1.6.3.2", "17.1.6.3.3", "17.1.6.4.2", "17.1.6.4.3"]
why: >-
  The offers are -$10, so RTC's congestion is -$40. With RTD at $50, rules 2 and 3 give $10, and
  rules 4 and 6 the lower of 50 and zero. From 00:30 load is 150 MW and RTD's price -$5: rules 2
  and 3 give -$45, and rules 4 and 6 give -$5.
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
    - {resource: STEAM, to_mw: 200, price: -5}
    - {resource: STEAM, to_mw: 500, price: 30}
    - {resource: STEAM, to_mw: 1000, price: 50}
  load:
    - {zone: J, bid_mw: 400, rt_forecast_mw: 400, actual_mw: 700}
    - {zone: J, time: 2017-07-19T00:30, actual_mw: 150}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 10}
    - {proxy: O.H._GEN_BRUCE, bus: B1, import_limit_mw: 10}
    - {proxy: HQ_GEN_IMPORT, bus: B1, import_limit_mw: 10}
    - {proxy: PJM_GEN_NEPTUNE_PROXY, bus: B1, import_limit_mw: 10}
    - {proxy: HQ_GEN_CEDARS_PROXY, bus: B1, import_limit_mw: 10}
    - {proxy: NPX_GEN_CSC, bus: B1, import_limit_mw: 10}
  transactions:
    - {transaction: PJM, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 20, price: -10}
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 20, price: -10}
    - {transaction: HQ, proxy: HQ_GEN_IMPORT, direction: import, mw: 20, price: -10, variable: true}
    - {transaction: NEPTUNE, proxy: PJM_GEN_NEPTUNE_PROXY, direction: import, mw: 20, price: -10}
    - {transaction: CEDARS, proxy: HQ_GEN_CEDARS_PROXY, direction: import, mw: 20, price: -10}
    - {transaction: SOUND, proxy: NPX_GEN_CSC, direction: import, mw: 20, price: -10}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: [PJM_GEN_KEYSTONE, O.H._GEN_BRUCE], interval_start: 2017-07-19T00:25}, values: {lbmp: 10}}
  - {table: lbmp, where: {market: rt, location: [HQ_GEN_IMPORT, PJM_GEN_NEPTUNE_PROXY], interval_start: 2017-07-19T00:25}, values: {lbmp: 0, rule: rule_4}}
  - {table: lbmp, where: {market: rt, location: [HQ_GEN_CEDARS_PROXY, NPX_GEN_CSC], interval_start: 2017-07-19T00:25}, values: {lbmp: 0, rule: rule_6}}
  - {table: lbmp, where: {market: rt, location: [PJM_GEN_KEYSTONE, O.H._GEN_BRUCE], interval_start: 2017-07-19T00:30}, values: {lbmp: -45}}
  - {table: lbmp, where: {market: rt, location: [HQ_GEN_IMPORT, PJM_GEN_NEPTUNE_PROXY, HQ_GEN_CEDARS_PROXY, NPX_GEN_CSC], interval_start: 2017-07-19T00:30}, values: {lbmp: -5}}
---
name: Export limits at a positive RTC price leave the special buses at RTD's price
cite: ["17.1.6.2.2", "17.1.6.2.3", "17.1.6.3.2", "17.1.6.3.3", "17.1.6.4.2", "17.1.6.4.3"]
why: >-
  RTC is at $30 and the exports bid $80, so its congestion is $50. With RTD at $50, rules 2 and 3
  give $100. RTC's price at the bus is not negative, so rules 5 and 7 give RTD's $50.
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
    - {resource: STEAM, to_mw: 200, price: -5}
    - {resource: STEAM, to_mw: 500, price: 30}
    - {resource: STEAM, to_mw: 1000, price: 50}
  load:
    - {zone: J, bid_mw: 400, rt_forecast_mw: 400, actual_mw: 700}
  proxies:
    - {proxy: PJM_LOAD_KEYSTONE, bus: B1, export_limit_mw: 10}
    - {proxy: OH_LOAD_BRUCE, bus: B1, export_limit_mw: 10}
    - {proxy: HQ_LOAD_EXPORT, bus: B1, export_limit_mw: 10}
    - {proxy: PJM_LOAD_NEPTUNE_PROXY, bus: B1, export_limit_mw: 10}
    - {proxy: HQ_LOAD_CEDARS_PROXY, bus: B1, export_limit_mw: 10}
    - {proxy: NPX_LOAD_CSC, bus: B1, export_limit_mw: 10}
  transactions:
    - {transaction: PJM, proxy: PJM_LOAD_KEYSTONE, direction: export, mw: 20, price: 80}
    - {transaction: ONTARIO, proxy: OH_LOAD_BRUCE, direction: export, mw: 20, price: 80}
    - {transaction: HQ, proxy: HQ_LOAD_EXPORT, direction: export, mw: 20, price: 80, variable: true}
    - {transaction: NEPTUNE, proxy: PJM_LOAD_NEPTUNE_PROXY, direction: export, mw: 20, price: 80}
    - {transaction: CEDARS, proxy: HQ_LOAD_CEDARS_PROXY, direction: export, mw: 20, price: 80}
    - {transaction: SOUND, proxy: NPX_LOAD_CSC, direction: export, mw: 20, price: 80}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: PJM_LOAD_KEYSTONE}, values: {lbmp: 100, rule: rule_2}}
  - {table: lbmp, where: {market: rt, location: OH_LOAD_BRUCE}, values: {lbmp: 100, rule: rule_3}}
  - {table: lbmp, where: {market: rt, location: [HQ_LOAD_EXPORT, PJM_LOAD_NEPTUNE_PROXY]}, values: {lbmp: 50, rule: rule_5}}
  - {table: lbmp, where: {market: rt, location: [HQ_LOAD_CEDARS_PROXY, NPX_LOAD_CSC]}, values: {lbmp: 50, rule: rule_7}}
---
name: Export limits at a negative RTC price add RTC's congestion under every rule
cite: ["17.1.6.2.2", "17.1.6.2.3", "17.1.6.3.2", "17.1.6.3.3", "17.1.6.4.2", "17.1.6.4.3"]
why: >-
  RTC is at -$30 and the exports bid -$10, so its congestion is $20 and its price at each bus is
  negative. With RTD at $50, every rule gives $70.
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
    - {resource: STEAM, to_mw: 500, price: -30}
    - {resource: STEAM, to_mw: 1000, price: 50}
  load:
    - {zone: J, bid_mw: 400, rt_forecast_mw: 400, actual_mw: 700}
  proxies:
    - {proxy: PJM_LOAD_KEYSTONE, bus: B1, export_limit_mw: 10}
    - {proxy: OH_LOAD_BRUCE, bus: B1, export_limit_mw: 10}
    - {proxy: HQ_LOAD_EXPORT, bus: B1, export_limit_mw: 10}
    - {proxy: PJM_LOAD_NEPTUNE_PROXY, bus: B1, export_limit_mw: 10}
    - {proxy: HQ_LOAD_CEDARS_PROXY, bus: B1, export_limit_mw: 10}
    - {proxy: NPX_LOAD_CSC, bus: B1, export_limit_mw: 10}
  transactions:
    - {transaction: PJM, proxy: PJM_LOAD_KEYSTONE, direction: export, mw: 20, price: -10}
    - {transaction: ONTARIO, proxy: OH_LOAD_BRUCE, direction: export, mw: 20, price: -10}
    - {transaction: HQ, proxy: HQ_LOAD_EXPORT, direction: export, mw: 20, price: -10, variable: true}
    - {transaction: NEPTUNE, proxy: PJM_LOAD_NEPTUNE_PROXY, direction: export, mw: 20, price: -10}
    - {transaction: CEDARS, proxy: HQ_LOAD_CEDARS_PROXY, direction: export, mw: 20, price: -10}
    - {transaction: SOUND, proxy: NPX_LOAD_CSC, direction: export, mw: 20, price: -10}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: [PJM_LOAD_KEYSTONE, OH_LOAD_BRUCE]}, values: {lbmp: 70}}
  - {table: lbmp, where: {market: rt, location: [HQ_LOAD_EXPORT, PJM_LOAD_NEPTUNE_PROXY]}, values: {lbmp: 70, rule: rule_5}}
  - {table: lbmp, where: {market: rt, location: [HQ_LOAD_CEDARS_PROXY, NPX_LOAD_CSC]}, values: {lbmp: 70, rule: rule_7}}
---
name: An interface's ramp limit counts at a non-competitive bus, and not at a designated line
cite: ["17.1.6.3.2", "17.1.6.3.3", "17.1.6.4.2", "17.1.6.4.3"]
why: >-
  Each -$10 import may rise by 5 MW at a scheduling time, and never reaches its 200 MW. RTC's
  price at each bus is the offer, with -$40 of ramp congestion. Rules 4 and 6 give zero at Hydro
  Quebec. The designated lines' tables name only transfer limits, so rules 2 and 3 give 30 - 40.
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
    - {zone: J, bid_mw: 500, actual_mw: 500}
  proxies:
    - {proxy: HQ_GEN_IMPORT, bus: B1}
    - {proxy: PJM_GEN_NEPTUNE_PROXY, bus: B1}
    - {proxy: HQ_GEN_CEDARS_PROXY, bus: B1}
    - {proxy: NPX_GEN_CSC, bus: B1}
  interchange_limits:
    - {limit: HQ_GEN_IMPORT, ramp_mw: 5, initial_mw: 0}
    - {limit: PJM_GEN_NEPTUNE_PROXY, ramp_mw: 5, initial_mw: 0}
    - {limit: HQ_GEN_CEDARS_PROXY, ramp_mw: 5, initial_mw: 0}
    - {limit: NPX_GEN_CSC, ramp_mw: 5, initial_mw: 0}
  transactions:
    - {transaction: HQ, proxy: HQ_GEN_IMPORT, direction: import, mw: 200, price: -10, variable: true}
    - {transaction: NEPTUNE, proxy: PJM_GEN_NEPTUNE_PROXY, direction: import, mw: 200, price: -10}
    - {transaction: CEDARS, proxy: HQ_GEN_CEDARS_PROXY, direction: import, mw: 200, price: -10}
    - {transaction: SOUND, proxy: NPX_GEN_CSC, direction: import, mw: 200, price: -10}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: HQ, interval_start: 2017-07-19T00:00}, values: {mw: 5}}
  - {table: transactions, where: {market: rt, transaction: HQ, interval_start: 2017-07-19T00:45}, values: {mw: 20}}
  - {table: transactions, where: {market: rt, transaction: CEDARS}, values: {mw: 5}}
  - {table: lbmp, where: {market: rt, location: HQ_GEN_IMPORT}, values: {lbmp: 0, rule: rule_4}}
  - {table: lbmp, where: {market: rt, location: HQ_GEN_CEDARS_PROXY}, values: {lbmp: 0, rule: rule_6}}
  - {table: lbmp, where: {market: rt, location: PJM_GEN_NEPTUNE_PROXY}, values: {lbmp: -10, rule: rule_2}}
  - {table: lbmp, where: {market: rt, location: NPX_GEN_CSC}, values: {lbmp: -10, rule: rule_3}}
---
name: The control area's ramp limit prices every proxy bus by the general rules
cite: ["17.1.6.1", "17.1.6.2.2", "17.1.6.2.3"]
why: >-
  Net imports may rise by 5 MW a quarter hour, and the -$10 offer is marginal. The -$40 of
  congestion belongs to no interface, so rule 4 does not apply at Hydro Quebec, and Ontario has it
  too.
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
    - {zone: J, bid_mw: 500, actual_mw: 500}
  proxies:
    - {proxy: HQ_GEN_IMPORT, bus: B1}
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  interchange_limits:
    - {limit: all, ramp_mw: 5, initial_mw: 0}
  transactions:
    - {transaction: HQ, proxy: HQ_GEN_IMPORT, direction: import, mw: 200, price: -10, variable: true}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: HQ_GEN_IMPORT}, values: {lbmp: -10, rule: rule_2}}
  - {table: lbmp, where: {market: rt, location: O.H._GEN_BRUCE}, values: {lbmp: -10, rule: rule_3}}
  - {table: proxy_prices, where: {market: rt}, values: {area_ramp_congestion: -40, ramp_congestion: 0}}
---
name: An interface's limit applies at all of its proxy buses, times the congestion factor
cite: ["17.1.6.1", "17.1.6.2"]
why: >-
  The $10 import fills the PJM ties, with -$20 of congestion against $30. The export bus shares
  those ties and their price. With a factor of one half, both are at 30 - 10.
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
    - {zone: J, bid_mw: 500, actual_mw: 500}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
    - {proxy: PJM_LOAD_KEYSTONE, bus: B1}
  interchange_limits:
    - {limit: pjm_ac, import_limit_mw: 100}
  transactions:
    - {transaction: TIES, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 10}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: [PJM_GEN_KEYSTONE, PJM_LOAD_KEYSTONE, PJM]}, values: {lbmp: 10}}
  - {tariff: {format: 1, id: example/half, extends: nyiso/2016-base, interchange: {pricing: {congestion_factor: {value: 0.5}}}}, table: lbmp, where: {market: rt, location: [PJM_GEN_KEYSTONE, PJM_LOAD_KEYSTONE]}, values: {lbmp: 20}}
---
name: An interval that bridges two of RTC's takes the later one's congestion
cite: "17.1.6.2"
why: >-
  The import offers $10 until 00:15 and $22 after, so RTC's congestion is -$20 and then -$8. The
  pickup from 00:08 to 00:18 lies mostly in the first quarter hour, and takes the second's.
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
    - {zone: J, bid_mw: 500, actual_mw: 500}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 100}
  transactions:
    - {transaction: TIES, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 10, market: rt}
    - {transaction: TIES, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 22, market: rt, time: 2017-07-19T00:15}
  corrective_actions:
    - {time: 2017-07-19T00:08, mode: reserve_pickup}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: PJM_GEN_KEYSTONE, interval_start: 2017-07-19T00:05}, values: {lbmp: 10}}
  - {table: lbmp, where: {market: rt, location: PJM_GEN_KEYSTONE, interval_start: [2017-07-19T00:08, 2017-07-19T00:18]}, values: {lbmp: 22}}
---
name: An interval that bridges two schedules carries their mean
cite: "4.4.1.3"
why: >-
  The import bids 40 MW until 00:15 and 100 MW after, and clears in full. The pickup from 00:10 to
  00:20 has five minutes of each.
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
    - {zone: J, bid_mw: 500, actual_mw: 500}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  transactions:
    - {transaction: TIES, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 40, price: 10, market: rt}
    - {transaction: TIES, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 10, market: rt, time: 2017-07-19T00:15}
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: reserve_pickup}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: TIES, interval_start: 2017-07-19T00:10}, values: {mw: 70}}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:10}, values: {mw: 430}}
---
name: A price set to zero keeps RTD's energy and losses, and congestion takes the rest
cite: "17.1.6.5"
why: >-
  Energy is $30 and the bus's delivery factor 0.95, so its losses component is -$1.50. The -$10
  offer fills the interface, and rule 6 sets zero. Congestion is -(30 - 1.50).
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J, delivery_factor: 1}
    - {bus: D1, zone: D, delivery_factor: 0.95}
  lines:
    - {line: TIE, from_bus: D1, to_bus: B1, reactance: 0.1}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 1000, response_rate: 200, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 1000, price: 30}
  load:
    - {zone: J, bid_mw: 500, actual_mw: 500}
  proxies:
    - {proxy: HQ_GEN_WHEEL, bus: D1, import_limit_mw: 100}
  transactions:
    - {transaction: HYDRO, proxy: HQ_GEN_WHEEL, direction: import, mw: 200, price: -10}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: HQ_GEN_WHEEL}, values: {lbmp: 0, energy: 30, losses: -1.5, congestion: -28.5, rule: rule_6}}
