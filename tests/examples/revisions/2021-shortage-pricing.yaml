name: The nine-step curve prices each depth of a statewide shortage
cite: "15.4.7(i)"
why: >-
  STEAM holds 10 x 30 = 300 MW, so the targets leave it 100, 250, 350, 400, 450, 500, 570, 620 and
  700 MW short: one hour in each of the nine steps. The earlier curve gave $25 up to 300 MW short,
  $100 up to 655 and $200 up to 955.
case:
  format: 1
  start: 2021-07-19T00:00
  hours: 9
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 1000, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 1000, price: 20}
  load:
    - {zone: A, bid_mw: 500}
  reserve_targets:
    - {requirement: nyca_30, time: 2021-07-19T00:00, mw: 400}
    - {requirement: nyca_30, time: 2021-07-19T01:00, mw: 550}
    - {requirement: nyca_30, time: 2021-07-19T02:00, mw: 650}
    - {requirement: nyca_30, time: 2021-07-19T03:00, mw: 700}
    - {requirement: nyca_30, time: 2021-07-19T04:00, mw: 750}
    - {requirement: nyca_30, time: 2021-07-19T05:00, mw: 800}
    - {requirement: nyca_30, time: 2021-07-19T06:00, mw: 870}
    - {requirement: nyca_30, time: 2021-07-19T07:00, mw: 920}
    - {requirement: nyca_30, time: 2021-07-19T08:00, mw: 1000}
tariff: nyiso/2021-shortage-pricing
expect:
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 100}, values: {shadow_price: 40}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 250}, values: {shadow_price: 100}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 350}, values: {shadow_price: 175}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 400}, values: {shadow_price: 225}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 450}, values: {shadow_price: 300}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 500}, values: {shadow_price: 375}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 570}, values: {shadow_price: 500}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 620}, values: {shadow_price: 625}}
  - {table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 700}, values: {shadow_price: 750}}
  - {tariff: nyiso/2020-energy-storage, table: shadow_prices, where: {constraint: nyca_30, shortage_mw: [100, 250]}, values: {shadow_price: 25}}
  - {tariff: nyiso/2020-energy-storage, table: shadow_prices, where: {constraint: nyca_30, shortage_mw: [350, 400, 450, 500, 570, 620]}, values: {shadow_price: 100}}
  - {tariff: nyiso/2020-energy-storage, table: shadow_prices, where: {constraint: nyca_30, shortage_mw: 700}, values: {shadow_price: 200}}
---
name: Eastern spinning and 30-minute shortages cost $40, and the city's still $25
cite: ["15.4.7(b)", "15.4.7(j)"]
why: STEAM holds 10 MW of spin and 30 in all, short of all three targets in both markets.
case:
  format: 1
  start: 2021-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: J}]
  resources: [{resource: STEAM, bus: B, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 100, price: 20}]
  load: [{zone: J, bid_mw: 50, actual_mw: 50}]
  reserve_targets: [{requirement: east_spin, mw: 40}, {requirement: east_30, mw: 90}, {requirement: nyc_30, mw: 60}]
tariff: nyiso/2021-shortage-pricing
expect:
  - {table: shadow_prices, where: {constraint: [east_spin, east_30]}, values: {shadow_price: 40}}
  - {table: reserve_prices, where: {zone: J, product: spin}, values: {price: 105}}
---
name: An activation lowers no step of the nine-step curve
cite: "15.4.7(i)"
why: >-
  STEAM holds 300 MW of 900, and the activation in J adds 20. The 620 MW lie on the $625 step, with
  the activation as without it.
case:
  format: 1
  start: 2021-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: J}]
  resources: [{resource: STEAM, bus: B, bid_mode: self_flexible, uol_mw: 1000, response_rate: 10, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 1000, price: 20}]
  load: [{zone: J, bid_mw: 500, actual_mw: 500}]
  reserve_targets: [{requirement: nyca_30, mw: 900}]
  activations: [{start: 2021-07-19T00:00, end: 2021-07-19T01:00, zones: J, expected_mw: 20, available_capacity_mw: 0}]
tariff: nyiso/2021-shortage-pricing
expect:
  - {table: shadow_prices, where: {market: rt, constraint: nyca_30}, values: {shortage_mw: 620, shadow_price: 625}}
