# Model-derived from the tariff's text, before it was run.
name: "A full line in a triangle prices the third bus between the others"
cite: "17.1.1"
why: >-
  Two thirds of 150 MW fill the direct line. The next megawatt in J is local, at $50. In F it is
  half from each side, at $35. The line is worth 30 / (2/3) = $45.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: MID
  buses: [{bus: WEST, zone: A}, {bus: MID, zone: F}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}, {resource: STEAM, to_mw: 300, price: 50}]
  load: [{zone: J, bid_mw: 150, actual_mw: 150}]
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100}
    - {line: WESTMID, from_bus: WEST, to_bus: MID, reactance: 0.1}
    - {line: MIDCITY, from_bus: MID, to_bus: CITY, reactance: 0.1}
expect:
  - {table: lbmp, where: {market: da, location: A}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 35}}
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 35}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
  - {table: shadow_prices, where: {market: da, constraint: WESTCITY}, values: {shadow_price: 45}}
