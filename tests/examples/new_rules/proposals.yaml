name: The largest schedule is held to the reserve that covers it
cite: proposal
tariff: proposals/dynamic-reserves
why: >-
  A and B can hold 50 MW each, so BIG is backed down to 100 MW and they set $50. One more MW of
  reserve would save 50 - 20, which is below the $750 of a shortage.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BIG, bus: B, uol_mw: 300, response_rate: 5, reserve_bid: 0}
    - {resource: A, bus: B, uol_mw: 200, response_rate: 5, reserve_bid: 0}
    - {resource: B, bus: B, uol_mw: 200, response_rate: 5, reserve_bid: 0}
  offers: [{resource: BIG, to_mw: 300, price: 20}, {resource: A, to_mw: 200, price: 50}, {resource: B, to_mw: 200, price: 50}]
  load: [{zone: A, bid_mw: 250, actual_mw: 250}]
expect:
  - {table: schedules, where: {resource: BIG, product: energy}, values: {mw: 100}, rows: 13}
  - {table: lbmp, where: {location: A}, values: {lbmp: 50}}
  - {table: reserve_prices, where: {zone: A, product: spin}, values: {price: 30}}
---
name: Import headroom counts toward the city's reserve
cite: proposal
tariff: {extends: proposals/dynamic-reserves, constraints: {largest_loss: repealed}}
why: >-
  CITY holds 20 MW, so the line must leave 80 of its 300. CITY runs 30 MW at $10 above HYDRO,
  which is below the $25 curve. The cover for the largest schedule is left out.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: NYC, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: NYC, reactance: 0.1, limit_mw: 300, feeds_city: true}]
  resources:
    - {resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 20, reserve_bid: 0}
    - {resource: CITY, bus: NYC, uol_mw: 200, response_rate: 2, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 500, price: 20}, {resource: CITY, to_mw: 200, price: 30}]
  load: [{zone: J, bid_mw: 250, actual_mw: 250}]
  reserve_targets: [{requirement: nyc_10, mw: 100}]
expect:
  - {table: schedules, where: {resource: CITY, product: energy}, values: {mw: 30}, rows: 13}
  - {table: shadow_prices, where: {constraint: nyc_10}, values: {shadow_price: 10, shortage_mw: 0}}
---
name: Forecasts add to the 30-minute target
cite: proposal
tariff: proposals/uncertainty-reserves
why: >-
  The target is 270 + 2% of 1,000 MW of load + 20% of 100 MW of wind = 310 MW. STEAM holds 300, so
  the first step sets $40. Real time adds half as much, and 290 MW are met.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 1000, response_rate: 10, reserve_bid: 0, bid_mode: self_flexible}
    - {resource: BASE, bus: B, uol_mw: 400, bid_mode: self_fixed, response_rate: 10}
    - {resource: WIND, bus: B, kind: wind, uol_mw: 100, response_rate: 10}
  offers: [{resource: STEAM, to_mw: 1000, price: 20}, {resource: WIND, to_mw: 100, price: 0}]
  load: [{zone: A, bid_mw: 1000, actual_mw: 1000}]
  reserve_targets: [{requirement: nyca_30, mw: 270}]
expect:
  - {table: shadow_prices, where: {market: da, constraint: nyca_30}, values: {limit_mw: 310, shortage_mw: 10, shadow_price: 40}}
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30}, values: {limit_mw: 290, shadow_price: 0}}
---
name: The guarantee covers the carbon in a minimum generation bid
cite: proposal
tariff: proposals/carbon-pricing
why: >-
  GT runs its 20 MW for $1,500, a $500 start and 20 x 0.6 x $50 = $600 of carbon, and earns 20 x
  $20: a guarantee of $2,200. Its two-hour minimum run keeps it out of
  fast-start pricing.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 10, reserve_bid: 0, start_minutes: 30, min_run_hours: 2, startup_bid: 500, min_gen_bid: 1500, initial_mw: 0, initial_hours: -5, tons_per_mwh: 0.6}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 60}]
  load: [{zone: A, bid_mw: 110}]
expect:
  - {table: settlement, where: {party: GT, charge: guarantee}, total: {amount: 2200}}
  - {table: settlement, where: {party: GT, charge: carbon}, total: {amount: -600}}
---
name: Carbon sets prices in both markets, and goes back to load
cite: proposal
tariff: proposals/carbon-pricing
why: >-
  GAS gives no rate and bids for minimum generation, so it emits 0.45 t: 30 + 22.50. It makes 50
  MW day-ahead and 60 in real time, and load gets back 60 x $22.50.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: HYDRO, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GAS, bus: B, min_mw: 10, min_gen_bid: 300, uol_mw: 100, response_rate: 10, reserve_bid: 0, initial_mw: 60}
  offers: [{resource: HYDRO, to_mw: 100, price: 5}, {resource: GAS, to_mw: 100, price: 30}]
  load: [{zone: A, bid_mw: 150, actual_mw: 160}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 52.5}, rows: 13}
  - {table: settlement, where: {party: A, charge: carbon_credit}, total: {amount: 1350}}
---
name: Room to ramp up has the price of the energy that it displaces
cite: proposal
tariff: proposals/flexible-ramping
why: >-
  2% of 500 MW is 10. Only FAST qualifies, so it backs down to 390 MW and WIND, which holds none, makes up the rest:
  30 - 20. It has room below at no cost.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: FAST, bus: B, uol_mw: 400, response_rate: 10, reserve_bid: 0}
    - {resource: WIND, bus: B, kind: wind, uol_mw: 200, response_rate: 50}
  offers: [{resource: FAST, to_mw: 400, price: 20}, {resource: WIND, to_mw: 200, price: 30}]
  load: [{zone: A, bid_mw: 500, actual_mw: 500}]
expect:
  - {table: schedules, where: {resource: FAST, product: energy}, values: {mw: 390}, rows: 13}
  - {table: reserve_prices, where: {zone: A, product: ramp_up}, values: {price: 10}}
  - {table: reserve_prices, where: {zone: A, product: ramp_down}, values: {price: 0}}
  - {table: settlement, where: {party: FAST, product: ramp_up}, total: {amount: 100}}
---
name: Room to ramp down keeps a dearer unit above its minimum
cite: proposal
tariff: proposals/flexible-ramping
why: >-
  Only FAST qualifies, so it runs 10 MW that WIND would make for $15 less.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: FAST, bus: B, uol_mw: 400, response_rate: 10, reserve_bid: 0}
    - {resource: WIND, bus: B, kind: wind, uol_mw: 600, response_rate: 50}
  offers: [{resource: FAST, to_mw: 400, price: 20}, {resource: WIND, to_mw: 600, price: 5}]
  load: [{zone: A, bid_mw: 500, actual_mw: 500}]
expect:
  - {table: schedules, where: {resource: FAST, product: energy}, values: {mw: 10}, rows: 13}
  - {table: reserve_prices, where: {zone: A, product: ramp_down}, values: {price: 15}}
---
name: The day-ahead market clears and settles quarter hours
cite: proposal
tariff: proposals/quarter-hour-day-ahead
why: >-
  PEAK is needed only in the last quarter hour, for 40 MW: 10 MWh at $80. Load pays (3 x 80 x 20 +
  140 x 80) / 4. Real time follows the same shape, so it settles nothing.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 20, reserve_bid: 0}
    - {resource: PEAK, bus: B, uol_mw: 100, response_rate: 20, reserve_bid: 0}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: PEAK, to_mw: 100, price: 80}]
  load:
    - {zone: A, time: 2026-07-19T00:00, bid_mw: 80, actual_mw: 80}
    - {zone: A, time: 2026-07-19T00:45, bid_mw: 140, actual_mw: 140}
expect:
  - {table: lbmp, where: {market: da, location: A}, rows: 4}
  - {table: lbmp, where: {market: da, location: A, interval_start: 2026-07-19T00:45}, values: {lbmp: 80}}
  - {table: settlement, where: {party: PEAK}, total: {amount: 800}}
  - {table: settlement, where: {party: A}, total: {amount: -4000}}
  - {table: settlement, where: {market: rt}, rows: 0}
