audit:
  basis: assumed
  description: >-
    The tariff states the rules that these checks test, and no tolerances. Ours allow for prices
    that are rounded to the cent.

  posted:
    energy_component:
      cite: "17.1.1"
      tolerance: 0.02
      description: Three rounded figures give it, so two locations can differ by two cents.
    external_zones: {cite: "17.1.5", tolerance: 0.01}
    cascading: {cite: "15.4.4.3", tolerance: 0.01}
    reserve_locations: {cite: "15.4.4.1", tolerance: 0.01}
    settles_as:
      cite: "15.4.4.2"
      title: Long Island posts the Southeastern prices
      tolerance: 0.01
    nesting: {cite: "15.4.5.1, 15.4.6.1", tolerance: 0.01}
    shadow_prices:
      cite: "15.4.7"
      tolerance: 0.02
      description: A shadow price is a difference of up to four rounded prices.
    missing_intervals:
      cite: "17.1.2.1.1, 17.1.3"
      longest_minutes: 15
      description: Missed dispatch runs stretch an interval; none posted in 2016 or 2019 was longer.
    doubled_intervals: {cite: "17.1.2.1.1, 17.1.3"}
    files_agree: {cite: "17.1.1, 15.4.4.1", tolerance: 0}

  formulas:
    reference_bus:
      cite: "17.1.1"
      title: The reference bus has no losses or congestion
      table: posted_lbmp
      when: ptid == 24008
      value: abs(losses) + abs(congestion)
      equals: 0
      tolerance: 0
