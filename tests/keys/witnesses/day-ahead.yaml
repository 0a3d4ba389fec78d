use: [day_ahead, two_buses, units, committed]
changes:
  day_ahead.interval_minutes: 30
  day_ahead.notice.minutes:
    to: 0
    given: {day_ahead.notice.minutes: 120, case.resources.MID.start_minutes: 60}
  day_ahead.emergency_limits.when:
    to: resource == "MID"
    given:
      day_ahead.emergency_limits.when: true
      case.load.B.bid_mw: 345
      case.resources.MID.emergency_uol_mw: 56
      case.resources.QUICK.emergency_uol_mw: 20
  offers.dearer.when: {to: false, given: &offers {offers: {dearer: {add: 2}, flat: {price: price - 1, order: 1}}}}
  offers.dearer.add: {to: 3, given: *offers}
  offers.dearer.order: {to: 2, given: {offers: {dearer: {add: 2}, flat: {price: 25, order: 1}}}}
  offers.flat.price: {to: price / 2, given: *offers}
  offers.flat.min_gen_bid: {to: 5000, given: *offers}
  offers.flat.startup_bid: {to: 5000, given: *offers}
  offers.dearer.pricing_only: {to: true, given: *offers}
---
use: [day_ahead, two_buses, units, committed]
given:
  day_ahead.passes.main.mitigate.when: true
  mitigation.conduct.energy: false
  case.offers.MID.reference_price: 20
  case.resources.MID.reference_min_gen_bid: 100
  case.resources.MID.reference_startup_bid: 10
under: mitigation.conduct
changes:
  energy: bid > reference
  min_gen: bid > reference
  startup: bid > reference
---
# The line's curve is cheaper than DEAR for its first 10 MW.
use: [day_ahead, two_buses]
given:
  transmission:
    curve: {first: {to_mw: 10, price: 20}}
    cap: {price: 4000}
  case.lines.ab.margin_mw: 5
under: transmission
changes:
  curve.first.to_mw: 15
  curve.first.price: 55
  cap.price: 30
  minimum_margin_mw: {to: 8, given: {curve.first.to_mw: margin_mw}}
  kinds.lines.when:
    to: false
    given: &kinds
      kinds.lines: {when: is_line, order: 2, curve: {first: {to_mw: 20, price: 25}}}
      kinds.all: {when: true, order: 1, curve: {first: {to_mw: 30, price: 25}}}
  kinds.lines.order: {to: 0, given: *kinds}
  kinds.lines.curve.first.to_mw: {to: 15, given: *kinds}
  kinds.lines.curve.first.price: {to: 55, given: *kinds}
  relaxation.slack_mw: {to: 1, given: &unmet {relaxation.slack_mw: 0.2, /case.resources.DEAR.uol_mw: 10}}
  relaxation.when: {to: false, given: *unmet}
---
use: [day_ahead, two_buses]
given:
  day_ahead.passes.main.imbalance: report
  imbalance: {unserved: {price: 1000}, surplus: {price: -1000}}
changes:
  imbalance.unserved.price: {to: 2000, given: {case.load.B.bid_mw: 500}}
  imbalance.surplus.price: {to: -500, given: {case.load.B.bid_mw: -5}}
---
# Every kind of bid breaks its rule, day-ahead. The last of each kind bids no megawatts.
use: [day_ahead, two_buses, imports]
given:
  bidding:
    limits: {most_mw: {value: 4}}
    resources: {rule: {when: resource != "DEAR", require: 0 < uol_mw < limits.most_mw, message: It fails.}}
    transactions: {rule: &rule {require: 0 < mw < limits.most_mw, message: It fails.}}
    virtual_bids: {rule: *rule}
    bilaterals: {rule: *rule}
  case.+resources: [{resource: NONE, bus: b, uol_mw: 0}]
  case.+transactions: [{transaction: IN0, proxy: NORTH, direction: import, mw: 0, price: 1}]
  case.virtual_bids:
    - {bid: V, zone: B, kind: virtual_supply, mw: 5, price: 1}
    - {bid: V0, zone: B, kind: virtual_supply, mw: 0, price: 1}
  case.bilaterals:
    - {bilateral: D, resource: DEAR, sink_zone: B, mw: 5}
    - {bilateral: D0, resource: DEAR, sink_zone: B, mw: 0}
under:
  bidding.resources: []
  bidding.transactions: []
  bidding.virtual_bids: []
  bidding.bilaterals: []
changes:
  rule.market: rt
  rule.when: false
  rule.require: true
  rule.message: It is too large.
  rule.withdrawals: true
  rule.rejects: false
---
use: [day_ahead, two_buses]
given:
  bidding:
    limits: {most_mw: {value: 400}}
    resources: {rule: {when: resource == "CHEAP", require: uol_mw < limits.most_mw, message: It fails.}}
changes:
  bidding.limits.most_mw.value: 4
