name: "A steady 30 MW forecast error is priced at the cost of the turbine that covers it"
cite: "4.4.2.4"
why: >-
  Load is 30 MW above BASE for the whole hour, though not forecast. A turbine that delivers for
  the hour costs $60 plus $1,000 over 50 MWh, so $80. The cost of running on can be charged once,
  in the cycle that commits it. 4.4.2.4 counts the start-up bid in that cycle alone, so by 00:30
  the price is the turbine's plain $60.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B
  buses:
    - {bus: B, zone: J}
  resources:
    - {resource: BASE, bus: B, uol_mw: 200, bid_mode: self_flexible, response_rate: 60, reserve_bid: 0}
    - {resource: GT, bus: B, uol_mw: 50, min_mw: 50, fixed_block: true, start_minutes: 10, startup_bid: 1000, response_rate: 10.0, reserve_bid: 0, initial_hours: -5}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 230, rt_forecast_mw: 150}
tariff: nyiso/2017-transmission-curve
expect:
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:30}, values: {lbmp: 60}}
