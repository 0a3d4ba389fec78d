format: 1
id: nyiso/2021-shortage-pricing
title: The statewide 30-minute demand curve has nine steps
extends: nyiso/2020-energy-storage
effective: {date: 2021-07-13, basis: procedure, description: Docket ER21-1018.}

reserves:
  requirements:
    nyca_30:
      curve:
        replace: true
        basis: assumed
        description: The filed text is not among our sources, and only the last step is confirmed.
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
        description: >-
          We keep the earlier curves for activations, having no later ones. Between 600 and 955 MW
          short they now lie below the standing curve.
