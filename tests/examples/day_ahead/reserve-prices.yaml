name: The demand curve for total 30-minute reserve has four steps
cite: ["15.4.7(i)", "15.4.7"]
why: >-
  UNIT holds 30 MW. The hours are short by 299, 301, 654, 656, 954 and 956 MW, on either side of
  the steps' ends at 300, 655 and 955.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 6
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
  offers:
    - {resource: UNIT, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 50}
  reserve_targets:
    - {requirement: nyca_30, time: 2017-07-19T00:00, mw: 329}
    - {requirement: nyca_30, time: 2017-07-19T01:00, mw: 331}
    - {requirement: nyca_30, time: 2017-07-19T02:00, mw: 684}
    - {requirement: nyca_30, time: 2017-07-19T03:00, mw: 686}
    - {requirement: nyca_30, time: 2017-07-19T04:00, mw: 984}
    - {requirement: nyca_30, time: 2017-07-19T05:00, mw: 986}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T00:00}, values: {price: 25}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T01:00}, values: {price: 100}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T02:00}, values: {price: 100}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T03:00}, values: {price: 200}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T04:00}, values: {price: 200}}
  - {table: reserve_prices, where: {zone: F, product: [spin, nonsync_10, reserve_30], interval_start: 2017-07-19T05:00}, values: {price: 750}}
---
name: No more is scheduled than the total 30-minute requirement
cite: "15.4.7(i)"
why: >-
  UNIT could spin 100 MW, but all reserve together may not exceed 50. The spinning requirement is
  thus 30 MW short at $775, and one more MW of ceiling would save 775 - 5.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 300, reserve_bid: 5, response_rate: 10}
  offers:
    - {resource: UNIT, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_spin, mw: 80}
    - {requirement: nyca_30, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: UNIT, product: spin}, values: {mw: 50}}
  - {table: shadow_prices, where: {constraint: nyca_spin}, values: {shortage_mw: 30, shadow_price: 775}}
  - {table: shadow_prices, where: {constraint: nyca_30_ceiling}, values: {shadow_price: 770}}
  - {table: reserve_prices, where: {zone: F, product: reserve_30}, values: {price: 0}}
---
name: Reserve is not bought above its demand curve
cite: "15.4.7"
why: >-
  UNIT asks $40 for reserve that the curve values at $25, so none is scheduled, and the curve sets
  the price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: UNIT, bus: B1, bid_mode: self_flexible, uol_mw: 300, reserve_bid: 40, response_rate: 10}
  offers:
    - {resource: UNIT, to_mw: 300, price: 20}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: east_spin, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {product: [spin, nonsync_10, reserve_30]}, rows: 0}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 25}}
---
name: A reserve shortage enters the LBMP
cite: ["17.1", "15.4.7(a)"]
why: >-
  BASE has 20 MW left for a 50 MW requirement. One more MW of load costs its $20, and $775 for the
  reserve that it displaces.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: F}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 100, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 100, price: 20}
  load:
    - {zone: F, bid_mw: 80}
  reserve_targets:
    - {requirement: nyca_spin, mw: 50}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {location: F}, values: {lbmp: 795}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 775}}
---
name: The twelve prices are sums of shadow prices, and Long Island is paid the Southeastern ones
cite: ["15.4.5.1", "15.4.4.1", "15.4.4.2"]
why: >-
  Every requirement is short, so SP1 to SP12 are their curves' prices: 25, 750, 775; 25, 775, 25;
  500, 25, 25; and 25, 25, 25. The West's prices are 25, 775 and 1,550. The East adds 25, 800 and
  825; the Southeast 500, 525 and 550 more; and Long Island 25, 50 and 75 more.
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
    - {resource: ISLAND, bus: K1, bid_mode: self_flexible, uol_mw: 100, response_rate: 1, reserve_bid: 0}
  offers:
    - {resource: ISLAND, to_mw: 100, price: 20}
  load:
    - {zone: K, bid_mw: 50}
  reserve_targets:
    - {requirement: nyca_30, mw: 100}
    - {requirement: nyca_10, mw: 100}
    - {requirement: nyca_spin, mw: 100}
    - {requirement: east_30, mw: 100}
    - {requirement: east_10, mw: 100}
    - {requirement: east_spin, mw: 100}
    - {requirement: seny_30, mw: 100}
    - {requirement: seny_10, mw: 100}
    - {requirement: seny_spin, mw: 100}
    - {requirement: li_30, mw: 100}
    - {requirement: li_10, mw: 100}
    - {requirement: li_spin, mw: 100}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: reserve_prices, where: {zone: A, product: reserve_30}, values: {price: 25, settlement_price: 25}}
  - {table: reserve_prices, where: {zone: A, product: nonsync_10}, values: {price: 775, settlement_price: 775}}
  - {table: reserve_prices, where: {zone: A, product: spin}, values: {price: 1550, settlement_price: 1550}}
  - {table: reserve_prices, where: {zone: F, product: reserve_30}, values: {price: 50, settlement_price: 50}}
  - {table: reserve_prices, where: {zone: F, product: nonsync_10}, values: {price: 1575, settlement_price: 1575}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 2375, settlement_price: 2375}}
  - {table: reserve_prices, where: {zone: J, product: reserve_30}, values: {price: 550, settlement_price: 550}}
  - {table: reserve_prices, where: {zone: J, product: nonsync_10}, values: {price: 2100, settlement_price: 2100}}
  - {table: reserve_prices, where: {zone: J, product: spin}, values: {price: 2925, settlement_price: 2925}}
  - {table: reserve_prices, where: {zone: K, product: reserve_30}, values: {price: 575, settlement_price: 550}}
  - {table: reserve_prices, where: {zone: K, product: nonsync_10}, values: {price: 2150, settlement_price: 2100}}
  - {table: reserve_prices, where: {zone: K, product: spin}, values: {price: 3000, settlement_price: 2925}}
---
name: Reserve in an inner region also meets the outer requirement
cite: ["15.4.5.1", "15.4.1.1"]
why: >-
  The East needs 30 MW at EAST's $9. They count toward the total of 80, so WEST holds 50 at $4,
  which is SP3. SP6 is the other $5. The 10-minute requirement is more than met, and has no price.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: W1
  buses:
    - {bus: W1, zone: A}
    - {bus: E1, zone: F}
  lines:
    - {line: W1-E1, from_bus: W1, to_bus: E1, reactance: 0.1}
  resources:
    - {resource: WEST, bus: W1, bid_mode: self_flexible, uol_mw: 300, reserve_bid: 4, response_rate: 10}
    - {resource: EAST, bus: E1, bid_mode: self_flexible, uol_mw: 300, reserve_bid: 9, response_rate: 10}
  offers:
    - {resource: WEST, to_mw: 300, price: 20}
    - {resource: EAST, to_mw: 300, price: 50}
  load:
    - {zone: F, bid_mw: 100}
  reserve_targets:
    - {requirement: nyca_spin, mw: 80}
    - {requirement: east_spin, mw: 30}
    - {requirement: nyca_10, mw: 60}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: schedules, where: {resource: WEST, product: spin}, values: {mw: 50}}
  - {table: shadow_prices, where: {constraint: east_spin}, values: {shadow_price: 5}}
  - {table: shadow_prices, where: {constraint: nyca_10}, values: {shadow_price: 0}}
  - {table: reserve_prices, where: {zone: A, product: spin}, values: {price: 4}}
  - {table: reserve_prices, where: {zone: F, product: spin}, values: {price: 9}}
