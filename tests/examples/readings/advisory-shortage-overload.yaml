name: "A line is not overloaded now to spare a later shortage"
cite: "17.1.4"
why: >-
  Until 00:30 the line can be held to 100 MW, with STEAM at 100. Load then jumps past what HYDRO can
  reach. The binding limit can be met, so it is.
tariff: nyiso/2017-transmission-curve
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: WEST
  buses: [{bus: WEST, zone: A}, {bus: CITY, zone: J}]
  resources:
    - {resource: HYDRO, bus: WEST, uol_mw: 400, bid_mode: self_flexible, response_rate: 4, reserve_bid: 0}
    - {resource: STEAM, bus: CITY, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
  offers: [{resource: HYDRO, to_mw: 400, price: 20}, {resource: STEAM, to_mw: 200, price: 50}]
  load:
    - {zone: J, bid_mw: 200, actual_mw: 200}
    - {zone: A, bid_mw: 0, actual_mw: 0}
    - {zone: A, time: 2017-07-19T00:30, actual_mw: 250}
  lines: [{line: WESTCITY, from_bus: WEST, to_bus: CITY, reactance: 0.1, limit_mw: 100}]
expect:
  - {table: schedules, where: {market: rt, resource: HYDRO, product: energy, interval_start: 2017-07-19T00:25}, values: {mw: 100}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:25}, values: {lbmp: 50}}
