"""Ways to corrupt a result, each with the check that must find it and a phrase of the finding."""

from dataclasses import replace
from datetime import timedelta

import polars as pl

c = pl.col
DA, RT = c("market") == "da", c("market") == "rt"
LATER = c("interval_start") > c("interval_start").min()
BUS = (c("location_type") == "bus") & (c("location") != "marcy")
LIMIT, REQUIREMENT = c("kind").is_in(["line", "interface"]), c("kind") == "requirement"
RAMPED = c("online") & c("treatment").is_null() & (c("min_mw") > 0) & (c("uol_mw") > c("min_mw"))
MOVABLE = (c("pricing_mw") > c("pricing_lower_mw") + 20) & RAMPED
STORAGE = c("stored_mwh").is_not_null()


def changed(table, where, changes):
    """The table with its first such row changed, or dropped where `changes` is None."""
    first = where.fill_null(False) & (where.fill_null(False).cum_sum() == 1)
    assert table.filter(first).height == 1
    if changes is None:
        return table.filter(~first)
    return table.with_columns(
        pl.when(first).then(v).otherwise(c(k)).alias(k) for k, v in changes.items()
    )


def cell(table, where, **changes):
    return lambda r: replace(
        r, tables=r.tables | {table: changed(r[table], where, changes or None)}
    )


def more(table, where, column, amount):
    return cell(table, where, **{column: c(column) + amount})


def case_with(table, **columns):
    """Results that would be true of a case with other figures."""

    def corrupt(r):
        tables = r.case.tables | {table: r.case.tables[table].with_columns(**columns)}
        return replace(r, case=replace(r.case, tables=tables))

    return corrupt


def both(*corruptions):
    def corrupt(r):
        for each in corruptions:
            r = each(r)
        return r

    return corrupt


def back_after_a_trip(r):
    """The unit that trips is on line again ten minutes later, though it needs half an hour."""
    (stop,) = r["commitments"].filter(reason="outage")["interval_start"]
    back = (
        RT & (c("resource") == "city_cc_2") & (c("interval_start") >= stop + timedelta(minutes=10))
    )
    slower = case_with("resources", start_minutes=pl.lit(30.0))
    return slower(cell("dispatch", back, online=pl.lit(True))(r))


def solved(**figures):
    return lambda r: replace(r, info=r.info | {"solves": [s | figures for s in r.info["solves"]]})


GUARANTEE = c("rule").str.ends_with("guarantee")
WIND = c("resource") == "west_wind"
IDLE_TURBINE = (c("treatment") == "off_line_ten_minute") & ~c("online").any().over("resource")
SPIN = c("product") == "spin"
PRICED = c("shadow_price") > 0
CORRUPTIONS = [
    ("intervals", "gap or an overlap", cell("intervals", RT & LATER)),
    (
        "intervals",
        "does not begin an interval",
        cell("intervals", c("run") == "reserve_pickup", run=pl.lit("dispatch")),
    ),
    ("rows", "lbmp does not have one row", cell("lbmp", RT & BUS)),
    ("rows", "fits no interval or zone", cell("loads", DA, zone=pl.lit("Z"))),
    ("rows", "is not that in dispatch", more("schedules", c("product") == "energy", "mw", 0.01)),
    ("pricing_pass", "from the pass first", cell("intervals", RT, pricing_pass=pl.lit("first"))),
    ("rejected_bids", "breaks the rule price_cap", case_with("transactions", price=pl.lit(1001.0))),
    ("signals", "its signal", more("dispatch", RT & RAMPED, "signal_mw", 0.01)),
    ("signals", "settles on neither", more("dispatch", RT & RAMPED, "actual_mw", 0.01)),
    ("rows", "differ on its stop", cell("commitments", c("action") == "stop")),
    ("load", "case's bid load", more("loads", DA, "mw", 0.01)),
    ("load", "actual load is not", more("loads", RT, "actual_mw", 0.01)),
    ("balance", "is not the losses", more("dispatch", RT & MOVABLE, "mw", 0.02)),
    (
        "balance",
        "in the pricing pass",
        more("transactions", DA & (c("kind") == "import"), "pricing_mw", 0.02),
    ),
    ("balance", "no alert", more("intervals", RT, "imbalance_mw", 1)),
    ("losses", "overstated", more("intervals", DA, "pricing_losses_mw", 0.02)),
    ("losses", "understated", more("intervals", RT, "losses_mw", -0.1)),
    ("flows", "not that of the schedules", more("shadow_prices", LIMIT, "mw", 0.02)),
    ("flows", "limit is not the case's", more("shadow_prices", LIMIT, "limit_mw", 1)),
    ("flows", "no shadow price", cell("shadow_prices", LIMIT & ~PRICED)),
    ("security", "no shadow price shows", case_with("interfaces", limit_mw=c("limit_mw") / 2)),
    ("security", "no shadow price shows", case_with("lines", emergency_limit_mw=pl.lit(100.0))),
    ("security", "no alert reports", more("dispatch", RT, "mw", 20_000)),
    (
        "transmission_curve",
        "above the curve's",
        more("shadow_prices", LIMIT & ~PRICED, "shadow_price", 0.01),
    ),
    (
        "transmission_curve",
        "below the curve's",
        cell("shadow_prices", LIMIT & ~PRICED, mw=c("limit_mw") + 2),
    ),
    ("transmission_curve", "overload is not", more("shadow_prices", LIMIT, "shortage_mw", 1)),
    (
        "transmission_curve",
        "relaxed further",
        both(
            more("shadow_prices", LIMIT, "relaxed_mw", 1),
            case_with("resources", kind=pl.lit("generator")),
        ),
    ),
    (
        "shadow_price_cap",
        "exceeds the cap",
        cell("shadow_prices", LIMIT, shadow_price=pl.lit(4000.01)),
    ),
    ("unit_limits", "above its upper limit", cell("dispatch", RT, mw=c("upper_mw") + 0.01)),
    (
        "unit_limits",
        "below its lower limit",
        cell("dispatch", DA, pricing_mw=c("pricing_lower_mw") - 0.01),
    ),
    (
        "unit_limits",
        "not available",
        cell("dispatch", RT & (c("resource") == "city_cc_2") & ~c("online"), online=pl.lit(True)),
    ),
    ("unit_limits", "is not the case's", more("dispatch", DA, "uol_mw", 1)),
    (
        "dispatch_limits",
        "upper limit is not",
        more("dispatch", RT & RAMPED & LATER, "upper_mw", 0.01),
    ),
    (
        "dispatch_limits",
        "lower limit is not",
        more("dispatch", RT & RAMPED & LATER, "pricing_lower_mw", 0.01),
    ),
    (
        "dispatch_limits",
        "added to its offer",
        more("dispatch", RT & (c("pricing_adder") > 0), "pricing_adder", 0.01),
    ),
    ("ramps", "too far in an hour", case_with("resources", response_rate=pl.lit(0.01))),
    ("ramps", "its output is not", more("dispatch", RT & RAMPED, "output_mw", 0.01)),
    (
        "run_times",
        "minimum down time",
        both(
            case_with("resources", min_down_hours=pl.lit(2.0)),
            cell(
                "dispatch",
                DA & LATER & c("resource").str.contains("cc") & c("online"),
                online=pl.lit(False),
            ),
        ),
    ),
    (
        "run_times",
        "minimum run time",
        cell("dispatch", RT & LATER & IDLE_TURBINE, online=pl.lit(True)),
    ),
    (
        "run_times",
        "day-ahead commitment",
        cell("dispatch", RT & c("resource").str.contains("cc") & c("online"), online=pl.lit(False)),
    ),
    ("storage", "does not follow", more("dispatch", RT & STORAGE, "stored_mwh", 0.01)),
    ("storage", "too little charge", case_with("resources", final_mwh=c("max_mwh"))),
    (
        "reserve_eligibility",
        "holds nonsync_10",
        cell("schedules", SPIN, product=pl.lit("nonsync_10")),
    ),
    (
        "reserve_eligibility",
        "holds spin",
        case_with("resources", reserve_bid=pl.lit(None, pl.Float64)),
    ),
    ("reserve_capability", "more spin than", case_with("resources", emergency_rate=pl.lit(0.1))),
    ("reserve_capability", "exceed its upper", more("schedules", SPIN, "mw", 5000)),
    (
        "reserve_capability",
        "below its minimum",
        more("schedules", c("product") == "regulation", "mw", 5000),
    ),
    ("reserve_requirements", "reserve counted", more("pricing_schedules", SPIN, "mw", 0.01)),
    ("reserve_requirements", "target is not", more("scarcity", RT, "mw", 1)),
    ("reserve_requirements", "one row", cell("shadow_prices", REQUIREMENT)),
    ("scarcity", "available operating", more("scarcity", RT, "available_capacity_mw", 1)),
    ("scarcity", "expected reduction", more("scarcity", RT, "expected_mw", 1)),
    ("scarcity", "does not join seny_30", cell("scarcity", RT, requirement=pl.lit("east_30"))),
    (
        "demand_curves",
        "above the curve",
        cell("shadow_prices", REQUIREMENT & PRICED, shadow_price=pl.lit(775.01)),
    ),
    (
        "demand_curves",
        "below the curve",
        cell("shadow_prices", REQUIREMENT & ~PRICED, mw=c("limit_mw") - 1),
    ),
    (
        "slack_requirements",
        "to spare",
        more("shadow_prices", REQUIREMENT & (c("mw") > c("limit_mw") + 1), "shadow_price", 0.01),
    ),
    ("reserve_ceiling", "than the ceiling", more("schedules", DA & SPIN, "mw", 1000)),
    ("reserve_sums", "price of spin", more("reserve_prices", SPIN, "price", 0.01)),
    (
        "settles_as",
        "settlement price",
        more("reserve_prices", c("zone") == "K", "settlement_price", 0.01),
    ),
    ("cascading", "spin is below", cell("reserve_prices", SPIN, price=pl.lit(-0.01))),
    ("components", "do not add up", more("lbmp", BUS, "lbmp", 0.01)),
    (
        "components",
        "reference bus's",
        both(more("lbmp", BUS, "lbmp", 0.01), more("lbmp", BUS, "energy", 0.01)),
    ),
    ("components", "delivery factor", more("lbmp", BUS, "delivery_factor", 0.001)),
    ("delivery_factors", "not that of the flows", more("lbmp", DA & BUS, "delivery_factor", 0.001)),
    ("congestion", "does not follow", more("lbmp", RT & BUS, "congestion", 0.01)),
    ("congestion", "does not follow", more("shadow_prices", LIMIT, "shadow_price", 0.1)),
    ("zonal_weights", "weighted mean", more("lbmp", c("location_type") == "zone", "losses", 0.01)),
    (
        "external_zones",
        "its proxy bus's",
        more("lbmp", c("location_type") == "external_zone", "lbmp", 0.01),
    ),
    ("transactions", "above its bid", cell("transactions", DA, mw=c("bid_mw") + 0.01)),
    ("transactions", "price bid", more("transactions", RT & (c("bid_mw") > 0), "bid_price", 0.01)),
    (
        "transactions",
        "within the hour",
        more("transactions", RT & (c("source") == "O.H._GEN_BRUCE"), "mw", -1),
    ),
    (
        "interchange_limits",
        "net imports exceed",
        more("transactions", RT & (c("kind") == "import"), "mw", 5000),
    ),
    (
        "interchange_limits",
        "ramp limit, with",
        case_with("interchange_limits", ramp_mw=pl.lit(0.0), initial_mw=pl.lit(1.0)),
    ),
    (
        "interchange_limits",
        "is not reached",
        more(
            "shadow_prices",
            (c("kind") == "transfer") & (c("mw") < c("limit_mw") - 1),
            "shadow_price",
            1,
        ),
    ),
    ("proxy_prices", "not the border's", more("proxy_prices", RT, "rtd_lbmp", 0.01)),
    ("proxy_prices", "atc_congestion", more("proxy_prices", DA, "atc_congestion", 0.01)),
    (
        "proxy_rules",
        "should be by rule_1",
        cell("proxy_prices", c("rule") == "rule_1", rule=pl.lit("rule_2")),
    ),
    (
        "proxy_rules",
        "not what its rule gives",
        more("lbmp", RT & (c("location_type") == "proxy"), "lbmp", 0.01),
    ),
    ("best_answer", "would gain", more("dispatch", DA & MOVABLE, "pricing_mw", -20)),
    (
        "best_answer",
        "would gain",
        more("reserve_prices", DA & SPIN & (c("zone") == "J"), "price", 500),
    ),
    ("best_answer", "would gain", case_with("offers", price=c("price") + 0.01)),
    (
        "best_answer",
        "ramp value",
        more(
            "dispatch",
            RT & (c("pricing_treatment") == "blocks") & (c("pricing_upper_mw") > 0),
            "ramp_value",
            1,
        ),
    ),
    (
        "best_trades",
        "by more",
        cell(
            "transactions",
            DA & (c("kind") == "import") & (c("pricing_mw") == c("bid_mw")) & (c("bid_mw") > 0),
            pricing_mw=pl.lit(0.0),
        ),
    ),
    (
        "best_trades",
        "it loses",
        case_with(
            "virtual_bids",
            price=pl.when(c("kind") == "virtual_supply").then(999.0).otherwise(-999.0),
        ),
    ),
    ("bid_costs", "energy cost", more("dispatch", DA & RAMPED, "energy_cost", 0.05)),
    ("bid_costs", "start-up cost", more("dispatch", RT, "startup_cost", 0.05)),
    ("restarts", "before its start-up time", back_after_a_trip),
    ("production_cost", "not that of", more("intervals", RT, "production_cost", 0.5)),
    ("merit_order", "would save", cell("dispatch", RT & WIND, mw=c("mw") - 5)),
    ("solves", "above its cost", solved(bound=1e12)),
    ("rtc_lbmp", "changes within", more("proxy_prices", RT & LATER, "rtc_lbmp", 0.01)),
    ("settlement_terms", "adds up to", more("settlement_terms", GUARANTEE, "value", 0.01)),
    ("settlement_terms", "adds up to", cell("settlement_terms", GUARANTEE)),
    ("settlement_terms", "none of its", cell("settlement_terms", GUARANTEE, term=pl.lit("tip"))),
    ("books", "energy lines collect", more("books", c("term") == "loads", "amount", 0.01)),
    ("books", "is unexplained", more("books", c("term") == "unexplained", "amount", 0.01)),
    (
        "books",
        "do not close",
        both(
            more("books", c("term") == "dc_ties", "amount", -500),
            more("books", c("term") == "unexplained", "amount", 500),
            more("books", c("term") == "tolerance", "amount", 500),
        ),
    ),
    (
        "books",
        "does not follow",
        both(
            more("books", c("term") == "congestion_rent", "amount", -500),
            more("books", c("term") == "dc_ties", "amount", 500),
        ),
    ),
    ("settlement_amounts", "quantity times", more("settlement", DA, "amount", 0.03)),
    ("settlement_amounts", "no rule", cell("settlement", DA, rule=pl.lit("bonus"))),
    (
        "settlement_charges",
        "supplier_real_time",
        cell("settlement", c("rule") == "supplier_real_time"),
    ),
    (
        "settlement_charges",
        "reserves_day_ahead",
        more("settlement", c("rule") == "reserves_day_ahead", "amount", 0.03),
    ),
    (
        "settlement_charges",
        "guarantee",
        more("settlement", c("charge") == "guarantee", "amount", 0.03),
    ),
    (
        "settlement_allocations",
        "what it recovers",
        more("settlement", c("category") == "energy", "amount", 0.01),
    ),
    (
        "settlement_allocations",
        "not its share",
        cell(
            "settlement", (c("rule") == "reserve_cost") & (c("subject") == "A"), subject=pl.lit("B")
        ),
    ),
]
