reserves:
  cite: "15.4.1.1"
  basis: tariff

  products:
    cite: "15.4.2.1"
    spin:
      title: Spinning reserve
      cite: "15.4.1.2.1"
      bid: {day_ahead: reserve_bid, real_time: 0, cite: "15.4.3.1"}
      suppliers:
        synchronized:
          state: online
          when: >-
            flexible and (ancillary or not demand_side) and
            not (fixed_block or intermittent or aggregate or local_generator)
          max_mw: emergency_rate * 10
      reading: >-
        A running fixed block unit has no dispatchable range, so it holds no reserve, even in a pass
        that treats it as flexible. We assume that wind and solar units do not qualify. A
        demand-side resource holds reserve or regulates only if it is marked `ancillary`, since
        4.2.3 allows it no energy schedule then.
    nonsync_10:
      title: 10-minute non-synchronized reserve
      cite: "15.4.1.2.2"
      bid: {day_ahead: reserve_bid, real_time: 0, cite: "15.4.3.1"}
      suppliers:
        off_line:
          state: offline
          when: iso_flexible and generator and start_minutes <= 10
          max_mw: uol_mw
        behind_the_meter:
          state: online
          when: >-
            flexible and (aggregate or (local_generator and ancillary)) and not start_minutes > 10
          max_mw: uol_mw
    reserve_30:
      title: 30-minute reserve
      cite: "15.4.1.2.3"
      bid: {day_ahead: reserve_bid, real_time: 0, cite: "15.4.3.1"}
      suppliers:
        synchronized:
          state: online
          when: >-
            flexible and (ancillary or not demand_side) and
            not (fixed_block or intermittent or aggregate or local_generator)
          max_mw: emergency_rate * 20
          reading: These twenty minutes of response come on top of the ten of spinning reserve.
        off_line:
          state: offline
          when: iso_flexible and generator and 10 < start_minutes <= 30
          max_mw: uol_mw
        behind_the_meter:
          state: online
          when: >-
            flexible and (aggregate or (local_generator and ancillary)) and 10 < start_minutes <= 30
          max_mw: uol_mw
    regulation:
      title: Regulation capacity
      cite: "4.2.1.3.1"
      basis: assumed
      description: Rate Schedule 3 holds these rules.
      symmetric: true
      bid: {day_ahead: regulation_bid, real_time: regulation_bid}
      suppliers:
        synchronized:
          state: online
          when: >-
            flexible and (ancillary or not demand_side) and
            not (fixed_block or intermittent or aggregate)
          max_mw: min(default(regulation_mw, uol_mw), response_rate * 5)

  storage:
    title: How long storage must sustain its reserve
    basis: assumed
    sustain_hours: 1

  regions:
    nyca: {zones: [A, B, C, D, E, F, G, H, I, J, K]}
    east: {zones: [F, G, H, I, J, K]}
    seny: {zones: [G, H, I, J, K]}
    li: {zones: [K]}

  # A curve's steps go by megawatts short of the target. The last has no end.
  requirements:
    cite: "15.4.7"
    nyca_30:
      title: Statewide 30-minute reserve
      cite: "15.4.7(i)"
      symbol: SP1
      region: nyca
      products: [spin, nonsync_10, reserve_30]
      curve:
        step_1: {to_mw: 300, price: 25}
        step_2: {to_mw: 655, price: 100}
        step_3: {to_mw: 955, price: 200}
        step_4: {price: 750}
      ceiling: true
      reading: >-
        The ceiling's own shadow price is in none of the sums of 15.4.5.1, so it lowers no reserve
        price.
      scarcity:
        reading: >-
          The two variants differ. With every zone in the scarcity region, the $750 step ends 955 MW
          below the standing target; otherwise it ends 955 MW below the raised target. Where both
          kinds of region are active, the first variant applies.
        own_region:
          step_1: {to_mw: 955 + scarcity_mw, price: 500}
          step_2: {price: 750}
        inner_region:
          step_1: {to_mw: 955, price: 500}
          step_2: {price: 750}
    nyca_10:
      title: Statewide 10-minute reserve
      cite: "15.4.7(e)"
      symbol: SP2
      region: nyca
      products: [spin, nonsync_10]
      curve:
        step_1: {price: 750}
    nyca_spin:
      title: Statewide spinning reserve
      cite: "15.4.7(a)"
      symbol: SP3
      region: nyca
      products: [spin]
      curve:
        step_1: {price: 775}
    east_30:
      title: Eastern 30-minute reserve
      cite: "15.4.7(j)"
      symbol: SP4
      region: east
      products: [spin, nonsync_10, reserve_30]
      curve:
        step_1: {price: 25}
      scarcity:
        own_region:
          step_1: {to_mw: target_mw, price: 25}
          step_2: {price: 500}
        inner_region:
          step_1: {price: 25}
    east_10:
      title: Eastern 10-minute reserve
      cite: "15.4.7(f)"
      symbol: SP5
      region: east
      products: [spin, nonsync_10]
      curve:
        step_1: {price: 775}
    east_spin:
      title: Eastern spinning reserve
      cite: "15.4.7(b)"
      symbol: SP6
      region: east
      products: [spin]
      curve:
        step_1: {price: 25}
    seny_30:
      title: Southeastern 30-minute reserve
      cite: "15.4.7(k)"
      symbol: SP7
      region: seny
      products: [spin, nonsync_10, reserve_30]
      curve:
        step_1: {price: 500}
      scarcity:
        own_region:
          step_1: {price: 500}
        inner_region:
          step_1: {price: 500}
    seny_10:
      title: Southeastern 10-minute reserve
      cite: "15.4.7(g)"
      symbol: SP8
      region: seny
      products: [spin, nonsync_10]
      curve:
        step_1: {price: 25}
    seny_spin:
      title: Southeastern spinning reserve
      cite: "15.4.7(c)"
      symbol: SP9
      region: seny
      products: [spin]
      curve:
        step_1: {price: 25}
    li_30:
      title: Long Island 30-minute reserve
      cite: "15.4.7(l)"
      symbol: SP10
      region: li
      products: [spin, nonsync_10, reserve_30]
      curve:
        step_1: {price: 25}
      scarcity:
        own_region:
          step_1: {to_mw: target_mw, price: 25}
          step_2: {price: 500}
    li_10:
      title: Long Island 10-minute reserve
      cite: "15.4.7(h)"
      symbol: SP11
      region: li
      products: [spin, nonsync_10]
      curve:
        step_1: {price: 25}
    li_spin:
      title: Long Island spinning reserve
      cite: "15.4.7(d)"
      symbol: SP12
      region: li
      products: [spin]
      curve:
        step_1: {price: 25}
    regulation:
      title: Statewide regulation
      cite: "4.2.3"
      basis: assumed
      symbol: REG
      region: nyca
      products: [regulation]
      curve:
        step_1: {to_mw: 25, price: 25}
        step_2: {to_mw: 80, price: 525}
        step_3: {price: 775}

  locations:
    cite: "15.4.5.1"
    western:
      title: Western reserve prices
      zones: [A, B, C, D, E]
      prices:
        reserve_30: SP1
        nonsync_10: SP1 + SP2
        spin: SP1 + SP2 + SP3
        regulation: REG
    eastern:
      title: Eastern reserve prices
      zones: [F]
      prices:
        reserve_30: SP1 + SP4
        nonsync_10: SP1 + SP2 + SP4 + SP5
        spin: SP1 + SP2 + SP3 + SP4 + SP5 + SP6
        regulation: REG
    southeastern:
      title: Southeastern reserve prices
      zones: [G, H, I, J]
      prices:
        reserve_30: SP1 + SP4 + SP7
        nonsync_10: SP1 + SP2 + SP4 + SP5 + SP7 + SP8
        spin: SP1 + SP2 + SP3 + SP4 + SP5 + SP6 + SP7 + SP8 + SP9
        regulation: REG
    long_island:
      title: Long Island reserve prices
      zones: [K]
      prices:
        reserve_30: SP1 + SP4 + SP7 + SP10
        nonsync_10: SP1 + SP2 + SP4 + SP5 + SP7 + SP8 + SP10 + SP11
        spin: SP1 + SP2 + SP3 + SP4 + SP5 + SP6 + SP7 + SP8 + SP9 + SP10 + SP11 + SP12
        regulation: REG
      settles_as:
        cite: "15.4.4.2"
        location: southeastern
        reading: Long Island's prices are calculated, and its suppliers are paid the Southeastern ones.

  scarcity:
    title: Scarcity reserve requirements
    cite: "15.4.6.2"
    products: [spin, nonsync_10, reserve_30]
    expected_mw: edrp_mw + (scr_mandatory_mw if mandatory else scr_voluntary_mw)
    requirement_mw: max(expected_mw - available_capacity_mw, 0)
    reading: >-
      A requirement is established for every interval of an activation, so one of zero megawatts
      still switches the demand curves.
    available_capacity:
      basis: assumed
      description: Energy that reserve suppliers can deliver in 30 to 60 minutes.
      mw: >-
        0 if not flexible or intermittent else
        (clip(uol_mw - base_point - 30 * emergency_rate, 0, 30 * emergency_rate) if online else
        (uol_mw if can_start and 30 < start_minutes <= 60 else 0))
    curve:
      cite: "15.4.6.1.1(b)"
      step_1: {price: 500}
