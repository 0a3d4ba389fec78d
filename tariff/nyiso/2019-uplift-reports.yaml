format: 1
id: nyiso/2019-uplift-reports
title: Uplift and operator-initiated commitments are reported monthly
description: Sections 4.1.3.2 to 4.1.3.4. No price or schedule changes.
extends: nyiso/2017-transmission-curve
effective: {date: 2019-03-15, basis: procedure, description: Docket ER18-2400.}
