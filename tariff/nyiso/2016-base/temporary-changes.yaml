# These bind a revision that gives `effective.until`.
temporary_changes:
  basis: tariff
  reserve_demand_curves:
    cite: "15.4.7"
    covers:
      - reserves.requirements.*.curve
      - reserves.requirements.*.scarcity
      - reserves.scarcity.curve
    max_days: 90
  transmission_shortage_cost:
    cite: "17.1.4"
    covers: [transmission.curve, transmission.cap]
    max_days: 90
