interchange:
  cite: "4.4.4"
  basis: tariff

  interfaces:
    hq_chateauguay: {description: Hydro Quebec at Chateauguay, follows_schedule: true, cite: "17.1.1.1.3"}
    pjm_ac: {description: The free-flowing and phase-controlled ties to PJM}
    ne_ac: {description: The free-flowing ties to New England}
    ontario: {description: The ties to Ontario}
    dennison: {description: Dennison Scheduled Line, follows_schedule: true, cite: "17.1.1.1.3"}
    neptune: {description: Neptune Scheduled Line, follows_schedule: true, cite: "17.1.1.1.3"}
    linden_vft: {description: Linden VFT Scheduled Line, follows_schedule: true, cite: "17.1.1.1.3"}
    htp: {description: HTP Scheduled Line, follows_schedule: true, cite: "17.1.1.1.3"}
    cross_sound: {description: Cross Sound Scheduled Line, follows_schedule: true, cite: "17.1.1.1.3"}
    northport_norwalk: {description: Northport Norwalk Scheduled Line, follows_schedule: true, cite: "17.1.1.1.3"}

  proxies:
    HQ_GEN_IMPORT:
      ptid: 323601
      interface: hq_chateauguay
      non_competitive: true
      variably_scheduled: true
    HQ_LOAD_EXPORT:
      ptid: 355639
      interface: hq_chateauguay
      non_competitive: true
      variably_scheduled: true
    HQ_GEN_CEDARS_PROXY:
      ptid: 323590
      interface: dennison
      non_competitive: true
    HQ_LOAD_CEDARS_PROXY:
      ptid: 355586
      interface: dennison
      non_competitive: true
    HQ_GEN_WHEEL:
      ptid: 23651
      interface: hq_chateauguay
      non_competitive: true
    HQ_LOAD_WHEEL:
      ptid: 55856
      interface: hq_chateauguay
      non_competitive: true
    PJM_GEN_KEYSTONE:
      ptid: 24065
      interface: pjm_ac
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    PJM_LOAD_KEYSTONE:
      ptid: 55857
      interface: pjm_ac
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    PJM_GEN_NEPTUNE_PROXY:
      ptid: 323594
      interface: neptune
      designated_line: true
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    PJM_LOAD_NEPTUNE_PROXY:
      ptid: 355615
      interface: neptune
      designated_line: true
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    PJM_GEN_VFT_PROXY:
      ptid: 323633
      interface: linden_vft
      designated_line: true
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    PJM_LOAD_VFT_PROXY:
      ptid: 355723
      interface: linden_vft
      designated_line: true
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    PJM_HTP_GEN:
      ptid: 323702
      interface: htp
      designated_line: true
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    HUDSONTP_345KV_HTP_LOAD:
      ptid: 355839
      interface: htp
      designated_line: true
      cts: permitted
      hourly: wheels
      variably_scheduled: true
    N.E._GEN_SANDY_POND:
      ptid: 24062
      interface: ne_ac
      cts: required
      hourly: wheels_here_or_next_door
      variably_scheduled: true
    NE_LOAD_SANDY_PD:
      ptid: 55858
      interface: ne_ac
      cts: required
      hourly: wheels_here_or_next_door
      variably_scheduled: true
    NPX_GEN_CSC:
      ptid: 323557
      interface: cross_sound
      designated_line: true
    NPX_LOAD_CSC:
      ptid: 355535
      interface: cross_sound
      designated_line: true
    NPX_GEN_1385_PROXY:
      ptid: 323591
      interface: northport_norwalk
    NPX_LOAD_1385_PROXY:
      ptid: 355589
      interface: northport_norwalk
    O.H._GEN_BRUCE:
      ptid: 24063
      interface: ontario
    OH_LOAD_BRUCE:
      ptid: 55859
      interface: ontario

  # Which real-time transactions may change within the hour. RTC15 schedules the others.
  intra_hour:
    cite: "4.4.1.2.2"
    when: >-
      variably_scheduled and not (is_wheel or (wheels_next_door and hourly == "wheels_here_or_next_door"))
      and (variable or cts_bid or hourly != "all")

  cts:
    cite: "4.4.1.2.2"
    basis: procedure
    description: A CTS bid clears where the sink's forecast price less the source's covers the bid.
    price: neighbour_price + price if is_import else neighbour_price - price

  pricing:
    cite: "17.1.6"
    reading: >-
      The rules for dynamically scheduled buses are left open, so a revision that flags such a bus
      must give its rule. An hourly rule reads RTC15's mean over the hour, since an hourly schedule
      fixes only the sum of its four quarter-hour shadow prices.
    congestion_factor: {value: 1, cite: "17.1.6.1", basis: assumed}
    # The rule of lowest order whose bus and constraint both match sets the price.
    rules:
      rule_4:
        order: 1
        cite: "17.1.6.3.2"
        buses: variably_scheduled and not dynamically_scheduled and (non_competitive or designated_line)
        run: rolling
        when: atc_congestion + (ramp_congestion if non_competitive else 0) < 0
        lbmp: rtd_lbmp + external_congestion if rtc_lbmp > 0 else min(rtd_lbmp, 0)
        description: Also 17.1.6.4.2, where only a transfer limit counts.
      rule_5:
        order: 2
        cite: "17.1.6.3.2"
        buses: variably_scheduled and not dynamically_scheduled and (non_competitive or designated_line)
        run: rolling
        when: atc_congestion + (ramp_congestion if non_competitive else 0) > 0
        lbmp: rtd_lbmp + external_congestion if rtc_lbmp < 0 else rtd_lbmp
        description: Also 17.1.6.4.2, where only a transfer limit counts.
      rule_6:
        order: 3
        cite: "17.1.6.3.3"
        buses: not (variably_scheduled or dynamically_scheduled) and (non_competitive or designated_line)
        run: hourly
        when: atc_congestion + (ramp_congestion if non_competitive else 0) < 0
        lbmp: rtd_lbmp + external_congestion if rtc_lbmp > 0 else min(rtd_lbmp, 0)
        description: Also 17.1.6.4.3, where only a transfer limit counts.
      rule_7:
        order: 4
        cite: "17.1.6.3.3"
        buses: not (variably_scheduled or dynamically_scheduled) and (non_competitive or designated_line)
        run: hourly
        when: atc_congestion + (ramp_congestion if non_competitive else 0) > 0
        lbmp: rtd_lbmp + external_congestion if rtc_lbmp < 0 else rtd_lbmp
        description: Also 17.1.6.4.3, where only a transfer limit counts.
      rule_2:
        order: 5
        cite: "17.1.6.2.2"
        buses: variably_scheduled and not dynamically_scheduled
        run: rolling
        when: constrained
        lbmp: rtd_lbmp + external_congestion
        reading: >-
          The special tables are silent on a constraint that they do not list, such as the ramp limit
          of the whole control area. The general rules 2 and 3 then apply.
      rule_3:
        order: 6
        cite: "17.1.6.2.3"
        buses: not (variably_scheduled or dynamically_scheduled)
        run: hourly
        when: constrained
        lbmp: rtd_lbmp + external_congestion
      rule_1:
        order: 7
        cite: "17.1.6.2"
        buses: not dynamically_scheduled
        lbmp: rtd_lbmp
    components:
      cite: "17.1.6.5"
      description: Energy and losses stay as RTD found them, and congestion takes the rest.
      congestion: lbmp - energy - losses
