name: The largest schedule is held to the reserve that covers it
cite: generic
why: >-
  A and B can hold 50 MW each, so BIG runs 100 MW and they serve the other 150 at $50. One more MW of
  their reserve lets BIG replace a $50 MW with a $20 one, and so is worth $30. BIG's own does not
  cover BIG, and each of its MW needs one of reserve, so its own prices are $30 lower. A charge
  takes that back: 100 x $30.
tariff:
  extends: nyiso/2021-shortage-pricing
  constraints:
    largest_loss:
      cite: proposal
      for: resources
      require: sum(spin + nonsync_10, resources, resource != this.resource) >= mw
      curve: {all: {price: 750}}
      enters: [reserve_prices]
  settlement:
    charges:
      cover: {cite: proposal, category: ancillary, for: resources, market: da, quantity: mw * hours, price: largest_loss.price}
case:
  format: 1
  start: 2027-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BIG, bus: B, uol_mw: 300, response_rate: 5, reserve_bid: 0}
    - {resource: A, bus: B, uol_mw: 200, response_rate: 5, reserve_bid: 0}
    - {resource: B, bus: B, uol_mw: 200, response_rate: 5, reserve_bid: 0}
  offers: [{resource: BIG, to_mw: 300, price: 20}, {resource: A, to_mw: 200, price: 50}, {resource: B, to_mw: 200, price: 50}]
  load: [{zone: A, bid_mw: 250, actual_mw: 250}]
expect:
  - {table: schedules, where: {resource: BIG, product: energy}, values: {mw: 100}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 50}}
  - {table: reserve_prices, where: {zone: A, product: [spin, nonsync_10]}, values: {price: 30}}
  - {table: reserve_prices, where: {zone: A, product: reserve_30}, values: {price: 0}}
  - {table: shadow_prices, where: {constraint: largest_loss/BIG}, values: {shadow_price: 30, mw: 100, limit_mw: 100, direction: -1}}
  - {table: constraint_prices, where: {resource: BIG}, values: {price: -30}}
  - {table: settlement, where: {party: BIG, charge: cover}, total: {amount: -3000}}
---
name: Import headroom counts toward a zone's reserve
cite: generic
why: >-
  CITY holds 20 MW, so the line must leave 80 of its 300: CITY runs 30 MW at $10 above HYDRO, which
  is below the $25 curve. The city's load costs $30, of which $10 is congestion, and the 220 MW on
  the line earn that as rent.
tariff:
  extends: nyiso/2021-shortage-pricing
  reserves: {requirements: {nyc_10: {also_counts: headroom_mw("L")}}}
case:
  format: 1
  start: 2027-07-19T00:00
  hours: 1
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: NYC, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: NYC, reactance: 0.1, limit_mw: 300}]
  resources:
    - {resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 20, reserve_bid: 0}
    - {resource: CITY, bus: NYC, uol_mw: 200, response_rate: 2, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 500, price: 20}, {resource: CITY, to_mw: 200, price: 30}]
  load: [{zone: J, bid_mw: 250, actual_mw: 250}]
  reserve_targets: [{requirement: nyc_10, mw: 100}]
expect:
  - {table: schedules, where: {resource: CITY, product: energy}, values: {mw: 30}}
  - {table: shadow_prices, where: {constraint: nyc_10}, values: {shadow_price: 10, shortage_mw: 0, mw: 100}}
  - {table: lbmp, where: {location: J}, values: {lbmp: 30, congestion: 10}}
  - {table: shadow_prices, where: {constraint: L in nyc_10}, values: {kind: flow, shadow_price: 10, mw: 220}}
  - {table: settlement_costs, where: {market: da, rule: congestion_rent}, total: {amount: -2200}}
---
name: Solar and storage behind one point share a limit for energy and reserve
cite: generic
why: >-
  STEAM can hold 10 MW of the 30, and BATT the other 20, which displaces 20 MW of SUN. Spin costs
  the $40 that replaces it. The limit enters no price, so SUN is paid 80 x $40.
tariff:
  extends: nyiso/2019-nyc-reserves
  tables: {sites: {key: site}}
  columns:
    sites: {limit_mw: {unit: MW}}
    resources: {site: {refers_to: sites, optional: true}}
  constraints:
    shared_injection:
      cite: proposal
      for: sites
      require: sum(mw + upward_mw, resources, site == this.site) <= limit_mw
case:
  format: 1
  start: 2022-07-19T12:00
  hours: 1
  buses: [{bus: GRID, zone: A}]
  sites: [{site: FARM, limit_mw: 100}]
  resources:
    - {resource: STEAM, bus: GRID, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: SUN, bus: GRID, kind: solar, uol_mw: 110, site: FARM}
    - {resource: BATT, bus: GRID, kind: storage, min_mw: -50, uol_mw: 50, max_mwh: 200, response_rate: 50, reserve_bid: 0, site: FARM}
  offers: [{resource: STEAM, to_mw: 100, price: 40}, {resource: SUN, to_mw: 110, price: 0}, {resource: BATT, to_mw: 0, price: -50}, {resource: BATT, to_mw: 50, price: 200}]
  load: [{zone: A, bid_mw: 150}]
  reserve_targets: [{requirement: nyca_spin, mw: 30}]
expect:
  - {table: schedules, where: {resource: SUN, product: energy}, values: {mw: 80}}
  - {table: reserve_prices, where: {zone: A, product: spin}, values: {price: 40}}
  - {table: shadow_prices, where: {constraint: shared_injection/FARM}, values: {shadow_price: 40, mw: 100}}
  - {table: settlement, where: {party: SUN, charge: energy}, total: {amount: 3200}}
