name: Regulation down needs no headroom
cite: outline
tariff:
  extends: outlines/ercot
  parameters: {regulation_share: {value: 0}, reserve_share: {value: 0}}
why: >-
  GAS serves 95 MW and can come down 20 freely, so its offer is the price.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: NORTH}]
  resources: [{resource: GAS, bus: B, uol_mw: 100, response_rate: 10, regulation_mw: 20}]
  offers: [{resource: GAS, to_mw: 100, price: 30}]
  load: [{zone: NORTH, bid_mw: 95, actual_mw: 95}]
  reserve_targets: [{requirement: reg_down, mw: 20}]
expect:
  - {table: lbmp, where: {location: NORTH}, values: {lbmp: 30}, rows: 13}
---
name: Unserved load is priced at the value of lost load
cite: outline
tariff:
  extends: outlines/ercot
  parameters: {regulation_share: {value: 0}, reserve_share: {value: 0}}
why: >-
  Real-time load is 110 MW, and 100 can run. Load pays for the 10 MW that it is served beyond its
  schedule, at $5,000.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: NORTH}]
  resources: [{resource: GAS, bus: B, uol_mw: 100, response_rate: 10, regulation_mw: 20}]
  offers: [{resource: GAS, to_mw: 100, price: 30}]
  load: [{zone: NORTH, bid_mw: 90, actual_mw: 110}]
expect:
  - {table: lbmp, where: {market: rt, location: NORTH}, values: {lbmp: 5000}}
  - {table: settlement, where: {market: rt, party: NORTH, charge: energy}, total: {amount: -50000}}
---
name: The energy price is capped at the value of lost load
cite: outline
tariff:
  extends: outlines/ercot
  parameters: {regulation_share: {value: 0}, reserve_share: {value: 0}}
why: >-
  GAS serves 90 MW, which leaves regulation up 10 MW short at $5,000. The next megawatt costs 30 +
  5,000, and is capped.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: NORTH}]
  resources: [{resource: GAS, bus: B, uol_mw: 100, response_rate: 10, regulation_mw: 20}]
  offers: [{resource: GAS, to_mw: 100, price: 30}]
  load: [{zone: NORTH, bid_mw: 90, actual_mw: 90}]
  reserve_targets: [{requirement: reg_up, mw: 20}]
expect:
  - {table: lbmp, where: {location: NORTH}, values: {lbmp: 5000, uncapped_lbmp: 5030}, rows: 13}
---
name: Non-spinning reserve from storage must last four hours
cite: outline
tariff:
  extends: outlines/ercot
  parameters: {regulation_share: {value: 0}, reserve_share: {value: 0}}
why: >-
  GAS is full. BATT holds 40 MWh, which backs 40 / 4 = 10 MW.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: NORTH}]
  resources:
    - {resource: GAS, bus: B, uol_mw: 100, response_rate: 10, regulation_mw: 20}
    - {resource: BATT, bus: B, kind: storage, min_mw: -50, uol_mw: 50, max_mwh: 40, initial_mwh: 40, response_rate: 50}
  offers: [{resource: GAS, to_mw: 100, price: 30}, {resource: BATT, to_mw: 50, price: 500}]
  load: [{zone: NORTH, bid_mw: 100, actual_mw: 100}]
  reserve_targets: [{requirement: non_spin, mw: 30}]
expect:
  - {table: schedules, where: {resource: BATT, product: non_spin}, values: {mw: 10}, rows: 13}
---
name: An offer has a lower cap in real time
cite: outline
tariff:
  extends: outlines/ercot
  parameters: {regulation_share: {value: 0}, reserve_share: {value: 0}}
why: >-
  OIL asks $3,000 and is marginal: within the day-ahead cap, and cut to $2,000 in real time.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: NORTH}]
  resources: [{resource: OIL, bus: B, uol_mw: 100, response_rate: 10}]
  offers: [{resource: OIL, to_mw: 100, price: 3000}]
  load: [{zone: NORTH, bid_mw: 50, actual_mw: 50}]
expect:
  - {table: lbmp, where: {market: da, location: NORTH}, values: {lbmp: 3000}}
  - {table: lbmp, where: {market: rt, location: NORTH}, values: {lbmp: 2000}}
---
name: Nested reserves add their two-step prices
cite: outline
tariff: outlines/pjm
why: >-
  STEAM holds 500 MW in ten minutes and 900 in all. Synchronized reserve is 90 short of 400 + 190:
  $300. Primary is 290 short of 790: $850. Thirty-minute is 90 short of 990: $300, which is all
  that one more MW of load takes away.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources: [{resource: STEAM, bus: B, uol_mw: 1500, response_rate: 50, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 1500, price: 20}]
  load: [{zone: A, bid_mw: 600, actual_mw: 600}]
expect:
  - {table: reserve_prices, where: {product: spin}, values: {price: 1450}, rows: 13}
  - {table: reserve_prices, where: {product: secondary}, values: {price: 300}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 320}}
---
name: A fast-start unit's commitment is relaxed for prices
cite: outline
tariff: outlines/pjm
why: >-
  GT makes its 20 MW minimum and is needed for 10. Partly on line it costs (1,500 + 30 x 60) / 50
  = $66 a MWh. SPARE holds all the reserve.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10}
    - {resource: SPARE, bus: B, uol_mw: 2000, response_rate: 200}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 10, min_gen_bid: 1500, start_minutes: 30, min_run_hours: 1}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 60}, {resource: SPARE, to_mw: 2000, price: 500}]
  load: [{zone: A, bid_mw: 110, actual_mw: 110}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 66}, rows: 13}
  - {table: dispatch, where: {resource: GT}, values: {mw: 20}}
