name: A ramp links the prices of two hours
cite: "4.2.1.3.3"
why: >-
  SLOW gains 120 MW an hour, from 60 to 180, and PEAK makes the last 20 MW at $50. One more MW in
  hour 0 costs $20, and lets SLOW replace a MW of PEAK in hour 1, which saves $30: the price is
  -$10.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: SLOW, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0}
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: SLOW, to_mw: 200, price: 20}
    - {resource: PEAK, to_mw: 100, price: 50}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 60}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: SLOW, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 60}}
  - {table: schedules, where: {resource: SLOW, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 180}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: -10}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 50}}
---
name: A unit ramps from its initial output, at its own rate downward
cite: "4.2.1.3.3"
why: >-
  DEAR begins at 200 MW and falls at 2 MW a minute, to 80 and then to zero.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 3, down_rate: 2, initial_mw: 200, reserve_bid: 0}
  offers:
    - {resource: CHEAP, to_mw: 300, price: 20}
    - {resource: DEAR, to_mw: 200, price: 50}
  load:
    - {zone: F, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: DEAR, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 80}}
  - {table: schedules, where: {resource: DEAR, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: A unit starts at its minimum plus an hour's ramp, unless it gives a limit
cite: "4.2.1.3.3"
why: >-
  Both cheap units ramp 120 MW an hour. PLAIN reaches 40 + 120 in its first hour, and then its
  limit. LIMITED reaches its own 60 MW, and then 180.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 600, response_rate: 10, reserve_bid: 0}
    - {resource: PLAIN, bus: B1, uol_mw: 200, min_mw: 40, response_rate: 2, initial_hours: -5, reserve_bid: 0}
    - {resource: LIMITED, bus: B1, uol_mw: 200, min_mw: 40, response_rate: 2, startup_limit_mw: 60, initial_hours: -5, reserve_bid: 0}
  offers:
    - {resource: PEAK, to_mw: 600, price: 50}
    - {resource: PLAIN, to_mw: 200, price: 10}
    - {resource: LIMITED, to_mw: 200, price: 10}
  load:
    - {zone: F, bid_mw: 500}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: PLAIN, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 160}}
  - {table: schedules, where: {resource: PLAIN, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 200}}
  - {table: schedules, where: {resource: LIMITED, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 60}}
  - {table: schedules, where: {resource: LIMITED, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 180}}
---
name: A unit stops from its minimum plus an hour's ramp, unless it gives a limit
cite: "4.2.1.3.3"
why: >-
  Hour 1's load is below either minimum, so both cheap units must stop. In hour 0 PLAIN can thus
  make 40 + 120 MW, and LIMITED its own 90.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 600, response_rate: 10, reserve_bid: 0}
    - {resource: PLAIN, bus: B1, uol_mw: 200, min_mw: 40, response_rate: 2, initial_mw: 200, reserve_bid: 0}
    - {resource: LIMITED, bus: B1, uol_mw: 200, min_mw: 40, response_rate: 2, shutdown_limit_mw: 90, initial_mw: 200, reserve_bid: 0}
  offers:
    - {resource: PEAK, to_mw: 600, price: 50}
    - {resource: PLAIN, to_mw: 200, price: 10}
    - {resource: LIMITED, to_mw: 200, price: 10}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 500}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 10}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: PLAIN, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 160}}
  - {table: schedules, where: {resource: PLAIN, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: LIMITED, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 90}}
  - {table: schedules, where: {resource: LIMITED, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 50}}
---
name: A unit that begins above its limit for a stop cannot stop at once
cite: "4.2.1.3.3"
why: >-
  STEAM is not needed, but begins at 60 MW and can stop only from 30. It runs one more hour, at
  its minimum.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: 5, initial_mw: 60, shutdown_limit_mw: 30, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
  load:
    - {zone: F, bid_mw: 80}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
---
name: Several response rates act as the one that crosses the range in the same time
cite: "4.2.1.3.3"
why: >-
  The range takes 100 / 2 + 100 / 6 minutes, which is 3 MW a minute. From 5 MW, an hour gives 185.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BANDED, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, response_rate_2: 6, rate_2_from_mw: 100, emergency_rate: 6, initial_mw: 5, reserve_bid: 0}
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BANDED, to_mw: 200, price: 20}
    - {resource: PEAK, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 300}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: BANDED, product: energy}, values: {mw: 185}}
---
name: A derate outranks a ramp, by no more than it must
cite: ["4.2.1.3.3", "4.2.3"]
why: >-
  Both units ramp 180 MW an hour and begin at 300. SUDDEN has 50 MW in hour 0, which no ramp
  reaches: it drops, and climbs to 230 and 300. PLANNED has 50 MW in hour 1, which it can reach by
  way of 230.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: PEAK, bus: B1, bid_mode: self_flexible, uol_mw: 700, response_rate: 10, reserve_bid: 0}
    - {resource: SUDDEN, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 3, initial_mw: 300, reserve_bid: 0}
    - {resource: PLANNED, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 3, initial_mw: 300, reserve_bid: 0}
  offers:
    - {resource: PEAK, to_mw: 700, price: 50}
    - {resource: SUDDEN, to_mw: 300, price: 20}
    - {resource: PLANNED, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 650}
  outages:
    - {resource: SUDDEN, start: 2017-07-19T00:00, end: 2017-07-19T01:00, uol_mw: 50}
    - {resource: PLANNED, start: 2017-07-19T01:00, end: 2017-07-19T02:00, uol_mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: SUDDEN, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: SUDDEN, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 230}}
  - {table: schedules, where: {resource: SUDDEN, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 300}}
  - {table: schedules, where: {resource: PLANNED, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 230}}
  - {table: schedules, where: {resource: PLANNED, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: PLANNED, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 230}}
---
name: A self-schedule outranks a ramp
cite: "4.2.1.3.3"
why: >-
  OWN could ramp from 10 to 130 MW. It has scheduled itself at 180, and being dear it goes no
  higher.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OWN, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, schedule_mw: 180, initial_mw: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OWN, to_mw: 200, price: 50}
  load:
    - {zone: F, bid_mw: 250}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: OWN, product: energy}, values: {mw: 180}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
