"""From the terms of a formula to those of the model's rows.

A sum that several rows share is defined once. "All but its own" is that sum less the row's own
part, so a row for each resource over all the others costs no more than the fleet.
"""

import ast
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import RuleError
from ...model.rows import Quantity
from ...rules.constraint_vocabulary import OF_AN_ELEMENT
from ...rules.evaluation import BLANK
from ...rules.linear import ELEMENTS, THIS, Term, Weight, conjuncts, join, names_of
from ...rules.names import suggest
from ...rules.sums import MEMBER, Scope, evaluate
from ...rules.tree import KeyPath
from ...words import some
from .pattern import Coefficient, Pattern
from .tables import PRICED_ZONES, CaseTables, Tables

# For each point. A rule beyond this would take longer to build than most markets take to clear.
MOST_TERMS = 100_000
_MOST_PAIRS = 4_000_000
_MOST_EXCLUSIONS = 3
_SHORT_SUM = 3
Join = tuple[str, str]


@dataclass(frozen=True, eq=False)
class _Paired(Mapping[str, Any]):
    """The names within a sum, for a list of pairs of a row's member and a summed one."""

    row: Scope
    summed: Scope

    def __getitem__(self, name: str) -> Any:
        return (self.row if name.startswith(THIS) else self.summed)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.summed)

    def __len__(self) -> int:
        return len(self.summed)


def weigh(weight: Weight, names: Mapping[str, Any], count: int) -> Array:
    value: Any = np.ones((count, 1))
    with np.errstate(all="ignore"):
        for factor in weight.factors:
            value = value * evaluate(factor, names)
    for condition in weight.conditions:
        value = np.where(evaluate(condition, names), value, 0.0)
    return np.asarray(value)


class Lowering:
    """One rule: a row for each of `members` of its `table`, or just one."""

    def __init__(
        self,
        pattern: Pattern,
        case: CaseTables,
        products: list[str],
        rule: int,
        path: KeyPath,
        table: str | None = None,
        when: ast.expr | None = None,
    ) -> None:
        self.pattern, self.case, self.products = pattern, case, products
        self.rule, self.path, self.table, self._first = rule, path, table, pattern.size
        conditions = list(conjuncts(when)) if when else []
        self.members = self._chosen(table, conditions)
        self.changing = [c for c in conditions if not self.is_standing(table, c)]
        self.labels: list[str] = [""] * len(self.members)
        if table is not None:
            self.labels = case.standing[table][MEMBER][self.members, 0].tolist()

    def scope(self, tables: Tables) -> Scope:
        return Scope(tables, self.table, self.members if self.table else None)

    def is_standing(self, table: str | None, *nodes: ast.expr) -> bool:
        """It reads nothing that changes with time. A sum is always taken to change."""
        calls = (n.func for node in nodes for n in ast.walk(node) if isinstance(n, ast.Call))
        if any(ast.unparse(function) in ("sum", "sum_if_any", "limit_mw") for function in calls):
            return False
        return all(
            self.case.is_standing(self.table if n.startswith(THIS) else table, n.removeprefix(THIS))
            for n in names_of(*nodes)
        )

    def _chosen(self, table: str | None, conditions: Sequence[ast.expr]) -> Array:
        scope = Scope(self.case.standing, table)
        fixed = Weight((), tuple(c for c in conditions if self.is_standing(table, c)))
        return np.flatnonzero(weigh(fixed, scope, len(scope[MEMBER]) if table else 1))

    def check_groups(self, formulas: Sequence[ast.expr]) -> None:
        """Refuse a sum over nobody, and a line that the case lacks."""
        calls = (n for node in formulas for n in ast.walk(node) if isinstance(n, ast.Call))
        for call in calls if len(self.members) else ():
            function = ast.unparse(call.func)
            if function in OF_AN_ELEMENT:
                name, known = ast.literal_eval(call.args[0]), self.case.network.grid.elements
                if name not in known:
                    cause = f"the case has no line or interface '{name}'"
                    raise RuleError(self.path, cause, suggest(name, known[:2000], "It has")[:300])
            elif function == "sum":
                self._check_group(call)

    def _check_group(self, call: ast.Call) -> None:
        table = ast.unparse(call.args[1])
        conditions = [c for where in call.args[2:] for c in conjuncts(where)]
        fixed = [c for c in conditions if self.is_standing(table, c) and not join(c, ast.NotEq)]
        where = [ast.BoolOp(ast.And(), fixed)] if fixed else []
        count = ast.Call(call.func, [ast.Constant(1.0), call.args[1], *where], [])
        empty = (
            np.broadcast_to(evaluate(count, self.scope(self.case.standing)), (len(self.labels), 1))
            == 0
        )
        if empty.any():
            whose = [self.labels[row] for row in np.flatnonzero(empty)]
            paired = any(name.startswith(THIS) for name in names_of(*fixed))
            cause = f"the case has no {table}" + (f" with {ast.unparse(where[0])}" if fixed else "")
            cause += f", for {some(whose, 3)}" if paired else ""
            remedy = "Correct the condition or the case. If a sum may be empty, write sum_if_any."
            raise RuleError(self.path, f"a sum is empty: {cause}", remedy)

    def add(
        self, rows: Array, term: Term, scale: float, enters: frozenset[str], right: bool = False
    ) -> None:
        """Add `scale` times a term to each member's row."""
        posted = {"flow": "lbmp", "reserve": "reserve_prices"}.get(term.quantity) in enters
        adding = _Adding(self, rows, term, posted, right)
        if term.table is None:
            assert self.table is not None
            adding.directly(self.table, np.arange(len(rows)), self.members, Weight(), scale)
            return
        equal, unequal, rest = self._joins(term)
        if (
            posted
            and term.is_zonal()
            and not replace(term, inner=Weight((), tuple(rest))).is_zonal(exactly=True)
        ):
            cause = "whom a sum leaves out may go only by text that does not change"
            raise RuleError(self.path, cause, "Compare names, as in resource != this.resource.")
        inner = Weight(term.inner.factors, tuple(rest))
        for count in range(len(unequal) + 1):
            for excluded in combinations(unequal, count):
                adding.grouped([*equal, *excluded], inner, scale * (-1) ** count)

    def _joins(self, term: Term) -> tuple[list[Join], list[Join], list[ast.expr]]:
        """A sum's conditions: on equal names, on unequal ones, and the rest."""
        equal: list[Join] = []
        unequal: list[Join] = []
        rest = []
        for condition in term.inner.conditions:
            same, other = join(condition, ast.Eq), join(condition, ast.NotEq)
            names = same or (other if len(unequal) < _MOST_EXCLUSIONS else None)
            fixed = names and self.is_standing(term.table, condition)
            if names and fixed and self.case.standing[term.table][names[0]].dtype.kind == "U":
                (equal if same else unequal).append(names)
            else:
                rest.append(condition)
        return equal, unequal, rest

    def check_size(self, more: int, most: int = MOST_TERMS) -> None:
        size = self.pattern.size - self._first + more
        if size > most:
            cause = f"it would have {size:,} terms in each interval, and the limit is {most:,}"
            remedy = (
                "Narrow it with `when`. Or let each sum use `this` only in `x == this.x` and"
                " `x != this.x`, so that its rows can share it."
            )
            raise RuleError(self.path, cause, remedy)


@dataclass(frozen=True)
class _Adding:
    """One term, on its way into a rule's rows."""

    of: Lowering
    rows: Array
    term: Term
    posted: bool
    right: bool

    def grouped(self, joins: list[Join], inner: Weight, scale: float) -> None:
        of, term, standing = self.of, self.term, self.of.case.standing
        zonal = replace(term, inner=inner).is_zonal(exactly=True) and not term.lagged
        table = PRICED_ZONES if zonal and all(a == "zone" for a, _ in joins) else str(term.table)
        alone = [c for c in inner.conditions if not _is_paired(names_of(c))]
        members = of._chosen(table, alone)
        groups = _by_key([standing[table][a][members] for a, _ in joins], len(members))
        users = _by_key([of.scope(standing)[b] for _, b in joins], len(self.rows))
        direct: list[tuple[Array, Array]] = []
        shared: list[tuple[Array, Array]] = []
        for key in users.keys() & groups.keys():
            pair = np.array(users[key]), members[groups[key]]
            long = len(pair[0]) > 1 and len(pair[1]) > _SHORT_SUM
            (shared if long and not (term.lagged or _is_paired(inner.names)) else direct).append(
                pair
            )
        for found in (direct, shared):
            found.sort(key=lambda pair: pair[0][0])
        if direct:
            of.check_size(sum([a.size * b.size for a, b in direct]), _MOST_PAIRS)
            user = np.concatenate([a.repeat(len(b)) for a, b in direct])
            self.directly(
                table, user, np.concatenate([np.tile(b, len(a)) for a, b in direct]), inner, scale
            )
        if shared:
            first = len(of.pattern.names)
            names = [f"{of.path[-1]}/sum {first + at}" for at in range(len(shared))]
            sums = of.pattern.add_rows(of.rule, names, defines=True)
            user, member = (np.concatenate(parts) for parts in zip(*shared, strict=True))
            each, whose = (sums.repeat([len(pair[side]) for pair in shared]) for side in (0, 1))
            self._place(
                table, whose, member, self._coefficient(table, None, member, inner, 1.0), False
            )
            outer = self._coefficient(table, user, None, Weight(), scale)
            of.pattern.add_terms(self.rows[user], Quantity.SUM, each, outer, right=self.right)

    def directly(self, table: str, user: Array, member: Array, inner: Weight, scale: float) -> None:
        of = self.of
        fixed = Weight((), tuple(c for c in inner.conditions if of.is_standing(table, c)))
        kept = weigh(fixed, self._names(of.case.standing, table, user, member), len(user))[:, 0] > 0
        user, member = user[kept], member[kept]
        coefficient = self._coefficient(table, user, member, inner, scale)
        self._place(table, self.rows[user], member, coefficient, self.right)

    def _names(self, tables: Tables, table: str, user: Array | None, member: Array) -> _Paired:
        own = None if user is None or self.of.table is None else self.of.members[user]
        return _Paired(Scope(tables, self.of.table, own), Scope(tables, table, member))

    def _coefficient(
        self, table: str, user: Array | None, member: Array | None, inner: Weight, scale: float
    ) -> Coefficient:
        of, outer = self.of, Weight() if user is None else self.term.outer

        def read(tables: Tables) -> Array:
            value: Any = scale
            if user is not None:
                value = scale * weigh(outer, of.scope(tables), len(of.members))[user]
            if member is not None:
                own = weigh(inner, self._names(tables, table, user, member), len(member))
                with np.errstate(all="ignore"):
                    value = np.where((value == 0) | (own == 0), 0.0, value * own)
            return np.asarray(value)

        steady = of.is_standing(of.table, *outer.factors, *outer.conditions)
        steady = steady and of.is_standing(table, *inner.factors, *inner.conditions)
        return read(of.case.standing) if steady else read

    def _place(
        self, table: str, rows: Array, member: Array, value: Coefficient, right: bool
    ) -> None:
        of, term = self.of, self.term
        quantity = (
            Quantity.ZONE_RESERVE if table == PRICED_ZONES else Quantity[term.quantity.upper()]
        )
        number = member if table in (PRICED_ZONES, ELEMENTS) else of.case.index(table)[member]
        kept = number >= 0 if callable(value) else (number >= 0) & (np.ravel(value) != 0)
        if term.product is not None:
            number = number * len(of.products) + of.products.index(term.product)
        of.check_size(int(kept.sum()))
        read = value
        value = (lambda tables: read(tables)[kept]) if callable(read) else np.ravel(read)[kept]
        posted = self.posted and quantity != Quantity.RESERVE
        of.pattern.add_terms(
            rows[kept],
            quantity,
            number[kept],
            value,
            lagged=term.lagged,
            posted=posted,
            right=right,
        )


def _is_paired(names: set[str]) -> bool:
    return any(name.startswith(THIS) for name in names)


def _by_key(columns: list[Array], count: int) -> dict[tuple[str, ...], list[int]]:
    """The positions that have each set of names. A blank belongs to no group."""
    found = defaultdict(list)
    cells = [np.broadcast_to(column, (count, 1))[:, 0].tolist() for column in columns]
    for position, *key in zip(range(count), *cells, strict=True):
        if BLANK not in key:
            found[tuple(key)].append(position)
    return found
