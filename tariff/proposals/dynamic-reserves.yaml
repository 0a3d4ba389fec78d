format: 1
id: proposals/dynamic-reserves
title: Ten-minute reserve follows the largest schedule, and the city counts unused imports
description: >-
  After a design that is reported to have been approved in 2025, for about 2028. The details are
  ours. Mark the lines or interfaces that feed the city with `feeds_city`.
extends: nyiso/2023-transmission-margins

constraints:
  largest_loss:
    title: Cover for the largest schedule
    cite: proposal
    for: resources
    require: sum(spin + nonsync_10, resources, resource != this.resource) >= mw
    curve: {all: {price: 750}}
    enters: [reserve_prices]
    reading: Each resource of a case is one contingency. It is not charged for the reserve that it needs.

columns:
  cite: proposal
  lines: &feeder {feeds_city: {title: Feeders of the city, type: boolean, default: false}}
  interfaces: *feeder
reserves:
  requirements:
    nyca_10: {target_mw: 0}
    nyc_10: &imports
      also_counts: >-
        sum_if_any(headroom_mw, lines, feeds_city) + sum_if_any(headroom_mw, interfaces, feeds_city)
    nyc_30: *imports
