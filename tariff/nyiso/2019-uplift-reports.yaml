format: 1
id: nyiso/2019-uplift-reports
title: Uplift and operator-initiated commitments are reported monthly
description: Sections 4.1.3.2 to 4.1.3.4. No price or schedule changes.
extends: nyiso/2018-offer-caps
effective: {date: 2019-03-15, basis: procedure, description: Docket ER18-2400.}

postings:
  title: Monthly uplift reports
  cite: "4.1.3.2"
  basis: tariff
  uplift_categories:
    day_ahead_guarantee: {rules: [day_ahead_guarantee, aborted_start]}
    real_time_guarantee: {rules: [real_time_guarantee, large_event_guarantee]}
    import_guarantee: {rules: [import_guarantee]}
    margin_assurance: {rules: [margin_assurance]}
    gas_supply_cost_recovery: {rules: [alternate_fuel, implementation_agreement]}
    import_curtailment: {rules: [import_curtailment]}
    voltage_support: {rules: [voltage_support]}
  zonal_uplift:
    due_days: 20
    updated_with_resource_report: true
    update_days_after_invoice: 120
    groups:
      H_I_J: {zones: [H, I, J]}
    reading: Imports are reported for each proxy bus.
  resource_uplift:
    cite: "4.1.3.3"
    due_days: 90
    update_days_after_invoice: 120
  operator_commitments:
    cite: "4.1.3.4"
    due_days: 30
    reasons:
      system_wide_capacity_need: {words: [capacity, system capacity, capacity need]}
      constraint_management: {words: [constraint, transmission, local reliability]}
      voltage_support: {words: [voltage]}
    reading: >-
      A commitment is an operator's order that keeps a resource on line at a time for which it was
      not committed day-ahead. The megawatts committed are the least that it may then produce.
