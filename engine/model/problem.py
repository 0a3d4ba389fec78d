"""What a pass asks of the model, and what it gets back. The last axis of an array is the point."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy import sparse

from ..arrays import Array
from ..network.topology import Topology
from .rows import Rows

# Limits that a schedule may meet exactly are widened by this much, so that their duals are unique.
NUDGE_MW = 1e-5
# A schedule this near a limit is written as on it, so it is priced as on it.
UNSEEN_MW = 5e-5
# Bids of one kind share the margin when their prices are equal. A reserve product adds its number.
SELLING, BUYING, WHEELING, SHED, SPILLED, RESERVE = range(1, 7)


@dataclass(frozen=True)
class Units:
    """Resources by points. A unit that is not `committable` has `must_run` as its status."""

    names: list[str]
    node: Array
    committable: Array  # by unit
    ramped: Array  # by unit: it may have a ramp limit
    step_count: Array  # by unit
    must_run: Array
    may_run: Array
    can_start: Array  # off line, it may hold reserve
    floor_mw: Array  # where the offer steps begin, while on line
    min_mw: Array  # while on line
    uol_mw: Array
    whole: Array  # a committable unit keeps to min_mw; otherwise it may fall to floor_mw
    lower_mw: Array  # bounds on output, whatever the status
    upper_mw: Array
    step_mw: Array  # units by steps by points
    step_price: Array
    min_gen_bid: Array
    startup_bid: Array  # the coldest start
    startup_cut: Array  # what mitigation took off that bid, and so off a warm start's saving
    ramp_up_mw: Array  # into each point from the one before
    ramp_down_mw: Array
    startup_mw: Array  # most output at the point of a start
    shutdown_mw: Array  # most output before a stop at this point
    initial_online: Array  # by unit: 1, 0, or NaN for a free first point
    initial_mw: Array  # by unit: NaN for no ramp into the first point
    min_run_points: Array  # by unit
    min_down_points: Array
    # (unit, least and most points off line, $ saved on the coldest start, points off line so far)
    warm_starts: tuple[tuple[int, int, int, float, float], ...] = ()
    # In a dispatch: the least and most output that each unit could reach in the first point.
    reach_mw: Array | None = None

    @cached_property
    def step_top_mw(self) -> Array:
        """The output at which each step ends."""
        return np.asarray(self.floor_mw[:, None] + self.step_mw.cumsum(axis=1))


@dataclass(frozen=True)
class Storage:
    unit: Array
    min_mwh: Array
    max_mwh: Array
    initial_mwh: Array
    final_mwh: Array
    charge_efficiency: Array
    discharge_efficiency: Array


@dataclass(frozen=True)
class Supply:
    """One way of supplying a reserve product."""

    name: str
    product: int
    offline: bool
    upward: bool  # it needs room above the output
    downward: bool
    shares_ramp: bool


@dataclass(frozen=True)
class Reserves:
    products: list[str]
    supplies: tuple[Supply, ...]
    offered: Array  # supplies by units
    unit_zone: Array
    max_mw: Array  # supplies by units by points
    price: Array


@dataclass(frozen=True)
class Trades:
    """Whatever moves energy at one price with no ramp: transactions, virtual bids, DC ties."""

    names: list[str]
    nodes: sparse.csr_array  # nodes by trades: +1 where it injects, -1 where it withdraws
    min_mw: Array
    max_mw: Array
    cost: Array
    tied: Array  # it must equal its schedule at the point before
    min_run_points: Array  # by trade: above 1, it is taken whole or not at all
    limits: list[str]
    members: Array  # limits by trades: +1 for an import, -1 for an export
    import_limit_mw: Array
    export_limit_mw: Array
    ramp_mw: Array
    initial_mw: Array  # by limit: NaN for no ramp into the first point


@dataclass(frozen=True)
class ShortageCost:
    """What an overload costs. With no cap, a limit is hard beyond its curve."""

    step_mw: Array  # elements by steps
    step_price: Array
    cap: float | None
    relaxation_mw: Array  # by element: NaN where its limit is never relaxed


@dataclass(frozen=True)
class Imbalance:
    """Where load can be shed, and what that or a surplus is worth once nothing else is left."""

    zone_node: Array
    load_node: int  # spread over all the load: it takes what no zone can shed or spill
    zone_share: Array  # of that node
    load_mw: Array  # zones by points
    unserved_price: float = 0.0
    surplus_price: float = 0.0
    allowed: bool = False
    surplus_only: bool = False
    free_surplus: bool = False
    first_outranks: bool = False  # the later points are advisory


# An element, a contingency, a direction and a point, and megawatts over that limit.
Overload = tuple[int, str | None, int, int, float]


@dataclass(frozen=True)
class Problem:
    hours: Array
    labels: list[str]  # how a message names each point
    units: Units
    storage: Storage
    reserves: Reserves
    rows: Rows
    trades: Trades
    node_names: list[str]
    node_buses: sparse.csr_array  # buses by nodes: where a node's injection enters
    fixed_injection_mw: Array  # buses by points; load is negative
    topologies: list[Topology]
    shortage_cost: ShortageCost
    imbalance: Imbalance
    on_network: bool = True  # otherwise there are no limits and no losses
    accepted_overloads: tuple[Overload, ...] = ()  # these cost nothing
    firm_points: int = 0  # at so many points from the first, there may be no others
    # Bus injections at which losses are linearized. With None, they are solved for.
    loss_point_mw: Array | None = None
    refines_first_point: bool = False  # its losses are solved for, starting from that tangent
    # Tangents that held an earlier pass's first point: a slope for each bus, and a level.
    loss_cuts: tuple[Array, ...] | None = None
    loss_tolerance_mw: float = 1e-5
    # At so many points from the first, prices are the next megawatt's, and equal bids share.
    exact_points: int = 0
    shared_points: int = 0
    shares_trades_only: bool = False
    sunk_cost: float = 0.0
    expected_online: Array | None = None  # a commitment worth trying first


@dataclass(frozen=True)
class Binding:
    """A transmission limit that has a price or an overload."""

    point: int
    element: int
    contingency: str | None
    sign: int
    flow_mw: float  # in the direction of the limit
    limit_mw: float
    relaxed_mw: float
    shadow_price: float
    shift_factors: Array  # by bus, in the direction of the limit


@dataclass(frozen=True)
class Solve:
    name: str
    status: str
    objective: float
    bound: float
    seconds: float

    @property
    def gap(self) -> float:
        return max(self.objective - self.bound, 0.0) / max(abs(self.objective), 1e-9)


@dataclass(frozen=True)
class Commitment:
    online: Array
    trade_taken: Array
    solve: Solve


@dataclass(frozen=True)
class Edges:
    """By point: the next megawatt and the last differ in price, and whether each exists."""

    at_edge: Array
    has_next: Array
    has_last: Array
    last: "Solution"  # with the prices of the last megawatt


@dataclass(frozen=True)
class Solution:
    """A dispatch. Prices are per hour, whatever the length of the point."""

    energy_mw: Array
    reserve_mw: Array  # products by units by points
    reserve_cost_per_hour: Array  # units by points
    trade_mw: Array
    stored_mwh: Array
    injection_mw: Array  # buses by points
    losses_mw: Array
    unserved_mw: Array  # zones by points; negative for a surplus
    energy_price: Array
    delivery_factor: Array  # buses by points
    congestion: Array
    row_price: Array
    row_total: Array  # of its terms
    step_mw: Array  # what is missed on each step of the rows' curves
    term_quantity: Array
    term_price: Array  # what the term adds to the worth of its quantity
    transfer_price: Array  # limits by points: what the limit adds to its buses' price
    interchange_ramp_price: Array
    transfer_excess_mw: Array
    interchange_ramp_excess_mw: Array
    loss_cuts: tuple[Array, ...]  # see `Problem.loss_cuts`
    ramp_value: Array  # units by points: what other points add to the worth of a MWh here
    solve: Solve
    bindings: list[Binding] = field(default_factory=list)
    edges: Edges | None = None

    @property
    def imbalance_mw(self) -> Array:
        return np.asarray(self.unserved_mw.sum(axis=0))

    @property
    def overloads(self) -> tuple[Overload, ...]:
        over = [b for b in self.bindings if b.flow_mw > b.limit_mw]
        return tuple(
            (b.element, b.contingency, b.sign, b.point, float(b.flow_mw - b.limit_mw)) for b in over
        )
