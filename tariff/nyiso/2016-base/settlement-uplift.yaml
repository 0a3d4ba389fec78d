settlement:
  charges:
    day_ahead_guarantee:
      title: Day-ahead bid production cost guarantee
      cite: "15.4.5.2"
      basis: assumed
      description: >-
        Attachment C holds this rule. It pays the day's bid cost less energy and net ancillary
        revenue, over the hours in which the ISO commits the resource.
      charge: guarantee
      category: uplift
      for: resources
      party: provider
      market: da
      when: iso_committed and not storage
      period: day
      terms:
        bid_cost: energy_cost + startup_cost
        energy_revenue: mw * lbmp * hours
        net_ancillary_revenue: reserve_revenue - reserve_cost
      price: max(bid_cost - energy_revenue - net_ancillary_revenue, 0)
      recovered_by: uplift_cost
    import_guarantee:
      title: Import guarantee
      cite: "4.1.3.2"
      basis: assumed
      description: Attachment C holds this rule. It pays the day's bid cost less energy revenue.
      charge: guarantee
      category: uplift
      for: transactions
      market: da
      when: is_import and mw > 0
      period: day
      terms:
        bid_cost: mw * bid_price * hours
        energy_revenue: mw * source_lbmp * hours
      price: max(bid_cost - energy_revenue, 0)
      recovered_by: uplift_cost
    real_time_guarantee:
      title: Real-time bid production cost guarantee
      cite: "15.4.6.4"
      basis: assumed
      description: >-
        Attachment C holds this rule. It is the day-ahead guarantee, for the output above the
        day-ahead schedule that the ISO asked for and the starts beyond the day-ahead ones. A
        restart into the day-ahead schedule after the unit's own trip is not one of those.
      charge: guarantee
      category: uplift
      for: resources
      party: provider
      market: rt
      when: iso_committed and not storage
      period: day
      terms:
        bid_cost: >-
          (bid_cost(min(paid_mw, mw)) - bid_cost(day_ahead.mw)) * hours
          if min(paid_mw, mw) > day_ahead.mw and not large else 0
        added_startup_cost: >-
          0 if large and not day_ahead.online else
          (0 if own_outage else startup_cost) - day_ahead.startup_cost
        # By 4.1.8: not for a behind-the-meter resource, nor for megawatts scheduled day-ahead.
        unbid_cost: 0 if behind_meter or day_ahead.mw > 0 else unbid_cost
        energy_revenue: 0 if large else max(min(paid_mw, mw) - day_ahead.mw, 0) * lbmp * hours
        net_ancillary_revenue: >-
          0 if large else max(reserve_revenue - reserve_cost + day_ahead.reserve_cost, 0)
          if reserve_mw > day_ahead.reserve_mw else 0
      price: >-
        max(bid_cost + max(added_startup_cost, 0) + unbid_cost
        - energy_revenue - net_ancillary_revenue, 0)
      recovered_by: uplift_cost
    large_event_guarantee:
      title: Guarantee in a large event
      cite: "4.4.3.1.1"
      basis: assumed
      description: >-
        Attachment C holds this rule. The intervals of large events are made whole apart from the
        rest of the day, and for a self-committed flexible resource too.
      charge: guarantee
      category: uplift
      for: resources
      party: provider
      market: rt
      when: >-
        large and (iso_committed or flexible) and not storage
        and min(paid_mw, mw) > day_ahead.mw
      period: day
      terms:
        bid_cost: (bid_cost(min(paid_mw, mw)) - bid_cost(day_ahead.mw)) * hours
        added_startup_cost: startup_cost if iso_committed and not day_ahead.online else 0
        energy_revenue: (min(paid_mw, mw) - day_ahead.mw) * lbmp * hours
      price: max(bid_cost + added_startup_cost - energy_revenue, 0)
      recovered_by: uplift_cost
    margin_assurance:
      title: Day-ahead margin assurance
      cite: "15.4.6.4"
      basis: assumed
      description: >-
        Attachment J holds this rule. Each hour it pays the day-ahead margin that is lost by buying
        back energy or reserves at the ISO's direction, less the profit on added energy. A resource
        that is derated or recovering from an outage, lags its base point or has raised its offer is
        not eligible.
      category: uplift
      for: resources
      party: provider
      market: rt
      when: >-
        flexible and not (intermittent or storage or own_outage)
        and uol_mw + 0.001 >= day_ahead.mw + day_ahead.reserve_mw
        and actual_mw >= mw - 0.03 * uol_mw
        and bid_cost(day_ahead.mw) <= day_ahead_bid_cost(day_ahead.mw) + 0.01
      period: hour
      terms:
        energy_bought_back: max(day_ahead.mw - max(mw, paid_mw), 0) * lbmp * hours
        bid_cost_avoided: >-
          (day_ahead_bid_cost(day_ahead.mw)
          - day_ahead_bid_cost(min(max(mw, paid_mw), day_ahead.mw))) * hours
        reserve_margin_lost: min(reserve_cost - day_ahead.reserve_cost, 0) - reserve_revenue
        added_energy_profit: >-
          max((paid_mw - day_ahead.mw) * lbmp - bid_cost(paid_mw) + bid_cost(day_ahead.mw), 0)
          * hours if paid_mw > day_ahead.mw else 0
      price: >-
        max(energy_bought_back - bid_cost_avoided + reserve_margin_lost - added_energy_profit, 0)
      recovered_by: uplift_cost
    alternate_fuel:
      title: Alternate fuel costs
      cite: "4.1.9.2"
      category: uplift
      for: resources
      market: rt
      when: zone in ["J", "K"] and fuel_price > gas_price and not fuel_in_reference
      quantity: fuel_mmbtu_per_hour * hours
      unit: MMBtu
      price: fuel_price - gas_price
      recovered_by: uplift_cost
      reading: 4.1.9.4 bases the payment on the fuels' relative costs, so it pays their difference.

    # Uplift that a case gives in uplift_claims
    implementation_agreement:
      title: Agreed further fuel costs
      cite: "4.1.9.3"
      charge: alternate_fuel
      category: uplift
      for: claims
      market: rt
      period: day
      terms: {claimed: amount}
      price: claimed
      recovered_by: uplift_cost
    aborted_start:
      title: Aborted long start
      cite: "4.2.4"
      charge: guarantee
      category: uplift
      for: claims
      market: da
      period: day
      terms: {claimed: amount}
      price: claimed
      recovered_by: uplift_cost
    import_curtailment:
      title: Import curtailment guarantee
      cite: "4.1.3.2"
      charge: other_uplift
      category: uplift
      for: claims
      market: rt
      period: day
      terms: {claimed: amount}
      price: claimed
      recovered_by: uplift_cost
    voltage_support:
      title: Voltage support
      cite: "4.1.3.2"
      charge: other_uplift
      category: uplift
      for: claims
      market: rt
      period: day
      terms: {claimed: amount}
      price: claimed
      recovered_by: uplift_cost
