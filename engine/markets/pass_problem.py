"""One pass's rules applied to the conditions of a run, as the arrays of a problem."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..case.offer_changes import as_used, changed_for_pricing
from ..case.offers import Offers
from ..model.blocks.output import status_changes
from ..model.problem import Problem, Trades
from ..rules import formula, typed
from ..rules.frozen import Condition, Number, or_else
from .conditions import Conditions, RunKind
from .outcome import Outcome, PassNames
from .treatments import Treated
from .units import build_units, operating_limits

# How closely losses are solved for, in MW: in a pass that settles, and in one that does not.
_EXACT_LOSSES_MW, _ROUGH_LOSSES_MW = 1e-5, 0.01
# A commitment wants only a place for its tangent, and its own choices move losses by more.
_TANGENT_LOSSES_MW = 0.5
# A dispatch keeps the losses' tangent of the last interval until it is this far out.
_LOSS_DRIFT_MW = 0.04
_AS_BID, _OWN_COSTS = typed.PassTransactions(), typed.PassCosts()
_PRICING = {"prices", "pricing_base_points"}


@dataclass(frozen=True)
class Choice:
    """Units by points: where each must run and may. By unit: the solve decides its status."""

    must_run: Array
    may_run: Array
    committable: Array
    whole: Array | None = None  # the statuses, once they are decided

    @classmethod
    def made(cls, online: Array) -> "Choice":
        return cls(online, online, np.zeros(len(online), dtype=bool), online)


@dataclass(frozen=True)
class Posed:
    problem: Problem
    treated: Treated
    offers: Offers  # as used for schedules, before any treatment's adder or the pass's own costs


class PassProblem:
    def __init__(
        self, name: str, spec: typed.Pass, c: Conditions, earlier: Mapping[str, Outcome]
    ) -> None:
        self.name, self.spec, self.c, self.earlier = name, spec, c, earlier
        self.sets = set(spec.sets)
        self.names = PassNames(c.names | {"online": c.status.online}, earlier)
        self.shape = c.status.online.shape
        self._known: tuple[Array | None, bool] = None, False
        self._know_status(c.status.online, decided=True)
        self._mitigated_offers, self.mitigated = self._mitigate()
        self.offers = as_used(self._mitigated_offers, c.market.rules.offers, self.names)
        self._fixed_mw = c.market.demand.injection_mw(c.zone_load_mw, c.flows_mw)

    @property
    def is_physical(self) -> bool:
        """It sets something that units or traders must do."""
        return bool(self.sets - _PRICING)

    @property
    def settles(self) -> bool:
        return bool(self.sets - {"commitments"})

    @property
    def latest(self) -> Outcome | None:
        return list(self.earlier.values())[-1] if self.earlier else None

    @property
    def sets_prices(self) -> bool:
        return bool(self.sets & _PRICING)

    @property
    def price_limits(self) -> tuple[float, float]:
        return or_else(self.spec.price_floor, -np.inf), or_else(self.spec.price_cap, np.inf)

    def prices_differently(self, posed: Posed) -> bool:
        """Whether a solve for prices alone would differ from the one just posed."""
        if self.spec.relax is not None or posed.treated.prices_differently:
            return True
        changes = self.c.market.rules.offers
        return self.sets_prices and changed_for_pricing(self._mitigated_offers, changes, self.names)

    def _know_status(self, online: Array, decided: bool) -> None:
        if self._known[0] is online and self._known[1] == decided:
            return
        status, starts, self._known = self.c.status, self.c.horizon.starts, (online, decided)
        starting = status_changes(online, status.initial_online)[0] & decided
        before = (starts[0] - status.online_minutes)[:, None]
        began = np.maximum.accumulate(np.where(starting, starts, before), axis=1)
        since = np.where(online & decided, starts - began, np.nan)
        self.names.update(online=online, starting=starting, minutes_since_start=since)

    def mask(self, source: Condition) -> Array:
        return np.broadcast_to(formula(source)(self.names), self.shape)

    def _mitigate(self) -> tuple[Offers, Array]:
        if self.spec.mitigate and self.c.market.has_reference_levels:
            where = self.mask(self.spec.mitigate.when) & self.names["available"]
            if where.any():
                return self.c.offers.mitigated(self.c.market.rules.mitigation.conduct, where)
        return self.c.offers, np.zeros(self.shape, dtype=bool)

    def choice(self) -> Choice:
        status, spec = self.c.status, self.spec
        online, must_run = status.online, status.must_run
        if spec.online is not None:
            online = must_run = (self.mask(spec.online) & status.may_run) | status.must_run
        if spec.commits is None:
            return Choice.made(online)
        decided = self.mask(spec.commits) & ~self.c.market.uncommitted
        if spec.relax is not None and not self.is_physical:
            decided &= ~self.mask(spec.relax)
        committable = np.asarray(decided.any(axis=1))
        if not self.c.rolling:  # rolling runs keep one model, so a unit with no choice stays in it
            committable &= (decided & status.may_run & ~status.must_run).any(axis=1)
        must_run, may_run = (np.where(decided, own, online) for own in (must_run, status.may_run))
        return Choice(must_run, may_run, committable)

    def relaxed(self, online: Array) -> Choice:
        """The statuses for prices: these, but for the units that may be partly on line."""
        if self.spec.relax is None:
            return Choice.made(online)
        c, status = self.c, self.c.status
        self._know_status(online, decided=True)
        loose = self.mask(self.spec.relax) & ~c.market.self_committed(c.names)
        loose &= ~c.market.uncommitted & ~c.names["must_run"]
        must_run = np.where(loose, status.must_run & (not c.dispatching), online)
        may_run = np.where(loose, status.may_run | (status.can_start & c.dispatching), online)
        committable = np.asarray((must_run != may_run).any(axis=1))
        if c.rolling:
            ever = c.market.ever_relaxed
            committable = ever[c.kind] = ever.get(c.kind, False) | committable
        return Choice(must_run, may_run, committable, online)

    def trades(self) -> Trades:
        trades, rule, book = self.c.trades, self.spec.transactions, self.c.market.trades
        if rule == _AS_BID:
            return trades
        names = PassNames(self.c.trade_names, self.earlier, trades=True)

        def ruled(source: Number | None, as_bid: Array) -> Array:
            if source is None:
                return as_bid
            return np.where(book.is_tie, as_bid, formula(source)(names))

        most = np.clip(ruled(rule.max_mw, trades.max_mw), trades.min_mw, trades.max_mw)
        least = np.clip(ruled(rule.min_mw, trades.min_mw), trades.min_mw, most)
        cost = trades.cost if rule.price is None else book.cost(ruled(rule.price, names["price"]))
        return replace(trades, min_mw=least, max_mw=most, cost=cost)

    def pose(
        self,
        choice: Choice,
        trades: Trades,
        loss_point_mw: Array | None,
        *,
        pricing: bool = False,
        kept_off: Array | None = None,
    ) -> Posed:
        c, spec, names, network = self.c, self.spec, self.names, self.c.market.network
        committing, sets_prices = choice.whole is None, pricing and self.sets_prices
        self._know_status(choice.may_run if choice.whole is None else choice.whole, not committing)
        names["lower_mw"], names["upper_mw"] = operating_limits(c, spec, names, choice.may_run)
        in_mode = {n: r for n, r in c.mode_treat.items() if not r.passes or self.name in r.passes}
        treatments = {**c.treat, **spec.treat, **in_mode}
        treated = Treated(
            treatments,
            names,
            committing=committing,
            pricing=pricing,
            sets_prices=sets_prices,
            kept_off=kept_off,
        )
        offers, reserves, first = self.offers, c.reserves, next(iter(self.earlier.values()), None)
        costs = None if spec.costs == _OWN_COSTS else spec.costs
        if not committing and choice.committable.any():
            treated.mark("relaxed", choice.must_run != choice.may_run)
        if sets_prices and c.market.rules.offers:
            offers = as_used(self._mitigated_offers, c.market.rules.offers, names, pricing=True)
        if treated.adder.any():
            offers = offers.plus(treated.adder)
        if treated.without_reserves.any():
            reserves = replace(reserves, max_mw=reserves.max_mw * ~treated.without_reserves)
        if costs:
            offers, weight = self._reweighted(offers, costs), or_else(costs.offer_weight, 1)
            reserves = replace(reserves, price=reserves.price * weight)
        problem = Problem(
            hours=c.horizon.hours,
            labels=[network.clock.label(minute) for minute in c.horizon.starts.tolist()],
            units=build_units(
                c, offers, treated, choice.must_run, choice.may_run, choice.committable
            ),
            storage=c.storage,
            reserves=reserves,
            rows=c.market.rulebook.rows_of(c.laid, self.name),
            trades=trades,
            node_names=network.node_names,
            node_buses=network.node_buses,
            fixed_injection_mw=self._fixed_mw,
            topologies=c.topologies,
            shortage_cost=network.overloads.cost,
            on_network=spec.transmission,
            imbalance=replace(
                network.imbalance,
                load_mw=c.zone_load_mw,
                allowed=spec.imbalance == "report",
                free_surplus=bool(treated.maximized.any()),
                first_outranks=c.dispatching,
            ),
            loss_point_mw=loss_point_mw,
            refines_first_point=c.dispatching and not committing,
            loss_cuts=first.solution.loss_cuts if first and c.dispatching else None,
            loss_tolerance_mw=self._loss_tolerance_mw(committing),
            exact_points=0 if committing else self._exact_points,
            shared_points=0 if committing or pricing else self._binding_points * self.settles,
            shares_trades_only=c.kind is RunKind.COMMITMENT,
            expected_online=c.status.online if c.rolling and committing else None,
            # A pass with costs of its own adds to an earlier one, and its gap is that of the whole.
            sunk_cost=self.latest.solution.solve.objective if costs and self.latest else 0.0,
        )
        if spec.accepts:
            problem = _accepting(problem, self.earlier[spec.accepts])
        return Posed(problem, treated, self.offers)

    def _loss_tolerance_mw(self, committing: bool) -> float:
        if self.c.rolling:
            return _LOSS_DRIFT_MW
        if committing:
            return _TANGENT_LOSSES_MW
        return _EXACT_LOSSES_MW if self.settles else _ROUGH_LOSSES_MW

    @property
    def _binding_points(self) -> int:
        """A dispatch's later points bind only if the runs that follow it are missed."""
        advisory = self.c.dispatching and self.c.market.case.tables["missed_runs"].is_empty()
        return 1 if advisory else self.shape[1]

    @property
    def _exact_points(self) -> int:
        market = self.c.market
        matters = "prices" in self.sets or self.name in market.read_passes
        if self.c.kind is RunKind.COMMITMENT:  # its prices reach only mitigation and proxy buses
            matters &= market.has_reference_levels or bool(market.network.proxies)
        return self._binding_points * matters

    def _reweighted(self, offers: Offers, costs: typed.PassCosts) -> Offers:
        bids = {"min_gen_bid": offers.min_gen_bid, "startup_bid": offers.startup_bid}
        at_min = {"cost_at_min": offers.cost_per_hour(self.names["min_mw"])}
        names = PassNames(self.names | bids | at_min, self.earlier)
        for key, source in (("min_gen_bid", costs.min_gen_bid), ("startup_bid", costs.startup_bid)):
            if source is not None:
                bids[key] = np.broadcast_to(formula(source)(names), self.shape)
        return replace(offers, price=offers.price * or_else(costs.offer_weight, 1), **bids)


def _accepting(problem: Problem, earlier: Outcome) -> Problem:
    """The shortages and overloads of an earlier pass stand, and cost nothing here."""
    found, rows = earlier.solution, problem.rows
    rows = replace(rows, least=rows.least - earlier.problem.rows.shortage(found.row_total))
    return replace(problem, rows=rows, accepted_overloads=found.overloads)
