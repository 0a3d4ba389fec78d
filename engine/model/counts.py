"""What a search may branch on: how many units of one size are on line, or have started so far.

Forbid one unit and the relaxation takes its neighbour, for a few dollars more. Limit how many there
are, and it must find another way to meet the hour. One unit's own status is the last resort.
"""

import numpy as np
from scipy import sparse

from ..arrays import Array
from .market_model import MarketModel

# A count, by its place in `Counts.of`, and a point.
Place = tuple[int, int]
_SIZE_STEP = 1.1


class Counts:
    def __init__(self, model: MarketModel, statuses: Array) -> None:
        self.model, self.program, self.statuses = model, model.program, statuses
        units, own = model.problem.units, model.formulation.commitment.units
        whole = model.problem.trades.max_mw[model.formulation.interchange.whole]
        each_mw = np.vstack([units.uol_mw[own], whole]).max(axis=1).clip(1e-3)
        size = np.log(each_mw[: len(own)]) // np.log(_SIZE_STEP)
        traits = np.column_stack([size, units.min_run_points[own]])
        kind = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
        self.kinds = int(kind.max(initial=-1)) + 1
        self._members = 1.0 * (kind == np.arange(self.kinds)[:, None])
        self._starts = self.program.columns("start") if len(own) else statuses[:0]
        kind_mw = self._members @ each_mw[: len(own)] / self._members.sum(axis=1)
        self.size_mw = np.concatenate([kind_mw, kind_mw, each_mw])
        self._limited: list[int] = []

    def of(self, values: Array) -> Array:
        """Each kind's units on line, then its starts so far, then every status."""
        status = values[self.statuses]
        started = (self._members @ values[self._starts]).cumsum(axis=1)
        return np.vstack([self._members @ status[: len(self._starts)], started, status])

    def candidates(self, counts: Array, fractional: Array, price: Array) -> Array:
        """Where a count is level for hours, only the hours that hold it there are worth a try."""
        if fractional[: 2 * self.kinds].any():
            fractional = fractional & (np.arange(len(counts)) < 2 * self.kinds)[:, None]
        level = np.cumsum(np.abs(np.diff(counts, axis=1, prepend=-1)) > 1e-6).reshape(counts.shape)
        rows, points = np.nonzero(fractional)
        level, chosen = level[fractional], np.zeros_like(fractional)
        starts = (self.kinds <= rows) & (rows < 2 * self.kinds)
        # The dearest hour wants more units, and one with a surplus fewer.
        for rank, wanted in ((-price[points], True), (price[points], price[points] < 1)):
            order = np.lexsort((np.where(starts, -points, rank), level))
            first = order[np.diff(level[order], prepend=-1) != 0]
            chosen[rows[first], points[first]] |= np.broadcast_to(wanted, len(rows))[first]
        return chosen

    def limit(self, limits: tuple[tuple[Place, float, float], ...]) -> None:
        """These limits, in place of the last. Each is a row, so that it has a price."""
        program = self.program
        rows = [self._row(place) for place, _, _ in limits]
        # An idle row keeps sides that it cannot reach. With none, the basis would be lost.
        for row in (*self._limited, *rows):
            span = program.whole.of_row(row)
            program.row_lower[row], program.row_upper[row] = -1, span.stop - span.start + 1
        for row, (_, least, most) in zip(rows, limits, strict=True):
            program.row_lower[row] = max(least, program.row_lower[row])
            program.row_upper[row] = min(most, program.row_upper[row])
        self._limited = rows

    def _row(self, place: Place) -> int:
        (family, member), point = divmod(place[0], max(self.kinds, 1)), place[1]
        if place[0] >= 2 * self.kinds:
            columns = self.statuses[place[0] - 2 * self.kinds, point : point + 1]
        else:
            members = np.flatnonzero(self._members[member])
            of_kind = self.statuses[members, point], self._starts[members, : point + 1].ravel()
            columns = of_kind[family]
        known, key = self.model.count_rows, columns.tobytes()
        if key not in known:
            shape = 1, len(self.program.lower)
            row = sparse.csr_array((np.ones(len(columns)), columns, [0, len(columns)]), shape)
            known[key] = int(self.program.add_rows(row)[0])
        return known[key]
