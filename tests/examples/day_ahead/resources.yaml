name: Storage buys low and sells high, less its losses
cite: ["17.1.3", "4.2.3"]
why: >-
  Charging 50 MW at $10 stores 40 MWh, which give 36 MW at $50. The withdrawal is load, so BASE
  makes 150 and then 64 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 10, reserve_bid: 0}
    - {resource: BATTERY, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 100, initial_mwh: 0, charge_efficiency: 0.8, discharge_efficiency: 0.9, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, time: 2017-07-19T00:00, to_mw: 200, price: 10}
    - {resource: BASE, time: 2017-07-19T01:00, to_mw: 200, price: 50}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 100}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: BATTERY, interval_start: 2017-07-19T00:00}, values: {mw: -50, stored_mwh: 40}}
  - {table: dispatch, where: {resource: BATTERY, interval_start: 2017-07-19T01:00}, values: {mw: 36, stored_mwh: 0}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 150}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 64}}
---
name: Storage carries a price from one hour to the next
cite: "17.1.3"
why: >-
  Hour 1 needs 20 MW beyond BASE, which takes 25 MW of charging. One more MW then costs 20 / 0.8 =
  $25, well below PEAK.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: BATTERY, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 100, initial_mwh: 0, charge_efficiency: 0.8, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: PEAK, to_mw: 100, price: 100}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 70}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 120}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: BATTERY, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: -25}}
  - {table: schedules, where: {resource: BATTERY, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 25}}
---
name: Storage ends no lower than it began, unless the case gives a final level
cite: "17.1.3"
why: >-
  Both units would gladly sell at $20. KEEPS must end with its 50 MWh. SPENDS may end with 20, so
  it sells 30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: KEEPS, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 100, initial_mwh: 50, response_rate: 10, reserve_bid: 0}
    - {resource: SPENDS, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 100, initial_mwh: 50, final_mwh: 20, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 80}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: KEEPS, product: energy}, values: {mw: 0}}
  - {table: schedules, where: {resource: SPENDS, product: energy}, values: {mw: 30}}
---
name: Full storage cannot absorb energy by charging and discharging at once
cite: "17.1.3"
why: >-
  At -$20, burning energy in its losses would pay, but the unit has one schedule for the hour and
  no room.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: WIND, bus: B1, kind: wind, uol_mw: 100}
    - {resource: BATTERY, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 100, initial_mwh: 100, charge_efficiency: 0.8, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WIND, to_mw: 100, price: -20}
  load:
    - {zone: F, bid_mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: BATTERY}, values: {mw: 0, stored_mwh: 100}}
  - {table: schedules, where: {resource: WIND, product: energy}, values: {mw: 60}}
  - {table: lbmp, where: {location: F}, values: {lbmp: -20}}
---
name: Storage holds only the reserve that it can sustain for an hour
cite: "15.4.2.1"
why: >-
  Its 20 MWh back 20 MW of the 40 required, and the rest is short at $775.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 100, response_rate: 10}
    - {resource: BATTERY, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 20, initial_mwh: 20, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 80}
  reserve_targets:
    - {requirement: nyca_spin, mw: 40}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: BATTERY, product: spin}, values: {mw: 20}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 775}}
---
name: From 2020, storage keeps its pass 1 dispatch when the forecast is met
cite: "17.1.3"
why: >-
  The full battery offers $40, so pass 1 leaves it idle. Before the revision, pass 2 counts on it
  for the 40 MW that the forecast needs beyond BASE. After it, the battery is held at zero and
  STEAM is committed.
case:
  format: 1
  start: 2020-09-16T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
    - {resource: BATTERY, bus: B1, kind: storage, uol_mw: 50, min_mw: -50, max_mwh: 50, initial_mwh: 50, final_mwh: 0, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
    - {resource: BATTERY, to_mw: 50, price: 40}
  load:
    - {zone: F, bid_mw: 80, forecast_mw: 140}
tariff: nyiso/2020-energy-storage
expect:
  - {tariff: nyiso/2019-nyc-reserves, table: dispatch, where: {resource: STEAM}, values: {committed: false}}
  - {table: dispatch, where: {resource: STEAM}, values: {committed: true, mw: 20}}
  - {table: schedules, where: {resource: BATTERY, product: energy}, values: {mw: 0}}
---
name: A behind-the-meter resource offers what lies above its host load, up to its injection limit
cite: ["4.2.3", "4.2.1.3.1"]
why: >-
  With a 30 MW host, 20 MW are left at $10 and 50 at $25. Against $40, the injection limit holds
  it to 60. Against $20, it sells the 20. With a 60 MW host, 40 MW are left, all at $25. It counts
  as committed already, so its start-up bid plays no part.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 10, reserve_bid: 0}
    - {resource: PLANT, bus: B1, kind: behind_meter, uol_mw: 100, host_load_mw: 30, injection_limit_mw: 60, startup_bid: 5000, initial_hours: -5, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, time: 2017-07-19T00:00, to_mw: 200, price: 40}
    - {resource: BASE, time: 2017-07-19T01:00, to_mw: 200, price: 20}
    - {resource: BASE, time: 2017-07-19T02:00, to_mw: 200, price: 40}
    - {resource: PLANT, to_mw: 50, price: 10}
    - {resource: PLANT, to_mw: 100, price: 25}
  load:
    - {zone: F, bid_mw: 150}
  bids:
    - {resource: PLANT, time: 2017-07-19T02:00, host_load_mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: PLANT, interval_start: 2017-07-19T00:00}, values: {mw: 60, energy_cost: 1200, startup_cost: 0}}
  - {table: dispatch, where: {resource: PLANT, interval_start: 2017-07-19T01:00}, values: {mw: 20, energy_cost: 200}}
  - {table: dispatch, where: {resource: PLANT, interval_start: 2017-07-19T02:00}, values: {mw: 40, energy_cost: 1000}}
---
name: A behind-the-meter resource asks only for the part of its minimum that it sells
cite: "4.2.1.3.1"
why: >-
  Its 40 MW minimum is bid at $1,200. With a 30 MW host it sells 10 MW of that, for $300. With a
  50 MW host it sells none, and its $30 step is above the price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: PLANT, bus: B1, kind: behind_meter, uol_mw: 100, min_mw: 40, min_gen_bid: 1200, host_load_mw: 30, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: PLANT, to_mw: 100, price: 30}
  load:
    - {zone: F, bid_mw: 80}
  bids:
    - {resource: PLANT, time: 2017-07-19T01:00, host_load_mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: PLANT, interval_start: 2017-07-19T00:00}, values: {mw: 10, energy_cost: 300}}
  - {table: dispatch, where: {resource: PLANT, interval_start: 2017-07-19T01:00}, values: {mw: 0, energy_cost: 0}}
---
name: A demand reduction must repay its initiation cost over its minimum period
cite: ["4.2.1.9", "4.2.3"]
why: >-
  Each offers 30 MW at $60 for at least two hours. That saves 30 x 40 in hour 0 and loses 30 x 10
  in hour 1, $900 in all: enough for an initiation cost of $500, and not for $1,000.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  net_benefit_floor: 30
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 10, reserve_bid: 0}
    - {resource: MILL, bus: B1, kind: demand_side, uol_mw: 30, min_mw: 30, min_gen_bid: 1800, startup_bid: 500, min_run_hours: 2, initial_hours: -10}
    - {resource: SMELTER, bus: B1, kind: demand_side, uol_mw: 30, min_mw: 30, min_gen_bid: 1800, startup_bid: 1000, min_run_hours: 2, initial_hours: -10}
  offers:
    - {resource: BASE, time: 2017-07-19T00:00, to_mw: 200, price: 100}
    - {resource: BASE, time: 2017-07-19T01:00, to_mw: 200, price: 50}
  load:
    - {zone: F, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: MILL, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 30}}
  - {table: schedules, where: {resource: MILL, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 30}}
  - {table: schedules, where: {resource: MILL, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 0}}
  - {table: dispatch, where: {resource: MILL, interval_start: 2017-07-19T00:00}, values: {startup_cost: 500}}
  - {table: schedules, where: {resource: SMELTER, product: energy}, values: {mw: 0}}
---
name: A demand-side resource that offers reserves and regulation is scheduled for no energy
cite: ["4.2.3", "15.4.1.2.1"]
why: >-
  Its $40 energy is cheaper than BASE, but it is held at zero. It supplies both requirements at
  its bids, with no margin on energy to give up.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  net_benefit_floor: 30
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
    - {resource: MILL, bus: B1, kind: demand_side, uol_mw: 50, ancillary: true, reserve_bid: 3, regulation_bid: 7, response_rate: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 100}
    - {resource: MILL, to_mw: 50, price: 40}
  load:
    - {zone: F, bid_mw: 150}
  reserve_targets:
    - {requirement: nyca_spin, mw: 20}
    - {requirement: regulation, mw: 10}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: MILL, product: energy}, values: {mw: 0}}
  - {table: schedules, where: {resource: MILL, product: spin}, values: {mw: 20}}
  - {table: schedules, where: {resource: MILL, product: regulation}, values: {mw: 10}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 3}}
  - {table: reserve_prices, where: {zone: F, product: regulation}, values: {price: 7}}
---
name: A demand-side resource that is scheduled for energy holds no reserve
cite: "4.2.3"
why: >-
  MILL is not an ancillary service provider, so it sells its 50 MW as energy whatever its
  reserve_bid says, and the requirement goes short.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  net_benefit_floor: 30
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
    - {resource: MILL, bus: B1, kind: demand_side, uol_mw: 50, reserve_bid: 3, regulation_bid: 7, response_rate: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 100}
    - {resource: MILL, to_mw: 50, price: 40}
  load:
    - {zone: F, bid_mw: 150}
  reserve_targets:
    - {requirement: nyca_spin, mw: 20}
    - {requirement: regulation, mw: 30}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: MILL, product: energy}, values: {mw: 50}}
  - {table: shadow_prices, where: {constraint: nyca_spin}, values: {shortage_mw: 20}}
  - {table: shadow_prices, where: {constraint: regulation}, values: {shortage_mw: 30}}
