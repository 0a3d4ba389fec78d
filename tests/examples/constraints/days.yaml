name: Real time keeps to the day-ahead plan for a daily total, at its price
cite: generic
why: >-
  COAL ($20) may make 100 MWh. It does most good in the second hour, where it replaces OIL ($80) for
  50 MW; the other 50 replace GAS ($50), so a MWh of the limit is worth $30. Real time must not burn
  it all in the first hour, and comes to the same price there: $50, since COAL at $20 + $30 is as
  dear. The second hour's depends on which hour the plan gave the tied 50 MWh to.
tariff:
  extends: nyiso/2021-shortage-pricing
  constraints:
    coal: {cite: proposal, over: day, require: 'sum(mw * hours, resources, resource == "COAL") <= 100'}
case:
  format: 1
  start: 2022-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: COAL, bus: B, uol_mw: 100, response_rate: 100, reserve_bid: 0}
    - {resource: GAS, bus: B, uol_mw: 100, response_rate: 100, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 100, response_rate: 100, reserve_bid: 0}
  offers: [{resource: COAL, to_mw: 100, price: 20}, {resource: GAS, to_mw: 100, price: 50}, {resource: OIL, to_mw: 100, price: 80}]
  load: [{zone: A, bid_mw: 90, actual_mw: 90}, {zone: A, time: 2022-07-19T01:00, bid_mw: 150, actual_mw: 150}]
expect:
  - {table: shadow_prices, where: {constraint: coal, market: da}, values: {kind: daily, shadow_price: 30, mw: 100, limit_mw: 100}}
  - {table: lbmp, where: {location: A, market: da}, values: {lbmp: 50}}
  - {table: lbmp, where: {location: A, market: rt, interval_start: [2022-07-19T00:00, 2022-07-19T00:30]}, values: {lbmp: 50}}
  - {table: dispatch, where: {market: rt, resource: COAL}, total: {mw: 1200}}  # 100 MWh, in twelfths of an hour
  - {table: dispatch, where: {market: rt, resource: OIL}, values: {mw: 0}}
---
name: Real time saves a daily total for the hour in which it is worth most
cite: generic
why: >-
  COAL ($20) may make 80 MWh. GAS is $50 in the first hour and $55 in the second, where COAL takes the
  place of OIL for 50 MW and of GAS for 30. So a MWh of the limit is worth $35, COAL at $20 + $35 stays
  idle in the first hour, and GAS sets both prices in both markets.
tariff:
  extends: nyiso/2021-shortage-pricing
  constraints:
    coal: {cite: proposal, over: day, require: 'sum(mw * hours, resources, resource == "COAL") <= 80'}
case:
  format: 1
  start: 2022-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: COAL, bus: B, uol_mw: 100, response_rate: 100, reserve_bid: 0}
    - {resource: GAS, bus: B, uol_mw: 100, response_rate: 100, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 100, response_rate: 100, reserve_bid: 0}
  offers:
    - {resource: COAL, to_mw: 100, price: 20}
    - {resource: GAS, to_mw: 100, price: 50}
    - {resource: GAS, time: 2022-07-19T01:00, to_mw: 100, price: 55}
    - {resource: OIL, to_mw: 100, price: 80}
  load: [{zone: A, bid_mw: 90, actual_mw: 90}, {zone: A, time: 2022-07-19T01:00, bid_mw: 150, actual_mw: 150}]
expect:
  - {table: shadow_prices, where: {constraint: coal, market: da}, values: {shadow_price: 35, mw: 80}}
  - {table: lbmp, where: {location: A, interval_start: [2022-07-19T00:00, 2022-07-19T00:30]}, values: {lbmp: 50}}
  - {table: lbmp, where: {location: A, interval_start: [2022-07-19T01:00, 2022-07-19T01:10]}, values: {lbmp: 55}}
  - {table: dispatch, where: {market: rt, resource: COAL}, total: {mw: 960}}  # 80 MWh, in twelfths of an hour
---
name: Each day of a longer case has its own limit
cite: generic
why: >-
  The case has one hour of each day. COAL makes its 60 MWh in each, and 40 MWh beyond on the second,
  when GAS is out and the $100 curve is the only way to serve the load: $20 + $100.
tariff:
  extends: generic/single-pass
  constraints:
    coal:
      cite: proposal
      for: resources
      when: resource == "COAL"
      over: day
      require: mw * hours <= 60
      curve: {all: {price: 100}}
case:
  format: 1
  start: 2022-07-19T23:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources: [{resource: COAL, bus: B, uol_mw: 150}, {resource: GAS, bus: B, uol_mw: 100}]
  bids: [{resource: GAS, time: 2022-07-20T00:00, uol_mw: 0}]
  offers: [{resource: COAL, to_mw: 150, price: 20}, {resource: GAS, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 100}]
expect:
  - {table: shadow_prices, where: {constraint: coal/COAL, interval_start: 2022-07-19T23:00}, values: {shadow_price: 30, mw: 60, shortage_mw: 0}}
  - {table: shadow_prices, where: {constraint: coal/COAL, interval_start: 2022-07-20T00:00}, values: {shadow_price: 100, mw: 100, shortage_mw: 40}}
  - {table: lbmp, where: {location: A, interval_start: 2022-07-20T00:00}, values: {lbmp: 120}}
