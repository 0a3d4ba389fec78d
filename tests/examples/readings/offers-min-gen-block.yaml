name: "A new minimum generation bid reprices a block with no steps"
cite: "17.1.3"
why: >-
  GT bids $5,000 for 50 MW and no steps. The revision halves minimum generation bids, so it is
  dispatched at 2,500 / 50 = $50, and costs $2,500.
tariff:
  extends: nyiso/2017-transmission-curve
  offers: {cite: revision, basis: assumed, half: {min_gen_bid: min_gen_bid / 2}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 30, min_gen_bid: 5000}
  offers: [{resource: A, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 130}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 50}}
  - {table: dispatch, where: {market: da, resource: GT}, values: {energy_cost: 2500}}
