real_time:
  cite: "4.4"
  basis: tariff

  assumes:
    losses:
      basis: assumed
      reading: Each run linearizes losses at the last dispatch.
    imbalance:
      basis: assumed
      reading: >-
        Load is shed only where nothing can serve it, and never to spare an advisory point. An
        advisory point that cannot balance has no bearing on the binding price.
    storage:
      basis: assumed
      reading: >-
        Storage ends each horizon as charged as it was day-ahead, where it can, and may always go to
        zero whatever its response rate. A schedule or an order stops when it is full or empty.
    orders:
      basis: assumed
      reading: >-
        An operator's order is known in advance and outranks start, run and down times. The unit
        follows it at its response rate, within its operating range.

  restart:
    basis: assumed
    minutes: start_minutes if start_minutes <= 30 or not min_down_hours > 0 else 0
    reading: >-
      A unit that trips needs its start time. A slow one that bids a minimum down time has said by it
      how soon it can be back while still hot, and needs only that.

  bid_modes:
    cite: "4.4.1.2.1"
    # Such a unit runs as self-committed fixed, on its day-ahead schedule.
    follows_day_ahead: (iso_fixed and not iso_fixed_approved) or (demand_side and not ancillary)

  treat:
    small_legacy_wind:
      cite: "17.1.2.1.2.1.2"
      when: wind and in_service_year < 2002 and nameplate_mw <= 12
      as: held
      at: uol_mw
    converted_demand:
      cite: "4.4.2.5"
      description: Also 4.4.2.6. Day-ahead schedules become demand reductions in an activation.
      when: demand_side and emergency_program and activated
      as: held
      at: day_ahead.mw + day_ahead.reserve_mw
      order: 1
      reading: The text speaks of hours, so an activation for part of an hour converts all of it.
    converted_reserves:
      cite: "4.4.2.6"
      when: demand_side and emergency_program and activated
      as: without_reserves

  commitment:
    cite: "4.4.1.1"
    interval_minutes: 15
    horizon_minutes: 150
    assumes:
      slow_units:
        basis: assumed
        reading: >-
          A unit that is too slow for RTC, or has no start time, follows its day-ahead commitment.
      trips:
        basis: assumed
        reading: A unit that the ISO committed and that trips waits out its minimum down time.
      starts:
        cite: "4.4.1.4"
        basis: assumed
        reading: A unit is at its minimum as the interval of its start begins.
      curtailments:
        cite: "4.4.1.3"
        basis: assumed
        reading: >-
          A schedule takes effect as a step. A curtailment is unforeseen, and lowers the flow only
          while it lasts.
      unevaluated_cts_bids:
        cite: "4.4.4"
        basis: assumed
        reading: A CTS bid does not clear while the ISO is not evaluating such bids.
      activations:
        cite: "15.4.6.2"
        basis: assumed
        reading: The runs that look ahead know of an activation before it begins.
    # A run starts this long before it posts, and knows nothing that happens later.
    run_minutes: 15
    lead:
      cite: "4.4.1.4"
      start_minutes: 15 if start_minutes <= 10 else 30
      stop_minutes: 15
      intra_hour_minutes: 15
      hourly_minutes: 45
    min_run:
      cite: "4.4.1.4"
      hours: 2 if minimum_run_qualified else 1
      reading: This replaces the minimum run time that the unit bid, whether longer or shorter.
    passes:
      rtc:
        order: 1
        load: forecast
        commits: iso_committed and start_minutes <= 30
        mitigate: {when: mitigated, cite: "17.1.2.1.4"}
        imbalance: report
        sets: [commitments, transactions, schedules, prices]
        reading: RTC's advisory prices come from its own dispatch, with fixed block units whole.
      rt_amp:
        order: 2
        cite: "17.1.2.1.4"
        like: rtc
        mitigate:
          basis: assumed
          when: >-
            mitigated or rtc.zone_lbmp > 150 or (zone == "J" and rtc.zone_shadow_price > 0.04)
          otherwise: rtc
    mitigate_next_run:
      cite: "17.1.2.1.4"
      basis: assumed
      when: >-
        mitigated or (rt_amp.mitigated and
        rtc.zone_lbmp - rt_amp.zone_lbmp > min(2 * abs(rt_amp.zone_lbmp), 100))
      reading: A quarter hour that has failed the impact test stays mitigated in the later runs.

  dispatch:
    cite: "17.1.2.1.1"
    interval_minutes: 5
    # After the binding point, these fall on the ends of RTC's intervals.
    advisory_points: 4
    assumes:
      binding_forecast:
        basis: assumed
        reading: >-
          A run reads the meters five minutes before it posts, and forecasts its binding interval
          without error. It has that interval's actual load and wind, and the outages that have
          begun by its start. Later points use the forecasts.
      stops:
        cite: "17.1.2.1.2.1.1"
        basis: assumed
        reading: >-
          A unit that is about to stop is brought down toward its minimum as far as its response
          rate allows, and leaves from there.
      derates:
        cite: "17.1.2.1.2.1.1"
        basis: assumed
        reading: A derate takes effect at once, whatever the unit's response rate.
      advisory_ramps:
        cite: "17.1.2.1.2.1.1"
        basis: assumed
        reading: >-
          Between points, and within its dispatch limits, a unit may move at the fastest of its
          response rates.
    treat:
      off_line_ten_minute:
        cite: "4.4.2.4"
        when: iso_flexible and generator and can_start and not online and start_minutes <= 10
        as: started_for_pricing
        adder: (startup_bid + max(min_gen_bid - floor_mw * first_price, 0)) / uol_mw
        basis: assumed
        reading: >-
          The text does not say how the start-up bid enters the cost. We spread it over one hour at
          full output. In the passes that price, it cannot fall within the run, so a need that the
          later points do not share is priced with the cost of running on through them.
    starts:
      cite: "4.4.2.4"
      basis: assumed
      when: true
      reading: >-
        The operator starts each such unit that the first pass gives a base point. It makes that base
        point in the first interval, and then runs out its minimum run time. From the next cycle on
        it is on line, so its start-up bid is in no later price.
    passes:
      first:
        order: 1
        cite: "17.1.2.1.2.1"
        load: actual
        mitigate: {when: mitigated, cite: "17.1.2.1.4"}
        imbalance: report
        limits:
          cite: "17.1.2.1.2.1.1"
          upper_mw: ramp_up(clip(base_point, lowest_reachable_mw, highest_reachable_mw))
          lower_mw: ramp_down(clip(base_point, lowest_reachable_mw, highest_reachable_mw))
        treat:
          blocks: {when: fixed_block and online, as: blocked_at_uol}
          fixed_units:
            cite: "17.1.2.1.2.1.3"
            when: fixed
            as: held
            at: clip(schedule_mw, lower_mw, upper_mw)
        sets: [base_points]
      second:
        order: 2
        cite: "17.1.2.1.2.2"
        load: actual
        mitigate: {when: mitigated, cite: "17.1.2.1.4"}
        imbalance: report
        limits:
          cite: "17.1.2.1.2.2.1"
          upper_mw: >-
            max(first.upper_mw, ramp_up(pricing_base_point) - max(earlier_base_point - metered_mw, 0))
          lower_mw: >-
            min(first.lower_mw, ramp_down(pricing_base_point) + max(metered_mw - earlier_base_point, 0))
        treat:
          blocks:
            when: fixed_block and online and (iso_committed or instructed)
            as: flexible
            reading: >-
              The text frees every unit that the ISO has told to run. We apply that to fixed block
              units, since 17.1.2.1.2.2.1 keeps a dispatchable unit above its minimum. One that
              committed itself is not freed.
          fixed_units: {when: fixed, as: held, at: first.mw}
      third:
        order: 3
        cite: "17.1.2.1.2.3"
        like: second
        treat:
          unneeded_blocks:
            when: fixed_block and online and first.mw > 0 and second.mw == 0
            as: blocked_at_uol
            reading: The test is made at each of the run's points.
        sets: [prices, pricing_base_points]
    signal:
      cite: "17.1.2.1.2.1.3"
      mw: schedule_mw if fixed else base_point

  corrective:
    cite: "4.4.3"
    areas:
      cite: "4.4.3.1.2"
      long_island: {zones: [K]}
      new_york_city: {zones: [J]}
      southeastern: {zones: [G, H, I, J, K]}
      east: {zones: [F, G, H, I, J, K]}
      nyca: {zones: [A, B, C, D, E, F, G, H, I, J, K]}
    # This mode carries the dispatch back to the five-minute grid.
    return_by: re_sequencing
    assumes:
      at_once:
        basis: assumed
        reading: An action takes effect on the minute of its call, from that minute's meters.
      re_sequencing:
        cite: "4.4.3.1.5"
        basis: assumed
        reading: Re-sequencing ends at the next five-minute mark.
    modes:
      reserve_pickup:
        cite: "4.4.3.1.1"
        points: [10]
        commits: iso_committed and start_minutes <= 10
        decommits: not large
        keeps: large and iso_committed
        starts: {when: false}
        reading: >-
          A unit is started or stopped where that lowers the cost of these ten minutes. A stop would
          reduce a signal, so a large event makes none, and puts off one that is due.
        suspends: [regulation]
        rates:
          basis: assumed
          description: Reserve is sized by the emergency rate, so a pickup calls on that rate.
          emergency: flexible
        treat:
          large_event:
            when: large and flexible and not fixed_block and not storage
            as: at_least
            at: output_mw
            passes: [first]
            reading: We assume that storage is exempt, since it may run empty.
        signal:
          cite: "17.1.2.1.3"
          mw: >-
            schedule_mw if fixed else (max(base_point, output_mw) if hold_output and online else base_point)
      maximum_generation:
        cite: "4.4.3.1.2"
        points: [5]
        commits: iso_committed and in_area and start_minutes <= 10
        starts: {when: false}
        suspends: [regulation]
        rates: {emergency: in_area}
        emergency_limits: in_area
        treat:
          targeted:
            basis: assumed
            when: in_area and to_limit and online and not demand_side
            as: maximized
            adder: -2000
            passes: [first]
            reading: >-
              Targeted units, fixed ones included, rise as far as security allows. We model that as
              a discount that outweighs any offer, and may add to no overload.
        signal:
          cite: "17.1.2.1.3"
          mw: schedule_mw if fixed and not (in_area and to_limit) else base_point
      base_points_asap:
        cite: "4.4.3.1.3"
        points: [5]
        treat:
          no_starts: &no_starts {when: not online, as: held, at: 0}
      base_points_asap_commit:
        cite: "4.4.3.1.4"
        points: [5]
        commits: iso_committed and start_minutes <= 10
        treat:
          no_starts: *no_starts
      re_sequencing:
        cite: "4.4.3.1.5"
        points: [5, 5]
