use: [day_ahead, two_buses]
under: case
changes:
  format: {to: 2, refused: format}
  start: 2018-05-02T00:00
  hours: 2
  time_zone: Europe/Oslo
  reference_bus: b
  secure_all_lines:
    to: true
    given: {+lines: [{line: twin, from_bus: a, to_bus: b, reactance: 0.1, limit_mw: 80}]}
---
use: [two_buses, rated]
given: {case.tariff: nyiso/2016-base}
verb: own_tariff
changes:
  case.tariff: generic/single-pass
---
# A triangle, in which ab is full.
use: [day_ahead, two_buses]
given:
  transmission.curve.first: {to_mw: margin_mw, price: 20}
  case.+buses: [{bus: c, zone: B}]
  case.+lines:
    - {line: ac, from_bus: a, to_bus: c, reactance: 0.1}
    - {line: cb, from_bus: c, to_bus: b, reactance: 0.1, resistance: 0.01}
  case.lines.ab.limit_mw: 40
under: case
changes:
  base_mva: 50
  buses.c.bus: {to: d, refused: "'c'"}
  buses.c.zone: A
  buses.c.load_weight: 0.5
  buses.c.delivery_factor: {to: 0.9, given: {buses.c.delivery_factor: 0.95, buses.b.delivery_factor: 1, buses.a.delivery_factor: 1}}
  buses.c.fixed_load_mw: 5
  lines.ab.line: renamed
  lines.ac.from_bus: b
  lines.ac.to_bus: b
  lines.ac.reactance: 0.2
  lines.ac.resistance: 0.01
  lines.ab.limit_mw: 45
  lines.ab.margin_mw: 5
  lines.ac.shift_degrees: 1
  lines.ab.emergency_limit_mw: {to: 50, given: &secured {contingencies: [{contingency: lost, line: ac}]}}
  contingencies.lost.contingency: {to: renamed, given: *secured}
  contingencies.lost.line: {to: cb, given: *secured}
---
# The interface `in` holds the line below its own limit. A tie and a loop flow run beside it.
use: [day_ahead, two_buses]
given:
  transmission.curve.first: {to_mw: margin_mw, price: 20}
  case.+buses: [{bus: c, zone: C}]
  case.+lines: [{line: bc, from_bus: b, to_bus: c, reactance: 0.1}]
  case.interfaces: [{interface: in, limit_mw: 70}, {interface: out, reverse_limit_mw: 75}]
  case.interface_lines:
    - {interface: in, line: ab}
    - {interface: out, line: ab, factor: -1}
    - {interface: out, line: bc}
  case.dc_ties: [{tie: link, from_bus: a, to_bus: b, max_mw: 10}]
under: case
changes:
  interfaces.in.interface: {to: renamed, refused: "'in'"}
  interfaces.in.limit_mw: 60
  interfaces.out.reverse_limit_mw: 60
  interfaces.in.margin_mw: 2
  interface_lines.0.interface: {to: out, and: {interface_lines.1.interface: in}}
  interface_lines.0.line: bc
  interface_lines.0.factor: 2
  dc_ties.link.tie: renamed
  dc_ties.link.from_bus: c
  dc_ties.link.to_bus: c
  dc_ties.link.max_mw: 15
  dc_ties.link.min_mw: {to: -5, given: {dc_ties.link.from_bus: b, dc_ties.link.to_bus: a}}
  interface_limits.0.interface: {to: out, given: &hourly {interface_limits: [{interface: in, limit_mw: 50}]}}
  interface_limits.0.limit_mw: {to: 55, given: *hourly}
  interface_limits.0.reverse_limit_mw: {to: 50, given: {interface_limits: [{interface: out, reverse_limit_mw: 60}]}}
---
use: [day_ahead, two_buses]
given:
  case.hours: 2
  case.+lines: [{line: twin, from_bus: a, to_bus: b, reactance: 0.2, limit_mw: 20}]
  case.outages:
    - {line: twin, start: 2018-05-01T00:00}
    - {resource: CHEAP, start: 2018-05-01T00:00, uol_mw: 50}
under: case.outages
changes:
  0.line: ab
  1.resource: {to: DEAR, given: {1.uol_mw: 70}}
  1.start: 2018-05-01T01:00
  1.end: 2018-05-01T01:00
  1.market: rt
  1.uol_mw: 60
---
use: [day_ahead, two_buses, zones, imports, dispatch]
given:
  expected_flows:
    unscheduled: {average_days: 7}
    interconnections: {tie: {interface: north, share: 0.5}, other: {interface: north, share: 0.1}}
  calendar.on_peak: {from: 07:00, to: 23:00, days: [monday]}
  case.unscheduled_flows: [{flow: loop, from_bus: a, to_bus: b, time: 2018-04-30T00:00, mw: 2}]
  case.+buses: [{bus: c, zone: C}]
  case.+lines: [{line: bc, from_bus: b, to_bus: c, reactance: 0.1}]
  case.interconnections: [{interconnection: tie, bus: a}]
  case.hours: 2
options: {market: da}
under: case
changes:
  unscheduled_flows.loop.flow: renamed
  unscheduled_flows.loop.from_bus: c
  unscheduled_flows.loop.to_bus: c
  unscheduled_flows.loop.time: 2018-05-01T01:00
  unscheduled_flows.loop.mw: 3
  interconnections.tie.interconnection: other
  interconnections.tie.bus: c
  interconnections.tie.share: 0.2
  interconnections.tie.election_mw: 3
  interconnections.tie.offset_mw: 3
  interconnections.1.time:
    to: 2018-05-01T01:00
    given: {+interconnections: [{interconnection: tie, bus: a, time: 2018-05-01T00:00, election_mw: 3}]}
---
# Every table whose rows hold for a time and a market. Each of these rows binds.
use: [day_ahead, two_buses, zones, imports, reserves]
given:
  case.hours: 2
  case.interfaces: [{interface: in, limit_mw: 70}]
  case.interface_lines: [{interface: in, line: ab}]
  case.interface_limits: [{interface: in, time: &first 2018-05-01T00:00, limit_mw: 60}]
  case.bids: [{resource: DEAR, time: *first, uol_mw: 150}]
  case.+offers: [{resource: DEAR, time: *first, to_mw: 200, price: 70}]
  case.reserve_targets.total.time: *first
  case.interchange_limits: [{limit: north, time: *first, import_limit_mw: 2}]
  case.transactions.IN.time: *first
  case.bilaterals: [{bilateral: DEAL, resource: CHEAP, sink_zone: B, time: *first, mw: 5}]
under:
  case.interface_limits.0: []
  case.bids.0: []
  case.offers.2: []
  case.reserve_targets.0: []
  case.interchange_limits.0: []
  case.transactions.0: []
  case.bilaterals.0: []
changes:
  time: 2018-05-01T01:00
  end: 2018-05-01T01:00
  market: rt
---
use: [two_buses, rated, new_york]
verb: backcast
changes:
  case.fitted: true
