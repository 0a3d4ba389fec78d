name: Offers are mitigated only in the hours and zones that meet the impact test
cite: "17.1.3"
why: >-
  CITY and UPSTATE both offer $400 against a reference of $50, and fail the conduct test at $150.
  In hour 0 the line is full and CITY sets $400 in J; mitigated, it sets $50, a fall of more than
  $100. Zone A stays at $20, as does J in hour 1, so nothing else is mitigated.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: J1, zone: J}
  lines:
    - {line: W1-J1, from_bus: W1, to_bus: J1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: UPSTATE, bus: W1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: UPSTATE, to_mw: 100, price: 400, reference_price: 50}
    - {resource: CITY, to_mw: 100, price: 400, reference_price: 50}
  load:
    - {zone: J, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: J, time: 2017-07-19T01:00, bid_mw: 80}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: J, interval_start: 2017-07-19T00:00}, values: {lbmp: 50}}
  - {table: lbmp, where: {location: J, interval_start: 2017-07-19T01:00}, values: {lbmp: 20}}
  - {table: dispatch, where: {resource: CITY, interval_start: 2017-07-19T00:00}, values: {mitigated: true, energy_cost: 2500}}
  - {table: dispatch, where: {resource: CITY, interval_start: 2017-07-19T01:00}, values: {mitigated: false}}
  - {table: dispatch, where: {resource: UPSTATE}, values: {mitigated: false}}
---
name: An offer that fails the conduct test stands where it does not move the price
cite: "17.1.3"
why: >-
  RIVAL's $160 activates the test, and HIGH's $200 is above 40 + 100. Step 1B runs HIGH for 30 MW,
  but RIVAL is still marginal. With no impact, step 1C uses the offer as made, and HIGH does not
  run.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: RIVAL, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: HIGH, bus: B1, bid_mode: self_flexible, uol_mw: 30, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: RIVAL, to_mw: 100, price: 160}
    - {resource: HIGH, to_mw: 30, price: 200, reference_price: 40}
  load:
    - {zone: F, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: HIGH}, values: {mitigated: false, mw: 0}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 160}}
---
name: An offer within the conduct threshold stands
cite: "17.1.3"
why: >-
  The threshold is 110 + min(3 x 110, 100) = $210, and the offer is no higher.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: HIGH, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: HIGH, to_mw: 100, price: 210, reference_price: 110}
  load:
    - {zone: F, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: HIGH}, values: {mitigated: false}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 210}}
---
name: Congestion activates mitigation in the constrained area alone
cite: "17.1.3"
why: >-
  Both local units set $140 behind a full line, against a reference of $10. That is below the $150
  that activates the test elsewhere, but in J the line's shadow price is enough. There the price
  falls by $130, more than twice the $10 that remains.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
    - {bus: J1, zone: J}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
    - {line: W1-J1, from_bus: W1, to_bus: J1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: CAPITAL, bus: E1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 5}
    - {resource: CAPITAL, to_mw: 100, price: 140, reference_price: 10}
    - {resource: CITY, to_mw: 100, price: 140, reference_price: 10}
  load:
    - {zone: F, bid_mw: 150}
    - {zone: J, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F}, values: {lbmp: 140}}
  - {table: lbmp, where: {location: J}, values: {lbmp: 10}}
---
name: Mitigated start-up and minimum generation bids change the commitment
cite: "17.1.3"
why: >-
  As bid, STEAM costs 9,000 + 5,000 + 30 x 40, more than PEAK's 50 x 200, so step 1A's price is
  $200. Both bids are over their thresholds, 3 x 1,000 and 600 + 3 x 600. At their references
  STEAM runs and sets $40, a fall of more than 2 x 40.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 5000, startup_bid: 9000, initial_hours: -10, reference_startup_bid: 1000, reference_min_gen_bid: 600, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: PEAK, to_mw: 100, price: 200}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM}, values: {mitigated: true, mw: 50, startup_cost: 1000, energy_cost: 1800}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 40}}
---
name: A mitigated start costs its reference level, however long the unit was off line
cite: "17.1.3"
why: >-
  STEAM's hot start of $9,000 keeps it off in step 1A, where PEAK sets $200. Its bids are over 3 x
  1,000, so the reference replaces them: the start costs $1,000, with nothing taken off for being
  hot.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 9000, initial_hours: -2, reference_startup_bid: 1000, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: PEAK, to_mw: 100, price: 200}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, bid_mw: 150}
  startup_bids:
    - {resource: STEAM, off_hours: 8, startup_bid: 12000}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM}, values: {mitigated: true, mw: 50, startup_cost: 1000}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 40}}
---
name: A block that asks its whole cost as minimum generation is mitigated by the megawatt
cite: "17.1.3"
why: >-
  Its $20,000 for 50 MW sets $400, against a reference of 2,500 / 50 = $50.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, min_gen_bid: 20000, reference_min_gen_bid: 2500, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 130}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: GT}, values: {mitigated: true, energy_cost: 2500}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 50}}
---
name: A mitigated step is not priced below an earlier step
cite: "17.1.3"
why: >-
  The first step's $120 passes its test. The second's $400 fails, and its reference of $60 would
  make the offer fall, so it becomes $120.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: HIGH, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: HIGH, to_mw: 50, price: 120, reference_price: 100}
    - {resource: HIGH, to_mw: 100, price: 400, reference_price: 60}
  load:
    - {zone: F, bid_mw: 180}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: HIGH}, values: {mitigated: true, mw: 80}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 120}}
