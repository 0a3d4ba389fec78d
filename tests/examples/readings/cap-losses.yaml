# Model-derived from the tariff's text, before it was run.
name: "A cap holds each bus, and a zone averages the held prices"
cite: "17.1.5"
why: >-
  The line is full. WEST is $20 and CITY $900, held to $500. Both are in zone J with equal weights,
  so it pays $260 in both markets.
tariff:
  extends: nyiso/2017-transmission-curve
  day_ahead: {passes: {pass_5: {price_cap: 500}}}
  real_time: {dispatch: {passes: {second: {price_cap: 500}}}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: CITY
  buses: [{bus: WEST, zone: J}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 500, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: OIL, bus: CITY, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 500, price: 20}, {resource: OIL, to_mw: 300, price: 900}]
  load: [{zone: J, bid_mw: 300, actual_mw: 300}]
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100, resistance: 0.01}
expect:
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 260}}
  - {table: lbmp, where: {market: da, location: CITY}, values: {lbmp: 500}}
  - {table: lbmp, where: {market: da, location: WEST}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 260}}
  - {table: lbmp, where: {market: rt, location: CITY}, values: {lbmp: 500}}
  - {table: lbmp, where: {market: rt, location: WEST}, values: {lbmp: 20}}
