# Model-derived from the tariff's text, before it was run.
name: "An export, virtual load and price-capped load at one price"
cite: "4.2.3"
why: >-
  A has 100 MW spare for 400 MW bid at $40, so each bid gets a quarter and sets the price.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 200, price: 20}]
  load: [{zone: F, bid_mw: 100}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: BUS}]
  transactions: [{transaction: E1, proxy: O.H._GEN_BRUCE, direction: export, mw: 200, price: 40}]
  virtual_bids:
    - {bid: V, zone: F, kind: virtual_load, mw: 100, price: 40}
    - {bid: CAP, zone: F, kind: price_capped_load, mw: 100, price: 40}
expect:
  - {table: transactions, where: {market: da, transaction: E1}, values: {mw: 50}}
  - {table: transactions, where: {market: da, transaction: V}, values: {mw: 25}}
  - {table: transactions, where: {market: da, transaction: CAP}, values: {mw: 25}}
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 40}}
