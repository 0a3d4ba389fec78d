name: A scheduled unit may raise its energy offer in real time, but no other bid
cite: "4.4.1.2.1"
why: >-
  Day-ahead, the $10 units run and REGULATOR holds the 5 MW of regulation. In real time MINIMUM,
  START and REGULATOR each raise a bid that the schedule has locked, so their day-ahead bids stand,
  with the $10 offers, and they still run at 20, 20 and 15 MW. IDLE had no schedule, and may raise
  anything. ENERGY raises only its offer, to $60, and sets the price with the other 45 MW. The 2011
  text does not lock the regulation bid.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: ENERGY, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
    - {resource: MINIMUM, bus: B1, bid_mode: self_flexible, uol_mw: 20, response_rate: 10, reserve_bid: 0, min_gen_bid: 10}
    - {resource: START, bus: B1, bid_mode: self_flexible, uol_mw: 20, response_rate: 10, reserve_bid: 0, startup_bid: 10}
    - {resource: REGULATOR, bus: B1, bid_mode: self_flexible, uol_mw: 20, response_rate: 10, reserve_bid: 0, regulation_bid: 2}
    - {resource: IDLE, bus: B1, uol_mw: 20, response_rate: 10, reserve_bid: 0, startup_bid: 500, min_gen_bid: 500}
  bids:
    - {resource: MINIMUM, market: rt, min_gen_bid: 11}
    - {resource: START, market: rt, startup_bid: 11}
    - {resource: REGULATOR, market: rt, regulation_bid: 3}
    - {resource: IDLE, market: rt, startup_bid: 900, min_gen_bid: 900}
  offers:
    - {resource: ENERGY, to_mw: 200, price: 15}
    - {resource: ENERGY, to_mw: 200, price: 60, market: rt}
    - {resource: MINIMUM, to_mw: 20, price: 10}
    - {resource: MINIMUM, to_mw: 20, price: 90, market: rt}
    - {resource: START, to_mw: 20, price: 10}
    - {resource: REGULATOR, to_mw: 20, price: 10}
    - {resource: IDLE, to_mw: 20, price: 100}
  reserve_targets: [{requirement: regulation, mw: 5}]
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [MINIMUM, START], rule: raised_commitment_bids}, rows: 2}
  - {table: rejected_bids, where: {bid: REGULATOR, rule: raised_regulation_bid}, rows: 1}
  - {table: rejected_bids, values: {market: rt, replaced_by: day_ahead_bid}, rows: 3}
  - {table: schedules, where: {market: rt, resource: MINIMUM, product: energy}, values: {mw: 20}}
  - {table: lbmp, where: {market: rt, location: B1}, values: {lbmp: 60}}
  - warning: [MINIMUM is rejected, day-ahead bid stands]
  - {tariff: nyiso/2011-quarter-hour-interchange, table: rejected_bids, where: {bid: REGULATOR}, rows: 0}
---
name: A minimum run qualified turbine may not raise its bids within 135 minutes
cite: "4.4.1.2.1"
why: >-
  Each turbine bids $100 day-ahead. For noon, EARLY asks $120 at 09:45, which is 135 minutes before,
  and LATE a minute after. LOWER cuts its price then, and ORDINARY is not qualified. REVISED asks $120
  at that minute too, but its real-time bid has been $130 since the evening before.
case:
  format: 1
  start: 2017-07-19T12:00
  hours: 1
  buses: [{bus: B1, zone: J}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
    - &turbine {resource: EARLY, bus: B1, fixed_block: true, minimum_run_qualified: true, uol_mw: 20, response_rate: 5, start_minutes: 30, reserve_bid: 0}
    - {<<: *turbine, resource: LATE}
    - {<<: *turbine, resource: LOWER}
    - {<<: *turbine, resource: REVISED}
    - {<<: *turbine, resource: ORDINARY, minimum_run_qualified: false}
  bids:
    - {resource: EARLY, market: rt, submitted: 2017-07-19T09:45}
    - {resource: LATE, market: rt, submitted: 2017-07-19T09:46}
    - {resource: LOWER, market: rt, submitted: 2017-07-19T09:46}
    - {resource: ORDINARY, market: rt, submitted: 2017-07-19T09:46}
    - {resource: REVISED, market: rt, submitted: 2017-07-18T18:00}
    - {resource: REVISED, market: rt, time: 2017-07-19T12:00, submitted: 2017-07-19T09:46}
  offers:
    - {resource: STEAM, to_mw: 200, price: 30}
    - {resource: EARLY, to_mw: 20, price: 100}
    - {resource: LATE, to_mw: 20, price: 100}
    - {resource: LOWER, to_mw: 20, price: 100}
    - {resource: REVISED, to_mw: 20, price: 100}
    - {resource: ORDINARY, to_mw: 20, price: 100}
    - {resource: EARLY, to_mw: 20, price: 120, market: rt}
    - {resource: LATE, to_mw: 20, price: 120, market: rt}
    - {resource: LOWER, to_mw: 20, price: 90, market: rt}
    - {resource: REVISED, to_mw: 20, price: 130, market: rt}
    - {resource: REVISED, to_mw: 20, price: 120, market: rt, time: 2017-07-19T12:00}
    - {resource: ORDINARY, to_mw: 20, price: 120, market: rt}
  load: [{zone: J, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, values: {bid: LATE, rule: locked_turbine_bids, replaced_by: day_ahead_bid}, rows: 1}
---
name: A scheduled unit keeps its bid mode, and only an approved one becomes ISO-committed fixed
cite: ["4.4.1.2.1", "4.4.1.2.4"]
why: >-
  SWITCHER was scheduled as flexible, so its fixed 5 MW are rejected and it stays at its 20 MW.
  APPROVED may go from self-committed to ISO-committed fixed, and TO_SELF the other way. IDLE had no
  schedule, and may commit itself. UNAPPROVED had none either, but the mode that it wants needs approval.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
    - {resource: SWITCHER, bus: B1, bid_mode: self_flexible, uol_mw: 20, response_rate: 10, reserve_bid: 0}
    - {resource: APPROVED, bus: B1, bid_mode: self_fixed, iso_fixed_approved: true, uol_mw: 20, response_rate: 10}
    - {resource: TO_SELF, bus: B1, bid_mode: iso_fixed, uol_mw: 20, response_rate: 10}
    - {resource: IDLE, bus: B1, uol_mw: 20, response_rate: 10, reserve_bid: 0}
    - {resource: UNAPPROVED, bus: B1, uol_mw: 20, response_rate: 10, reserve_bid: 0}
  bids:
    - {resource: SWITCHER, market: rt, bid_mode: self_fixed, schedule_mw: 5}
    - {resource: APPROVED, market: rt, bid_mode: iso_fixed}
    - {resource: TO_SELF, market: rt, bid_mode: self_fixed}
    - {resource: IDLE, market: rt, bid_mode: self_fixed}
    - {resource: UNAPPROVED, market: rt, bid_mode: iso_fixed}
  offers:
    - {resource: STEAM, to_mw: 200, price: 30}
    - {resource: SWITCHER, to_mw: 20, price: 10}
    - {resource: APPROVED, to_mw: 20, price: 10}
    - {resource: TO_SELF, to_mw: 20, price: 10}
    - {resource: IDLE, to_mw: 20, price: 100}
    - {resource: UNAPPROVED, to_mw: 20, price: 100}
  load: [{zone: A, bid_mw: 150, actual_mw: 150}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: SWITCHER, rule: changed_mode}, rows: 1}
  - {table: rejected_bids, where: {bid: UNAPPROVED, rule: iso_fixed_approval}, rows: 1}
  - {table: rejected_bids, rows: 2}
  - {table: schedules, where: {market: rt, resource: SWITCHER, product: energy}, values: {mw: 20}}
---
name: A self-schedule changes on the quarter hour
cite: "4.4.1.2.3"
why: >-
  QUARTER goes from 10 to 20 MW at 00:15. ODD tries that at 00:10, and keeps its day-ahead 10 MW. STEAM
  ends the hour at 100 - 30 MW.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
    - {resource: QUARTER, bus: B1, bid_mode: self_fixed, uol_mw: 20, schedule_mw: 10, response_rate: 10}
    - {resource: ODD, bus: B1, bid_mode: self_fixed, uol_mw: 20, schedule_mw: 10, response_rate: 10}
  bids:
    - {resource: QUARTER, market: rt, time: 2017-07-19T00:15, schedule_mw: 20}
    - {resource: ODD, market: rt, time: 2017-07-19T00:10, schedule_mw: 20}
  offers:
    - {resource: STEAM, to_mw: 200, price: 30}
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, values: {bid: ODD, rule: self_schedule_steps}, rows: 1}
  - {table: schedules, where: {market: rt, resource: STEAM, product: energy, interval_start: "2017-07-19T00:55:00-04:00"}, values: {mw: 70}}
---
name: Day-ahead reserve is withdrawn only by a quick unit, three hours before its schedule begins
cite: ["15.4.2.3", "15.4.1.3"]
why: >-
  The 150 MW target takes all the spinning reserve of the three small units, 10 MW each, in both
  hours. Each then withdraws from the second hour. Their schedules begin at noon, so notice is due by
  09:00. NOTICE gives it. LATE is a minute late, though nearly four hours ahead of 13:00, and SLOW
  needs over two hours to start. Those two stay available.
case:
  format: 1
  start: 2017-07-19T12:00
  hours: 2
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 5, reserve_bid: 0}
    - {resource: NOTICE, bus: B1, bid_mode: self_flexible, uol_mw: 10, response_rate: 1, reserve_bid: 0, start_minutes: 120}
    - {resource: LATE, bus: B1, bid_mode: self_flexible, uol_mw: 10, response_rate: 1, reserve_bid: 0, start_minutes: 120}
    - {resource: SLOW, bus: B1, bid_mode: self_flexible, uol_mw: 10, response_rate: 1, reserve_bid: 0, start_minutes: 121}
  bids:
    - {resource: NOTICE, market: rt, time: 2017-07-19T13:00, uol_mw: 0, submitted: 2017-07-19T09:00}
    - {resource: LATE, market: rt, time: 2017-07-19T13:00, uol_mw: 0, submitted: 2017-07-19T09:01}
    - {resource: SLOW, market: rt, time: 2017-07-19T13:00, uol_mw: 0, submitted: 2017-07-19T09:00}
  offers:
    - {resource: STEAM, to_mw: 200, price: 30}
    - {resource: NOTICE, to_mw: 10, price: 90}
    - {resource: LATE, to_mw: 10, price: 90}
    - {resource: SLOW, to_mw: 10, price: 90}
  reserve_targets: [{requirement: nyca_spin, mw: 150}]
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, where: {bid: [LATE, SLOW], rule: withdrawn_reserves, interval_start: "2017-07-19T13:00:00-04:00"}, rows: 2}
  - {table: rejected_bids, rows: 2}
  - {table: dispatch, where: {market: rt, resource: [LATE, SLOW]}, values: {uol_mw: 10}}
  - {table: dispatch, where: {market: rt, resource: NOTICE, interval_start: "2017-07-19T13:30:00-04:00"}, values: {uol_mw: 0}}
---
name: A flexible unit with a day-ahead schedule may commit itself in real time
cite: "4.4.1.2.1"
why: >-
  OWN is scheduled at its 10 MW minimum, which costs nothing, and no higher, since its step is dearer than
  STEAM's. In real time it holds itself at 15 MW or more, and stays flexible.
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 1
  buses: [{bus: B1, zone: A}]
  resources:
    - {resource: STEAM, bus: B1, bid_mode: self_flexible, uol_mw: 200, response_rate: 50, reserve_bid: 0}
    - {resource: OWN, bus: B1, min_mw: 10, uol_mw: 20, response_rate: 10, reserve_bid: 0}
  bids: [{resource: OWN, market: rt, bid_mode: self_flexible, schedule_mw: 15}]
  offers: [{resource: STEAM, to_mw: 200, price: 30}, {resource: OWN, to_mw: 20, price: 40}]
  load: [{zone: A, bid_mw: 100, actual_mw: 100}]
tariff: nyiso/2016-base
expect:
  - {table: rejected_bids, rows: 0}
  - {table: schedules, where: {market: da, resource: OWN, product: energy}, values: {mw: 10}}
  - {table: schedules, where: {market: rt, resource: OWN, product: energy}, values: {mw: 15}}
