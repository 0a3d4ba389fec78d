format: 1
id: a-users-design
title: Its own data, constraints, offers, passes, curves and products
extends: generic/two-markets

parameters:
  offer_cap: {title: Offer cap, cite: proposal, evidence: Made up., value: 300, unit: $/MWh}
  lost_load: {value: 1000, unit: $/MWh}
tables:
  sites: {key: site, optional: true}
  carbon: {}
columns:
  sites:
    limit_mw: {unit: MW, minimum: 0}
  carbon:
    price: {unit: $/ton}
  resources:
    site: {refers_to: sites, optional: true}
    tons_per_mwh: {unit: ton/MWh, default: 0, maximum: 2}
    down_bid: {unit: $/MW, optional: true}
    fuel: {choices: [gas, other], default: other}
  interfaces:
    cable: {type: boolean, default: false}

constraints:
  cite: proposal
  shared_injection:
    title: Shared point of injection
    for: sites
    require: sum(mw, resources, site == this.site) <= limit_mw
  emissions:
    over: day
    passes: [day_ahead]
    require: sum(mw * hours * tons_per_mwh, resources) <= 500
    curve: {all: {price: 80}}
  room_below:
    for: zones
    when: zone == "A"
    require: sum(down, resources, zone == this.zone) >= 5
    curve: {all: {price: 25}}
    enters: [reserve_prices]

offers:
  cite: proposal
  carbon: {when: fuel == "gas", add: carbon.price * tons_per_mwh}
  cap: {order: 1, price: "min(price, offer_cap)", startup_bid: "min(startup_bid, 5000)"}
  no_minimum: {order: 2, pricing_only: true, when: start_minutes <= 10, min_gen_bid: 0}

imbalance:
  cite: proposal
  unserved: {price: lost_load}
  surplus: {price: -150}

transmission:
  cite: proposal
  curve:
    step_1: {to_mw: 0.5 * margin_mw, price: 40}
  kinds:
    cables:
      when: cable
      curve:
        step_1: {to_mw: margin_mw, price: 100}

mitigation:
  cite: proposal
  conduct: {energy: bid > reference + 100}

reserves:
  storage: {sustain_hours: 0.5 if product == "down" else 1}
  products:
    down:
      title: Downward regulation
      direction: down
      shares_ramp: true
      bid: {day_ahead: down_bid, real_time: down_bid}
      movement_bid: 0.1 * down_bid
      suppliers:
        on_line: {state: online, when: given(down_bid), max_mw: 50}
  requirements:
    down:
      region: system
      products: [down]
      target_mw: default(target_mw, 0.05 * sum(load_mw, zones))
      curve: {first: {to_mw: 0.5 * target_mw, price: 30}, rest: {price: 60}}
    spinning: {also_counts: 'headroom_mw("corridor")'}
  locations: repealed

day_ahead:
  interval_minutes: 30
  notice: {minutes: 600}
  emergency_limits: {when: fuel == "gas"}
  passes:
    screen: {order: 0.5, load: bid, commits: iso_committed, transmission: false, imbalance: report}
    single:
      mitigate: {when: screen.lbmp > 10}
      imbalance: report
      price_cap: 800
      price_floor: -100
    forecast:
      order: 2
      load: forecast
      online: single.online
      commits: iso_committed
      accepts: single
      added_imports: {price_cap: 1000}
      imbalance: report

real_time:
  restart: {minutes: 30}
  dispatch:
    starts: {when: start_minutes <= 10}
    passes:
      dispatch: {relax: online and start_minutes <= 10}

audit:
  results:
    constraints: {tolerance: 0.001, tolerance_mw: 0.001}
    constraint_prices: {tolerance: 0.002}
    next_megawatt: {tolerance: 0.01}
    merit_order: {tolerance: 0.01, tolerance_mw: 0.001}
    shedding: {tolerance_mw: 0.01}
    mitigated: {}
    production_cost: {tolerance: 0.01}
    books: {tolerance: 0.01}
