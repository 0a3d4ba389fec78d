name: A downward product needs room below, and none above
cite: generic
why: >-
  BASE ($20) could serve all 100 MW, but only GAS ($50) can come down on signal, so it must run 30 MW
  above its minimum of zero. That costs $30 a MW, and the next MW of load comes from BASE. In the
  second hour GAS is 5 MW from its limit, and still holds all 30 at no cost.
tariff:
  extends: nyiso/2016-base
  columns: {resources: {down_bid: {unit: $/MW, optional: true}}}
  reserves:
    products:
      reg_down:
        direction: down
        bid: {day_ahead: down_bid, real_time: down_bid}
        suppliers: {on_line: {state: online, when: flexible, max_mw: 40}}
    requirements: {reg_down: {region: nyca, products: [reg_down], curve: {all: {price: 400}}}}
    locations: repealed
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0}
    - {resource: GAS, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0, down_bid: 2}
  bids: [{resource: GAS, time: 2017-07-19T01:00, down_bid: 3}]
  offers: [{resource: BASE, to_mw: 100, price: 20}, {resource: GAS, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 100, actual_mw: 100}, {zone: A, time: 2017-07-19T01:00, bid_mw: 195, actual_mw: 195}]
  reserve_targets: [{requirement: reg_down, mw: 30}]
expect:
  - {table: schedules, where: {product: reg_down}, values: {resource: GAS, mw: 30}}
  - {table: lbmp, where: {location: A, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
  - {table: reserve_prices, where: {product: reg_down, interval_start: 2017-07-19T00:00}, values: {price: 32}}
  - {table: reserve_prices, where: {product: reg_down, interval_start: 2017-07-19T01:00}, values: {price: 3}}
  - {table: dispatch, where: {resource: GAS, interval_start: 2017-07-19T01:00}, values: {mw: 95}}
---
name: Storage sustains each product for its own time, and keeps room for a downward one
cite: generic
why: >-
  BATT holds 40 of its 50 MWh and must end there. That backs 40 / 4 = 10 MW of a four-hour product,
  and its 10 MWh of room take 10 / 0.5 = 20 MW of a half-hour downward one. Both are short.
tariff:
  extends: generic/single-pass
  reserves:
    products:
      spin: {shares_ramp: false}
      down: {direction: down, suppliers: {stores: {state: online, when: storage, max_mw: 50}}}
    storage: {sustain_hours: 4 if product == "spin" else 0.5}
    requirements:
      spinning: {curve: {all: {price: 100}}}
      downward: {region: system, products: [down], curve: {all: {price: 10}}}
    locations: {system: {prices: repealed}}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: NORTH}]
  resources:
    - {resource: GAS, bus: B, uol_mw: 100}
    - {resource: BATT, bus: B, kind: storage, min_mw: -50, uol_mw: 50, max_mwh: 50, initial_mwh: 40, reserve_bid: 0}
  offers: [{resource: GAS, to_mw: 100, price: 30}, {resource: BATT, to_mw: 0, price: 0}, {resource: BATT, to_mw: 50, price: 500}]
  load: [{zone: NORTH, bid_mw: 90}]
  reserve_targets: [{requirement: spinning, mw: 30}, {requirement: downward, mw: 30}]
expect:
  - {table: schedules, where: {resource: BATT, product: spin}, values: {mw: 10}}
  - {table: schedules, where: {resource: BATT, product: down}, values: {mw: 20}}
  - {table: reserve_prices, where: {product: spin}, values: {price: 100}}
  - {table: reserve_prices, where: {product: down}, values: {price: 10}}
---
name: Products that share the ramp get what energy leaves of it
cite: generic
why: >-
  GAS moves 60 MW an hour. It rises 30 into the first hour, which leaves 30 upward, and falls 45 into
  the second, which leaves 15 downward. Both are then short of 40. A MW more load in the first hour
  costs $50, a MW of the $60 product there, and a MW of the $7 one in the next.
tariff:
  extends: generic/single-pass
  reserves:
    products:
      down: {direction: down, shares_ramp: true, suppliers: {any: {state: online, when: flexible, max_mw: 50}}}
    requirements:
      spinning: {curve: {all: {price: 60}}}
      downward: {region: system, products: [down], curve: {all: {price: 7}}}
    locations: repealed
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources: [{resource: GAS, bus: B, min_mw: 10, uol_mw: 300, response_rate: 1, reserve_bid: 0, initial_mw: 120}]
  offers: [{resource: GAS, to_mw: 300, price: 50}]
  load: [{zone: A, bid_mw: 150}, {zone: A, time: 2017-07-19T01:00, bid_mw: 105}]
  reserve_targets: [{requirement: spinning, mw: 40}, {requirement: downward, mw: 40}]
expect:
  - {table: schedules, where: {product: spin, interval_start: 2017-07-19T00:00}, values: {mw: 30}}
  - {table: schedules, where: {product: down, interval_start: 2017-07-19T01:00}, values: {mw: 15}}
  - {table: lbmp, where: {location: A, interval_start: 2017-07-19T00:00}, values: {lbmp: 117}}
---
name: A product that shares the ramp is priced in real time as it is day-ahead
cite: generic
why: >-
  DEAR holds its 15 MW, a quarter of its ramp in an interval of any length. CHEAP holds the other 25,
  and gives up $50 - $20 on each.
tariff:
  extends: nyiso/2016-base
  reserves:
    products:
      ramp_up: {shares_ramp: true, suppliers: {on_line: {state: online, when: flexible, max_mw: response_rate * 15}}}
    requirements: {ramp_up: {region: nyca, products: [ramp_up], curve: {all: {price: 60}}}}
    locations: repealed
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: CHEAP, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: DEAR, bus: B, uol_mw: 100, response_rate: 1, reserve_bid: 0}
  offers: [{resource: CHEAP, to_mw: 100, price: 20}, {resource: DEAR, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 120, actual_mw: 120}]
  reserve_targets: [{requirement: ramp_up, mw: 40}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 50}}
  - {table: reserve_prices, where: {product: ramp_up}, values: {price: 30}}
---
name: Regulation is chosen on capacity and movement together, and paid for each
cite: generic
why: >-
  With 10 MW of movement for each MW, SLOW bids 2 + 10 x 0.9 = $11 and FAST 5 + 10 x 0.3 = $8. FAST
  gives its 20 MW and SLOW the other 10, so the price is $11 and movement is priced at $0.90. FAST
  is paid 20 x (11 - 9) for capacity and 20 x 10 x 0.9 for movement.
tariff:
  extends: nyiso/2016-base
  parameters: {movement_per_mw: {value: 10, unit: "1"}}
  columns: {resources: {movement_bid: {unit: $/MW, default: 0}}}
  reserves:
    products:
      regulation:
        bid: {day_ahead: regulation_bid + movement_per_mw * movement_bid}
        movement_bid: movement_bid
  settlement:
    charges:
      regulation_day_ahead: {price: settlement_price - movement_per_mw * movement_price}
      movement:
        cite: proposal
        category: ancillary
        for: reserves
        market: da
        when: product == "regulation"
        quantity: mw * hours * movement_per_mw
        price: movement_price
        recovered_by: regulation_cost
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: FAST, bus: B, uol_mw: 200, response_rate: 10, reserve_bid: 0, regulation_mw: 20, regulation_bid: 5, movement_bid: 0.3}
    - {resource: SLOW, bus: B, uol_mw: 200, response_rate: 10, reserve_bid: 0, regulation_mw: 20, regulation_bid: 2, movement_bid: 0.9}
    - {resource: IDLE, bus: B, uol_mw: 200, response_rate: 10, reserve_bid: 0, regulation_mw: 20, regulation_bid: 2, movement_bid: 5}
  offers: [{resource: FAST, to_mw: 200, price: 20}, {resource: SLOW, to_mw: 200, price: 20}, {resource: IDLE, to_mw: 200, price: 20}]
  load: [{zone: A, bid_mw: 300}]
  reserve_targets: [{requirement: regulation, mw: 30}]
expect:
  - {table: reserve_prices, where: {product: regulation}, values: {price: 11, movement_price: 0.9}}
  - {table: settlement, where: {party: FAST, charge: regulation}, total: {amount: 40}}
  - {table: settlement, where: {party: FAST, charge: movement}, total: {amount: 180}}
---
name: An injection limit holds a solar unit
cite: generic
why: SUN could make 100 MW, and may inject 60.
tariff: generic/single-pass
case:
  format: 1
  start: 2026-07-19T12:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources: [{resource: SUN, bus: B, kind: solar, uol_mw: 100, injection_limit_mw: 60}, {resource: STEAM, bus: B, uol_mw: 100}]
  offers: [{resource: SUN, to_mw: 100, price: 0}, {resource: STEAM, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 120}]
expect:
  - {table: schedules, where: {resource: SUN}, values: {mw: 60}}
---
name: A target and its curve follow the hour and the wind forecast
cite: generic
why: >-
  The target is the case's 40 MW, a tenth of the 100 MW wind forecast, and 30 more from 07:00. GAS has
  20 MW to spare. The part of the target above 45 MW is worth $25 and the rest $500: at 06:00 the
  30 MW shortage goes beyond that 5 MW, and at 07:00, with GAS at 50 MW, it stays within the 35.
tariff:
  extends: generic/single-pass
  parameters: {voll: {value: 5000, unit: $/MWh}}
  reserves:
    requirements:
      spinning:
        target_mw: target_mw + 0.1 * sum(forecast_mw, resources, wind) + (30 if hour >= 7 else 0)
        curve: {extra: {to_mw: target_mw - 45, price: 25}, rest: {price: voll / 10}}
case:
  format: 1
  start: 2026-07-19T06:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources: [{resource: WIND, bus: B, kind: wind, uol_mw: 100}, {resource: GAS, bus: B, uol_mw: 100, reserve_bid: 0}]
  offers: [{resource: WIND, to_mw: 100, price: 0}, {resource: GAS, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 180}, {zone: A, time: 2026-07-19T07:00, bid_mw: 150}]
  reserve_targets: [{requirement: spinning, mw: 40}]
expect:
  - {table: shadow_prices, where: {constraint: spinning, interval_start: 2026-07-19T06:00}, values: {limit_mw: 50, shortage_mw: 30, shadow_price: 500}}
  - {table: shadow_prices, where: {constraint: spinning, interval_start: 2026-07-19T07:00}, values: {limit_mw: 80, shortage_mw: 30, shadow_price: 25}}
