name: The Southeastern target follows the hour, and its added part is cheap
cite: "15.4.7(k)"
tariff: nyiso/2021-southeastern-reserves
why: >-
  STEAM can hold 30 x 50 = 1,500 MW. That meets hour 5's 1,300, and is 50 and 300 MW short of hours
  6 and 7, both within the added part: $25, and $40 a month later. Real time is the same.
case:
  format: 1
  start: 2021-06-21T05:00
  hours: 3
  buses: [{bus: B, zone: G}]
  resources: [{resource: STEAM, bus: B, bid_mode: self_flexible, uol_mw: 3000, response_rate: 50, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 3000, price: 20}]
  load: [{zone: G, bid_mw: 500, actual_mw: 500}]
  reserve_targets: [{requirement: seny_30, mw: 1300}]
expect:
  - {table: reserve_prices, where: {zone: G, product: reserve_30, interval_start: 2021-06-21T05:00}, values: {price: 0}}
  - {table: shadow_prices, where: {constraint: seny_30, interval_start: 2021-06-21T06:00}, values: {limit_mw: 1550, shortage_mw: 50, shadow_price: 25}, rows: 2}
  - {table: shadow_prices, where: {constraint: seny_30, interval_start: 2021-06-21T07:00}, values: {limit_mw: 1800, shortage_mw: 300, shadow_price: 25}, rows: 2}
  - {tariff: nyiso/2021-shortage-pricing, table: shadow_prices, where: {constraint: seny_30, interval_start: 2021-06-21T07:00}, values: {shadow_price: 40}}
---
name: Below 1,300 MW a Southeastern shortage still costs $500
cite: "15.4.7(k)"
tariff: nyiso/2021-southeastern-reserves
why: >-
  STEAM holds 1,200 MW, which is 600 short in hour 21, 350 in hour 22 and 100 in hour 23. Each
  reaches past the added part.
case:
  format: 1
  start: 2021-06-21T21:00
  hours: 3
  buses: [{bus: B, zone: G}]
  resources: [{resource: STEAM, bus: B, bid_mode: self_flexible, uol_mw: 3000, response_rate: 40, reserve_bid: 0}]
  offers: [{resource: STEAM, to_mw: 3000, price: 20}]
  load: [{zone: G, bid_mw: 500}]
  reserve_targets: [{requirement: seny_30, mw: 1300}]
expect:
  - {table: shadow_prices, where: {constraint: seny_30}, values: {shadow_price: 500}, total: {shortage_mw: 1050}}
