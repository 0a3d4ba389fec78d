format: 1
id: nyiso/2021-southeastern-reserves
title: Southeastern New York holds up to 500 MW more 30-minute reserve by day
description: >-
  Docket ER21-625. The target was 1,300 MW at all hours. The part above that is worth $25, and the
  rest is still worth $500.
extends: nyiso/2020-fast-start
effective:
  date: 2021-06-17
  basis: assumed
  evidence: Reported. The ISO's filing letter of 2020-12-11 leaves the day open.

reserves:
  requirements:
    seny_30:
      basis: assumed
      evidence: >-
        Reported: RTO Insider gives the 500 MW, and a public data script quotes the hours from the
        ISO's posted requirements.
      target_mw: >-
        max(target_mw, 1800 if 7 <= hour <= 21 else 1550 if hour in [6, 22] else 1300)
        if target_mw >= 1300 else target_mw
      reading: >-
        A case that gives the standing 1,300 MW or more has its target raised to that of the hour. A
        lower one, as in a thunderstorm alert, stands as given.
      curve:
        basis: assumed
        evidence: "Recalled: the $25."
        added: {to_mw: "max(target_mw - 1300, 0)", price: 25}
