use: [day_ahead, two_buses, zones, reserves]
under: reserves
changes:
  products.spin.symmetric: {to: true, given: {/case.load.B.bid_mw: 90}}
  products.spin.direction: {to: down, given: {/case.load.B.bid_mw: 90}}
  requirements.total.also_counts: 10
  requirements.total.target_mw: target_mw + 10
  products.spin.shares_ramp:
    to: true
    given: {/case.resources.DEAR.response_rate: 0.5, /case.resources.DEAR.initial_mw: 20}
  products.spin.bid.day_ahead: 30
  products.spin.movement_bid: 0.5
  products.spin.suppliers.all.state: {to: offline, given: {/day_ahead.passes.main.commits: true}}
  products.spin.suppliers.all.when: true
  products.spin.suppliers.all.max_mw: 20
  storage.sustain_hours:
    to: 4
    given:
      storage.sustain_hours: 1
      /case.+resources: [{resource: CELL, bus: b, kind: storage, min_mw: -10, uol_mw: 10, max_mwh: 10}]
      /case.+offers: [{resource: CELL, to_mw: 10, price: 0}]
  regions.system.zones: [A]
  requirements.total.region: east
  requirements.total.products: [spin, slow]
  requirements.total.curve.low.to_mw: 10
  requirements.total.curve.low.price: 30
  requirements.total.ceiling:
    to: true
    given: {products.spin.bid.day_ahead: -1, /case.reserve_targets.total.mw: 10}
---
# The sums only restate the regions and products, so one that disagrees is refused.
use: [day_ahead, two_buses, zones, reserves]
given:
  reserves.requirements.total.region: east
  reserves.requirements.total.symbol: SP1
  reserves.locations:
    west: {zones: [A], prices: {spin: 0, slow: 0}}
    isle: {zones: [C], prices: {spin: 0, slow: 0}, settles_as: {location: east}}
    east: {zones: [B], prices: {spin: SP1, slow: 0}}
under: reserves
changes:
  requirements.total.symbol: {to: SP2, refused: SP1}
  locations.west.prices.spin: {to: SP1, refused: SP1}
  locations.west.zones: {to: [C], and: {locations.isle.zones: [A]}}
  locations.west.settles_as.location: east
---
# The activation in B lies inside the requirement's region.
use: [day_ahead, two_buses, zones, reserves, dispatch, scarcity]
given:
  real_time.dispatch.interval_minutes: 60
  reserves.requirements.total.scarcity:
    own_region: {low: {to_mw: 90, price: 100}, high: {price: 600}}
    inner_region: {low: {to_mw: 90, price: 110}, high: {price: 610}}
under: reserves
changes:
  products.spin.bid.real_time: 900
  requirements.total.scarcity.inner_region.low.to_mw: 10
  requirements.total.scarcity.inner_region.low.price: 120
  requirements.total.scarcity.own_region.low.to_mw:
    to: 10
    given: &everywhere {/case.activations.0.zones: A B}
  requirements.total.scarcity.own_region.low.price: {to: 120, given: *everywhere}
  scarcity.products: [spin, slow]
  scarcity.expected_mw: edrp_mw
  scarcity.requirement_mw: expected_mw
  scarcity.available_capacity.mw: 5
  scarcity.curve.low.to_mw: 10
  scarcity.curve.low.price: 450
