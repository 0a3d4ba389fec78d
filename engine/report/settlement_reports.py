"""A party's statement, the month's uplift reports, and the books in the report of a run."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import polars as pl

from ..results import Results
from ..settlement import Statement, Uplift
from ..words import MARKET_TITLES
from . import charts, provenance
from .formats import MINUS, count, money, when
from .templating import render
from .titles import charge_titles, titled

MOST_ROWS = 200
_MARKET = pl.col("market").replace(MARKET_TITLES)
_TERMS = {
    "loads": "Paid by loads, with price-capped load",
    "resources": "Paid by resources, net",
    "imports": "Paid by imports, net",
    "exports": "Paid by exports",
    "virtuals": "Paid by virtual bids, net",
    "wheels_and_bilaterals": "Paid by wheels and bilaterals",
    "congestion_rent": "Congestion rent: shadow prices times flows",
    "residual_losses": "Residual losses: the losses component, less the cost of losses",
    "fixed_blocks": "Fixed block schedules beyond what the day-ahead pricing pass needs",
    "physical_schedules": "Other schedules that differ from the pricing pass",
    "deviations": "Actual output and load that differ from the dispatch",
    "unpaid_output": "Output beyond what is compensable",
    "zonal_withdrawals": "Withdrawals billed by zone and not by bus",
    "unserved_load": "A surplus, or load that only the pricing pass sheds or serves",
    "dc_ties": "Price differences across DC ties",
    "expected_flows": "Unscheduled flows, elections and offsets",
    "unbilled_load": "Fixed load outside the zones' load",
    "interchange_ramps": "Ramp limits on interchange",
    "proxy_rules": "Proxy prices that differ from their buses'",
    "price_limits": "Rent that a cap or floor on prices leaves uncollected",
    "other_prices": "Energy billed at a zone's or another pass's price",
    "rounding": "Rounding of lines",
}
_ALWAYS_SHOWN = ("loads", "resources", "congestion_rent", "residual_losses", "fixed_blocks")


def books_context(results: Results) -> dict[str, Any] | None:
    """Each side of the books by market, and what the ISO is left with after allocations."""
    if "books" not in results or results["books"].is_empty():
        return None
    books = results["books"]
    markets = books["market"].unique().sort().to_list()
    by_market = [pl.col("amount").filter(pl.col("market") == m).sum().alias(m) for m in markets]
    totals = [*by_market, pl.sum("amount").alias("total")]

    def side(name: str, label: str) -> list[dict[str, Any]]:
        rows = books.filter(side=name)
        terms = rows.group_by("term", maintain_order=True).agg(totals)
        matters = pl.any_horizontal(pl.col(markets).abs() >= 0.005)
        shown = terms.filter(matters | pl.col("term").is_in(_ALWAYS_SHOWN))
        listed = shown.with_columns(pl.col("term").replace(_TERMS)).to_dicts()
        return [*listed, {"term": label} | rows.select(totals).row(0, named=True)]

    checks = books.filter(side="check")
    unexplained, tolerance = (checks.filter(term=t) for t in ("unexplained", "tolerance"))
    missed = unexplained["amount"].abs()
    return {
        "markets": [(market, MARKET_TITLES[market], "money") for market in markets],
        "collected": side("collected", "Collected"),
        "explained": side("explained", "Explained"),
        "unexplained": unexplained["amount"].sum(),
        "worst": missed.max(),
        "open_hours": (missed > tolerance["amount"]).sum(),
        "held": -results["settlement"]["amount"].sum(),
    }


def render_statement(statement: Statement, templates: str | Path | None = None) -> str:
    lines, schedules = statement.tables["lines"], statement.tables["schedules"]
    amount, total = pl.col("amount"), statement.total
    named = [titled(column, *statement.tariffs) for column in ("rule", "product")]
    charges = (
        lines.group_by("market", "charge", "rule", "product", "unit", "cite")
        .agg(pl.sum("quantity"), amount.sum(), lines=pl.len())
        .sort("market", "charge", "rule", "product")
        .with_columns(_MARKET, charge_titles(*statement.tariffs), *named)
    )
    terms = (
        statement.tables["terms"]
        .filter(pl.col("value").abs() >= 0.005)
        .with_columns(text=pl.struct("term", "value").map_elements(_term, pl.String))
    )
    key = ("market", "interval_start", "rule", "subject", "product")
    worked = terms.group_by(key, maintain_order=True).agg(terms=pl.col("text").str.join("; "))
    worked = worked.join(lines, on=key, nulls_equal=True, maintain_order="left")
    days = lines["interval_start"].dt.date().n_unique()
    periods = _by_period(lines, schedules, "1d" if days > 2 else "1h")
    closing = provenance.of(*statement.tariffs, sections=_sections(lines))
    verb = "is paid" if total > 0 else "pays"
    context = closing | {
        "title": statement.party,
        "subtitle": f"{statement.party_kind.replace('_', ' ').capitalize()},"
        f" {when(statement.start)} to {when(statement.end)}",
        "headline": f"{statement.party} {verb} {money(abs(total))}" if total else "Nothing is due",
        "warnings": statement.warnings,
        "figures": [
            ("Paid", money(lines.filter(amount > 0)["amount"].sum())),
            ("Charged", money(-lines.filter(amount < 0)["amount"].sum())),
            ("Lines", f"{len(lines):,}"),
        ],
        "charges": charges.to_dicts(),
        "worked": worked.head(MOST_ROWS).with_columns(_MARKET, *named).to_dicts(),
        "worked_count": len(worked),
        "period": "day" if days > 2 else "hour",
        "periods": periods.to_dicts(),
        "real_time": "rt" in lines["market"] or "rt" in schedules["market"],
        "charts": _schedule_charts(statement),
    }
    return render("statement.html", context, templates)


def _term(term: Mapping[str, Any]) -> str:
    unbroken = money(term["value"]).replace(MINUS, MINUS + "\N{WORD JOINER}")
    return f"{term['term'].replace('_', ' ')} {unbroken}"


def _sections(lines: pl.DataFrame) -> list[str]:
    """The rules that a statement rests on."""
    own = [f"settlement.charges.{rule}" for rule in lines["rule"].unique()]
    if "allocation" in lines["category"]:
        own.append("settlement.allocations")
    if "resource" in lines["party_kind"] and "rt" in lines["market"]:
        own.append("settlement.paid_output")
    if lines["rule"].str.starts_with("withdrawal").any():
        own.append("settlement.withdrawals")
    return ["settlement.rounding", *own]


def _by_period(lines: pl.DataFrame, schedules: pl.DataFrame, every: str) -> pl.DataFrame:
    start, end = pl.col("interval_start"), pl.col("interval_end")
    hours = (end - start).dt.total_minutes() / 60
    # Hours are cut in UTC, where none comes twice.
    zone = str(getattr(lines["interval_start"].dtype, "time_zone", "UTC"))
    cut = start.dt.convert_time_zone("UTC" if every == "1h" else zone).dt.truncate(every)
    period = cut.dt.convert_time_zone(zone).alias("period")

    def of(market: str, value: pl.Expr) -> pl.Expr:
        return value.filter(pl.col("market") == market).sum()

    energy = schedules.filter(product="energy").group_by(period)
    mwh = pl.coalesce("actual_mw", "mw") * hours
    quantities = energy.agg(da_mwh=of("da", mwh), rt_mwh=of("rt", mwh))
    amount = pl.col("amount")
    within = lines.filter(hours < 2) if every == "1h" else lines
    amounts = within.group_by(period).agg(
        da=of("da", amount), rt=of("rt", amount), total=amount.sum()
    )
    joined = quantities.join(amounts, on="period", how="full", coalesce=True)
    return joined.fill_null(0.0).sort("period")


def _schedule_charts(statement: Statement) -> list[Any]:
    schedules = statement.tables["schedules"].with_columns(titled("product", *statement.tariffs))
    drawn = []
    edges = [statement.start, statement.end]
    times = pl.concat(
        [
            schedules["interval_start"],
            schedules["interval_end"],
            pl.Series(edges, dtype=schedules["interval_end"].dtype),
        ]
    )
    grid = times.unique().sort()[:-1].to_frame("time")
    for (product,), own in schedules.group_by("product", maintain_order=True):
        series = {}
        for market in schedules["market"].unique().sort():
            rows = own.filter(market=market)
            steps = rows.group_by("interval_start", "interval_end").agg(pl.sum("mw"))
            held = grid.join_asof(
                steps.sort("interval_start"), left_on="time", right_on="interval_start"
            )
            mw = pl.when(pl.col("time") < pl.col("interval_end")).then("mw").otherwise(0.0)
            series[MARKET_TITLES[market]] = held.select(mw).to_series().to_list()
        title = f"Schedule: {product}"
        drawn.append(charts.over_time(title, "MW", grid["time"].to_list(), series, end=edges[1]))
    return drawn


def render_uplift(reports: Uplift, templates: str | Path | None = None) -> str:
    tables, tariff = reports.tables, reports.tariff
    zonal, resources = tables.get("zonal_uplift"), tables.get("resource_uplift")
    committed = tables.get("operator_commitments")
    found = []
    if (paid := zonal if zonal is not None else resources) is not None:
        found.append(f"{money(paid['amount'].sum())} of uplift")
    if committed is not None:
        found.append(count(len(committed), "operator-initiated commitment"))
    closing = provenance.of(tariff, sections=["postings", *_uplift_rules(reports)])
    closing["hashes"] |= {f"Case of {name}": h for name, h in reports.case_hashes.items()}
    context = closing | {
        "title": f"Uplift in {reports.days[0]:%B %Y}",
        "subtitle": f"{count(len(reports.days), 'day')} under {tariff.id}",
        "headline": " and ".join(found),
        "warnings": reports.warnings,
        "due_dates": tables["due_dates"].with_columns(_words("report")).to_dicts(),
        "cites": {name: tariff.source("postings", name).cite for name in tables},
        "zonal": None if zonal is None else _zonal(zonal),
        "resources": None
        if resources is None
        else resources.sort("amount", descending=True, maintain_order=True).to_dicts(),
        "commitments": None
        if committed is None
        else committed.with_columns(_words("reason")).to_dicts(),
    }
    return render("uplift.html", context, templates)


def _words(column: str) -> pl.Expr:
    return pl.col(column).str.replace_all("_", " ")


def _uplift_rules(reports: Uplift) -> list[str]:
    categories = reports.tariff.typed.postings.uplift_categories
    return [f"settlement.charges.{rule}" for each in categories.values() for rule in each.rules]


def _zonal(table: pl.DataFrame) -> dict[str, Any]:
    categories = table["category"].unique().sort().to_list()
    # Keys are numbered, since a category may have any name.
    sums = [
        pl.col("amount").filter(pl.col("category") == name).sum().alias(f"c{number}")
        for number, name in enumerate(categories)
    ]

    def by(*key: str) -> pl.DataFrame:
        return table.group_by(key).agg(*sums, total=pl.sum("amount"))

    places = by("location_type", "location").sort(
        "location_type", "location", descending=[True, False]
    )
    kinds = table.group_by(_words("category")).agg(total=pl.sum("amount")).sort("category")
    return {
        "columns": [
            (f"c{number}", name.replace("_", " ").capitalize(), "money")
            for number, name in enumerate(categories)
        ],
        "locations": places.to_dicts(),
        "days": by("date").sort("date").to_dicts(),
        "charts": [
            charts.bars(
                title,
                "$",
                rows[key].to_list(),
                {"uplift": rows["total"].to_list()},
                style="dollars",
            )
            for title, rows, key in (
                ("By location", places, "location"),
                ("By category", kinds, "category"),
            )
            if len(rows)
        ],
    }
