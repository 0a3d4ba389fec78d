name: RTD schedules a dynamically scheduled bus every five minutes
cite: ["4.4.2.2", "17.1.6.2.1"]
why: >-
  Load jumps for one interval, unforeseen, and lifts the price from $20 to $60. RTD takes the $35
  import for that interval alone, up to its 50 MW limit. The overlay's rule is RTD's own price at
  the bus, which is then the offer.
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
    - {resource: STEAM, to_mw: 300, price: 20}
    - {resource: STEAM, to_mw: 1000, price: 60}
  load:
    - {zone: J, bid_mw: 250, actual_mw: 250, rt_forecast_mw: 250}
    - {zone: J, time: 2017-07-19T00:20, actual_mw: 500}
    - {zone: J, time: 2017-07-19T00:25, actual_mw: 250}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1, import_limit_mw: 50}
  transactions:
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 80, price: 35, variable: true}
tariff:
  format: 1
  id: example/dynamic-ontario
  extends: nyiso/2016-base
  interchange:
    proxies:
      O.H._GEN_BRUCE: {dynamically_scheduled: true}
    pricing:
      rules:
        dynamic: {order: 8, cite: "17.1.6.2.1", basis: assumed, buses: dynamically_scheduled, lbmp: rtd_lbmp}
expect:
  - {table: transactions, where: {market: rt, transaction: ONTARIO, interval_start: [2017-07-19T00:15, 2017-07-19T00:25]}, values: {mw: 0}}
  - {table: transactions, where: {market: rt, transaction: ONTARIO, interval_start: 2017-07-19T00:20}, values: {mw: 50}}
  - {table: lbmp, where: {market: rt, location: O.H._GEN_BRUCE, interval_start: 2017-07-19T00:20}, values: {lbmp: 35, rule: dynamic}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:20}, values: {lbmp: 60}}
---
name: A dynamically scheduled bus needs a pricing rule
cite: "17.1.6.2.1"
why: >-
  The text leaves those rules to be determined, so a revision that flags such a bus must supply
  one.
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
    - {resource: STEAM, to_mw: 300, price: 20}
    - {resource: STEAM, to_mw: 1000, price: 60}
  load:
    - {zone: J, bid_mw: 250, actual_mw: 250, rt_forecast_mw: 250}
    - {zone: J, time: 2017-07-19T00:20, actual_mw: 500}
    - {zone: J, time: 2017-07-19T00:25, actual_mw: 250}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1, import_limit_mw: 50}
  transactions:
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 80, price: 35, variable: true}
tariff:
  format: 1
  id: example/dynamic-ontario
  extends: nyiso/2016-base
  interchange:
    proxies:
      O.H._GEN_BRUCE: {dynamically_scheduled: true}
expect:
  - {error: [O.H._GEN_BRUCE, rule]}
---
name: The Ramapo share of a real-time import enters at its own bus, and a scheduled line carries its schedule
cite: ["17.1.1.1.2", "17.1.1.1.3"]
why: >-
  61% of the 100 MW from PJM enters at J1, and 39 MW at A1. The 100 MW line then has room for 61
  MW more, and CITY supplies 200 - 100 - 61 = 39 MW. The proxy's price is 0.61 x 80 + 0.39 x 20 =
  $56.60. Neptune is a scheduled line, so all of its 20 MW enter at A1, in place of WEST, and at
  the $20 there.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: TIE, from_bus: A1, to_bus: J1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: A1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: CITY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 200, actual_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: A1}
    - {proxy: PJM_GEN_NEPTUNE_PROXY, bus: A1}
  interconnections:
    - {interconnection: branchburg_ramapo, bus: J1}
  transactions:
    - {transaction: PJM, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 10, market: rt}
    - {transaction: NEPTUNE, proxy: PJM_GEN_NEPTUNE_PROXY, direction: import, mw: 20, price: 10, market: rt}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: PJM}, values: {mw: 100}}
  - {table: dispatch, where: {market: rt, resource: CITY}, values: {mw: 39}}
  - {table: lbmp, where: {market: rt, location: PJM_GEN_KEYSTONE}, values: {lbmp: 56.6}}
  - {table: dispatch, where: {market: rt, resource: WEST}, values: {mw: 41}}
  - {table: lbmp, where: {market: rt, location: PJM_GEN_NEPTUNE_PROXY}, values: {lbmp: 20}}
