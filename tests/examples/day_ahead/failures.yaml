name: Load above all supply stops the run
cite: "4.2.3"
why: >-
  Hour 1 asks for 250 MW, and the two units have 200.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 250}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T01:00-04:00, 50.0 MW of the 250.0 MW load cannot be served, only 200.0 MW can run]}
---
name: Load beyond a ramp stops the run
cite: "4.2.3"
why: >-
  SLOW has the capacity, but reaches only 50 + 120 MW in hour 1.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: SLOW, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, initial_mw: 50, reserve_bid: 0}
  offers:
    - {resource: SLOW, to_mw: 200, price: 20}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 50}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T01:00-04:00, 30.0 MW of the 200.0 MW load cannot be served, ramps]}
---
name: Load beyond a transfer limit stops the run
cite: "4.2.3"
why: >-
  The import could serve hour 1, but its limit leaves 180 - 100 - 50 MW unserved.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 120}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 180}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1, import_limit_mw: 50}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 20}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T01:00-04:00, 30.0 MW of the 180.0 MW load cannot be served, transfer limits]}
---
name: Load beyond the ramp of interchange stops the run
cite: "4.2.3"
why: >-
  From zero, the import reaches 50 MW of the 80 that are needed.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 180}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  interchange_limits:
    - {limit: all, ramp_mw: 50, initial_mw: 0}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 200, price: 20}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T00:00, 30.0 MW of the 180.0 MW load cannot be served]}
---
name: Must-run output above load stops the run
cite: "4.2.3"
why: >-
  The fixed unit makes 100 MW, and hour 1 takes 70.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: NUCLEAR, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 70}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T01:00-04:00, must-run output is 30.0 MW above the 70.0 MW load]}
---
name: A minimum run time that holds output above load stops the run
cite: "4.2.3"
why: >-
  Hour 0 needs STEAM, which must then make 60 MW in hour 1, where the load is 55. Leaving it off
  would fall 50 MW short.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 60, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, min_run_hours: 2, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 55}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T01:00-04:00, 5.0 MW above the 55.0 MW load, run times]}
---
name: Units committed for the forecast can exceed the bid load
cite: "17.1.3"
why: >-
  The forecast needs STEAM, whose 60 MW minimum pass 5 must keep. Only 40 MW are bid.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 60, min_gen_bid: 2400, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 80, forecast_mw: 80}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 40, forecast_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [pass_5, 2017-07-19T01:00-04:00, 20.0 MW above the 40.0 MW load]}
---
name: An outage that makes an island stops the run
cite: "17.1.1.1"
why: >-
  The only line is out from hour 1.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 100}
  outages:
    - {line: W1-E1, start: 2017-07-19T01:00}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T01:00-04:00, island, W1-E1, E1]}
---
name: A contingency that makes an island is refused
cite: "17.1.1"
why: >-
  No dispatch can secure the loss of the only line.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 100}
  contingencies:
    - {contingency: LOSS, line: W1-E1}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [LOSS makes an island]}
---
name: A hard line limit that strands load stops the run
cite: "generic"
why: >-
  The single-pass market has no transmission curve, and hour 1 needs 130 MW over a 100 MW line.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 130}
tariff: generic/single-pass
expect:
  - {error: [2017-07-19T01:00, W1-E1 is 30.0 MW over its limit]}
---
name: A requirement with no curve that cannot be met stops the run
cite: "generic"
why: >-
  In hour 1 BASE has 10 MW left for a 30 MW requirement.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 50}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 90}
  reserve_targets:
    - {requirement: spinning, mw: 30}
tariff: generic/single-pass
expect:
  - {error: [2017-07-19T01:00, spinning is 20.0 MW short]}
---
name: Storage that cannot reach its final level stops the run
cite: "4.2.3"
why: >-
  An hour's charging gives 50 MWh, and 80 are asked.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: BATTERY, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 100, initial_mwh: 0, final_mwh: 80, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 20}
tariff: nyiso/2017-transmission-curve
expect:
  - {error: [2017-07-19T00:00, BATTERY, state of charge]}
---
name: An hour in which nothing can move is flagged, since no bid sets its price
cite: "17.1.1"
why: >-
  The one unit is self-committed fixed at exactly the load. One megawatt more or less has no cost
  that a bid defines, so the price that the solver reports must not pass for a real one.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 10}
  load:
    - {zone: A, bid_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {warning: no bid sets the price}
  - {table: alerts, where: {kind: unpriced}, rows: 1}
