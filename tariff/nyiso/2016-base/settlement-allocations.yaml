settlement:
  # A negative cost is a credit.
  costs:
    congestion_rent:
      title: Congestion rent collected
      cite: "17.5"
      basis: assumed
      description: >-
        OATT Attachment N holds this rule. The rent is each shadow price times its flow. Loop flows,
        elections and offsets are billed to nobody, so their rent comes off every limit pro rata.
      for: constraints
      market: da
      quantity: -flow_mw * billed_share * hours
      price: shadow_price
      recovered_by: congestion_rent
    storm_watch:
      title: Storm Watch redispatch
      cite: "4.1.8"
      for: constraints
      market: rt
      when: storm_watch
      quantity: max(day_ahead_flow_mw - actual_flow_mw, 0) * hours
      price: shadow_price
      recovered_by: storm_watch
      reading: >-
        The day-ahead flow is what the day-ahead schedules would put on the constraint with the
        lines that are in service in real time. The actual flow is that of the physical dispatch.
    residual_losses_day_ahead:
      title: Residual losses, day-ahead
      cite: "17.2.1.2"
      for: system
      market: da
      period: hour
      terms:
        collected: losses_collected
        cost_of_losses: losses_mw * energy * hours
      price: cost_of_losses - collected
      recovered_by: residual_losses
      reading: The energy that supplies the actual losses is valued at the reference bus's price.
    residual_losses_real_time:
      title: Residual losses, real time
      cite: "17.2.1.2"
      for: system
      market: rt
      period: hour
      terms:
        collected: losses_collected
        cost_of_losses: (losses_mw - day_ahead.losses_mw) * energy * hours
      price: cost_of_losses - collected
      recovered_by: residual_losses

  allocations:
    basis: assumed
    description: >-
      The OATT's rate schedules hold these rules. Costs go to all loads by their energy, and those
      of reserves to exports too; none is assigned to a local area.
    reserve_cost:
      title: Share of reserve costs
      cite: "15.4.8"
      period: hour
      shares:
        loads: max(withdrawal_mw, 0) * hours
        transactions: mw * hours if is_export else 0
    regulation_cost:
      title: Share of regulation costs
      cite: "4.2.1.3.1"
      period: hour
      shares:
        loads: max(withdrawal_mw, 0) * hours
    uplift_cost:
      title: Share of uplift
      cite: "4.1.8"
      period: day
      shares:
        loads: max(withdrawal_mw, 0) * hours
    storm_watch:
      title: Share of Storm Watch costs
      cite: "4.1.8"
      basis: tariff
      period: day
      shares:
        loads: max(withdrawal_mw, 0) * hours if zone == "J" else 0
      reading: >-
        The text names the zone, and not how its customers share the cost: we share it by their
        energy. It is billed monthly, as the sum of these daily lines.
    congestion_rent:
      title: Share of congestion rent
      cite: "17.5"
      period: hour
      shares:
        owners: share
      unit: share
    residual_losses:
      title: Share of residual losses
      cite: "17.2.1.2"
      reading: This part of the Residual Adjustment has lines of its own, with the same shares.
      period: hour
      shares:
        loads: max(withdrawal_mw, 0) * hours
    residual_adjustment:
      title: Residual adjustment
      cite: "17.2.1.2"
      remainder: true
      period: hour
      shares:
        loads: max(withdrawal_mw, 0) * hours
