name: The four bid modes
cite: ["4.2.1.3.2", "4.2.1.4"]
why: >-
  The self-committed units run whatever they cost: the fixed one at its 40 MW schedule, and the
  flexible one no lower than its 30. The ISO commits the fixed unit at $25 for all 60 MW, and
  leaves the one at $90 off. The ISO-committed flexible unit makes the other 70 MW at $30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: SELF_FIXED, bus: B1, bid_mode: self_fixed, uol_mw: 100, schedule_mw: 40, response_rate: 10, reserve_bid: 0}
    - {resource: SELF_FLEXIBLE, bus: B1, bid_mode: self_flexible, uol_mw: 100, min_mw: 10, schedule_mw: 30, response_rate: 10, reserve_bid: 0}
    - {resource: ISO_FIXED, bus: B1, bid_mode: iso_fixed, uol_mw: 60, min_mw: 10, min_gen_bid: 100, response_rate: 10}
    - {resource: ISO_FIXED_DEAR, bus: B1, bid_mode: iso_fixed, uol_mw: 60, min_mw: 10, min_gen_bid: 900, response_rate: 10}
    - {resource: ISO_FLEXIBLE, bus: B1, uol_mw: 200, min_mw: 10, min_gen_bid: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: SELF_FIXED, to_mw: 100, price: 5}
    - {resource: SELF_FLEXIBLE, to_mw: 100, price: 80}
    - {resource: ISO_FIXED, to_mw: 60, price: 25}
    - {resource: ISO_FIXED_DEAR, to_mw: 60, price: 90}
    - {resource: ISO_FLEXIBLE, to_mw: 200, price: 30}
  load:
    - {zone: F, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: SELF_FIXED, product: energy}, values: {mw: 40}}
  - {table: schedules, where: {resource: SELF_FLEXIBLE, product: energy}, values: {mw: 30}}
  - {table: schedules, where: {resource: ISO_FIXED, product: energy}, values: {mw: 60}}
  - {table: dispatch, where: {resource: ISO_FIXED_DEAR}, values: {online: false}}
  - {table: schedules, where: {resource: ISO_FLEXIBLE, product: energy}, values: {mw: 70}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 30}}
---
name: A self-committed unit chooses its own hours, and its mode may change by the hour
cite: ["4.2.1.3.2", "4.2.1.4"]
why: >-
  OWN offers $10, below BASE. With a schedule of zero it is off; with 30 MW it is flexible and
  rises to its 50 MW limit; as a fixed unit in hour 2 it stays at 30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OWN, bus: B1, bid_mode: self_flexible, uol_mw: 50, min_mw: 10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OWN, to_mw: 50, price: 10}
  load:
    - {zone: F, bid_mw: 80}
  bids:
    - {resource: OWN, time: 2017-07-19T00:00, schedule_mw: 0}
    - {resource: OWN, time: 2017-07-19T01:00, schedule_mw: 30}
    - {resource: OWN, time: 2017-07-19T02:00, bid_mode: self_fixed}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: OWN, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: OWN, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: OWN, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 30}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: An offer of eleven steps
cite: "4.2.1.3.2"
why: >-
  Each step is 10 MW wide and $10 dearer. Loads of 5, 55 and 105 MW end in the first, sixth and
  eleventh. The last costs 10 x (10 + 20 + ... + 100) + 5 x 110 = $6,050.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 110, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: UNIT, to_mw: 10, price: 10}
    - {resource: UNIT, to_mw: 20, price: 20}
    - {resource: UNIT, to_mw: 30, price: 30}
    - {resource: UNIT, to_mw: 40, price: 40}
    - {resource: UNIT, to_mw: 50, price: 50}
    - {resource: UNIT, to_mw: 60, price: 60}
    - {resource: UNIT, to_mw: 70, price: 70}
    - {resource: UNIT, to_mw: 80, price: 80}
    - {resource: UNIT, to_mw: 90, price: 90}
    - {resource: UNIT, to_mw: 100, price: 100}
    - {resource: UNIT, to_mw: 110, price: 110}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 5}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 55}
    - {zone: F, time: 2017-07-19T02:00, bid_mw: 105}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 10}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 60}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T02:00}, values: {lbmp: 110}}
  - {table: dispatch, where: {resource: UNIT, interval_start: 2017-07-19T02:00}, values: {energy_cost: 6050}}
---
name: The minimum generation bid pays for the minimum, and the steps for the rest
cite: "4.2.1.3.2"
why: >-
  STEAM is needed in both hours. For 120 MW it sits at its 50 MW minimum, which costs its $2,000
  bid, and BASE is marginal. For 170 MW it adds 20 MW at $30, for $2,600.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 50, min_gen_bid: 2000, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 30}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 120}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 170}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T00:00}, values: {mw: 50, energy_cost: 2000}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T01:00}, values: {mw: 70, energy_cost: 2600}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 30}}
---
name: Offers, limits and start-up bids change by the hour
cite: ["4.2.1.3.2", "4.2.1.3.3"]
why: >-
  In hour 0 BASE serves 80 MW at that hour's $20. In hour 1 it offers $25 and only 60 MW; its
  emergency limit is not scheduled. STEAM must then run. Starting it an hour early costs 100 + 800
  - 20 x 20 = $500, less than hour 1's $900 start.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, emergency_uol_mw: 120, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, time: 2017-07-19T00:00, to_mw: 100, price: 20}
    - {resource: BASE, time: 2017-07-19T01:00, to_mw: 100, price: 25}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 90}
  bids:
    - {resource: BASE, time: 2017-07-19T01:00, uol_mw: 60}
    - {resource: STEAM, time: 2017-07-19T01:00, startup_bid: 900}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 30}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 60}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T00:00}, values: {startup_cost: 100}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 40}}
---
name: Wind is curtailed at its offer, which then sets the price
cite: "4.2.1.3.2"
why: >-
  The fixed unit's 20 MW leave 40 for the wind, of the 100 that it offers at -$10.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: NUCLEAR, bus: B1, bid_mode: self_fixed, uol_mw: 20, response_rate: 10, reserve_bid: 0}
    - {resource: WIND, bus: B1, kind: wind, uol_mw: 100}
  offers:
    - {resource: WIND, to_mw: 100, price: -10}
  load:
    - {zone: F, bid_mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WIND, product: energy}, values: {mw: 40}}
  - {table: lbmp, where: {location: F}, values: {lbmp: -10}}
---
name: A unit with no minimum and no commitment cost is simply on line
cite: "4.2.3"
why: >-
  HYDRO loses nothing by being on line, so it is, with no output. It is thus there to set the
  price, had load been higher.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: HYDRO, bus: B1, uol_mw: 100, initial_hours: -5, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: HYDRO, to_mw: 100, price: 70}
  load:
    - {zone: F, bid_mw: 80}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: HYDRO}, values: {online: true, mw: 0, startup_cost: 0}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: An outage takes a unit out for each hour that it touches, and a derate lowers its limit
cite: "4.2.3"
why: >-
  CHEAP is out from 01:30 to 02:00, so it cannot hold a schedule for hour 1. It has 30 MW left in
  hour 2. The day-ahead market does not see the forced outage of hour 0.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, uol_mw: 60, min_mw: 20, min_gen_bid: 200, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: CHEAP, to_mw: 60, price: 10}
  load:
    - {zone: F, bid_mw: 80}
  outages:
    - {resource: CHEAP, start: 2017-07-19T00:00, end: 2017-07-19T01:00, market: rt}
    - {resource: CHEAP, start: 2017-07-19T01:30, end: 2017-07-19T02:00}
    - {resource: CHEAP, start: 2017-07-19T02:00, uol_mw: 30}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: CHEAP, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 60}}
  - {table: schedules, where: {resource: CHEAP, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: CHEAP, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 30}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 80}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 50}}
