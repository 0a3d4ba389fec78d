"""Reports: one self-contained HTML file each, from plain data and a sandboxed template.

    from ..report import charts, provenance
    from ..report.templating import render

    html = render("impact.html", {
        "title": "...", "subtitle": "...",
        "prices": charts.over_time("Zonal prices", "$/MWh", starts, {"A": a, "J": j}, end=end),
        **provenance.of(tariff),          # assumptions, readings, hashes, versions
    }, templates=users_folder_or_none)

and in reports/impact.html:

    {% extends "base.html" %}
    {% import "macros.html" as ui %}
    {% block verdict %}{{ ui.verdict("good", "Nothing moves", ["A detail."]) }}{% endblock %}
    {% block content %}
      <section><h2>Prices</h2>{{ ui.chart(prices) }}
      {{ ui.table(rows, [("zone", "Zone"), ("change", "Change, $/MWh", "signed")]) }}</section>
    {% endblock %}

The base layout closes with the assumed values, hashes and versions that the context holds.
reports/macros.html lists the macros, formats.py the filters and charts.py the charts.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .audit_report import render_audit
    from .backcast_report import render_backcast
    from .run_report import render_run
    from .workbooks import run_workbook, statements_workbook

__all__ = ["render_audit", "render_backcast", "render_run", "run_workbook", "statements_workbook"]


def __getattr__(name: str) -> Any:
    # These load polars, which a report of two revisions has no use for.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "workbooks" if name.endswith("workbook") else f"{name.removeprefix('render_')}_report"
    return getattr(import_module(f".{module}", __name__), name)
