# What `tariffc import nygrid` assumes where its source is silent or unfit for a market.
# These are engineering estimates. A file given as --assumptions overrides any value here.

network:
  reference_bus: 43  # Edic, beside Marcy
  margin_mw: 20  # on every interface
  # The source's lines are equivalents whose resistance is too high for today's flows. These values
  # bring losses near the share of load given below.
  resistance: {most_share_of_reactance: 0.1, scale: 0.6}
  # The source puts all of zone D's load at Plattsburgh; most of it is industry at Massena.
  load_weights: {"48": 350, "49": 150}
  # Real lines that the source lacks, though its interface limits count them.
  added_lines:
    massena_marcy_765: {from_bus: 48, to_bus: 43, reactance: 0.02, resistance: 0.0005}
  # Phase angle regulators hold these lines to a schedule, so they become controllable ties.
  controlled: [J-K]
  # Interfaces that the source lacks, each a list of lines as FROM-TO.
  added_interfaces:
    central_east: {lines: [43-37, 44-40, 45-41], limit_mw: 2300}

load:
  loss_share: 0.022  # metered zonal load includes transmission losses, which the market adds itself

fuel:
  # The source's weekly gas prices are a forecast made in 2017. Both factors multiply them. Together
  # they bring 2019's means to those of Tennessee Zone 4 ($2.26/MMBtu), Iroquois Zone 2 ($3.04, also
  # for Long Island) and Transco Zone 6 New York ($2.59), which we have at second hand.
  gas_price_factor: 0.68
  hub_factors: {NG_A2E: 0.92, NG_F2I: 1.02, NG_J: 0.99, NG_K: 1.06}
  # The source's price column, by fuel and zones.
  columns:
    NG: {A B C D E: NG_A2E, F G H I: NG_F2I, J: NG_J, K: NG_K}
    FO2: {A B C D E F: FO2_UPNY, G H I J K: FO2_DSNY}
    KER: {A B C D E F: FO2_UPNY, G H I J K: FO2_DSNY}
    FO6: {A B C D E F: FO6_UPNY, G H I J K: FO6_DSNY}
    BIT: {A B C D E F G H I J K: coal_NY}
  # Units that the source lists under oil, and that burn gas when it is cheaper; by start of name.
  dual_fuel: [Ravenswood ST, Astoria 3, Astoria 5, Roseton, Port Jefferson 3, Port Jefferson 4,
              Narrows, Gowanus 2, Gowanus 3, Astoria GT]

# RGGI allowances, at the mean of 2019's four auctions, in $ a short ton. Smaller units need none.
allowances:
  price: 5.43
  from_mw: 25
  tons_per_mmbtu: {NG: 0.0585, FO2: 0.0816, KER: 0.0807, FO6: 0.0828, BIT: 0.103}

thermal:
  # Units that genInfo.csv has and gen_prop.csv lacks, with their buses; by start of name.
  added_units: {CPV_VALLEY: 76}
  retired_units: [Binghamton, Cayuga 2]
  # Incremental cost over equal parts of a unit's range, as shares of its mean.
  step_factors: [0.88, 0.94, 1.02, 1.16]
  summer_months: [6, 7, 8]
  # Heat rates are at full load, in MMBtu/MWh. The source's fits stray outside these bounds where
  # a plant's meters miss its steam turbine. The source has no outages, so each unit offers its
  # available_share of capacity, and in summer the summer_share of that. Costs are in $/MWh, and
  # bids in $/MW.
  types:
    CC: {least_heat_rate: 6.6, most_heat_rate: 8.6, available_share: 0.95, summer_share: 0.92,
         variable_cost: 2.5, start_minutes: 180, reserve_bid: 3, regulation_bid: 9}
    ST: {least_heat_rate: 9.2, most_heat_rate: 13, available_share: 0.88, summer_share: 1,
         variable_cost: 4, start_minutes: 720, reserve_bid: 3, regulation_bid: 12}
    CT: {least_heat_rate: 9, most_heat_rate: 18, available_share: 0.92, summer_share: 0.9,
         variable_cost: 6, start_minutes: 30, reserve_bid: 4, regulation_bid: 0}
  # Jet engines, and turbines efficient enough to derive from one, start sooner.
  quick_turbines: {start_minutes: 10, most_heat_rate: 11}
  turbine_run_hours: 1

# Water, stored energy and neighbours' energy are valued against this estimate of the cost of a
# marginal gas unit: the price of gas and allowances, times a heat rate that rises with the state's
# load, plus a variable cost.
marginal_value: {gas_column: NG_F2I, heat_rate: 6.5, from_load_mw: 15000, rise_per_gw: 0.28,
                 variable_cost: 2.5}

hydro:
  # The one plant that shapes its output. Its offer's steps end this far from the hour's
  # recorded output, at these shares of the marginal value.
  peaking: {name: Moses Niagara, monthly_column: rmnGen, band_mw: 200,
            price_factors: [0.1, 0.6, 0.95, 1.6], reserve_bid: 3, regulation_bid: 7}
  steady: {name: St Lawrence, monthly_column: stlGen}

wind_price: -10  # $/MWh: a farm forgoes its credits when it is curtailed
storage: {rate_share: 0.1, reserve_bid: 4}

interchange:
  # The hour's net import is load less generation. Each neighbour takes its typical share, and its
  # swing's part of the rest. Its bids step at that flow and one band to either side, at these
  # shares of its price, which is its price_factor times the marginal value.
  band_share: 0.15  # of the import limit
  price_factors: [0.4, 0.85, 1.15, 1.8]
  # Typical flows are 2019's means, and swings their slopes against the hourly net import.
  # `source` is an external zone, a DC line or an import unit of the source.
  neighbours:
    hq_chateauguay: {source: Import_HQ_NY, typical_mw: 1133, swing: 0.23, price_factor: 0.7,
                     imports: HQ_GEN_IMPORT, exports: HQ_LOAD_EXPORT}
    dennison: {source: Import_HQ_CEDARS, typical_mw: 115, swing: 0.03, price_factor: 0.7,
               imports: HQ_GEN_CEDARS_PROXY, exports: HQ_LOAD_CEDARS_PROXY}
    ontario: {source: IESO, typical_mw: 718, swing: 0.05, price_factor: 0.7,
              imports: O.H._GEN_BRUCE, exports: OH_LOAD_BRUCE}
    pjm_ac: {source: PJM, typical_mw: 373, swing: 0.36, price_factor: 0.9,
             imports: PJM_GEN_KEYSTONE, exports: PJM_LOAD_KEYSTONE}
    ne_ac: {source: NE, typical_mw: -816, swing: 0.12, price_factor: 1,
            imports: N.E._GEN_SANDY_POND, exports: NE_LOAD_SANDY_PD}
    neptune: {source: PJM_Neptune, typical_mw: 584, swing: 0.06, price_factor: 0.9,
              imports: PJM_GEN_NEPTUNE_PROXY, exports: PJM_LOAD_NEPTUNE_PROXY}
    linden_vft: {source: PJM_VFT, typical_mw: 224, swing: 0.04, price_factor: 0.9,
                 imports: PJM_GEN_VFT_PROXY, exports: PJM_LOAD_VFT_PROXY}
    htp: {source: PJM_HTP, typical_mw: 150, swing: 0.06, price_factor: 1,
          imports: PJM_HTP_GEN, exports: HUDSONTP_345KV_HTP_LOAD}
    cross_sound: {source: NE_CSC, typical_mw: 133, swing: 0.04, price_factor: 1,
                  imports: NPX_GEN_CSC, exports: NPX_LOAD_CSC}
    northport_norwalk: {source: NE_NNC, typical_mw: 27, swing: 0.01, price_factor: 1,
                        imports: NPX_GEN_1385_PROXY, exports: NPX_LOAD_1385_PROXY}

# MW, as NYISO posts them; regulation is an estimate. One that the day's revision lacks is left out.
reserve_targets:
  off_peak: {nyca_spin: 655, nyca_10: 1310, nyca_30: 2620, east_spin: 330, east_10: 1200,
             east_30: 1200, seny_30: 1300, nyc_10: 500, nyc_30: 1000, li_10: 120, li_30: 270,
             regulation: 175}
  on_peak: {li_30: 540, regulation: 225}
