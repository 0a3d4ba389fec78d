# A line's amount is its quantity times its price, and positive when it is paid to the party.
# Real time settles the change from day-ahead, interval by interval.
settlement:
  cite: "4.2.6"
  basis: tariff

  rounding:
    title: Rounding of payments
    cite: "17.2.2.1.2"
    basis: assumed
    description: >-
      The text adds intervals up to hourly totals and gives no rounding rule. Each hour's total is
      rounded to the cent, and its lines carry the fractions forward.
    decimals: 2
    halves: away_from_zero
    per: hour

  paid_output:
    title: Output that is paid for
    cite: "17.2.2.4"
    basis: assumed
    description: Compensable overgeneration is 3% of the upper operating limit.
    mw: min(actual_mw, max(max(mw, signal_mw) + 0.03 * uol_mw, 0))

  withdrawals:
    title: Billing of storage's withdrawals
    cite: "17.1.5"
    when: storage
    billed_at: zone
    reading: >-
      Load is billed by zone, and only the later text excepts energy that is withdrawn for later
      injection. Until then, storage buys at its zone's LBMP and sells at its bus's.

  charges:
    # Energy, day-ahead
    supplier_day_ahead:
      title: Energy supplied, day-ahead
      charge: energy
      category: energy
      for: resources
      market: da
      when: not demand_side
      quantity: (mw + withdrawal_mw - bilateral_mw) * hours
      price: lbmp
      reading: Energy that supplies a bilateral transaction is not sold to the market.
    withdrawal_day_ahead:
      title: Energy withdrawn for storage, day-ahead
      cite: "17.1.5"
      charge: energy
      category: energy
      for: resources
      market: da
      quantity: -withdrawal_mw * hours
      price: withdrawal_lbmp
    demand_reduction_day_ahead:
      title: Demand reduction, day-ahead
      charge: energy
      category: energy
      for: resources
      party: load_serving_entity
      market: da
      when: demand_side
      quantity: (mw - bilateral_mw) * hours
      price: lbmp
    load_day_ahead:
      title: Energy for load, day-ahead
      charge: energy
      category: energy
      for: loads
      market: da
      quantity: (bilateral_mw - mw) * hours
      price: lbmp
    sale_day_ahead:
      title: Imports and virtual supply, day-ahead
      charge: energy
      category: energy
      for: transactions
      market: da
      when: is_import or virtual_supply
      quantity: mw * hours
      price: source_lbmp
    purchase_day_ahead:
      title: Exports and priced load, day-ahead
      charge: energy
      category: energy
      for: transactions
      market: da
      when: is_export or virtual_load or price_capped
      quantity: -mw * hours
      price: sink_lbmp
    hub_purchase_day_ahead:
      title: Purchase at a trading hub, day-ahead
      charge: energy
      category: energy
      for: bilaterals
      market: da
      when: from_hub
      quantity: -mw * hours
      price: source_lbmp
    hub_sale_day_ahead:
      title: Sale at a trading hub, day-ahead
      charge: energy
      category: energy
      for: bilaterals
      market: da
      when: to_hub
      quantity: mw * hours
      price: sink_lbmp
    demand_reduction_incentive:
      title: Demand reduction incentive
      for: resources
      party: provider
      market: da
      when: demand_side and not ancillary
      quantity: min(mw, default(real_time.actual_mw, mw)) * hours
      price: lbmp
      recovered_by: uplift_cost
      reading: Where real time is not run, the scheduled reduction stands for the verified one.

    # Energy, real time
    supplier_real_time:
      title: Energy supplied, real time
      cite: "17.2.2.4"
      charge: energy
      category: energy
      for: resources
      market: rt
      when: not demand_side or ancillary
      quantity: >-
        (paid_mw + withdrawal_mw - bilateral_mw
        - (day_ahead.mw + day_ahead.withdrawal_mw - day_ahead.bilateral_mw)) * hours
      price: lbmp
      reading: >-
        Section 4.5 holds real-time settlement. 17.2.2.4 gives its quantities for the losses
        component, and we apply them to the whole LBMP. Reserve that is converted to energy
        (15.4.6.4, 4.4.2.5, 4.4.2.6) is paid here.
    withdrawal_real_time:
      title: Energy withdrawn for storage, real time
      cite: "17.1.5"
      charge: energy
      category: energy
      for: resources
      market: rt
      quantity: (day_ahead.withdrawal_mw - withdrawal_mw) * hours
      price: withdrawal_lbmp
    demand_reduction_real_time:
      title: Demand reduction, real time
      cite: "17.2.2.4"
      basis: assumed
      description: The party that was paid for a demand reduction buys back what is not delivered.
      charge: energy
      category: energy
      for: resources
      party: load_serving_entity
      market: rt
      when: demand_side and not ancillary
      quantity: (paid_mw - bilateral_mw - (day_ahead.mw - day_ahead.bilateral_mw)) * hours
      price: lbmp
    load_real_time:
      title: Energy for load, real time
      cite: "17.2.2.4"
      charge: energy
      category: energy
      for: loads
      market: rt
      quantity: >-
        (day_ahead.mw + day_ahead.price_capped_mw - day_ahead.bilateral_mw
        - (actual_mw - bilateral_mw)) * hours
      price: lbmp
      reading: Price-capped load is part of its zone's actual load, and is balanced with it.
    sale_real_time:
      title: Imports and virtual supply, real time
      cite: "17.2.2.1.2"
      charge: energy
      category: energy
      for: transactions
      market: rt
      when: is_import or virtual_supply
      quantity: (mw - day_ahead.mw) * hours
      price: source_lbmp
      reading: >-
        The text settles the losses component of a transaction's change from day-ahead. We settle
        the whole LBMP so, for sales and purchases alike. A virtual bid is reversed in full.
    purchase_real_time:
      title: Exports and priced load, real time
      cite: "17.2.2.1.2"
      charge: energy
      category: energy
      for: transactions
      market: rt
      when: is_export or virtual_load
      quantity: (day_ahead.mw - mw) * hours
      price: sink_lbmp
    hub_purchase_real_time:
      title: Purchase at a trading hub, real time
      cite: "17.2.2.1.2"
      basis: assumed
      description: Section 4.5 holds this rule. A change in a purchase at a hub settles as in 4.2.6.
      charge: energy
      category: energy
      for: bilaterals
      market: rt
      when: from_hub
      quantity: (day_ahead.mw - mw) * hours
      price: source_lbmp
    hub_sale_real_time:
      title: Sale at a trading hub, real time
      cite: "17.2.2.1.2"
      basis: assumed
      description: Section 4.5 holds this rule. A change in a sale at a hub settles as in 4.2.6.
      charge: energy
      category: energy
      for: bilaterals
      market: rt
      when: to_hub
      quantity: (mw - day_ahead.mw) * hours
      price: sink_lbmp

    # Transmission usage
    bilateral_day_ahead:
      title: Transmission usage of a bilateral, day-ahead
      cite: "17.2.2.3"
      charge: transmission_usage
      category: energy
      for: bilaterals
      market: da
      quantity: -mw * hours
      price: sink_lbmp - source_lbmp
      reading: The text gives the losses part of this charge. Its congestion part is found alike.
    wheel_day_ahead:
      title: Transmission usage of a wheel, day-ahead
      cite: "17.2.2.3"
      charge: transmission_usage
      category: energy
      for: transactions
      market: da
      when: is_wheel
      quantity: -mw * hours
      price: sink_lbmp - source_lbmp
    bilateral_real_time:
      title: Transmission usage of a bilateral, real time
      cite: "17.2.2.4"
      charge: transmission_usage
      category: energy
      for: bilaterals
      market: rt
      quantity: (day_ahead.mw - mw) * hours
      price: sink_lbmp - source_lbmp
      reading: >-
        The text charges for service that is added after the day-ahead schedule. We also credit
        service that is given up, at the same price, and do both for wheels.
    wheel_real_time:
      title: Transmission usage of a wheel, real time
      cite: "17.2.2.4"
      charge: transmission_usage
      category: energy
      for: transactions
      market: rt
      when: is_wheel
      quantity: (day_ahead.mw - mw) * hours
      price: sink_lbmp - source_lbmp
