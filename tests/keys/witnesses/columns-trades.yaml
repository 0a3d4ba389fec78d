use: [day_ahead, two_buses, imports, settlement]
given:
  settlement.charges.usage:
    {for: bilaterals, market: da, quantity: -mw * hours, price: sink_lbmp - source_lbmp}
  case.hours: 2
  case.+transactions:
    - {transaction: OUT, proxy: SOUTH, direction: export, mw: 5, price: 90}
    - {transaction: THROUGH, proxy: NORTH, to_proxy: SOUTH, direction: wheel, mw: 2, price: 5}
  interchange.proxies.WEST.interface: south
  interchange.proxies.EAST.interface: south
  case.+proxies: [{proxy: WEST, bus: b}]
  case.interchange_limits: [{limit: north, import_limit_mw: 6, ramp_mw: 50, initial_mw: 0}]
  case.virtual_bids: [{bid: V, zone: B, kind: virtual_supply, time: 2018-05-01T00:00, mw: 5, price: 1}]
  case.bilaterals:
    - {bilateral: DEAL, resource: CHEAP, sink_zone: B, mw: 5}
    - {bilateral: HUB, source_zone: A, sink_zone: B, mw: 5}
under: case
changes:
  proxies.WEST.proxy: EAST
  proxies.NORTH.bus: a
  proxies.NORTH.import_limit_mw: 1
  proxies.SOUTH.export_limit_mw: 1
  interchange_limits.0.limit: south
  interchange_limits.0.import_limit_mw: 1
  interchange_limits.0.export_limit_mw: {to: 1, given: {interchange_limits.0.limit: south}}
  interchange_limits.0.ramp_mw: 1
  interchange_limits.0.initial_mw: -48
  transactions.IN.transaction: renamed
  transactions.IN.proxy: SOUTH
  transactions.COSTLY.direction: export
  transactions.THROUGH.to_proxy: WEST
  transactions.IN.mw: 1
  transactions.IN.price: 100
  transactions.IN.min_run_hours:
    to: 2
    given: {/day_ahead.passes.main.commits: true, +load: [{zone: B, time: 2018-05-01T01:00, bid_mw: 50}]}
  virtual_bids.V.bid: renamed
  virtual_bids.V.zone: {to: A, given: {+load: [{zone: A, bid_mw: 1}]}}
  virtual_bids.V.kind: virtual_load
  virtual_bids.V.mw: 6
  virtual_bids.V.price: 100
  virtual_bids.V.time: 2018-05-01T01:00
  virtual_bids.V.end: 2018-05-01T01:00
  bilaterals.DEAL.bilateral: renamed
  bilaterals.DEAL.resource: DEAR
  bilaterals.HUB.source_zone: B
  bilaterals.DEAL.sink_zone: A
  bilaterals.DEAL.mw: 6
  bilaterals.DEAL.to_hub: true
---
# IN is worth taking in the first half hour alone, and SPREAD is a CTS bid.
use: [day_ahead, two_buses, imports, dispatch, commitment]
given:
  interchange.intra_hour.when: variably_scheduled and variable and not wheels_next_door
  interchange.cts.price: neighbour_price + price
  interchange.proxies.NORTH: {interface: north, variably_scheduled: true, cts: permitted}
  case.transactions:
    - {transaction: IN, proxy: NORTH, direction: import, mw: 5, price: 45, variable: true}
    - {transaction: SPREAD, proxy: NORTH, direction: import, market: rt, mw: 5, price: 1, cts: true}
  case.neighbour_prices:
    - {proxy: NORTH, price: 2}
    - {proxy: NORTH, time: 2018-05-01T00:00, price: 1}
    - {proxy: SOUTH, price: 100}
  case.+load: [{zone: B, time: 2018-05-01T00:30, actual_mw: 70, rt_forecast_mw: 70}]
under: case
changes:
  transactions.IN.variable: false
  transactions.IN.wheels_next_door: true
  transactions.SPREAD.cts: {to: false, given: &dear {neighbour_prices.1.price: 100}}
  neighbour_prices.1.proxy: {to: SOUTH, given: *dear}
  neighbour_prices.1.time: {to: 2018-05-01T00:30, given: {neighbour_prices.1.price: 100, transactions.SPREAD.variable: true}}
  neighbour_prices.1.price: 100
  curtailments.0.transaction:
    to: IN
    given: &cut {curtailments: [{transaction: SPREAD, start: 2018-05-01T00:00, mw: 1}]}
  curtailments.0.start: {to: 2018-05-01T00:30, given: *cut}
  curtailments.0.end: {to: 2018-05-01T00:30, given: *cut}
  curtailments.0.mw: {to: 2, given: *cut}
  interchange_instructions.0.proxy:
    to: SOUTH
    given: &order {interchange_instructions: [{proxy: NORTH, action: no_cts, start: 2018-05-01T00:00}]}
  interchange_instructions.0.action: {to: hourly, given: *order}
  interchange_instructions.0.start: {to: 2018-05-01T01:00, given: *order}
  interchange_instructions.0.end:
    to: 2018-05-01T00:30
    given:
      interchange_instructions: [{proxy: NORTH, action: no_cts, start: 2018-05-01T00:00}]
      transactions.SPREAD.variable: true
  interchange_limits.0.announced:
    to: 2018-05-01T00:45
    given: {interchange_limits: [{limit: north, time: 2018-05-01T00:00, market: rt, import_limit_mw: 1}]}
