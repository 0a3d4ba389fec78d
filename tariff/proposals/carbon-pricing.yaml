format: 1
id: proposals/carbon-pricing
title: Suppliers bid and pay a price on carbon, which is returned to load
description: >-
  After NYISO's proposal of 2018, which was never filed. The figures are ours. Nothing is charged at
  the border, so the shift to imports is overstated. Give each unit's `tons_per_mwh`: one without it
  is taken to burn gas if it is a fixed block or bids for minimum generation.
extends: nyiso/2023-transmission-margins

parameters:
  cite: proposal
  carbon_price: {title: Price of carbon, value: 50, unit: $/ton}
  gas_rate: {title: Emission rate of a unit that gives none, value: 0.45, unit: ton/MWh}
columns:
  resources: {tons_per_mwh: {title: Emission rate, cite: proposal, unit: ton/MWh, optional: true}}
offers:
  carbon:
    title: Carbon in offers
    cite: proposal
    add: &cost carbon_price * default(tons_per_mwh, gas_rate if fixed_block or min_gen_bid > 0 else 0)
settlement:
  charges:
    carbon_day_ahead: &charge
      title: Carbon charge
      cite: proposal
      charge: carbon
      for: resources
      market: da
      quantity: -max(mw, 0) * hours
      price: *cost
      recovered_by: carbon_credit
    carbon_real_time:
      {<<: *charge, market: rt, quantity: "(max(day_ahead.mw, 0) - max(actual_mw, 0)) * hours"}
  allocations:
    carbon_credit:
      {title: Share of carbon charges, cite: proposal, period: hour, shares: {loads: "max(withdrawal_mw, 0) * hours"}}
