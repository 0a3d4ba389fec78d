name: Bilaterals and wheels pay for transmission, and a hub's owner for the energy there
cite: ["4.2.6", "17.2.2.3", "17.2.2.4", "17.2.2.1.2"]
why: >-
  The line binds in both markets, so A is at $20, J at $50, and transmission costs $30. DIRECT
  carries 40 MW from WEST, then 50. TO_HUB sells 10 MW of WEST's at J's hub, and LATE 5 more in
  real time. FROM_HUB buys 20 MW at A's hub for J's load, then 25. The wheel carries 10 MW,
  then 6. Day-ahead WEST produces 90 and sells the 40 that no bilateral takes; J buys 300 - 60.
  In real time WEST produces 4 more and owes its bilaterals 15 more; J's load is the same, and
  bilaterals serve 15 more of it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
    - {bus: B2, zone: J}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 94, initial_hours: 24}
    - {resource: CITY, bus: B2, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 206, initial_hours: 24}
  offers:
    - {resource: WEST, to_mw: 400, price: 20}
    - {resource: CITY, to_mw: 400, price: 50}
  load:
    - {zone: J, bid_mw: 240, actual_mw: 300}
  bilaterals:
    - {bilateral: DIRECT, resource: WEST, sink_zone: J, mw: 40, market: da}
    - {bilateral: DIRECT, resource: WEST, sink_zone: J, mw: 50, market: rt}
    - {bilateral: TO_HUB, resource: WEST, sink_zone: J, to_hub: true, mw: 10}
    - {bilateral: LATE, resource: WEST, sink_zone: J, to_hub: true, mw: 5, market: rt}
    - {bilateral: FROM_HUB, source_zone: A, sink_zone: J, mw: 20, market: da}
    - {bilateral: FROM_HUB, source_zone: A, sink_zone: J, mw: 25, market: rt}
  proxies:
    - {proxy: O.H._GEN_BRUCE, bus: B1}
    - {proxy: N.E._GEN_SANDY_POND, bus: B2}
  transactions:
    - {transaction: WHEEL, proxy: O.H._GEN_BRUCE, to_proxy: N.E._GEN_SANDY_POND, direction: wheel, mw: 10, price: 90, market: da}
    - {transaction: WHEEL, proxy: O.H._GEN_BRUCE, to_proxy: N.E._GEN_SANDY_POND, direction: wheel, mw: 6, price: 90, market: rt}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: WEST, charge: energy}, total: {amount: 800}}
  - {table: settlement, where: {market: rt, party: WEST, charge: energy}, total: {amount: -220}}
  - {table: settlement, where: {market: da, party: J, charge: energy}, total: {amount: -12000}}
  - {table: settlement, where: {market: rt, party: J, charge: energy}, total: {amount: 750}}
  - {table: settlement, where: {market: da, party: DIRECT, charge: transmission_usage}, total: {amount: -1200}}
  - {table: settlement, where: {market: rt, party: DIRECT, charge: transmission_usage}, total: {amount: -300}}
  - {table: settlement, where: {market: da, party: TO_HUB, charge: transmission_usage}, total: {amount: -300}}
  - {table: settlement, where: {market: da, party: TO_HUB, charge: energy}, total: {amount: 500}}
  - {table: settlement, where: {market: rt, party: LATE, charge: transmission_usage}, total: {amount: -150}}
  - {table: settlement, where: {market: rt, party: LATE, charge: energy}, total: {amount: 250}}
  - {table: settlement, where: {market: da, party: FROM_HUB, charge: transmission_usage}, total: {amount: -600}}
  - {table: settlement, where: {market: rt, party: FROM_HUB, charge: transmission_usage}, total: {amount: -150}}
  - {table: settlement, where: {market: da, party: FROM_HUB, charge: energy}, total: {amount: -400}}
  - {table: settlement, where: {market: rt, party: FROM_HUB, charge: energy}, total: {amount: -100}}
  - {table: settlement, where: {market: da, party: WHEEL, charge: transmission_usage}, total: {amount: -300}}
  - {table: settlement, where: {market: rt, party: WHEEL, charge: transmission_usage}, total: {amount: 120}}
  - {table: books, where: {market: da, term: congestion_rent}, total: {amount: 3000}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
---
name: Marginal losses over-collect, and the congestion rent goes to the owners
cite: ["17.2.1.2", "17.2.2.3", "17.5"]
why: >-
  100 MW on the line lose 0.05 x 100 x 100 / 100 = 5 MW, and one more would lose 0.1. So J's $50 is
  $20 of energy, $2 of losses and $28 of congestion. The losses component collects (300 - 200) x 2,
  and the lost energy costs 5 x 20, which leaves $100. The rent of 100 x 28 is shared 3 to 1. In
  real time J's load is 60: 1.8 MW are lost, and its losses component is $1.20. J sells back 240 and
  CITY buys back 200, so $48 is refunded, while 3.2 MW fewer losses save $64, which leaves $16.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
    - {bus: B2, zone: J}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1, limit_mw: 100, resistance: 0.05}
  resources:
    - {resource: WEST, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 61.8, initial_hours: 24}
    - {resource: CITY, bus: B2, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 0, initial_hours: 24}
  offers:
    - {resource: WEST, to_mw: 400, price: 20}
    - {resource: CITY, to_mw: 400, price: 50}
  load:
    - {zone: J, bid_mw: 300, actual_mw: 60}
  transmission_owners:
    - {owner: UPSTATE, share: 3}
    - {owner: DOWNSTATE, share: 1}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement, where: {market: da, party: J, charge: energy}, values: {amount: -15000, losses_amount: -600, congestion_amount: -8400}}
  - {table: settlement, where: {market: da, party: J, charge: residual_losses}, total: {amount: 100}}
  - {table: settlement, where: {market: rt, party: J, charge: residual_losses}, total: {amount: 16}}
  - {table: settlement, where: {party: UPSTATE}, total: {amount: 2100}}
  - {table: settlement, where: {party: DOWNSTATE}, total: {amount: 700}}
  - {table: books, where: {market: da, term: residual_losses}, total: {amount: 100}}
  - {table: books, where: {market: da, term: congestion_rent}, total: {amount: 2800}}
  - {table: settlement, total: {amount: 0}}
---
name: Zone J alone pays for a Storm Watch
cite: "4.1.8"
why: >-
  Two lines carry 200 MW day-ahead. One is taken out in real time, so the schedules would put 200 MW
  on the other, which carries 100 at a shadow price of 50 - 20. The cost is 30 x (200 - 100). It is
  the whole of the real-time shortfall, so zone K pays nothing.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
    - {bus: B2, zone: J}
    - {bus: B3, zone: K}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1, limit_mw: 100}
    - {line: L2, from_bus: B1, to_bus: B2, reactance: 0.1, limit_mw: 110}
    - {line: L3, from_bus: B2, to_bus: B3, reactance: 0.1}
  resources:
    - {resource: WEST, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 100, initial_hours: 24}
    - {resource: CITY, bus: B2, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 200, initial_hours: 24}
  offers:
    - {resource: WEST, to_mw: 400, price: 20}
    - {resource: CITY, to_mw: 400, price: 50}
  outages:
    - {line: L2, start: 2017-07-18T22:00, market: rt}
  storm_watch:
    - {constraint: L1, start: 2017-07-18T22:00}
  load:
    - {zone: J, bid_mw: 200, actual_mw: 200}
    - {zone: K, bid_mw: 100, actual_mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: settlement_costs, where: {rule: storm_watch}, values: {subject: L1, price: 30}, total: {quantity: 100}}
  - {table: settlement, where: {charge: storm_watch}, rows: 1, values: {party: J, amount: -3000}}
  - {table: settlement, where: {market: rt, party: K}, rows: 0}
  - {table: books, where: {market: rt, term: congestion_rent}, total: {amount: -3000}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
---
name: The generic tariff settles one market, and leaves the rent with the operator
cite: generic
why: >-
  A is at $20 and J at $50. PEAK must run at 50 MW, for $3,000 against $2,500 of revenue. WEST sends
  100 MW, 40 of them under a bilateral. The virtual bids cancel, so CITY supplies the other 150.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
    - {bus: B2, zone: J}
  lines:
    - {line: L1, from_bus: B1, to_bus: B2, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 105, initial_hours: 24}
    - {resource: CITY, bus: B2, bid_mode: self_flexible, uol_mw: 400, response_rate: 20, reserve_bid: 0, initial_mw: 200, initial_hours: 24}
    - {resource: PEAK, bus: B2, min_mw: 50, uol_mw: 50, min_gen_bid: 3000, must_run: true}
  offers:
    - {resource: WEST, to_mw: 400, price: 20}
    - {resource: CITY, to_mw: 400, price: 50}
  load:
    - {zone: J, bid_mw: 260}
  bilaterals:
    - {bilateral: DIRECT, resource: WEST, sink_zone: J, mw: 40}
  virtual_bids:
    - {bid: SELLER, zone: J, kind: virtual_supply, mw: 10, price: 5}
    - {bid: BUYER, zone: J, kind: virtual_load, mw: 10, price: 90}
tariff: generic/single-pass
expect:
  - {table: settlement, where: {party: WEST}, total: {amount: 1200}}
  - {table: settlement, where: {party: CITY}, total: {amount: 7500}}
  - {table: settlement, where: {party: DIRECT}, total: {amount: -1200}}
  - {table: settlement, where: {party: SELLER}, total: {amount: 500}}
  - {table: settlement, where: {party: BUYER}, total: {amount: -500}}
  - {table: settlement, where: {party: PEAK, charge: guarantee}, total: {amount: 500}}
  - {table: settlement, where: {party: J}, total: {amount: -13500}}
  - {table: settlement, total: {amount: -3000}}
  - {table: books, where: {term: unexplained}, values: {amount: 0}}
