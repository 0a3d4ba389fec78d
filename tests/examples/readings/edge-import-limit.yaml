name: "Imports that exactly fill their limit"
cite: "17.1"
why: >-
  The import takes all 100 MW of its limit and of the load. The next megawatt inside costs $50, and
  at the proxy the next import asks $30.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 200, price: 50}]
  load: [{zone: F, bid_mw: 100}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: BUS, import_limit_mw: 100}]
  transactions: [{transaction: I1, proxy: O.H._GEN_BRUCE, direction: import, mw: 150, price: 30}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 50}}
  - {table: lbmp, where: {market: da, location: O.H._GEN_BRUCE}, values: {lbmp: 30}}
