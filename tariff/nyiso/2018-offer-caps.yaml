format: 1
id: nyiso/2018-offer-caps
title: Offers may pass $1,000 where their cost is verified, and set prices up to $2,000
description: >-
  FERC Order 831. An offer above the cap is now cut, where it was rejected. The ISO's own filing is
  not among our sources.
extends: nyiso/2017-transmission-curve
effective: {date: 2018-12-19, basis: assumed, evidence: Recalled.}

parameters:
  cite: "21.4"
  basis: tariff
  evidence: "Filed: the summary of Order 831, 81 FR 87770, gives both caps."
  soft_offer_cap: {title: Cap on an unverified offer, value: 1000, unit: $/MWh}
  hard_offer_cap: {title: Cap on an offer that sets prices, value: 2000, unit: $/MWh}

offers:
  cite: "21.4"
  basis: assumed
  verified_cost:
    title: Offers are cut to their verified cost
    price: rising(min(price, max(soft_offer_cap, default(reference_price, 0))))
    order: -10
    reading: >-
      We take a step's reference price to be its verified cost. A step is not cut below an earlier
      one.
  hard_cap:
    title: Offers are capped for pricing
    pricing_only: true
    price: min(price, hard_offer_cap)
    order: 10
    reading: Schedules go by verified cost, and the guarantee pays what lies above the cap.

bidding:
  limits:
    hard_cap:
      title: Limits on transactions and virtual bids
      cite: "21.4"
      basis: assumed
      evidence: "Recalled: these need no verification, up to the higher cap."
      value: hard_offer_cap
  resources:
    price_cap:
      title: Limits on a supplier's offer
      basis: assumed
      require: lowest_price >= -limits.price_cap
      message: its lowest price is ${lowest_price}, and must be at least -${limits.price_cap}
    block_price_cap:
      title: Limits on a fixed block's offer
      basis: assumed
      when: fixed_block and uol_mw > 0 and (step_count > 0 or min_gen_bid < 0)
      reading: A block with no steps offers its energy by this bid, which is cut like any offer.
  transactions:
    price_cap: &hard_cap
      title: Limits on transactions and virtual bids
      basis: assumed
      require: -limits.price_cap <= price <= limits.hard_cap
      message: its price is ${price}, and must lie from -${limits.price_cap} to ${limits.hard_cap}
  virtual_bids:
    price_cap: *hard_cap

day_ahead:
  passes:
    pass_2:
      added_imports: {price_cap: hard_offer_cap}
