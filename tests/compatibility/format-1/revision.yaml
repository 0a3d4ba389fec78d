format: 1
id: a-users-overlay
title: A value changed, a step added, a rule repealed, a new charge and a new check
extends: nyiso/2019-uplift-reports
effective: {date: 2019-07-01, basis: assumed}
reserves:
  requirements:
    nyca_30:
      curve:
        step_1: {price: 40}
        inserted: {to_mw: 450, price: 75}
day_ahead:
  passes:
    pass_5: {sets: [schedules, reserve_schedules, transactions]}
    pricing: {order: 7, like: pass_6, sets: [prices]}
bidding:
  limits:
    most_startup_bid: {value: 50000, cite: proposal, basis: assumed}
  resources:
    step_count: repealed
    dear_start:
      cite: proposal
      basis: assumed
      reading: Only a fixed block unit is held to this.
      market: da
      when: fixed_block
      require: startup_bid <= limits.most_startup_bid
      message: it asks ${startup_bid} to start
settlement:
  charges:
    export_fee:
      cite: proposal
      basis: assumed
      for: transactions
      market: da
      when: is_export
      quantity: -mw * hours
      price: 0.40
audit:
  formulas:
    small_losses:
      cite: "17.1.1"
      title: Losses stay within half of the energy price
      table: lbmp
      value: abs(losses)
      at_most: 0.5 * abs(energy)
      tolerance: 0.01
