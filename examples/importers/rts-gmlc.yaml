# What `tariffc import rts-gmlc` assumes. A file given as --assumptions overrides any value here.

# Each area lies inside the reserve region of the one before.
zones: {"1": A, "2": F, "3": G}

# A requirement's target is the sum of the listed products. The regions nest, and the areas do not.
requirements:
  nyca_spin: [Spin_Up_R1, Spin_Up_R2, Spin_Up_R3]
  east_spin: [Spin_Up_R2, Spin_Up_R3]
  seny_spin: [Spin_Up_R3]
  nyca_30: [Spin_Up_R1, Spin_Up_R2, Spin_Up_R3, Flex_Up]
# Regulation is one product in both directions, so its target is the larger of these.
regulation: {requirement: regulation, products: [Reg_Up, Reg_Down]}

margin_mw: 20  # on every line
reserve_bid: 0  # $/MW
regulation_bid: 0  # $/MW
storage_value: 22  # $/MWh: what stored energy is taken to be worth

# The notice that a unit needs to start, by its Category.
start_minutes: {Oil CT: 10, Gas CT: 30, Gas CC: 180, other: 600}
