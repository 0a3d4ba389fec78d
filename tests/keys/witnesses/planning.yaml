# The 5th needs one of two slow units, until a lower forecast calls its start off.
use: [day_ahead, two_buses, zones, reserves]
given:
  supplemental_evaluation:
    last_day: 7
    long_start: start_minutes > 1440
    capacity_mw: uol_mw
    cost: startup_bid
    margin: {requirement: total, mw: reserve_mw + 0.1 * short_start_mw}
    aborted_start: {guarantee: startup_bid}
  case.+resources:
    - {resource: SLOW, bus: b, uol_mw: 100, start_minutes: 4320, startup_bid: 1000}
    - {resource: OLD, bus: b, uol_mw: 100, start_minutes: 4320, startup_bid: 2000}
  case.outlook:
    - {day: 2018-05-05, peak_mw: 420}
    - {day: 2018-05-05, day_one: 2018-05-03, peak_mw: 300}
verb: sre
under: supplemental_evaluation
changes:
  last_day: 3
  long_start: resource == "OLD"
  capacity_mw: 2 * uol_mw
  cost: 5000 - startup_bid
  margin.requirement:
    to: other
    given:
      /reserves.requirements.other: {region: east, products: [spin]}
      /case.+reserve_targets: [{requirement: other, mw: 10}]
  margin.short_start: resource == "DEAR"
  margin.mw: 0
  aborted_start.guarantee: startup_bid / 2
  /case.outlook.0.day: 2018-05-06
  /case.outlook.1.day_one: 2018-05-04
  /case.outlook.0.peak_mw: 300
  /case.outlook.0.reserve_mw: 10
  /case.outlook.0.net_import_mw: 100
---
use: [day_ahead, two_buses, zones, settlement]
given:
  settlement.charges.aborted: {for: claims, market: da, quantity: 1, price: amount}
  supplemental_evaluation:
    {last_day: 7, long_start: true, capacity_mw: 1, cost: 1, margin: {mw: 0}, aborted_start: {guarantee: 1}}
  case.long_starts:
    - {day_one: 2018-05-01, resource: DEAR, action: abort, first_day: 2018-05-03, guarantee: 500}
changes:
  supplemental_evaluation.aborted_start.charge: aborted
  case.long_starts.0.guarantee:
    to: 600
    given: &paid {supplemental_evaluation.aborted_start.charge: aborted}
  case.long_starts.0.resource: {to: CHEAP, given: *paid}
  case.long_starts.0.day_one: {to: 2018-04-30, given: *paid}
---
# QUICK runs only because it was ordered to.
use: [day_ahead, two_buses, units, committed]
given:
  case.long_starts: [{day_one: 2018-04-28, resource: QUICK, action: start, first_day: 2018-05-01}]
under: case.long_starts.0
changes:
  action: abort
  first_day: 2018-05-02
  min_gen_bid: 100
---
# The offers are screened by the case's own tariff, which asks for rates and reserve bids.
use: [day_ahead, two_buses, zones]
given:
  case.resources:
    - {resource: CHEAP, bus: a, uol_mw: 200, response_rate: 20, reserve_bid: 0}
    - {resource: DEAR, bus: b, uol_mw: 200, response_rate: 20, reserve_bid: 0}
    - {resource: WIND, bus: b, uol_mw: 10, response_rate: 20, kind: wind}
  case.proxies: [{proxy: O.H._GEN_BRUCE, bus: b}]
  case.transactions: [{transaction: IN, proxy: O.H._GEN_BRUCE, direction: import, mw: 20, price: 15}]
  net_benefits_test:
    post_by_day: 15
    supply: {resources: true}
    fuel: {price: price * study_gas_price / reference_gas_price}
    smoothing: {from_price: 5, to_price: 350, degree: 2}
    threshold: {elasticity: 1}
  case.offers:
    - {resource: CHEAP, to_mw: 50, price: 20}
    - {resource: CHEAP, to_mw: 100, price: 22}
    - {resource: CHEAP, to_mw: 150, price: 26}
    - {resource: CHEAP, to_mw: 200, price: 33}
    - {resource: DEAR, to_mw: 50, price: 43}
    - {resource: DEAR, to_mw: 100, price: 57}
    - {resource: DEAR, to_mw: 150, price: 78}
    - {resource: DEAR, to_mw: 200, price: 110}
    - {resource: WIND, to_mw: 10, price: 0}
verb: net_benefits
under: net_benefits_test
changes:
  post_by_day: 10
  supply.resources: resource != "WIND"
  supply.imports: false
  fuel.price: price
  smoothing.from_price: 27
  smoothing.to_price: 110
  smoothing.degree: 3
  smoothing.exponential: true
  threshold.elasticity: 0.9
---
# A check written as a formula, which finds the price at b too high.
use: [day_ahead, two_buses]
given:
  audit.formulas.low: {table: lbmp, value: lbmp, at_most: 50}
verb: audit
under: audit.formulas.low
changes:
  table: {to: schedules, given: {value: 60}}
  when: location == "a"
  value: energy
  equals: 10
  at_least: 20
  at_most: 70
  tolerance: 15
