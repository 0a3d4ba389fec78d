format: 1
name: A heat wave that is forecast, and then fades
start: 2017-07-17 00:00
notes:
  - Synthetic. Run it with `tariffc sre`. The forecast for 20 July falls on the second day.
buses:
  - {bus: city, zone: J}
resources:
  - {resource: base, bus: city, uol_mw: 1000, response_rate: 10, reserve_bid: 0, initial_hours: 100}
  - {resource: turbine, bus: city, uol_mw: 200, response_rate: 20, reserve_bid: 0, start_minutes: 10}
  - {resource: steam_2_days, bus: city, uol_mw: 100, response_rate: 1, reserve_bid: 0, start_minutes: 2880, startup_bid: 20000, min_gen_bid: 500}
  - {resource: large_3_days, bus: city, uol_mw: 300, response_rate: 3, reserve_bid: 0, start_minutes: 4320, startup_bid: 90000, min_gen_bid: 2000}
  - {resource: small_3_days, bus: city, uol_mw: 120, response_rate: 2, reserve_bid: 0, start_minutes: 4320, startup_bid: 30000, min_gen_bid: 1000}
  - {resource: old_3_days, bus: city, uol_mw: 100, response_rate: 1, reserve_bid: 0, start_minutes: 4320, startup_bid: 36000, min_gen_bid: 1000}
offers:
  - {resource: base, to_mw: 1000, price: 25}
  - {resource: turbine, to_mw: 200, price: 90}
  - {resource: steam_2_days, to_mw: 100, price: 45}
  - {resource: large_3_days, to_mw: 300, price: 40}
  - {resource: small_3_days, to_mw: 120, price: 50}
  - {resource: old_3_days, to_mw: 100, price: 60}
load:
  - {zone: J, bid_mw: 900}
reserve_targets:
  - {requirement: nyca_30, mw: 100}
outlook:
  - {day: 2017-07-18, peak_mw: 1000, net_import_mw: 50}
  - {day: 2017-07-19, peak_mw: 1100, net_import_mw: 50}
  - {day: 2017-07-20, peak_mw: 1430, net_import_mw: 50}
  - {day: 2017-07-21, peak_mw: 1100, net_import_mw: 50}
  - {day: 2017-07-22, peak_mw: 1000, net_import_mw: 50}
  - {day: 2017-07-23, peak_mw: 950, net_import_mw: 50}
  - {day_one: 2017-07-18, day: 2017-07-20, peak_mw: 1240, net_import_mw: 50}
  - {day_one: 2017-07-18, day: 2017-07-24, peak_mw: 950, net_import_mw: 50}
