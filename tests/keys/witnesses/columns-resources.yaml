# MID is committed for both hours.
use: [day_ahead, two_buses, units, committed]
given:
  case.hours: 2
under: case
changes:
  resources.DEAR.resource: {to: renamed, refused: DEAR}
  resources.MID.bus: a
  resources.DEAR.kind: wind
  resources.MID.bid_mode: self_fixed
  resources.MID.min_mw: 45
  resources.MID.uol_mw: 30
  resources.MID.startup_limit_mw: 25
  resources.MID.fixed_block: true
  resources.MID.startup_bid: 5000
  resources.MID.min_gen_bid: 5000
  resources.QUICK.must_run: true
  resources.MID.initial_hours: 5
  resources.MID.min_down_hours: 6
  resources.CHEAP.injection_limit_mw: 50
  resources.MID.start_minutes: {to: 60, given: {/day_ahead.notice.minutes: 0}}
  resources.MID.min_run_hours:
    to: 2
    given: &falling {+load: [{zone: B, time: 2018-05-01T01:00, bid_mw: 70}]}
  resources.MID.shutdown_limit_mw: {to: 25, given: *falling}
  offers.MID.resource: {to: DEAR, and: {offers.DEAR.resource: MID}, given: {offers.MID.to_mw: 200}}
  offers.MID.price: 31
  offers.CHEAP.to_mw: {to: 60, given: {offers.CHEAP.to_mw: 50, +offers: [{resource: CHEAP, to_mw: 200, price: 12}]}}
  startup_bids.0.resource: {to: QUICK, given: &cold {startup_bids: [{resource: MID, off_hours: 4, startup_bid: 200}]}}
  startup_bids.0.off_hours: {to: 8, given: *cold}
  startup_bids.0.startup_bid: {to: 300, given: *cold}
  load.B.zone: A
  load.1.time: {to: 2018-05-01T00:00, given: *falling}
  load.B.bid_mw: 121
  load.B.forecast_mw: {to: 126, given: {/day_ahead.passes.main.load: forecast}}
---
# CHEAP rises from 20 MW, as fast as its three rates allow.
use: [day_ahead, two_buses]
given:
  case.resources.CHEAP.initial_mw: 20
  case.resources.CHEAP.response_rate: 0.5
  case.resources.CHEAP.response_rate_2: 0.4
  case.resources.CHEAP.rate_2_from_mw: 25
  case.resources.CHEAP.response_rate_3: 0.3
  case.resources.CHEAP.rate_3_from_mw: 30
under: case.resources.CHEAP
changes:
  initial_mw: 10
  response_rate: 0.6
  response_rate_2: 0.1
  rate_2_from_mw: 10
  response_rate_3: 0.2
  rate_3_from_mw: 100
  down_rate: {to: 5, given: {initial_mw: 90, /case.offers.CHEAP.price: 70}}
---
# CELL charges for the dearer second hour.
use: [day_ahead, two_buses]
given:
  case.hours: 2
  case.load: [{zone: B, bid_mw: 50}, {zone: B, time: 2018-05-01T01:00, bid_mw: 120}]
  case.+resources:
    - {resource: CELL, bus: b, kind: storage, min_mw: -20, uol_mw: 20, max_mwh: 10, initial_mwh: 5, final_mwh: 2}
  case.+offers: [{resource: CELL, to_mw: 20, price: 0}]
under: case.resources.CELL
changes:
  min_mwh: {to: 2, given: {/case.load.0.bid_mw: 120, /case.load.1.bid_mw: 50}}
  max_mwh: 12
  initial_mwh: 6
  final_mwh: 3
  charge_efficiency: 0.9
  discharge_efficiency: 0.9
---
# What `bids` may override, first in resources and then there.
use: [day_ahead, two_buses, zones, units, committed, reserves]
given:
  reserves.products.spin.bid.day_ahead: default(reserve_bid, 0)
  reserves.products.slow.bid.day_ahead: default(regulation_bid, 0)
  reserves.products.slow.suppliers.all: {state: online, when: true, max_mw: 'default(regulation_mw, 1)'}
  reserves.requirements.total.products: [spin, slow]
  case.reserve_targets.total.mw: 100
  case.bids: [{resource: DEAR, uol_mw: 200}]
under: {case.resources.DEAR: [], case.bids.DEAR: []}
changes:
  reserve_bid: 900
  regulation_bid: 900
  regulation_mw: 2
  schedule_mw: {to: 50, given: {bid_mode: self_flexible}}
  host_load_mw: {to: 10, given: {/case.resources.DEAR.kind: behind_meter}}
  emergency_uol_mw:
    to: 210
    given: {/day_ahead.emergency_limits.when: true, /case.load.B.bid_mw: 345, emergency_uol_mw: 205}
---
use: [day_ahead, two_buses, units, committed]
given:
  case.bids: [{resource: MID, uol_mw: 45}]
under: case.bids.0
changes:
  resource: CHEAP
  bid_mode: self_fixed
  min_mw: 45
  uol_mw: 30
  startup_bid: 5000
  min_gen_bid: 5000
  must_run: {to: true, given: {min_gen_bid: 5000}}
---
use: [day_ahead, two_buses, units, committed]
given:
  day_ahead.passes.main.mitigate.when: true
  mitigation.conduct: {energy: bid > reference, min_gen: bid > reference, startup: bid > reference}
under: case
changes:
  offers.MID.reference_price: 20
  resources.MID.reference_min_gen_bid: 100
  resources.MID.reference_startup_bid: 10
---
use: [day_ahead, two_buses, zones, reserves]
under: case
changes:
  reserve_targets.total.mw: 60
  reserve_targets.total.requirement:
    to: other
    given: {/reserves.requirements.other: {region: east, products: [spin], curve: {all: {price: 7}}}}
---
# The columns that only a tariff's formulas read are tried under New York's.
use: [two_buses, rated, new_york]
given:
  case.+resources:
    - {resource: SAVER, bus: b, kind: demand_side, uol_mw: 10, response_rate: 5, reserve_bid: 0, min_run_hours: 1}
  case.+offers: [{resource: SAVER, to_mw: 10, price: 50}]
  case.net_benefit_floor: 20
  case.reserve_targets: [{requirement: nyca_spin, mw: 500}]
under: case
changes:
  net_benefit_floor: 55
  resources.DEAR.emergency_rate: 10
  resources.SAVER.ancillary: true
  resources.SAVER.local_generator: {to: true, given: {resources.SAVER.ancillary: true}}
  resources.DEAR.aggregate: {to: true, given: {resources.DEAR.kind: behind_meter}}
---
use: [two_buses, rated, new_york]
given:
  case.+resources:
    - {resource: BREEZE, bus: a, kind: wind, uol_mw: 10, response_rate: 5, in_service_year: 2000, nameplate_mw: 10}
    - {resource: FIXED, bus: b, bid_mode: iso_fixed, uol_mw: 10, start_minutes: 10, response_rate: 5, reserve_bid: 0}
    - {resource: SAVER, bus: b, kind: demand_side, uol_mw: 5, response_rate: 5, reserve_bid: 0, ancillary: true}
  case.+offers:
    - {resource: BREEZE, to_mw: 10, price: 20}
    - {resource: FIXED, to_mw: 10, price: 40}
    - {resource: SAVER, to_mw: 5, price: 500}
  case.load: [{zone: B, bid_mw: 60, actual_mw: 140}]
  case.reserve_targets: [{requirement: nyca_spin, mw: 500}]
  case.activations: [{zones: B, start: 2018-05-01T00:00, end: 2018-05-01T01:00, expected_mw: 10}]
  case.net_benefit_floor: 20
  real_time.dispatch.interval_minutes: 15
under: case.resources
changes:
  BREEZE.in_service_year: 2010
  BREEZE.nameplate_mw: 20
  FIXED.iso_fixed_approved: {to: true, given: {/case.reserve_targets: []}}
  SAVER.emergency_program: true
---
use: [two_buses, rated, new_york]
given:
  case.+resources:
    - {resource: GT, bus: b, min_mw: 5, uol_mw: 10, min_gen_bid: 100, start_minutes: 10, response_rate: 5, reserve_bid: 0, initial_hours: -5}
  case.+offers: [{resource: GT, to_mw: 10, price: 20}]
  case.hours: 2
  case.load:
    - {zone: B, bid_mw: 60, actual_mw: 140}
    - {zone: B, time: 2018-05-01T00:45, actual_mw: 60}
  real_time.dispatch.interval_minutes: 15
changes:
  case.resources.GT.minimum_run_qualified: true
---
use: [two_buses, rated, new_york]
given:
  case.bids: [{resource: CHEAP, uol_mw: 200, submitted: 2018-04-30T04:50}]
  case.proxies: [{proxy: O.H._GEN_BRUCE, bus: b}]
  case.transactions: [{transaction: IN, proxy: O.H._GEN_BRUCE, direction: import, mw: 5, price: 15}]
  case.virtual_bids: [{bid: V, zone: B, kind: virtual_supply, mw: 5, price: 1}]
  case.bilaterals: [{bilateral: DEAL, resource: DEAR, sink_zone: B, mw: 5}]
under: case
changes:
  bids.CHEAP.fuel_update: true
  bids.CHEAP.submitted: &late 2018-04-30T06:00
  transactions.IN.submitted: *late
  virtual_bids.V.submitted: *late
  bilaterals.DEAL.submitted: *late
