use: [day_ahead, two_buses, units, committed, dispatch]
under: real_time
changes:
  bid_modes.follows_day_ahead:
    to: resource == "MID"
    given: {treat.fixed: {when: fixed, as: held, at: schedule_mw}}
  restart.minutes:
    to: 60
    given:
      /case.resources.MID.initial_hours: 5
      /case.outages: [{resource: MID, start: 2018-05-01T00:00, end: 2018-05-01T00:30, market: rt}]
  dispatch.interval_minutes: 60
  dispatch.advisory_points:
    to: 1
    given: {/case.resources.CHEAP.response_rate: 1, /case.load.B.rt_forecast_mw: 60}
  dispatch.starts.when:
    to: true
    given: {treat.t: {when: resource == "QUICK", as: started_for_pricing, adder: 0}}
  dispatch.signal.mw: base_point - 1
---
# The load that is foreseen is worth QUICK's start, and later not even MID's running.
use: [day_ahead, two_buses, units, committed, dispatch, commitment]
given:
  real_time.commitment.passes.main.commits: true
  case.load:
    - {zone: B, bid_mw: 120, actual_mw: 140, rt_forecast_mw: 140}
    - {zone: B, time: 2018-05-01T00:30, actual_mw: 70, rt_forecast_mw: 70}
options: {advisory: true}
under: real_time.commitment
changes:
  interval_minutes: 60
  horizon_minutes: 30
  run_minutes:
    to: 30
    given: {/case.outages: [{resource: CHEAP, start: 2018-05-01T00:30, market: rt}], /case.hours: 2}
  lead.start_minutes:
    to: 60
    given:
      horizon_minutes: 90
      /case.hours: 2
      /case.outages: [{resource: CHEAP, start: 2018-05-01T00:30, market: rt}]
  lead.stop_minutes:
    to: 60
    given:
      horizon_minutes: 90
      /case.load: [{zone: B, bid_mw: 140, actual_mw: 70}]
  min_run.hours: 1
  mitigate_next_run.when:
    to: true
    given:
      passes.main.mitigate.when: mitigated
      /mitigation.conduct.energy: bid > reference
      /case.offers.CHEAP.reference_price: 5
---
use: [day_ahead, two_buses, units, committed, dispatch, corrective]
under: real_time.corrective
changes:
  areas.town.zones:
    to: [A]
    given: {modes.pickup.commits: in_area, /case.corrective_actions.0.area: town}
  return_by: pickup
  modes.pickup.points: [15]
  modes.pickup.commits: true
  modes.pickup.decommits:
    to: true
    given: {modes.pickup.commits: true, /case.load.B.actual_mw: 70}
  modes.pickup.keeps:
    to: true
    given:
      /case.hours: 2
      /case.+load: [{zone: B, time: 2018-05-01T01:00, bid_mw: 70}]
      /case.corrective_actions.0.time: 2018-05-01T01:00
  modes.pickup.starts.when:
    to: true
    given: {/real_time.treat.t: {when: resource == "QUICK", as: started_for_pricing, adder: 0}}
  modes.pickup.rates.emergency:
    to: true
    given:
      /case.resources.CHEAP.response_rate: 0.1
      /case.resources.CHEAP.emergency_rate: 2
      /case.resources.CHEAP.initial_mw: 50
  modes.pickup.emergency_limits: {to: true, given: {/case.resources.MID.emergency_uol_mw: 55}}
  modes.pickup.treat.t.passes:
    to: [other]
    given:
      modes.pickup.treat.t: {when: resource == "CHEAP", as: held, at: 50}
      /real_time.dispatch.passes.other: {order: 1, load: actual}
  modes.pickup.signal.mw: base_point - 1
---
use: [day_ahead, two_buses, zones, reserves, dispatch, corrective]
changes:
  real_time.corrective.modes.pickup.suspends: [spin]
