format: 1
id: outlines/pjm
title: An outline of PJM's reserves and fast-start pricing, which is not PJM's tariff
description: >-
  Three nested reserves on two-step curves, and a pricing run that relaxes fast-start units'
  commitment. It has no subzone, regulation, mitigation, cap on summed prices or lost opportunity pay.
extends: generic/two-markets

parameters:
  cite: outline
  evidence: >-
    Recalled: the 190 MW. Ours: the largest loss, that of RTS-GMLC, from which targets follow where
    a case gives none.
  extended_mw: {title: Extended requirement, value: 190, unit: MW}
  largest_loss_mw: {title: Largest loss, value: 400, unit: MW}

imbalance: {title: Lost load, cite: outline, evidence: Ours., unserved: {price: 3700}}
transmission: {title: Overloads, cite: outline, evidence: Recalled., cap: {price: 2000}}
day_ahead:
  passes:
    single: &fast_start
      title: Fast-start pricing
      evidence: Recalled.
      relax: online and iso_committed and start_minutes <= 60 and min_run_hours <= 1
real_time:
  dispatch:
    passes: {dispatch: *fast_start}

reserves:
  products:
    spin:
      title: Synchronized reserve
      shares_ramp: false
      suppliers:
        synchronized: {when: flexible and not intermittent, max_mw: response_rate * 10}
    non_sync:
      title: Non-synchronized reserve
      suppliers:
        off_line: {state: offline, when: start_minutes <= 10, max_mw: uol_mw}
    secondary:
      title: Secondary reserve
      suppliers:
        on_line: {state: online, when: flexible and not intermittent, max_mw: response_rate * 20}
        off_line: {state: offline, when: 10 < start_minutes <= 30, max_mw: uol_mw}
  requirements:
    evidence: "Reported: the nesting, the $850 and the $300."
    spinning:
      title: Synchronized reserve
      target_mw: default(target_mw, largest_loss_mw) + extended_mw
      curve: &curve {extended: {to_mw: extended_mw, price: 300}, reliability: {price: 850}}
    primary:
      title: Primary reserve
      region: system
      products: [spin, non_sync]
      target_mw: default(target_mw, 1.5 * largest_loss_mw) + extended_mw
      curve: *curve
    thirty:
      title: Thirty-minute reserve
      region: system
      products: [spin, non_sync, secondary]
      target_mw: default(target_mw, 2 * largest_loss_mw) + extended_mw
      curve: *curve
  locations: repealed
