# Model-derived from the tariff's text, before it was run.
name: "A block with no steps is mitigated through its minimum generation bid"
cite: "17.1.3"
why: >-
  GT asks $800 a megawatt against a reference of $60, and sets the price. It fails both tests, so it
  is priced at $60.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 30, min_gen_bid: 40000, reference_min_gen_bid: 3000}
  offers: [{resource: A, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 130}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 60}}
  - {table: dispatch, where: {market: da, resource: GT}, values: {mitigated: true, energy_cost: 3000}}
