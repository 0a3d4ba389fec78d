name: Each kind of customer settles day-ahead, and its change in real time
cite: ["4.2.6", "17.2.2.1.2", "17.2.2.4"]
why: >-
  Day-ahead, STEAM serves 100 + 20 price-capped + 30 virtual + 15 exported, less 50 imported and
  10 virtual: 105 MW at $20. In real time load is 260, the import 40 and the export 5, so STEAM runs
  at 225 and the price is $35. Virtual bids are reversed at $35. The zone has 120 MW from day-ahead,
  its price-capped load included, and buys 140.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 225, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: STEAM, to_mw: 400, price: 35}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 260}
  virtual_bids:
    - {bid: SELLER, zone: C, kind: virtual_supply, mw: 10, price: 5}
    - {bid: BUYER, zone: C, kind: virtual_load, mw: 30, price: 50}
    - {bid: MILL, zone: C, kind: price_capped_load, mw: 20, price: 50}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: IN, proxy: O.H._GEN_BRUCE, direction: import, mw: 50, price: 10, market: da}
    - {transaction: IN, proxy: O.H._GEN_BRUCE, direction: import, mw: 40, price: 10, market: rt}
    - {transaction: OUT, proxy: O.H._GEN_BRUCE, direction: export, mw: 15, price: 90, market: da}
    - {transaction: OUT, proxy: O.H._GEN_BRUCE, direction: export, mw: 5, price: 90, market: rt}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: STEAM, charge: energy}, total: {amount: 2100}}
  - {table: settlement, where: {market: rt, party: STEAM, charge: energy}, total: {amount: 4200}}
  - {table: settlement, where: {market: da, party: C, charge: energy}, total: {amount: -2000}}
  - {table: settlement, where: {market: rt, party: C, charge: energy}, total: {amount: -4900}}
  - {table: settlement, where: {market: da, party: SELLER, charge: energy}, total: {amount: 200}}
  - {table: settlement, where: {market: rt, party: SELLER, charge: energy}, total: {amount: -350}}
  - {table: settlement, where: {market: da, party: BUYER, charge: energy}, total: {amount: -600}}
  - {table: settlement, where: {market: rt, party: BUYER, charge: energy}, total: {amount: 1050}}
  - {table: settlement, where: {market: da, party: IN, charge: energy}, total: {amount: 1000}}
  - {table: settlement, where: {market: rt, party: IN, charge: energy}, total: {amount: -350}}
  - {table: settlement, where: {market: da, party: OUT, charge: energy}, total: {amount: -300}}
  - {table: settlement, where: {market: rt, party: OUT, charge: energy}, total: {amount: 350}}
  - {table: settlement, where: {party: MILL}, rows: 1, values: {quantity: -20, price: 20, amount: -400}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
---
name: A demand reduction pays the load-serving entity, and its provider for what is verified
cite: "4.2.6"
why: >-
  10 MW of reduction clear under a price of $35, for which RETAIL is paid $350. Only 6 MW are
  delivered, so the provider's incentive is 6 x 35, and RETAIL buys 4 MWh back at $35. The zone's
  load bears the incentive.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 94, initial_hours: 24}
    - {resource: PLANT, bus: B1, kind: demand_side, uol_mw: 10, response_rate: 10, reserve_bid: 0, initial_mw: 6, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 35}
    - {resource: PLANT, to_mw: 10, price: 30}
  outages:
    - {resource: PLANT, start: 2017-07-18T22:00, market: rt, uol_mw: 6}
  demand_reductions:
    - {resource: PLANT, provider: CURTAILER, load_serving_entity: RETAIL}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: RETAIL}, total: {amount: 350}}
  - {table: settlement, where: {market: rt, party: RETAIL}, total: {amount: -140}}
  - {table: settlement, where: {party: CURTAILER}, rows: 1, values: {charge: demand_reduction_incentive, quantity: 6, amount: 210}}
  - {table: settlement, where: {party: C, charge: uplift_cost}, total: {amount: -210}}
  - {table: settlement, where: {party: PLANT}, rows: 0}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
---
name: Output is paid up to the base point and the compensable overgeneration
cite: "17.2.2.4"
why: >-
  STEAM's base point is 100 MW, and it is metered at 150 for one five-minute interval. It is paid
  for 3% of its 200 MW more: 6 / 12 x $20. The other 44 MW, worth 44 / 12 x $20, go unpaid.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 100, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
  metered:
    - {resource: STEAM, time: 2017-07-19T00:30, mw: 150}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: rt, party: STEAM}, rows: 1, values: {quantity: 0.5, amount: 10}}
  - {table: books, where: {market: rt, term: deviations}, total: {amount: -83.33}}
  - {table: books, where: {market: rt, term: unpaid_output}, total: {amount: 73.33}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
---
name: An hour's lines add up to its rounded total
cite: "17.2.2.1.2"
why: >-
  1 MW more for an hour at $20 is twelve lines of $1.6667. They total $20.00, where rounding each
  alone would give 12 x 1.67.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 101, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
  load:
    - {zone: C, bid_mw: 100, actual_mw: 101}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: rt, party: STEAM}, rows: 12, total: {amount: 20}}
  - tariff: {extends: nyiso/2017-transmission-curve, settlement: {rounding: {per: line}}}
    table: settlement
    where: {market: rt, party: STEAM}
    total: {amount: 20.04}
---
name: Storage buys at its zone's price, and from 2020 at its bus's
cite: "17.1.5"
why: >-
  The line binds, so B1 is at $20 and B2, which has all the zone's load, at $50. The battery at B1
  draws 20 MW day-ahead and 30 in real time.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C, load_weight: 0}
    - {bus: B2, zone: C}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 130, initial_hours: 24}
    - {resource: CITY, bus: B2, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 50, initial_hours: 24}
    - {resource: BATTERY, bus: B1, kind: storage, bid_mode: self_fixed, min_mw: -30, uol_mw: 30, response_rate: 30, schedule_mw: -20, max_mwh: 100, initial_mwh: 0, initial_mw: -30}
  bids:
    - {resource: BATTERY, market: rt, schedule_mw: -30}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: CITY, to_mw: 200, price: 50}
  load:
    - {zone: C, bid_mw: 150, actual_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: BATTERY}, rows: 1, values: {location: C, amount: -1000}}
  - {table: settlement, where: {market: rt, party: BATTERY}, total: {amount: -500}}
  - {table: books, where: {market: da, term: zonal_withdrawals}, total: {amount: 600}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
  - {tariff: nyiso/2020-energy-storage, table: settlement, where: {market: da, party: BATTERY}, values: {location: B1, amount: -400}}
  - {tariff: nyiso/2020-energy-storage, table: settlement, where: {market: rt, party: BATTERY}, total: {amount: -200}}
---
name: A fixed block's schedule beyond the load is paid for, and the books name it
cite: ["4.2.6", "17.1.3"]
why: >-
  The turbine is needed for 30 MW and scheduled for 50, at $100. Suppliers get 170 x 100 and load
  pays 150 x 100. The $2,000 that is missing comes back through the residual adjustment.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 120, response_rate: 20, reserve_bid: 0}
    - {resource: GT, bus: B1, fixed_block: true, uol_mw: 50, response_rate: 10, start_minutes: 10, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 120, price: 20}
    - {resource: GT, to_mw: 50, price: 100}
  load:
    - {zone: J, bid_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: books, where: {market: da, term: loads}, total: {amount: 15000}}
  - {table: books, where: {market: da, term: resources}, total: {amount: -17000}}
  - {table: books, where: {market: da, term: fixed_blocks}, total: {amount: -2000}}
  - {table: settlement, where: {party: J, charge: residual_adjustment}, total: {amount: -2000}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
