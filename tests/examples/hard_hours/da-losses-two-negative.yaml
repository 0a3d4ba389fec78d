name: "Two negative offers with losses"
cite: "17.1.1"
why: >-
  WEST at -20 delivers at -20 x (1 + 0.001 f), against -21.5 in the east. Cost is concave, so an
  end is best: all west is 220 MW for -4400, all east -4300. Losses are
  linearized at the dispatch (17.2), where the east is the cheaper megawatt: a best answer locally,
  which the run says.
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
    - {resource: EAST, bus: E, uol_mw: 300, bid_mode: self_flexible, response_rate: 20, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: -20}
    - {resource: EAST, to_mw: 300, price: -21.5}
  load:
    - {zone: F, bid_mw: 200}
  lines:
    - {line: L, from_bus: W, to_bus: E, reactance: 0.1, resistance: 0.05}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {market: da, resource: EAST, product: energy}, values: {mw: 200}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: -21.5}}
  - {warning: the dispatch is best only locally}
