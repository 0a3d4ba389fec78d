name: Unscheduled flow is the 30-day mean of like hours, with a holiday off-peak
cite: "17.1.1.1.1"
why: >-
  The 30 days before 06:00 on 19 July hold 21 working days: 336 on-peak hours and 384 others. The
  flow is 10 MW, but for 48 more over 16 hours of 4 July, and 84 more over 16 hours of 5 July. The
  means are 10 + 48 x 16 / 384 = 12 off-peak and 10 + 84 x 16 / 336 = 14 on-peak, which WEST loses
  of the line. Earlier and later flows do not count. A one-day mean is 10.
case:
  format: 1
  start: 2017-07-19T06:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  unscheduled_flows:
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-06-01T00:00, mw: 500}
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-06-19T06:00, mw: 10}
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-07-04T07:00, mw: 58}
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-07-04T23:00, mw: 10}
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-07-05T07:00, mw: 94}
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-07-05T23:00, mw: 10}
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-07-19T06:00, mw: 70}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T06:00}, values: {mw: 88}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T07:00}, values: {mw: 86}}
  - {tariff: {extends: nyiso/2017-transmission-curve, expected_flows: {unscheduled: {average_days: 1}}}, table: schedules, where: {resource: WEST, product: energy}, values: {mw: 90}}
---
name: With no history, no unscheduled flow is expected
cite: "17.1.1.1.1"
why: >-
  The only row is of the day itself, which the day-ahead market cannot know.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  unscheduled_flows:
    - {flow: LOOP, from_bus: W1, to_bus: E1, time: 2017-07-19T00:00, mw: 30}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 100}}
  - {warning: [LOOP, no history]}
---
name: A share of PJM interchange enters at Ramapo, and a scheduled line follows its schedule
cite: ["17.1.1.1.2", "17.1.1.1.3"]
why: >-
  Of the 100 MW import, 61 enter in the East and 39 in the West. The proxy's price is 0.61 x 50 +
  0.39 x 20 = $38.30, so its $30 bid clears. Neptune's 10 MW all enter at its own bus, and have
  that bus's price. WEST keeps 100 - 39 - 10 MW of the line.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: W1}
    - {proxy: PJM_GEN_NEPTUNE_PROXY, bus: W1}
  interconnections:
    - {interconnection: branchburg_ramapo, bus: E1}
  transactions:
    - {transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 100, price: 30}
    - {transaction: CABLE, proxy: PJM_GEN_NEPTUNE_PROXY, direction: import, mw: 10, price: 5}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: PJM_GEN_KEYSTONE}, values: {lbmp: 38.3}}
  - {table: lbmp, where: {location: PJM_GEN_NEPTUNE_PROXY}, values: {lbmp: 20}}
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 51}}
  - {table: schedules, where: {resource: EAST, product: energy}, values: {mw: 39}}
---
name: A case may give its own shares for the three interconnections
cite: "17.1.1.1.2"
why: >-
  Together 0.3 + 0.15 + 0.05 of the interchange enters in the East, so the proxy's price is midway
  between $20 and $50.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: W1}
  interconnections:
    - {interconnection: branchburg_ramapo, bus: E1, share: 0.3}
    - {interconnection: abc, bus: E1, share: 0.15}
    - {interconnection: jk, bus: E1, share: 0.05}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: PJM_GEN_KEYSTONE}, values: {lbmp: 35}}
---
name: The hourly election and the offset are flows that no schedule causes
cite: "17.1.1.1.2"
why: >-
  In hour 0, an election of 30 MW leaves by JK in the West and returns by ABC in the East, which
  frees 30 MW of the line. In hour 1 the election is 20 MW, and an offset brings 15 more in at
  Ramapo, which leave by the western ties.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: W1}
  interconnections:
    - {interconnection: abc, bus: E1, time: 2017-07-19T00:00, election_mw: 30}
    - {interconnection: jk, bus: W1, time: 2017-07-19T00:00, election_mw: -30}
    - {interconnection: abc, bus: E1, time: 2017-07-19T01:00, election_mw: 20}
    - {interconnection: jk, bus: W1, time: 2017-07-19T01:00, election_mw: -20}
    - {interconnection: branchburg_ramapo, bus: E1, time: 2017-07-19T01:00, offset_mw: 15}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 130}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 135}}
  - {table: schedules, where: {resource: EAST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 70}}
  - {table: schedules, where: {resource: EAST, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 65}}
---
name: No flow is expected on the interconnections of an interface that follows its schedule
cite: "17.1.1.1.3"
why: >-
  The case above, with the PJM ties made a controlled line. The election and the offset lapse, so
  WEST can send only the line's 100 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  proxies:
    - {proxy: PJM_GEN_KEYSTONE, bus: W1}
  interconnections:
    - {interconnection: abc, bus: E1, time: 2017-07-19T00:00, election_mw: 30}
    - {interconnection: jk, bus: W1, time: 2017-07-19T00:00, election_mw: -30}
    - {interconnection: abc, bus: E1, time: 2017-07-19T01:00, election_mw: 20}
    - {interconnection: jk, bus: W1, time: 2017-07-19T01:00, election_mw: -20}
    - {interconnection: branchburg_ramapo, bus: E1, time: 2017-07-19T01:00, offset_mw: 15}
tariff:
  extends: nyiso/2017-transmission-curve
  interchange: {interfaces: {pjm_ac: {follows_schedule: true}}}
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 100}}
  - {warning: rows of abc in interconnections are not used}
