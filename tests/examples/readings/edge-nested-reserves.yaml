# Model-derived from the tariff's text, before it was run.
name: "Nested requirements that are both exactly met"
cite: "15.4.5.1"
why: >-
  EAST spins 50 MW at $3, its most, and that meets both targets of 50. One more megawatt statewide
  comes from the west at $5. One more in the East is short at $25. Asked for both, the East pays 5 +
  25.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 300, bid_mode: self_flexible, response_rate: 60, reserve_bid: 5}
    - {resource: EAST, bus: CITY, uol_mw: 300, bid_mode: self_flexible, response_rate: 5, reserve_bid: 3}
  offers: [{resource: HYDRO, to_mw: 300, price: 20}, {resource: EAST, to_mw: 300, price: 50}]
  load: [{zone: J, bid_mw: 100}]
  reserve_targets: [{requirement: nyca_spin, mw: 50}, {requirement: east_spin, mw: 50}]
  lines: [{line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1}]
expect:
  - {table: reserve_prices, where: {market: da, zone: A, product: spin}, values: {price: 5}}
  - {table: reserve_prices, where: {market: da, zone: J, product: spin}, values: {price: 30}}
  - {table: lbmp, where: {market: da, location: J}, values: {lbmp: 20}}
