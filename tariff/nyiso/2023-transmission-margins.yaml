format: 1
id: nyiso/2023-transmission-margins
title: A transmission limit's demand curve is sized by its own margin
description: >-
  Five steps, each a fifth of the margin, lead up to the $4,000 cap. The filed text is not among our
  sources.
extends: nyiso/2021-colocated-storage
effective: {date: 2023-11-14, basis: assumed, evidence: "Reported, at second hand."}

transmission:
  curve:
    title: Transmission demand curve
    replace: true
    basis: assumed
    evidence: "Reported: the five prices and their widths. We found no copy of the filing."
    step_1: {to_mw: 0.2 * margin_mw, price: 200}
    step_2: {to_mw: 0.4 * margin_mw, price: 350}
    step_3: {to_mw: 0.6 * margin_mw, price: 600}
    step_4: {to_mw: 0.8 * margin_mw, price: 1500}
    step_5: {to_mw: margin_mw, price: 2500}
  kinds:
    small_margin:
      title: Limits with a margin of 5 MW
      basis: assumed
      evidence: Recalled.
      when: margin_mw == 5
      curve:
        step_1: {to_mw: 5, price: 100}
        step_2: {price: 250}
  minimum_margin_mw:
    repealed: true
    basis: assumed
    evidence: >-
      Reported: RTO Insider has stakeholders approving margins under 20 MW before this revision. We
      do not know the day on which they began, and allow them from here.
  relaxation:
    basis: assumed
    evidence: "Recalled: a limit with a margin is no longer relaxed."
    when: margin_mw == 0
