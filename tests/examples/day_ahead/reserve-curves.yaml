name: The demand curve for total spinning reserve
cite: ["15.4.7(a)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required. The curve prices the
  shortage at $775, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: A1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: nyca_spin, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: nyca_spin}, values: {shadow_price: 775, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [A, F, J, K], product: [spin]}, values: {price: 775}}
  - {table: reserve_prices, where: {zone: [A, F, J, K], product: [nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Eastern spinning reserve
cite: ["15.4.7(b)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: F1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: A1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: east_spin, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: east_spin}, values: {shadow_price: 25, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [F, J, K], product: [spin]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: [F, J, K], product: [nonsync_10, reserve_30]}, values: {price: 0}}
  - {table: reserve_prices, where: {zone: A, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Southeastern spinning reserve
cite: ["15.4.7(c)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: F1
  buses:
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: J1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: F1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: seny_spin, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: seny_spin}, values: {shadow_price: 25, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [J, K], product: [spin]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: [J, K], product: [nonsync_10, reserve_30]}, values: {price: 0}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Long Island spinning reserve
cite: ["15.4.7(d)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: J1
  buses:
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: K1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: J1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: li_spin, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: li_spin}, values: {shadow_price: 25, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [K], product: [spin]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: [K], product: [nonsync_10, reserve_30]}, values: {price: 0}}
  - {table: reserve_prices, where: {zone: J, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for total 10-minute reserve
cite: ["15.4.7(e)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required. The curve prices the
  shortage at $750, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: A1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: nyca_10, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: nyca_10}, values: {shadow_price: 750, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [A, F, J, K], product: [spin, nonsync_10]}, values: {price: 750}}
  - {table: reserve_prices, where: {zone: [A, F, J, K], product: [reserve_30]}, values: {price: 0}}
---
name: The demand curve for Eastern 10-minute reserve
cite: ["15.4.7(f)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $775, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: F1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: A1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: east_10, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: east_10}, values: {shadow_price: 775, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [F, J, K], product: [spin, nonsync_10]}, values: {price: 775}}
  - {table: reserve_prices, where: {zone: [F, J, K], product: [reserve_30]}, values: {price: 0}}
  - {table: reserve_prices, where: {zone: A, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Southeastern 10-minute reserve
cite: ["15.4.7(g)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: F1
  buses:
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: J1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: F1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: seny_10, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: seny_10}, values: {shadow_price: 25, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [J, K], product: [spin, nonsync_10]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: [J, K], product: [reserve_30]}, values: {price: 0}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Long Island 10-minute reserve
cite: ["15.4.7(h)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 10 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: J1
  buses:
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: K1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: J1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: li_10, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: li_10}, values: {shadow_price: 25, shortage_mw: 40}}
  - {table: reserve_prices, where: {zone: [K], product: [spin, nonsync_10]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: [K], product: [reserve_30]}, values: {price: 0}}
  - {table: reserve_prices, where: {zone: J, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Eastern 30-minute reserve
cite: ["15.4.7(j)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 30 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: A1-F1, from_bus: A1, to_bus: F1, reactance: 0.1}
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: F1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: A1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: east_30, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: east_30}, values: {shadow_price: 25, shortage_mw: 20}}
  - {table: reserve_prices, where: {zone: [F, J, K], product: [spin, nonsync_10, reserve_30]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: A, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Southeastern 30-minute reserve
cite: ["15.4.7(k)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 30 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $500, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: F1
  buses:
    - {bus: F1, zone: F}
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: F1-J1, from_bus: F1, to_bus: J1, reactance: 0.1}
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: J1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: F1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: seny_30, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: seny_30}, values: {shadow_price: 500, shortage_mw: 20}}
  - {table: reserve_prices, where: {zone: [J, K], product: [spin, nonsync_10, reserve_30]}, values: {price: 500}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
---
name: The demand curve for Long Island 30-minute reserve
cite: ["15.4.7(l)", "15.4.7"]
why: >-
  INSIDE responds at 1 MW a minute, so it holds 30 MW of the 50 required, and OUTSIDE is not in
  the region. The curve prices the shortage at $25, for each product and zone that can meet it.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: J1
  buses:
    - {bus: J1, zone: J}
    - {bus: K1, zone: K}
  lines:
    - {line: J1-K1, from_bus: J1, to_bus: K1, reactance: 0.1}
  resources:
    - {resource: INSIDE, bus: K1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
    - {resource: OUTSIDE, bus: J1, bid_mode: self_flexible, uol_mw: 300, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: INSIDE, to_mw: 100, price: 20}
    - {resource: OUTSIDE, to_mw: 300, price: 30}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: li_30, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: shadow_prices, where: {constraint: li_30}, values: {shadow_price: 25, shortage_mw: 20}}
  - {table: reserve_prices, where: {zone: [K], product: [spin, nonsync_10, reserve_30]}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: J, product: [spin, nonsync_10, reserve_30]}, values: {price: 0}}
