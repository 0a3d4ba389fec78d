format: 1
id: proposals/quarter-hour-day-ahead
title: The day-ahead market clears and settles by the quarter hour
description: No filing lies behind it. Load, bids and limits may then change within the hour.
extends: nyiso/2023-transmission-margins

day_ahead:
  title: Quarter-hour day-ahead market
  interval_minutes: 15
