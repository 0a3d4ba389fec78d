"""Charts as plain data, which the macro `chart` draws as inline SVG.

Shapes lie on a square that stretches to the page, while labels are placed in percent and keep
their size, so one drawing serves a phone, a desktop and paper. None and NaN leave a gap.
"""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import groupby
from typing import Any

from .axes import Axis, present, time_axis, value_axis
from .formats import number, styled, when
from .zoom import plot_data

Chart = dict[str, Any]
Values = Sequence[float | None]
Point = tuple[float, float]

SIDE = 1000
COLOURS = 12
MOST_POINTS = 1500
# More lines than this are also drawn apart, for paper and for a browser without scripts.
_MOST_TOGETHER = 4


def over_time(
    title: str,
    unit: str,
    times: Sequence[datetime],
    series: Mapping[str, Values],
    *,
    end: datetime | None = None,
    dashed: Sequence[str] = (),
) -> Chart:
    """Series over time. Given the last interval's `end`, each value holds as a step."""
    if not times:
        return _plot(title, unit, value_axis([]), value_axis([]), [])
    x = time_axis(times[0], end or times[-1])
    y = value_axis(value for values in series.values() for value in values)
    seconds = [moment.timestamp() for moment in (*times, *([end] if end else []))]
    shapes = [
        _shape(name, n, "dashed" if name in dashed else "line", _trace(seconds, values, x, y))
        for n, (name, values) in enumerate(series.items())
    ]
    summary = f"From {when(times[0])} to {when(end or times[-1])}. {_ranges(series)}"
    data = plot_data([*times, end], zip(shapes, series.values(), strict=True)) if end else ""
    panels = [{"name": s["name"], "range": _ranges({"": series[s["name"]]})[2:]} for s in shapes]
    more = {"plot_data": data, "panels": panels * (len(panels) > _MOST_TOGETHER)}
    return _plot(title, unit, x, y, shapes, summary=summary) | more


def stacked(
    title: str,
    unit: str,
    times: Sequence[datetime],
    parts: Mapping[str, Values],
    *,
    end: datetime,
    total: tuple[str, Values] | None = None,
    noise: Values | None = None,
) -> Chart:
    """Parts stacked up and down from zero in each interval, with their total as a line.

    `noise` is drawn as a band about zero, so that what stands out of it is significant.
    """
    x = time_axis(times[0], end)
    seconds = [moment.timestamp() for moment in (*times, end)]
    above, below = [0.0] * len(times), [0.0] * len(times)
    bands: dict[str, list[Point]] = {}
    for name, values in parts.items():
        bands[name] = []
        for n, value in enumerate(values):
            size = value if value is not None and present(value) else 0.0
            side = above if size >= 0 else below
            bands[name].append((side[n], side[n] + size))
            side[n] += size
    doubt = [(-(width or 0.0), width or 0.0) for width in noise or ()]
    edges = (edge for pair in doubt for edge in pair)
    y = value_axis([*above, *below, *edges, *(total[1] if total else ())], from_zero=True)
    shapes = [
        _shape(name, n, "area", _blocks(seconds, band, x, y))
        for n, (name, band) in enumerate(bands.items())
    ]
    if doubt:
        shapes.append(_shape("noise", None, "band", _blocks(seconds, doubt, x, y)))
    if total:
        shapes.append(_shape(total[0], None, "line", _trace(seconds, total[1], x, y)))
    summary = f"From {when(times[0])} to {when(end)}. {_ranges(parts)}"
    drawn = [*parts.values(), *([noise] if noise else []), *(total[1:] if total else ())]
    data = plot_data([*times, end], zip(shapes, drawn, strict=True))
    return _plot(title, unit, x, y, shapes, summary=summary) | {"plot_data": data}


def step_curves(
    title: str,
    unit: str,
    x_unit: str,
    curves: Mapping[str, Sequence[tuple[float | None, float]]],
    *,
    dashed: Sequence[str] = (),
) -> Chart:
    """Curves of (to_x, y) steps from zero. A last step with no end runs to the chart's edge."""
    ends = [to for steps in curves.values() for to, _ in steps if to and present(to)]
    endless = len(ends) < sum(map(len, curves.values()))
    x = value_axis([(1.25 if endless else 1) * max(ends, default=80)], from_zero=True)
    prices = {name: [price for _, price in steps] for name, steps in curves.items()}
    y = value_axis((price for values in prices.values() for price in values), from_zero=True)
    shapes = []
    for n, (name, steps) in enumerate(curves.items()):
        edges = [0.0, *(to if to is not None and present(to) else x.high for to, _ in steps)]
        path = _trace(edges, prices[name], x, y)
        shapes.append(_shape(name, n, "dashed" if name in dashed else "line", path))
    return _plot(title, unit, x, y, shapes, x_unit=x_unit, summary=_ranges(prices))


def scatter(
    title: str,
    unit: str,
    x_unit: str,
    series: Mapping[str, tuple[Values, Values]],
    *,
    diagonal: bool = False,
) -> Chart:
    """Points given as (xs, ys). With `diagonal`, both axes are alike and y = x is drawn."""
    xs = [value for pair in series.values() for value in pair[0]]
    ys = [value for pair in series.values() for value in pair[1]]
    x, y = (value_axis(xs + ys),) * 2 if diagonal else (value_axis(xs), value_axis(ys))
    shapes = [_shape("", None, "guide", f"M0 {SIDE}L{SIDE} 0")] if diagonal else []
    for n, (name, pair) in enumerate(series.items()):
        dots = {
            (4 * round(_across(x, a) / 4), 4 * round(_down(y, b) / 4))
            for a, b in zip(*pair, strict=True)
            if a is not None and b is not None and present(a) and present(b)
        }
        shapes.append(_shape(name, n, "dots", "".join(f"M{a} {b}h.01" for a, b in sorted(dots))))
    summary = _ranges({name: pair[1] for name, pair in series.items()})
    return _plot(title, unit, x, y, shapes, x_unit=x_unit, summary=summary)


def response(
    title: str, unit: str, x_unit: str, xs: Sequence[float], ys: Sequence[float], noise: Values
) -> Chart:
    """How a result answers to a parameter: the points tried, each with its noise, and a line."""
    spans = [(b - (width or 0), b + (width or 0)) for b, width in zip(ys, noise, strict=True)]
    x, y = value_axis(xs), value_axis((end for span in spans for end in span), from_zero=True)
    whiskers = (
        f"M{_across(x, a)} {_down(y, low)}V{_down(y, high)}"
        for a, (low, high) in zip(xs, spans, strict=True)
    )
    points = [f"{_across(x, a)} {_down(y, b)}" for a, b in sorted(zip(xs, ys, strict=True))]
    shapes = [
        _shape("", 0, "dots", "".join(f"M{point}h.01" for point in points)),
        _shape("", 0, "line", f"M{'L'.join(points)}"),
        _shape("", None, "line", "".join(whiskers)),
    ]
    return _plot(title, unit, x, y, shapes, x_unit=x_unit, summary=_ranges({title: ys}))


def bars(
    title: str,
    unit: str,
    labels: Sequence[str],
    series: Mapping[str, Values],
    *,
    style: str = "number",
    noise: Values | None = None,
) -> Chart:
    """A horizontal bar for each label and series. `style` is a column style of formats.py.

    Each label's `noise` is a whisker, and a bar that does not pass it is pale.
    """
    widths = [width or 0.0 for width in noise or [0.0] * len(labels)]
    known = [
        value + side * width
        for values in series.values()
        for value, width in zip(values, widths, strict=True)
        for side in (-1, 1)
        if value is not None and present(value)
    ]
    low, high = min([0.0, *known]), max([0.0, *known])
    x = Axis(low, high if high > low else 1.0, [])

    def bar(colour: int, name: str, value: float | None, width: float) -> dict[str, Any]:
        size = value if value is not None and present(value) else 0.0
        margin = styled(width, style).lstrip("+")
        return {
            "name": name,
            "colour": 1 if size < 0 and len(series) == 1 else colour % COLOURS,
            "left": round(100 * x.share(min(size, 0)), 2),
            "width": round(100 * abs(size) / (x.high - x.low), 2),
            "text": styled(value, style) + f" ± {margin}" * bool(margin.strip("$0.")),
            "whisker": [round(100 * x.share(size + s * width), 2) for s in (-1, 1) if width],
            "pale": abs(size) <= width,
        }

    rows = [
        {
            "label": label,
            "bars": [bar(c, s, v[n], widths[n]) for c, (s, v) in enumerate(series.items())],
        }
        for n, label in enumerate(labels)
    ]
    legend = [_shape(name, n, "area", "") for n, name in enumerate(series)]
    return {
        "kind": "bars",
        "title": title,
        "unit": unit,
        "rows": rows,
        "zero": round(100 * x.share(0), 2),
        "legend": legend if len(legend) > 1 else [],
    }


def _plot(
    title: str,
    unit: str,
    x: Axis,
    y: Axis,
    shapes: list[dict[str, Any]],
    x_unit: str = "",
    summary: str = "",
) -> Chart:
    return {
        "kind": "plot",
        "title": title,
        "unit": unit,
        "x_unit": x_unit,
        "summary": summary,
        "x": x.marks(),
        "y": y.marks(upward=True),
        "shapes": shapes,
        "plot_data": "",
        "panels": [],
        "legend": [{**shape, "path": ""} for shape in shapes if shape["name"]],
    }


def _shape(name: str, colour: int | None, kind: str, path: str) -> dict[str, Any]:
    return {
        "name": name,
        "colour": "ink" if colour is None else colour % COLOURS,
        "kind": kind,
        "path": path,
    }


def _across(axis: Axis, value: float) -> int:
    return round(SIDE * axis.share(value))


def _down(axis: Axis, value: float) -> int:
    return round(SIDE * (1 - axis.share(value)))


def _trace(xs: Sequence[float], values: Values, x: Axis, y: Axis) -> str:
    """A line through the values; steps, where `xs` holds one edge more than there are values."""
    steps = len(xs) > len(values)
    path = []
    for known, run in groupby(enumerate(values), key=lambda item: present(item[1])):
        if not known:
            continue
        items = list(run)
        points = _thin([(_across(x, xs[n]), _down(y, value or 0.0)) for n, value in items])
        path.append("M{} {}".format(*points[0]))
        height = points[0][1]
        for across, down in points[1:]:
            if not steps:
                path.append(f"L{across} {down}")
            elif down != height:
                path.append(f"H{across}V{down}")
            height = down
        path.append(f"H{_across(x, xs[items[-1][0] + 1])}" if steps else "h.01")
    return "".join(path)


def _thin(points: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Keep the extremes and the last of each sliver of a long series, so no spike is lost."""
    if len(points) <= MOST_POINTS:
        return points
    kept = []
    for _, sliver in groupby(points, key=lambda point: point[0] // 2):
        group = list(sliver)
        heights = [down for _, down in group]
        chosen = {heights.index(min(heights)), heights.index(max(heights)), len(group) - 1}
        kept += [group[n] for n in sorted(chosen)]
    return kept


def _blocks(xs: Sequence[float], band: list[Point], x: Axis, y: Axis) -> str:
    path = []
    levels = [(_down(y, base), _down(y, top)) for base, top in band]
    for (base, top), run in groupby(range(len(levels)), key=levels.__getitem__):
        members = list(run)
        left = _across(x, xs[members[0]])
        right = max(_across(x, xs[members[-1] + 1]), left + 1)
        if base != top:
            path.append(f"M{left} {max(base, top)}V{min(base, top)}H{right}V{max(base, top)}z")
    return "".join(path)


def _ranges(series: Mapping[str, Values]) -> str:
    """What a screen reader says in place of the picture."""
    spans = []
    for name, values in series.items():
        known = [value for value in values if value is not None and present(value)]
        if known:
            spans.append(f"{name}: {number(min(known))} to {number(max(known))}")
    return "; ".join(spans)
