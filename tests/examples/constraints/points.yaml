name: A station's units share one ramp between intervals
cite: generic
why: >-
  The dam's two units begin at 20 MW together and may rise 60 MW an hour, or 5 in five minutes. GAS
  serves the rest. Day-ahead, one more MW of ramp in the first hour saves $40 in each of two.
tariff:
  extends: nyiso/2016-base
  columns: {resources: {dam: {type: text, optional: true}}}
  constraints:
    river:
      cite: proposal
      for: dam
      require: sum(mw - previous(mw), resources, dam == this.dam) <= 60 * hours
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: H1, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0, initial_mw: 10, dam: falls}
    - {resource: H2, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0, initial_mw: 10, dam: falls}
    - {resource: GAS, bus: B, uol_mw: 300, response_rate: 50, reserve_bid: 0, initial_mw: 180}
  offers: [{resource: H1, to_mw: 100, price: 10}, {resource: H2, to_mw: 100, price: 10}, {resource: GAS, to_mw: 300, price: 50}]
  load: [{zone: A, bid_mw: 200, actual_mw: 200}]
expect:
  - {table: dispatch, where: {market: da, resource: GAS, interval_start: 2017-07-19T00:00}, values: {mw: 120}}
  - {table: dispatch, where: {market: da, resource: GAS, interval_start: 2017-07-19T01:00}, values: {mw: 60}}
  - {table: shadow_prices, where: {market: da, constraint: river/falls, interval_start: 2017-07-19T00:00}, values: {shadow_price: 80, mw: 60, limit_mw: 60}}
  - {table: constraint_prices, where: {market: da, resource: H1}, values: {price: -40}}
  - {table: dispatch, where: {market: rt, resource: GAS, interval_start: 2017-07-19T00:00}, values: {mw: 175}}
  - {table: dispatch, where: {market: rt, resource: GAS, interval_start: 2017-07-19T00:30}, values: {mw: 145}}
---
name: A nomogram of a flow and an import enters the LBMP only if it says so
cite: generic
why: >-
  The line's flow plus twice the import may not pass 100. A MW of room saves $40 on the line and
  $45 / 2 on the import, so the line takes it all. With `enters`, the $40 is congestion in the city.
  Without, the city's LBMP is the $20 of the reference bus, and CITY's own price holds the $40.
tariff: &nomogram
  extends: nyiso/2016-base
  constraints:
    nomogram: &rule
      cite: proposal
      require: flow_mw("L") + 2 * sum(mw, transactions, is_import) <= 100
      enters: [lbmp]
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: NYC, zone: J}]
  lines: [{line: L, from_bus: UP, to_bus: NYC, reactance: 0.1, limit_mw: 300}]
  proxies: [{proxy: PJM_GEN_KEYSTONE, bus: NYC}]
  transactions: [{transaction: IN, proxy: PJM_GEN_KEYSTONE, direction: import, mw: 50, price: 15}]
  resources:
    - {resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 20, reserve_bid: 0}
    - {resource: CITY, bus: NYC, uol_mw: 200, response_rate: 20, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 500, price: 20}, {resource: CITY, to_mw: 200, price: 60}]
  load: [{zone: J, bid_mw: 250}]
expect:
  - {table: transactions, where: {transaction: IN}, values: {mw: 0}}
  - {table: lbmp, where: {location: J}, values: {lbmp: 60, congestion: 40}}
  - {table: constraint_prices, values: {resource: IN, price: -80}}
  - tariff: &apart {<<: *nomogram, constraints: {nomogram: {<<: *rule, enters: []}}}
    table: lbmp
    where: {location: J}
    values: {lbmp: 20}
  - {tariff: *apart, warning: "nomogram prices a flow, and no posted price shows it"}
  - {tariff: *apart, table: constraint_prices, where: {resource: CITY}, values: {price: 40}}
---
name: A constraint binds only the passes that it names
cite: generic
why: CHEAP is held to 60 MW day-ahead, and in real time serves all 90 at its own price.
tariff:
  extends: nyiso/2016-base
  constraints:
    held: {cite: proposal, for: resources, when: resource == "CHEAP", require: mw <= 60, passes: [day_ahead]}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources: [{resource: CHEAP, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0}, {resource: DEAR, bus: B, uol_mw: 100, response_rate: 50, reserve_bid: 0}]
  offers: [{resource: CHEAP, to_mw: 100, price: 20}, {resource: DEAR, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 90, actual_mw: 90}]
expect:
  - {table: lbmp, where: {location: A, market: da}, values: {lbmp: 50}}
  - {table: lbmp, where: {location: A, market: rt}, values: {lbmp: 20}}
  - {table: shadow_prices, where: {constraint: held/CHEAP}, values: {market: da, shadow_price: 30}}
---
name: A limit that load meets exactly is priced at the next megawatt
cite: generic
why: CHEAP serves the 60 MW alone, at its limit. The next MW is DEAR's, and a MW less of limit costs $30.
tariff:
  extends: generic/single-pass
  constraints: {held: {cite: proposal, require: 'sum(mw, resources, resource == "CHEAP") <= 60'}}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources: [{resource: CHEAP, bus: B, uol_mw: 100}, {resource: DEAR, bus: B, uol_mw: 100}]
  offers: [{resource: CHEAP, to_mw: 100, price: 20}, {resource: DEAR, to_mw: 100, price: 50}]
  load: [{zone: A, bid_mw: 60}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 50}}
  - {table: shadow_prices, where: {constraint: held}, values: {shadow_price: 30}}
  - {table: price_edges, where: {location: A, product: energy}, values: {below: 20, above: 50}}
  - tariff:
      extends: generic/single-pass
      constraints: {pounds: {cite: proposal, require: 'sum(2000 * mw, resources) <= 100000'}}
    error: the constraint pounds is missed by 20,000, and has no demand curve
  - tariff:
      extends: generic/single-pass
      constraints: {sunny: {cite: proposal, for: resources, when: solar, require: mw <= 5}}
    warning: The constraint sunny holds for none of this case's resources
