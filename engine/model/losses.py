"""Losses in the balance: one tangent, or as many as it takes to meet the true quadratic.

Moving a single tangent never settles where two units share the margin by their delivery factors.
Losses are convex, so tangents are kept as cuts instead, and their duals blend into the delivery
factors. At a price of zero or below the model would gain by overstating losses; such a point is
held to one tangent, which then does settle.
"""

import numpy as np
from scipy import sparse

from ..arrays import Array, multiplier
from .problem import Problem
from .program import Program
from .security import by_topology

_MOST_ROUNDS = 150
_MOST_MOVES = 12


class Losses:
    def __init__(self, program: Program, problem: Problem) -> None:
        self.program, self.problem = program, problem
        self.grid = problem.topologies[0].grid
        self._node_weights = multiplier(problem.node_buses.T)
        shape = problem.fixed_injection_mw.shape
        # Losses are at least slope . injection + level, for the tangent and for each cut.
        self._slope, self._level = np.zeros(shape), np.zeros(shape[1])
        self._cut_slope, self._cut_level = np.zeros((0, shape[0])), np.zeros(0)
        self._cut_point, self._cut_row = np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp)
        self._cut_live = np.zeros(0, dtype=bool)
        # By point: held to its tangent; and improved until it is within the tolerance.
        self._pinned, self._refined = np.ones((2, shape[1]), dtype=bool)
        self._rounds, self._moves = 0, np.zeros(shape[1], dtype=int)

    def load(self, problem: Problem) -> None:
        same_network = problem.topologies[0].out == self.problem.topologies[0].out
        self.problem = problem
        self._rounds, self._moves[:] = 0, 0
        self._refined[:] = self.grid.computes_losses and problem.loss_point_mw is None
        if not problem.on_network:
            self._slope[:], self._level[:], self._refined[:] = 0, 0, False
        elif self.grid.given_delivery is not None:
            self._slope[:] = 1 - self.grid.given_delivery[:, None]
        elif self.grid.computes_losses and problem.loss_point_mw is not None:
            last = self._slope[:, 0].copy(), float(self._level[0])
            _, self._slope, self._level = self._tangents(problem.loss_point_mw)
            if problem.refines_first_point:
                self._refined[0] = True
                self._carry_cuts(last, same_network)
        self._pinned[:] = ~self._refined
        self._refresh()

    def _carry_cuts(self, tangent: tuple[Array, float], same_network: bool) -> None:
        """What held the last run on this network stays, lest the margin be bisected anew."""
        program, given = self.program, self.problem.loss_cuts
        self._cut_live &= (program.duals[self._cut_row] != 0) & same_network & (given is None)
        if self._cut_live.any() and program.dual("loss_tangent")[0, 0]:
            self._cut(0, *tangent)
        for cut in given or ():
            self._cut(0, cut[:-1], cut[-1])

    def _tangents(self, injection_mw: Array) -> tuple[Array, Array, Array]:
        losses, slope = np.zeros(injection_mw.shape[1]), np.zeros(injection_mw.shape)
        for topology, points in by_topology(self.problem.topologies).items():
            losses[points], slope[:, points] = topology.losses(injection_mw[:, points])
        return losses, slope, losses - (slope * injection_mw).sum(axis=0)

    def pin(self, injection_mw: Array) -> None:
        """Hold every point to the tangent at these injections."""
        if self.grid.computes_losses and self.problem.on_network:
            _, self._slope, self._level = self._tangents(injection_mw)
            self._pinned[:], self._refined[:] = True, False
            self._refresh()

    @property
    def _in_force(self) -> Array:
        return np.asarray(self._cut_live & ~self._pinned[self._cut_point])

    def _refresh(self) -> None:
        program, fixed = self.program, self.problem.fixed_injection_mw
        program.set_parameter("marginal_loss", self._node_weights @ self._slope)
        side = self._level + (self._slope * fixed).sum(axis=0)
        program.set_sides("loss_tangent", side, np.where(self._pinned, side, np.inf))
        sides = self._cut_level + (self._cut_slope * fixed.T[self._cut_point]).sum(axis=1)
        program.row_lower[self._cut_row] = np.where(self._in_force, sides, -np.inf)

    def linearize_here(self, injection_mw: Array) -> None:
        """Within a trial: follow the tangent from the present losses, with no cuts."""
        program = self.program
        side = program.value("losses")[0] - (self._slope * injection_mw).sum(axis=0)
        side += (self._slope * self.problem.fixed_injection_mw).sum(axis=0)
        program.set_sides("loss_tangent", side, side)
        program.row_lower[self._cut_row] = -np.inf

    def refine(self, injection_mw: Array) -> bool:
        """Improve the approximation where it is off. False once there is nothing more to do."""
        if not self._refined.any() or self._rounds >= _MOST_ROUNDS:
            return False
        self._rounds += 1
        program, tolerance = self.program, self.problem.loss_tolerance_mw
        losses, slope, level = self._tangents(injection_mw)
        error = losses - program.value("losses")[0]
        self._pinned |= (error < -tolerance) | (program.dual("balance")[0] < -1e-9)
        move = self._pinned & self._refined & (np.abs(error) > tolerance)
        move &= self._moves < _MOST_MOVES
        self._moves += move
        self._slope[:, move], self._level[move] = slope[:, move], level[move]
        points = np.flatnonzero(~self._pinned & (error > tolerance))
        for point in points.tolist():
            self._cut(point, slope[:, point], level[point])
        if not (move.any() or len(points)):
            return False
        self._refresh()
        return True

    def _cut(self, point: int, slope: Array, level: float) -> None:
        program = self.program
        entries = np.append(-(self._node_weights @ slope), 1.0)
        columns = np.append(
            program.columns("injection")[:, point], program.columns("losses")[0, point]
        )
        spare = np.flatnonzero(~self._cut_live & (self._cut_point == point))
        if len(spare):
            cut = spare[0]
            program.whole.values[program.whole.of_row(self._cut_row[cut])] = entries
            self._cut_slope[cut], self._cut_level[cut], self._cut_live[cut] = slope, level, True
            return
        # Its zeros keep their places, for the cut that takes this row over.
        row = sparse.csr_array((entries, columns, [0, len(entries)]), (1, len(program.lower)))
        self._cut_row = np.append(self._cut_row, program.add_rows(row))
        self._cut_slope = np.vstack([self._cut_slope, slope])
        self._cut_level = np.append(self._cut_level, level)
        self._cut_point = np.append(self._cut_point, point)
        self._cut_live = np.append(self._cut_live, True)

    def first_cuts(self) -> tuple[Array, ...]:
        """The tangents that hold the first point, each as its slopes and then its level."""
        program = self.program
        held = self._in_force & (self._cut_point == 0) & (program.duals[self._cut_row] != 0)
        cuts = [np.append(self._cut_slope[cut], self._cut_level[cut]) for cut in held.nonzero()[0]]
        if cuts and program.dual("loss_tangent")[0, 0]:
            cuts.append(np.append(self._slope[:, 0], self._level[0]))
        return tuple(cuts)

    def delivery_factors(self, injection_mw: Array) -> Array:
        """The factors that the prices rest on: the tangents' slopes, weighted by their duals."""
        if not self._in_force.any():
            return 1 - self._slope
        weights, total = self.program.duals[self._cut_row], self.program.dual("loss_tangent")[0]
        slope, total = self._slope * total, total.copy()
        np.add.at(slope.T, self._cut_point, self._cut_slope * weights[:, None])
        np.add.at(total, self._cut_point, weights)
        priced = np.abs(total) > 1e-9
        exact = 0 if priced.all() else self._tangents(injection_mw)[1]
        return 1 - np.where(priced, slope / np.where(priced, total, 1), exact)
