# What `tariffc import nyiso-bids` assumes where NYISO's postings are silent. Nothing here was fitted
# to prices. A file given as --assumptions overrides any value.

network:
  # One bus for each zone, joined without loops. The posted limits hold on the lines that they name.
  reference_zone: E
  lines: [A-B, B-C, C-E, D-E, E-F, F-G, G-H, H-I, I-J, I-K]
  margin_mw: 20
  interfaces:
    DYSINGER EAST: A-B
    WEST CENTRAL: B-C
    MOSES SOUTH: D-E
    TOTAL EAST: E-F
    UPNY CONED: G-H
    SPR/DUN-SOUTH: I-J
  # This interface carries a part of each transfer. Zones in a group load it alike, and by these
  # shares of what the last group's load does, unless the posted congestion shows others.
  flowgate:
    name: CENTRAL EAST - VC
    groups: {D: 0, A B C E: 0.1, G H I J K: 0.7, F: 1}
    share: 0.6  # of the last group's load, from which the fit starts
    least_congestion: 2  # $/MWh, for an hour to show the shares
  pocket: K  # the cables to this zone have no posted limit, so one is fitted
  # This interface's posted flow includes what the interconnections bring in beyond it.
  counts_interconnections: TOTAL EAST

# Virtual volumes are posted as they cleared, and without prices. They bid these, in $/MWh.
virtual: {supply_price: 0, load_price: 200}

interchange:
  # Bids step at the recorded schedule and at bands to either side, at these shares of the price
  # that the day's bids imply there.
  band_share: 0.05  # of the import limit
  price_factors: [0.5, 0.8, 0.9, 0.97, 1.03, 1.1, 1.2, 1.6]
  # By the posted name of its schedule: each tie's zone, and the tariff's proxy buses.
  ties:
    SCH - HQ - NY: {zone: D, imports: HQ_GEN_IMPORT, exports: HQ_LOAD_EXPORT}
    SCH - HQ_CEDARS: {zone: D, imports: HQ_GEN_CEDARS_PROXY, exports: HQ_LOAD_CEDARS_PROXY}
    SCH - OH - NY: {zone: A, imports: O.H._GEN_BRUCE, exports: OH_LOAD_BRUCE}
    SCH - PJ - NY: {zone: C, imports: PJM_GEN_KEYSTONE, exports: PJM_LOAD_KEYSTONE}
    SCH - NE - NY: {zone: F, imports: N.E._GEN_SANDY_POND, exports: NE_LOAD_SANDY_PD}
    SCH - PJM_NEPTUNE: {zone: K, imports: PJM_GEN_NEPTUNE_PROXY, exports: PJM_LOAD_NEPTUNE_PROXY}
    SCH - PJM_VFT: {zone: J, imports: PJM_GEN_VFT_PROXY, exports: PJM_LOAD_VFT_PROXY}
    SCH - PJM_HTP: {zone: J, imports: PJM_HTP_GEN, exports: HUDSONTP_345KV_HTP_LOAD}
    SCH - NPX_CSC: {zone: K, imports: NPX_GEN_CSC, exports: NPX_LOAD_CSC}
    SCH - NPX_1385: {zone: K, imports: NPX_GEN_1385_PROXY, exports: NPX_LOAD_1385_PROXY}
  # Where the tariff's interconnections meet the network.
  interconnections: {branchburg_ramapo: G}

locations:
  # Zones between which prices seldom differ by more than losses.
  regions: {west: A B C D E, capital: F, southeast: G H I J, long_island: K}
  # Each zone's rough capacity in MW, by the way in which units bid. These are rounded totals of the
  # public nygrid data set, and only their proportions count.
  capacity_mw:
    wind: {A: 150, B: 10, C: 550, D: 700, E: 450, F: 0, G: 0, H: 0, I: 0, J: 0, K: 30}
    quick: {A: 50, B: 0, C: 0, D: 0, E: 0, F: 0, G: 100, H: 0, I: 0, J: 2600, K: 2200}
    steady: {A: 50, B: 600, C: 2800, D: 10, E: 50, F: 30, G: 10, H: 2100, I: 0, J: 0, K: 150}
    water: {A: 2700, B: 60, C: 110, D: 100, E: 380, F: 1400, G: 80, H: 0, I: 0, J: 0, K: 0}
    other: {A: 400, B: 100, C: 3400, D: 1150, E: 200, F: 3200, G: 3700, H: 0, I: 0, J: 7800, K: 3250}

units:
  # Response rates are not posted. As shares of capacity a minute:
  rate_share: {wind: 0.2, quick: 0.1, steady: 0.01, water: 0.05, other: 0.02}
  # For a unit that the commitment data lack:
  unlisted: {start_minutes: 240, min_run_hours: 8, min_down_hours: 4, startup_price: 30}  # $/MW
  # For a flexible unit that NYISO let bid with no reserve price, since it does not qualify:
  unqualified_reserve_bid: 999

# MW, as NYISO posts them; regulation is an estimate. One that the day's revision lacks is left out.
reserve_targets:
  off_peak: {nyca_spin: 655, nyca_10: 1310, nyca_30: 2620, east_spin: 330, east_10: 1200,
             east_30: 1200, seny_30: 1300, nyc_10: 500, nyc_30: 1000, li_10: 120, li_30: 270,
             regulation: 175}
  on_peak: {li_30: 540, regulation: 225}
