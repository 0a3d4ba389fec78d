name: Spinning reserve is at most ten minutes of the emergency response rate
cite: ["15.4.1.2.1", "15.4.2.1"]
why: >-
  UNIT has 200 MW of room, but reaches only 10 x 4 = 40 MW in ten minutes. The other 20 MW are
  short.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 3, emergency_rate: 4, reserve_bid: 0}
  offers:
    - {resource: UNIT, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_spin, mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: UNIT, product: spin}, values: {mw: 40}}
  - {table: shadow_prices, where: {constraint: nyca_spin}, values: {shortage_mw: 20, shadow_price: 775}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: Synchronized 30-minute reserve is twenty minutes more
cite: ["15.4.1.2.3", "15.4.2.1"]
why: >-
  At 3 MW a minute UNIT holds 30 MW of spinning and 60 MW of 30-minute reserve. Both count toward
  the 100 MW, which is 10 short at $25.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 3, reserve_bid: 0}
  offers:
    - {resource: UNIT, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_30, mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: UNIT, product: spin}, values: {mw: 30}}
  - {table: schedules, where: {resource: UNIT, product: reserve_30}, values: {mw: 60}}
  - {table: shadow_prices, where: {constraint: nyca_30}, values: {shortage_mw: 10, shadow_price: 25}}
---
name: An off-line unit offers its whole capacity as the product that its start time allows
cite: ["15.4.1.2.2", "15.4.1.2.3", "15.4.2.1"]
why: >-
  The 10-minute turbine holds its 40 MW as 10-minute reserve, and the 30-minute one its 50 MW as
  30-minute reserve. The third is too slow. The requirements are short by 100 - 40 and 200 - 90
  MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
    - {resource: TEN, bus: B1, uol_mw: 40, fixed_block: true, start_minutes: 10, response_rate: 10, reserve_bid: 0}
    - {resource: THIRTY, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 30, response_rate: 10, reserve_bid: 0}
    - {resource: SLOW, bus: B1, uol_mw: 60, fixed_block: true, start_minutes: 31, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: TEN, to_mw: 40, price: 60}
    - {resource: THIRTY, to_mw: 50, price: 60}
    - {resource: SLOW, to_mw: 60, price: 60}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_10, mw: 100}
    - {requirement: nyca_30, mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: TEN, product: nonsync_10}, values: {mw: 40}}
  - {table: schedules, where: {resource: THIRTY, product: reserve_30}, values: {mw: 50}}
  - {table: schedules, where: {resource: SLOW, product: [spin, nonsync_10, reserve_30]}, rows: 0}
  - {table: shadow_prices, where: {constraint: nyca_10}, values: {shortage_mw: 60}}
  - {table: shadow_prices, where: {constraint: nyca_30}, values: {shortage_mw: 110}}
---
name: A unit within its minimum down time, or on outage, holds no off-line reserve
cite: "15.4.1.2.2"
why: >-
  The turbine cannot start in hour 0, the last of its down time, nor in hour 2, when it is out.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, min_down_hours: 2, initial_hours: -1, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_10, mw: 30}
  outages:
    - {resource: GT, start: 2017-07-19T02:00}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: nyca_10, interval_start: 2017-07-19T00:00}, values: {shortage_mw: 30}}
  - {table: shadow_prices, where: {constraint: nyca_10, interval_start: 2017-07-19T01:00}, values: {shortage_mw: 0}}
  - {table: shadow_prices, where: {constraint: nyca_10, interval_start: 2017-07-19T02:00}, values: {shortage_mw: 30}}
---
name: Fixed units, running blocks and wind hold no reserve and do not regulate
cite: ["15.4.1.2.4", "15.4.1.2.1"]
why: >-
  Each has room in pass 5, and each gives bids for both services, but none is eligible. Both
  requirements are wholly short.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: ISO_FIXED, bus: B1, bid_mode: iso_fixed, uol_mw: 100, regulation_bid: 0, response_rate: 10, reserve_bid: 0}
    - {resource: SELF_FIXED, bus: B1, bid_mode: self_fixed, uol_mw: 100, schedule_mw: 20, regulation_bid: 0, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, must_run: true, regulation_bid: 0, response_rate: 10, reserve_bid: 0}
    - {resource: WIND, bus: B1, kind: wind, uol_mw: 100, regulation_bid: 0, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: ISO_FIXED, to_mw: 100, price: 30}
    - {resource: SELF_FIXED, to_mw: 100, price: 30}
    - {resource: GT, to_mw: 50, price: 60}
    - {resource: WIND, to_mw: 100, price: 0}
  load:
    - {zone: F, bid_mw: 90}
  reserve_targets:
    - {requirement: nyca_30, mw: 50}
    - {requirement: regulation, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {product: [spin, nonsync_10, reserve_30, regulation]}, rows: 0}
  - {table: shadow_prices, where: {constraint: [nyca_30, regulation]}, values: {shortage_mw: 50}}
---
name: Aggregated units and local generators supply only non-synchronized reserve
cite: ["15.4.1.2.1", "15.4.1.2.2", "15.4.1.2.3", "4.2.1.3.1"]
why: >-
  Neither kind may spin, and an aggregate may not regulate. CAMPUS responds in ten minutes, with
  the 50 - 20 MW above its host load. DIESEL takes thirty, with 25 MW.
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
    - {resource: CAMPUS, bus: B1, kind: behind_meter, uol_mw: 50, aggregate: true, host_load_mw: 20, start_minutes: 10, regulation_bid: 0, response_rate: 10, reserve_bid: 0}
    - {resource: DIESEL, bus: B1, kind: demand_side, uol_mw: 25, ancillary: true, local_generator: true, start_minutes: 30, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: CAMPUS, to_mw: 50, price: 90}
    - {resource: DIESEL, to_mw: 25, price: 90}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_spin, mw: 10}
    - {requirement: nyca_10, mw: 50}
    - {requirement: nyca_30, mw: 100}
    - {requirement: regulation, mw: 10}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: CAMPUS, product: nonsync_10}, values: {mw: 30}}
  - {table: schedules, where: {resource: DIESEL, product: reserve_30}, values: {mw: 25}}
  - {table: schedules, where: {product: [spin, regulation]}, rows: 0}
---
name: Energy, regulation and reserve share one upper operating limit
cite: ["15.4.2.1", "15.4.5.1", "15.4.1.1"]
why: >-
  CHEAP alone is eligible, so 30 MW of reserve and 20 of regulation leave it 50 for energy. Each
  MW held back gives up 35 - 20 = $15, to which its bids add $3 and $5.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 100, reserve_bid: 3, regulation_bid: 5, response_rate: 10}
    - {resource: DEAR, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
  offers:
    - {resource: CHEAP, to_mw: 100, price: 20}
    - {resource: DEAR, to_mw: 200, price: 35}
  load:
    - {zone: F, bid_mw: 150}
  reserve_targets:
    - {requirement: nyca_spin, mw: 30}
    - {requirement: regulation, mw: 20}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: CHEAP, product: energy}, values: {mw: 50}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 18}}
  - {table: reserve_prices, where: {zone: F, product: regulation}, values: {price: 20}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 35}}
  - {table: dispatch, where: {resource: CHEAP}, values: {reserve_cost: 190}}
---
name: A better product stands in for a dearer, lesser one
cite: ["15.4.4.3", "4.2.3"]
why: >-
  Spinning reserve at $2 meets the 10-minute requirement more cheaply than the turbine at $8. Both
  10-minute products are priced at $2. No requirement counts 30-minute reserve.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 200, reserve_bid: 2, response_rate: 10}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, reserve_bid: 8, response_rate: 10}
  offers:
    - {resource: UNIT, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_10, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: UNIT, product: spin}, values: {mw: 50}}
  - {table: schedules, where: {product: nonsync_10}, rows: 0}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10]}, values: {price: 2}}
  - {table: reserve_prices, where: {zone: F, product: reserve_30}, values: {price: 0}}
---
name: A unit is committed for reserve where that costs less than the shortage
cite: ["15.4.2.1", "15.4.7"]
why: >-
  Running STEAM costs 800 - 20 x 20 + 50 x 4 = $600 an hour, and $100 to start. That is less than
  50 x 775 in hour 0, where its $4 bid sets the price. Hour 1's 10 MW of 30-minute reserve are
  worth only 10 x 25, so it stops.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, reserve_bid: 4, response_rate: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_spin, time: 2017-07-19T00:00, mw: 50}
    - {requirement: nyca_spin, time: 2017-07-19T01:00, mw: 0}
    - {requirement: nyca_30, time: 2017-07-19T01:00, mw: 10}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: reserve_prices, where: {zone: F, product: spin, interval_start: 2017-07-19T00:00}, values: {price: 4}}
  - {table: reserve_prices, where: {zone: F, product: spin, interval_start: 2017-07-19T01:00}, values: {price: 25}}
---
name: Regulation needs room both ways, and climbs its demand curve
cite: ["4.2.1.3.1", "4.2.3"]
why: >-
  To regulate, UNIT must run above its minimum in place of BASE, so a MW costs 2 + 40 - 20 = $22.
  It can give five minutes of response, 20 MW. Targets of 40, 70 and 120 are short by 20, 50 and
  100 MW, on the steps at $25, $525 and $775. In hour 4 it offers only 10 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 5
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: iso_fixed, uol_mw: 200, response_rate: 10}
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 200, min_mw: 50, response_rate: 4, emergency_rate: 8, regulation_bid: 2, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: UNIT, to_mw: 200, price: 40}
  load:
    - {zone: F, bid_mw: 150}
  reserve_targets:
    - {requirement: regulation, time: 2017-07-19T00:00, mw: 15}
    - {requirement: regulation, time: 2017-07-19T01:00, mw: 40}
    - {requirement: regulation, time: 2017-07-19T02:00, mw: 70}
    - {requirement: regulation, time: 2017-07-19T03:00, mw: 120}
    - {requirement: regulation, time: 2017-07-19T04:00, mw: 15}
  bids:
    - {resource: UNIT, time: 2017-07-19T04:00, regulation_mw: 10}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: reserve_prices, where: {zone: F, product: regulation, interval_start: 2017-07-19T00:00}, values: {price: 22}}
  - {table: reserve_prices, where: {zone: F, product: regulation, interval_start: 2017-07-19T01:00}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: F, product: regulation, interval_start: 2017-07-19T02:00}, values: {price: 525}}
  - {table: reserve_prices, where: {zone: F, product: regulation, interval_start: 2017-07-19T03:00}, values: {price: 775}}
  - {table: reserve_prices, where: {zone: F, product: regulation, interval_start: 2017-07-19T04:00}, values: {price: 25}}
  - {table: schedules, where: {resource: UNIT, product: regulation, interval_start: 2017-07-19T00:00}, values: {mw: 15}}
  - {table: schedules, where: {resource: UNIT, product: regulation, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: UNIT, product: regulation, interval_start: 2017-07-19T04:00}, values: {mw: 10}}
  - {table: schedules, where: {resource: UNIT, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 65}}
  - {table: schedules, where: {resource: UNIT, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 70}}
