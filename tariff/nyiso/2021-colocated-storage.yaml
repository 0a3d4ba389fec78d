format: 1
id: nyiso/2021-colocated-storage
title: Storage and a wind or solar unit may share one point of injection
description: >-
  The two stay separate resources. A case lists each point in `sites`, and gives its resources a
  `site`.
extends: nyiso/2021-shortage-pricing
effective:
  date: 2021-12-15
  basis: assumed
  evidence: Recalled. Troutman Pepper reports that FERC accepted the model on 2021-03-30.

tables:
  cite: "4.2.1.3.2"
  basis: assumed
  sites: {title: Shared points of injection, key: site, optional: true}
columns:
  cite: "4.2.1.3.2"
  basis: assumed
  sites:
    injection_mw: {title: Injection limit, unit: MW}
    withdrawal_mw: {title: Withdrawal limit, unit: MW}
  resources:
    site: {title: Shared point of injection, refers_to: sites, optional: true}

constraints:
  cite: "17.1"
  basis: assumed
  evidence: >-
    Reported: Troutman Pepper says that the two share a point and settle apart. Recalled: the two
    limits, and that neither enters a price.
  reading: Both resources are paid the LBMP of their bus, with no part of these shadow prices in it.
  site_injection:
    title: Shared injection limit
    for: sites
    require: sum(mw + upward_mw, resources, site == this.site) <= injection_mw
  site_withdrawal:
    title: Shared withdrawal limit
    for: sites
    require: sum(mw - downward_mw, resources, site == this.site) >= -withdrawal_mw
