name: A demand reduction is priced at the floor or above, for an hour or more
cite: ["4.2.1.9", "4.2.1.3.2", "4.4.1.2.1"]
why: >-
  The month's floor is $30. BELOW offers $29.99, and CHEAP_MINIMUM asks $100 for its first 5 MW,
  which is $20 each. BRIEF's period is half an hour. RIGID offers reserves in a fixed mode. That
  leaves AT_FLOOR and AT_75, with 10 MW each, and 60 MW for STEAM. In 2011 the floor is $75 whatever
  the case says, so AT_FLOOR goes too.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  net_benefit_floor: 30
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 100, response_rate: 5, reserve_bid: 0}
    - {resource: AT_FLOOR, bus: B1, kind: demand_side, uol_mw: 10, min_run_hours: 1}
    - {resource: AT_75, bus: B1, kind: demand_side, uol_mw: 10}
    - {resource: BELOW, bus: B1, kind: demand_side, uol_mw: 10}
    - {resource: CHEAP_MINIMUM, bus: B1, kind: demand_side, uol_mw: 10, min_mw: 5, min_gen_bid: 100}
    - {resource: BRIEF, bus: B1, kind: demand_side, uol_mw: 10, min_run_hours: 0.5}
    - {resource: RIGID, bus: B1, kind: demand_side, ancillary: true, bid_mode: iso_fixed, uol_mw: 10, response_rate: 1}
    - {resource: RESERVE, bus: B1, kind: demand_side, ancillary: true, uol_mw: 10, response_rate: 0.1, reserve_bid: 1}
  offers:
    - {resource: STEAM, to_mw: 100, price: 90}
    - {resource: AT_FLOOR, to_mw: 10, price: 30}
    - {resource: AT_75, to_mw: 10, price: 75}
    - {resource: BELOW, to_mw: 10, price: 29.99}
    - {resource: CHEAP_MINIMUM, to_mw: 10, price: 80}
    - {resource: BRIEF, to_mw: 10, price: 80}
    - {resource: RIGID, to_mw: 10, price: 80}
    - {resource: RESERVE, to_mw: 10, price: 80}
  load: [{zone: A, bid_mw: 80}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [BELOW, CHEAP_MINIMUM], rule: demand_floor}, rows: 2}
  - {table: rejected_bids, where: {bid: BRIEF, rule: demand_period}, rows: 1}
  - {table: rejected_bids, where: {bid: RIGID, rule: demand_mode}, rows: 1}
  - {table: rejected_bids, rows: 4}
  - {table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 60}}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: rejected_bids, where: {rule: demand_floor, cite: "4.4.1.2.1"}, rows: 3}
  - {tariff: nyiso/2011-quarter-hour-interchange, table: schedules, where: {resource: STEAM, product: energy}, values: {mw: 70}}
---
name: With no floor in the case, a demand reduction stands with a warning
cite: "4.2.1.9"
why: Nothing says that $5 is too low, so the reduction clears its 10 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, uol_mw: 100, response_rate: 5, reserve_bid: 0}
    - {resource: MILL, bus: B1, kind: demand_side, uol_mw: 10}
  offers:
    - {resource: STEAM, to_mw: 100, price: 90}
    - {resource: MILL, to_mw: 10, price: 5}
  load: [{zone: A, bid_mw: 80}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, rows: 0}
  - {table: schedules, where: {resource: MILL, product: energy}, values: {mw: 10}}
  - warning: [MILL stands, no net_benefit_floor]
