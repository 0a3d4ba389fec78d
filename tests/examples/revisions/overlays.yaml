name: An overlay alone adds a reserve region
cite: "15.4.5.1"
why: >-
  The new region, zone A, needs 80 MW of spinning reserve. Only NIAGARA stands in it, and can hold
  5 x 10 = 50 MW, so the region is 30 MW short and its curve's $60 is the price of spin there.
  Zone B is outside it. Without the overlay nothing is required, and spin is free.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: A1
  buses:
    - {bus: A1, zone: A}
    - {bus: B1, zone: B}
  lines:
    - {line: A1-B1, from_bus: A1, to_bus: B1, reactance: 0.1}
  resources:
    - {resource: NIAGARA, bus: A1, bid_mode: self_flexible, uol_mw: 500, response_rate: 5, reserve_bid: 0}
    - {resource: GENESEE, bus: B1, bid_mode: self_flexible, uol_mw: 500, response_rate: 20, reserve_bid: 0}
  offers:
    - {resource: NIAGARA, to_mw: 500, price: 20}
    - {resource: GENESEE, to_mw: 500, price: 30}
  load:
    - {zone: B, bid_mw: 300}
  reserve_targets:
    - {requirement: west_spin, mw: 80}
tariff:
  format: 1
  extends: nyiso/2017-transmission-curve
  reserves:
    regions:
      west: {zones: [A]}
    requirements:
      west_spin: {symbol: SPW, region: west, products: [spin], curve: {step_1: {price: 60}}}
    locations:
      western: {zones: [B, C, D, E]}
      far_west:
        zones: [A]
        prices: {reserve_30: SP1, nonsync_10: SP1 + SP2, spin: SP1 + SP2 + SP3 + SPW, regulation: REG}
expect:
  - {table: shadow_prices, where: {constraint: west_spin}, values: {shadow_price: 60, shortage_mw: 30}}
  - {table: reserve_prices, where: {zone: A, product: spin}, values: {price: 60}}
  - {table: reserve_prices, where: {zone: B, product: spin}, values: {price: 0}}
  - {table: schedules, where: {resource: NIAGARA, product: spin}, values: {mw: 50}}
  - {tariff: nyiso/2017-transmission-curve, table: reserve_prices, where: {zone: A, product: spin}, values: {price: 0}}
---
name: An overlay alone adds a reserve product
cite: "15.4.5.1"
why: >-
  The new product is five minutes of ramp, and 70 MW are needed. DEAR can give 4 x 5 = 20 MW at no
  cost, so CHEAP must give 50 and back down from 300 to 250 MW. Each MW of that moves energy from
  $20 to $50, so the product's price is $30. Without the overlay CHEAP runs flat out.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
  resources:
    - {resource: CHEAP, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 20, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 300, response_rate: 4, reserve_bid: 0}
  offers:
    - {resource: CHEAP, to_mw: 300, price: 20}
    - {resource: DEAR, to_mw: 300, price: 50}
  load:
    - {zone: A, bid_mw: 400}
  reserve_targets:
    - {requirement: nyca_ramp, mw: 70}
tariff:
  format: 1
  extends: nyiso/2017-transmission-curve
  reserves:
    products:
      ramp:
        suppliers:
          running: {state: online, when: flexible, max_mw: response_rate * 5}
    requirements:
      nyca_ramp: {symbol: RAMP, region: nyca, products: [ramp], curve: {step_1: {price: 90}}}
    locations:
      western: {prices: {ramp: RAMP}}
      eastern: {prices: {ramp: RAMP}}
      southeastern: {prices: {ramp: RAMP}}
      long_island: {prices: {ramp: RAMP}}
expect:
  - {table: reserve_prices, where: {product: ramp}, values: {price: 30}}
  - {table: schedules, where: {resource: CHEAP, product: ramp}, values: {mw: 50}}
  - {table: schedules, where: {resource: CHEAP, product: energy}, values: {mw: 250}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 50}}
  - {tariff: nyiso/2017-transmission-curve, table: schedules, where: {resource: CHEAP, product: energy}, values: {mw: 300}}
---
name: An overlay alone adds a pass
cite: "17.1.3"
why: >-
  Load exceeds STEAM's 120 MW, so the turbine is committed. Pass 5 treats it as flexible: it runs at
  30 MW and sets $100. The new pass holds it at its 50 MW block and takes over pricing, so STEAM
  falls to 100 MW there and sets $20. STEAM's schedule still comes from pass 5.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 120, response_rate: 20, reserve_bid: 0}
    - {resource: GT, bus: B1, fixed_block: true, uol_mw: 50, response_rate: 10, start_minutes: 10, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 120, price: 20}
    - {resource: GT, to_mw: 50, price: 100}
  load:
    - {zone: A, bid_mw: 150}
tariff:
  format: 1
  extends: nyiso/2017-transmission-curve
  day_ahead:
    passes:
      pass_5: {sets: [schedules, reserve_schedules, transactions]}
      whole_blocks:
        order: 7
        load: bid
        online: pass_5.online
        treat:
          blocks: {when: fixed_block, as: blocked_at_uol}
        sets: [prices]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 20}}
  - {table: intervals, values: {pricing_pass: whole_blocks}}
  - {table: dispatch, where: {resource: STEAM}, values: {mw: 120, pricing_mw: 100}}
  - {tariff: nyiso/2017-transmission-curve, table: lbmp, where: {location: A}, values: {lbmp: 100}}
---
name: An overlay alone adds a step to a demand curve
cite: "15.4.7(i)"
why: >-
  STEAM holds 10 x 30 = 300 MW against a target of 700, and is 400 MW short. That lies in the $100
  step, from 300 to 655 MW. The new step takes the part from 300 to 450 MW, at $70.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: A}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 1000, response_rate: 10, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 1000, price: 20}
  load:
    - {zone: A, bid_mw: 500}
  reserve_targets:
    - {requirement: nyca_30, mw: 700}
tariff:
  format: 1
  extends: nyiso/2017-transmission-curve
  reserves:
    requirements:
      nyca_30:
        curve:
          between: {to_mw: 450, price: 70}
expect:
  - {table: reserve_prices, where: {product: reserve_30}, values: {price: 70}}
  - {tariff: nyiso/2017-transmission-curve, table: reserve_prices, where: {product: reserve_30}, values: {price: 100}}
---
name: An overlay alone adds a proxy bus
cite: "17.1.6.4.3"
why: >-
  The new line carries 100 MW of a 200 MW offer at $10, so STEAM falls from its $45 step to 500 MW
  and $30. The line is full, so the proxy bus clears at the offer. In real time it is an hourly
  designated line, and RTC's price is positive, so rule 6 gives RTD's $30 less $20 of congestion.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 1000, response_rate: 50, reserve_bid: 0}
  offers:
    - {resource: STEAM, to_mw: 550, price: 30}
    - {resource: STEAM, to_mw: 1000, price: 45}
  load:
    - {zone: J, bid_mw: 600, actual_mw: 600}
  proxies:
    - {proxy: NEW_CABLE, bus: B1, import_limit_mw: 100}
  transactions:
    - {transaction: HYDRO, proxy: NEW_CABLE, direction: import, mw: 200, price: 10}
tariff:
  format: 1
  extends: nyiso/2017-transmission-curve
  interchange:
    interfaces:
      new_cable: {follows_schedule: true}
    proxies:
      NEW_CABLE: {ptid: 999001, interface: new_cable, designated_line: true}
expect:
  - {table: transactions, where: {transaction: HYDRO}, values: {mw: 100}}
  - {table: lbmp, where: {location: J}, values: {lbmp: 30}}
  - {table: lbmp, where: {market: da, location: NEW_CABLE}, values: {lbmp: 10}}
  - {table: lbmp, where: {market: rt, location: NEW_CABLE}, values: {lbmp: 10, rule: rule_6}}
  - {tariff: nyiso/2017-transmission-curve, error: NEW_CABLE}
