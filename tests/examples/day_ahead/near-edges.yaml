name: A schedule that is written as on an edge is priced as on it
cite: "17.1"
why: >-
  The $20 step ends at 100 MW. Load falls short of it by 0.00002 MW in the first hour, and passes it by
  as much in the second. Either way the next megawatt costs $50, and the last cost $20.
tariff: generic/single-pass
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources: [{resource: G, bus: B, uol_mw: 200}]
  offers: [{resource: G, to_mw: 100, price: 20}, {resource: G, to_mw: 200, price: 50}]
  load: [{zone: A, bid_mw: 99.99998}, {zone: A, time: 2017-07-19T01:00, bid_mw: 100.00002}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 50}}
  - {table: intervals, values: {at_edge: true}}
  - {table: price_edges, where: {location: A, product: energy}, values: {below: 20, above: 50}}
