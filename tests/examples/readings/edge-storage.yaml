# Model-derived from the tariff's text, before it was run.
name: "Storage that is idle supplies the next megawatt"
cite: "17.1"
why: >-
  A is exactly full in the second hour. One more megawatt is stored in the first, for 20 / 0.8 =
  $25, which is cheaper than C.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: C, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: BAT, bus: BUS, uol_mw: 20, response_rate: 60, reserve_bid: 0, kind: storage, min_mw: -20, max_mwh: 40, initial_mwh: 0, charge_efficiency: 0.8}
  offers:
    - {resource: A, to_mw: 100, price: 20}
    - {resource: C, to_mw: 100, price: 50}
    - {resource: BAT, to_mw: 20, price: 0}
  load: [{zone: F, bid_mw: 50}, {zone: F, time: 2017-07-19T01:00, bid_mw: 100}]
expect:
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: da, location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 25}}
