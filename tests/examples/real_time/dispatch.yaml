name: A $30 unit prices at $30 in intervals of every length
cite: ["4.4.2.3", "4.4.3.2", "17.1.2.1.1"]
why: >-
  The pickup at 00:07 cuts an interval to two minutes, lasts ten, and leaves three for
  re-sequencing. The run at 00:21 cuts one to a minute, lasts five, and leaves four. STEAM is
  marginal in all of them. Its 120 MW cost $3,600 over the hour.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 300, price: 30}
  load:
    - {zone: J, bid_mw: 120, actual_mw: 120}
  corrective_actions:
    - {time: 2017-07-19T00:07, mode: reserve_pickup}
    - {time: 2017-07-19T00:21, mode: base_points_asap}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 30}, rows: 13}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:05}, values: {interval_end: 2017-07-19T00:07, run: dispatch}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:07}, values: {interval_end: 2017-07-19T00:17, run: reserve_pickup}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:17}, values: {interval_end: 2017-07-19T00:20, run: re_sequencing}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:20}, values: {interval_end: 2017-07-19T00:21, run: dispatch}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:21}, values: {interval_end: 2017-07-19T00:26, run: base_points_asap}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:26}, values: {interval_end: 2017-07-19T00:30, run: re_sequencing}}
  - {table: intervals, where: {market: rt}, total: {production_cost: 3600}}
---
name: RTD ramps a slow unit ahead of a rise in load
cite: ["4.4.2.1", "17.1.2.1.1"]
why: >-
  The run for 00:00 sees 256 MW at its third point, 00:30, which is 56 above BASE. SLOW gains 50
  MW in the 25 minutes between, so it must be at 6 MW by 00:05 to keep the $900 unit off. BASE is
  still marginal.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: SLOW, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 900}
    - {resource: SLOW, to_mw: 200, price: 50}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
    - {zone: J, time: 2017-07-19T00:15, actual_mw: 256}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T00:00}, values: {mw: 6}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:00}, values: {lbmp: 20}}
---
name: An off-line ten-minute unit sets the price with its start-up cost
cite: "4.4.2.4"
why: >-
  A derate at 00:10 leaves BASE 30 MW short of load. RTD dispatches the off-line GT for those 30
  MW, at $60 plus $1,000 spread over an hour at 50 MW: $80. The operator starts it for that base
  point. From the next cycle it is blocked at 50 MW, and sets its plain $60. Where no unit is started
  for economy, DEAR makes the 30 MW and GT nothing, though GT still sets the price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt, uol_mw: 120}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: BASE, interval_start: 2017-07-19T00:10}, values: {mw: 120}}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:10}, values: {mw: 30, actual_mw: 30, online: true, committed_by: dispatch, pricing_adder: 20, startup_cost: 1000}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:10}, values: {lbmp: 80}}
  - {table: commitments, where: {market: rt, resource: GT, action: start}, values: {interval_start: 2017-07-19T00:10, reason: dispatch}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:15}, values: {mw: 50, pricing_adder: 0, startup_cost: 0}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:15}, values: {lbmp: 60}}
  - tariff: &no_starts {extends: nyiso/2016-base, real_time: {dispatch: {starts: {when: false}}}}
    table: dispatch
    where: {market: rt, resource: GT, interval_start: [2017-07-19T00:10, 2017-07-19T00:40]}
    values: {mw: 0, actual_mw: 0, online: false, pricing_mw: 30}
  - {tariff: *no_starts, table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:40}, values: {lbmp: 80}}
---
name: An off-line unit's price also covers its minimum generation bid
cite: "4.4.2.4"
why: >-
  UNIT bids $1,600 an hour for its first 20 MW, which is $400 more than they cost at its $60
  offer. With the $1,000 start that adds 1,400 / 50 = $28. It can be dispatched below its minimum,
  to the 10 MW that are missing.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: UNIT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, min_mw: 20, min_gen_bid: 1600, startup_bid: 1000, start_minutes: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: UNIT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt, uol_mw: 140}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: UNIT, interval_start: 2017-07-19T00:10}, values: {mw: 10, pricing_adder: 28}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:10}, values: {lbmp: 88}}
---
name: An off-line unit that RTD dispatches cannot come down within that run
cite: "4.4.2.4"
why: >-
  Load is 30 MW above BASE from 00:20 to 00:30, and the forecast never shows it. A megawatt from
  GT must stay through the run's later points, where it costs 80 - 20 = $60 an hour more than
  BASE. Those points last 50 minutes for the run of 00:20, so the five-minute price is
  80 + 60 x 10 = $680. GT is started, and the next run prices it at its offer. It runs out its hour.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, startup_bid: 1000}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150, rt_forecast_mw: 150}
    - {zone: J, time: 2017-07-19T00:20, actual_mw: 230}
    - {zone: J, time: 2017-07-19T00:30, actual_mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:20}, values: {lbmp: 680}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:25}, values: {lbmp: 60}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 20}}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:30}, values: {mw: 50}}
  - {table: commitments, where: {market: rt}, values: {reason: dispatch}, rows: 1}
---
name: An off-line unit's energy comes out of its reserve
cite: ["4.4.2.4", "15.4.3.1"]
why: >-
  After the derate GT gives 30 of its 50 MW as energy, and can hold only 20 of the 40 MW of
  ten-minute reserve. That costs $750 on the curve, and a further megawatt of load costs 60 + 750.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  outages:
    - {resource: BASE, start: 2017-07-19T00:10, market: rt, uol_mw: 120}
  reserve_targets:
    - {requirement: nyca_10, mw: 40}
tariff: nyiso/2016-base
expect:
  - {table: schedules, where: {market: rt, resource: GT, product: nonsync_10, interval_start: 2017-07-19T00:10}, values: {mw: 20}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: nonsync_10, interval_start: 2017-07-19T00:10}, values: {price: 750}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:10}, values: {lbmp: 810}}
---
name: The third pass blocks only the turbines that the second left at zero
cite: ["17.1.2.1.2.2", "17.1.2.1.2.3"]
why: >-
  Both turbines are held on, and STEAM is at 120. The second pass takes STEAM's 200 MW, 20 from
  NEEDED and none from SPARE, and prices at $60. The third blocks SPARE at 50, so STEAM is
  marginal at 170 MW and $20, with NEEDED free at zero.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: NEEDED, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
    - {resource: SPARE, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: NEEDED, to_mw: 50, price: 60}
    - {resource: SPARE, to_mw: 50, price: 100}
  load:
    - {zone: J, bid_mw: 220, actual_mw: 220}
  instructions:
    - {resource: NEEDED, action: online, start: 2017-07-19T00:00}
    - {resource: SPARE, action: online, start: 2017-07-19T00:00}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:30}, values: {mw: 120, pricing_mw: 170}}
  - {table: dispatch, where: {market: rt, resource: SPARE, interval_start: 2017-07-19T00:30}, values: {pricing_mw: 50}}
  - {table: dispatch, where: {market: rt, resource: NEEDED, interval_start: 2017-07-19T00:30}, values: {mw: 50, pricing_mw: 0}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 20}}
  - {tariff: nyiso/2017-third-pass-reserved, table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 60}}
---
name: A fixed block unit that commits itself does not set the price
cite: "17.1.2.1.2.2"
why: >-
  The second pass frees the fixed block units that RTC or the ISO put on line. OWN put itself on,
  so it stays at 50 MW, and STEAM is marginal at 170 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: OWN, bus: B1, bid_mode: self_flexible, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: OWN, to_mw: 50, price: 100}
  load:
    - {zone: J, bid_mw: 220, actual_mw: 220}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: OWN}, values: {mw: 50, pricing_mw: 50}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 20}}
---
name: Reserve bids are zero in real time, and the lost margin remains
cite: ["15.4.3.1", "15.4.6.1"]
why: >-
  SLUGGISH can hold 10 x 2 = 20 MW of the 50 MW of spinning reserve. CHEAP holds the rest, and
  gives up 50 - 20 = $30 on each megawatt. Day-ahead its $7 bid is added.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 7}
    - {resource: SLUGGISH, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 7}
  offers:
    - {resource: CHEAP, to_mw: 100, price: 20}
    - {resource: SLUGGISH, to_mw: 200, price: 50}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  reserve_targets:
    - {requirement: nyca_spin, mw: 50}
tariff: nyiso/2016-base
expect:
  - {table: reserve_prices, where: {market: da, zone: J, product: spin}, values: {price: 37}}
  - {table: reserve_prices, where: {market: rt, zone: J, product: spin}, values: {price: 30}}
  - {table: dispatch, where: {market: rt, resource: CHEAP}, values: {mw: 70, reserve_cost: 0}}
---
name: An advisory schedule binds when a run is missing
cite: "4.4.2.1"
why: >-
  The runs for 00:20 and 00:25 are missing. The run for 00:15 looked ahead to the forecast of 150
  MW, at $20, and that binds. Every other interval meets the actual 180 MW at $40.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 160, price: 20}
    - {resource: STEAM, to_mw: 300, price: 40}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 180, rt_forecast_mw: 150}
  missed_runs:
    - {time: 2017-07-19T00:20}
    - {time: 2017-07-19T00:25}
tariff: nyiso/2016-base
expect:
  - {table: intervals, where: {market: rt, interval_start: [2017-07-19T00:20, 2017-07-19T00:25]}, values: {run: missed_run}, rows: 2}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: [2017-07-19T00:20, 2017-07-19T00:25]}, values: {mw: 150}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:20, 2017-07-19T00:25]}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2017-07-19T00:15, 2017-07-19T00:30]}, values: {lbmp: 40}}
---
name: The first run cannot be missing
cite: "4.4.2.1"
why: >-
  No run before it has left an advisory schedule.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 160, price: 20}
    - {resource: STEAM, to_mw: 300, price: 40}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 180, rt_forecast_mw: 150}
  missed_runs:
    - {time: 2017-07-19T00:00}
tariff: nyiso/2016-base
expect:
  - {error: no earlier run has an advisory schedule}
---
name: Only a run on the five-minute grid can be missing
cite: "4.4.2.1"
why: >-
  No run is due at 00:22.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 60, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 160, price: 20}
    - {resource: STEAM, to_mw: 300, price: 40}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 180, rt_forecast_mw: 150}
  missed_runs:
    - {time: 2017-07-19T00:22}
tariff: nyiso/2016-base
expect:
  - {error: no regular dispatch run begins at this time}
---
name: Load that cannot be served is reported, and has the revision's price
cite: "4.4.2.1"
why: >-
  BASE and DEAR can make 600 MW of the 650. The rest is priced at $1,000. A revision with no such
  price leaves DEAR's $200, since no reserve is required and so no demand curve adds to it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 650}
tariff: nyiso/2016-base
expect:
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: 50}}
  - {table: loads, where: {market: rt}, values: {unserved_mw: 50}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 1000}}
  - tariff: {extends: nyiso/2016-base, imbalance: repealed}
    table: lbmp
    where: {market: rt, location: J}
    values: {lbmp: 200}
  - {warning: 50.0 MW of load is not served}
