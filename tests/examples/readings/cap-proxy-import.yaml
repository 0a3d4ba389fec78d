name: "A cap does not push down the price at a limited proxy bus"
cite: "17.1"
why: >-
  OIL sets $900 inside, which is held to $500. The import is marginal at its limit, so its proxy is
  at its bid of $30, which is under the cap.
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
    - {resource: OIL, bus: BUS, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: OIL, to_mw: 300, price: 900}]
  load: [{zone: F, bid_mw: 200}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: BUS, import_limit_mw: 100}]
  transactions: [{transaction: I1, proxy: O.H._GEN_BRUCE, direction: import, mw: 150, price: 30}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 500}}
  - {table: lbmp, where: {market: da, location: O.H._GEN_BRUCE}, values: {lbmp: 30}}
