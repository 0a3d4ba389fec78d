name: Three units share a day's gas
cite: generic
why: >-
  The pipe brings 1,600 MMBtu, for two hours of 150 MW. Against OIL at $100, a MMBtu saves $10 in
  CC, $6 in ST and $4 in GT. CC burns 100 x 2 x 7 = 1,400, and ST the other 200, for 20 MWh. So gas
  is worth $6, and the 7 MMBtu in a MWh of CC cost it $42.
tariff:
  extends: nyiso/2016-base
  tables: {pipes: {key: pipe}}
  columns:
    pipes: {daily_mmbtu: {unit: MMBtu}}
    resources: {pipe: {refers_to: pipes, optional: true}, heat_rate: {unit: MMBtu/MWh, optional: true}}
  constraints:
    gas:
      cite: proposal
      for: pipes
      over: day
      require: sum(mw * hours * heat_rate, resources, pipe == this.pipe) <= daily_mmbtu
case:
  format: 1
  start: 2018-01-05T00:00
  hours: 2
  buses: [{bus: B, zone: J}]
  pipes: [{pipe: coastal, daily_mmbtu: 1600}]
  resources:
    - {resource: CC, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0, pipe: coastal, heat_rate: 7}
    - {resource: ST, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0, pipe: coastal, heat_rate: 10}
    - {resource: GT, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0, pipe: coastal, heat_rate: 12}
    - {resource: OIL, bus: B, uol_mw: 200, response_rate: 50, reserve_bid: 0}
  offers: [{resource: CC, to_mw: 100, price: 30}, {resource: ST, to_mw: 100, price: 40}, {resource: GT, to_mw: 100, price: 52}, {resource: OIL, to_mw: 200, price: 100}]
  load: [{zone: J, bid_mw: 150, actual_mw: 150}]
expect:
  - {table: shadow_prices, where: {constraint: gas/coastal, market: da}, values: {shadow_price: 6, mw: 1600}}
  - {table: constraint_prices, where: {resource: CC, market: da}, values: {price: -42}}
  - {table: dispatch, where: {resource: ST, market: da}, total: {mw: 20}}
  - {table: dispatch, where: {resource: ST, market: rt}, total: {mw: 240}}  # in twelfths of an hour
  - {table: dispatch, where: {resource: CC}, values: {mw: 100}}
  - {table: lbmp, where: {location: J}, values: {lbmp: 100}}
---
name: An inertia floor commits a unit that energy does not need
cite: generic
why: >-
  WIND could serve the load alone. The floor of 900 MW*s needs HYDRO, which costs nothing to keep on
  and gives 400, and one of the others: SMALL at $500 an hour, not BIG at $2,000. SMALL runs at its
  minimum, and is made whole.
tariff:
  extends: nyiso/2016-base
  parameters: {least_inertia: {value: 900, unit: MW*s}}
  columns: {resources: {inertia: {unit: MW*s, default: 0}}}
  constraints:
    inertia_floor: {cite: proposal, require: 'sum(inertia * online, resources) >= least_inertia'}
case:
  format: 1
  start: 2017-04-16T03:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: WIND, bus: B, kind: wind, uol_mw: 300}
    - {resource: HYDRO, bus: B, uol_mw: 100, response_rate: 10, reserve_bid: 0, inertia: 400}
    - {resource: SMALL, bus: B, min_mw: 20, uol_mw: 100, min_gen_bid: 500, response_rate: 10, reserve_bid: 0, inertia: 500}
    - {resource: BIG, bus: B, min_mw: 50, uol_mw: 300, min_gen_bid: 2000, response_rate: 10, reserve_bid: 0, inertia: 1500}
  offers: [{resource: WIND, to_mw: 300, price: 0}, {resource: HYDRO, to_mw: 100, price: 10}, {resource: SMALL, to_mw: 100, price: 30}, {resource: BIG, to_mw: 300, price: 40}]
  load: [{zone: A, bid_mw: 200, actual_mw: 200}]
expect:
  - {table: dispatch, where: {resource: SMALL}, values: {online: true, mw: 20}}
  - {table: dispatch, where: {resource: BIG}, values: {online: false}}
  - {table: shadow_prices, where: {constraint: inertia_floor}, values: {mw: 900, limit_mw: 900, shortage_mw: 0}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 0}}
  - {table: settlement, where: {party: SMALL, charge: guarantee}, total: {amount: 500}}
---
name: An emission cap with a safety valve prices carbon, and a charge collects it
cite: generic
why: >-
  COAL alone would emit 100 tons. Moving a MWh to GAS saves 0.6 ton for $30, or $50 a ton, so the cap
  of 70 is met with 50 MWh of each. The next MWh is -2/3 of COAL and 5/3 of GAS, at $70. Emitters pay
  $50 a ton. With the valve at $40, COAL runs in full, 30 tons over, and the price is $20 + $40.
tariff: &capped
  extends: generic/single-pass
  parameters: {valve: {value: 80, unit: $/ton}}
  columns: {resources: {tons_per_mwh: {unit: ton/MWh}}}
  constraints:
    cap:
      cite: proposal
      over: day
      require: sum(mw * hours * tons_per_mwh, resources) <= 70
      curve: {all: {price: valve}}
  settlement:
    charges:
      allowances: {category: other, for: resources, market: da, quantity: -mw * hours * tons_per_mwh, price: cap.shadow_price}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources: [{resource: COAL, bus: B, uol_mw: 200, tons_per_mwh: 1}, {resource: GAS, bus: B, uol_mw: 200, tons_per_mwh: 0.4}]
  offers: [{resource: COAL, to_mw: 200, price: 20}, {resource: GAS, to_mw: 200, price: 50}]
  load: [{zone: A, bid_mw: 100}]
expect:
  - {table: shadow_prices, where: {constraint: cap}, values: {shadow_price: 50, mw: 70}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 70}}
  - {table: settlement, where: {party: COAL, charge: allowances}, total: {amount: -2500}}
  - tariff: &valve {<<: *capped, parameters: {valve: {value: 40, unit: $/ton}}}
    table: shadow_prices
    where: {constraint: cap}
    values: {shadow_price: 40, shortage_mw: 30}
  - {tariff: *valve, table: lbmp, where: {location: A}, values: {lbmp: 60}}
---
name: A limit on starts keeps a unit on line between two peaks
cite: generic
why: >-
  PEAKER is needed in the first and third hours. Left alone it would stop between them, and start
  twice. With one start a day it idles at its 10 MW minimum, in real time too.
tariff:
  extends: nyiso/2016-base
  columns: {resources: {starts_a_day: {unit: "1", optional: true}}}
  constraints:
    start_limit: {cite: proposal, for: resources, when: given(starts_a_day), over: day, require: starts <= starts_a_day}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 3
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0}
    - {resource: PEAKER, bus: B, min_mw: 10, uol_mw: 50, min_gen_bid: 800, startup_bid: 10, start_minutes: 15, response_rate: 50, reserve_bid: 0, initial_hours: -5, starts_a_day: 1}
  offers: [{resource: BASE, to_mw: 100, price: 20}, {resource: PEAKER, to_mw: 50, price: 80}]
  load:
    - {zone: A, bid_mw: 120, actual_mw: 120}
    - {zone: A, time: 2017-07-19T01:00, bid_mw: 60, actual_mw: 60}
    - {zone: A, time: 2017-07-19T02:00, bid_mw: 120, actual_mw: 120}
expect:
  - {table: dispatch, where: {resource: PEAKER, interval_start: [2017-07-19T01:00, 2017-07-19T01:30]}, values: {mw: 10}}
  - {table: shadow_prices, where: {constraint: start_limit/PEAKER}, values: {mw: 1, limit_mw: 1}}
  - {table: commitments, where: {resource: PEAKER, action: start}, rows: 1}
---
name: A zone must make a share of its own load
cite: generic
why: >-
  The city must make 40% of its 200 MW, and 60% from 01:00. CITY ($45) displaces HYDRO ($20), so the
  rule costs $25 a MW. That is in no LBMP; a charge pays it to CITY: (80 + 120) x $25.
tariff:
  extends: generic/single-pass
  columns: {load: {local_share: {unit: "1", optional: true}}}
  constraints:
    local:
      cite: proposal
      for: zones
      when: given(local_share)
      require: sum(mw, resources, zone == this.zone) >= local_share * load_mw
  settlement:
    charges:
      local_output: {category: other, for: resources, market: da, quantity: mw * hours, price: local.price}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 2
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: NYC, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: NYC, reactance: 0.1}]
  resources: [{resource: HYDRO, bus: UP, uol_mw: 500}, {resource: CITY, bus: NYC, uol_mw: 200}]
  offers: [{resource: HYDRO, to_mw: 500, price: 20}, {resource: CITY, to_mw: 200, price: 45}]
  load: [{zone: J, bid_mw: 200, local_share: 0.4}, {zone: J, time: 2026-07-19T01:00, local_share: 0.6}]
expect:
  - {table: dispatch, where: {resource: CITY}, total: {mw: 200}}
  - {table: shadow_prices, where: {constraint: local/J}, values: {shadow_price: 25}}
  - {table: lbmp, where: {location: J}, values: {lbmp: 20}}
  - {table: settlement, where: {party: CITY, charge: local_output}, total: {amount: 5000}}
