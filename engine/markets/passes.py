"""The one runner of passes, for the day-ahead market, RTC, RTD and the corrective modes.

A pass that may commit units solves twice: a commitment, and then the dispatch that prices it.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..case.offers import Offers
from ..model.diagnosis import InfeasibleError
from ..model.problem import Commitment, Problem, Trades
from ..model.solvers import Solvers
from ..rules import formula
from .conditions import Conditions
from .outcome import Cleared, Outcome, PassNames
from .treatments import Treated
from .units import build_units, operating_limits

Spec = Mapping[str, Any]

# A pass that settles nothing needs its losses only this closely, in MW.
_ROUGH_LOSSES_MW = 0.01
# A dispatch keeps the losses' tangent of the last interval until it is this far out, in MW.
_LOSS_DRIFT_MW = 0.04
_RECOMMITMENTS = 3


def in_order(passes: Mapping[str, Spec]) -> list[tuple[str, Spec]]:
    live = [(name, spec) for name, spec in passes.items() if not spec.get("reserved")]
    return sorted(live, key=lambda item: item[1]["order"])


def run_passes(
    passes: Mapping[str, Spec],
    conditions: Callable[[str], Conditions],
    solvers: Solvers,
    on_pass: Callable[[str], None] | None = None,
) -> Cleared:
    """`conditions` gives the run as it stands for one kind of load."""
    outcomes: dict[str, Outcome] = {}
    for name, spec in in_order(passes):
        if on_pass is not None:
            on_pass(name)
        outcomes[name] = Pass(name, spec, conditions(spec["load"]), outcomes, solvers).run()
    return Cleared(passes, outcomes)


class Pass:
    def __init__(
        self, name: str, spec: Spec, c: Conditions, earlier: Mapping[str, Outcome], solvers: Solvers
    ) -> None:
        self.name, self.spec, self.c, self.earlier, self.solvers = name, spec, c, earlier, solvers
        self.title = f"{name} of {c.run}" if c.run else name
        self.names = PassNames(c.names | {"online": c.status.online}, earlier)
        self.shape = c.status.online.shape
        self.offers, self.mitigated = self._mitigate()
        self._fixed_mw = c.market.demand.injection_mw(c.zone_load_mw, c.flows_mw)

    def _mask(self, source: Any) -> Array:
        return np.broadcast_to(formula(source)(self.names), self.shape)

    def _mitigate(self) -> tuple[Offers, Array]:
        conduct = self.c.market.rules.get("mitigation", {}).get("conduct")
        if conduct and "mitigate" in self.spec and self.c.market.has_reference_levels:
            where = self._mask(self.spec["mitigate"]["when"]) & self.names["available"]
            if where.any():
                return self.c.offers.mitigated(conduct, where)
        return self.c.offers, np.zeros(self.shape, dtype=bool)

    def run(self) -> Outcome:
        same = self.earlier.get(self.spec.get("mitigate", {}).get("otherwise"))
        if same is not None and np.array_equal(same.mitigated, self.mitigated):
            return replace(same, name=self.name, solves=[])
        loss_point, attempts = self._loss_point(), 0
        while True:
            commitment = self.commit(loss_point)
            try:
                return self._dispatch(commitment)
            except InfeasibleError as error:
                # The commitment took its losses from a tangent, which can flatter it.
                attempts += 1
                hopeless = commitment is None or error.injection_mw is None
                if hopeless or attempts > _RECOMMITMENTS or not self._computes_losses:
                    raise
                loss_point = error.injection_mw

    @property
    def _latest(self) -> Outcome | None:
        return list(self.earlier.values())[-1] if self.earlier else None

    @property
    def _computes_losses(self) -> bool:
        return self.c.market.network.grid.computes_losses

    @property
    def _settles(self) -> bool:
        return bool(set(self.spec.get("sets", ())) - {"commitments"})

    def _loss_point(self) -> Array | None:
        latest = self._latest
        if latest is None:
            return self.c.loss_point_mw
        if self.c.limits is not None:
            return next(iter(self.earlier.values())).solution.injection_mw
        if self.c.loss_point_mw is not None:
            return self.c.loss_point_mw
        return None if self._settles or "mitigate" in self.spec else latest.solution.injection_mw

    def _status(self) -> tuple[Array, Array, Array]:
        """Where units must run, where they may, and which of them the pass decides."""
        status, spec = self.c.status, self.spec
        online, must_run = status.online, status.must_run
        if "online" in spec:
            online = must_run = (self._mask(spec["online"]) & status.may_run) | status.must_run
        if "commits" not in spec:
            return online, online, np.zeros(self.shape[0], dtype=bool)
        decided = self._mask(spec["commits"]) & ~self.c.market.uncommitted
        committable = np.asarray(decided.any(axis=1))
        if not self.c.run:  # rolling runs keep one model, so a unit with no choice stays in it
            committable &= (decided & status.may_run & ~status.must_run).any(axis=1)
        must_run = np.where(decided, must_run, online)
        return must_run, np.where(decided, status.may_run, online), committable

    def commit(self, loss_point_mw: Array | None) -> Commitment | None:
        """None where the pass has nothing to decide."""
        must_run, may_run, committable = self._status()
        whole_trades = "commits" in self.spec and (self.c.trades.min_run_points > 1).any()
        if not (whole_trades or (must_run != may_run).any()):
            return None
        problem, _ = self._problem(must_run, may_run, committable, self._trades(), loss_point_mw)
        lane = f"{self.name} commitment"
        return self.solvers.commit(problem, f"{self.title} commitment", lane)

    def _dispatch(self, commitment: Commitment | None) -> Outcome:
        trades = self._trades()
        if commitment is None:
            online, taken, solves = self._status()[0], self._inherited_trades(), []
        else:
            online, taken, solves = commitment.online, commitment.trade_taken, [commitment.solve]
        whole = (trades.min_run_points > 1)[:, None]
        if whole.any():
            most = np.where(whole, trades.max_mw * taken, trades.max_mw)
            least, none = np.where(whole, most, trades.min_mw), 0 * trades.min_run_points
            trades = replace(trades, min_mw=least, max_mw=most, min_run_points=none)
        nobody = np.zeros(self.shape[0], dtype=bool)
        problem, treated = self._problem(online, online, nobody, trades, self._loss_point())
        solution = self.solvers.dispatch(problem, self.title, self.name)
        found = (problem, solution, self.offers, treated, self.mitigated, taken)
        return Outcome(self.name, self.spec["load"], self.c, *found, [*solves, solution.solve])

    def _inherited_trades(self) -> Array:
        """Transactions with a minimum run stay as the last pass with this load took them."""
        earlier = list(self.earlier.values())
        alike = [outcome for outcome in earlier if outcome.load == self.spec["load"]] or earlier
        return alike[-1].trade_taken if alike else np.zeros(self.c.trades.max_mw.shape, dtype=bool)

    def _trades(self) -> Trades:
        trades, rule, book = self.c.trades, self.spec.get("transactions"), self.c.market.trades
        if not rule:
            return trades
        names = PassNames(self.c.trade_names, self.earlier, trades=True)

        def ruled(key: str, as_bid: Array) -> Array:
            return (
                np.where(book.is_tie, as_bid, formula(rule[key])(names)) if key in rule else as_bid
            )

        most = np.clip(ruled("max_mw", trades.max_mw), trades.min_mw, trades.max_mw)
        least = np.clip(ruled("min_mw", trades.min_mw), trades.min_mw, most)
        cost = book.cost(ruled("price", names["price"])) if "price" in rule else trades.cost
        return replace(trades, min_mw=least, max_mw=most, cost=cost)

    def _problem(
        self,
        must_run: Array,
        may_run: Array,
        committable: Array,
        trades: Trades,
        loss_point_mw: Array | None,
    ) -> tuple[Problem, Treated]:
        c, spec, names, network = self.c, self.spec, self.names, self.c.market.network
        names["online"] = may_run
        names["lower_mw"], names["upper_mw"] = operating_limits(c, spec, names, may_run)
        in_mode = {
            n: r for n, r in c.mode_treat.items() if self.name in r.get("passes", [self.name])
        }
        treated = Treated({**c.treat, **spec["treat"], **in_mode}, names, bool(committable.any()))
        offers, reserves, costs = self.offers, c.reserves, spec.get("costs")
        if treated.without_reserves.any():
            reserves = replace(reserves, max_mw=reserves.max_mw * ~treated.without_reserves)
        if costs:
            offers, weight = self._reweighted(costs), costs.get("offer_weight", 1)
            reserves = replace(reserves, price=reserves.price * weight)
        latest = self._latest
        problem = Problem(
            hours=c.horizon.hours,
            labels=[network.clock.label(minute) for minute in c.horizon.starts.tolist()],
            units=build_units(c, offers, treated, must_run, may_run, committable),
            storage=c.storage,
            reserves=reserves,
            trades=trades,
            node_names=network.node_names,
            node_buses=network.node_buses,
            fixed_injection_mw=self._fixed_mw,
            topologies=c.topologies,
            shortage_cost=network.shortage_cost,
            loss_point_mw=loss_point_mw,
            refines_first_point=c.limits is not None and not committable.any(),
            loss_tolerance_mw=_LOSS_DRIFT_MW
            if c.run
            else 1e-5
            if self._settles
            else _ROUGH_LOSSES_MW,
            reports_imbalance=spec.get("imbalance") == "report",
            expected_online=c.status.online if c.run and committable.any() else None,
            free_surplus=treated.maximizes,
            # A pass with costs of its own adds to an earlier one, and its gap is that of the whole.
            sunk_cost=latest.solution.solve.objective if costs and latest else 0.0,
        )
        return problem, treated

    def _reweighted(self, costs: Spec) -> Offers:
        offers = self.offers
        bids = {"min_gen_bid": offers.min_gen_bid, "startup_bid": offers.startup_bid}
        names = PassNames(self.names | bids, self.earlier)
        for key in bids.keys() & costs.keys():
            bids[key] = np.broadcast_to(formula(costs[key])(names), self.shape)
        return replace(offers, price=offers.price * costs.get("offer_weight", 1), **bids)
