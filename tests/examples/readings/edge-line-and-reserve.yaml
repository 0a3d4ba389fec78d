# Model-derived from the tariff's text, before it was run.
name: "A full line leaves the next megawatt to a unit that holds reserve"
cite: "17.1"
why: >-
  The line is full, and STEAM makes 50 MW and spins its other 50, which just meets the Eastern
  10-minute target. The next megawatt in J costs 50 + 775, and A stays at $20.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}, {resource: STEAM, to_mw: 100, price: 50}]
  load: [{zone: J, bid_mw: 150, actual_mw: 150}]
  lines: [{line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100}]
  reserve_targets: [{requirement: east_10, mw: 50}]
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 825}}
  - {table: lbmp, where: {market: da, location: A}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 825}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 20}}
  - {table: reserve_prices, where: {market: da, zone: J, product: spin}, values: {price: 775}}
