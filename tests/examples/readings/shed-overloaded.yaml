# Model-derived from the tariff's text, before it was run.
name: "Shedding behind a line that is on its curve"
cite: "17.1.4"
why: >-
  Supply is 50 MW short, all shed in J. The line carries 200 - 97 = 103 MW, on its $350 step. One
  more megawatt in A sheds one in J and unloads the line: 1,000 - 350.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 200, price: 20}, {resource: STEAM, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 50, actual_mw: 97}, {zone: J, bid_mw: 100, actual_mw: 253}]
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 20}
expect:
  - {table: loads, where: {market: rt, zone: A}, values: {unserved_mw: 0}}
  - {table: loads, where: {market: rt, zone: J}, values: {unserved_mw: 50}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 650}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 1000}}
