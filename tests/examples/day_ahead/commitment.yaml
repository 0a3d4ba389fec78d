name: A start-up bid follows the time that the unit has been off line
cite: "4.2.1.3.2"
why: >-
  Both units ask $100 for a start within four hours of a stop, and $2,000 later. COLD's cheaper
  energy saves 30 x 5 = $150, far less than the difference, so HOT starts.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: HOT, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -3, response_rate: 10, reserve_bid: 0}
    - {resource: COLD, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -4, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: HOT, to_mw: 100, price: 35}
    - {resource: COLD, to_mw: 100, price: 30}
  load:
    - {zone: F, bid_mw: 150}
  startup_bids:
    - {resource: HOT, off_hours: 4, startup_bid: 2000}
    - {resource: COLD, off_hours: 4, startup_bid: 2000}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: HOT}, values: {mw: 50, startup_cost: 100}}
  - {table: dispatch, where: {resource: COLD}, values: {online: false}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 35}}
---
name: A stop within the day is kept short enough for a hot start
cite: "4.2.1.3.2"
why: >-
  STEAM is needed in hours 0 and 3. Idling costs 900 - 400 = $500 in hour 1 and $550 in hour 2.
  Staying on costs $1,050; two hours off, a $1,500 start; hour 1 off, 550 + 300; and hour 2 off,
  500 + 300, the least.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 4
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 900, startup_bid: 300, initial_hours: 10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 50}
    - {zone: F, time: 2017-07-19T02:00, bid_mw: 50}
    - {zone: F, time: 2017-07-19T03:00, bid_mw: 150}
  startup_bids:
    - {resource: STEAM, off_hours: 2, startup_bid: 1500}
  bids:
    - {resource: STEAM, time: 2017-07-19T02:00, end: 2017-07-19T03:00, min_gen_bid: 950}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T03:00}, values: {mw: 50}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T03:00}, values: {startup_cost: 300}}
---
name: A minimum run time
cite: "4.2.3"
why: >-
  STEAM is needed in hour 0 alone, and must then stay on for three hours, at its minimum.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 4
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, min_run_hours: 3, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T02:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T03:00, bid_mw: 80}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T03:00}, values: {mw: 0}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 40}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T02:00}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T03:00}, values: {lbmp: 20}}
---
name: A minimum down time
cite: "4.2.3"
why: >-
  An idle hour costs STEAM $400 and a start $100, so it stops where it can. One low hour is less
  than its two-hour down time, and two are enough.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 6
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: 10, min_down_hours: 2, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T02:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T03:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T04:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T05:00, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T03:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T04:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T05:00}, values: {mw: 50}}
---
name: Run and down times carry over from the day before
cite: "4.2.3"
why: >-
  RUNNING has done one of its three hours, so it stays on for two though it is dear. RESTING has
  done one of its two hours off, so it waits for hour 1 though it is cheap.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 10, reserve_bid: 0}
    - {resource: RUNNING, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 1000, startup_bid: 100, initial_hours: 1, min_run_hours: 3, response_rate: 10, reserve_bid: 0}
    - {resource: RESTING, bus: B1, uol_mw: 50, min_mw: 10, min_gen_bid: 100, min_down_hours: 2, initial_hours: -1, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 30}
    - {resource: RUNNING, to_mw: 100, price: 50}
    - {resource: RESTING, to_mw: 50, price: 10}
  load:
    - {zone: F, bid_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: RUNNING, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: RUNNING, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: RUNNING, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: RESTING, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: RESTING, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: RESTING, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 50}}
  - {table: dispatch, where: {resource: RUNNING}, values: {startup_cost: 0}}
---
name: A reliability unit waits for its minimum down time
cite: "4.2.3.1"
why: >-
  STEAM has an hour of its down time left, so it runs from hour 1, and the run says so.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -1, must_run: true, min_down_hours: 2, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, bid_mw: 80}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {warning: "STEAM must run, but stays off"}
---
name: A unit that needs over a day to start is not started to save cost
cite: "4.2.4"
why: >-
  All three units at $5 take two days to start. The one that is running goes on, for 30 MW. The
  two that are off stay off, even the one that asks nothing for a commitment.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: RUNNING, bus: B1, uol_mw: 30, min_mw: 10, start_minutes: 2880, initial_hours: 100, response_rate: 10, reserve_bid: 0}
    - {resource: COLD, bus: B1, uol_mw: 30, min_mw: 10, start_minutes: 2880, initial_hours: -100, response_rate: 10, reserve_bid: 0}
    - {resource: FREE, bus: B1, uol_mw: 30, start_minutes: 2880, initial_hours: -100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: RUNNING, to_mw: 30, price: 5}
    - {resource: COLD, to_mw: 30, price: 5}
    - {resource: FREE, to_mw: 30, price: 5}
  load:
    - {zone: F, bid_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: RUNNING, product: energy}, values: {mw: 30}}
  - {table: dispatch, where: {resource: [COLD, FREE]}, values: {committed: false, mw: 0}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 70}}
---
name: A unit with a long start that stops cannot return within the day
cite: "4.2.4"
why: >-
  Stopping for hour 1 would save 400 - 100 = $300, but STEAM could not be back for hour 2.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: 100, start_minutes: 2880, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 80}
    - {zone: F, time: 2017-07-19T02:00, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 50}}
