# Model-derived from the tariff's text, before it was run.
name: "A unit, an import and virtual supply at one price"
cite: "4.2.3"
why: >-
  They offer 100, 200 and 100 MW at $30 for 200 MW of load, so each gets half.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: C, bus: BUS, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 100, price: 30}, {resource: C, to_mw: 300, price: 90}]
  load: [{zone: F, bid_mw: 200}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: BUS}]
  transactions: [{transaction: I1, proxy: O.H._GEN_BRUCE, direction: import, mw: 200, price: 30}]
  virtual_bids: [{bid: V, zone: F, kind: virtual_supply, mw: 100, price: 30}]
expect:
  - {table: schedules, where: {market: da, resource: A, product: energy}, values: {mw: 50}}
  - {table: transactions, where: {market: da, transaction: I1}, values: {mw: 100}}
  - {table: transactions, where: {market: da, transaction: V}, values: {mw: 50}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 30}}
