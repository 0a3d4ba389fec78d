name: "A cap holds the price at a proxy bus"
cite: "17.1"
why: >-
  The export bids $900 and is held by its limit, so its proxy would be $900. The cap on the prices
  of the pass is $500.
tariff:
  extends: nyiso/2017-transmission-curve
  day_ahead: {passes: {pass_5: {price_cap: 500}}}
  real_time: {dispatch: {passes: {second: {price_cap: 500}}}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 300, price: 20}]
  load: [{zone: F, bid_mw: 100}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: BUS, export_limit_mw: 100}]
  transactions: [{transaction: E1, proxy: O.H._GEN_BRUCE, direction: export, mw: 150, price: 900}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 20}}
  - {table: lbmp, where: {market: da, location: O.H._GEN_BRUCE}, values: {lbmp: 500}}
