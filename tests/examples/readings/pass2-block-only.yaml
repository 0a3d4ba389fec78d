# Model-derived from the tariff's text, before it was run.
name: "A block for the forecast alone sets no price"
cite: "17.1.3"
why: >-
  Bid load ends on the $20 step of A. GT is committed for the forecast and left out of pass 5, so
  the next megawatt is the $70 step of A and not the $40 of GT.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 120, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: BUS, uol_mw: 50, response_rate: 10, reserve_bid: 0, initial_hours: -10, min_mw: 50, fixed_block: true, start_minutes: 60, startup_bid: 2000}
  offers:
    - {resource: A, to_mw: 100, price: 20}
    - {resource: A, to_mw: 120, price: 70}
    - {resource: GT, to_mw: 50, price: 40}
  load: [{zone: F, bid_mw: 100, forecast_mw: 150}]
expect:
  - {table: dispatch, where: {market: da, resource: GT}, values: {committed: true, mw: 0}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 70}}
