"""Read the numbers and matrices that a MATLAB file assigns. Nothing in it is ever run."""

import re
from dataclasses import dataclass

from ..errors import Fault, InputError
from ..files.values import quoted

MAX_FAULTS = 20

_STRING = r"""'[^'\n]*'|"[^"\n]*\""""
_COMMENT = re.compile(rf"({_STRING})|(\.\.\.)[^\n]*|[%#][^\n]*")
_GAP = re.compile(r"[\s;,]*")
_FRAME = re.compile(r"function\b[^\n]*|(?:end|endfunction|return)\b")
_TARGET = re.compile(r"([A-Za-z][\w.]*)[ \t]*=\s*(?:\.\.\.\s*)?")
_VALUE = re.compile(
    rf"""(?:\[(?P<matrix>[^\[\]=]*)\]|(?P<scalar>[-+]?[\d.]+(?:[eE][-+]?\d+)?)
    |{_STRING}|\{{(?:{_STRING}|[^'"{{}}])*+\}})[ \t]*(?=[;,\n]|\Z)""".replace("\n    ", "")
)
_DATA_ONLY = (
    "Only plain numbers are read, and no MATLAB is run. If the file computes its data, write them"
    " out with MATPOWER: savecase('plain.m', loadcase('yours.m'))."
)


@dataclass(frozen=True)
class Matrix:
    """Rows of equal length, each with its line in the file. A scalar is one row of one."""

    line: int
    rows: list[list[float]]
    lines: list[int]


def parse_matlab(text: str, file: str, wanted: set[str]) -> tuple[dict[str, Matrix], list[str]]:
    """The `wanted` fields, without their struct (`bus` for `mpc.bus`), and the others' names."""
    code = _without_comments(text)
    fields: dict[str, Matrix] = {}
    faults: list[Fault] = []
    others = []
    at, line = 0, 1
    while True:
        gap = _GAP.match(code, at)
        start = gap.end() if gap else at
        line += code.count("\n", at, start)
        if start == len(code):
            break
        statement = _FRAME.match(code, start)
        if statement is None:
            target = _TARGET.match(code, start)
            statement = _VALUE.match(code, target.end()) if target else None
            if target is None or statement is None:
                raise InputError([*faults, _unreadable(code[start:], file, line)])
            name = target[1].split(".", 1)[-1]
            body = statement["matrix"] if statement["scalar"] is None else statement["scalar"]
            if name in wanted and body is not None:
                first = line + target[0].count("\n")
                fields[name] = _matrix(body, file, first, faults)
            else:
                others.append(f"mpc.{name}" if "." in target[1] else name)
        at = statement.end()
        line += code.count("\n", start, at)
    if faults:
        raise InputError(faults[:MAX_FAULTS])
    return fields, others


def _without_comments(text: str) -> str:
    lines, depth = [], 0
    for line in text.split("\n"):
        mark = line.strip()
        depth += mark == "%{"
        if depth:
            line = ""
        elif "%" in line or "#" in line or "..." in line:
            line = _COMMENT.sub(lambda match: match[1] or match[2] or "", line)
        depth -= depth > 0 and mark == "%}"
        lines.append(line)
    return "\n".join(lines)


def _unreadable(rest: str, file: str, line: int) -> Fault:
    if re.match(r"[A-Za-z][\w.]*\s*=\s*\[[^\]=]*(=|\Z)", rest):
        return Fault("the matrix that opens here is never closed", "End it with ];", file, line)
    statement = rest.partition("\n")[0].strip()
    return Fault(f"{quoted(statement)} is not plain data", _DATA_ONLY, file, line)


def _matrix(body: str, file: str, first_line: int, faults: list[Fault]) -> Matrix:
    matrix = Matrix(first_line, [], [])
    carried = ""
    for line, text in enumerate(f"{body}\n".split("\n"), first_line):
        text, carried = carried + text, ""
        if text.endswith("..."):
            carried = f"{text[:-3]} "
            continue
        for part in text.split(";"):
            cells = part.replace(",", " ").split()
            try:
                row = [float(cell) for cell in cells]
            except ValueError:
                cell = next(cell for cell in cells if not _is_number(cell))
                faults.append(Fault(f"{quoted(cell)} is not a number", _DATA_ONLY, file, line))
                continue
            if row and matrix.rows and len(row) != len(matrix.rows[0]):
                cause = f"the row has {len(row)} numbers, and the first has {len(matrix.rows[0])}"
                faults.append(Fault(cause, "Give every row the same columns.", file, line))
            elif row:
                matrix.rows.append(row)
                matrix.lines.append(line)
    return matrix


def _is_number(cell: str) -> bool:
    try:
        float(cell)
    except ValueError:
        return False
    return True
