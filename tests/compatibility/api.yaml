# The public API. Add to it deliberately; never remove, rename or reorder what is here.

commands:
  tariffc: --version --install-completion --show-completion
  tariffc demo: --out --repeats
  tariffc run: CASE... --out --tariff --market --gap --time-limit --solver --advisory
    --no-report --templates --chain --workers --scheduler --workbook
  tariffc list: --json
  tariffc show: REV [PATH] --json --html --templates
  tariffc validate: REV_OR_CASE... --tariff
  tariffc new: FILE --extends --title
  tariffc diff: REV_A REV_B --json --markdown --html --templates --exit-code
  tariffc impact: REV_A REV_B CASE... --out --sweep --no-attribution --market --gap --time-limit
    --templates --chain --workers --scheduler --repeats --workbook
  tariffc explain: DIR --location --resource --party --at --market --product --charge
    --json
  tariffc statements: DIR... --out --party --templates --workbook
  tariffc uplift: DIR... --out --tariff --month --invoiced --templates
  tariffc sre: CASE --out --tariff
  tariffc net-benefits: CASE_OR_CSV... --month --reference-gas --study-gas --retire --entrants
    --tariff --out
  tariffc test: FILE_OR_DIR...
  tariffc audit: DIR_OR_POSTED_FILE... --out --tariff --templates
  tariffc backcast: DIR... --posted --out --templates
  tariffc export: DIR --out
  tariffc model: CASE SOLVE --out --tariff --at --gap --time-limit
  tariffc import: ''
  tariffc import matpower: SOURCE --out --date --steps --losses --hours --load-shape --commit
    --secure-all-lines --emergency-rating
  tariffc import pglib-uc: SOURCE --out --date
  tariffc import rts-gmlc: SOURCE --out --date --assumptions
  tariffc import nygrid: SOURCE --out --date --postings --assumptions
  tariffc import nyiso-bids: SOURCE --out --date --fit --locations --assumptions

functions:
  audit: source, tariff=None
  backcast: results, posted
  diff: a, b
  explain: results, *, at=None, market=None, location=None, resource=None, party=None,
    product=None, charge=None
  export: results, out
  impact: a, b, cases, *, sweep=None, attribution=True, market=None, gap=0.001, time_limit=None,
    chain=False, workers=None, scheduler=None, keep=None, progress=None, warn=..., repeats=2
  list_revisions: ''
  load_case: source, tariff=None, *, alongside=()
  load_tariff: revision
  net_benefits: '*reference, month, reference_gas, study_gas, retire=(), entrants=None,
    tariff=None'
  new: file, extends, title=None
  open_results: folder
  open_study: folder
  pyomo_model: case, solve, tariff=None, *, at=None, gap=0.001, time_limit=None, progress=None
  run: case, tariff=None, *, market=None, gap=0.001, time_limit=None, solver=None, advisory=False,
    progress=None, workers=None
  show: revision, path=''
  sre: case, tariff=None
  statements: results, parties=()
  study: cases, tariffs=None, *, out, chain=False, workers=None, scheduler=None, market=None,
    gap=0.001, time_limit=None, solver=None, advisory=False, report=True, templates=None,
    progress=None, warn=..., workbook=False
  test: '*paths'
  uplift: results, tariff=None, *, month=None, invoiced=None
  validate: target, tariff=None
  importers.import_matpower: source, *, day=None, steps=None, losses=False, hours=None,
    load_shape=(), commit=False, secure_all_lines=False, emergency_rating=1.0
  importers.import_nygrid: source, first, last=None, *, postings=None, assumptions=None
  importers.import_nyiso_bids: source, first, last=None, *, fit=None, locations=None,
    assumptions=None
  importers.import_pglib_uc: source, *, day=None
  importers.import_rts_gmlc: source, first, last=None, *, assumptions=None
  report.render_audit: audit, templates=None
  report.render_backcast: backcast, templates=None
  report.render_run: results, audit=None, templates=None
  report.run_workbook: results, audit=None
  report.statements_workbook: statements

exported classes: Audit Case Explanation Impact InputError NoSolutionError Results Study
  Tariff TariffcError importers.ImportedCase

classes:
  Audit: [ok, summary, findings, outcomes, warnings, 'write(folder, extra=None)']
  Backcast: [scores, hours, warnings, 'write(folder, extra=None)']
  Case: [name, start, end, hours, time_zone, tables, notes, warnings, hash, has_real_time,
    save(folder)]
  Diff: [summary, to_dict(), markdown(), html(templates=None)]
  Excerpt: [value, to_dict(), html(templates=None)]
  Explanation: [value, unit, parts, warnings, to_dict()]
  Fault: [cause, remedy, file, line, column]
  Impact: [tables, info, headline, html(templates=None),
    'write(folder, templates=None, *, workbook=False)']
  ImportedCase: [notes, estimates, load(), write(folder)]
  InputError: [faults, exit_status]
  NetBenefits: [month, floor, mw, post_by, curve, warnings, write(folder)]
  NoSolutionError: [exit_status]
  Outcome: [passed, failures, faults]
  Results: [tables, case, tariff, info, edited, 'write(folder, extra=None)']
  Revision: [id, title, description, extends, effective, until]
  Statement: [party, party_kind, start, end, total, tables, warnings]
  Study: [folder, runs, prices, info, ok, scan(table), 'results(case, revision=None)']
  SupplementalEvaluation: [days, long_starts, warnings, write(folder)]
  Tariff: [id, title, effective, until, time_zone, hash, rules, source(*path), assumptions(),
    readings()]
  TariffcError: [exit_status]
  Uplift: [month, tables, warnings]
  Validation: [faults, rejections, notes]

case:
  header: format name start hours time_zone reference_bus tariff base_mva secure_all_lines
    net_benefit_floor fitted notes
  buses: bus zone load_weight delivery_factor fixed_load_mw
  lines: line from_bus to_bus reactance resistance limit_mw emergency_limit_mw margin_mw
    shift_degrees
  interfaces: interface limit_mw reverse_limit_mw margin_mw
  interface_lines: interface line factor
  interface_limits: interface time end market limit_mw reverse_limit_mw
  contingencies: contingency line
  dc_ties: tie from_bus to_bus max_mw min_mw
  outages: line resource start end market uol_mw
  resources: resource bus kind bid_mode min_mw uol_mw emergency_uol_mw response_rate response_rate_2
    rate_2_from_mw response_rate_3 rate_3_from_mw down_rate emergency_rate startup_limit_mw
    shutdown_limit_mw fixed_block start_minutes min_run_hours min_down_hours startup_bid
    min_gen_bid reserve_bid regulation_bid regulation_mw schedule_mw must_run initial_mw
    initial_hours reference_startup_bid reference_min_gen_bid aggregate local_generator
    ancillary emergency_program minimum_run_qualified iso_fixed_approved in_service_year
    nameplate_mw min_mwh max_mwh initial_mwh final_mwh charge_efficiency discharge_efficiency
    host_load_mw injection_limit_mw
  bids: resource time end market bid_mode min_mw uol_mw emergency_uol_mw schedule_mw startup_bid
    min_gen_bid reserve_bid regulation_bid regulation_mw must_run host_load_mw forecast_mw
    actual_mw fuel_update submitted
  offers: resource to_mw price time end market reference_price
  startup_bids: resource off_hours startup_bid
  load: zone time bid_mw forecast_mw actual_mw rt_forecast_mw
  reserve_targets: requirement time end market mw
  proxies: proxy bus import_limit_mw export_limit_mw
  interchange_limits: limit time end market import_limit_mw export_limit_mw ramp_mw initial_mw
    announced
  transactions: transaction proxy direction to_proxy mw price market time end variable
    cts wheels_next_door min_run_hours submitted
  curtailments: transaction start end mw
  neighbour_prices: proxy time price
  virtual_bids: bid zone kind mw price submitted time end
  bilaterals: bilateral resource source_zone sink_zone mw to_hub submitted time end market
  unscheduled_flows: flow from_bus to_bus time mw
  interconnections: interconnection bus share election_mw offset_mw time
  instructions: resource action start end mw reason
  interchange_instructions: proxy action start end
  metered: resource time mw
  missed_runs: time
  corrective_actions: time end mode area large hold_output to_limit
  demand_reductions: resource provider load_serving_entity
  self_supply: resource zone
  storm_watch: constraint contingency start end
  alternate_fuel: resource time end mmbtu_per_hour fuel_price gas_price in_reference
  unbid_costs: resource time amount
  uplift_claims: charge resource transaction time amount
  transmission_owners: owner share
  long_starts: day_one resource action first_day capacity_mw startup_bid min_gen_bid guarantee
    cite
  outlook: day day_one peak_mw reserve_mw net_import_mw
  activations: zones start end expected_mw available_capacity_mw mandatory
  demand_response: zone edrp_mw scr_voluntary_mw scr_mandatory_mw

results:
  lbmp: market interval_start interval_end location location_type lbmp energy losses congestion
    delivery_factor rule uncapped_lbmp uncapped_energy
  reserve_prices: market interval_start interval_end zone product price settlement_price
    movement_price
  shadow_prices: market interval_start interval_end constraint shadow_price shortage_mw
    kind contingency direction limit_mw mw relaxed_mw shifter_mw physical_mw day_ahead_mw
  constraint_prices: market interval_start interval_end constraint resource zone product price
  proxy_prices: market interval_start interval_end proxy rule lbmp rtd_lbmp rtc_lbmp atc_congestion
    ramp_congestion area_ramp_congestion external_congestion
  schedules: market interval_start interval_end resource product mw
  pricing_schedules: market interval_start interval_end resource product mw
  dispatch: market interval_start interval_end resource online committed mitigated treatment
    min_mw uol_mw lower_mw upper_mw mw signal_mw output_mw actual_mw stored_mwh energy_cost
    reserve_cost startup_cost pricing_treatment pricing_lower_mw pricing_upper_mw pricing_mw
    pricing_adder ramp_value physical_ramp_value committed_by offered_energy_cost
    offered_startup_cost
  transactions: market interval_start interval_end transaction kind source sink mw pricing_mw
    bid_mw bid_price
  loads: market interval_start interval_end zone mw actual_mw unserved_mw pricing_unserved_mw
  expected_flows: market interval_start interval_end flow source sink mw
  intervals: market interval_start interval_end run large pricing_pass load_mw losses_mw
    imbalance_mw pricing_losses_mw pricing_imbalance_mw production_cost at_edge
  price_edges: market interval_start interval_end location location_type product price below above
  pass_prices: market interval_start interval_end pass location location_type lbmp energy losses
    congestion
  mitigation: market interval_start interval_end pass resource fails mitigated
  commitments: market interval_start interval_end resource action reason
  scarcity: market interval_start interval_end zones requirement expected_mw available_capacity_mw
    mw
  alerts: market interval_start interval_end kind subject mw message
  advisory_lbmp: market interval_start interval_end location lbmp run posted
  advisory_schedules: market interval_start interval_end resource online mw run posted
  rejected_bids: market interval_start interval_end bid kind rule cite reason replaced_by
    file line
  settlement: market interval_start interval_end party charge amount cite party_kind category
    rule subject product zone location location_type to_location quantity unit price losses_amount
    congestion_amount
  settlement_terms: market interval_start interval_end party party_kind rule subject product
    term value
  settlement_costs: market interval_start interval_end rule subject quantity unit price
    amount cite
  books: market interval_start interval_end side term amount

run.json: format tariff tariff_hash case case_hash versions solves warnings markets gap
  real_time

other tables:
  impact/summary: market measure subject unit a b change unit_hours gap_dollars within_gap
    noise significant held recommitted
  impact/zonal_lbmp: market zone a b change noise significant held recommitted
  impact/reserve_prices: market zone product a b change noise significant held recommitted
  impact/shortages: market constraint kind a b change noise significant held recommitted
  impact/constraints: market constraint a b change noise significant held recommitted
  impact/charges: market party_kind charge a b change noise significant held recommitted
  impact/payments: market party_kind party charge a b change noise significant held recommitted
  impact/parties: party_kind party a b change noise significant held recommitted
  impact/party_kinds: party_kind a b change noise significant held recommitted
  impact/attribution: step changes cite market measure subject item unit a b change unit_hours
    gap_dollars within_gap noise significant
  impact/cases: case market measure subject unit a b change unit_hours gap_dollars within_gap
    noise significant held recommitted
  impact/intervals: case market interval_start interval_end lbmp_a lbmp_b lbmp_change
    zone product a b change noise significant lbmp_noise lbmp_significant
  impact/price_changes: case market interval_start interval_end zone product a b change noise
    significant
  impact/reasons: case market interval_start interval_end zone product a b change noise
    significant kind under_a under_b
  study/runs: revision case start status error tariff audit findings warnings da_cost
    rt_cost seconds reused case_hash
  study/prices: revision case market zone hours mean lowest highest
  audit/findings: check cite interval_start location expected found market detail source unconfirmed
