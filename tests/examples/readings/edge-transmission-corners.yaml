# Model-derived from the tariff's text, before it was run.
name: "Each corner of the transmission curve takes the next step"
cite: "17.1.4"
why: >-
  J needs 100, 105 and 120 MW over a 100 MW line with a margin. The next megawatt costs $20 plus
  $350, then plus $1,175. At 120 MW the curve is spent, nothing else can relieve the line, and its
  limit gives way, so the curve stays at $1,175.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}]
  load:
    - {zone: J, bid_mw: 100, actual_mw: 100}
    - {zone: J, time: 2017-07-19T01:00, bid_mw: 105, actual_mw: 105}
    - {zone: J, time: 2017-07-19T02:00, bid_mw: 120, actual_mw: 120}
  lines:
    - {line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 20}
expect:
  - {table: lbmp, where: {market: da, location: J, interval_start: 2017-07-19T00:00}, values: {lbmp: 370}}
  - {table: lbmp, where: {market: da, location: J, interval_start: 2017-07-19T01:00}, values: {lbmp: 1195}}
  - {table: lbmp, where: {market: da, location: J, interval_start: 2017-07-19T02:00}, values: {lbmp: 1195}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:00}, values: {lbmp: 370}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T01:00}, values: {lbmp: 1195}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T02:00}, values: {lbmp: 1195}}
  - {table: lbmp, where: {market: da, location: A}, values: {lbmp: 20}}
