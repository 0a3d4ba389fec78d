name: An import whose minimum run puts it over the cap is not taken for the forecast
cite: "4.2.3"
why: >-
  Only hour 1 needs ONTARIO. Its other two hours lose 400 - 20 a MWh each, so in that hour it costs
  400 + 2 x 380 = $1,160. It is left, and the forecast is 30 MW short.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  buses: [{bus: B, zone: A}]
  resources: [{resource: STEAM, bus: B, uol_mw: 100, bid_mode: self_flexible, response_rate: 20, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 100, price: 20}]
  load:
    - {zone: A, bid_mw: 80, forecast_mw: 80}
    - {zone: A, time: 2017-07-19T01:00, forecast_mw: 130}
    - {zone: A, time: 2017-07-19T02:00, forecast_mw: 80}
  proxies: [{proxy: O.H._GEN_BRUCE, bus: B}]
  transactions: [{transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 40, price: 400, min_run_hours: 3}]
tariff: nyiso/2017-transmission-curve
expect:
  - {table: alerts, where: {kind: unserved_load, subject: pass_4}, rows: 1, values: {mw: 30}}
---
name: An import whose whole minimum run is within the cap is taken
cite: "4.2.3"
why: At $300 it costs 300 + 2 x 280 = $860 in the hour that needs it, so the forecast is met.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  buses: [{bus: B, zone: A}]
  resources: [{resource: STEAM, bus: B, uol_mw: 100, bid_mode: self_flexible, response_rate: 20, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 100, price: 20}]
  load:
    - {zone: A, bid_mw: 80, forecast_mw: 80}
    - {zone: A, time: 2017-07-19T01:00, forecast_mw: 130}
    - {zone: A, time: 2017-07-19T02:00, forecast_mw: 80}
  proxies: [{proxy: O.H._GEN_BRUCE, bus: B}]
  transactions: [{transaction: ONTARIO, proxy: O.H._GEN_BRUCE, direction: import, mw: 40, price: 300, min_run_hours: 3}]
tariff: nyiso/2017-transmission-curve
expect:
  - {table: alerts, where: {kind: unserved_load}, rows: 0}
