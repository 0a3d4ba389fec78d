name: Pass 1 commits at least total cost, and the price leaves commitment costs out
cite: ["17.1.3", "4.2.3"]
why: >-
  50 MW are needed beyond BASE. LARGE would cost 1,000 + 600 + 30 x 30 = $2,500, and STEAM 100 +
  800 + 30 x 40 = $2,100. STEAM runs, and its $40 step is marginal. With BASE's $2,000, the hour
  costs $4,100.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
    - {resource: LARGE, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 600, startup_bid: 1000, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
    - {resource: LARGE, to_mw: 100, price: 30}
  load:
    - {zone: F, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 50}}
  - {table: dispatch, where: {resource: LARGE}, values: {committed: false, mw: 0}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 40}}
  - {table: intervals, values: {pricing_pass: pass_5, production_cost: 4100}}
---
name: Pass 2 commits for the forecast by start-up and minimum generation bids alone
cite: "17.1.3"
why: >-
  BASE serves the 80 MW bid, and the forecast needs 50 MW beyond it. The two units differ in
  start-up bid, $500 against $900, so pass 2 takes DEAR in spite of its $200 energy. Pass 5 keeps
  DEAR at its 20 MW minimum, and BASE makes the other 60 at $20.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: DEAR, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 500, initial_hours: -10, response_rate: 10, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 900, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: DEAR, to_mw: 100, price: 200}
    - {resource: CHEAP, to_mw: 100, price: 30}
  load:
    - {zone: F, bid_mw: 80, forecast_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: DEAR}, values: {committed: true, online: true, mw: 20}}
  - {table: dispatch, where: {resource: CHEAP}, values: {committed: false}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 60}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: Pass 2 credits minimum generation with its revenue at the prices of pass 1
cite: "17.1.3"
why: >-
  Pass 1 prices energy at $20. LARGE's minimum then costs 1,200 - 50 x 20 = $200 net, and SMALL's
  500 - 10 x 20 = $300. LARGE is committed though its bid is the higher.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: LARGE, bus: B1, uol_mw: 100, min_mw: 50, min_gen_bid: 1200, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
    - {resource: SMALL, bus: B1, uol_mw: 100, min_mw: 10, min_gen_bid: 500, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: LARGE, to_mw: 100, price: 40}
    - {resource: SMALL, to_mw: 100, price: 40}
  load:
    - {zone: F, bid_mw: 80, forecast_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: LARGE, product: energy}, values: {mw: 50}}
  - {table: dispatch, where: {resource: SMALL}, values: {committed: false}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 30}}
---
name: A fixed block unit that pass 2 commits is left out of passes 5 and 6
cite: "17.1.3"
why: >-
  In pass 1 the turbine would save 50 x (20 - 10) = $500, less than its $2,000 start. The forecast
  needs it, so it is committed for operation. Were it in pass 5 or 6 it would run, being cheaper
  than BASE; it has no schedule.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 2000, initial_hours: -10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 50, price: 10}
  load:
    - {zone: F, bid_mw: 80, forecast_mw: 130}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: GT}, values: {committed: true, online: false, mw: 0, pricing_mw: 0, startup_cost: 0}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 80}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: Pass 2 weighs unscheduled imports against a start, and pass 5 does not schedule them
cite: ["17.1.3", "4.2.3"]
why: >-
  The forecast needs 50 MW more in both hours, and pass 1's price is $20. STEAM costs 800 - 20 x
  20 = $400 net an hour, and $100 to start. The import costs 50 x (22 - 20) = $100 in hour 0,
  which is less, and 50 x (60 - 20) = $2,000 in hour 1, which is more. Pass 5 serves the bid load
  at $20, below both of the import's bids.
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
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 80, forecast_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 80, forecast_mw: 150}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: B1}
  transactions:
    - {transaction: IMPORT, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 22, time: 2017-07-19T00:00}
    - {transaction: IMPORT, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 60, time: 2017-07-19T01:00}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T00:00}, values: {committed: false}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T01:00}, values: {committed: true, mw: 20}}
  - {table: transactions, where: {transaction: IMPORT}, values: {mw: 0}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
  - {table: alerts, rows: 0}
---
name: Pass 2 counts on the wind forecast, and pass 5 on the wind's bid
cite: "17.1.3"
why: >-
  In hour 0 the wind bids 10 MW and is forecast at 60, so BASE and the wind cover the 150 MW
  forecast with no start; the wind's schedule is still its bid. In hour 1 it bids 60 and is
  forecast at 10, which leaves 130 - 110 = 20 MW for STEAM. Pass 5 then schedules 60 MW of wind,
  STEAM's 20 and 50 of BASE.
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
    - {resource: WIND, bus: B1, kind: wind, uol_mw: 60}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
    - {resource: WIND, to_mw: 60, price: 0}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 80, forecast_mw: 150}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 130, forecast_mw: 130}
  bids:
    - {resource: WIND, time: 2017-07-19T00:00, uol_mw: 10, forecast_mw: 60}
    - {resource: WIND, time: 2017-07-19T01:00, uol_mw: 60, forecast_mw: 10}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T00:00}, values: {committed: false}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: WIND, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 10}}
  - {table: schedules, where: {resource: WIND, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 60}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 70}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
---
name: Virtual supply meets bid load but not the forecast
cite: ["17.1.3", "4.2.1.5"]
why: >-
  Pass 1 takes 50 MW of virtual supply at $25 rather than start STEAM. Pass 2 has no virtual
  supply, so it commits STEAM. In pass 5 STEAM's 20 MW minimum leaves 30 MW to the virtual bid,
  which sets the price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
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
    - {zone: F, bid_mw: 150, forecast_mw: 150}
  virtual_bids:
    - {bid: VIRTUAL, zone: F, kind: virtual_supply, mw: 80, price: 25}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 20}}
  - {table: transactions, where: {transaction: VIRTUAL}, values: {mw: 30}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 25}}
---
name: A forecast below the bid load undoes no commitment
cite: "17.1.3"
why: >-
  Pass 1 needs STEAM for 50 MW. BASE alone could serve the 60 MW forecast, but what pass 1 commits
  stays on in every later pass.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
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
    - {zone: F, bid_mw: 150, forecast_mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM}, values: {committed: true, mw: 50}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 40}}
  - {table: alerts, rows: 0}
---
name: A forecast that cannot be met is reported, and sets no price
cite: "17.1.3"
why: >-
  The forecast is 30 MW above all supply. Passes 2 and 4 set neither schedules nor prices, so the
  bid load clears at BASE's $20.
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
    - {zone: F, bid_mw: 80, forecast_mw: 130}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: alerts, where: {subject: [pass_2, pass_4]}, values: {kind: unserved_load, mw: 30}}
  - {warning: [2017-07-19T00:00, 30.0 MW of load is not served]}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 80}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
---
name: A fixed block unit is committed on the cost of its whole block
cite: "17.1.3"
why: >-
  For 110 MW, the block would cost 50 x 60 + 60 x 20 = $4,200, against 2,000 + 10 x 90 = $2,900
  with PEAK, which thus sets $90. For 145 MW the block costs $4,900 against $6,050. Pass 5 then
  runs it flexibly at 45 MW and $60, and pass 6 schedules all 50, so schedules exceed load by 5
  MW.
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
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: PEAK, to_mw: 100, price: 90}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 110}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 145}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 90}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 60}}
  - {table: schedules, where: {resource: GT, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: GT, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 50}}
  - {table: dispatch, where: {resource: GT, interval_start: 2017-07-19T01:00}, values: {pricing_mw: 45}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 100}}
  - {table: schedules, where: {resource: PEAK, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 10}}
  - {table: schedules, where: {resource: PEAK, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 0}}
---
name: A fixed block unit on its minimum run time sets no price where it is not needed
cite: "17.1.3"
why: >-
  Hour 0 needs the turbine, and its run time keeps it on in hour 1. There pass 5 backs it down to
  zero, so BASE makes all 90 MW at $20. Pass 6 schedules the block all the same.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, min_run_hours: 2, initial_hours: -5, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 145}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 90}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 60}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 20}}
  - {table: dispatch, where: {resource: GT, interval_start: 2017-07-19T01:00}, values: {mw: 50, pricing_mw: 0}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 100}}
  - {table: schedules, where: {resource: BASE, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 90}}
---
name: A block that asks its whole cost as minimum generation is priced by the megawatt
cite: "17.1.3"
why: >-
  The turbine asks $3,000 for its 50 MW, which is $60 a MWh. Pass 5 needs 30 MW of it at that
  price, and the whole block costs what was bid.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, fixed_block: true, start_minutes: 10, min_gen_bid: 3000, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 130}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F}, values: {lbmp: 60}}
  - {table: schedules, where: {resource: BASE, product: energy}, values: {mw: 100}}
  - {table: dispatch, where: {resource: GT}, values: {mw: 50, pricing_mw: 30, energy_cost: 3000}}
---
name: Wind with no bid still counts toward the forecast
cite: "17.1.3"
why: >-
  The wind offers nothing, but its 60 MW forecast and BASE cover the forecast load, so STEAM stays
  off.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: STEAM, bus: B1, uol_mw: 100, min_mw: 20, min_gen_bid: 800, startup_bid: 100, initial_hours: -10, response_rate: 10, reserve_bid: 0}
    - {resource: WIND, bus: B1, kind: wind, uol_mw: 60}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 100, price: 40}
    - {resource: WIND, to_mw: 60, price: 0}
  load:
    - {zone: F, bid_mw: 80, forecast_mw: 150}
  bids:
    - {resource: WIND, uol_mw: 0, forecast_mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: dispatch, where: {resource: STEAM}, values: {committed: false}}
  - {table: schedules, where: {resource: WIND, product: energy}, values: {mw: 0}}
---
name: A reliability unit runs in the hours for which it is required
cite: ["17.1.3", "4.2.3.1"]
why: >-
  BASE could serve all 80 MW. STEAM is required in hour 1, so it starts and runs at its minimum,
  which cannot set the price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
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
    - {zone: F, bid_mw: 80}
  bids:
    - {resource: STEAM, time: 2017-07-19T01:00, end: 2017-07-19T02:00, must_run: true}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 20}}
  - {table: schedules, where: {resource: STEAM, product: energy, interval_start: 2017-07-19T02:00}, values: {mw: 0}}
  - {table: dispatch, where: {resource: STEAM, interval_start: 2017-07-19T01:00}, values: {startup_cost: 100}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 20}}
