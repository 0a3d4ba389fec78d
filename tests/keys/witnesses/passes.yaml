# The keys that every kind of pass has.
use: [day_ahead, two_buses, imports]
given:
  mitigation.conduct.energy: bid > reference
  case.offers.DEAR.reference_price: 20
  interchange.proxies.NORTH.dynamically_scheduled: true
options: {advisory: true}
under:
  day_ahead.passes: []
  real_time.commitment.passes: [dispatch, commitment]
  real_time.dispatch.passes: [dispatch]
changes:
  early.order:
    to: 3
    given: &reading {early: {order: 1, load: forecast}, main.treat.t: {when: true, as: at_least, at: early.mw}}
    refused: early
  early.reserved: {to: true, given: *reading, refused: reserved}
  main.like: {to: early, given: {early: {order: 1, load: forecast, transmission: false}}}
  main.mitigate.when: true
  main.mitigate.otherwise:
    to: early
    given: {early: {order: 1, load: forecast, transmission: false}, main.mitigate.when: false}
  main.transmission: false
  main.price_cap: 20
  main.price_floor: 20
  main.imbalance:
    to: stop
    given: {main.imbalance: report, main.treat.t: {when: true, as: held, at: 0}}
    refused: load
  main.costs.offer_weight: 0.5
  main.transactions.min_mw: mw
  main.transactions.max_mw: 0
  main.transactions.price: 900
---
# And those that bear on commitment.
use: [day_ahead, two_buses, units]
options: {advisory: true}
under:
  day_ahead.passes: []
  real_time.commitment.passes: [dispatch, commitment]
  real_time.dispatch.passes: [dispatch]
changes:
  main.commits: {to: false, given: &committing {main.commits: true}}
  main.online: {to: true, given: {main.commits: true, /case.resources.QUICK.min_gen_bid: 900}}
  main.relax: {to: true, given: *committing}
  main.costs.min_gen_bid: {to: 5000, given: *committing}
  main.costs.startup_bid: {to: 5000, given: *committing}
---
use: [day_ahead, two_buses]
under: day_ahead.passes
changes:
  main.load: forecast
  main.sets:
    to: [schedules, reserve_schedules, transactions, commitments]
    and: {other.sets: [prices]}
    given: {other: {order: 1, load: bid, transmission: false}}
  main.schedules_for:
    to: false
    and: {other.schedules_for: true}
    given: {other: {order: 1, load: forecast, sets: [schedules], schedules_for: false}}
---
example: [hard_hours/da-pass2-erases-congestion.yaml, ""]
given: {day_ahead.passes.pass_2.added_imports: repealed}
changes:
  day_ahead.passes.pass_2.accepts: repealed
---
example: [day_ahead/added-imports.yaml, within the cap]
changes:
  day_ahead.passes.pass_2.added_imports.price_cap: 1
---
use: [day_ahead, two_buses, dispatch, commitment]
options: {advisory: true}
under: real_time.commitment.passes
changes:
  main.load: actual
  main.limits.upper_mw: {to: 50, refused: only a dispatch pass}
  main.limits.lower_mw: {to: 50, refused: only a dispatch pass}
  main.sets:
    to: [commitments, transactions, schedules]
    and: {other.sets: [prices]}
    given: {other: {order: 1, load: forecast, transmission: false}}
  main.schedules_for:
    to: false
    and: {other.schedules_for: true}
    given: {other: {order: 1, load: actual, sets: [schedules], schedules_for: false}}
---
use: [day_ahead, two_buses, dispatch]
under: real_time.dispatch.passes
changes:
  main.load: forecast
  main.limits.upper_mw: min(uol_mw, 70)
  main.limits.lower_mw: 65
  main.sets:
    to: [base_points, pricing_base_points]
    and: {other.sets: [prices]}
    given: {other: {order: 1, load: actual, transmission: false}}
  main.schedules_for: {to: true, refused: does not set schedules}
---
# The keys of a treatment, wherever one may stand.
use: [day_ahead, two_buses]
options: {advisory: true}
under:
  day_ahead.treat: []
  day_ahead.passes.main.treat: []
  real_time.treat: [dispatch]
  real_time.commitment.passes.main.treat: [dispatch, commitment]
  real_time.dispatch.treat: [dispatch]
  real_time.dispatch.passes.main.treat: [dispatch]
  real_time.corrective.modes.pickup.treat: [dispatch, corrective]
changes:
  held.when:
    to: false
    given: &treatments
      held: {when: resource == "CHEAP", as: held, at: 50, order: 2}
      overruled: {when: resource == "CHEAP", as: held, at: 40, order: 1}
      dearer: {when: resource == "DEAR", as: repriced, adder: 5}
  held.as: {to: at_least, given: *treatments}
  held.at: {to: 60, given: *treatments}
  held.order: {to: 0, given: *treatments}
  held.pricing_only: {to: true, given: *treatments}
  dearer.adder: {to: 6, given: *treatments}
