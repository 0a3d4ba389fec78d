format: 1
id: generic/two-markets
title: Commit, fix, price, and then dispatch every five minutes
description: >-
  The textbook market with a real time. Each dispatch sees one interval, and may start ten-minute
  units. Real time settles the change from day-ahead.
extends: generic/single-pass

real_time:
  cite: generic
  basis: assumed
  dispatch:
    interval_minutes: 5
    advisory_points: 0
    passes:
      dispatch:
        order: 1
        load: actual
        commits: iso_committed and start_minutes <= 10
        imbalance: report
        sets: [base_points, prices, pricing_base_points]

settlement:
  rounding: {per: hour}
  charges:
    supplier_real_time: &energy
      charge: energy
      category: energy
      for: resources
      market: rt
      quantity: (actual_mw - bilateral_mw - (day_ahead.mw - day_ahead.bilateral_mw)) * hours
      price: lbmp
    load_real_time:
      <<: *energy
      for: loads
      quantity: >-
        (day_ahead.mw + day_ahead.price_capped_mw - day_ahead.bilateral_mw
        - (actual_mw - bilateral_mw)) * hours
    virtual_real_time:
      <<: *energy
      for: transactions
      when: virtual_supply or virtual_load
      quantity: day_ahead.mw * hours * (1 if virtual_load else -1)
      price: sink_lbmp if virtual_load else source_lbmp
    bilateral_real_time:
      <<: *energy
      charge: transmission_usage
      for: bilaterals
      quantity: (day_ahead.mw - mw) * hours
      price: (0 if to_hub else sink_lbmp) - (0 if from_hub else source_lbmp)
    reserves_real_time:
      charge: reserves
      category: ancillary
      for: reserves
      market: rt
      quantity: (mw - day_ahead.mw) * hours
      price: settlement_price
      recovered_by: reserve_cost
    guarantee_real_time:
      charge: guarantee
      category: uplift
      for: resources
      market: rt
      when: iso_committed and not storage and not day_ahead.online
      period: day
      terms:
        bid_cost: energy_cost + startup_cost
        revenue: actual_mw * lbmp * hours
      price: max(bid_cost - revenue, 0)
      recovered_by: uplift_cost

audit:
  results:
    signals: {tolerance: 0.001}
    shadow_price_cap: {tolerance: 0}
    losses: {tangent_mw: 0.04}
