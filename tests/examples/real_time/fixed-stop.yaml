name: A fixed unit keeps to its schedule until it stops
cite: "17.1.2.1.2.1.3"
why: >-
  FIXED is scheduled at 30 MW for the first hour, and offers nothing in the second. It does not follow
  dispatch, so it is not brought down beforehand, and STEAM makes 100 - 30 MW to the end of the hour.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
    - {resource: FIXED, bus: B1, bid_mode: self_fixed, min_mw: 1, schedule_mw: 30, uol_mw: 30, response_rate: 1.5}
  bids: [{resource: FIXED, time: 2017-07-19T01:00, uol_mw: 0}]
  offers: [{resource: STEAM, to_mw: 200, price: 20}]
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2017-third-pass-reserved
expect:
  - {table: dispatch, where: {market: rt, resource: FIXED, interval_start: 2017-07-19T00:55}, values: {mw: 30, actual_mw: 30}}
  - {table: dispatch, where: {market: rt, resource: STEAM, interval_start: 2017-07-19T00:55}, values: {mw: 70}}
