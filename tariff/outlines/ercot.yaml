format: 1
id: outlines/ercot
title: An outline of ERCOT's co-optimized design, which is not ERCOT's protocols
description: >-
  Five ancillary services, each on its own curve, clear with energy in both markets. It has no
  reliability commitment, deployment adder or mitigation, and unlike ERCOT it prices losses.
extends: generic/two-markets

parameters:
  cite: outline
  evidence: "Reported: the caps. Ours: the shares of load, which serve where a case gives no target."
  lost_load: {title: Value of lost load, value: 5000, unit: $/MWh}
  day_ahead_cap: {title: Day-ahead offer cap, value: 5000, unit: $/MWh}
  real_time_cap: {title: Real-time offer cap, value: 2000, unit: $/MWh}
  regulation_share: {title: Regulation for each MW of load, value: 0.01, unit: ratio}
  reserve_share: {title: Each other service for each MW of load, value: 0.04, unit: ratio}

offers:
  cap: {title: Offer caps, cite: outline, price: "min(price, real_time_cap if real_time else day_ahead_cap)"}
imbalance: {title: Lost load, cite: outline, unserved: {price: lost_load}}
transmission: {title: Overloads, cite: outline, evidence: Ours., cap: {price: lost_load}}
day_ahead:
  passes:
    single: &capped
      evidence: "Recalled: lost load also caps the energy price."
      imbalance: report
      price_cap: lost_load
real_time:
  dispatch:
    passes: {dispatch: *capped}

reserves:
  storage:
    evidence: Reported.
    sustain_hours: 4 if product == "non_spin" else 1 if product == "ecrs" else 0.5
  products:
    evidence: "Reported: the five services, none nested. Ours: who qualifies, and for how much."
    spin: repealed
    reg_up: &regulation
      title: Regulation up
      bid: {day_ahead: "default(regulation_bid, 0)", real_time: "default(regulation_bid, 0)"}
      suppliers:
        on_line: {state: online, when: flexible and regulation_mw > 0, max_mw: "min(regulation_mw, response_rate * 5)"}
    reg_down: {<<: *regulation, title: Regulation down, direction: down}
    rrs:
      title: Responsive reserve
      bid: &bid {day_ahead: "default(reserve_bid, 0)", real_time: "default(reserve_bid, 0)"}
      suppliers:
        on_line: &on_line {state: online, when: flexible and not intermittent, max_mw: uol_mw if storage else 0.2 * uol_mw}
    ecrs:
      title: Contingency reserve
      bid: *bid
      suppliers:
        on_line: {<<: *on_line, max_mw: emergency_rate * 10}
        off_line: {state: offline, when: start_minutes <= 10, max_mw: uol_mw}
    non_spin:
      title: Non-spinning reserve
      bid: *bid
      suppliers:
        on_line: {<<: *on_line, max_mw: emergency_rate * 20}
        off_line: {state: offline, when: 10 < start_minutes <= 30, max_mw: uol_mw}
  requirements:
    evidence: "Ours: the curves are illustrations."
    spinning: repealed
    reg_up: &regulating
      title: Regulation up
      region: system
      products: [reg_up]
      target_mw: default(target_mw, regulation_share * sum(load_mw, zones))
      curve: {all: {price: 5000}}
    reg_down: {<<: *regulating, title: Regulation down, products: [reg_down]}
    rrs: &reserve
      title: Responsive reserve
      region: system
      products: [rrs]
      target_mw: default(target_mw, reserve_share * sum(load_mw, zones))
      curve: {first: {to_mw: 100, price: 1000}, rest: {price: 5000}}
    ecrs:
      <<: *reserve
      title: Contingency reserve
      products: [ecrs]
      curve: {first: {to_mw: 100, price: 300}, rest: {price: 5000}}
    non_spin:
      <<: *reserve
      title: Non-spinning reserve
      products: [non_spin]
      curve: {first: {to_mw: 100, price: 15}, rest: {price: 250}}
  locations: repealed
