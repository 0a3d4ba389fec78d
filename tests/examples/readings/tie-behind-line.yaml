# Model-derived from the tariff's text, before it was run.
name: "A line holds back one of three equal offers"
cite: "4.2.3"
why: >-
  A third each would be 80 MW, but the line carries 40. The two in J share the other 200, and the
  line has no price.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: S1, bus: CITY, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: S2, bus: CITY, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers:
    - {resource: HYDRO, to_mw: 200, price: 30}
    - {resource: S1, to_mw: 200, price: 30}
    - {resource: S2, to_mw: 200, price: 30}
  load: [{zone: J, bid_mw: 240, actual_mw: 240}]
  lines: [{line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 40}]
expect:
  - {table: schedules, where: {market: da, resource: HYDRO, product: energy}, values: {mw: 40}}
  - {table: schedules, where: {market: da, resource: S1, product: energy}, values: {mw: 100}}
  - {table: schedules, where: {market: da, resource: S2, product: energy}, values: {mw: 100}}
  - {table: schedules, where: {market: rt, resource: HYDRO, product: energy}, values: {mw: 40}}
  - {table: schedules, where: {market: rt, resource: S1, product: energy}, values: {mw: 100}}
  - {table: schedules, where: {market: rt, resource: S2, product: energy}, values: {mw: 100}}
  - {table: lbmp, where: {market: da, location: A}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: rt, location: A}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 30}}
