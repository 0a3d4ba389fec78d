name: "A change by step gives schedules and prices the same offer"
cite: "17.1"
why: >-
  Steps that begin above zero are raised by $10. The one step of A begins at its 40 MW minimum,
  so it is raised, and in both markets alike.
tariff:
  extends: nyiso/2017-transmission-curve
  offers: {cite: revision, basis: assumed, upper: {price: price + 10 if from_mw > 0 else price}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0, min_mw: 40}
  offers: [{resource: A, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 70, actual_mw: 70}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 30}}
