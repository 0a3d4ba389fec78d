# What scenes are made of. The tariffs are bare and the intervals long, so that a run is quick.

day_ahead:
  day_ahead.passes.main:
    order: 2
    load: bid
    sets: [prices, schedules, reserve_schedules, transactions, commitments]

dispatch:
  real_time.dispatch:
    interval_minutes: 30
    advisory_points: 0
    passes:
      main: {order: 2, load: actual, sets: [base_points, prices, pricing_base_points]}
  case.load.B.actual_mw: 140
  case.load.B.rt_forecast_mw: 130

commitment:
  real_time.commitment:
    interval_minutes: 30
    horizon_minutes: 60
    run_minutes: 0
    lead: {start_minutes: 0, stop_minutes: 0, intra_hour_minutes: 0, hourly_minutes: 0}
    min_run: {hours: 0}
    passes:
      main: {order: 2, load: forecast, sets: [commitments, transactions, schedules, prices]}

# CHEAP fills the line, and DEAR sets the price at b.
two_buses:
  case:
    format: 1
    start: 2018-05-01T00:00
    hours: 1
    reference_bus: a
    buses: [{bus: a, zone: A}, {bus: b, zone: B}]
    lines: [{line: ab, from_bus: a, to_bus: b, reactance: 0.1, limit_mw: 80}]
    resources:
      - {resource: CHEAP, bus: a, uol_mw: 200}
      - {resource: DEAR, bus: b, uol_mw: 200}
    offers:
      - {resource: CHEAP, to_mw: 200, price: 10}
      - {resource: DEAR, to_mw: 200, price: 60}
    load: [{zone: B, bid_mw: 120, forecast_mw: 125}]

# MID is worth committing for the bid load, and QUICK only for the actual load.
units:
  case.+resources:
    - {resource: MID, bus: b, min_mw: 20, uol_mw: 50, min_gen_bid: 700, startup_bid: 100, start_minutes: 0, initial_hours: -5}
    - {resource: QUICK, bus: b, min_mw: 5, uol_mw: 10, min_gen_bid: 200, start_minutes: 0, initial_hours: -5}
  case.+offers:
    - {resource: MID, to_mw: 50, price: 30}
    - {resource: QUICK, to_mw: 10, price: 40}

committed:
  day_ahead.passes.main.commits: true

# The import IN clears, and COSTLY does not.
imports:
  interchange:
    interfaces: {north: {}, south: {}}
    proxies: {NORTH: {interface: north}, SOUTH: {interface: south}}
    pricing:
      rules:
        plain: {order: 9, buses: true, lbmp: rtd_lbmp}
  case.proxies: [{proxy: NORTH, bus: b}, {proxy: SOUTH, bus: a}]
  case.transactions:
    - {transaction: IN, proxy: NORTH, direction: import, mw: 5, price: 15}
    - {transaction: COSTLY, proxy: NORTH, direction: import, mw: 5, price: 500}

zones:
  zones: {A: {name: WEST, ptid: 1}, B: {name: EAST, ptid: 2}, C: {name: ISLE, ptid: 3}}
  calendar.time_zone: America/New_York

# DEAR holds its 30 MW, and 20 MW are short.
reserves:
  reserves:
    products:
      spin:
        bid: {day_ahead: 2, real_time: 1}
        suppliers:
          all: {state: online, when: resource != "CHEAP", max_mw: 30}
      slow:
        suppliers:
          all: {state: online, when: resource == "CHEAP", max_mw: 5}
    regions: {system: {zones: all}, east: {zones: [B]}}
    requirements:
      total:
        region: system
        products: [spin]
        curve: {low: {to_mw: 25, price: 25}, high: {price: 300}}
  case.reserve_targets: [{requirement: total, mw: 50}]

scarcity:
  reserves.scarcity:
    products: [spin]
    expected_mw: edrp_mw + (scr_mandatory_mw if mandatory else scr_voluntary_mw)
    requirement_mw: max(expected_mw - available_capacity_mw, 0)
    available_capacity: {mw: 1}
    curve: {low: {to_mw: 50, price: 400}, high: {price: 500}}
  case.demand_response: [{zone: B, edrp_mw: 50, scr_voluntary_mw: 10, scr_mandatory_mw: 20}]
  case.activations: [{zones: B, start: 2018-05-01T00:00, end: 2018-05-01T01:00}]

settlement:
  settlement:
    rounding: {decimals: 2, halves: away_from_zero, per: line}
    charges:
      supplier: {for: resources, market: da, category: energy, quantity: mw * hours, price: lbmp}
      load: {for: loads, market: da, category: energy, quantity: -mw * hours, price: lbmp}
    allocations:
      rest: {period: day, remainder: true, shares: {loads: mw * hours}}

corrective:
  real_time.corrective:
    areas: {town: {zones: [B]}}
    return_by: back
    modes: {pickup: {points: [10]}, back: {points: [30]}}
  case.corrective_actions: [{time: 2018-05-01T00:30, mode: pickup}]

# What New York's bid rules ask for.
rated:
  case.resources:
    - {resource: CHEAP, bus: a, uol_mw: 200, response_rate: 20, reserve_bid: 0}
    - {resource: DEAR, bus: b, uol_mw: 200, response_rate: 20, reserve_bid: 0}

new_york:
  extends: nyiso/2017-transmission-curve
