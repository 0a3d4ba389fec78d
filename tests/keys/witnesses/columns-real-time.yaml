use: [day_ahead, two_buses, dispatch]
given:
  case.+resources: [{resource: BREEZE, bus: b, kind: wind, uol_mw: 10}]
  case.bids: [{resource: BREEZE, forecast_mw: 8}]
  case.instructions: [{resource: CHEAP, action: at_most, start: 2018-05-01T00:00, mw: 70}]
  case.metered: [{resource: DEAR, time: 2018-05-01T00:30, mw: 30}]
under: case
changes:
  load.B.actual_mw: 141
  load.B.rt_forecast_mw: {to: 131, given: {/real_time.dispatch.passes.main.load: forecast}}
  bids.BREEZE.forecast_mw: 7
  bids.BREEZE.actual_mw: 7
  instructions.0.resource: DEAR
  instructions.0.action: at_least
  instructions.0.start: 2018-05-01T00:30
  instructions.0.end: 2018-05-01T00:30
  instructions.0.mw: 60
  metered.0.resource: CHEAP
  metered.0.time: 2018-05-01T01:00
  metered.0.mw: 31
  missed_runs.0.time:
    to: 2018-05-01T01:30
    given: {hours: 2, missed_runs: [{time: 2018-05-01T00:30}], /real_time.dispatch.advisory_points: 1}
---
use: [day_ahead, two_buses, dispatch, corrective]
given:
  real_time.corrective.modes.pickup.treat.t:
    {when: in_area and resource == "CHEAP", as: held, at: 50 + (1 if large else 0) + (2 if hold_output else 0) + (4 if to_limit else 0)}
under: case.corrective_actions.0
changes:
  time: 2018-05-01T00:40
  end: 2018-05-01T00:50
  mode: back
  area: town
  large: true
  hold_output: true
  to_limit: true
---
use: [day_ahead, two_buses, zones, reserves, dispatch, scarcity]
under: case
changes:
  activations.0.zones: A B
  activations.0.start: 2018-05-01T00:30
  activations.0.end: 2018-05-01T00:30
  activations.0.expected_mw: 20
  activations.0.available_capacity_mw: 20
  activations.0.mandatory: true
  demand_response.A.zone: {to: B, and: {demand_response.0.zone: C}, given: {+demand_response: [{zone: A, edrp_mw: 5}]}}
  demand_response.B.edrp_mw: 40
  demand_response.B.scr_voluntary_mw: 5
  demand_response.B.scr_mandatory_mw: {to: 5, given: {activations.0.mandatory: true}}
---
use: [day_ahead, two_buses, zones, reserves, dispatch, settlement]
given:
  settlement.charges.saved: {for: resources, party: provider, market: da, when: demand_side, quantity: 1, price: 1}
  settlement.charges.served: {for: resources, party: load_serving_entity, market: da, when: demand_side, quantity: 1, price: 1}
  settlement.charges.own: {for: reserves, party: self_supplier, market: da, when: self_supplied, quantity: mw, price: 1}
  settlement.charges.fuel:
    {for: resources, market: rt, when: fuel_price > gas_price and not fuel_in_reference, quantity: fuel_mmbtu_per_hour, price: fuel_price - gas_price}
  settlement.charges.unbid: {for: resources, market: rt, quantity: 1, price: unbid_cost}
  settlement.charges.claim: {for: claims, market: rt, quantity: 1, price: amount}
  settlement.charges.other: {for: claims, market: rt, quantity: 1, price: amount}
  settlement.costs.storm: {for: constraints, market: rt, when: storm_watch, quantity: 1, price: shadow_price}
  settlement.allocations.rest.shares: {owners: share}
  case.+resources:
    - {resource: SAVER, bus: b, kind: demand_side, uol_mw: 5}
    - {resource: MISER, bus: b, kind: demand_side, uol_mw: 5}
  case.+offers: [{resource: SAVER, to_mw: 5, price: 5}, {resource: MISER, to_mw: 5, price: 6}]
  case.demand_reductions: [{resource: SAVER, provider: BROKER, load_serving_entity: UTILITY}]
  case.self_supply: [{resource: DEAR, zone: B}]
  case.alternate_fuel:
    - {resource: DEAR, time: 2018-05-01T00:00, mmbtu_per_hour: 10, fuel_price: 9, gas_price: 3}
  case.unbid_costs: [{resource: DEAR, time: 2018-05-01T00:00, amount: 50}]
  case.uplift_claims: [{charge: claim, resource: DEAR, amount: 50}]
  case.transmission_owners: [{owner: WIRES}, {owner: POLES}]
  case.storm_watch: [{constraint: ab, start: 2018-05-01T00:00}]
  case.+lines: [{line: twin, from_bus: a, to_bus: b, reactance: 1}]
under: case
changes:
  demand_reductions.0.resource: MISER
  demand_reductions.0.provider: AGENCY
  demand_reductions.0.load_serving_entity: RETAILER
  self_supply.0.resource: CHEAP
  self_supply.0.zone: A
  alternate_fuel.0.resource: CHEAP
  alternate_fuel.0.time: 2018-05-01T00:30
  alternate_fuel.0.end: 2018-05-01T00:30
  alternate_fuel.0.mmbtu_per_hour: 11
  alternate_fuel.0.fuel_price: 10
  alternate_fuel.0.gas_price: 4
  alternate_fuel.0.in_reference: true
  unbid_costs.0.resource: CHEAP
  unbid_costs.0.time: 2018-05-01T00:30
  unbid_costs.0.amount: 60
  uplift_claims.0.charge: other
  uplift_claims.0.resource: CHEAP
  uplift_claims.0.time: 2018-05-01T00:30
  uplift_claims.0.amount: 60
  transmission_owners.0.owner: CABLES
  transmission_owners.0.share: 2
  storm_watch.0.constraint: twin
  storm_watch.0.contingency: {to: lost, given: {contingencies: [{contingency: lost, line: twin}], lines.ab.emergency_limit_mw: 200}}
  storm_watch.0.start: 2018-05-01T00:30
  storm_watch.0.end: 2018-05-01T00:30
---
use: [day_ahead, two_buses, imports, settlement]
given:
  settlement.charges.claim: {for: claims, market: da, quantity: 1, price: amount}
  case.uplift_claims: [{charge: claim, transaction: IN, amount: 50}]
changes:
  case.uplift_claims.0.transaction: COSTLY
