format: 1
id: generic/single-pass
title: Commit, fix, price
description: >-
  A textbook market for benchmarks: one commitment, prices from the dispatch that follows it, hard
  line limits, no bid rules and any zone names.

reserves:
  cite: generic
  basis: assumed
  products:
    spin:
      shares_ramp: true
      bid: {day_ahead: reserve_bid}
      suppliers:
        synchronized: {state: online, when: flexible, max_mw: uol_mw}
  regions:
    system: {zones: all}
  requirements:
    # With no curve, a requirement must be met in full.
    spinning: {symbol: SP1, region: system, products: [spin]}
  locations:
    system:
      zones: all
      prices: {spin: SP1}

day_ahead:
  cite: generic
  basis: assumed
  passes:
    single:
      order: 1
      load: bid
      commits: iso_committed
      sets: [prices, schedules, reserve_schedules, transactions, commitments]

settlement:
  cite: generic
  basis: assumed
  rounding: {decimals: 2, halves: away_from_zero, per: line}
  charges:
    supplier:
      charge: energy
      category: energy
      for: resources
      market: da
      quantity: (mw - bilateral_mw) * hours
      price: lbmp
    load:
      charge: energy
      category: energy
      for: loads
      market: da
      quantity: (bilateral_mw - mw) * hours
      price: lbmp
    sale:
      charge: energy
      category: energy
      for: transactions
      market: da
      when: virtual_supply
      quantity: mw * hours
      price: source_lbmp
    purchase:
      charge: energy
      category: energy
      for: transactions
      market: da
      when: virtual_load or price_capped
      quantity: -mw * hours
      price: sink_lbmp
    bilateral:
      charge: transmission_usage
      category: energy
      for: bilaterals
      market: da
      quantity: -mw * hours
      # An end at a trading hub buys or sells there, which cancels that end's price.
      price: (0 if to_hub else sink_lbmp) - (0 if from_hub else source_lbmp)
    reserves:
      category: ancillary
      for: reserves
      market: da
      quantity: mw * hours
      price: settlement_price
      recovered_by: reserve_cost
    guarantee:
      category: uplift
      for: resources
      market: da
      when: iso_committed and not storage
      period: day
      terms:
        bid_cost: energy_cost + startup_cost + reserve_cost
        revenue: mw * lbmp * hours + reserve_revenue
      price: max(bid_cost - revenue, 0)
      recovered_by: uplift_cost
  allocations:
    reserve_cost:
      period: hour
      shares:
        loads: max(withdrawal_mw, 0) * hours
    uplift_cost:
      period: day
      shares:
        loads: max(withdrawal_mw, 0) * hours

audit:
  cite: generic
  basis: assumed
  results:
    intervals: {}
    rows: {}
    pricing_pass: {}
    load: {tolerance: 0.001}
    balance: {tolerance: 0.001}
    losses: {tolerance: 0.001}
    flows: {tolerance: 0.001}
    security: {tolerance: 0.001}
    transmission_curve: {tolerance: 0.001, tolerance_mw: 0.001}
    unit_limits: {tolerance: 0.001}
    dispatch_limits: {tolerance: 0.001}
    ramps: {tolerance: 0.001}
    run_times: {}
    storage: {tolerance: 0.001}
    reserve_eligibility: {}
    reserve_capability: {tolerance: 0.001}
    reserve_requirements: {tolerance: 0.001}
    demand_curves: {tolerance: 0.001, tolerance_mw: 0.001}
    slack_requirements: {tolerance: 0.001, tolerance_mw: 0.001}
    reserve_sums: {tolerance: 0.001}
    settles_as: {tolerance: 0.001}
    components: {tolerance: 0.001}
    delivery_factors: {tolerance: 0.000001}
    congestion: {tolerance: 0.001}
    zonal_weights: {tolerance: 0.001}
    transactions: {tolerance: 0.001}
    best_answer: {tolerance: 0.002, tolerance_mw: 0.001}
    best_trades: {tolerance: 0.001, tolerance_mw: 0.001}
    bid_costs: {tolerance: 0.001}
    settlement_amounts: {tolerance: 0.001}
    settlement_charges: {tolerance: 0.001}
    settlement_allocations: {tolerance: 0.001}
