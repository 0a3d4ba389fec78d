name: Shift factors spread one line's shadow price over a loop
cite: ["17.1.1", "17.1.5"]
why: >-
  Two thirds of what W1 sends to E1 take the direct line, so WEST makes 120 MW. The shadow price
  is 30 / (2/3) = $45. M1's shift factor is one third, so its price is 50 - 15. Each external zone
  has the price of its proxy bus.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: E1
  buses:
    - {bus: W1, zone: A}
    - {bus: M1, zone: E}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 80}
    - {line: W1-M1, from_bus: W1, to_bus: M1, reactance: 0.1}
    - {line: M1-E1, from_bus: M1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 180}
  proxies:
    - {proxy: HQ_GEN_WHEEL, bus: W1}
    - {proxy: O.H._GEN_BRUCE, bus: W1}
    - {proxy: PJM_GEN_KEYSTONE, bus: M1}
    - {proxy: N.E._GEN_SANDY_POND, bus: E1}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 120}}
  - {table: shadow_prices, where: {constraint: W1-E1}, values: {shadow_price: 45, mw: 80}}
  - {table: lbmp, where: {location: M1}, values: {lbmp: 35, energy: 50, congestion: -15}}
  - {table: lbmp, where: {location: [HQ, OH]}, values: {lbmp: 20}}
  - {table: lbmp, where: {location: PJM}, values: {lbmp: 35}}
  - {table: lbmp, where: {location: NPX}, values: {lbmp: 50}}
---
name: A line outage changes the shift factors for its hours
cite: "17.1.1.1"
why: >-
  With W1-M1 out in hour 1, all that WEST sends takes the 80 MW line, and M1 hangs on E1.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: M1, zone: E}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 80}
    - {line: W1-M1, from_bus: W1, to_bus: M1, reactance: 0.1}
    - {line: M1-E1, from_bus: M1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 180}
  outages:
    - {line: W1-M1, start: 2017-07-19T01:00}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 120}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 80}}
  - {table: lbmp, where: {location: M1, interval_start: 2017-07-19T00:00}, values: {lbmp: 35}}
  - {table: lbmp, where: {location: M1, interval_start: 2017-07-19T01:00}, values: {lbmp: 50}}
---
name: An interface limits a sum of flows, in each direction
cite: ["17.1.1", "4.2.3"]
why: >-
  The interface is both lines out of W1; one of them is drawn toward W1, so its factor is -1. In
  hour 0 WEST sends 100 MW. In hour 1 the load is in the West, where WEST now asks $70, and 60 MW
  come back.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: M1, zone: E}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1}
    - {line: M1-W1, from_bus: M1, to_bus: W1, reactance: 0.1}
    - {line: M1-E1, from_bus: M1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, time: 2017-07-19T00:00, to_mw: 300, price: 20}
    - {resource: WEST, time: 2017-07-19T01:00, to_mw: 300, price: 70}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 180}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 0}
    - {zone: A, time: 2017-07-19T00:00, bid_mw: 0}
    - {zone: A, time: 2017-07-19T01:00, bid_mw: 180}
  interfaces:
    - {interface: OUT_OF_WEST, limit_mw: 100, reverse_limit_mw: 60}
  interface_lines:
    - {interface: OUT_OF_WEST, line: W1-E1}
    - {interface: OUT_OF_WEST, line: M1-W1, factor: -1}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 100}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 120}}
  - {table: shadow_prices, where: {constraint: OUT_OF_WEST, interval_start: 2017-07-19T00:00}, values: {shadow_price: 30, direction: 1}}
  - {table: shadow_prices, where: {constraint: OUT_OF_WEST, interval_start: 2017-07-19T01:00}, values: {shadow_price: 20, direction: -1}}
  - {table: lbmp, where: {location: M1}, values: {lbmp: 50}}
---
name: A line is held to its emergency limit after a contingency
cite: "17.1.1"
why: >-
  Normal limits would let WEST send 150 MW. Without W1-M1 all of it takes the direct line, whose
  emergency limit is 120. The shift factors are those after the loss, in which M1 hangs on E1.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: M1, zone: E}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100, emergency_limit_mw: 120}
    - {line: W1-M1, from_bus: W1, to_bus: M1, reactance: 0.1}
    - {line: M1-E1, from_bus: M1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 180}
  contingencies:
    - {contingency: LOSS, line: W1-M1}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 120}}
  - {table: shadow_prices, where: {constraint: W1-E1}, values: {contingency: LOSS, shadow_price: 30, limit_mw: 120}}
  - {table: lbmp, where: {location: M1}, values: {lbmp: 50}}
---
name: A contingency may lose several lines at once
cite: "17.1.1"
why: >-
  Two of three like circuits share a tower. Losing one would allow 180 MW; losing both leaves 90.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: FIRST, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 90}
    - {line: SECOND, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 90}
    - {line: THIRD, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 90}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
  contingencies:
    - {contingency: TOWER, line: FIRST}
    - {contingency: TOWER, line: SECOND}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 90}}
  - {table: shadow_prices, where: {constraint: THIRD}, values: {contingency: TOWER, shadow_price: 30}}
---
name: Securing every line passes over those whose loss makes an island
cite: "17.1.1"
why: >-
  Either circuit must carry all that WEST sends if the other is lost, so the weaker holds it to 70
  MW. The spur cannot be secured, and the run says so.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  secure_all_lines: true
  buses:
    - {bus: W1, zone: A}
    - {bus: W2, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: STRONG, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 100}
    - {line: WEAK, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 70}
    - {line: SPUR, from_bus: W1, to_bus: W2, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 70}}
  - {table: shadow_prices, where: {constraint: WEAK}, values: {contingency: loss of STRONG, shadow_price: 30}}
  - {warning: [not secured, loss of SPUR]}
---
name: A phase shift moves flow off a limited line
cite: "17.1.1"
why: >-
  A shift of 0.04 radians round a loop of 0.2 per unit drives 0.2 per unit, 20 MW, against the
  limited line. It carries half of the transfer less that, so 160 MW fit within its 60. The shadow
  price is 30 / (1/2).
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: SHIFTED, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 60, shift_degrees: 2.291831}
    - {line: PLAIN, from_bus: W1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 200}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 160}}
  - {table: shadow_prices, where: {constraint: SHIFTED}, values: {shadow_price: 60, shifter_mw: -20}}
---
name: A DC tie is scheduled like a resource, up to its limit
cite: "17.1.1"
why: >-
  The line and the tie together carry 150 MW. That is too little for 200 MW of load, and enough
  for 120.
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
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 200}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 120}
  dc_ties:
    - {tie: CABLE, from_bus: W1, to_bus: E1, max_mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: transactions, where: {transaction: CABLE, interval_start: 2017-07-19T00:00}, values: {mw: 50}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 150}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T01:00}, values: {mw: 120}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T00:00}, values: {lbmp: 50}}
  - {table: lbmp, where: {location: F, interval_start: 2017-07-19T01:00}, values: {lbmp: 20}}
---
name: Losses follow from resistance, and enter the balance and the price
cite: ["17.1.1", "17.2.1.1"]
why: >-
  Sending P MW loses 0.02 x P x P / 100. In hour 0, 200 MW deliver 192. The delivery factor is 1 -
  0.0004 x 200 = 0.92, so energy costs 23 / 0.92 = $25. In hour 1 WEST rises until its factor is
  23 / 28.75 = 0.8, and shares the margin with EAST.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: E1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, resistance: 0.02}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 600, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 600, price: 23}
    - {resource: EAST, to_mw: 300, price: 28.75}
  load:
    - {zone: F, time: 2017-07-19T00:00, bid_mw: 192}
    - {zone: F, time: 2017-07-19T01:00, bid_mw: 600}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: W1, interval_start: 2017-07-19T00:00}, values: {lbmp: 23, energy: 25, losses: -2, congestion: 0, delivery_factor: 0.92}}
  - {table: lbmp, where: {location: W1, interval_start: 2017-07-19T01:00}, values: {lbmp: 23, energy: 28.75, losses: -5.75}}
  - {table: schedules, where: {resource: WEST, product: energy, interval_start: 2017-07-19T00:00}, values: {mw: 200}}
  - {table: intervals, where: {interval_start: 2017-07-19T00:00}, values: {losses_mw: 8}}
---
name: A zone's price is the load-weighted mean of its buses' prices
cite: "17.1.5"
why: >-
  Zone F's 160 MW lie three to one at E1 and M1. M1's 40 MW take 40 / 3 off the limited line, so
  WEST makes 140. With E1 at $50 and M1 at $35, the zone is at $46.25. Virtual supply is spread by
  the same weights, so an offer of $47 does not clear.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: E1
  buses:
    - {bus: W1, zone: A}
    - {bus: M1, zone: F, load_weight: 1}
    - {bus: E1, zone: F, load_weight: 3}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1, limit_mw: 80}
    - {line: W1-M1, from_bus: W1, to_bus: M1, reactance: 0.1}
    - {line: M1-E1, from_bus: M1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 160}
  virtual_bids:
    - {bid: VIRTUAL, zone: F, kind: virtual_supply, mw: 10, price: 47}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: energy}, values: {mw: 140}}
  - {table: lbmp, where: {location: F}, values: {lbmp: 46.25, energy: 50, congestion: -3.75}}
  - {table: transactions, where: {transaction: VIRTUAL}, values: {mw: 0}}
