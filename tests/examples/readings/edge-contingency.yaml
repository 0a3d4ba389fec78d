# Model-derived from the tariff's text, before it was run.
name: "A limit after a contingency that is exactly met"
cite: "17.1.1"
why: >-
  Either of two lines must carry all 100 MW if the other is lost, which is its limit. The next
  megawatt in J costs $50.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}, {resource: STEAM, to_mw: 300, price: 50}]
  load: [{zone: J, bid_mw: 100, actual_mw: 100}]
  lines:
    - {line: L1, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100}
    - {line: L2, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100}
  contingencies: [{contingency: C1, line: L1}, {contingency: C2, line: L2}]
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: da, location: A}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 20}}
