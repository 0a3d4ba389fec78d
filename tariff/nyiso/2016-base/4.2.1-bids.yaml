bidding:
  cite: "4.2.1"
  basis: tariff
  reading: >-
    A bid is all that one resource or transaction offers for one hour in one market, and a failure
    rejects that hour's bid whole. A rejected real-time bid leaves the day-ahead bid standing, where
    one was accepted and itself meets the real-time rules. A bid with no time of submission is
    timely. A zone's fixed load is the sum of many bids, and is not screened.

  limits:
    least_mw: {value: 1, cite: "4.1.4"}
    mw_decimals: {value: 1, cite: "4.1.4"}
    transaction_mw_decimals: {value: 0, cite: "4.1.4"}
    # Minutes after midnight on the day before the dispatch day: 05:00, 04:50 and 04:45.
    close_minute: {value: 300, cite: "4.2.1.1"}
    scheduled_line_close_minute: {value: 290, cite: "4.2.1.1"}
    fuel_update_close_minute: {value: 285, cite: "4.2.1.1"}
    advance_days: {value: 9, cite: "4.2.1.3.1"}
    most_steps: {value: 11, cite: "4.2.1.3.2"}
    price_cap:
      value: 1000
      cite: "4.2.1.3.2"
      basis: procedure
      description: In $/MWh, of either sign. The text leaves this bid parameter to ISO Procedures.
    least_rate_percent: {value: 1, cite: "4.2.1.3.3"}
    least_reduction_hours: {value: 1, cite: "4.2.1.9"}
    window_minutes:
      value: 75
      cite: "4.4.1.2"
      basis: assumed
      description: The real-time scheduling window closes this long before the hour.
    locked_minutes: {value: 135, cite: "4.4.1.2.1"}
    self_schedule_minutes: {value: 15, cite: "4.4.1.2.3"}
    evaluation_minutes: {value: 15, cite: "4.4.1.2.2"}
    withdrawal_start_minutes: {value: 120, cite: "15.4.2.3"}
    withdrawal_notice_minutes: {value: 180, cite: "15.4.2.3"}

  resources:
    # Sizes
    size:
      cite: "4.1.4"
      require: max(uol_mw, -min_mw) >= limits.least_mw
      message: it offers {uol_mw} MW, and the least is {limits.least_mw} MW
    increments:
      cite: "4.1.4"
      require: >-
        max(decimals(uol_mw), decimals(min_mw), decimals(emergency_uol_mw), decimals(schedule_mw),
        decimals(regulation_mw), step_decimals) <= limits.mw_decimals
      message: its megawatts have more decimal places than the {limits.mw_decimals} allowed
      reading: >-
        What is scheduled in tenths of a megawatt must be bid in tenths. Cleared schedules are not
        rounded.

    # Deadlines
    deadline: &deadline
      cite: "4.2.1.1"
      market: da
      require: not submitted_minute > limits.close_minute
      message: it was submitted after the day-ahead market closed
    fuel_update_deadline:
      cite: "4.2.1.1"
      market: da
      when: fuel_update
      require: not submitted_minute > limits.fuel_update_close_minute
      message: it revises its fuel, and was submitted after the earlier deadline for that
    advance_bids: &advance_bids
      cite: "4.2.1.3.1"
      market: da
      require: not submitted_minute <= limits.close_minute - 1440 * (1 + limits.advance_days)
      message: it is for more than {limits.advance_days} days past the next open dispatch day
      reading: >-
        The nine days follow the next dispatch day whose market is still open. A row of a case holds
        until the next, which is how an eighth-day offer serves for the ninth.
    demand_advance_bids:
      cite: "4.2.1.3.1"
      market: da
      when: demand_side
      require: not submitted_minute <= limits.close_minute - 1440
      message: a demand-side resource may bid only for the next open dispatch day
    window: &window
      cite: "4.4.1.2"
      market: rt
      withdrawals: true
      require: not notice_minutes < limits.window_minutes
      message: >-
        it was submitted {notice_minutes} minutes before the hour, and the window closes
        {limits.window_minutes} minutes before
    window_opens: &window_opens
      cite: "4.4.1.2"
      market: rt
      when: submitted_for_real_time
      require: submitted_minute > limits.close_minute
      message: it was submitted for real time before there could be a day-ahead schedule
      reading: >-
        The schedule may be posted at any time from the market's close to 11:00, so only a bid from
        before the close is certainly too early.

    # Day-ahead parameters, which 4.4.1.2.1 applies to real time too
    availability_bid:
      cite: "15.4.2.1"
      description: Also 4.2.1.3.1.
      market: da
      when: reserve_eligible and (ancillary or not demand_side)
      require: given(reserve_bid)
      message: it is eligible to provide operating reserves, and has no reserve_bid
    host_load:
      cite: "4.2.1.3.1"
      description: Also 4.4.1.2.
      when: host_load_mw > 0
      require: behind_meter
      message: it serves a host load, so it can bid only with the kind behind_meter
    step_count:
      cite: "4.2.1.3.2"
      description: Also 4.4.1.2.4.
      require: step_count <= limits.most_steps
      message: its offer has {step_count} steps, and the most is {limits.most_steps}
    step_order:
      cite: "4.2.1.3.2"
      require: price_fall == 0
      message: its offer falls by ${price_fall} from one step to the next
      reading: Two steps at one price count as increasing.
    price_cap:
      cite: "4.2.1.3.2"
      basis: procedure
      when: step_count > 0
      require: highest_price <= limits.price_cap and lowest_price >= -limits.price_cap
      message: >-
        its prices run from ${lowest_price} to ${highest_price}, and must lie within
        ${limits.price_cap} of zero
    block_price_cap:
      cite: "4.2.1.3.2"
      basis: assumed
      when: fixed_block and uol_mw > 0
      require: abs(min_gen_bid) <= limits.price_cap * uol_mw
      message: >-
        its minimum generation bid of ${min_gen_bid} an hour comes to more than ${limits.price_cap}
        for each of its {uol_mw} MW
      reading: That bid is the price of a block's energy, so the cap on offers holds for it too.
    wind: &wind
      cite: "4.2.1.3.2"
      market: da
      when: wind
      require: iso_flexible and min_mw == 0 and min_gen_bid == 0 and startup_bid == 0
      message: wind must bid iso_flexible, with a min_mw, min_gen_bid and startup_bid of zero
    demand_mode:
      cite: "4.2.1.3.2"
      description: Also 4.4.1.2.1.
      when: demand_side and ancillary
      require: iso_flexible
      message: a demand-side resource that offers reserves or regulation must bid iso_flexible
    emergency_limit:
      cite: "4.2.1.3.3"
      require: emergency_uol_mw >= uol_mw
      message: its emergency limit of {emergency_uol_mw} MW is below its uol_mw of {uol_mw}
      reading: The text asks for both limits. A blank emergency limit is taken as the normal one.
    response_rate:
      cite: "4.2.1.3.3"
      when: not intermittent and (ancillary or not demand_side)
      require: given(response_rate)
      message: it has no response_rate
      reading: The weather sets the ramp of wind and solar units, so they may leave the rate out.
    least_response_rate:
      cite: "4.2.1.3.3"
      when: given(response_rate) and (ancillary or not demand_side)
      require: round(100 * slowest_rate - limits.least_rate_percent * uol_mw, 6) >= 0
      message: >-
        its response rate of {slowest_rate} MW a minute is below {limits.least_rate_percent}% of its
        {uol_mw} MW
      reading: Operating capacity is the hour's normal upper operating limit.
    emergency_rate:
      cite: "4.2.1.3.3"
      require: not emergency_rate < fastest_rate
      message: >-
        its emergency_rate of {emergency_rate} MW a minute is below its normal rate of {fastest_rate}
      reading: The text asks for an emergency rate. A blank one is taken as the first normal rate.
    fixed_schedule:
      cite: "4.2.1.4"
      when: self_fixed and given(hour_before_mw) and given(response_rate) and not intermittent
      require: >-
        round(max(schedule_mw, min_mw) - max(hour_before_mw, min_mw) - 60 * fastest_rate, 6) <= 0 and
        (schedule_mw == 0 or
        round(hour_before_mw - schedule_mw - 60 * default(down_rate, fastest_rate), 6) <= 0)
      message: >-
        its schedule goes from {hour_before_mw} to {schedule_mw} MW in an hour, which is faster than
        its response rate
      reading: >-
        Each hour is compared with the one before as it was bid. A unit starts at its minimum
        generation, and may stop from any output. One with no offer steps asks nothing for a maximum
        generation pickup.
    demand_floor:
      cite: "4.2.1.9"
      description: Also 4.2.1.3.2 and 4.4.1.2.1.
      when: demand_side
      require: >-
        not lowest_price < net_benefit_floor and
        not (min_mw > 0 and not fixed_block and round(min_gen_bid / min_mw, 6) < net_benefit_floor)
      message: it offers demand reduction below the net benefit floor of ${net_benefit_floor}
      reading: The floor also holds for a minimum reduction, at its bid for each megawatt.
    demand_floor_known:
      cite: "4.2.1.9"
      market: da
      when: demand_side
      require: given(net_benefit_floor)
      rejects: false
      message: the case has no net_benefit_floor to check its price against
    demand_period:
      cite: "4.2.1.9"
      market: da
      when: demand_side and not ancillary
      require: not min_run_hours < limits.least_reduction_hours
      message: >-
        its minimum period is {min_run_hours} h, and the least is {limits.least_reduction_hours} h

    # Real time
    wind_in_real_time:
      <<: *wind
      cite: "4.4.1.2.1"
      market: rt
    raised_commitment_bids:
      cite: "4.4.1.2.1"
      market: rt
      when: scheduled.mw > 0
      require: min_gen_bid <= day_ahead.min_gen_bid and startup_bid <= day_ahead.startup_bid
      message: >-
        it has a day-ahead energy schedule, and asks more than its day-ahead min_gen_bid of
        ${day_ahead.min_gen_bid} or startup_bid of ${day_ahead.startup_bid}
    raised_regulation_bid:
      cite: "4.4.1.2.1"
      market: rt
      when: scheduled.regulation_mw > 0
      require: not regulation_bid > day_ahead.regulation_bid
      message: >-
        it has a day-ahead regulation schedule, and raises its regulation_bid from
        ${day_ahead.regulation_bid} to ${regulation_bid}
    locked_turbine_bids:
      cite: "4.4.1.2.1"
      market: rt
      when: minimum_run_qualified and notice_minutes < limits.locked_minutes
      require: >-
        not (previous.price_rise > 0 or min_gen_bid > previous.min_gen_bid or
        startup_bid > previous.startup_bid)
      message: >-
        it is minimum run qualified, and raises its bids {notice_minutes} minutes before the hour,
        which is within {limits.locked_minutes}
      reading: Where there was no earlier real-time bid, the day-ahead bid stood as one.
    changed_mode:
      cite: "4.4.1.2.1"
      market: rt
      when: scheduled.any and not demand_side
      require: >-
        bid_mode == day_ahead.bid_mode or (day_ahead.iso_fixed and self_fixed) or
        (day_ahead.self_fixed and iso_fixed and iso_fixed_approved) or
        (day_ahead.iso_flexible and self_flexible)
      message: it has a day-ahead schedule, and changes from {day_ahead.bid_mode} to {bid_mode}
      reading: >-
        A flexible unit may commit itself in real time. The text lists no such exception, but the
        ISO's posted bids show it accepted in every hour of a month from a unit that never stops.
    iso_fixed_approval:
      cite: "4.4.1.2.4"
      market: rt
      when: iso_fixed and mode_for_real_time and not day_ahead.iso_fixed
      require: iso_fixed_approved
      message: it changes to iso_fixed in real time, and is not iso_fixed_approved
    real_time_availability_bid:
      cite: "4.4.1.2.1"
      market: rt
      when: reserve_bid_for_real_time
      require: reserve_bid == 0
      rejects: false
      message: its reserve_bid of ${reserve_bid} is not used, since real time assigns a bid of zero
    self_schedule_steps:
      cite: "4.4.1.2.3"
      market: rt
      when: schedule_changes and not iso_committed
      require: decimals(minute / limits.self_schedule_minutes) == 0
      message: >-
        its self-schedule changes at {minute} minutes past the hour, and may change every
        {limits.self_schedule_minutes}
    withdrawn_reserves:
      cite: "15.4.2.3"
      description: Also 15.4.1.3.
      market: rt
      withdrawals: true
      when: >-
        scheduled.reserve_mw > 0 and uol_mw < day_ahead.uol_mw and
        round(scheduled.mw + scheduled.reserve_mw - uol_mw, 3) > 0
      require: >-
        not start_minutes > limits.withdrawal_start_minutes and
        not notice_minutes - scheduled.minutes_so_far < limits.withdrawal_notice_minutes
      message: >-
        it withdraws capacity that holds day-ahead reserve, which needs a start of at most
        {limits.withdrawal_start_minutes} minutes, and notice {limits.withdrawal_notice_minutes}
        minutes before its first scheduled hour
      reading: A lower limit in a bid is a choice. A unit that cannot run has an outage instead.

  transactions:
    size:
      cite: "4.1.4"
      require: mw >= limits.least_mw and decimals(mw) <= limits.transaction_mw_decimals
      message: it is for {mw} MW, and must be in whole megawatts from {limits.least_mw}
    deadline: *deadline
    scheduled_line_deadline:
      cite: "4.2.1.1"
      description: The four lines that the section names are the designated scheduled lines.
      market: da
      when: designated_line or to_designated_line
      require: not submitted_minute > limits.scheduled_line_close_minute
      message: it was submitted after the earlier deadline of its scheduled line
    advance_bids: *advance_bids
    window: *window
    window_opens: *window_opens
    price_cap: &price_cap
      cite: "4.2.1.3.2"
      basis: procedure
      require: abs(price) <= limits.price_cap
      message: its price is ${price}, and must lie within ${limits.price_cap} of zero
    varies_within_hour:
      cite: "4.4.1.2.2"
      market: rt
      withdrawals: true
      when: changes
      require: >-
        variably_scheduled and not is_wheel and decimals(minute / limits.evaluation_minutes) == 0
      message: >-
        it changes at {minute} minutes past the hour, and only an import or export at a variably
        scheduled bus may change, every {limits.evaluation_minutes} minutes
    cts_in_real_time_only:
      cite: "4.4.4"
      market: da
      require: not cts_bid
      message: it is a CTS bid, which only real time evaluates
      reading: A CTS row for both markets is a real-time bid, and no day-ahead one.
    cts_permitted:
      cite: "4.4.4"
      market: rt
      when: cts_bid
      require: cts != "none" and not is_wheel
      message: it is a CTS bid, which only an import or export at a CTS enabled bus may be
    cts_required:
      cite: "4.4.4"
      market: rt
      when: cts == "required" and not (is_wheel or wheels_next_door or cts_suspended)
      require: cts_bid
      message: its proxy bus requires CTS bids in real time
      reading: >-
        Wheels are scheduled hourly there, and so need no CTS bid. Nor does any transaction in an
        hour in which the ISO has stopped evaluating such bids.

  virtual_bids:
    size:
      cite: "4.1.4"
      require: mw >= limits.least_mw and decimals(mw) <= limits.mw_decimals
      message: it is for {mw} MW, and must be in tenths of a megawatt from {limits.least_mw} MW
    deadline: *deadline
    price_cap: *price_cap

  bilaterals:
    size:
      cite: "4.1.4"
      require: mw >= limits.least_mw and decimals(mw) <= limits.transaction_mw_decimals
      message: it is for {mw} MW, and must be in whole megawatts from {limits.least_mw}
    deadline: *deadline
    window: *window
    window_opens: *window_opens
    changed_at_hub:
      cite: "4.4.1.2.2"
      market: rt
      withdrawals: true
      when: to_hub and day_ahead.mw > 0
      require: mw == day_ahead.mw
      message: it ends at a trading hub, so its day-ahead {day_ahead.mw} MW cannot become {mw} MW
