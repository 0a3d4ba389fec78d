use: [day_ahead, two_buses]
given:
  parameters.carbon: {value: 50, unit: $/ton}
  tables: {sites: {key: site}, unused: {optional: true}}
  columns:
    resources:
      tons: {unit: ton/MWh, default: 0.5}
      site: {refers_to: sites, optional: true}
      owner: {type: text, optional: true}
    sites: {fee: {unit: $/MWh}}
    unused: {level: {optional: true}}
  offers.carbon.add: carbon * tons + default(site.fee, 0)
  case.sites: [{site: S, fee: 2}]
  case.resources.DEAR.site: S
  case.resources.DEAR.owner: ACME
changes:
  parameters.carbon.value: 60
  parameters.carbon.unit: {to: MW, refused: MW}
  tables.sites.key: {to: place, refused: place}
  tables.unused.optional: {to: false, refused: unused}
  columns.resources.owner.type: {to: number, refused: ACME}
  columns.resources.tons.unit: {to: MW, refused: MW}
  columns.resources.tons.default: 0.6
  columns.resources.owner.optional: {to: false, refused: owner}
  columns.sites.fee.minimum: {to: 3, refused: "3"}
  columns.sites.fee.maximum: {to: 1, refused: "1"}
  columns.resources.owner.choices: {to: [OTHER], refused: ACME}
  columns.resources.owner.refers_to: {to: sites, refused: ACME}
---
# A temporary change of 31 days.
use: [two_buses]
given:
  parent:
    format: 1
    extends: generic/single-pass
    transmission: {cite: x, cap: {price: 100}}
    imbalance: {cite: x, surplus: {price: -1}}
    temporary_changes: {cite: x, cap: {covers: [transmission.cap], max_days: 40}}
  extends: parent.yaml
  effective: {date: 2018-05-01, until: 2018-05-31}
  transmission.cap.price: 30
changes:
  format: {to: 2, refused: format}
  effective.date: {to: 2018-04-01, refused: "40"}
  effective.until: {to: 2018-06-30, refused: "40"}
  parent.temporary_changes.cap.max_days: {to: 30, refused: "30"}
  parent.temporary_changes.cap.covers:
    to: [transmission]
    given: {parent.temporary_changes.cap: {covers: [imbalance], max_days: 30}}
    refused: transmission.cap
---
use: [two_buses]
given:
  parent: {format: 1, extends: generic/single-pass, transmission: {cite: x, cap: {price: 30}}}
  extends: generic/single-pass
changes:
  extends: parent.yaml
  transmission.cap.repealed: {to: true, given: {extends: parent.yaml}}
  transmission.replace: {to: true, given: {extends: parent.yaml, transmission.minimum_margin_mw: 0}}
---
# CHEAP would make 80 MW.
use: [day_ahead, two_buses]
given:
  constraints.cap:
    for: resources
    when: resource == "CHEAP"
    require: mw <= 50
    curve: {low: {to_mw: 10, price: 5}, high: {price: 500}}
  case.hours: 2
under: constraints.cap
changes:
  when: false
  require: mw <= 55
  curve.low.to_mw: 15
  curve.low.price: 70
  passes: {to: [other], given: {/day_ahead.passes.other: {order: 1, load: bid}}}
  for: {to: lines, given: {when: true, require: 'sum(mw, resources, bus == "a") <= 50'}}
  enters: {to: [lbmp], given: {for: lines, when: true, require: flow_mw <= 50}}
---
# MID starts for the first hour, and QUICK for the second.
use: [day_ahead, two_buses, units, committed]
given:
  constraints.starts.require: sum(starts, resources) <= 1
  case.hours: 2
  case.+load: [{zone: B, time: 2018-05-01T01:00, bid_mw: 140}]
changes:
  constraints.starts.over: day
