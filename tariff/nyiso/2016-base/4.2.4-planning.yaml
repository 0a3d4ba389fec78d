supplemental_evaluation:
  cite: "4.2.4"
  basis: tariff
  last_day: 7
  long_start: iso_committed and start_minutes > 1440
  capacity_mw: 0 if demand_side else uol_mw
  # Only the first day's minimum generation bid binds.
  cost: startup_bid + 24 * min_gen_bid
  reading: >-
    A start-up period is rounded up to whole days. A unit that could still be started on a later day
    counts as available, so each unit is committed on the last day that brings it on in time. A unit
    that is starting is kept in preference to a new start.
  margin:
    title: Reserve margin for the week ahead
    basis: assumed
    description: >-
      The text gives no figures. We take the statewide 30-minute target as the normal requirement,
      and add a tenth of the capacity that starts within 30 minutes.
    requirement: nyca_30
    short_start: generator and start_minutes <= 30
    mw: reserve_mw + 0.1 * short_start_mw
  aborted_start:
    title: Guarantee for an aborted start
    basis: assumed
    description: >-
      Attachment C holds the guarantee. We pay the start-up bid for the share of the start that was
      completed.
    charge: aborted_start
    guarantee: startup_bid * min(elapsed_minutes / start_minutes, 1)

net_benefits_test:
  cite: "4.2.1.9"
  basis: tariff
  post_by_day: 15
  supply:
    basis: assumed
    description: >-
      A supply curve holds the accepted day-ahead offers of generators and imports. Minimum
      generation is priced at its bid for each megawatt, and a self-schedule takes any price.
    resources: not demand_side
    imports: true
  fuel:
    basis: assumed
    description: Every offer above zero is a heat rate times the day's gas price.
    price: price * study_gas_price / reference_gas_price if price > 0 else price
  smoothing:
    basis: assumed
    description: >-
      The text asks for an appropriate formula. We fit a cubic plus an exponential to the offers
      from $5 to $350.
    from_price: 5
    to_price: 350
    degree: 3
    exponential: true
  threshold:
    basis: assumed
    description: >-
      Where supply is inelastic, a megawatt of demand reduction saves buyers more than it is paid.
    elasticity: 1
