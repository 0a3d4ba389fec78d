name: RTC starts a 10-minute unit 15 minutes after it posts, and a 30-minute unit 30 minutes after
cite: ["4.4", "4.4.1.1", "4.4.1.4"]
why: >-
  BASE trips at 00:10. The first run to begin after that begins at 00:15 and posts at 00:30. Both
  turbines are cheaper than DEAR, so TEN starts at 00:45 and THIRTY at 01:00. RTD cannot use
  THIRTY before then, and here the operator starts nothing for it. DEAR ends with 150 - 50 - 50 =
  50 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: TEN, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
    - {resource: THIRTY, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: TEN, to_mw: 50, price: 60}
    - {resource: THIRTY, to_mw: 50, price: 50}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt}
tariff:
  extends: nyiso/2016-base
  real_time: {dispatch: {starts: {when: false}}}
expect:
  - {table: commitments, where: {market: rt, resource: BASE, action: stop}, values: {interval_start: 2017-07-19T00:10, reason: outage}, rows: 1}
  - {table: commitments, where: {market: rt, resource: TEN, action: start}, values: {interval_start: 2017-07-19T00:45, reason: commitment}, rows: 1}
  - {table: commitments, where: {market: rt, resource: THIRTY, action: start}, values: {interval_start: 2017-07-19T01:00, reason: commitment}, rows: 1}
  - {table: commitments, where: {market: rt}, rows: 3}
  - {table: dispatch, where: {market: rt, resource: THIRTY, interval_start: [2017-07-19T00:10, 2017-07-19T00:55]}, values: {mw: 0}}
  - {table: dispatch, where: {market: rt, resource: DEAR, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:05}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:10, 2017-07-19T01:00]}, values: {lbmp: 200}}
---
name: A unit that RTC starts runs for one hour, or two if it is qualified for that
cite: "4.4.1.4"
why: >-
  Load is 50 MW above BASE from 00:15 to 00:30. A turbine saves 25 x (900 - 60) / 4 = $5,250 then,
  and loses at most 25 x (60 - 20) x 1.75 = $1,750 afterward, so both start, and no earlier, when
  they would displace $10 energy. Later runs stop each as soon as they may: ONE after an hour,
  whatever minimum run it bid, and TWO after two.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: ONE, bus: B1, uol_mw: 25, response_rate: 5, reserve_bid: 0, fixed_block: true, start_minutes: 10, min_run_hours: 4}
    - {resource: TWO, bus: B1, uol_mw: 25, response_rate: 5, reserve_bid: 0, fixed_block: true, start_minutes: 10, minimum_run_qualified: true}
  offers:
    - {resource: BASE, to_mw: 100, price: 10}
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 900}
    - {resource: ONE, to_mw: 25, price: 60}
    - {resource: TWO, to_mw: 25, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 90}
    - {zone: J, time: 2017-07-19T00:15, actual_mw: 250}
    - {zone: J, time: 2017-07-19T00:30, actual_mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: ONE, action: start}, values: {interval_start: 2017-07-19T00:15, reason: commitment}, rows: 1}
  - {table: commitments, where: {market: rt, resource: TWO, action: start}, values: {interval_start: 2017-07-19T00:15, reason: commitment}, rows: 1}
  - {table: commitments, where: {market: rt, resource: ONE, action: stop}, values: {interval_start: 2017-07-19T01:15, reason: commitment}, rows: 1}
  - {table: commitments, where: {market: rt, resource: TWO, action: stop}, values: {interval_start: 2017-07-19T02:15, reason: commitment}, rows: 1}
---
name: The minimum run counts the time on line before the case begins
cite: "4.4.1.4"
why: >-
  GT is not needed, but has run for only half an hour at 00:00. It completes its hour at 00:30.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, initial_mw: 50, initial_hours: 0.5}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: GT, action: stop}, values: {interval_start: 2017-07-19T00:30, reason: commitment}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:25}, values: {mw: 50}}
---
name: A down time that one run begins binds the later runs, and RTD too
cite: ["4.4.1.4", "4.4.2.4"]
why: >-
  Load falls within BASE's range at 00:15, so GT stops. BASE trips at 00:20, and the run posted at
  00:45 could start a 10-minute unit at 01:00. GT must stay off for 75 minutes, until 01:30, and
  RTD may not dispatch it in that time either.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, min_down_hours: 1.25, initial_mw: 50, initial_hours: 5}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 260}
    - {zone: J, time: 2017-07-19T00:15, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:20, market: rt}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: GT, action: stop}, values: {interval_start: 2017-07-19T00:15, reason: commitment}, rows: 1}
  - {table: commitments, where: {market: rt, resource: GT, action: start}, values: {interval_start: 2017-07-19T01:30, reason: commitment}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: [2017-07-19T00:20, 2017-07-19T01:00, 2017-07-19T01:25]}, values: {mw: 0, pricing_mw: 0}}
---
name: RTC stops a unit, and changes a quarter-hour schedule, 15 minutes after it posts
cite: ["4.4.1.3", "4.4.1.4"]
why: >-
  The interface opens at 00:10, unforeseen. The run that begins at 00:15 posts at 00:30, and from
  00:45 replaces the $60 turbine with 100 MW at $10. The 2011 text schedules the quarter hour in
  which the run after next posts, so the import begins at 01:00, and the turbine is needed until
  then.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, initial_mw: 50, initial_hours: 5}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 260, actual_mw: 260}
  proxies:
    - {proxy: HQ_GEN_IMPORT, bus: B1, import_limit_mw: 0}
  interchange_limits:
    - {limit: HQ_GEN_IMPORT, time: 2017-07-19T00:10, announced: 2017-07-19T00:10, import_limit_mw: 100}
  transactions:
    - {transaction: HYDRO, proxy: HQ_GEN_IMPORT, direction: import, mw: 100, price: 10, variable: true}
tariff: nyiso/2016-base
expect:
  - {table: transactions, where: {market: rt, transaction: HYDRO, interval_start: 2017-07-19T00:40}, values: {mw: 0}}
  - {table: transactions, where: {market: rt, transaction: HYDRO, interval_start: 2017-07-19T00:45}, values: {mw: 100}}
  - {table: commitments, where: {market: rt, resource: GT, action: stop}, values: {interval_start: 2017-07-19T00:45, reason: commitment}, rows: 1}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: transactions, where: {market: rt, transaction: HYDRO, interval_start: 2017-07-19T00:55}, values: {mw: 0}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: transactions, where: {market: rt, transaction: HYDRO, interval_start: 2017-07-19T01:00}, values: {mw: 100}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: commitments, where: {market: rt, resource: GT, action: stop}, values: {interval_start: 2017-07-19T01:00, reason: commitment}, rows: 1}
---
name: RTC schedules an approved ISO-committed fixed unit, and one without approval keeps its day-ahead schedule
cite: ["4.4.1.2.1", "4.4.1.2.4", "17.1.2.1.2.1.3"]
why: >-
  Day-ahead, STEAM's $20 step is marginal and both $25 units are at their 20 MW minimum. RTC
  forecasts the same until 00:30, and then 500 MW, at which STEAM's $40 step is marginal and
  APPROVED is scheduled at 100. Actual load is 500 throughout, but RTD may not move a fixed unit.
  At 00:30 its signal is the schedule, and its base point the 20 + 5 x 10 = 70 MW that it can
  reach. OTHER runs as self-committed fixed.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 600, response_rate: 120, reserve_bid: 0}
    - {resource: APPROVED, bus: B1, bid_mode: iso_fixed, uol_mw: 100, response_rate: 10, reserve_bid: 0, min_mw: 20, must_run: true, iso_fixed_approved: true}
    - {resource: OTHER, bus: B1, bid_mode: iso_fixed, uol_mw: 100, response_rate: 10, reserve_bid: 0, min_mw: 20, must_run: true}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: STEAM, to_mw: 600, price: 40}
    - {resource: APPROVED, to_mw: 100, price: 25}
    - {resource: OTHER, to_mw: 100, price: 25}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 500, rt_forecast_mw: 150}
    - {zone: J, time: 2017-07-19T00:30, rt_forecast_mw: 500}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: APPROVED, interval_start: 2017-07-19T00:25}, values: {mw: 20, signal_mw: 20}}
  - {table: dispatch, where: {market: rt, resource: APPROVED, interval_start: 2017-07-19T00:30}, values: {mw: 70, signal_mw: 100}}
  - {table: dispatch, where: {market: rt, resource: APPROVED, interval_start: 2017-07-19T00:35}, values: {mw: 100}}
  - {table: dispatch, where: {market: rt, resource: OTHER}, values: {mw: 20, signal_mw: 20}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 40}}
---
name: A slow unit follows its day-ahead commitment, and starts from its minimum
cite: "4.4.1.1"
why: >-
  The day-ahead market needs SLOW in the second hour only. Actual load would make it worth running
  in the first too, but it takes two hours to start, so RTC cannot commit it. It comes on at its
  50 MW minimum at 01:00, and climbs 10 MW in each interval.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: SLOW, bus: B1, uol_mw: 100, response_rate: 2, reserve_bid: 0, min_mw: 50, min_gen_bid: 1500, start_minutes: 120, initial_hours: -24}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: SLOW, to_mw: 100, price: 30}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 350}
    - {zone: J, time: 2017-07-19T01:00, bid_mw: 350}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: SLOW, action: start}, values: {interval_start: 2017-07-19T01:00, reason: day_ahead}, rows: 1}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 200}}
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T01:00}, values: {lower_mw: 50, mw: 60}}
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T01:05}, values: {mw: 70}}
---
name: A unit that trips waits out its down time
cite: "4.4.1.1"
why: >-
  SLOW is committed day-ahead. Its outage lasts from 00:10 to 00:20, but its half hour of down
  time keeps it off until 00:40.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: SLOW, bus: B1, uol_mw: 100, response_rate: 2, reserve_bid: 0, min_mw: 50, min_gen_bid: 1500, start_minutes: 120, min_down_hours: 0.5, initial_mw: 100, initial_hours: 24}
  offers:
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: SLOW, to_mw: 100, price: 30}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: SLOW, start: 2017-07-19T00:10, market: rt, end: 2017-07-19T00:20}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: SLOW, action: stop}, values: {interval_start: 2017-07-19T00:10, reason: outage}, rows: 1}
  - {table: commitments, where: {market: rt, resource: SLOW, action: start}, values: {interval_start: 2017-07-19T00:40, reason: day_ahead}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T00:05}, values: {mw: 100}}
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T00:40}, values: {mw: 60}}
---
name: A self-committed flexible unit sets its own minimum by the quarter hour
cite: "4.4.1.2.3"
why: >-
  OWN costs more than BASE, so it runs at the minimum that it asks for: 20 MW, and 60 MW from
  00:15 to 00:30. It does not set the price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: OWN, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 20, reserve_bid: 0, schedule_mw: 20}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: OWN, to_mw: 100, price: 50}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  bids:
    - {resource: OWN, market: rt, time: 2017-07-19T00:15, end: 2017-07-19T00:30, schedule_mw: 60}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: OWN, interval_start: [2017-07-19T00:10, 2017-07-19T00:30]}, values: {mw: 20}}
  - {table: dispatch, where: {market: rt, resource: OWN, interval_start: [2017-07-19T00:15, 2017-07-19T00:25]}, values: {mw: 60}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 20}}
---
name: RT-AMP mitigates one RTC run after it finds an impact
cite: "17.1.2.1.4"
why: >-
  After the trip at 00:10, HIGH sets the price at $400, which is more than $100 above its $50
  reference level. The run posted at 00:30 is the first to see this, and its RT-AMP finds an
  impact of $350. The next run, posted at 00:45, uses the reference level from its first interval,
  01:00, and RTD follows it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: HIGH, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: HIGH, to_mw: 400, price: 400, reference_price: 50}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:05}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:10, 2017-07-19T00:45, 2017-07-19T00:55]}, values: {lbmp: 400}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T01:00, 2017-07-19T01:55]}, values: {lbmp: 50}}
  - {table: dispatch, where: {market: rt, resource: HIGH, interval_start: 2017-07-19T00:55}, values: {mitigated: false}}
  - {table: dispatch, where: {market: rt, resource: HIGH, interval_start: 2017-07-19T01:00}, values: {mitigated: true}}
---
name: An offer that fails the conduct test and moves no price is not mitigated
cite: "17.1.2.1.4"
why: >-
  HIGH offers $170 against a reference level of $60, but runs flat out either way, and DEAR sets
  $200 in both evaluations.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: HIGH, bus: B1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: HIGH, to_mw: 50, price: 170, reference_price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 200}}
  - {table: dispatch, where: {market: rt, resource: HIGH}, values: {mitigated: false, mw: 50}}
