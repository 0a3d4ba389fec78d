name: Co-located solar and storage share one limit for energy and reserve
cite: "17.1"
tariff: nyiso/2021-colocated-storage
why: >-
  STEAM can hold 10 MW of the 30 MW of spin. BATT holds the other 20, which displaces 20 MW of SUN
  at a cost of 40 - 0. The limit is in no LBMP, so SUN is paid 80 x $40.
case:
  format: 1
  start: 2022-07-19T12:00
  hours: 1
  buses: [{bus: GRID, zone: A}]
  sites: [{site: FARM, injection_mw: 100, withdrawal_mw: 50}]
  resources:
    - {resource: STEAM, bus: GRID, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: SUN, bus: GRID, kind: solar, uol_mw: 110, site: FARM}
    - {resource: BATT, bus: GRID, kind: storage, min_mw: -50, uol_mw: 50, max_mwh: 200, response_rate: 50, reserve_bid: 0, site: FARM}
  offers: [{resource: STEAM, to_mw: 100, price: 40}, {resource: SUN, to_mw: 110, price: 0}, {resource: BATT, to_mw: 0, price: -50}, {resource: BATT, to_mw: 50, price: 200}]
  load: [{zone: A, bid_mw: 150, actual_mw: 150}]
  reserve_targets: [{requirement: nyca_spin, mw: 30}]
expect:
  - {table: schedules, where: {resource: SUN, product: energy}, values: {mw: 80}, rows: 13}
  - {table: reserve_prices, where: {zone: A, product: spin}, values: {price: 40}}
  - {table: settlement, where: {party: SUN, charge: energy}, total: {amount: 3200}}
---
name: Storage charges from the grid only up to its site's withdrawal limit
cite: "17.1"
tariff: nyiso/2021-colocated-storage
why: >-
  BATT would pay $60 for all its 50 MW. It gets SUN's 10 and the 25 that the site may draw, and pays
  the grid's $40.
case:
  format: 1
  start: 2022-07-19T12:00
  hours: 1
  buses: [{bus: GRID, zone: A}]
  sites: [{site: FARM, injection_mw: 100, withdrawal_mw: 25}]
  resources:
    - {resource: STEAM, bus: GRID, uol_mw: 200, response_rate: 10, reserve_bid: 0}
    - {resource: SUN, bus: GRID, kind: solar, uol_mw: 10, site: FARM}
    - {resource: BATT, bus: GRID, kind: storage, min_mw: -50, uol_mw: 50, max_mwh: 400, response_rate: 50, reserve_bid: 0, site: FARM}
  offers: [{resource: STEAM, to_mw: 200, price: 40}, {resource: SUN, to_mw: 10, price: 0}, {resource: BATT, to_mw: 0, price: 60}, {resource: BATT, to_mw: 50, price: 200}]
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
expect:
  - {table: schedules, where: {market: da, resource: BATT, product: energy}, values: {mw: -35}}
  - {table: schedules, where: {market: rt, resource: BATT, product: energy, interval_start: 2022-07-19T12:00}, values: {mw: -35}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 40}}
