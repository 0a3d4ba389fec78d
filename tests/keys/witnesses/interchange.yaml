use: [day_ahead, two_buses, imports]
changes:
  interchange.proxies.NORTH.interface:
    to: south
    given: {case.interchange_limits: [{limit: north, import_limit_mw: 2}]}
  interchange.interfaces.north.follows_schedule:
    to: true
    given: &shared
      expected_flows.interconnections.tie: {interface: north, share: 0.5}
      case.interconnections: [{interconnection: tie, bus: a}]
  expected_flows.interconnections.tie.interface: {to: south, given: *shared}
  expected_flows.interconnections.tie.share: {to: 0.2, given: *shared}
---
# NORTH's limit binds, and the load of the second half hour is not worth an import.
use: [day_ahead, two_buses, imports, dispatch, commitment]
given:
  case.proxies.NORTH.import_limit_mw: 3
  case.+load: [{zone: B, time: 2018-05-01T00:30, actual_mw: 70, rt_forecast_mw: 70}]
  interchange.intra_hour.when: variably_scheduled and hourly == "all"
  interchange.cts.price: neighbour_price + price
  interchange.proxies.NORTH.variably_scheduled: true
  interchange.pricing.rules.congested:
    {order: 1, buses: true, run: rolling, when: constrained, lbmp: rtd_lbmp + external_congestion}
  interchange.pricing.rules.special: {order: 0, buses: non_competitive or designated_line, lbmp: 0}
under: interchange
changes:
  proxies.NORTH.non_competitive: true
  proxies.NORTH.designated_line: true
  proxies.NORTH.variably_scheduled: false
  proxies.NORTH.dynamically_scheduled: {to: true, given: {/case.load.1.actual_mw: 140}}
  proxies.NORTH.hourly: wheels
  proxies.NORTH.cts:
    to: none
    given: &cts
      proxies.NORTH.cts: permitted
      /case.transactions.IN.cts: true
      /case.neighbour_prices: [{proxy: NORTH, price: 10}]
  cts.price: {to: neighbour_price + 100, given: *cts}
  intra_hour.when: false
  pricing.congestion_factor.value: 0.5
  pricing.rules.congested.order: 10
  pricing.rules.congested.buses: false
  pricing.rules.congested.run: hourly
  pricing.rules.congested.when: false
  pricing.rules.congested.lbmp: rtc_lbmp + 1
  pricing.components.congestion: 0
---
# At 00:30 the ISO hears of a lower limit for the next hour.
use: [day_ahead, two_buses, imports, dispatch, commitment]
given:
  real_time.commitment.horizon_minutes: 90
  case.hours: 2
  case.interchange_limits:
    - {limit: north, time: 2018-05-01T01:00, market: rt, import_limit_mw: 1, announced: 2018-05-01T00:30}
under: real_time.commitment.lead
changes:
  hourly_minutes: 60
  intra_hour_minutes: {to: 60, given: {/interchange.intra_hour.when: true}}
---
use: [day_ahead, two_buses, imports, zones]
given:
  external_zones.ABROAD: {name: FAR, ptid: 9, proxy: NORTH}
  interchange.proxies.NORTH.ptid: 7
verb: export
changes:
  zones.A.name: LAKE
  zones.A.ptid: 4
  external_zones.ABROAD.name: NEAR
  external_zones.ABROAD.ptid: 8
  external_zones.ABROAD.proxy: SOUTH
  interchange.proxies.NORTH.ptid: 6
---
# A loop flow of 10 MW on peak and 2 MW off peak. The case is noon on Monday, 7 May.
use: [day_ahead, two_buses, zones]
given:
  calendar.on_peak:
    from: 07:00
    to: 23:00
    days: [monday, tuesday, wednesday, thursday, friday]
    holidays:
      fixed: {month: 6, day: 7}
      moving: {month: 5, weekday: monday, nth: 2}
      friday: {month: 5, weekday: friday, nth: 1}
      sunday: {month: 5, day: 6}
  expected_flows.unscheduled.average_days: 7
  case.start: 2018-05-07T12:00
  case.unscheduled_flows:
    - {flow: loop, from_bus: a, to_bus: b, time: 2018-05-01T00:00, mw: 2}
    - {flow: loop, from_bus: a, to_bus: b, time: 2018-05-02T07:00, mw: 10}
    - {flow: loop, from_bus: a, to_bus: b, time: 2018-05-02T23:00, mw: 2}
under: calendar
changes:
  time_zone: {to: America/Chicago, given: {/case.start: 2018-05-07T07:00-04:00}}
  on_peak.from: 13:00
  on_peak.to: 11:00
  on_peak.days: [wednesday]
  on_peak.holidays.fixed.month: 5
  on_peak.holidays.sunday.day: 7
  on_peak.holidays.friday.weekday: monday
  on_peak.holidays.moving.nth: 1
  on_peak.holidays.sunday.sunday_moves_to_monday: true
  /expected_flows.unscheduled.average_days: 2
