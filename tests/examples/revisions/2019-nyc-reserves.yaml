name: New York City's requirements price zone J alone, and cascade
cite: ["15.4.7", "15.4.5.1"]
why: >-
  CITY can hold 3 x 10 = 30 MW of spin and 60 MW more of 30-minute reserve, so all three of the
  city's requirements are short and each is priced at $25. 30-minute reserve in zone J earns one of
  them, non-synchronized reserve two, and spin all three. VALLEY covers Southeastern New York with
  room to spare, so zone G's prices are zero, as zone J's were before the revision.
case:
  format: 1
  start: 2019-07-19T00:00
  hours: 1
  reference_bus: G1
  buses:
    - {bus: G1, zone: G}
    - {bus: J1, zone: J}
  lines:
    - {line: G1-J1, from_bus: G1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: VALLEY, bus: G1, bid_mode: self_flexible, uol_mw: 2000, response_rate: 20, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 300, response_rate: 3, reserve_bid: 0}
  offers:
    - {resource: VALLEY, to_mw: 2000, price: 20}
    - {resource: CITY, to_mw: 300, price: 80}
  load:
    - {zone: J, bid_mw: 500}
  reserve_targets:
    - {requirement: seny_30, mw: 300}
    - {requirement: nyc_30, mw: 200}
    - {requirement: nyc_10, mw: 100}
    - {requirement: nyc_spin, mw: 50}
tariff: nyiso/2019-nyc-reserves
expect:
  - {table: shadow_prices, where: {constraint: nyc_30}, values: {shadow_price: 25, shortage_mw: 110}}
  - {table: shadow_prices, where: {constraint: nyc_10}, values: {shadow_price: 25, shortage_mw: 70}}
  - {table: shadow_prices, where: {constraint: nyc_spin}, values: {shadow_price: 25, shortage_mw: 20}}
  - {table: reserve_prices, where: {zone: J, product: reserve_30}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: J, product: nonsync_10}, values: {price: 50}}
  - {table: reserve_prices, where: {zone: J, product: spin}, values: {price: 75, settlement_price: 75}}
  - {table: reserve_prices, where: {zone: G}, values: {price: 0}}
  - {tariff: nyiso/2019-uplift-reports, table: reserve_prices, where: {zone: J}, values: {price: 0}}
---
name: The city's requirement backs down a cheap city unit, at its lost opportunity cost
cite: "15.4.7"
why: >-
  CITY offers $12 against VALLEY's $30, and would run at its 300 MW limit. To hold the city's 40 MW it
  falls to 260 and gives up $18 a MW, which is less than the curve's $25, so $18 is the price.
case:
  format: 1
  start: 2019-07-19T00:00
  hours: 1
  reference_bus: G1
  buses:
    - {bus: G1, zone: G}
    - {bus: J1, zone: J}
  lines:
    - {line: G1-J1, from_bus: G1, to_bus: J1, reactance: 0.1}
  resources:
    - {resource: VALLEY, bus: G1, bid_mode: self_flexible, uol_mw: 2000, response_rate: 20, reserve_bid: 0}
    - {resource: CITY, bus: J1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: VALLEY, to_mw: 2000, price: 30}
    - {resource: CITY, to_mw: 300, price: 12}
  load:
    - {zone: J, bid_mw: 500}
  reserve_targets:
    - {requirement: nyc_10, mw: 40}
tariff: nyiso/2019-nyc-reserves
expect:
  - {table: schedules, where: {resource: CITY, product: energy}, values: {mw: 260}}
  - {table: reserve_prices, where: {zone: J, product: spin}, values: {price: 18}}
  - {tariff: nyiso/2019-uplift-reports, table: schedules, where: {resource: CITY, product: energy}, values: {mw: 300}}
