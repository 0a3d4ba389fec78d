format: 1
id: nyiso/2021-shortage-pricing
title: The statewide 30-minute curve has nine steps, and $25 curves rise to $40
description: >-
  Docket ER21-1018. The curves of New York City and Long Island stay at $25. The filed text is not
  among our sources.
extends: nyiso/2021-southeastern-reserves
effective:
  date: 2021-07-13
  basis: assumed
  evidence: >-
    Reported: Troutman Pepper gives this day from the ISO's notice of 2021-06-29. The order, 175
    FERC 61,241, is of 2021-06-23.

reserves:
  requirements:
    nyca_30:
      curve:
        replace: true
        basis: assumed
        evidence: >-
          Reported: Troutman Pepper says that $750 covers 1,965 of the 2,620 MW, so that step
          begins 655 MW short. We have seen no source for the eight below it.
        step_1: {to_mw: 200, price: 40}
        step_2: {to_mw: 325, price: 100}
        step_3: {to_mw: 380, price: 175}
        step_4: {to_mw: 435, price: 225}
        step_5: {to_mw: 490, price: 300}
        step_6: {to_mw: 545, price: 375}
        step_7: {to_mw: 600, price: 500}
        step_8: {to_mw: 655, price: 625}
        step_9: {price: 750, basis: procedure}
      scarcity:
        basis: assumed
        evidence: >-
          Ours: as in the earlier text, an activation lifts the standing curve to $500 and lowers
          none of it.
        own_region:
          step_1: {to_mw: 600 + scarcity_mw}
          between: {to_mw: 655 + scarcity_mw, price: 625}
        inner_region:
          step_1: {to_mw: 600}
          between: {to_mw: 655, price: 625}
    east_30:
      curve:
        basis: assumed
        evidence: Reported, at second hand.
        step_1: {price: 40}
      scarcity:
        basis: assumed
        evidence: "Ours: the steps that matched the standing curve rise with it."
        own_region:
          step_1: {price: 40}
        inner_region:
          step_1: {price: 40}
    east_spin:
      curve:
        basis: procedure
        evidence: "Posted: the real-time prices of hours 1, 2 and 5 of 2022-12-24."
        step_1: {price: 40}
    seny_30:
      curve:
        added:
          price: 40
          basis: procedure
          evidence: "Posted: the prices from 14:00 to 20:00 on 2025-06-24."
    seny_10:
      curve:
        basis: assumed
        evidence: We keep $25, and have seen nothing that says whether the filing raised it.
    seny_spin:
      curve:
        basis: assumed
        evidence: We keep $25 here too, unconfirmed.
