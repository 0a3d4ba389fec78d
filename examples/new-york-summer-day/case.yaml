format: 1
name: A synthetic New York summer day
start: 2017-07-19 00:00
reference_bus: marcy
net_benefit_floor: 25
notes:
  - >-
    Synthetic. Every unit, bid, line, load and event is made up. Only the names of the zones,
    interfaces and proxy buses, the reserve targets and the rough size of the system follow New York.
  - >-
    The afternoon is hotter than forecast. At 14:07 city_cc_2 trips, and a large reserve pickup
    follows at 14:08. Demand response is activated in zones G to K from 16:00 to 17:00.
  - >-
    From 17:00 a storm that the real-time forecast misses cuts the downstate load, and leaves
    turbines running out their minimum run times.
buses: buses.csv
lines: lines.csv
interfaces: interfaces.csv
interface_lines: interface_lines.csv
contingencies: contingencies.csv
dc_ties: dc_ties.csv
resources: resources.csv
offers: offers.csv
bids: bids.csv
startup_bids: startup_bids.csv
load: load.csv
reserve_targets: reserve_targets.csv
proxies: proxies.csv
interchange_limits: interchange_limits.csv
transactions: transactions.csv
neighbour_prices: neighbour_prices.csv
virtual_bids: virtual_bids.csv
bilaterals: bilaterals.csv
outages: outages.csv
corrective_actions: corrective_actions.csv
activations: activations.csv
demand_response: demand_response.csv
