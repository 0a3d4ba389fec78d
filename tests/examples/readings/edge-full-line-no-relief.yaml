# Model-derived from the tariff's text, before it was run.
name: "A full line with no margin and no relief has no price"
cite: "17.1.4"
why: >-
  One more megawatt in J could not be met within the limit, which would be raised 0.2 MW past the
  flow. So it costs $20.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}]
  load: [{zone: J, bid_mw: 100, actual_mw: 100}]
  lines: [{line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100}]
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: da, location: A}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 20}}
