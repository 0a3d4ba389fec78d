name: An interface's limit changes with the hour and the market
cite: "17.1.1"
why: >-
  WEST is the cheaper unit, and sends what the limit allows: the standing 100 MW in hour 0, and 60 MW in
  hour 1, or 40 MW in real time. In hour 2 the limit is above the load, and WEST sets the price in the East.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: W1
  buses: [{bus: W1, zone: A}, {bus: E1, zone: F}]
  lines: [{line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1}]
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 50, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 50, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load: [{zone: F, bid_mw: 180, actual_mw: 180}]
  interfaces: [{interface: EASTWARD, limit_mw: 100}]
  interface_lines: [{interface: EASTWARD, line: W1-E1}]
  interface_limits:
    - {interface: EASTWARD, time: 2017-07-19T01:00, limit_mw: 60}
    - {interface: EASTWARD, time: 2017-07-19T02:00, limit_mw: 200}
    - {interface: EASTWARD, time: 2017-07-19T01:00, end: 2017-07-19T02:00, market: rt, limit_mw: 40}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {market: da, resource: WEST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 100}}
  - {table: shadow_prices, where: {market: da, constraint: EASTWARD, interval_start: 2017-07-19T01:00}, values: {mw: 60, limit_mw: 60, shadow_price: 30}}
  - {table: shadow_prices, where: {market: rt, constraint: EASTWARD, interval_start: 2017-07-19T01:30}, values: {mw: 40, limit_mw: 40, shadow_price: 30}}
  - {table: shadow_prices, where: {market: da, constraint: EASTWARD, interval_start: 2017-07-19T02:00}, values: {mw: 180, limit_mw: 200, shadow_price: 0}}
  - {table: lbmp, where: {market: rt, location: E1, interval_start: 2017-07-19T02:30}, values: {lbmp: 20}}
