"""Take a formula apart into terms: each a quantity that the market decides, times given numbers."""

import ast
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from .constraint_vocabulary import SUMS, TABLES, TIME, Decided

THIS = "this."
# Lines and interfaces together, for a flow that is asked for by name.
ELEMENTS = "elements"
MINUS = ast.Constant(-1.0)
_ZONAL = {"zone", *TIME}
_QUANTITIES = {"online": "online", "starts": "starts", "stops": "stops", "stored_mwh": "stored"}


class NonlinearError(Exception):
    def __init__(self, node: ast.expr, cause: str, remedy: str) -> None:
        self.node, self.cause, self.remedy = node, cause, remedy


@dataclass(frozen=True)
class Weight:
    """The product of `factors` where all `conditions` hold, and elsewhere zero."""

    factors: tuple[ast.expr, ...] = ()
    conditions: tuple[ast.expr, ...] = ()

    @property
    def names(self) -> set[str]:
        return names_of(*self.factors, *self.conditions)


@dataclass(frozen=True)
class Term:
    """`outer` times the quantity, or times the sum over `table` of `inner` times the quantity."""

    quantity: str  # energy, reserve, online, starts, stops, stored, flow or trade
    node: ast.expr  # where it is written
    product: str | None = None
    lagged: bool = False
    table: str | None = None
    outer: Weight = Weight()
    inner: Weight = Weight()

    def times(self, factor: ast.expr) -> "Term":
        return replace(self, outer=replace(self.outer, factors=(*self.outer.factors, factor)))

    def where(self, condition: ast.expr) -> "Term":
        conditions = (*self.outer.conditions, *conjuncts(condition))
        return replace(self, outer=replace(self.outer, conditions=conditions))

    @property
    def is_own(self) -> bool:
        """It concerns the row's own member, or those that something more than a zone ties to it."""
        return self.table is None or any(
            name.startswith(THIS) for name in self.without_exclusions.names
        )

    @property
    def without_exclusions(self) -> Weight:
        kept = (c for c in self.inner.conditions if not join(c, ast.NotEq))
        return replace(self.inner, conditions=tuple(kept))

    def is_zonal(self, parameters: Collection[str] = (), *, exactly: bool = False) -> bool:
        """A newcomer's reserve would count by its zone alone, or `exactly`, everyone's does."""
        read = (self.inner if exactly else self.without_exclusions).names
        names = {name for name in read if not name.startswith(THIS)}
        return (
            self.quantity == "reserve"
            and self.table is not None
            and names <= {*_ZONAL, *parameters}
        )


@dataclass(frozen=True)
class Linear:
    terms: tuple[Term, ...] = ()
    constant: ast.expr | None = None


def names_of(*nodes: ast.expr) -> set[str]:
    called = {id(n.func) for node in nodes for n in ast.walk(node) if isinstance(n, ast.Call)}
    found = (n for node in nodes for n in ast.walk(node) if isinstance(n, ast.Name))
    return {name.id for name in found if id(name) not in called}


def conjuncts(node: ast.expr) -> Iterator[ast.expr]:
    if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
        for value in node.values:
            yield from conjuncts(value)
    else:
        yield node


def join(condition: ast.expr, how: type[ast.cmpop]) -> tuple[str, str] | None:
    """The two names of `site == this.site`, the summed member's first; else None."""
    match condition:
        case ast.Compare(left=ast.Name(id=a), ops=[op], comparators=[ast.Name(id=b)]):
            if isinstance(op, how) and a.startswith(THIS) != b.startswith(THIS):
                return (b, a) if a.startswith(THIS) else (a, b)
    return None


@dataclass(frozen=True)
class Reader:
    """`products` gives each one's direction: up, down or both."""

    products: Mapping[str, str]

    def expanded(self, node: ast.expr, table: str | None) -> ast.expr:
        """The formula with `headroom_mw`, `reserve_mw` and their like written out."""

        def named(name: str) -> ast.expr:
            return ast.copy_location(ast.Name(name, ast.Load()), node)

        ways = {"reserve_mw": ("up", "down"), "upward_mw": ("up",), "downward_mw": ("down",)}
        match node:
            case ast.Name(id=name) if name in ways and table == "resources":
                held = [
                    named(p) for p, way in self.products.items() if way in (*ways[name], "both")
                ]
                total = held[0] if held else ast.Constant(0.0)
                for product in held[1:]:
                    total = ast.copy_location(ast.BinOp(total, ast.Add(), product), node)
                return ast.copy_location(total, node)
            case ast.Name(id="headroom_mw") if table in ("lines", "interfaces"):
                total = ast.BinOp(named("limit_mw"), ast.Sub(), named("flow_mw"))
                return ast.copy_location(total, node)
            case ast.Call(func=ast.Name(id="headroom_mw"), args=arguments):
                limit, flow = (
                    ast.copy_location(ast.Call(named(name), arguments, []), node)
                    for name in ("limit_mw", "flow_mw")
                )
                return ast.copy_location(ast.BinOp(limit, ast.Sub(), flow), node)
            case ast.Call(func=ast.Name(id=name), args=[_, ast.Name(id=summed), *_]) if (
                name in SUMS
            ):
                table = summed

        def within(part: object) -> object:
            if isinstance(part, list):
                return [within(item) for item in part]
            return self.expanded(part, table) if isinstance(part, ast.expr) else part

        fields = {
            name: part if name == "func" else within(part) for name, part in ast.iter_fields(node)
        }
        return ast.copy_location(type(node)(**fields), node)  # type: ignore[arg-type]

    def linear(self, node: ast.expr, table: str | None) -> Linear:
        """Of an expanded formula. Raises NonlinearError."""
        match node:
            case ast.Name():
                term = self._quantity(node, table)
                return Linear((term,)) if term else Linear((), node)
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return self.linear(operand, table)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return _scaled(self.linear(operand, table), MINUS)
            case ast.BinOp(left=left, op=op, right=right):
                found = _combined(node, self.linear(left, table), op, self.linear(right, table))
            case ast.IfExp(test=test, body=body, orelse=orelse):
                self.given(test, table, "a condition")
                found = _chosen(test, self.linear(body, table), self.linear(orelse, table))
            case ast.Call(func=ast.Name(id=name), args=[body, ast.Name(id=summed), *where]) if (
                name in SUMS
            ):
                for condition in where:
                    self.given(condition, summed, "a condition")
                found = _summed(node, self.linear(body, summed), summed, where)
            case ast.Call(func=ast.Name(id="previous"), args=[argument]):
                terms = self.linear(argument, table).terms
                found = Linear(tuple(replace(term, lagged=True) for term in terms))
            case ast.Call(func=ast.Name(id="flow_mw"), args=[name]):
                chosen = ast.Compare(ast.Name("member", ast.Load()), [ast.Eq()], [name])
                found = Linear((Term("flow", node, table=ELEMENTS, inner=Weight((), (chosen,))),))
            case _:
                what = (
                    f"{ast.unparse(node.func)}()" if isinstance(node, ast.Call) else "a condition"
                )
                for part in node.args if isinstance(node, ast.Call) else _parts(node):
                    self.given(part, table, what)
                found = Linear()
        return found if found.terms else Linear((), node)

    def given(self, node: ast.expr, table: str | None, what: str) -> None:
        """Refuse a quantity where only given numbers may stand."""
        for term in self.linear(node, table).terms:
            cause = f"the market decides {ast.unparse(term.node)}, so {what} cannot use it"
            remedy = "Use a given number there, such as uol_mw."
            if term.quantity == "online":
                remedy = "It is 1 or 0, so multiply by it: sum(uol_mw * online, resources)."
            elif what in ("min()", "max()", "abs()", "clip()"):
                remedy = "Write a constraint for each of the values, as `for: resources` does."
            raise NonlinearError(term.node, cause, remedy)

    def _quantity(self, node: ast.Name, table: str | None) -> Term | None:
        if isinstance(TABLES.get(table or "", {}).get(node.id), Decided):
            if table == "resources":
                return Term(_QUANTITIES.get(node.id, "energy"), node)
            return Term("flow" if node.id == "flow_mw" else "trade", node)
        if table == "resources" and node.id in self.products:
            return Term("reserve", node, node.id)
        return None


def _parts(node: ast.expr) -> list[ast.expr]:
    return [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]


def _factors(node: ast.expr) -> Iterator[ast.expr]:
    match node:
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            yield from (*_factors(left), *_factors(right))
        case ast.BinOp(left=left, op=ast.Div(), right=right) if not isinstance(left, ast.Constant):
            yield from (*_factors(left), ast.BinOp(ast.Constant(1.0), ast.Div(), right))
        case _:
            yield node


def _scaled(linear: Linear, factor: ast.expr) -> Linear:
    terms = linear.terms
    for part in _factors(factor):
        terms = tuple(term.times(part) for term in terms)
    return Linear(terms, linear.constant and ast.BinOp(linear.constant, ast.Mult(), factor))


def _added(first: Linear, second: Linear) -> Linear:
    constant = first.constant or second.constant
    if first.constant and second.constant:
        constant = ast.BinOp(first.constant, ast.Add(), second.constant)
    return Linear(first.terms + second.terms, constant)


def _combined(node: ast.expr, left: Linear, op: ast.operator, right: Linear) -> Linear:
    if isinstance(op, ast.Add | ast.Sub):
        return _added(left, _scaled(right, MINUS) if isinstance(op, ast.Sub) else right)
    if right.terms and (left.terms or isinstance(op, ast.Div)):
        both = left.terms + right.terms
        first, second = ast.unparse(both[0].node), ast.unparse(right.terms[0].node)
        if isinstance(op, ast.Div):
            cause = f"this divides by {second}, which the market decides"
            raise NonlinearError(node, cause, "Multiply both sides by the divisor.")
        cause = f"this multiplies {first} by {second}, and the market decides both"
        remedy = "A constraint is linear: multiply only by given numbers."
        if "online" in (first, second):
            remedy = "Leave out `online`: a resource that is off line has no output."
        raise NonlinearError(node, cause, remedy)
    scaled, factor = (right, left.constant) if right.terms else (left, right.constant)
    assert factor is not None
    if isinstance(op, ast.Div):
        factor = ast.BinOp(ast.Constant(1.0), ast.Div(), factor)
    return _scaled(scaled, factor)


def _chosen(test: ast.expr, body: Linear, orelse: Linear) -> Linear:
    terms = [term.where(test) for term in body.terms]
    terms += [term.where(ast.UnaryOp(ast.Not(), test)) for term in orelse.terms]
    if body.constant is None and orelse.constant is None:
        return Linear(tuple(terms))
    zero = ast.Constant(0.0)
    return Linear(tuple(terms), ast.IfExp(test, body.constant or zero, orelse.constant or zero))


def _summed(call: ast.Call, body: Linear, table: str, where: Sequence[ast.expr]) -> Linear:
    """What depends on the row's member alone moves outside the sum, which rows can then share."""

    def parted(parts: tuple[ast.expr, ...], outside: bool) -> tuple[ast.expr, ...]:
        return tuple(p for p in parts if all(n.startswith(THIS) for n in names_of(p)) == outside)

    terms = []
    for term in body.terms:
        own = (term.where(where[0]) if where else term).outer
        outer, inner = (
            Weight(parted(own.factors, o), parted(own.conditions, o)) for o in (True, False)
        )
        terms.append(replace(term, table=table, outer=outer, inner=inner))
    constant = body.constant and ast.Call(call.func, [body.constant, *call.args[1:]], [])
    return Linear(tuple(terms), constant)
