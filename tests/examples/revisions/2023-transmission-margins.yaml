name: Each fifth of a 100 MW margin has its own price
cite: "17.1.4"
tariff: nyiso/2023-transmission-margins
why: >-
  Day-ahead the line is 10 MW over, in the first fifth: $200, and an LBMP of 20 + 200. Real time is
  30, 50, 70, 90 and 120 MW over. The last is past the margin, and is priced at the cap, not relaxed.
case:
  format: 1
  start: 2024-07-19T00:00
  hours: 1
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: CITY, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 100}]
  resources: [{resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 50, reserve_bid: 0}]
  offers: [{resource: HYDRO, to_mw: 500, price: 20}]
  load:
    - {zone: J, bid_mw: 110, actual_mw: 110}
    - {zone: J, time: 2024-07-19T00:10, actual_mw: 130}
    - {zone: J, time: 2024-07-19T00:20, actual_mw: 150}
    - {zone: J, time: 2024-07-19T00:30, actual_mw: 170}
    - {zone: J, time: 2024-07-19T00:40, actual_mw: 190}
    - {zone: J, time: 2024-07-19T00:50, actual_mw: 220}
expect:
  - {table: shadow_prices, where: {market: da, constraint: L}, values: {shadow_price: 200}}
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 220}}
  - {table: shadow_prices, where: {market: rt, constraint: L, interval_start: 2024-07-19T00:10}, values: {shadow_price: 350}}
  - {table: shadow_prices, where: {market: rt, constraint: L, interval_start: 2024-07-19T00:20}, values: {shadow_price: 600}}
  - {table: shadow_prices, where: {market: rt, constraint: L, interval_start: 2024-07-19T00:30}, values: {shadow_price: 1500}}
  - {table: shadow_prices, where: {market: rt, constraint: L, interval_start: 2024-07-19T00:40}, values: {shadow_price: 2500}}
  - {table: shadow_prices, where: {market: rt, constraint: L, interval_start: 2024-07-19T00:50}, values: {shadow_price: 4000}}
---
name: A 5 MW margin has its own two-step curve
cite: "17.1.4"
tariff: nyiso/2023-transmission-margins
why: 3 MW over lies in the first 5 MW, at $100, for an LBMP of 20 + 100. 30 MW over costs $250.
case:
  format: 1
  start: 2024-07-19T00:00
  hours: 1
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: CITY, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 5}]
  resources: [{resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 50, reserve_bid: 0}]
  offers: [{resource: HYDRO, to_mw: 500, price: 20}]
  load:
    - {zone: J, bid_mw: 103, actual_mw: 103}
    - {zone: J, time: 2024-07-19T00:30, actual_mw: 130}
expect:
  - {table: shadow_prices, where: {market: da, constraint: L}, values: {shadow_price: 100}}
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 120}}
  - {table: shadow_prices, where: {market: rt, constraint: L, interval_start: 2024-07-19T00:30}, values: {shadow_price: 250}}
---
name: A limit with no margin is still relaxed
cite: "17.1.4"
tariff: nyiso/2023-transmission-margins
why: No dispatch can meet it, so it moves to the 110 MW flow plus 0.2, and has no price.
case:
  format: 1
  start: 2024-07-19T00:00
  hours: 1
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: CITY, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 0}]
  resources: [{resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 50, reserve_bid: 0}]
  offers: [{resource: HYDRO, to_mw: 500, price: 20}]
  load: [{zone: J, bid_mw: 110}]
expect:
  - {table: lbmp, where: {location: J}, values: {lbmp: 20}}
  - {table: alerts, where: {kind: relaxed, subject: L}, values: {mw: 10.2}}
