audit:
  results:
    basis: assumed
    description: >-
      The tolerances allow for tables with four decimals. Where a check adds up rounded figures, it
      allows half of the last decimal for each of them as well.
    intervals: {cite: "4.4.2.1, 17.1.3"}
    rows: {cite: "17.1.1"}
    pricing_pass: {cite: "17.1.2.1.2, 17.1.3"}
    self_schedules: {cite: "4.2.1.4"}
    rejected_bids: {cite: "4.2.1, 4.4.1.2"}
    load: {cite: "4.2.3, 4.4.2.1", tolerance: 0.001}
    balance: {cite: "4.2.3, 4.4.2.1", tolerance: 0.001}
    unserved_load: {cite: "17.1", tolerance: 0.001}
    losses:
      cite: "17.1.1"
      tolerance: 0.001
      tangent_mw: 0.04
      description: Real time refines its losses until they are within 0.04 MW.
    flows: {cite: "17.1.1", tolerance: 0.001}
    security: {cite: "17.1.4", tolerance: 0.001}
    transmission_curve: {cite: "17.1.4", tolerance: 0.001, tolerance_mw: 0.001}
    shadow_price_cap: {cite: "17.1.4", tolerance: 0}
    unit_limits: {cite: "4.2.3, 17.1.2.1.2.1.1", tolerance: 0.001}
    off_line_output: {cite: "4.4.2.4", tolerance: 0.001}
    dispatch_limits: {cite: "17.1.2.1.2, 17.1.3", tolerance: 0.001}
    signals: {cite: "17.1.2.1.2.1.3, 17.1.2.1.3", tolerance: 0.001}
    large_events: {cite: "4.4.3.1.1"}
    ramps: {cite: "4.2.3, 17.1.2.1.2.1", tolerance: 0.001}
    run_times: {cite: "4.2.3, 4.4.1.4"}
    restarts: {cite: "4.4.1.4"}
    storage: {cite: "4.2.3", tolerance: 0.001}
    reserve_eligibility: {cite: "15.4.1.2"}
    reserve_capability: {cite: "15.4.2.1, 15.4.3.1", tolerance: 0.001}
    reserve_requirements: {cite: "15.4.1.1, 15.4.7", tolerance: 0.001}
    scarcity: {cite: "15.4.6.2", tolerance: 0.001}
    demand_curves: {cite: "15.4.7", tolerance: 0.001, tolerance_mw: 0.001}
    slack_requirements: {cite: "15.4.5.1, 15.4.6.1", tolerance: 0.001, tolerance_mw: 0.001}
    reserve_ceiling: {cite: "15.4.7(i)", tolerance: 0.001}
    reserve_sums: {cite: "15.4.5.1, 15.4.6.1", tolerance: 0.001}
    settles_as: {cite: "15.4.4.2", tolerance: 0.001}
    cascading: {cite: "15.4.4.3", tolerance: 0.001}
    components: {cite: "17.1.1", tolerance: 0.001}
    delivery_factors: {cite: "17.1.1", tolerance: 0.000001}
    congestion: {cite: "17.1.1", tolerance: 0.001}
    zonal_weights: {cite: "17.1.5", tolerance: 0.001}
    external_zones: {cite: "17.1.5", tolerance: 0.001}
    transactions: {cite: "4.2.3, 4.4.1.4", tolerance: 0.001}
    interchange_limits: {cite: "4.2.3, 17.1.6.1", tolerance: 0.001}
    proxy_prices: {cite: "17.1.1.1.2, 17.1.6.1", tolerance: 0.001}
    proxy_rules: {cite: "17.1.6", tolerance: 0.001}
    rtc_lbmp: {cite: "17.1.6.1", tolerance: 0.001}
    best_answer:
      cite: "4.2.3, 4.4.2.1"
      tolerance: 0.002
      tolerance_mw: 0.001
      description: A reserve price is a sum of up to twelve rounded shadow prices.
    best_trades: {cite: "4.2.3, 4.4.1.1", tolerance: 0.001, tolerance_mw: 0.001}
    constraints: {cite: "17.1", tolerance: 0.001, tolerance_mw: 0.001}
    constraint_prices: {cite: "17.1", tolerance: 0.001}
    equal_bids: {cite: "4.2.3", tolerance_mw: 0.001}
    next_megawatt: {cite: "17.1, 15.4.5.1", tolerance: 0.002}
    merit_order: {cite: "17.1.2.1.2.1", tolerance: 0.002, tolerance_mw: 0.001}
    shedding: {cite: "4.4.2.1", tolerance_mw: 0.001}
    pickup_security: {cite: "4.4.3.1.2", tolerance_mw: 0.001}
    bid_costs: {cite: "4.2.3, 4.4.2.1", tolerance: 0.001}
    production_cost: {cite: "4.2.3, 4.4.2.1", tolerance: 0.001}
    mitigated: {cite: "17.1.3, 17.1.2.1.4"}
    solves: {cite: "4.2.3", tolerance: 0.001}
    forecast_commitments: {cite: "17.1.3", tolerance: 0.001}
    foreseen_starts:
      cite: "4.4.1.1"
      tolerance: 500
      description: At the default gap, RTC stops within $500 of its least cost.
    settlement_amounts:
      cite: "4.2.6, 15.4.6.3"
      tolerance: 0.001
      description: A settlement line may miss by the revision's smallest coin as well.
    settlement_charges: {cite: "4.2.6, 15.4.6.3, 17.2.2", tolerance: 0.001}
    settlement_terms: {cite: "4.2.6, 15.4.6.4", tolerance: 0.001}
    trip_uplift: {cite: "15.4.6.4", tolerance: 0.001}
    settlement_allocations: {cite: "4.1.8, 17.2.1.2", tolerance: 0.001}
    books: {cite: "17.2.1.2", tolerance: 0.001}
