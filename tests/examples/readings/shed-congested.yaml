# Model-derived from the tariff's text, before it was run.
name: "Shedding falls where it spares a line"
cite: "17.1.1"
why: >-
  Supply is 300 MW and load 400. Pro rata, A would keep 75 MW and the line would carry 125, over its
  110. So A keeps 90, J loses the other 90, and both pay $1,000.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: CITY
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 200, price: 20}, {resource: STEAM, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 50, actual_mw: 100}, {zone: J, bid_mw: 100, actual_mw: 300}]
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 110, margin_mw: 20}
expect:
  - {table: loads, where: {market: rt, zone: A}, values: {unserved_mw: 10}}
  - {table: loads, where: {market: rt, zone: J}, values: {unserved_mw: 90}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 1000}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 1000}}
