format: 1
id: nyiso/2016-base
title: NYISO Market Services Tariff, with three real-time dispatch passes
description: >-
  Sections 4.4, 15.4 and 17.1 as they stood before the third dispatch pass was reserved.
  Sections 4.1, 4.2 and 17.2 are borrowed from the 2018 text.
effective:
  date: 2016-12-13
  basis: procedure
  description: The day on which the behind-the-meter rules took effect (docket ER16-1213).

calendar:
  cite: "17.1.1.1.1"
  basis: procedure
  time_zone: America/New_York
  on_peak:
    from: 07:00
    to: 23:00
    days: [monday, tuesday, wednesday, thursday, friday]
    holidays:
      new_years_day: {month: 1, day: 1, sunday_moves_to_monday: true}
      memorial_day: {month: 5, weekday: monday, nth: -1}
      independence_day: {month: 7, day: 4, sunday_moves_to_monday: true}
      labor_day: {month: 9, weekday: monday, nth: 1}
      thanksgiving: {month: 11, weekday: thursday, nth: 4}
      christmas: {month: 12, day: 25, sunday_moves_to_monday: true}
