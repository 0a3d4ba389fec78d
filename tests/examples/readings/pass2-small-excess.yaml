# Model-derived from the tariff's text, before it was run.
name: "A small excess does not cure the shortage that pass 1 accepted"
cite: "17.1.3"
why: >-
  Pass 1 leaves Eastern spin 45 MW short. The forecast is 2 MW higher, which BASE can make for $50
  more of shortage. A start costs $800 net, so STEAM stays off and the price is 30 + 25.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: BASE, bus: BUS, uol_mw: 105, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: STEAM, bus: BUS, uol_mw: 100, response_rate: 10, reserve_bid: 100, initial_hours: -10, min_mw: 20, min_gen_bid: 1400, startup_bid: 500}
  offers:
    - {resource: BASE, to_mw: 90, price: 20}
    - {resource: BASE, to_mw: 105, price: 30}
    - {resource: STEAM, to_mw: 100, price: 200}
  load: [{zone: F, bid_mw: 100, forecast_mw: 102}]
  reserve_targets: [{requirement: east_spin, mw: 50}]
expect:
  - {table: dispatch, where: {market: da, resource: STEAM}, values: {committed: false}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 55}}
