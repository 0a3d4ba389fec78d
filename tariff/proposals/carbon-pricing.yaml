format: 1
id: proposals/carbon-pricing
title: Suppliers bid and pay a price on carbon, which is returned to load
description: >-
  After NYISO's proposal of 2018, which was never filed. The price is ours. Imports and exports are
  not charged or credited at the border, so the shift to imports is overstated.
extends: nyiso/2023-transmission-margins

parameters:
  carbon_price: {title: Price of carbon, cite: proposal, basis: assumed, value: 50, unit: $/ton}
columns:
  resources:
    tons_per_mwh: {title: Emission rate, cite: proposal, basis: assumed, unit: ton/MWh, default: 0}
offers:
  carbon: {title: Carbon in offers, cite: proposal, basis: assumed, add: carbon_price * tons_per_mwh}

settlement:
  charges:
    carbon_day_ahead: &charge
      title: Carbon charge
      cite: proposal
      basis: assumed
      charge: carbon
      for: resources
      market: da
      quantity: -max(mw, 0) * hours * tons_per_mwh
      unit: ton
      price: carbon_price
      recovered_by: carbon_credit
    carbon_real_time:
      <<: *charge
      market: rt
      quantity: (max(day_ahead.mw, 0) - max(actual_mw, 0)) * hours * tons_per_mwh
  allocations:
    carbon_credit:
      title: Share of carbon charges
      cite: proposal
      period: hour
      shares: {loads: "max(withdrawal_mw, 0) * hours"}
