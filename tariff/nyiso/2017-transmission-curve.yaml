format: 1
id: nyiso/2017-transmission-curve
title: The transmission demand curve and its relaxation enter the tariff
extends: nyiso/2017-third-pass-reserved
effective: {date: 2017-06-20, basis: assumed}
transmission:
  title: Transmission shortage cost
  basis: tariff
  minimum_margin_mw: 20
  curve:
    step_2: {price: 1175}
  relaxation: {basis: tariff}
