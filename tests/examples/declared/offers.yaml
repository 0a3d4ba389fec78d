name: What is added to an offer reaches its minimum generation, and the cost that is guaranteed
cite: revision
why: >-
  COAL makes 100 MW for $2,000, and 100 t at $50 bring that to $7,000. GAS asks 100 x (40 + 0.4 x 50)
  = $6,000, so it runs alone and sets $60. It offered $4,000. A treatment's adder does the same.
tariff:
  extends: generic/single-pass
  parameters: {carbon_price: {value: 50, unit: $/ton}}
  columns: {resources: {tons_per_mwh: {unit: ton/MWh, default: 0}}}
  offers: {cite: revision, basis: assumed, carbon: {add: carbon_price * tons_per_mwh}}
case:
  format: 1
  start: 2026-07-19T12:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: COAL, bus: B, min_mw: 100, uol_mw: 110, min_gen_bid: 2000, tons_per_mwh: 1}
    - {resource: GAS, bus: B, uol_mw: 200, tons_per_mwh: 0.4}
  offers: [{resource: COAL, to_mw: 110, price: 20}, {resource: GAS, to_mw: 200, price: 40}]
  load: [{zone: A, bid_mw: 100}]
expect:
  - {table: dispatch, where: {resource: GAS}, values: {mw: 100, energy_cost: 6000, offered_energy_cost: 4000}}
  - {table: lbmp, where: {location: A}, values: {lbmp: 60}}
  - tariff:
      extends: generic/single-pass
      day_ahead: {treat: {carbon: {when: min_mw > 0, as: repriced, adder: 50}}}
    table: dispatch
    where: {resource: COAL}
    values: {mw: 0}
---
name: A cap for pricing alone leaves the merit order of the schedules
cite: revision
why: >-
  Both oil units are above the $2,000 cap, which would make them equal. The schedules still take the
  20 MW from the cheaper one, at its $2,500.
tariff:
  extends: generic/single-pass
  offers: {cite: revision, basis: assumed, cap: {pricing_only: true, price: "min(price, 2000)"}}
case: &oil
  format: 1
  start: 2026-07-19T12:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: BASE, bus: B, uol_mw: 100}
    - {resource: OIL_1, bus: B, uol_mw: 50}
    - {resource: OIL_2, bus: B, uol_mw: 50}
  offers:
    - {resource: BASE, to_mw: 60, price: 20}
    - {resource: BASE, to_mw: 100, price: 30}
    - {resource: OIL_1, to_mw: 50, price: 3000}
    - {resource: OIL_2, to_mw: 50, price: 2500}
  load: [{zone: A, bid_mw: 120}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 2000}}
  - {table: dispatch, where: {resource: OIL_2}, values: {mw: 20, energy_cost: 50000}}
  - tariff: {extends: generic/single-pass, offers: {cite: revision, basis: assumed, cap: {price: "min(price, 2000)"}}}
    table: dispatch
    where: {resource: OIL_2}
    values: {mw: 10, energy_cost: 20000, offered_energy_cost: 25000}
  - tariff: {extends: generic/single-pass, offers: {cite: revision, basis: assumed, cap: {price: "min(price, reference_price)"}}}
    error: [this gives no number for BASE, "default(name, 0)"]
  - tariff: {extends: generic/single-pass, offers: {cite: revision, basis: assumed, flip: {price: 5000 - price}}}
    error: this makes the offer of BASE fall
  - tariff: {extends: generic/single-pass, offers: {cite: revision, basis: assumed, late: {when: starting, add: 1}}}
    error: [starting is known only once units are committed, "pricing_only: true"]
  - tariff: {extends: generic/single-pass, offers: {cite: revision, basis: assumed, idle: {when: generator}}}
    error: idle changes nothing
---
name: A unit is priced at its least average cost, with its start in the hour of the start
cite: revision
why: >-
  GT asks $1,000 for 20 MW, then $40 to 40 MW and $200 to 50. Its average is least at 40 MW:
  1,800 / 40 = $45, or 2,200 / 40 = $55 with its $400 start. It is needed for 10, 10 and 45 MW, so
  the prices are $55, $45, and its own last step.
tariff:
  extends: generic/single-pass
  offers:
    cite: revision
    basis: assumed
    average:
      pricing_only: true
      when: online and start_minutes <= 30
      price: >-
        least_average_cost(startup_bid if starting else 0)
        if to_mw <= least_average_mw(startup_bid if starting else 0) else price
  day_ahead:
    treat: {from_zero: {pricing_only: true, when: start_minutes <= 30, as: flexible}}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 3
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, start_minutes: 10, min_gen_bid: 1000, startup_bid: 400, initial_hours: -5}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: GT, to_mw: 40, price: 40}, {resource: GT, to_mw: 50, price: 200}]
  load: [{zone: A, bid_mw: 110}, {zone: A, time: 2026-07-19T02:00, bid_mw: 145}]
expect:
  - {table: lbmp, where: {location: A, interval_start: 2026-07-19T00:00}, values: {lbmp: 55}}
  - {table: lbmp, where: {location: A, interval_start: 2026-07-19T01:00}, values: {lbmp: 45}}
  - {table: lbmp, where: {location: A, interval_start: 2026-07-19T02:00}, values: {lbmp: 200}}
  - {table: dispatch, where: {resource: GT, interval_start: 2026-07-19T00:00}, values: {mw: 20, pricing_mw: 10, energy_cost: 1000}}
---
name: A minimum whose average is below the first step has a price of its own
cite: revision
why: GT's 20 MW cost $600, or $30 each, and every further one $80. It is needed for 10 MW.
tariff:
  extends: generic/single-pass
  offers:
    cite: revision
    basis: assumed
    average:
      pricing_only: true
      when: min_mw > 0
      price: least_average_cost(0) if to_mw <= least_average_mw(0) else price
  day_ahead:
    treat: {from_zero: {pricing_only: true, when: min_mw > 0, as: flexible}}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: STEAM, bus: B, uol_mw: 100}
    - {resource: GT, bus: B, min_mw: 20, uol_mw: 50, min_gen_bid: 600}
  offers: [{resource: STEAM, to_mw: 100, price: 20}, {resource: GT, to_mw: 50, price: 80}]
  load: [{zone: A, bid_mw: 110}]
expect:
  - {table: lbmp, where: {location: A}, values: {lbmp: 30}}
---
name: Start-up and minimum generation bids can be replaced
cite: revision
why: >-
  As bid, NEW costs 5,000 + 3,000 for the 50 MW that OLD makes for $2,500. With no start-up bid, and
  minimum generation held to $20/MWh, it costs $1,000.
tariff:
  extends: generic/single-pass
  offers: {cite: revision, basis: assumed, waived: {startup_bid: 0, min_gen_bid: "min(min_gen_bid, 20 * min_mw)"}}
case:
  format: 1
  start: 2026-07-19T00:00
  hours: 1
  buses: [{bus: B, zone: A}]
  resources:
    - {resource: OLD, bus: B, uol_mw: 100}
    - {resource: NEW, bus: B, min_mw: 50, uol_mw: 60, min_gen_bid: 3000, startup_bid: 5000, initial_hours: -5}
  offers: [{resource: OLD, to_mw: 100, price: 50}, {resource: NEW, to_mw: 60, price: 70}]
  load: [{zone: A, bid_mw: 80}]
expect:
  - table: dispatch
    where: {resource: NEW}
    values: {mw: 50, energy_cost: 1000, startup_cost: 0, offered_energy_cost: 3000, offered_startup_cost: 5000}
