name: Reserve that is converted to energy is bought back at the real-time price
cite: ["15.4.5.1", "15.4.6.3", "15.4.6.4"]
why: >-
  STEAM sells 20 MW of spinning reserve at its $5 bid. Load of 190 leaves it 10, so the price is the
  curve's $775, at which it buys back 10. Its 90 MW of added energy earn 20 + 775, a profit that
  outweighs the lost margin. Load pays for the reserve, and gets the balancing charge.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 5, initial_mw: 190, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
  reserve_targets:
    - {requirement: nyca_spin, mw: 20}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 190}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: STEAM, charge: reserves}, total: {amount: 100}}
  - {table: settlement, where: {market: rt, party: STEAM, charge: reserves}, total: {amount: -7750, quantity: -10}}
  - {table: settlement, where: {market: rt, party: STEAM, charge: energy}, total: {amount: 71550}}
  - {table: settlement, where: {market: da, party: C, charge: reserve_cost}, total: {amount: -100}}
  - {table: settlement, where: {market: rt, party: C, charge: reserve_cost}, total: {amount: 7750}}
  - {table: settlement, where: {charge: margin_assurance}, rows: 0}
---
name: A customer that supplies its own reserve is credited with its market value
cite: "15.4.8"
why: >-
  STEAM holds 20 MW at $5 day-ahead, and 10 fewer at $775 in real time. Zone C has placed it under
  the ISO's control, so both amounts are C's, and offset C's charge for reserves.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 5, initial_mw: 190, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
  reserve_targets:
    - {requirement: nyca_spin, mw: 20}
  self_supply:
    - {resource: STEAM, zone: C}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 190}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: C, charge: self_supply}, total: {amount: 100}}
  - {table: settlement, where: {market: rt, party: C, charge: self_supply}, total: {amount: -7750}}
  - {table: settlement, where: {party: C, charge: [self_supply, reserve_cost]}, total: {amount: 0}}
  - {table: settlement, where: {party: STEAM, category: ancillary}, rows: 0}
---
name: Long Island is paid the Southeastern price, and loads and exports share the cost
cite: ["15.4.4.2", "15.4.5.1", "15.4.8"]
why: >-
  Long Island's 10 MW cost $8, and the other 40 of the Southeastern 50 cost $3. Both suppliers are
  paid $3, and the $150 is shared 100 to 50 to 50 by two loads and an export.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: G}
    - {bus: B2, zone: K}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 3}
    - {resource: ISLAND, bus: B2, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 8}
  offers:
    - {resource: STEAM, to_mw: 400, price: 20}
    - {resource: ISLAND, to_mw: 200, price: 50}
  reserve_targets:
    - {requirement: seny_30, mw: 50}
    - {requirement: li_30, mw: 10}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: OUT, proxy: O.H._GEN_BRUCE, direction: export, mw: 50, price: 90}
  load:
    - {zone: G, bid_mw: 100}
    - {zone: K, bid_mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: reserve_prices, where: {zone: K, product: reserve_30}, values: {price: 8}}
  - {table: settlement, where: {party: ISLAND}, values: {price: 3}, total: {amount: 30}}
  - {table: settlement, where: {party: STEAM, charge: reserves}, total: {amount: 120}}
  - {table: settlement, where: {party: G, charge: reserve_cost}, total: {amount: -75}}
  - {table: settlement, where: {party: K, charge: reserve_cost}, total: {amount: -37.5}}
  - {table: settlement, where: {party: OUT, charge: reserve_cost}, total: {amount: -37.5}}
---
name: Regulation settles day-ahead, and its change in real time
cite: "4.2.1.3.1"
why: STEAM sells 10 MW at its $7 bid day-ahead, and 5 more in real time. Load pays for both.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, regulation_bid: 7, initial_mw: 100, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
  reserve_targets:
    - {requirement: regulation, mw: 10, market: da}
    - {requirement: regulation, mw: 15, market: rt}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: STEAM, charge: regulation}, total: {amount: 70}}
  - {table: settlement, where: {market: rt, party: STEAM, charge: regulation}, total: {amount: 35}}
  - {table: settlement, where: {party: C, charge: regulation_cost}, total: {amount: -105}}
  - {table: settlement, where: {charge: reserves}, rows: 0}
