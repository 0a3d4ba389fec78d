# Model-derived from the tariff's text, before it was run.
name: "An adder reaches an off-line turbine once"
cite: "4.4.2.4"
why: >-
  GT has a 20 MW minimum at $1,600, a step at $60 and a $500 start. Off line it is priced at 60 +
  (500 + 1,600 - 20 x 60) / 50 = $78. Adding $10 to every megawatt makes that $88.
tariff:
  extends: nyiso/2017-transmission-curve
  offers: {cite: revision, basis: assumed, levy: {add: 10}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 60, reserve_bid: 0, initial_hours: -10, min_mw: 20, min_gen_bid: 1600, startup_bid: 500, start_minutes: 10}
  offers: [{resource: A, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 60}]
  load: [{zone: F, bid_mw: 90, actual_mw: 100}]
expect:
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 88}}
