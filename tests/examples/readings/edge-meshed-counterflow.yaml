name: "Both sides of a price that falls as a full line gains value"
cite: "17.1"
why: >-
  A third of the 150 MW from MID fills the 50 MW line. One more megawatt in A unloads it and costs
  $20. One less needs 2 MW less at MID and 1 more in J, and saves 40 - 50 = -$10. J goes from $20 to
  $50.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: MID, zone: F}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: MID, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}, {resource: STEAM, to_mw: 300, price: 50}]
  load: [{zone: J, bid_mw: 150}, {zone: A, bid_mw: 0}]
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 50}
    - {line: WESTMID, from_bus: WEST, to_bus: MID, reactance: 0.1}
    - {line: MIDCITY, from_bus: MID, to_bus: CITY, reactance: 0.1}
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 50}}
  - {table: price_edges, where: {market: da, location: J, product: energy}, values: {below: 20, above: 50}}
  - {table: price_edges, where: {market: da, location: A, product: energy}, values: {below: -10, above: 20}}
