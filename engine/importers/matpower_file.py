"""A MATPOWER case file as checked records."""

import math
from dataclasses import dataclass
from pathlib import Path

from ..errors import Fault, InputError
from ..files.text import read_text
from .matlab import MAX_FAULTS, Matrix, parse_matlab

REFERENCE, ISOLATED = 3, 4
PIECEWISE, POLYNOMIAL = 1, 2
FULL_TURN = 360.0
# Far above any real value, and low enough that no arithmetic on it overflows.
_LARGEST = 1e12

# The columns that we use, counted from one as in MATPOWER's manual.
_REQUIRED = {
    "bus": {"BUS_I": 1, "BUS_TYPE": 2, "PD": 3, "GS": 5, "BUS_AREA": 7},
    "gen": {"GEN_BUS": 1, "GEN_STATUS": 8, "PMAX": 9, "PMIN": 10},
    "branch": {"F_BUS": 1, "T_BUS": 2, "BR_R": 3, "BR_X": 4, "RATE_A": 6, "RATE_B": 7}
    | {"TAP": 9, "SHIFT": 10, "BR_STATUS": 11},
    "gencost": {"MODEL": 1, "STARTUP": 2, "SHUTDOWN": 3, "NCOST": 4},
    "dcline": {"F_BUS": 1, "T_BUS": 2, "BR_STATUS": 3, "PMIN": 10, "PMAX": 11},
}
_OPTIONAL = {
    "gen": {"RAMP_AGC": 17, "RAMP_10": 18, "RAMP_30": 19},
    "branch": {"ANGMIN": 12, "ANGMAX": 13},
    "dcline": {"LOSS0": 16, "LOSS1": 17},
}
_ZERO_IS_NO_LIMIT = ("RATE_A", "RATE_B", "RAMP_AGC", "RAMP_10", "RAMP_30")


@dataclass(frozen=True, slots=True)
class Record:
    line: int
    cells: dict[str, float]
    row: list[float]

    def __getitem__(self, column: str) -> float:
        return self.cells[column]

    def name(self, column: str) -> str:
        return f"{self.cells[column]:.15g}"


class MatpowerFile:
    def __init__(self, path: str | Path) -> None:
        self.file = str(path)
        self.faults: list[Fault] = []
        fields, others = parse_matlab(read_text(path), self.file, {"baseMVA", *_REQUIRED})
        self.unread = [name for name in others if not name.endswith("version")]
        for name in ("baseMVA", "bus", "gen", "branch", "gencost"):
            if name not in fields or not (fields[name].rows or name == "branch"):
                remedy = "A MATPOWER case needs baseMVA, bus, gen, branch and, for prices, gencost."
                self.faults.append(Fault(f"mpc.{name} is missing or empty", remedy, self.file))
        self.check()
        self.base_mva = fields["baseMVA"].rows[0][0]
        if not 0 < self.base_mva < _LARGEST:
            self.fault(fields["baseMVA"].line, None, "baseMVA is not above zero", "100 is usual.")
        self.buses, self.units, self.branches, costs, self.dc_lines = (
            self._records(name, fields.get(name, Matrix(0, [], []))) for name in _REQUIRED
        )
        self.check()
        # A second block of rows holds the costs of reactive power.
        self.costs = costs[: len(self.units)]
        if len(costs) not in (len(self.units), 2 * len(self.units)):
            cause = f"there are {len(costs)} cost rows for {len(self.units)} units"
            remedy = "Give every unit one, in the same order, whether in service or not."
            self.fault(fields["gencost"].line, None, cause, remedy)
        self._check_buses()
        for unit, cost in zip(self.units, self.costs, strict=False):
            if unit["GEN_STATUS"] > 0:
                self._check_cost(cost)
                self._check_range(unit)
        for line in self.dc_lines:
            self._check_range(line)
        self.check()

    def fault(self, line: int, column: str | None, cause: str, remedy: str) -> None:
        self.faults.append(Fault(cause, remedy, self.file, line, column))

    def check(self) -> None:
        if self.faults:
            raise InputError(sorted(self.faults, key=lambda f: f.line or 0)[: 5 * MAX_FAULTS])

    def _records(self, name: str, matrix: Matrix) -> list[Record]:
        width, needed = len(matrix.rows[0]) if matrix.rows else 0, max(_REQUIRED[name].values())
        if 0 < width < needed:
            cause = f"mpc.{name} has {width} columns, and needs at least {needed}"
            self.fault(matrix.line, None, cause, "See MATPOWER's caseformat.")
            return []
        columns = _REQUIRED[name] | _OPTIONAL.get(name, {})
        records = []
        for line, row in zip(matrix.lines, matrix.rows, strict=True):
            cells = {column: row[at - 1] if at <= width else 0.0 for column, at in columns.items()}
            for column, value in cells.items():
                if column in _ZERO_IS_NO_LIMIT and value == math.inf:
                    cells[column] = 0.0
                elif column in ("ANGMIN", "ANGMAX") and math.isinf(value):
                    cells[column] = math.copysign(FULL_TURN, value)
                elif column in _ZERO_IS_NO_LIMIT and value < 0:
                    self.fault(line, column, f"{value:g} is negative", "Write 0 for no limit.")
                elif not abs(value) < _LARGEST:
                    self.fault(line, column, f"{value:g} cannot be used", "Write a finite number.")
            records.append(Record(line, cells, row))
        return records

    def _check_buses(self) -> None:
        lines: dict[float, int] = {}
        for bus in self.buses:
            if bus["BUS_I"] in lines:
                cause = f"bus {bus.name('BUS_I')} is on line {lines[bus['BUS_I']]} too"
                self.fault(bus.line, "BUS_I", cause, "Number each bus once.")
            lines[bus["BUS_I"]] = bus.line
        if all(bus["BUS_TYPE"] != REFERENCE for bus in self.buses):
            remedy = f"Give one bus type {REFERENCE}."
            self.fault(self.buses[0].line, "BUS_TYPE", "there is no reference bus", remedy)
        ends = [(unit, "GEN_BUS") for unit in self.units]
        ends += [(b, end) for b in self.branches + self.dc_lines for end in ("F_BUS", "T_BUS")]
        for record, column in ends:
            if record[column] not in lines:
                cause = f"there is no bus {record.name(column)}"
                self.fault(record.line, column, cause, "Use a number from mpc.bus.")

    def _check_range(self, record: Record) -> None:
        if record["PMIN"] > record["PMAX"]:
            cause = f"the minimum, {record['PMIN']:g}, is above the maximum, {record['PMAX']:g}"
            self.fault(record.line, "PMIN", cause, "Correct one of them.")

    def _check_cost(self, cost: Record) -> None:
        piecewise, count, given = cost["MODEL"] == PIECEWISE, cost["NCOST"], len(cost.row) - 4
        if not piecewise and cost["MODEL"] != POLYNOMIAL:
            cause = f"there is no cost model {cost['MODEL']:g}"
            return self.fault(cost.line, "MODEL", cause, "Write 1 (piecewise) or 2 (polynomial).")
        least, most = (2, given // 2) if piecewise else (0, min(given, 10))
        if count % 1 or not least <= count <= most:
            what = "points" if piecewise else "coefficients"
            cause = f"the row cannot hold a curve of {count:g} {what}"
            remedy = "Give the number that follow: two or more points, or up to ten coefficients."
            return self.fault(cost.line, "NCOST", cause, remedy)
        terms = cost_terms(cost)
        if not all(abs(term) < _LARGEST for term in terms):
            self.fault(cost.line, "COST", "a term cannot be used", "Write finite numbers.")
        elif piecewise and any(b - a < 1e-9 for a, b in zip(terms[::2], terms[2::2], strict=False)):
            self.fault(cost.line, "COST", "the points do not rise in MW", "Put them in order.")
        return None


def cost_terms(cost: Record) -> list[float]:
    """MW and $/h in turn, or a polynomial's coefficients from the highest order down."""
    return cost.row[4 : 4 + int(cost["NCOST"]) * (2 if cost["MODEL"] == PIECEWISE else 1)]
