format: 1
id: nyiso/2011-quarter-hour-interchange
title: Quarter-hour interchange begins, at two Hydro Quebec buses
description: >-
  The base, taken back to the 2011 text of section 4.4. Every other section is borrowed from the
  later text.
extends: nyiso/2016-base
effective: {date: 2011-07-27, basis: assumed, description: Docket ER11-2547.}

reserves:
  scarcity:
    repealed: true
    cite: "4.4.2.7"
    reading: >-
      There is no scarcity reserve requirement yet. The text points instead to special pricing rules
      for activations, in sections that we do not have, so an activation moves no reserve target.
  requirements:
    nyca_30: {scarcity: repealed}
    east_30: {scarcity: repealed}
    seny_30: {scarcity: repealed}
    li_30: {scarcity: repealed}

real_time:
  commitment:
    # A run schedules the quarter hour in which the run after next posts.
    lead: {intra_hour_minutes: 30}
  corrective:
    areas: {southeastern: repealed}

interchange:
  interfaces: {htp: repealed}
  proxies:
    reading: >-
      The table's columns slipped in conversion. We take all six Hydro Quebec buses to be
      non-competitive, and the names of the Sandy Pond and Bruce buses to be spelled as in 2016.
    PJM_GEN_KEYSTONE: &hourly_only {variably_scheduled: false, hourly: all, cts: none}
    PJM_LOAD_KEYSTONE: *hourly_only
    PJM_GEN_NEPTUNE_PROXY: *hourly_only
    PJM_LOAD_NEPTUNE_PROXY: *hourly_only
    PJM_GEN_VFT_PROXY: *hourly_only
    PJM_LOAD_VFT_PROXY: *hourly_only
    N.E._GEN_SANDY_POND: *hourly_only
    NE_LOAD_SANDY_PD: *hourly_only
    PJM_HTP_GEN: repealed
    HUDSONTP_345KV_HTP_LOAD: repealed
  intra_hour:
    # The bidder chooses, for a wheel as for an import or export.
    when: variably_scheduled and variable
  cts: repealed

bidding:
  limits:
    demand_floor: {value: 75, cite: "4.4.1.2.1"}
  resources:
    demand_floor:
      cite: "4.4.1.2.1"
      require: >-
        not lowest_price < limits.demand_floor and
        not (min_mw > 0 and not fixed_block and round(min_gen_bid / min_mw, 6) < limits.demand_floor)
      message: it offers demand reduction below the floor of ${limits.demand_floor}
      reading: >-
        The filing shows $75 beside the net benefit floor that later replaced it. We apply $75, and
        day-ahead as well, since our text of 4.2 dates from after the change.
    demand_floor_known: repealed
    host_load:
      cite: "4.4.1.2"
      when: true
      require: not behind_meter and host_load_mw == 0
      message: it serves a host load, and this revision has no behind-the-meter resources
      reading: The text has no behind-the-meter rules yet, so neither market takes such a bid.
    raised_regulation_bid: repealed
  transactions:
    varies_within_hour:
      require: false
      message: it changes at {minute} minutes past the hour, and a bid must hold for its whole hour

# The fixed floor above takes its place.
net_benefits_test: repealed
