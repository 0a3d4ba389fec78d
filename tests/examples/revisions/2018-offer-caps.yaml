name: A verified offer over the hard cap prices at $2,000, and is made whole
cite: "21.4"
tariff: nyiso/2018-offer-caps
why: >-
  OIL is marginal, for 10 MW day-ahead and 15 in real time. The guarantees pay 2,500 - 2,000 on
  each: $5,000, and $2,500 for the 5 MW added. The earlier revision rejects the offer.
case:
  format: 1
  start: 2022-01-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OIL, to_mw: 50, price: 2500, reference_price: 2500}
  load: [{zone: A, bid_mw: 110, actual_mw: 115}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 2000}, rows: 13}
  - {table: settlement, where: {party: OIL, charge: guarantee, market: da}, total: {amount: 5000}}
  - {table: settlement, where: {party: OIL, charge: guarantee, market: rt}, total: {amount: 2500}}
  - {tariff: nyiso/2017-transmission-curve, error: OIL is rejected}
---
name: An offer whose verified cost is under $1,000 is cut to $1,000
cite: "21.4"
tariff:
  extends: nyiso/2018-offer-caps
  mitigation: {conduct: {energy: false}}
why: >-
  OIL is marginal at max(1,000, 300). It is guaranteed that and not the $1,800 that it asked, in
  either market. That is the cap alone: with the conduct test on, such an offer also fails the
  impact test, and falls to its $300 reference.
case:
  format: 1
  start: 2022-01-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OIL, to_mw: 50, price: 1800, reference_price: 300}
  load: [{zone: A, bid_mw: 110, actual_mw: 115}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 1000}}
  - {table: settlement, where: {party: OIL, category: uplift}, rows: 0}
  - {tariff: nyiso/2018-offer-caps, table: lbmp, where: {location: A}, values: {lbmp: 300}}
---
name: An offer with no verified cost is cut to $1,000
cite: "21.4"
tariff: nyiso/2018-offer-caps
why: OIL is marginal, and nothing is verified.
case:
  format: 1
  start: 2022-01-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OIL, to_mw: 50, price: 1800}
  load: [{zone: A, bid_mw: 110, actual_mw: 110}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 1000}}
  - {table: dispatch, where: {market: da, resource: OIL}, values: {energy_cost: 10000, offered_energy_cost: 18000}}
---
name: An unverified step is not cut below the verified one before it
cite: "21.4"
tariff: nyiso/2018-offer-caps
why: The first 5 MW are cut to their verified $1,400. The marginal step would fall to $1,000, and stays at $1,400.
case:
  format: 1
  start: 2022-01-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OIL, to_mw: 5, price: 1500, reference_price: 1400}
    - {resource: OIL, to_mw: 50, price: 1800}
  load: [{zone: A, bid_mw: 110}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 1400}}
---
name: An import may ask up to the hard cap
cite: "21.4"
tariff: nyiso/2018-offer-caps
why: BASE and OIL have 150 MW, so the $1,900 import is marginal. The one at $2,100 is rejected.
case:
  format: 1
  start: 2022-01-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0}
    - {resource: OIL, bus: B, uol_mw: 50, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
    - {resource: OIL, to_mw: 50, price: 90}
  load: [{zone: A, bid_mw: 160}]
  proxies: [{proxy: O.H._GEN_BRUCE, bus: B}]
  transactions:
    - {transaction: DEAR, proxy: O.H._GEN_BRUCE, direction: import, mw: 50, price: 1900}
    - {transaction: DEARER, proxy: O.H._GEN_BRUCE, direction: import, mw: 50, price: 2100}
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 1900}}
  - {warning: DEARER is rejected}
