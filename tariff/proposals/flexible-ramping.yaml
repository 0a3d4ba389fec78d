format: 1
id: proposals/flexible-ramping
title: The market buys room to ramp, up and down
description: >-
  After the products of other ISOs; New York has filed none. The target and the prices are ours.
  Suppliers make no bid, and are paid as for reserves.
extends: nyiso/2023-transmission-margins

parameters:
  ramp_share: {title: Ramp held for each MW of load, cite: proposal, value: 0.02, unit: ratio}

reserves:
  products:
    ramp_up: &product
      title: Upward ramp
      cite: proposal
      shares_ramp: true
      suppliers:
        on_line:
          state: online
          when: flexible and not (fixed_block or intermittent or demand_side)
          max_mw: response_rate * 15
    ramp_down: {<<: *product, title: Downward ramp, direction: down}
  requirements:
    ramp_up: &requirement
      title: Statewide upward ramp
      cite: proposal
      region: nyca
      products: [ramp_up]
      target_mw: ramp_share * sum(load_mw, zones)
      curve: {all: {price: 20}}
    ramp_down: {<<: *requirement, title: Statewide downward ramp, products: [ramp_down]}
  locations:
    western: &priced {prices: {ramp_up: ramp_up, ramp_down: ramp_down}}
    eastern: *priced
    southeastern: *priced
    new_york_city: *priced
    long_island: *priced
