name: Base points ASAP moves only the units that are on line
cite: ["4.4.3.1.3", "4.4.3.1.5"]
why: >-
  A derate at 00:07 takes 30 MW from BASE. GT cannot respond within five minutes, so DEAR fills
  the gap at $200. Re-sequencing follows from 00:12 to 00:15, and may dispatch GT as any regular
  run does.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  corrective_actions:
    - {time: 2017-07-19T00:07, mode: base_points_asap}
  outages:
    - {resource: BASE, start: 2017-07-19T00:07, market: rt, uol_mw: 120}
tariff: nyiso/2016-base
expect:
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:07}, values: {interval_end: 2017-07-19T00:12, run: base_points_asap}}
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:07}, values: {mw: 0}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:07}, values: {lbmp: 200}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:12}, values: {interval_end: 2017-07-19T00:15, run: re_sequencing}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:12}, values: {lbmp: 60}}
---
name: Base points ASAP with commitments starts a ten-minute unit
cite: "4.4.3.1.4"
why: >-
  After the same derate, five minutes of GT cost (50 x 60 - 20 x 20) / 12 = $217, against 30 x 200
  / 12 = $500 from DEAR. THIRTY is cheaper still, but too slow. GT is blocked at 50 and sets $60.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10}
    - {resource: THIRTY, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 30}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
    - {resource: THIRTY, to_mw: 50, price: 40}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  corrective_actions:
    - {time: 2017-07-19T00:07, mode: base_points_asap_commit}
  outages:
    - {resource: BASE, start: 2017-07-19T00:07, market: rt, uol_mw: 120}
tariff: nyiso/2016-base
expect:
  - {table: commitments, where: {market: rt, resource: GT, action: start}, values: {interval_start: 2017-07-19T00:07, reason: base_points_asap_commit}, rows: 1}
  - {table: dispatch, where: {market: rt, resource: BASE, interval_start: 2017-07-19T00:07}, values: {mw: 100}}
  - {table: dispatch, where: {market: rt, resource: THIRTY, interval_start: 2017-07-19T00:07}, values: {mw: 0}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:07}, values: {lbmp: 60}}
---
name: Base points ASAP with commitments does not dispatch a unit that it leaves off
cite: "4.4.3.1.4"
why: >-
  GT's $2,000 start is more than the $500 that DEAR costs for five minutes, so it is not
  committed. The mode is otherwise the one without commitments, so DEAR sets $200.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: GT, bus: B1, uol_mw: 50, response_rate: 10, reserve_bid: 0, fixed_block: true, start_minutes: 10, startup_bid: 2000}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 200}
    - {resource: GT, to_mw: 50, price: 60}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  corrective_actions:
    - {time: 2017-07-19T00:07, mode: base_points_asap_commit}
  outages:
    - {resource: BASE, start: 2017-07-19T00:07, market: rt, uol_mw: 120}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: GT, interval_start: 2017-07-19T00:07}, values: {mw: 0, committed: false}}
  - {table: lbmp, where: {market: rt, location: J, interval_start: 2017-07-19T00:07}, values: {lbmp: 200}}
---
name: Re-sequencing looks only ten minutes ahead
cite: "4.4.3.1.5"
why: >-
  Load rises above BASE at 00:15, and a regular run would already be raising SLOW. Re-sequencing
  sees no further than 00:10, and leaves it at zero. The regular run for 00:05 raises it as fast
  as it can.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
    - {resource: DEAR, bus: B1, bid_mode: self_flexible, uol_mw: 400, response_rate: 80, reserve_bid: 0}
    - {resource: SLOW, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 2, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
    - {resource: DEAR, to_mw: 400, price: 900}
    - {resource: SLOW, to_mw: 200, price: 50}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
    - {zone: J, time: 2017-07-19T00:15, actual_mw: 256}
  corrective_actions:
    - {time: 2017-07-19T00:00, mode: re_sequencing}
tariff: nyiso/2016-base
expect:
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T00:00}, values: {mw: 0}}
  - {table: dispatch, where: {market: rt, resource: SLOW, interval_start: 2017-07-19T00:05}, values: {mw: 10}}
  - {table: intervals, where: {market: rt, interval_start: 2017-07-19T00:05}, values: {run: dispatch}}
---
name: An action outside the case, or an option that its mode lacks, is reported
cite: "4.4.3"
why: >-
  The first action began before the case and repeats into it, so it runs until 00:10. Base points
  ASAP has no target area. The last action comes after the case's one hour.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  reference_bus: B1
  buses:
    - {bus: B1, zone: J}
  resources:
    - {resource: BASE, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 40, reserve_bid: 0}
  offers:
    - {resource: BASE, to_mw: 200, price: 20}
  load:
    - {zone: J, bid_mw: 150, actual_mw: 150}
  corrective_actions:
    - {time: 2017-07-18T23:55, end: 2017-07-19T00:10, mode: base_points_asap, area: east}
    - {time: 2017-07-19T03:00, mode: reserve_pickup}
tariff: nyiso/2016-base
expect:
  - {table: intervals, where: {market: rt, run: base_points_asap}, rows: 2}
  - {warning: [gives area, that mode does not use]}
  - {warning: [reserve_pickup called at 2017-07-19T03:00, outside the case]}
