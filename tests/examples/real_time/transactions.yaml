name: The bus and the bidder decide whether a schedule may change within the hour
cite: ["4.4.1.2.2", "4.4.1.3", "4.4.4"]
why: >-
  The price is $20 for a quarter hour and $60 for three, and every import offers $35. An hourly
  one is worth its mean of $50 and flows throughout; the others begin at 00:15. Ontario is hourly
  whatever the bidder says. At Hydro Quebec the bidder chooses. At PJM only wheels are hourly; in
  2011 everything there was.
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
    - {zone: J, bid_mw: 250, actual_mw: 280}
    - {zone: J, time: 2017-07-19T00:15, actual_mw: 700}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
    - {proxy: HQ_GEN_IMPORT, bus: B1}
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  transactions:
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 50, price: 35, variable: true}
    - {transaction: HQ-HOURLY, proxy: HQ_GEN_IMPORT, direction: import, mw: 50, price: 35}
    - {transaction: HQ-VARIABLE, proxy: HQ_GEN_IMPORT, direction: import, mw: 50, price: 35, variable: true}
    - {transaction: PJM, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 35}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: [ONTARIO, HQ-HOURLY]}, values: {mw: 50}}
  - {table: transactions, where: {market: rt, transaction: [HQ-VARIABLE, PJM], interval_start: 2017-07-19T00:10}, values: {mw: 0}}
  - {table: transactions, where: {market: rt, transaction: [HQ-VARIABLE, PJM], interval_start: 2017-07-19T00:15}, values: {mw: 50}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: transactions, where: {market: rt, transaction: PJM}, values: {mw: 50}}
---
name: Wheels stay hourly at buses where other transactions are not
cite: "4.4.4"
why: >-
  Each bus can take only 20 MW in the first quarter hour. The wheel from PJM, and the import that
  wheels through New England, are hourly, so they are held to 20 MW for the whole hour.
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
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
    - {proxy: N.E._GEN_SANDY_POND, bus: B1}
    - {proxy: OH_LOAD_BRUCE, bus: B1}
  interchange_limits:
    - {limit: PJM_GEN_KEYSTONE, market: rt, time: 2017-07-19T00:00, end: 2017-07-19T00:15, import_limit_mw: 20}
    - {limit: N.E._GEN_SANDY_POND, market: rt, time: 2017-07-19T00:00, end: 2017-07-19T00:15, import_limit_mw: 20}
  transactions:
    - {transaction: WHEEL, proxy: PJM_GEN_KEYSTONE, direction: wheel, mw: 50, price: 5, to_proxy: OH_LOAD_BRUCE}
    - {transaction: THROUGH, proxy: N.E._GEN_SANDY_POND, direction: import, mw: 50, price: 10, wheels_next_door: true}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: [WHEEL, THROUGH]}, values: {mw: 20}}
---
name: Only RTC15 schedules hourly transactions
cite: ["4.4.1.3", "4.4.1.4"]
why: >-
  BASE trips at 00:10, after RTC15 began, and the price goes from $20 to $200. The later runs of
  that hour may not schedule the $50 import for 01:00. The next RTC15 schedules it for 02:00.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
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
    - {resource: BASE, start: 2017-07-19T00:10, market: rt}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 100, price: 50}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: ONTARIO, interval_start: [2017-07-19T00:30, 2017-07-19T01:00, 2017-07-19T01:55]}, values: {mw: 0}}
  - {table: transactions, where: {market: rt, transaction: ONTARIO, interval_start: 2017-07-19T02:00}, values: {mw: 100}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T01:00}, values: {lbmp: 200}}
---
name: A CTS bid clears where the forecast spread covers it, while such bids are evaluated
cite: ["4.4.1.2.2", "4.4.4"]
why: >-
  New York is at $30 and both bids ask for a spread of $5. New England's forecast is $20, then $28
  from 00:30, then $40 from 00:45. The import has 10, 2 and -10, and the export the opposite. From
  00:15 to 00:30 the ISO does not evaluate CTS bids.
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
  neighbour_prices:
    - {proxy: N.E._GEN_SANDY_POND, time: 2017-07-19T00:00, price: 20}
    - {proxy: N.E._GEN_SANDY_POND, time: 2017-07-19T00:30, price: 28}
    - {proxy: N.E._GEN_SANDY_POND, time: 2017-07-19T00:45, price: 40}
    - {proxy: NE_LOAD_SANDY_PD, time: 2017-07-19T00:00, price: 20}
    - {proxy: NE_LOAD_SANDY_PD, time: 2017-07-19T00:30, price: 28}
    - {proxy: NE_LOAD_SANDY_PD, time: 2017-07-19T00:45, price: 40}
  interchange_instructions:
    - {proxy: N.E._GEN_SANDY_POND, action: no_cts, start: 2017-07-19T00:15, end: 2017-07-19T00:30}
  proxies:
    - {proxy: N.E._GEN_SANDY_POND, bus: B1}
    - {proxy: NE_LOAD_SANDY_PD, bus: B1}
  transactions:
    - {transaction: IN, proxy: N.E._GEN_SANDY_POND, direction: import, mw: 50, price: 5, cts: true, market: rt}
    - {transaction: OUT, proxy: NE_LOAD_SANDY_PD, direction: export, mw: 50, price: 5, cts: true, market: rt}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: IN, interval_start: 2017-07-19T00:00}, values: {mw: 50, bid_price: 25}}
  - {table: transactions, where: {market: rt, transaction: IN, interval_start: [2017-07-19T00:15, 2017-07-19T00:30, 2017-07-19T00:45]}, values: {mw: 0}}
  - {table: transactions, where: {market: rt, transaction: OUT, interval_start: [2017-07-19T00:00, 2017-07-19T00:30]}, values: {mw: 0}}
  - {table: transactions, where: {market: rt, transaction: OUT, interval_start: 2017-07-19T00:45}, values: {mw: 50, bid_price: 35}}
---
name: A CTS bid needs the neighbour's price
cite: "4.4.1.2.2"
why: >-
  Without a forecast for the other side there is no spread to compare with the bid.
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
    - {proxy: N.E._GEN_SANDY_POND, bus: B1}
    - {proxy: NE_LOAD_SANDY_PD, bus: B1}
  transactions:
    - {transaction: IN, proxy: N.E._GEN_SANDY_POND, direction: import, mw: 50, price: 5, cts: true, market: rt}
    - {transaction: OUT, proxy: NE_LOAD_SANDY_PD, direction: export, mw: 50, price: 5, cts: true, market: rt}
tariff: nyiso/2016-base
expect:
  - {error: has no neighbour's price}
---
name: A bus that reverts to hourly scheduling takes the hourly pricing rule
cite: ["4.4.4", "17.1.6.2.3"]
why: >-
  The price is $20 for a quarter hour and $60 for three, so the $35 import, now hourly, fills its
  50 MW limit throughout. RTC15's congestion is 35 less the mean of 50, and rule 3 adds that -$15
  to each RTD price.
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
    - {zone: J, bid_mw: 250, actual_mw: 280}
    - {zone: J, time: 2017-07-19T00:15, actual_mw: 700}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 50}
  transactions:
    - {transaction: PJM, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 80, price: 35}
  interchange_instructions:
    - {proxy: PJM_GEN_KEYSTONE, action: hourly, start: 2017-07-19T00:00}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: PJM}, values: {mw: 50}}
  - {table: lbmp, where: {market: rt, location: PJM_GEN_KEYSTONE, interval_start: 2017-07-19T00:10}, values: {lbmp: 5, rule: rule_3}}
  - {table: lbmp, where: {market: rt, location: PJM_GEN_KEYSTONE, interval_start: 2017-07-19T00:15}, values: {lbmp: 45, rule: rule_3}}
