name: A relaxed pass prices a unit's minimum generation
cite: revision
tariff:
  extends: generic/single-pass
  day_ahead: {passes: {single: {relax: true}}}
why: >-
  BIG is needed for 10 MW. Partly on line it costs (2,500 + 50 x 30) / 100 = $40.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100}
    - {resource: BIG, bus: B, min_mw: 50, uol_mw: 100, min_gen_bid: 2500}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: BIG, to_mw: 100, price: 30}]
  load: [{zone: A, bid_mw: 110}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 40}}
---
name: A start is priced once, in the hour that needs most of the unit
cite: revision
tariff:
  extends: generic/single-pass
  day_ahead: {passes: {single: {relax: true}}}
why: >-
  GT is needed for 10 and 30 MW, so 0.6 of it starts once. A MW more costs $60 in the first hour,
  and 60 + 500 / 50 in the second.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100}
    - {resource: GT, bus: B, uol_mw: 50, startup_bid: 500, initial_mw: 0, initial_hours: -5}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 60}]
  load: [{zone: A, time: 2026-07-19T00:00, bid_mw: 110}, {zone: A, time: 2026-07-19T01:00, bid_mw: 130}]
expect:
  - {table: lbmp, where: {location: A, interval_start: 2026-07-19T00:00}, values: {lbmp: 60}}
  - {table: lbmp, where: {location: A, interval_start: 2026-07-19T01:00}, values: {lbmp: 70}}
---
name: The uniform price is that of an unconstrained dispatch
cite: revision
tariff:
  extends: nyiso/2021-shortage-pricing
  day_ahead:
    passes:
      uniform: {order: 7, like: pass_5, transmission: false}
  settlement:
    charges:
      supplier_day_ahead: {price: uniform.lbmp}
      load_day_ahead: {price: uniform.lbmp}
      day_ahead_guarantee: {terms: {energy_revenue: mw * uniform.lbmp * hours}}
    costs: {congestion_rent: repealed}
    allocations: {congestion_rent: repealed}
why: >-
  With no network HYDRO would serve all 200 MW, at its $25 step. The line holds it to 150: 150 x
  25 = $3,750. STEAM is made whole for 50 x (60 - 25). The posted LBMPs would have left 100 x (60
  - 20) of rent, which one price gives up.
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  reference_bus: W
  buses: [{bus: W, zone: A}, {bus: E, zone: A, load_weight: 3}]
  lines: [{line: L, from_bus: W, to_bus: E, reactance: 0.1, limit_mw: 100}]
  resources:
    - {resource: HYDRO, bus: W, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: E, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: HYDRO, to_mw: 100, price: 10}
    - {resource: HYDRO, to_mw: 180, price: 20}
    - {resource: HYDRO, to_mw: 300, price: 25}
    - {resource: STEAM, to_mw: 300, price: 60}
  load: [{zone: A, bid_mw: 200}]
expect:
  - {table: settlement, where: {party: HYDRO, charge: energy}, total: {amount: 3750}}
  - {table: settlement, where: {party: STEAM, charge: guarantee}, total: {amount: 1750}}
  - {table: books, where: {term: other_prices}, values: {amount: -4000}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
