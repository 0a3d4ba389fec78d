format: 1
id: nyiso/2020-fast-start
title: The commitment costs of fast-start units enter prices
description: >-
  Docket EL18-33. Prices treat a running fast-start unit as dispatchable from zero, at its least
  average cost. Schedules keep its real minimum.
extends: nyiso/2020-energy-storage
effective: {date: 2020-12-15, basis: assumed, evidence: "Recalled. FERC ordered it on 2019-04-18."}

offers:
  fast_start:
    title: Fast-start pricing
    cite: "17.1"
    basis: assumed
    evidence: >-
      Filed, in the ISO's brief of 2018-02-12: start-up and minimum generation costs enter prices,
      and minimums relax to zero. Recalled: which units qualify, the average, and when a start counts.
    pricing_only: true
    when: >-
      online and iso_committed and generator and start_minutes <= 30
      and min_run_hours <= 1 and not minimum_run_qualified
    price: >-
      least_average_cost(startup_bid if (minutes_since_start < 15 if real_time else starting) else 0)
      if to_mw <= least_average_mw(startup_bid if (minutes_since_start < 15 if real_time else starting) else 0)
      else price
    reading: >-
      The start-up bid counts as the cost of one hour: day-ahead in the hour of the start, and in
      real time for the first 15 minutes. Above the output of least average cost, the steps stand.

day_ahead:
  treat:
    fast_start: &from_zero
      title: Fast-start pricing
      cite: "17.1"
      basis: assumed
      pricing_only: true
      when: >-
        min_mw > 0 and iso_committed and generator and start_minutes <= 30
        and min_run_hours <= 1 and not minimum_run_qualified
      as: flexible
      at: upper_mw
      order: -1
real_time:
  treat:
    fast_start: *from_zero
