# Model-derived from the tariff's text, before it was run.
name: "Storage is emptied before load is shed"
cite: "4.4.2.1"
why: >-
  Load is 10 MW above A for the whole hour. BAT holds 5 MWh, which serves the first half hour
  although it ends below its day-ahead level. Then load is shed at $1,000.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: BAT, bus: BUS, uol_mw: 20, response_rate: 60, reserve_bid: 0, kind: storage, min_mw: -20, max_mwh: 10, initial_mwh: 5}
  offers: [{resource: A, to_mw: 100, price: 20}, {resource: BAT, to_mw: 20, price: 30}]
  load: [{zone: F, bid_mw: 90, actual_mw: 110}]
expect:
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:00}, values: {imbalance_mw: 0}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:25}, values: {imbalance_mw: 0}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:30}, values: {imbalance_mw: 10}}
  - {table: lbmp, where: {market: rt, location: F, interval_start: 2017-07-19T00:30}, values: {lbmp: 1000}}
