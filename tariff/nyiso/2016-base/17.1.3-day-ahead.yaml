day_ahead:
  cite: "17.1.3"
  basis: tariff
  reading: The section counts five passes and numbers six. The third is reserved.
  notice:
    cite: "4.2.1.1"
    basis: assumed
    minutes: 1140
    reading: No unit begins to start before bids close, at 05:00 on the day before.
  emergency_limits:
    title: Emergency upper operating limits
    cite: "4.2.3"
    basis: assumed
    when: not intermittent
    reading: >-
      The text leaves their use to ISO Procedures. We raise every limit, in just the hours whose bid
      load cannot otherwise be served. A shortage of reserve is left to its demand curve.
  treat:
    basis: assumed
    description: How resources behave in every pass, where the text does not say.
    reading: >-
      Several response rates act as their harmonic mean over the operating range. A unit starts and
      stops within its minimum plus one interval's ramp, unless it gives limits of its own. A derate,
      an order or a self-schedule outranks a ramp, by no more than it must. A unit with no minimum
      and no commitment cost is simply on line, unless it could hold reserve off line. Storage ends
      no lower than it began, unless the case gives its final level. A behind-the-meter resource is
      paid for no start, and for only the part of its minimum that lies above its host load. Losses are
      linearized at the dispatch, which at a price below zero is best only locally.
    ancillary_demand:
      cite: "4.2.3"
      basis: tariff
      when: demand_side and ancillary
      as: held
      at: 0
      reading: It has no energy schedule even in an hour in which it is not chosen for a service.
  passes:
    pass_1a:
      order: 1.1
      load: bid
      commits: iso_committed and (initially_online or not start_minutes > 1440)
      treat:
        blocks: {when: fixed_block and iso_committed, as: flexible_once_committed}
      reading: >-
        Fixed block units are committed as whole blocks, and become flexible in the dispatch that
        ends the step. A block with no offer steps is dispatched at its minimum generation bid for
        each megawatt that it bid. One that commits itself is not freed. Where no whole blocks fit the
        load, they may exceed it in the commitment. A unit that needs over a day to start is left to 4.2.4.
    pass_1b:
      order: 1.2
      like: pass_1a
      mitigate:
        basis: assumed
        description: Activation. Attachment H holds the thresholds.
        when: >-
          pass_1a.zone_lbmp > 150 or (zone == "J" and pass_1a.zone_shadow_price > 0.04)
        otherwise: pass_1a
    pass_1c:
      order: 1.3
      like: pass_1a
      mitigate:
        basis: assumed
        description: The impact test, by hour and zone. Attachment H holds the thresholds.
        when: >-
          pass_1b.mitigated and
          pass_1a.zone_lbmp - pass_1b.zone_lbmp > min(2 * abs(pass_1b.zone_lbmp), 100)
        otherwise: pass_1a
    pass_2:
      order: 2
      load: forecast
      online: pass_1c.online
      accepts: pass_1c
      reading: >-
        It commits for what the forecast asks beyond pass 1: more load, less wind, or the place of
        virtual supply. A shortage or overload that pass 1 left on a demand curve is no such need.
      commits: iso_committed and (initially_online or not start_minutes > 1440)
      mitigate: {when: pass_1c.mitigated}
      imbalance: report
      treat:
        blocks: {when: fixed_block and iso_committed, as: flexible}
      costs:
        min_gen_bid: max(cost_at_min - min_mw * pass_1c.lbmp, 0) + 0.1 + 0.01 * uol_mw
        offer_weight: 0.00001
        basis: assumed
        reading: >-
          Energy and reserve offers keep just enough weight to break ties. Revenue for minimum
          generation can cancel a unit's bid, but is no reason to commit it, so ten cents an hour
          remain, and a cent for each megawatt to outweigh the energy that it would save. A block's minimum is the whole block. A transaction counts by how far its bid lies above the price of pass 1.
      added_imports:
        title: Cap on imports for forecast load
        cite: "4.2.3"
        basis: assumed
        price_cap: 1000
        reading: >-
          The text names no figure, so we take the cap on bids. An hour needs the import if load,
          reserve or a limit would fall short without it.
      transactions:
        min_mw: pass_1c.mw if is_import else 0
        max_mw: 0 if virtual or price_capped else (mw if is_import else pass_1c.mw)
        price: max(price - pass_1c.lbmp, 0) + 0.01
    pass_3:
      order: 3
      reserved: true
    pass_4:
      order: 4
      load: forecast
      online: pass_2.online
      mitigate: {when: pass_1c.mitigated}
      imbalance: report
      treat:
        blocks: {when: fixed_block and iso_committed, as: flexible}
      transactions:
        max_mw: 0 if virtual or price_capped else pass_2.mw
      sets: [commitments]
    pass_5:
      order: 5
      load: bid
      online: pass_1c.online or (pass_2.online and not fixed_block)
      reading: >-
        Imports and virtual bids clear afresh, as bid. An import that pass 2 took for the forecast
        has no schedule unless it is economic here.
      mitigate: {when: pass_1c.mitigated}
      treat:
        blocks: {when: fixed_block and iso_committed, as: flexible}
      sets: [prices, schedules, reserve_schedules, transactions]
      schedules_for: not fixed_block
    pass_6:
      order: 6
      like: pass_5
      imbalance: report
      treat:
        blocks: {when: fixed_block, as: blocked_at_uol}
      sets: [schedules]
      schedules_for: fixed_block
      reading: >-
        Fixed block units take their energy schedules here and all others from pass 5, so schedules
        can add up to more than load. Every reserve schedule comes from pass 5, which prices them.

mitigation:
  cite: "17.1.3"
  basis: assumed
  description: The conduct tests. A failing bid is replaced by its reference level.
  reading: >-
    A mitigated step is not priced below an earlier step, so that the offer still rises. Start-up
    bids are tested by the coldest; if it fails, no start costs more than the reference level.
  conduct:
    energy: bid >= 25 and bid > reference + min(3 * abs(reference), 100)
    min_gen: bid >= 25 * mw and bid > reference + min(3 * abs(reference), 100 * mw)
    startup: bid > 3 * reference
