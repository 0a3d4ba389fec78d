name: A unit that the ISO commits day-ahead recovers its bids over the day
cite: ["15.4.5.2", "4.1.8"]
why: >-
  PEAK is needed in both hours. In the first it runs at its 50 MW minimum and STEAM sets $20. In the
  second it runs at 70 and sets $60. Its bids are 1,000 + 2 x 2,000 + 20 x 60 = 6,200, and it earns
  1,000 + 4,200. A and J take 100 and 240 MWh, and share the $1,000 to the cent.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
    - {bus: B2, zone: J}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 120, response_rate: 20, reserve_bid: 0}
    - {resource: PEAK, bus: B2, min_mw: 50, uol_mw: 100, response_rate: 10, reserve_bid: 0, min_gen_bid: 2000, startup_bid: 1000, initial_hours: -24}
  offers:
    - {resource: STEAM, to_mw: 120, price: 20}
    - {resource: PEAK, to_mw: 100, price: 60}
  load:
    - {zone: A, bid_mw: 50}
    - {zone: J, bid_mw: 100}
    - {zone: J, time: 2017-07-19T01:00, bid_mw: 140}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {charge: guarantee}, rows: 1, values: {party: PEAK, amount: 1000}}
  - {table: settlement_terms, where: {subject: PEAK, term: bid_cost}, values: {value: 6200}}
  - {table: settlement, where: {party: A, charge: uplift_cost}, total: {amount: -294.12}}
  - {table: settlement, where: {party: J, charge: uplift_cost}, total: {amount: -705.88}}
---
name: An import that is scheduled whole below its bid is made whole
cite: "4.1.3.2"
why: >-
  The import's 50 MW for two hours at $30 keep STEAM out of its $200 step, which leaves the price at
  $20. It is owed 100 x (30 - 20), which is reported at its proxy bus.
case:
  format: 1
  start: 2019-04-17T00:00
  hours: 2
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 100, price: 20}
    - {resource: STEAM, to_mw: 200, price: 200}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: IN, proxy: O.H._GEN_BRUCE, direction: import, mw: 50, price: 30, min_run_hours: 2}
  load:
    - {zone: C, bid_mw: 130}
tariff: nyiso/2019-uplift-reports
expect:
  - {table: settlement, where: {party: IN, charge: guarantee}, total: {amount: 1000}}
  - {table: zonal_uplift, rows: 1, values: {location: O.H._GEN_BRUCE, category: import_guarantee, amount: 1000}}
  - {table: resource_uplift, rows: 0}
---
name: A unit that an operator commits recovers its costs, and is reported
cite: ["15.4.6.4", "4.1.8", "4.1.3.2", "4.1.3.3", "4.1.3.4"]
why: >-
  PEAK runs at 40 MW for $2,000 and a $500 start, with $250 of costs that it could not bid, and earns
  40 x 20. STEAM buys 40 MW back at its own bid, and so loses no margin. The reports are due 20, 90
  and 30 days after April 30.
case:
  format: 1
  start: 2019-04-17T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 60, initial_hours: 24}
    - {resource: PEAK, bus: B1, min_mw: 40, uol_mw: 80, response_rate: 10, start_minutes: 10, reserve_bid: 0, min_gen_bid: 2000, startup_bid: 500, initial_hours: -24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: PEAK, to_mw: 80, price: 60}
  instructions:
    - {resource: PEAK, action: online, start: 2019-04-17T00:00, reason: voltage}
  unbid_costs:
    - {resource: PEAK, time: 2019-04-17T00:10, amount: 250}
  load:
    - {zone: J, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2019-uplift-reports
expect:
  - {table: settlement, where: {category: uplift}, rows: 1, values: {party: PEAK, rule: real_time_guarantee, amount: 1950}}
  - {table: zonal_uplift, rows: 1, values: {location: H_I_J, category: real_time_guarantee, amount: 1950}}
  - {table: resource_uplift, rows: 1, values: {resource: PEAK, amount: 1950}}
  - {table: operator_commitments, rows: 1, values: {resource: PEAK, zone: J, reason: voltage_support, uol_mw: 80, committed_mw: 40}}
  - {table: due_dates, where: {report: zonal_uplift, posting: first}, values: {due: 2019-05-20}}
  - {table: due_dates, where: {report: resource_uplift, posting: first}, values: {due: 2019-07-29}}
  - {table: due_dates, where: {report: operator_commitments}, values: {due: 2019-05-30}}
---
name: A large event is made whole apart from the rest of the day
cite: "4.4.3.1.1"
why: >-
  PEAK loses 2,000 - 40 x 20 = $1,200 an hour. The pickup's ten minutes are one interval, which
  settles 40 / 6 MWh and takes $200 of that. The other fifty minutes and the start take $1,500.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 60, initial_hours: 24}
    - {resource: PEAK, bus: B1, min_mw: 40, uol_mw: 80, response_rate: 10, start_minutes: 10, reserve_bid: 0, min_gen_bid: 2000, startup_bid: 500, initial_hours: -24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
    - {resource: PEAK, to_mw: 80, price: 60}
  instructions:
    - {resource: PEAK, action: online, start: 2017-07-19T00:00, reason: voltage}
  corrective_actions:
    - {time: 2017-07-19T00:30, mode: reserve_pickup, large: true}
  load:
    - {zone: J, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {party: PEAK, rule: large_event_guarantee}, total: {amount: 200}}
  - {table: settlement, where: {party: PEAK, rule: real_time_guarantee}, total: {amount: 1500}}
  - {table: settlement, where: {party: PEAK, charge: energy}, rows: 11, total: {amount: 800}}
  - {table: settlement, where: {party: PEAK, charge: energy, interval_start: 2017-07-19T00:30}, values: {quantity: 6.67}}
---
name: A unit that the ISO holds down keeps its day-ahead margin, and a derated one does not
cite: "15.4.6.4"
why: >-
  STEAM and HYDRO each sell 100 MW day-ahead and produce 60, buying 40 back at OIL's $35. An operator
  held STEAM down, so it is paid 40 x (35 - 20). HYDRO was derated.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: C}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 20, reserve_bid: 0, initial_mw: 60, initial_hours: 24}
    - {resource: HYDRO, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 20, reserve_bid: 0, initial_mw: 60, initial_hours: 24}
    - {resource: OIL, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 130, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 100, price: 20}
    - {resource: HYDRO, to_mw: 100, price: 10}
    - {resource: OIL, to_mw: 200, price: 35}
  instructions:
    - {resource: STEAM, action: at_most, mw: 60, start: 2017-07-18T23:00}
  outages:
    - {resource: HYDRO, start: 2017-07-18T23:00, market: rt, uol_mw: 60}
  load:
    - {zone: C, bid_mw: 250, actual_mw: 250}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: rt, party: [STEAM, HYDRO], charge: energy}, total: {amount: -2800}}
  - {table: settlement, where: {charge: margin_assurance}, rows: 1, values: {party: STEAM, amount: 600}}
---
name: Alternate fuel is paid where it costs more than gas, and claims are paid as given
cite: ["4.1.9.2", "4.1.9.3", "4.2.4", "4.1.3.2"]
why: >-
  STEAM burns 1,000 MMBtu an hour of oil. For half an hour it costs $8 more than gas, which is $4,000.
  Then for a quarter it costs less, and for a quarter its reference levels hold the cost. Load pays
  that and the four claims, 4,000 + 1,234.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 20, reserve_bid: 0, initial_mw: 90, initial_hours: 24}
  offers:
    - {resource: STEAM, to_mw: 200, price: 20}
  alternate_fuel:
    - {resource: STEAM, mmbtu_per_hour: 1000, fuel_price: 12, gas_price: 4}
    - {resource: STEAM, time: 2017-07-19T00:30, mmbtu_per_hour: 1000, fuel_price: 12, gas_price: 13}
    - {resource: STEAM, time: 2017-07-19T00:45, mmbtu_per_hour: 1000, fuel_price: 12, gas_price: 4, in_reference: true}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
  transactions:
    - {transaction: IN, proxy: O.H._GEN_BRUCE, direction: import, mw: 10, price: 10}
  uplift_claims:
    - {charge: implementation_agreement, resource: STEAM, amount: 1000}
    - {charge: aborted_start, resource: STEAM, amount: 200}
    - {charge: voltage_support, resource: STEAM, time: 2017-07-19T00:40, amount: 30}
    - {charge: import_curtailment, transaction: IN, amount: 4}
  load:
    - {zone: J, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {party: STEAM, rule: alternate_fuel}, total: {amount: 4000, quantity: 500}}
  - {table: settlement, where: {party: STEAM, rule: implementation_agreement}, total: {amount: 1000}}
  - {table: settlement, where: {party: STEAM, rule: aborted_start}, total: {amount: 200}}
  - {table: settlement, where: {party: STEAM, rule: voltage_support}, total: {amount: 30}}
  - {table: settlement, where: {party: IN, rule: import_curtailment}, total: {amount: 4}}
  - {table: settlement, where: {party: J, charge: uplift_cost}, total: {amount: -5234}}
