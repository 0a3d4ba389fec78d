format: 1
id: nyiso/2020-energy-storage
title: Storage keeps its first-pass dispatch through the reliability passes
extends: nyiso/2019-nyc-reserves
effective: {date: 2020-08-26, basis: assumed, description: Docket ER19-467.}

day_ahead:
  passes:
    # The text says passes 2 to 4, of which the third is reserved.
    pass_2:
      treat:
        storage: {title: Storage in the reliability passes, when: storage, as: held, at: pass_1c.mw}
    pass_4:
      treat:
        storage: {title: Storage in the reliability passes, when: storage, as: held, at: pass_1c.mw}

settlement:
  withdrawals:
    billed_at: bus
    reading: >-
      Withdrawals for later injection count as load in calculating LBMPs (17.1.1), and are excepted
      from zonal billing. They take no share of the costs that are allocated to load.
