use: [day_ahead, two_buses, imports, settlement]
given:
  settlement.charges.fee: {for: resources, market: da, quantity: 1, price: 0.125}
  settlement.charges.daily:
    {for: resources, market: da, period: day, terms: {made: mw * hours}, price: made}
  settlement.costs.fee: {for: system, market: da, quantity: 1, price: 3}
  settlement.costs.daily: {for: system, market: da, period: day, terms: {made: hours}, price: made}
  settlement.allocations.other: {period: day, shares: {resources: mw}}
  case.hours: 2
verb: settle
under:
  settlement.charges: []
  settlement.costs: []
changes:
  fee.market: rt
  fee.when: false
  fee.quantity: 2
  fee.price: 4
  fee.recovered_by: other
  daily.period: hour
  daily.terms.made: 7
---
use: [day_ahead, two_buses, imports, settlement]
given:
  settlement.charges.fee: {for: resources, market: da, quantity: 1, price: 0.125}
  settlement.costs.fee: {for: system, market: da, quantity: 1, price: 3}
  day_ahead.interval_minutes: 30
  case.transmission_owners: [{owner: WIRES}]
verb: settle
under: settlement
changes:
  rounding.decimals: 1
  rounding.halves: to_even
  rounding.per: hour
  charges.fee.charge: levy
  charges.fee.category: energy
  charges.fee.for: loads
  costs.fee.for: constraints
  allocations.rest.period: {to: hour, given: {/case.hours: 2}}
  allocations.rest.shares.loads: {to: 1, given: {allocations.rest.shares.resources: 1}}
  allocations.rest.shares.transactions: mw
  allocations.rest.shares.resources: mw
  allocations.rest.shares.owners: share
  allocations.rest.remainder: false
  charges.fee.party:
    to: provider
    given:
      /case.resources.DEAR.kind: demand_side
      /case.demand_reductions: [{resource: DEAR, provider: SAVER}]
---
# PUMP draws 10 MW at a, whose price is not its zone's.
use: [day_ahead, two_buses, dispatch, settlement]
given:
  real_time.dispatch.interval_minutes: 60
  settlement.withdrawals: {when: true, billed_at: zone}
  settlement.charges.output: {for: resources, market: rt, quantity: paid_mw, price: lbmp}
  settlement.charges.drawn: {for: resources, market: rt, quantity: withdrawal_mw, price: withdrawal_lbmp}
  case.buses: [{bus: a, zone: B}, {bus: b, zone: B, load_weight: 9}]
  case.+resources: [{resource: PUMP, bus: a, kind: storage, min_mw: -10, uol_mw: 10, max_mwh: 10, initial_mwh: 0, final_mwh: 10}]
  case.+offers: [{resource: PUMP, to_mw: 10, price: 0}]
verb: settle
under: settlement
changes:
  paid_output.mw: min(actual_mw, 50)
  withdrawals.when: false
  withdrawals.billed_at: bus
---
use: [day_ahead, two_buses, zones, units, dispatch, settlement]
given:
  real_time.dispatch.interval_minutes: 60
  settlement.charges.bonus: {for: resources, market: da, category: uplift, quantity: mw, price: 1}
  settlement.charges.extra: {for: resources, market: da, category: uplift, quantity: mw, price: 2}
  postings:
    uplift_categories: {all: {rules: [bonus]}}
    zonal_uplift: {due_days: 20, update_days_after_invoice: 120, groups: {both: {zones: [B, C]}}}
    resource_uplift: {due_days: 90, update_days_after_invoice: 120}
    operator_commitments: {due_days: 30, reasons: {voltage_support: {words: [voltage]}}}
  case.instructions: [{resource: QUICK, action: online, start: 2018-05-01T00:00, reason: voltage}]
verb: uplift
under: postings
changes:
  uplift_categories.all.rules: [bonus, extra]
  zonal_uplift.due_days: 21
  zonal_uplift.updated_with_resource_report: true
  zonal_uplift.update_days_after_invoice: 121
  zonal_uplift.groups.both.zones: [A, B]
  resource_uplift.due_days: 91
  resource_uplift.update_days_after_invoice: 121
  operator_commitments.due_days: 31
  operator_commitments.reasons.voltage_support.words: [volts]
  /case.instructions.0.reason: testing
