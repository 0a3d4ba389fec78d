name: "A maximum generation pickup respects a limit after a contingency"
cite: "4.4.3.1.2"
why: >-
  Either line out of K must carry all of its exports, up to 80 MW. With 50 MW of its own load, ISLE
  rises to 130. The pricing pass is not bound by the order, so STEAM sets $20.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: CITY
  buses: [{bus: CITY, zone: J}, {bus: LI, zone: K}]
  resources:
    - {resource: STEAM, bus: CITY, uol_mw: 600, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: ISLE, bus: LI, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: STEAM, to_mw: 600, price: 20}, {resource: ISLE, to_mw: 300, price: 50}]
  load: [{zone: J, bid_mw: 300, actual_mw: 300}, {zone: K, bid_mw: 50, actual_mw: 50}]
  lines:
    - {line: L1, from_bus: LI, to_bus: CITY, reactance: 0.1, limit_mw: 80}
    - {line: L2, from_bus: LI, to_bus: CITY, reactance: 0.1, limit_mw: 80}
  contingencies: [{contingency: C1, line: L1}]
  corrective_actions:
    - {time: 2017-07-19T00:10, mode: maximum_generation, area: long_island, to_limit: true}
expect:
  - {table: schedules, where: {market: rt, resource: ISLE, product: energy, interval_start: 2017-07-19T00:10}, values: {mw: 130}}
  - {table: schedules, where: {market: rt, resource: STEAM, product: energy, interval_start: 2017-07-19T00:10}, values: {mw: 220}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:10}, values: {lbmp: 20}}
