name: Each kind of limit has its own curve, sized by its margin
cite: revision
why: >-
  Nothing can relieve either line. WIDE is 30 MW over a margin of 100, in the second fifth: $350.
  THIN is 8 MW over, past its first 5 MW, on a step with no end: $250. Neither is relaxed.
tariff: &curves
  extends: nyiso/2017-transmission-curve
  transmission:
    minimum_margin_mw: 5
    curve:
      replace: true
      first: {to_mw: 0.2 * margin_mw, price: 200}
      second: {to_mw: 0.4 * margin_mw, price: 350}
    kinds:
      thin:
        when: is_line and margin_mw == 5
        curve: {first: {to_mw: 5, price: 100}, rest: {price: 250}}
    relaxation: {when: margin_mw == 0}
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  reference_bus: UP
  buses: [{bus: UP, zone: A}, {bus: CITY, zone: J}, {bus: ISLE, zone: K}]
  lines:
    - {line: WIDE, from_bus: UP, to_bus: CITY, reactance: 0.1, limit_mw: 100, margin_mw: 100}
    - {line: THIN, from_bus: UP, to_bus: ISLE, reactance: 0.1, limit_mw: 100, margin_mw: 5}
  resources: [{resource: HYDRO, bus: UP, uol_mw: 500, response_rate: 10, reserve_bid: 0}]
  offers: [{resource: HYDRO, to_mw: 500, price: 20}]
  load: [{zone: J, bid_mw: 130}, {zone: K, bid_mw: 108}, {zone: J, time: 2017-07-19T01:00, bid_mw: 150}]
expect:
  - {table: lbmp, where: {location: J, interval_start: 2017-07-19T00:00}, values: {lbmp: 370}}
  - {table: lbmp, where: {location: K}, values: {lbmp: 270}}
  - {table: shadow_prices, where: {constraint: WIDE, interval_start: 2017-07-19T01:00}, values: {shadow_price: 4000, relaxed_mw: 0}}
  - tariff:
      extends: nyiso/2017-transmission-curve
      transmission: {curve: {step_1: {price: 2000 - 10 * margin_mw}}}
    error: this curve gives THIN prices that fall
