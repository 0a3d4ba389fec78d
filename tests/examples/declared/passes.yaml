name: A relaxed pass prices commitment costs, and keeps whole schedules
cite: revision
why: >-
  BIG is needed for 10 MW and makes its 50 MW minimum, so STEAM sets $20. Partly on line, BIG costs
  (2,500 + 50 x 30) / 100 = $40 a megawatt, in both markets.
tariff:
  extends: generic/single-pass
  day_ahead: {passes: {single: {relax: true}}}
  real_time:
    cite: revision
    basis: assumed
    dispatch:
      interval_minutes: 5
      advisory_points: 0
      passes:
        only: {order: 1, load: actual, imbalance: report, relax: online, sets: [base_points, prices, pricing_base_points]}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100}
    - {resource: BIG, bus: B, min_mw: 50, uol_mw: 100, min_gen_bid: 2500}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: BIG, to_mw: 100, price: 30}]
  load: [{zone: A, bid_mw: 110, actual_mw: 115}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 40}, rows: 13}
  - {table: dispatch, where: {resource: BIG}, values: {mw: 50, pricing_treatment: relaxed}}
  - {table: dispatch, where: {resource: STEAM, market: rt}, values: {mw: 65}}
---
name: A pass can ignore the network
cite: revision
why: >-
  The line holds HYDRO to 100 MW. Without it and its losses, HYDRO serves all 200 MW at $25.
tariff:
  extends: generic/single-pass
  day_ahead:
    passes:
      single: {sets: [schedules, reserve_schedules, transactions, commitments]}
      uniform: {order: 2, load: bid, online: single.online, transmission: false, sets: [prices]}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  reference_bus: W
  buses: [{bus: W, zone: A}, {bus: E, zone: B}]
  lines: [{line: L, from_bus: W, to_bus: E, reactance: 0.1, resistance: 0.01, limit_mw: 100}]
  resources: [{resource: HYDRO, bus: W, uol_mw: 300}, {resource: STEAM, bus: E, uol_mw: 300}]
  offers: [{resource: HYDRO, to_mw: 180, price: 10}, {resource: HYDRO, to_mw: 300, price: 25}, {resource: STEAM, to_mw: 300, price: 60}]
  load: [{zone: B, bid_mw: 200}]
expect:
  - {table: lbmp, values: {lbmp: 25, losses: 0, congestion: 0}}
  - {table: dispatch, where: {resource: STEAM}, values: {mw: 100, pricing_mw: 0}}
---
name: A cap and a floor hold each bus's price
cite: revision
why: The full line leaves the west at -$80 and the east at $900. They are held to -$50 and $500.
tariff:
  extends: generic/single-pass
  day_ahead: {passes: {single: {price_cap: 500, price_floor: -50}}}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  reference_bus: W
  buses: [{bus: W, zone: A}, {bus: E, zone: B}]
  lines: [{line: L, from_bus: W, to_bus: E, reactance: 0.1, limit_mw: 100}]
  resources: [{resource: WIND, bus: W, uol_mw: 300}, {resource: OIL, bus: E, uol_mw: 300}]
  offers: [{resource: WIND, to_mw: 300, price: -80}, {resource: OIL, to_mw: 300, price: 900}]
  load: [{zone: B, bid_mw: 200}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: -50, energy: -50, congestion: 0, uncapped_lbmp: -80}}
  - {table: lbmp, where: {location: B}, values: {lbmp: 500, congestion: 550, uncapped_lbmp: 900}}
  - tariff: {extends: generic/single-pass, day_ahead: {passes: {single: {price_cap: 5, price_floor: 5}}}}
    error: is not below its price_cap
  - tariff: {extends: nyiso/2016-base, day_ahead: {passes: {pass_4: {price_cap: 5}}}}
    error: nothing uses those of pass_4
---
name: A quarter-hour day-ahead market keeps run times and ramps in hours and minutes
cite: revision
why: >-
  PEAK is needed from 00:15 to 00:30 alone, and its half hour of minimum run keeps it at 10 MW in one
  more quarter: the next, where its $80 minimum displaces $30 rather than $20. Real time follows it.
  Under an hourly market the first hour's load is averaged, and the run says so.
tariff:
  extends: nyiso/2016-base
  day_ahead: {interval_minutes: 15}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 20, reserve_bid: 0, bid_mode: self_flexible}
    - {resource: PEAK, bus: B, min_mw: 10, uol_mw: 100, min_gen_bid: 800, response_rate: 20, reserve_bid: 0, min_run_hours: 0.5, initial_hours: -5, start_minutes: 60}
  offers: [{resource: STEAM, to_mw: 60, price: 20}, {resource: STEAM, to_mw: 100, price: 30}, {resource: PEAK, to_mw: 100, price: 80}]
  load:
    - {zone: A, bid_mw: 50, actual_mw: 50}
    - {zone: A, time: 2017-07-19T00:15, bid_mw: 140, actual_mw: 140}
    - {zone: A, time: 2017-07-19T00:30, bid_mw: 80, actual_mw: 80}
expect:
  - {table: lbmp, where: {market: da, location: A}, rows: 4}
  - {table: lbmp, where: {market: da, location: A, interval_start: 2017-07-19T00:15}, values: {lbmp: 80}}
  - {table: dispatch, where: {market: da, resource: PEAK, online: true}, total: {mw: 50, energy_cost: 1000}, rows: 2}
  - {table: dispatch, where: {market: rt, resource: PEAK, interval_start: 2017-07-19T00:40}, values: {mw: 10}}
  - {table: dispatch, where: {market: rt, resource: PEAK, online: true}, rows: 6}
  - {table: settlement, where: {party: PEAK, rule: supplier_day_ahead}, total: {amount: 875}}
  - {tariff: nyiso/2016-base, warning: [The bid load changes at 2017-07-19T00:15, Each interval takes its mean]}
  - {tariff: {extends: nyiso/2016-base, day_ahead: {interval_minutes: 25}}, error: do not divide the hour}
---
name: Real time can do without a commitment run, and a dispatch can start units itself
cite: revision
why: >-
  Load is 10 MW above STEAM and no forecast shows it. With no commitment run the 20-minute GT stays
  off, as it was day-ahead, and load is shed. A dispatch that commits starts it at its minimum.
tariff:
  extends: nyiso/2016-base
  real_time: {commitment: repealed}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: J}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 10, reserve_bid: 0, start_minutes: 20, startup_bid: 500, min_gen_bid: 1200, initial_hours: -5}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 60}]
  load: [{zone: J, bid_mw: 90, actual_mw: 110, rt_forecast_mw: 90}]
expect:
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: 10}, rows: 12}
  - tariff:
      extends: nyiso/2016-base
      real_time: {dispatch: {passes: {first: {commits: start_minutes <= 30}}}}
    table: dispatch
    where: {market: rt, resource: GT}
    values: {mw: 20, committed_by: dispatch}
---
name: A revision may let a short day-ahead market clear
cite: "17.1"
why: 130 MW are bid and 100 can run. The zones lose the 30 MW as 90 to 40, at $1,000.
tariff:
  extends: nyiso/2016-base
  day_ahead: {passes: {pass_1a: {imbalance: report}, pass_5: {imbalance: report}}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W
  buses: [{bus: W, zone: A}, {bus: E, zone: F}]
  lines: [{line: L, from_bus: W, to_bus: E, reactance: 0.1}]
  resources: [{resource: G, bus: W, uol_mw: 100, min_mw: 10, min_gen_bid: 300, response_rate: 10, reserve_bid: 0}]
  offers: [{resource: G, to_mw: 100, price: 20}]
  load: [{zone: A, bid_mw: 90}, {zone: F, bid_mw: 40}]
expect:
  - {table: lbmp, values: {lbmp: 1000}}
  - {table: loads, where: {zone: A}, values: {unserved_mw: 20.7692}}
  - {table: loads, where: {zone: F}, values: {unserved_mw: 9.2308}}
  - {tariff: nyiso/2016-base, error: 30.0 MW of the 130.0 MW load cannot be served}
