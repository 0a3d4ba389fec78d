zones:
  cite: "17.1.5"
  basis: procedure
  reading: >-
    The formula for a zone's congestion component is printed with the symbol for losses.
    We take it to mean congestion.
  A: {name: WEST, ptid: 61752}
  B: {name: GENESE, ptid: 61753}
  C: {name: CENTRL, ptid: 61754}
  D: {name: NORTH, ptid: 61755}
  E: {name: MHK VL, ptid: 61756}
  F: {name: CAPITL, ptid: 61757}
  G: {name: HUD VL, ptid: 61758}
  H: {name: MILLWD, ptid: 61759}
  I: {name: DUNWOD, ptid: 61760}
  J: {name: N.Y.C., ptid: 61761}
  K: {name: LONGIL, ptid: 61762}

external_zones:
  cite: "17.1.5"
  basis: tariff
  HQ: {name: H Q, ptid: 61844, proxy: HQ_GEN_WHEEL}
  NPX: {name: NPX, ptid: 61845, proxy: N.E._GEN_SANDY_POND}
  OH: {name: O H, ptid: 61846, proxy: O.H._GEN_BRUCE}
  PJM: {name: PJM, ptid: 61847, proxy: PJM_GEN_KEYSTONE}

transmission:
  cite: "17.1.4"
  basis: procedure
  # The curve serves lines and interfaces that have a constraint reliability margin.
  curve:
    step_1: {to_mw: 5, price: 350}
    step_2: {to_mw: 20, price: 2350}
  cap: {price: 4000}
  relaxation:
    basis: assumed
    slack_mw: 0.2
    reading: >-
      Relaxation comes before the cap. A limit that no dispatch can meet, even with the curve's
      megawatts, moves to the best achievable flow less those megawatts, plus the slack. The cap
      therefore binds only where relief exists and costs more. Relief is that of the units which the
      pass dispatches: one that is off line and not committed does not count, and the alert names it.

imbalance:
  title: Unserved load and surplus
  cite: "17.1"
  basis: assumed
  reading: >-
    A price is the cost of the next megawatt. The text gives none for load that cannot be served, or
    for output that cannot be absorbed, so we take the two limits on bids. The day-ahead market sheds
    nothing, so where its committed units are exactly full the last megawatt sets the price. One set of
    shadow prices serves an interval (17.1.1): where two next megawatts exclude each other, as around a
    full line in a mesh, we take that of the load.
  unserved: {price: 1000}
  surplus: {price: -1000}

expected_flows:
  unscheduled:
    cite: "17.1.1.1.1"
    basis: tariff
    average_days: 30
    reading: The days end as the case begins. With no history for its kind of hour, none is expected.
  interconnections:
    cite: "17.1.1.1.2"
    basis: assumed
    description: >-
      The part of scheduled PJM interchange that is expected on each interconnection. The ISO posts
      these shares, and a case may give its own.
    reading: >-
      An election or an offset moves flow and adds no energy: what enters by the interconnection
      leaves at the bus of the interface's first proxy.
    branchburg_ramapo: {interface: pjm_ac, share: 0.61}
    abc: {interface: pjm_ac, share: 0}
    jk: {interface: pjm_ac, share: 0}
