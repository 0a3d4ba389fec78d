format: 1
name: Every table
start: 2019-07-19T15:00
hours: 1
reference_bus: west
base_mva: 100
secure_all_lines: false
net_benefit_floor: 30
notes: [Made up. The unit `slow` fails a bid rule on purpose.]
buses:
  - {bus: west, zone: A}
  - {bus: city, zone: J, load_weight: 1}
lines:
  - {line: north, from_bus: west, to_bus: city, reactance: 0.1, resistance: 0.01, limit_mw: 300, emergency_limit_mw: 400, margin_mw: 20}
  - {line: south, from_bus: west, to_bus: city, reactance: 0.1, resistance: 0.01, limit_mw: 300, emergency_limit_mw: 400, margin_mw: 20}
  - {line: spare, from_bus: west, to_bus: city, reactance: 0.4}
interfaces:
  - {interface: corridor, limit_mw: 550, margin_mw: 20}
interface_lines:
  - {interface: corridor, line: north}
  - {interface: corridor, line: south}
contingencies:
  - {contingency: lose_north, line: north}
dc_ties:
  - {tie: cable, from_bus: west, to_bus: city, max_mw: 20}
outages:
  - {line: spare, start: 2019-07-19T15:40, market: rt}
resources: resources.csv
bids:
  - {resource: farm, forecast_mw: 40, actual_mw: 35}
offers:
  - {resource: hydro, to_mw: 200, price: 10}
  - {resource: hydro, to_mw: 1000, price: 20}
  - {resource: steam, to_mw: 600, price: 60, reference_price: 55}
  - {resource: turbine, to_mw: 40, price: 150}
  - {resource: farm, to_mw: 50, price: -5}
  - {resource: battery, to_mw: 0, price: 15}
  - {resource: battery, to_mw: 10, price: 200}
  - {resource: mill, to_mw: 5, price: 45}
  - {resource: slow, to_mw: 300, price: 5}
startup_bids:
  - {resource: turbine, off_hours: 8, startup_bid: 600}
load:
  - {zone: A, bid_mw: 200, actual_mw: 200}
  - {zone: J, bid_mw: 800, forecast_mw: 810, actual_mw: 800}
  - {zone: J, time: 2019-07-19T15:20, actual_mw: 830}
reserve_targets:
  - {requirement: nyca_30, mw: 200}
  - {requirement: regulation, mw: 20}
proxies:
  - {proxy: PJM_GEN_KEYSTONE, bus: west, import_limit_mw: 50}
  - {proxy: O.H._GEN_BRUCE, bus: west}
interchange_limits:
  - {limit: all, ramp_mw: 700}
transactions:
  - {transaction: inward, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 80, price: 5}
  - {transaction: outward, proxy: O.H._GEN_BRUCE, direction: export, mw: 30, price: 100}
curtailments:
  - {transaction: outward, start: 2019-07-19T15:50, mw: 10}
neighbour_prices:
  - {proxy: PJM_GEN_KEYSTONE, price: 25}
virtual_bids:
  - {bid: hedge, zone: J, kind: virtual_load, mw: 10, price: 500}
bilaterals:
  - {bilateral: contract, resource: hydro, sink_zone: J, mw: 25}
unscheduled_flows:
  - {flow: loop, from_bus: west, to_bus: city, mw: 5}
interconnections:
  - {interconnection: branchburg_ramapo, bus: city}
instructions:
  - {resource: turbine, action: online, start: 2019-07-19T15:30, reason: voltage}
interchange_instructions:
  - {proxy: PJM_GEN_KEYSTONE, action: hourly, start: 2019-07-19T15:00}
metered:
  - {resource: hydro, time: 2019-07-19T15:05, mw: 560}
missed_runs:
  - {time: 2019-07-19T15:45}
corrective_actions:
  - {time: 2019-07-19T15:17, mode: reserve_pickup}
demand_reductions:
  - {resource: mill, provider: aggregator}
self_supply:
  - {resource: steam, zone: J}
storm_watch:
  - {constraint: south, start: 2019-07-19T15:40}
alternate_fuel:
  - {resource: steam, mmbtu_per_hour: 100, fuel_price: 12, gas_price: 3}
unbid_costs:
  - {resource: turbine, time: 2019-07-19T15:30, amount: 50}
uplift_claims:
  - {charge: voltage_support, resource: steam, amount: 120}
transmission_owners:
  - {owner: wires}
outlook:
  - {day: 2019-07-20, peak_mw: 1100}
activations:
  - {zones: J, start: 2019-07-19T15:30, end: 2019-07-19T15:40}
demand_response:
  - {zone: J, edrp_mw: 60}
