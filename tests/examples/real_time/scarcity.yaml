name: A statewide scarcity requirement joins SP1, on a curve of $500 and $750
cite: ["15.4.6.1.1(a)", "15.4.6.2", "15.4.7(i)"]
why: >-
  Off-line turbines hold 1,400 MW against a target of 1,500, and 100 MW short costs $25. With
  every zone called, the $750 step ends 955 MW below the standing target, at 545 MW, and all above
  it is $500: so it is with a requirement of 200 MW, and with one of 1,000. From 00:40 the
  standing target is 2,500, the step ends at 1,545 MW, and the price is $750.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: SPARE-A, bus: A1, uol_mw: 1400, response_rate: 280, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: SPARE-A, to_mw: 1400, price: 900}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: nyca_30, mw: 1500}
    - {requirement: nyca_30, market: rt, time: 2017-07-19T00:40, mw: 2500}
  activations:
    - {zones: A B C D E F G H I J K, start: 2017-07-19T00:10, end: 2017-07-19T00:20, expected_mw: 200, available_capacity_mw: 0}
    - {zones: A B C D E F G H I J K, start: 2017-07-19T00:20, end: 2017-07-19T00:30, expected_mw: 1000, available_capacity_mw: 0}
    - {zones: A B C D E F G H I J K, start: 2017-07-19T00:40, end: 2017-07-19T00:50, expected_mw: 200, available_capacity_mw: 0}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:05}, values: {price: 25}}
  - {table: reserve_prices, where: {market: rt, zone: [A, J], product: reserve_30, interval_start: [2017-07-19T00:10, 2017-07-19T00:20]}, values: {price: 500}}
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30, interval_start: 2017-07-19T00:10}, values: {limit_mw: 1700, shortage_mw: 300}}
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30, interval_start: 2017-07-19T00:20}, values: {limit_mw: 2500}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 25}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:40}, values: {price: 750}}
  - {table: scarcity, where: {market: rt}, values: {requirement: nyca_30}}
  - {table: reserve_prices, where: {market: da, zone: J, product: reserve_30}, values: {price: 25}}
---
name: Any other scarcity requirement moves the statewide $750 step up with the target
cite: ["15.4.6.1.1(b)", "15.4.7(i)"]
why: >-
  Zone J holds 1,400 MW, so its own requirement is always met. The statewide target of 1,500 rises
  by it. With 200 MW the state is 300 short, at $500. With 1,000 MW it is 1,100 short, beyond 955,
  at $750. At 00:30 the available capacity exceeds the expected reduction, so the requirement is
  zero, but it is still established and the $500 step applies.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: SPARE-J, bus: J1, uol_mw: 1400, response_rate: 280, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: SPARE-J, to_mw: 1400, price: 900}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: nyca_30, mw: 1500}
  activations:
    - {zones: J, start: 2017-07-19T00:10, end: 2017-07-19T00:20, expected_mw: 200, available_capacity_mw: 0}
    - {zones: J, start: 2017-07-19T00:20, end: 2017-07-19T00:30, expected_mw: 1000, available_capacity_mw: 0}
    - {zones: J, start: 2017-07-19T00:30, end: 2017-07-19T00:40, expected_mw: 50, available_capacity_mw: 80}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: rt, zone: [A, J], product: reserve_30, interval_start: 2017-07-19T00:10}, values: {price: 500}}
  - {table: reserve_prices, where: {market: rt, zone: [A, J], product: reserve_30, interval_start: 2017-07-19T00:20}, values: {price: 750}}
  - {table: shadow_prices, where: {market: rt, constraint: scarcity_J, interval_start: 2017-07-19T00:20}, values: {shadow_price: 0}}
  - {table: scarcity, where: {market: rt, interval_start: 2017-07-19T00:30}, values: {mw: 0}}
  - {table: reserve_prices, where: {market: rt, zone: A, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 500}}
  - {table: reserve_prices, where: {market: rt, zone: A, product: reserve_30, interval_start: 2017-07-19T00:40}, values: {price: 25}}
---
name: An eastern scarcity requirement joins SP4, and one for zone F prices zone F alone
cite: ["15.4.6.1.1(a)", "15.4.6.1.1(b)", "15.4.7(j)"]
why: >-
  The East holds 250 MW against 300, at $25. With all its zones called, the curve is $500 up to
  the scarcity requirement and $25 beyond: 250 MW is beyond a requirement of 100, and short of one
  of 300. With zone F alone called for 400 MW the eastern curve stays at $25, and F's own shortage
  adds $500 there. The West covers the statewide target throughout.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: SPARE-A, bus: A1, uol_mw: 900, response_rate: 180, reserve_bid: 0, fixed_block: true, start_minutes: 30}
    - {resource: SPARE-F, bus: F1, uol_mw: 250, response_rate: 50, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: SPARE-A, to_mw: 900, price: 900}
    - {resource: SPARE-F, to_mw: 250, price: 900}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: nyca_30, mw: 500}
    - {requirement: east_30, mw: 300}
  activations:
    - {zones: F G H I J K, start: 2017-07-19T00:10, end: 2017-07-19T00:20, expected_mw: 100, available_capacity_mw: 0}
    - {zones: F G H I J K, start: 2017-07-19T00:20, end: 2017-07-19T00:30, expected_mw: 300, available_capacity_mw: 0}
    - {zones: F, start: 2017-07-19T00:30, end: 2017-07-19T00:40, expected_mw: 400, available_capacity_mw: 0}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: rt, zone: [F, J], product: reserve_30, interval_start: [2017-07-19T00:05, 2017-07-19T00:10]}, values: {price: 25}}
  - {table: shadow_prices, where: {market: rt, constraint: east_30, interval_start: 2017-07-19T00:10}, values: {limit_mw: 400}}
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30, interval_start: 2017-07-19T00:10}, values: {limit_mw: 600}}
  - {table: reserve_prices, where: {market: rt, zone: [F, J], product: reserve_30, interval_start: 2017-07-19T00:20}, values: {price: 500}}
  - {table: reserve_prices, where: {market: rt, zone: F, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 525}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 25}}
  - {table: shadow_prices, where: {market: rt, constraint: east_30, interval_start: 2017-07-19T00:30}, values: {limit_mw: 700}}
  - {table: reserve_prices, where: {market: rt, zone: A, product: reserve_30}, values: {price: 0}}
---
name: A Southeastern scarcity requirement joins SP7, and one within the region raises its target
cite: ["15.4.6.1.1(a)", "15.4.6.1.1(b)", "15.4.7(k)"]
why: >-
  Zones G and J hold 100 and 150 MW against targets of 200 for the East and the Southeast. A
  Southeastern requirement of 100 MW leaves both 50 short: 25 + 500 in the Southeast, and $25 in
  zone F. 100 MW for zone J does the same, and J meets it. 200 MW for zone J leaves J short as
  well, which adds $500 there alone, to every reserve product.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: G1, zone: G}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: A1-G1, from_bus: A1, to_bus: G1, reactance: 0.1}
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
    - {line: A1-K1, from_bus: A1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: SPARE-G, bus: G1, uol_mw: 100, response_rate: 20, reserve_bid: 0, fixed_block: true, start_minutes: 30}
    - {resource: SPARE-J, bus: J1, uol_mw: 150, response_rate: 30, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: SPARE-G, to_mw: 100, price: 900}
    - {resource: SPARE-J, to_mw: 150, price: 900}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: east_30, mw: 200}
    - {requirement: seny_30, mw: 200}
  activations:
    - {zones: G H I J K, start: 2017-07-19T00:10, end: 2017-07-19T00:20, expected_mw: 100, available_capacity_mw: 0}
    - {zones: J, start: 2017-07-19T00:20, end: 2017-07-19T00:30, expected_mw: 100, available_capacity_mw: 0}
    - {zones: J, start: 2017-07-19T00:30, end: 2017-07-19T00:40, expected_mw: 200, available_capacity_mw: 0}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:05}, values: {price: 0}}
  - {table: reserve_prices, where: {market: rt, zone: [G, J, K], product: reserve_30, interval_start: [2017-07-19T00:10, 2017-07-19T00:20]}, values: {price: 525}}
  - {table: reserve_prices, where: {market: rt, zone: F, product: reserve_30, interval_start: [2017-07-19T00:10, 2017-07-19T00:20]}, values: {price: 25}}
  - {table: scarcity, where: {market: rt, interval_start: 2017-07-19T00:10}, values: {requirement: seny_30}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T00:30}, values: {price: 1025}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: regulation, interval_start: 2017-07-19T00:30}, values: {price: 0}}
  - {table: reserve_prices, where: {market: rt, zone: [G, K], product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 525, settlement_price: 525}}
---
name: Long Island's scarcity price is paid only where the region has other zones too
cite: ["15.4.4.2", "15.4.6.1.1(a)", "15.4.6.1.1(b)", "15.4.7(l)"]
why: >-
  Long Island holds 80 MW against 100, at $25. Called alone, its curve is $500 up to the scarcity
  requirement and $25 beyond: $25 for 50 MW, and $500 for 150. That is SP10, and its suppliers are
  paid the Southeastern zero. Called with zone J for 150 MW, the region is short at $500. Long
  Island's target is not raised, its price is 25 + 500, and its suppliers are paid 0 + 500.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: G1, zone: G}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-G1, from_bus: A1, to_bus: G1, reactance: 0.1}
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
    - {line: A1-K1, from_bus: A1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: SPARE-K, bus: K1, uol_mw: 80, response_rate: 16, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: SPARE-K, to_mw: 80, price: 900}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: li_30, mw: 100}
  activations:
    - {zones: K, start: 2017-07-19T00:10, end: 2017-07-19T00:20, expected_mw: 50, available_capacity_mw: 0}
    - {zones: K, start: 2017-07-19T00:20, end: 2017-07-19T00:30, expected_mw: 150, available_capacity_mw: 0}
    - {zones: J K, start: 2017-07-19T00:30, end: 2017-07-19T00:40, expected_mw: 150, available_capacity_mw: 0}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: rt, zone: K, product: reserve_30, interval_start: [2017-07-19T00:05, 2017-07-19T00:10]}, values: {price: 25, settlement_price: 0}}
  - {table: reserve_prices, where: {market: rt, zone: K, product: reserve_30, interval_start: 2017-07-19T00:20}, values: {price: 500, settlement_price: 0}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:20}, values: {price: 0}}
  - {table: reserve_prices, where: {market: rt, zone: K, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 525, settlement_price: 500}}
  - {table: shadow_prices, where: {market: rt, constraint: li_30, interval_start: 2017-07-19T00:30}, values: {limit_mw: 100}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 500}}
  - {table: reserve_prices, where: {market: rt, zone: G, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 0}}
---
name: Several scarcity regions at once each have their price, and raise the targets that hold them
cite: ["15.4.6.1.1(b)", "15.4.7"]
why: >-
  Zones A and J are each called for 100 MW, and hold 60 and 150. A is short at $500. The statewide
  target rises by both, to 300, and the eastern one by J's, to 200; zone G covers them. From 00:30
  a third region, A with J, needs 250 MW and holds 210. It adds $500 in both zones, and raises the
  statewide target alone.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: G1, zone: G}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-G1, from_bus: A1, to_bus: G1, reactance: 0.1}
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
    - {resource: SPARE-A, bus: A1, uol_mw: 60, response_rate: 12, reserve_bid: 0, fixed_block: true, start_minutes: 30}
    - {resource: SPARE-G, bus: G1, uol_mw: 500, response_rate: 100, reserve_bid: 0, fixed_block: true, start_minutes: 30}
    - {resource: SPARE-J, bus: J1, uol_mw: 150, response_rate: 30, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
    - {resource: SPARE-A, to_mw: 60, price: 900}
    - {resource: SPARE-G, to_mw: 500, price: 900}
    - {resource: SPARE-J, to_mw: 150, price: 900}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: nyca_30, mw: 100}
    - {requirement: east_30, mw: 100}
  activations:
    - {zones: A, start: 2017-07-19T00:10, end: 2017-07-19T00:50, expected_mw: 100, available_capacity_mw: 0}
    - {zones: J, start: 2017-07-19T00:10, end: 2017-07-19T00:50, expected_mw: 100, available_capacity_mw: 0}
    - {zones: A J, start: 2017-07-19T00:30, end: 2017-07-19T00:50, expected_mw: 250, available_capacity_mw: 0}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: rt, zone: A, product: reserve_30, interval_start: 2017-07-19T00:10}, values: {price: 500}}
  - {table: reserve_prices, where: {market: rt, zone: [G, J], product: reserve_30, interval_start: 2017-07-19T00:10}, values: {price: 0}}
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30, interval_start: 2017-07-19T00:10}, values: {limit_mw: 300}}
  - {table: shadow_prices, where: {market: rt, constraint: east_30, interval_start: [2017-07-19T00:10, 2017-07-19T00:30]}, values: {limit_mw: 200}}
  - {table: reserve_prices, where: {market: rt, zone: A, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 1000}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 500}}
  - {table: reserve_prices, where: {market: rt, zone: G, product: reserve_30, interval_start: 2017-07-19T00:30}, values: {price: 0}}
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30, interval_start: 2017-07-19T00:30}, values: {limit_mw: 550}}
---
name: Without notice, special case resources count at their voluntary value
cite: "15.4.6.2"
why: >-
  The two zones expect 10 + 100 and 5 + 20, or 135 MW. Less 35 MW of available capacity, the
  requirement is 100.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  demand_response:
    - {zone: J, edrp_mw: 10, scr_voluntary_mw: 100, scr_mandatory_mw: 200}
    - {zone: A, edrp_mw: 5, scr_voluntary_mw: 20, scr_mandatory_mw: 40}
  activations:
    - {zones: A J, start: 2017-07-19T00:10, end: 2017-07-19T00:20, available_capacity_mw: 35}
tariff: nyiso/2016-base
expect:
  - {table: scarcity, where: {market: rt}, values: {expected_mw: 135, mw: 100}, rows: 2}
---
name: Notice in any zone makes every activation of the day mandatory
cite: "15.4.6.2"
why: >-
  Only zone A's later call had notice. Zone J still counts 10 + 200 MW, and zone A counts 5 + 40.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: WIND, bus: A1, uol_mw: 300, response_rate: 60, reserve_bid: 0, kind: wind}
  offers:
    - {resource: WIND, to_mw: 300, price: 5}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  demand_response:
    - {zone: J, edrp_mw: 10, scr_voluntary_mw: 100, scr_mandatory_mw: 200}
    - {zone: A, edrp_mw: 5, scr_voluntary_mw: 20, scr_mandatory_mw: 40}
  activations:
    - {zones: J, start: 2017-07-19T00:10, end: 2017-07-19T00:20, available_capacity_mw: 0}
    - {zones: A, start: 2017-07-19T00:40, end: 2017-07-19T00:50, available_capacity_mw: 0, mandatory: true}
tariff: nyiso/2016-base
expect:
  - {table: scarcity, where: {market: rt, zones: J}, values: {mw: 210}}
  - {table: scarcity, where: {market: rt, zones: A}, values: {mw: 45}}
---
name: Available capacity is what the region can deliver in 30 to 60 minutes
cite: "15.4.6.2"
why: >-
  STEAM is at 100 MW, and at 5 MW a minute gains 150 between the thirtieth minute and the
  sixtieth. SLOW can start in 45 minutes and adds 40. FAR is outside the region, and SLOWER takes
  too long. The requirement is 300 - 190 = 110 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: A1-J1, from_bus: A1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: STEAM, bus: J1, bid_mode: self_flexible, uol_mw: 500, response_rate: 5, reserve_bid: 0}
    - {resource: SLOW, bus: J1, uol_mw: 40, response_rate: 8, reserve_bid: 0, fixed_block: true, start_minutes: 45}
    - {resource: SLOWER, bus: J1, uol_mw: 70, response_rate: 14, reserve_bid: 0, fixed_block: true, start_minutes: 90}
    - {resource: FAR, bus: A1, uol_mw: 80, response_rate: 16, reserve_bid: 0, fixed_block: true, start_minutes: 45}
  offers:
    - {resource: STEAM, to_mw: 500, price: 30}
    - {resource: SLOW, to_mw: 40, price: 900}
    - {resource: SLOWER, to_mw: 70, price: 900}
    - {resource: FAR, to_mw: 80, price: 900}
  load:
    - {zone: J, bid_mw: 100, actual_mw: 100}
  activations:
    - {zones: J, start: 2017-07-19T00:10, end: 2017-07-19T00:20, expected_mw: 300}
tariff: nyiso/2016-base
expect:
  - {table: scarcity, where: {market: rt}, values: {available_capacity_mw: 190, mw: 110}}
---
name: A scarcity shortage enters the LBMP, in a reserve pickup too, and the 2011 text has none
cite: ["4.4.2.7", "4.4.3.1.1", "15.4.6.2"]
why: >-
  STEAM has 50 MW to spare against a requirement of 100. A further megawatt of load costs its $30
  and $500 of reserve. Under the 2011 text an activation sets no requirement.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 200, price: 30}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  activations:
    - {zones: J, start: 2017-07-19T00:10, end: 2017-07-19T00:40, expected_mw: 100, available_capacity_mw: 0}
  corrective_actions:
    - {time: 2017-07-19T00:20, mode: reserve_pickup}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:05, 2017-07-19T00:40]}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:10, 2017-07-19T00:20, 2017-07-19T00:35]}, values: {lbmp: 530}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: lbmp, where: {market: rt, location: J}, values: {lbmp: 30}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: scarcity, where: {market: rt}, rows: 0}
