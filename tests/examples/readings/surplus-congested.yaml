name: "Surplus does not overload a line that load alone would not"
cite: "17.1"
why: >-
  NUKE makes 200 MW against 100 of load, of which J has 75 behind a 100 MW line. Load is served
  within the limit, so the next megawatt anywhere absorbs surplus, at -$1,000.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: NUKE, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0, min_mw: 200}
    - {resource: STEAM, bus: CITY, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: NUKE, to_mw: 300, price: 20}, {resource: STEAM, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 150, actual_mw: 25}, {zone: J, bid_mw: 75, actual_mw: 75}]
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 20}
expect:
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: -1000}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: -1000}}
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: -100}}
