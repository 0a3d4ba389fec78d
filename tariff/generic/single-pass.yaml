format: 1
id: generic/single-pass
title: Commit, fix, price
description: >-
  A textbook market for benchmarks: one commitment, prices from the dispatch that follows it, hard
  line limits, no bid rules and any zone names.

reserves:
  cite: generic
  basis: assumed
  products:
    spin:
      shares_ramp: true
      bid: {day_ahead: reserve_bid}
      suppliers:
        synchronized: {state: online, when: flexible, max_mw: uol_mw}
  regions:
    system: {zones: all}
  requirements:
    # With no curve, a requirement must be met in full.
    spinning: {symbol: SP1, region: system, products: [spin]}
  locations:
    system:
      zones: all
      prices: {spin: SP1}

day_ahead:
  cite: generic
  basis: assumed
  passes:
    single:
      order: 1
      load: bid
      commits: iso_committed
      sets: [prices, schedules, reserve_schedules, transactions, commitments]
