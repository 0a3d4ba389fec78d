name: "An import that is held by its ramp as a step ends"
cite: "17.1"
why: >-
  The $30 import can rise by only 100 MW, and A is full. The next megawatt comes from C at $50.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: C, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 100, price: 20}, {resource: C, to_mw: 100, price: 50}]
  load: [{zone: F, bid_mw: 200}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: BUS}]
  interchange_limits: [{limit: O.H._GEN_BRUCE, ramp_mw: 100, initial_mw: 0}]
  transactions: [{transaction: I1, proxy: O.H._GEN_BRUCE, direction: import, mw: 150, price: 30}]
expect:
  - {table: lbmp, where: {market: da, location: F}, values: {lbmp: 50}}
  - {table: transactions, where: {market: da, transaction: I1}, values: {mw: 100}}
