format: 1
id: nyiso/2017-third-pass-reserved
title: Real-time prices come from the second dispatch pass
extends: nyiso/2016-base
effective: {date: 2017-02-28, basis: assumed}
real_time:
  dispatch:
    passes:
      second:
        title: Second dispatch pass
        sets: [prices, pricing_base_points]
        reading: With no third pass, the pricing base point is this pass's schedule.
      third: {title: Third dispatch pass, reserved: true, cite: "17.1.2.1.2.3"}
