name: A unit that lags is dispatched from the output that it could have reached
cite: ["17.1.2.1.2.1", "17.1.2.1.2.1.1"]
why: >-
  CHEAP climbs 10 MW an interval from 100. At 00:10 it is metered at 100 instead of 120. The run
  for 00:10 began at 00:05 and still sends 130. The run for 00:15 began at 00:10: from 100 the
  unit can reach only 110 of that 130, so its limits are 110 - 10 and 110 + 10.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0, initial_mw: 100}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: CHEAP, to_mw: 200, price: 20}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  metered:
    - {resource: CHEAP, time: 2017-07-19T00:10, mw: 100}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:05}, values: {mw: 120, output_mw: 100, actual_mw: 100}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:10}, values: {lower_mw: 110, upper_mw: 130, mw: 130, output_mw: 110}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:15}, values: {lower_mw: 100, upper_mw: 120, mw: 120, signal_mw: 120}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:20}, values: {mw: 130}}
---
name: A unit that stays above its base point is dispatched from the nearest output that it could have reached
cite: "17.1.2.1.2.1.1"
why: >-
  COSTLY falls 10 MW an interval from 150, and is metered at 150 instead of 130 at 00:10. It can
  get no nearer than 140 to its next base point of 120, so the limits for 00:15 are 130 and 150.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: COSTLY, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0, initial_mw: 150}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: COSTLY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  metered:
    - {resource: COSTLY, time: 2017-07-19T00:10, mw: 150}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:10}, values: {mw: 120}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:15}, values: {lower_mw: 130, upper_mw: 150, mw: 130}}
---
name: The pricing pass ramps from the pricing base point, less any lag
cite: ["17.1.2.1.2.1.1", "17.1.2.1.2.2", "17.1.2.1.2.2.1"]
why: >-
  The first pass blocks GT at 50 and leaves STEAM at 100, with limits of 90 and 110. The pricing
  pass frees GT, so STEAM's pricing base point climbs: 110, 120, 130. STEAM is metered 4 MW low at
  00:10, which still lets it reach 100, so the first pass is unchanged. The pricing limit for
  00:15 is the higher of 110 and 130 + 10 - 4 = 136, and the next is 146. GT supplies the rest and
  sets $100.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0, initial_mw: 100}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, initial_mw: 50, initial_hours: 1}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 100}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  metered:
    - {resource: STEAM, time: 2017-07-19T00:10, mw: 96}
  instructions:
    - {resource: GT, action: online, start: 2017-07-19T00:00}
tariff: nyiso/2017-third-pass-reserved
expect:
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:10}, values: {pricing_upper_mw: 130, pricing_mw: 130}}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:15}, values: {lower_mw: 90, upper_mw: 110, mw: 100, pricing_lower_mw: 90, pricing_upper_mw: 136}}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:20}, values: {pricing_upper_mw: 146}}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:15}, values: {mw: 50, pricing_mw: 14}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:15}, values: {lbmp: 100}}
---
name: The pricing pass's lower limit rises by what a unit runs above its base point
cite: "17.1.2.1.2.2.1"
why: >-
  A maximum generation pickup takes COSTLY's base point to 40 MW by 00:20, while its pricing base
  point stays at zero. It is sent 30 for 00:20, but is metered at 44. For 00:25 the first pass
  starts from 44 - 10 = 34, so its lower limit is 24. The pricing limit is the lower of 24 and 0 +
  (44 - 40) = 4.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: COSTLY, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: COSTLY, to_mw: 200, price: 80}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  metered:
    - {resource: COSTLY, time: 2017-07-19T00:20, mw: 44}
  corrective_actions:
    - {time: 2017-07-19T00:00, end: 2017-07-19T00:20, mode: maximum_generation, area: nyca, to_limit: true}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:15}, values: {mw: 40, pricing_mw: 0}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:20}, values: {mw: 30, pricing_lower_mw: 0}}
  - {table: dispatch, where: {market: rt, resource: COSTLY, interval_start: 2017-07-19T00:25}, values: {lower_mw: 24, pricing_lower_mw: 4, pricing_mw: 4}}
---
name: Dispatch limits cross the bands of three response rates
cite: "17.1.2.1.2.1.1"
why: >-
  BANDS moves 10 MW a minute below 100 MW, 5 up to 150 and 3 above. From 80 it takes two minutes
  to reach 100, and gains 15 in the other three: 115. Then 140. Then two minutes to 150 and 9
  more: 159. Downward, 115 leads to 100 in three minutes and 80 in five, and 159 leads to 150 in
  three and 140 in five.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: BANDS, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0, response_rate_2: 5, rate_2_from_mw: 100, response_rate_3: 3, rate_3_from_mw: 150, initial_mw: 80}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: BANDS, to_mw: 300, price: 20}
  load:
    - {zone: J, bid_mw: 400, actual_mw: 400}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: BANDS, interval_start: 2017-07-19T00:00}, values: {lower_mw: 30, mw: 115}}
  - {table: dispatch, where: {market: rt, resource: BANDS, interval_start: 2017-07-19T00:05}, values: {lower_mw: 80, mw: 140}}
  - {table: dispatch, where: {market: rt, resource: BANDS, interval_start: 2017-07-19T00:10}, values: {lower_mw: 115, mw: 159}}
  - {table: dispatch, where: {market: rt, resource: BANDS, interval_start: 2017-07-19T00:15}, values: {lower_mw: 140, mw: 174}}
---
name: Wind is dispatched between zero and what the wind allows, whatever its response rate
cite: ["17.1.2.1.2.1.2", "17.1.2.1.2.2.2"]
why: >-
  WIND could move only 5 MW an interval, but its limits are zero and the wind: 40 MW, then 90 from
  00:15. At 00:30 load falls to 25 MW, so it is cut back and sets its own $5.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: WIND, bus: B1, uol_mw: 100, response_rate: 1, reserve_bid: 0, kind: wind}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: WIND, to_mw: 100, price: 5}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
    - {zone: J, time: 2017-07-19T00:30, actual_mw: 25}
  bids:
    - {resource: WIND, forecast_mw: 60, actual_mw: 40}
    - {resource: WIND, time: 2017-07-19T00:15, actual_mw: 90}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: WIND, interval_start: 2017-07-19T00:10}, values: {lower_mw: 0, upper_mw: 40, mw: 40}}
  - {table: dispatch, where: {market: rt, resource: WIND, interval_start: 2017-07-19T00:15}, values: {mw: 90, pricing_lower_mw: 0, pricing_upper_mw: 90}}
  - {table: dispatch, where: {market: rt, resource: WIND, interval_start: 2017-07-19T00:30}, values: {mw: 25}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:15}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 5}}
---
name: Wind of 12 MW or less that ran before 2002 is held at its forecast
cite: ["17.1.2.1.2.1.2", "17.1.2.1.2.2.2"]
why: >-
  All three offer above FAST's $50. Only OLD is both small and old enough, so it runs at its 8 MW
  forecast in every pass, and the others are dispatched off.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: OLD, bus: B1, uol_mw: 12, response_rate: 1, reserve_bid: 0, kind: wind, nameplate_mw: 12, in_service_year: 2001}
    - {resource: LARGE, bus: B1, uol_mw: 13, response_rate: 1, reserve_bid: 0, kind: wind, nameplate_mw: 13, in_service_year: 2001}
    - {resource: NEW, bus: B1, uol_mw: 12, response_rate: 1, reserve_bid: 0, kind: wind, nameplate_mw: 12, in_service_year: 2002}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: OLD, to_mw: 12, price: 70}
    - {resource: LARGE, to_mw: 13, price: 70}
    - {resource: NEW, to_mw: 12, price: 70}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  bids:
    - {resource: OLD, forecast_mw: 8}
    - {resource: LARGE, forecast_mw: 8}
    - {resource: NEW, forecast_mw: 8}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: OLD}, values: {lower_mw: 8, upper_mw: 8, pricing_mw: 8}}
  - {table: dispatch, where: {market: rt, resource: [LARGE, NEW]}, values: {mw: 0}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
---
name: A self-committed fixed unit is signalled its schedule, and given the base point that it can reach
cite: ["17.1.2.1.2.1.3", "17.1.2.1.2.2"]
why: >-
  The schedule steps from 50 to 100 MW at 00:15, and FIXED moves 10 MW an interval: 60, 70. It is
  metered at 50 at 00:20, so it can have reached only 60 by 00:25, and that run gives it 70 again.
  The pricing pass holds it at the first pass's base point.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: FIXED, bus: B1, bid_mode: self_fixed, uol_mw: 200, response_rate: 2, reserve_bid: 0, schedule_mw: 50}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  bids:
    - {resource: FIXED, market: rt, time: 2017-07-19T00:15, schedule_mw: 100}
  metered:
    - {resource: FIXED, time: 2017-07-19T00:20, mw: 50}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: 2017-07-19T00:10}, values: {mw: 50, signal_mw: 50}}
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: 2017-07-19T00:15}, values: {mw: 60, signal_mw: 100, pricing_lower_mw: 60, pricing_upper_mw: 60}}
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: [2017-07-19T00:20, 2017-07-19T00:25]}, values: {mw: 70, signal_mw: 100}}
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: 2017-07-19T00:40}, values: {mw: 100}}
---
name: A unit that will stop is brought down toward its minimum first
cite: "17.1.2.1.2.1.1"
why: >-
  CHEAP is ordered off at 00:30. It moves 10 MW an interval and has a minimum of 100, so it may
  hold 110 in its last interval, 120 in the one before, and so on. It then drops to zero, which no
  five-minute ramp would allow, and load is served throughout.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0, min_mw: 100, initial_mw: 150}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: CHEAP, to_mw: 200, price: 20}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  instructions:
    - {resource: CHEAP, action: offline, start: 2017-07-19T00:30}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:00}, values: {mw: 160}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:20}, values: {mw: 120}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:25}, values: {mw: 110}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:30}, values: {mw: 0}}
  - {table: commitments, where: {market: rt, resource: CHEAP, action: stop}, values: {interval_start: 2017-07-19T00:30, reason: instruction}, rows: 1}
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: 0}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
---
name: A unit with no time to come down still stops
cite: "17.1.2.1.2.1.1"
why: >-
  Ordered off at 00:10 from 200 MW, CHEAP falls at its response rate to 190 and 180, and leaves
  from there.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: FAST, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 100, reserve_bid: 0}
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0, min_mw: 100, initial_mw: 200}
  offers:
    - {resource: FAST, to_mw: 500, price: 50}
    - {resource: CHEAP, to_mw: 200, price: 20}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 300}
  instructions:
    - {resource: CHEAP, action: offline, start: 2017-07-19T00:10}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:05}, values: {mw: 180}}
  - {table: dispatch, where: {market: rt, resource: CHEAP, interval_start: 2017-07-19T00:10}, values: {mw: 0}}
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: 0}}
  - {table: lbmp, where: {market: rt, location: J}, values: {lbmp: 50}}
