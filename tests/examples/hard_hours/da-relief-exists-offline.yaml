name: "A unit that is not committed is no relief, and the alert names it"
cite: "17.1.4"
why: >-
  Load is 101 behind a 100 MW line with no margin. PEAK is available and can relieve it, but its
  10000 start costs more than 1 MW at the cap. The pass that prices dispatches committed units
  alone (17.1.3), and these cannot solve the limit. So it moves to 101.2 MW and has no price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W
  buses:
    - {bus: W, zone: A}
    - {bus: E, zone: F}
  resources:
    - {resource: WEST, bus: W, uol_mw: 300, bid_mode: self_flexible, response_rate: 20, reserve_bid: 0}
    - {resource: PEAK, bus: E, uol_mw: 50, bid_mode: iso_flexible, response_rate: 20, reserve_bid: 0, initial_hours: -10, min_mw: 10, min_gen_bid: 1000, startup_bid: 10000, start_minutes: 10}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: PEAK, to_mw: 50, price: 100}
  load:
    - {zone: F, bid_mw: 101}
  lines:
    - {line: L, from_bus: W, to_bus: E, reactance: 0.1, limit_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {market: da, constraint: L}, values: {shadow_price: 0, relaxed_mw: 1.2}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 20}}
  - {warning: "PEAK could relieve it, but is not committed"}
