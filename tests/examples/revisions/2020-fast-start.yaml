name: A unit with a four-hour minimum run is not fast-start
cite: "17.1"
tariff: nyiso/2020-fast-start
why: GT stays at its 20 MW minimum for prices too, so STEAM is marginal at 90 MW.
case:
  format: 1
  start: 2022-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: J}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 10, reserve_bid: 0, start_minutes: 30, startup_bid: 500, min_gen_bid: 1500, min_run_hours: 4, initial_mw: 0, initial_hours: -5}
  offers:
    - {resource: STEAM, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load: [{zone: J, bid_mw: 110, actual_mw: 110}]
expect:
  - {table: lbmp, where: {location: J}, values: {lbmp: 20}}
---
name: The start-up bid is priced in the hour of the start, and in real time for 15 minutes
cite: "17.1"
tariff: nyiso/2020-fast-start
why: >-
  GT's average is least at 50 MW: (1,500 + 30 x 60) / 50 = $66, or $76 with its $500 start. It is
  needed for 10 MW, and still makes its 20. The day-ahead guarantee falls from 3,500 - 40 x 20 =
  $2,700 to 3,500 - 20 x (76 + 66) = $660.
case:
  format: 1
  start: 2022-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: J}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 10, reserve_bid: 0, start_minutes: 30, startup_bid: 500, min_gen_bid: 1500, min_run_hours: 1, initial_mw: 0, initial_hours: -5}
  offers:
    - {resource: STEAM, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load: [{zone: J, bid_mw: 110, actual_mw: 110}]
expect:
  - {table: lbmp, where: {market: da, location: J, interval_start: 2022-07-19T00:00}, values: {lbmp: 76}}
  - {table: lbmp, where: {market: da, location: J, interval_start: 2022-07-19T01:00}, values: {lbmp: 66}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2022-07-19T00:00, 2022-07-19T00:10]}, values: {lbmp: 76}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: [2022-07-19T00:15, 2022-07-19T01:00]}, values: {lbmp: 66}}
  - {table: dispatch, where: {resource: GT}, values: {mw: 20, pricing_mw: 10}}
  - {table: settlement, where: {party: GT, rule: day_ahead_guarantee}, total: {amount: 660}}
  - {tariff: nyiso/2020-energy-storage, table: settlement, where: {party: GT, rule: day_ahead_guarantee}, total: {amount: 2700}}
---
name: Above its least average cost, a fast-start unit's own steps apply
cite: "17.1"
tariff: nyiso/2020-fast-start
why: >-
  GT's average is (1,500 + 20 x 45) / 40 = $60 at 40 MW, and 88 at 50. It is needed for 30 MW, and
  then for 45. It was already running, so no start counts.
case:
  format: 1
  start: 2022-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: J}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 10, reserve_bid: 0, start_minutes: 30, startup_bid: 500, min_gen_bid: 1500, initial_mw: 30, initial_hours: 5}
  offers:
    - {resource: STEAM, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 40, price: 45}
    - {resource: GT, to_mw: 50, price: 200}
  load: [{zone: J, bid_mw: 130}, {zone: J, time: 2022-07-19T01:00, bid_mw: 145}]
expect:
  - {table: lbmp, where: {location: J, interval_start: 2022-07-19T00:00}, values: {lbmp: 60}}
  - {table: lbmp, where: {location: J, interval_start: 2022-07-19T01:00}, values: {lbmp: 200}}
---
name: Pricing relaxes a fast-start unit's minimum, and not its ramp
cite: "17.1"
tariff: nyiso/2020-fast-start
why: >-
  Load jumps to 140 MW at 00:30, unforeseen. GT can rise only from 20 to 25 MW, so DEAR is
  marginal at $300, though GT's whole range would cover the load at $66.
case:
  format: 1
  start: 2022-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: J}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, response_rate: 1, reserve_bid: 0, start_minutes: 30, startup_bid: 500, min_gen_bid: 1500, initial_mw: 20, initial_hours: 5, must_run: true}
    - {resource: DEAR, bus: B, uol_mw: 50, bid_mode: self_flexible, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: DEAR, to_mw: 50, price: 300}
    - {resource: STEAM, to_mw: 100, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load: [{zone: J, bid_mw: 110, actual_mw: 110, rt_forecast_mw: 110}, {zone: J, time: 2022-07-19T00:30, actual_mw: 140}]
expect:
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2022-07-19T00:25}, values: {lbmp: 66}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2022-07-19T00:30}, values: {lbmp: 300}}
