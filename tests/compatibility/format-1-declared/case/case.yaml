format: 1
name: Declared data
start: 2024-07-19T15:00
hours: 1
reference_bus: west
fitted: true
notes: [Made up. The city is short of supply from 15:30 on purpose.]
buses:
  - {bus: west, zone: A}
  - {bus: city, zone: J}
lines:
  - {line: link, from_bus: west, to_bus: city, reactance: 0.1}
interfaces:
  - {interface: corridor, limit_mw: 200, margin_mw: 10, cable: true}
interface_lines:
  - {interface: corridor, line: link}
interface_limits:
  - {interface: corridor, time: 2024-07-19T15:30, limit_mw: 150, reverse_limit_mw: 100}
resources: resources.csv
bids:
  - {resource: hydro, market: rt, down_bid: 4}
offers:
  - {resource: hydro, to_mw: 300, price: 20}
  - {resource: east_array, to_mw: 40, price: 0}
  - {resource: west_array, to_mw: 40, price: 5}
  - {resource: steam, to_mw: 200, price: 400, reference_price: 40}
  - {resource: peaker, to_mw: 50, price: 900}
load:
  - {zone: J, bid_mw: 400, actual_mw: 380}
  - {zone: J, time: 2024-07-19T15:30, bid_mw: 500, actual_mw: 380}
long_starts:
  - {day_one: 2024-07-17, resource: steam, action: start, first_day: 2024-07-19, capacity_mw: 200, startup_bid: 0, min_gen_bid: 0, cite: 4.2.4}
sites: sites.csv
carbon:
  - {price: 20}
  - {market: rt, price: 30}
