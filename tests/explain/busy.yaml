# One hour with losses, a contingency, an interface, a forced outage, scarcity, a pickup and proxies.
format: 1
start: 2017-07-19T15:00
hours: 1
reference_bus: west
buses:
  - {bus: west, zone: A}
  - {bus: valley, zone: G}
  - {bus: north_city, zone: J, load_weight: 1}
  - {bus: south_city, zone: J, load_weight: 3}
  - {bus: island, zone: K}
lines:
  - {line: wv1, from_bus: west, to_bus: valley, reactance: 0.1, resistance: 0.01, limit_mw: 420, margin_mw: 20}
  - {line: wv2, from_bus: west, to_bus: valley, reactance: 0.1, resistance: 0.01, limit_mw: 420, margin_mw: 20}
  - {line: wn, from_bus: west, to_bus: north_city, reactance: 0.4, resistance: 0.03}
  - {line: vn, from_bus: valley, to_bus: north_city, reactance: 0.1, resistance: 0.005}
  - {line: sv, from_bus: south_city, to_bus: valley, reactance: 0.1, resistance: 0.005, limit_mw: 330, margin_mw: 20}
  - {line: ns, from_bus: north_city, to_bus: south_city, reactance: 0.05}
  - {line: si, from_bus: south_city, to_bus: island, reactance: 0.1, resistance: 0.01}
interfaces:
  - {interface: into_island, limit_mw: 100, margin_mw: 20}
interface_lines:
  - {interface: into_island, line: si}
contingencies:
  - {contingency: lose_wv1, line: wv1}
outages:
  - {line: wn, start: 2017-07-19T15:42, market: rt}
resources:
  - {resource: hydro, bus: west, bid_mode: self_flexible, uol_mw: 1000, response_rate: 20, reserve_bid: 1, regulation_bid: 3}
  - {resource: valley_cc, bus: valley, bid_mode: self_flexible, min_mw: 50, min_gen_bid: 2000, uol_mw: 500, response_rate: 6, reserve_bid: 2}
  - {resource: city_steam, bus: south_city, bid_mode: self_flexible, uol_mw: 500, response_rate: 5, reserve_bid: 0}
  - {resource: island_steam, bus: island, bid_mode: self_flexible, uol_mw: 150, response_rate: 5, reserve_bid: 0}
  - {resource: gt, bus: north_city, fixed_block: true, uol_mw: 40, response_rate: 4, start_minutes: 10, startup_bid: 400, reserve_bid: 4}
offers:
  - {resource: hydro, to_mw: 300, price: 10}
  - {resource: hydro, to_mw: 1000, price: 18}
  - {resource: valley_cc, to_mw: 500, price: 35}
  - {resource: city_steam, to_mw: 250, price: 55}
  - {resource: city_steam, to_mw: 500, price: 70}
  - {resource: island_steam, to_mw: 150, price: 90}
  - {resource: gt, to_mw: 40, price: 150}
load:
  - {zone: A, bid_mw: 200, actual_mw: 200}
  - {zone: J, bid_mw: 800, actual_mw: 800}
  - {zone: J, time: 2017-07-19T15:20, actual_mw: 900}
  - {zone: K, bid_mw: 220, actual_mw: 220}
  - {zone: K, time: 2017-07-19T15:50, actual_mw: 253}
reserve_targets:
  - {requirement: nyca_30, mw: 500}
  - {requirement: seny_30, mw: 200}
  - {requirement: li_30, mw: 60}
  - {requirement: regulation, mw: 30}
activations:
  - {zones: J, start: 2017-07-19T15:30, end: 2017-07-19T15:40, expected_mw: 300, available_capacity_mw: 50}
  - {zones: K, start: 2017-07-19T15:10, end: 2017-07-19T15:15, expected_mw: 80, available_capacity_mw: 0}
corrective_actions:
  - {time: 2017-07-19T15:17, mode: reserve_pickup}
missed_runs:
  - {time: 2017-07-19T15:45}
proxies:
  - {proxy: HQ_GEN_WHEEL, bus: west, import_limit_mw: 100}
  - {proxy: PJM_GEN_KEYSTONE, bus: west, import_limit_mw: 50}
interconnections:
  - {interconnection: branchburg_ramapo, bus: valley}
transactions:
  - {transaction: from_hq, proxy: HQ_GEN_WHEEL, direction: import, mw: 200, price: -10}
  - {transaction: from_pjm, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 80, price: 5}
virtual_bids:
  - {bid: hedge, zone: J, kind: virtual_load, mw: 10, price: 500}
