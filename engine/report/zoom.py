"""What reports/charts.js needs to draw a chart again, and the leave that a page gives it to run."""

import base64
import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from functools import cache
from importlib import resources
from itertools import pairwise
from typing import Any

from .axes import present

# Beyond this a page would be slow to open. It is a year of hours for eleven zones.
_MOST_VALUES = 200_000


def plot_data(
    edges: Sequence[datetime], series: Iterable[tuple[Mapping[str, Any], Sequence[float | None]]]
) -> str:
    """As JSON. Each series is a shape and its values, one for each step between the edges."""
    listed = [
        {key: shape[key] for key in ("name", "colour", "kind")}
        | {"values": [round(v, 4) if v is not None and present(v) else None for v in values]}
        for shape, values in series
    ]
    if len(edges) < 3 or len(edges) * len(listed) > _MOST_VALUES:
        return ""
    seconds, offsets = [round(edge.timestamp()) for edge in edges], list[tuple[int, float]]()
    for second, edge in zip(seconds, edges, strict=True):
        offset = (edge.utcoffset() or timedelta()).total_seconds()
        if not offsets or offset != offsets[-1][1]:
            offsets.append((second, offset))
    lengths = [later - earlier for earlier, later in pairwise(seconds)]
    data = {"start": seconds[0], "seconds": lengths, "offsets": offsets, "series": listed}
    return json.dumps(data, separators=(",", ":"))


def script_for(context: Any) -> dict[str, str] | None:
    """The script's text and its hash, if some chart among this plain data can use it."""
    return _script() if _zooms(context) else None


def _zooms(part: Any) -> bool:
    if isinstance(part, dict):
        return bool(part.get("plot_data")) or any(map(_zooms, part.values()))
    return isinstance(part, list) and any(map(_zooms, part))


@cache
def _script() -> dict[str, str]:
    text = resources.files("tariffc.reports").joinpath("charts.js").read_text("utf-8")
    digest = base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
    return {"text": text, "hash": f"sha256-{digest}"}
