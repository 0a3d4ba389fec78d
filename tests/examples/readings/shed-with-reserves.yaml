# Model-derived from the tariff's text, before it was run.
name: "Shedding while every reserve is short"
cite: "17.1"
why: >-
  All reserve is given up before load. Its curves are worth 775 + 750 + 25 = $1,550, so energy
  cannot be cheaper than 20 + 1,550, which is above the $1,000 of unserved load.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: BUS, zone: F}]
  resources:
    - {resource: A, bus: BUS, uol_mw: 100, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: A, to_mw: 100, price: 20}]
  load: [{zone: F, bid_mw: 40, actual_mw: 120}]
  reserve_targets:
    - {requirement: nyca_spin, mw: 10}
    - {requirement: nyca_10, mw: 20}
    - {requirement: nyca_30, mw: 30}
expect:
  - {table: lbmp, where: {market: rt, location: F}, values: {lbmp: 1570}}
  - {table: reserve_prices, where: {market: rt, zone: F, product: spin}, values: {price: 1550}}
  - {table: intervals, where: {market: rt}, values: {imbalance_mw: 20}}
