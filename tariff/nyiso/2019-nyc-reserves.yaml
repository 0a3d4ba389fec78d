format: 1
id: nyiso/2019-nyc-reserves
title: New York City becomes a reserve region
description: >-
  Zone J gains three requirements inside Southeastern New York, which makes fifteen prices. The
  filed text is not among our sources, so the numbering of SP13 to SP15 is ours.
extends: nyiso/2019-uplift-reports
effective:
  date: 2019-06-26
  basis: procedure
  evidence: The ISO's filing letter of 2019-04-26 asks for this day.

reserves:
  regions:
    nyc: {title: New York City reserve region, zones: [J], basis: procedure}
  requirements:
    nyc_30:
      title: New York City 30-minute reserve
      basis: procedure
      symbol: SP13
      region: nyc
      products: [spin, nonsync_10, reserve_30]
      curve:
        step_1: {price: 25}
      scarcity:
        basis: assumed
        description: A scarcity requirement for zone J alone is priced as one for Long Island is.
        own_region:
          step_1: {to_mw: target_mw, price: 25}
          step_2: {price: 500}
    nyc_10:
      title: New York City 10-minute reserve
      basis: procedure
      symbol: SP14
      region: nyc
      products: [spin, nonsync_10]
      curve:
        step_1: {price: 25}
    nyc_spin:
      title: New York City spinning reserve
      basis: procedure
      symbol: SP15
      region: nyc
      products: [spin]
      curve:
        step_1: {price: 25}
  locations:
    southeastern: {zones: [G, H, I], basis: procedure}
    new_york_city:
      title: New York City reserve prices
      basis: procedure
      zones: [J]
      prices:
        reserve_30: SP1 + SP4 + SP7 + SP13
        nonsync_10: SP1 + SP2 + SP4 + SP5 + SP7 + SP8 + SP13 + SP14
        spin: SP1 + SP2 + SP3 + SP4 + SP5 + SP6 + SP7 + SP8 + SP9 + SP13 + SP14 + SP15
        regulation: REG
