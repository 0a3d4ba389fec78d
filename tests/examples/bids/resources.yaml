name: A resource offers at least one megawatt, in tenths
cite: "4.1.4"
why: >-
  SMALL's 0.9 MW is under the least size. ODD's limit, STEPPED's step and FINE's regulation are in
  hundredths. Without them, the 50 MW of load takes ONE's 1 MW and TENTHS' 10.5 MW, and the other
  38.5 MW come from BIG at $50.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: BIG, bus: B1, uol_mw: 100, response_rate: 5, reserve_bid: 0}
    - {resource: ONE, bus: B1, uol_mw: 1, response_rate: 5, reserve_bid: 0}
    - {resource: TENTHS, bus: B1, uol_mw: 10.5, response_rate: 5, reserve_bid: 0, regulation_mw: 0.1}
    - {resource: SMALL, bus: B1, uol_mw: 0.9, response_rate: 5, reserve_bid: 0}
    - {resource: ODD, bus: B1, uol_mw: 10.25, response_rate: 5, reserve_bid: 0}
    - {resource: STEPPED, bus: B1, uol_mw: 10, response_rate: 5, reserve_bid: 0}
    - {resource: FINE, bus: B1, uol_mw: 10, response_rate: 5, reserve_bid: 0, regulation_mw: 0.15}
  offers:
    - {resource: BIG, to_mw: 100, price: 50}
    - {resource: ONE, to_mw: 1, price: 10}
    - {resource: TENTHS, to_mw: 10.5, price: 10}
    - {resource: SMALL, to_mw: 0.9, price: 10}
    - {resource: ODD, to_mw: 11, price: 10}
    - {resource: STEPPED, to_mw: 3.33, price: 10}
    - {resource: STEPPED, to_mw: 10, price: 11}
    - {resource: FINE, to_mw: 10, price: 10}
  load: [{zone: A, bid_mw: 50}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: SMALL, rule: size, cite: "4.1.4"}, rows: 1}
  - {table: rejected_bids, where: {bid: [ODD, STEPPED, FINE], rule: increments}, rows: 3}
  - {table: rejected_bids, rows: 4}
  - {table: schedules, where: {resource: BIG, product: energy}, values: {mw: 38.5}}
  - warning: [SMALL is rejected, 0.9 MW, "4.1.4"]
---
name: An offer has at most eleven rising steps, within $1,000 of zero
cite: "4.2.1.3.2"
why: >-
  TWELVE has a step too many, FALLING's second step is cheaper than its first, and HIGH and LOW pass
  the cap by a cent. ELEVEN's two steps at $10 are in order, and EDGE bids the cap on both sides.
  Of 30 MW, EDGE's first step serves 10 and ELEVEN 11, so EDGE's second step sets $1,000.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: ELEVEN, bus: B1, uol_mw: 11, response_rate: 5, reserve_bid: 0}
    - {resource: EDGE, bus: B1, uol_mw: 50, response_rate: 5, reserve_bid: 0}
    - {resource: TWELVE, bus: B1, uol_mw: 12, response_rate: 5, reserve_bid: 0}
    - {resource: FALLING, bus: B1, uol_mw: 20, response_rate: 5, reserve_bid: 0}
    - {resource: HIGH, bus: B1, uol_mw: 20, response_rate: 5, reserve_bid: 0}
    - {resource: LOW, bus: B1, uol_mw: 20, response_rate: 5, reserve_bid: 0}
  offers:
    - {resource: ELEVEN, to_mw: 1, price: 1}
    - {resource: ELEVEN, to_mw: 2, price: 2}
    - {resource: ELEVEN, to_mw: 3, price: 3}
    - {resource: ELEVEN, to_mw: 4, price: 4}
    - {resource: ELEVEN, to_mw: 5, price: 5}
    - {resource: ELEVEN, to_mw: 6, price: 6}
    - {resource: ELEVEN, to_mw: 7, price: 7}
    - {resource: ELEVEN, to_mw: 8, price: 8}
    - {resource: ELEVEN, to_mw: 9, price: 9}
    - {resource: ELEVEN, to_mw: 10, price: 10}
    - {resource: ELEVEN, to_mw: 11, price: 10}
    - {resource: TWELVE, to_mw: 1, price: 1}
    - {resource: TWELVE, to_mw: 2, price: 2}
    - {resource: TWELVE, to_mw: 3, price: 3}
    - {resource: TWELVE, to_mw: 4, price: 4}
    - {resource: TWELVE, to_mw: 5, price: 5}
    - {resource: TWELVE, to_mw: 6, price: 6}
    - {resource: TWELVE, to_mw: 7, price: 7}
    - {resource: TWELVE, to_mw: 8, price: 8}
    - {resource: TWELVE, to_mw: 9, price: 9}
    - {resource: TWELVE, to_mw: 10, price: 10}
    - {resource: TWELVE, to_mw: 11, price: 11}
    - {resource: TWELVE, to_mw: 12, price: 12}
    - {resource: EDGE, to_mw: 10, price: -1000}
    - {resource: EDGE, to_mw: 50, price: 1000}
    - {resource: FALLING, to_mw: 10, price: 30}
    - {resource: FALLING, to_mw: 20, price: 25}
    - {resource: HIGH, to_mw: 20, price: 1000.01}
    - {resource: LOW, to_mw: 20, price: -1000.01}
  load: [{zone: A, bid_mw: 30}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: TWELVE, rule: step_count}, rows: 1}
  - {table: rejected_bids, where: {bid: FALLING, rule: step_order}, rows: 1}
  - {table: rejected_bids, where: {bid: [HIGH, LOW], rule: price_cap}, rows: 2}
  - {table: rejected_bids, rows: 4}
  - {table: lbmp, where: {location: B1}, values: {lbmp: 1000}}
  - {table: schedules, where: {resource: EDGE, product: energy}, values: {mw: 19}}
---
name: Emergency limits and rates are no lower than normal ones, and rates reach 1% a minute
cite: "4.2.1.3.3"
why: >-
  EXACT moves 3 MW a minute, which is 1% of 300 MW, and its emergency figures equal its normal ones.
  SLOW and the second rate of TAPERED fall short of that. NO_RATE gives none. LOW_LIMIT's emergency
  limit is under its normal limit, and LOW_RATE's emergency rate under its faster normal rate. The
  battery is rejected for charging too. All are cheaper than EXACT, which serves the load at $40.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: EXACT, bus: B1, uol_mw: 300, emergency_uol_mw: 300, response_rate: 3, emergency_rate: 3, reserve_bid: 0}
    - {resource: SLOW, bus: B1, uol_mw: 300, response_rate: 2.99, reserve_bid: 0}
    - {resource: TAPERED, bus: B1, uol_mw: 300, response_rate: 5, response_rate_2: 2, rate_2_from_mw: 200, reserve_bid: 0}
    - {resource: NO_RATE, bus: B1, uol_mw: 300, reserve_bid: 0}
    - {resource: LOW_LIMIT, bus: B1, uol_mw: 300, emergency_uol_mw: 290, response_rate: 5, reserve_bid: 0}
    - {resource: LOW_RATE, bus: B1, uol_mw: 300, response_rate: 4, response_rate_2: 6, rate_2_from_mw: 200, emergency_rate: 5, reserve_bid: 0}
    - {resource: BATTERY, bus: B1, kind: storage, min_mw: -20, uol_mw: 20, max_mwh: 40, initial_mwh: 10, final_mwh: 20, reserve_bid: 0}
  offers:
    - {resource: EXACT, to_mw: 300, price: 40}
    - {resource: SLOW, to_mw: 300, price: 10}
    - {resource: TAPERED, to_mw: 300, price: 10}
    - {resource: NO_RATE, to_mw: 300, price: 10}
    - {resource: LOW_LIMIT, to_mw: 300, price: 10}
    - {resource: LOW_RATE, to_mw: 300, price: 10}
  load: [{zone: A, bid_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [SLOW, TAPERED], rule: least_response_rate}, rows: 2}
  - {table: rejected_bids, where: {bid: [NO_RATE, BATTERY], rule: response_rate}, rows: 2}
  - {table: rejected_bids, where: {bid: LOW_LIMIT, rule: emergency_limit}, rows: 1}
  - {table: rejected_bids, where: {bid: LOW_RATE, rule: emergency_rate}, rows: 1}
  - {table: rejected_bids, rows: 6}
  - {table: schedules, where: {resource: EXACT, product: energy}, values: {mw: 100}}
  - {table: lbmp, where: {location: B1}, values: {lbmp: 40}}
---
name: A unit that could hold reserve and has no availability bid loses its whole day-ahead bid
cite: ["15.4.2.1", "4.4.1.2.1"]
why: >-
  SILENT is flexible, and TURBINE can start in ten minutes, so both need an availability bid. The
  fixed NUCLEAR and the slow block STEAM can hold no reserve, and need none. Day-ahead, BIDDER thus
  sets $50. Real time assigns every unit a bid of zero, so SILENT is back and sets $20, and the $7
  that BIDDER asks there draws only a warning.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: BIDDER, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 50, reserve_bid: 0}
    - {resource: SILENT, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 50}
    - {resource: TURBINE, bus: B1, fixed_block: true, uol_mw: 20, response_rate: 5, start_minutes: 10}
    - {resource: NUCLEAR, bus: B1, bid_mode: self_fixed, uol_mw: 30, response_rate: 1}
    - {resource: STEAM, bus: B1, fixed_block: true, uol_mw: 20, response_rate: 5, start_minutes: 120}
  bids:
    - {resource: BIDDER, market: rt, reserve_bid: 7}
  offers:
    - {resource: BIDDER, to_mw: 100, price: 50}
    - {resource: SILENT, to_mw: 100, price: 20}
    - {resource: TURBINE, to_mw: 20, price: 200}
    - {resource: STEAM, to_mw: 20, price: 200}
  load: [{zone: A, bid_mw: 80, actual_mw: 80}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [SILENT, TURBINE], market: da, rule: availability_bid}, rows: 2}
  - {table: rejected_bids, rows: 2}
  - {table: lbmp, where: {market: da, location: B1}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: rt, location: B1, interval_start: "2017-07-19T00:30:00-04:00"}, values: {lbmp: 20}}
  - warning: [BIDDER stands, "reserve_bid of $7 is not used"]
---
name: Wind bids flexibly, with no minimum and no commitment cost
cite: ["4.2.1.3.2", "4.4.1.2.1"]
why: >-
  Each farm but FREE breaks one of the four terms, in both markets, and what the weather allows
  MINIMUM does not bring it back. FREE serves 10 MW, and STEAM the other 70.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 50, reserve_bid: 0}
    - {resource: FREE, bus: B1, kind: wind, uol_mw: 10}
    - {resource: FIXED, bus: B1, kind: wind, uol_mw: 10, bid_mode: self_fixed}
    - {resource: MINIMUM, bus: B1, kind: wind, uol_mw: 10, min_mw: 2}
    - {resource: HOURLY, bus: B1, kind: wind, uol_mw: 10, min_gen_bid: 5}
    - {resource: START, bus: B1, kind: wind, uol_mw: 10, startup_bid: 5}
  bids:
    - {resource: MINIMUM, forecast_mw: 8, actual_mw: 9}
  offers:
    - {resource: STEAM, to_mw: 100, price: 50}
  load: [{zone: A, bid_mw: 80, actual_mw: 80}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [FIXED, MINIMUM, HOURLY, START], market: da, rule: wind}, rows: 4}
  - {table: rejected_bids, where: {bid: [FIXED, MINIMUM, HOURLY, START], market: rt, rule: wind_in_real_time}, rows: 4}
  - {table: rejected_bids, rows: 8}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 70}}
---
name: A fixed schedule changes no faster than the unit's response rate
cite: "4.2.1.4"
why: >-
  At 1 MW a minute a unit moves 60 MW in an hour. STEADY rises by just that, and STOPS goes off line.
  JUMPS rises by 61 MW and DROPS falls by 61, so their second hours are rejected and their first
  hours stand. FLEX then serves 300 - 80 = 220 MW, after 300 - 20 - 20 - 90 - 90 = 80 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: FLEX, bus: B1, uol_mw: 300, response_rate: 50, reserve_bid: 0}
    - {resource: STEADY, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 1, schedule_mw: 20}
    - {resource: JUMPS, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 1, schedule_mw: 20}
    - {resource: DROPS, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 1, schedule_mw: 90}
    - {resource: STOPS, bus: B1, bid_mode: self_fixed, uol_mw: 100, response_rate: 1, schedule_mw: 90}
  bids:
    - {resource: STEADY, time: 2017-07-19T01:00, schedule_mw: 80}
    - {resource: JUMPS, time: 2017-07-19T01:00, schedule_mw: 81}
    - {resource: DROPS, time: 2017-07-19T01:00, schedule_mw: 29}
    - {resource: STOPS, time: 2017-07-19T01:00, schedule_mw: 0}
  offers:
    - {resource: FLEX, to_mw: 300, price: 50}
  load: [{zone: A, bid_mw: 300}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [JUMPS, DROPS], rule: fixed_schedule, interval_start: "2017-07-19T01:00:00-04:00"}, rows: 2}
  - {table: rejected_bids, rows: 2}
  - {table: schedules, where: {resource: FLEX, product: energy, interval_start: "2017-07-19T00:00:00-04:00"}, values: {mw: 80}}
  - {table: schedules, where: {resource: FLEX, product: energy, interval_start: "2017-07-19T01:00:00-04:00"}, values: {mw: 220}}
---
name: A host load is served only by a behind-the-meter resource, which 2011 does not have
cite: ["4.2.1.3.1", "4.4.1.2"]
why: >-
  FACTORY serves a host load and bids as a plain generator, so it is rejected. CAMPUS injects its
  30 MW less a host load of 10, which leaves 60 MW to STEAM. Under the 2011 text both are rejected.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 100, response_rate: 5, reserve_bid: 0}
    - {resource: CAMPUS, bus: B1, kind: behind_meter, uol_mw: 30, host_load_mw: 10, response_rate: 5, reserve_bid: 0}
    - {resource: FACTORY, bus: B1, uol_mw: 30, host_load_mw: 10, response_rate: 5, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 100, price: 50}
    - {resource: CAMPUS, to_mw: 30, price: 10}
    - {resource: FACTORY, to_mw: 30, price: 10}
  load: [{zone: A, bid_mw: 80}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, values: {bid: FACTORY, rule: host_load}, rows: 1}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 60}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: rejected_bids, where: {rule: host_load}, rows: 2}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 80}}
---
name: A unit that is committed for reliability runs whatever it costs
cite: "4.2.3.1"
why: >-
  LOCAL is dearer than STEAM, which could serve all 100 MW. It is a reliability unit, so it runs at
  its minimum of 20 MW, and STEAM still sets $30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: J}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 300, response_rate: 5, reserve_bid: 0}
    - {resource: LOCAL, bus: B1, must_run: true, min_mw: 20, uol_mw: 50, min_gen_bid: 2000, response_rate: 5, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 300, price: 30}
    - {resource: LOCAL, to_mw: 50, price: 100}
  load: [{zone: J, bid_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: schedules, where: {resource: LOCAL, product: energy}, values: {mw: 20}}
  - {table: lbmp, where: {location: B1}, values: {lbmp: 30}}
---
name: A block's minimum generation bid is held to the cap for each of its megawatts
cite: "4.2.1.3.2"
why: For 50 MW, $50,000 an hour is the $1,000 cap exactly, and a dollar more is over it.
tariff: nyiso/2016-base
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: F}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 20, reserve_bid: 0}
    - {resource: AT, bus: B, uol_mw: 50, response_rate: 20, reserve_bid: 0, fixed_block: true, min_gen_bid: 50000}
    - {resource: OVER, bus: B, uol_mw: 50, response_rate: 20, reserve_bid: 0, fixed_block: true, min_gen_bid: 50001}
  offers: [{resource: BASE, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 80}]
expect:
  - {table: rejected_bids, values: {bid: OVER, rule: block_price_cap}, rows: 1}
