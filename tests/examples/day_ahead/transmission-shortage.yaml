name: The curve's second step fell from $2,350 to $1,175 in 2017
cite: "17.1.4"
why: >-
  With EAST at its limit, the line is 4 MW over in hour 0, on the $350 step. It is 6 MW over in
  hour 1, on the second step.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100, margin_mw: 20}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 50, price: 60}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 154}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 156}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 370}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 1195}}
  - {table: shadow_prices, where: {constraint: W1-E1, interval_start: 2017-07-19T01:00}, values: {shadow_price: 1175, shortage_mw: 6, relaxed_mw: 0}}
  - {tariff: nyiso/2016-base, table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 370}}
  - {tariff: nyiso/2016-base, table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 2370}}
---
name: The curve is used where it is cheaper than redispatch, and only with a margin
cite: "17.1.4"
why: >-
  Relief costs 500 - 20 = $480 on each line. The line with a margin takes the curve's first 5 MW
  at $350, so its unit makes 5 of the 10 MW needed. The line with none has no curve.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
    - {bus: J1, zone: J}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100, margin_mw: 20}
    - {line: W1-J1, from_bus: W1, to_bus: J1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 50, price: 500}
    - {resource: CITY, to_mw: 50, price: 500}
  load:
    - {zone: F, bid_mw: 110}
    - {zone: J, bid_mw: 110}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: EAST, product: energy}, values: {mw: 5}}
  - {table: schedules, where: {resource: CITY, product: energy}, values: {mw: 10}}
  - {table: shadow_prices, where: {constraint: W1-E1}, values: {shadow_price: 480, shortage_mw: 5}}
  - {table: shadow_prices, where: {constraint: W1-J1}, values: {shadow_price: 480, shortage_mw: 0}}
---
name: The cap binds where relief exists and costs more
cite: "17.1.4"
why: >-
  The limited line carries 0.6 of the 150 MW, 10 too many. MIDDLE could relieve it by 0.2 for each
  MW, at 980 / 0.2 = $4,900. The limit can thus be met and is not relaxed, but its price stops at
  $4,000. E1 is at 20 + 0.6 x 4,000, and M1 at 20 + 0.2 x 4,000.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: M1, zone: E}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.2, limit_mw: 80}
    - {line: W1-M1, from_bus: W1, to_bus: M1, reactance: 0.1}
    - {line: M1-E1, from_bus: M1, to_bus: E1, reactance: 0.2}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: MIDDLE, bus: M1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: MIDDLE, to_mw: 100, price: 1000}
  load:
    - {zone: F, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: MIDDLE, product: energy}, values: {mw: 0}}
  - {table: shadow_prices, where: {constraint: W1-E1}, values: {shadow_price: 4000, shortage_mw: 10, relaxed_mw: 0}}
  - {table: lbmp, where: {location: E1}, values: {lbmp: 2420}}
  - {table: lbmp, where: {location: M1}, values: {lbmp: 820}}
---
name: A limit with no margin that cannot be met moves to the best flow plus 0.2 MW
cite: "17.1.4"
why: >-
  EAST's 50 MW leave 150 on the line, so the limit becomes 150.2. EAST backs down by 0.2 MW and is
  marginal.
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
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 50, price: 60}
  load:
    - {zone: F, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: EAST, product: energy}, values: {mw: 49.8}}
  - {table: shadow_prices, where: {constraint: W1-E1}, values: {shadow_price: 40, relaxed_mw: 50.2}}
  - {table: alerts, where: {kind: relaxed, subject: W1-E1}, values: {mw: 50.2}}
  - {warning: no dispatch can meet the limit of W1-E1}
  - {table: lbmp, where: {location: F}, values: {lbmp: 60}}
---
name: A limit with a margin is relaxed only beyond the curve's 20 MW
cite: "17.1.4"
why: >-
  The best flow is 119 MW in hour 0, which the curve covers. It is 150 in hour 1, so the limit
  becomes 150 - 20 + 0.2, and 19.8 MW of the curve are used. The second step is marginal in both.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100, margin_mw: 20}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 50, price: 60}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 169}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: W1-E1, interval_start: 2017-07-19T00:00}, values: {shadow_price: 1175, relaxed_mw: 0}}
  - {table: shadow_prices, where: {constraint: W1-E1, interval_start: 2017-07-19T01:00}, values: {shadow_price: 1175, relaxed_mw: 30.2, mw: 150}}
  - {tariff: nyiso/2016-base, table: shadow_prices, where: {constraint: W1-E1}, values: {shadow_price: 2350}}
---
name: An interface has the curve too, and a margin under 20 MW draws a warning
cite: "17.1.4"
why: >-
  The interface is 3 MW over its limit, on the $350 step.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 103}
  interfaces:
    - {interface: EASTWARD, limit_mw: 100, margin_mw: 10}
  interface_lines:
    - {interface: EASTWARD, line: W1-E1}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: EASTWARD}, values: {shadow_price: 350, shortage_mw: 3}}
  - {warning: [margin of EASTWARD, 20 MW]}
