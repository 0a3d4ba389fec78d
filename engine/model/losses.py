"""Losses in the balance: one tangent, or as many as it takes to meet the true quadratic.

Moving a single tangent never settles where two units share the margin by their delivery factors.
Losses are convex, so tangents are kept as cuts instead, and their duals blend into the delivery
factors. At a price of zero or below the model would gain by overstating losses; such a point is
held to one tangent, which then does settle.
"""

import numpy as np

from ..arrays import Array
from .problem import Problem
from .program import Program
from .security import by_topology, dense_rows

_MOST_ROUNDS = 150
_MOST_MOVES = 12


class Losses:
    def __init__(self, program: Program, problem: Problem) -> None:
        self.program, self.problem = program, problem
        self.grid = problem.topologies[0].grid
        shape = problem.fixed_injection_mw.shape
        # Losses are at least slope . injection + level, for the tangent and for each cut.
        self._slope, self._level = np.zeros(shape), np.zeros(shape[1])
        self._cut_slope, self._cut_level = np.zeros((0, shape[0])), np.zeros(0)
        self._cut_point, self._cut_row = np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp)
        self._pinned = np.ones(shape[1], dtype=bool)
        self._rounds, self._moves = 0, np.zeros(shape[1], dtype=int)

    def load(self, problem: Problem) -> None:
        self.problem = problem
        self._rounds, self._moves[:] = 0, 0
        self._pinned[:] = not self.grid.computes_losses
        if self.grid.given_delivery is not None:
            self._slope[:] = 1 - self.grid.given_delivery[:, None]
        elif self.grid.computes_losses and problem.loss_point_mw is not None:
            return self.pin(problem.loss_point_mw)
        self._refresh()

    def _tangents(self, injection_mw: Array) -> tuple[Array, Array, Array]:
        losses, slope = np.zeros(injection_mw.shape[1]), np.zeros(injection_mw.shape)
        for topology, points in by_topology(self.problem.topologies).items():
            losses[points], slope[:, points] = topology.losses(injection_mw[:, points])
        return losses, slope, losses - (slope * injection_mw).sum(axis=0)

    def pin(self, injection_mw: Array) -> None:
        """Hold every point to the tangent at these injections."""
        if self.grid.computes_losses:
            _, self._slope, self._level = self._tangents(injection_mw)
            self._pinned[:], self._rounds = True, _MOST_ROUNDS
            self._refresh()

    def _refresh(self) -> None:
        program, fixed = self.program, self.problem.fixed_injection_mw
        program.set_parameter("marginal_loss", self.problem.node_buses.T @ self._slope)
        side = self._level + (self._slope * fixed).sum(axis=0)
        program.set_sides("loss_tangent", side, np.where(self._pinned, side, np.inf))
        sides = self._cut_level + (self._cut_slope * fixed.T[self._cut_point]).sum(axis=1)
        program.row_lower[self._cut_row] = np.where(self._pinned[self._cut_point], -np.inf, sides)

    def linearize_here(self, injection_mw: Array) -> None:
        """Within a trial: follow the tangent from the present losses, with no cuts."""
        program = self.program
        side = program.value("losses")[0] - (self._slope * injection_mw).sum(axis=0)
        side += (self._slope * self.problem.fixed_injection_mw).sum(axis=0)
        program.set_sides("loss_tangent", side, side)
        program.row_lower[self._cut_row] = -np.inf

    def error_mw(self, injection_mw: Array) -> Array:
        """True losses less the model's."""
        if not self.grid.computes_losses:
            return np.zeros(injection_mw.shape[1])
        error: Array = self._tangents(injection_mw)[0] - self.program.value("losses")[0]
        return error

    def refine(self, injection_mw: Array) -> bool:
        """Improve the approximation where it is off. False once there is nothing more to do."""
        if not self.grid.computes_losses or self._rounds >= _MOST_ROUNDS:
            return False
        self._rounds += 1
        program, tolerance = self.program, self.problem.loss_tolerance_mw
        losses, slope, level = self._tangents(injection_mw)
        error = losses - program.value("losses")[0]
        self._pinned |= (error < -tolerance) | (program.dual("balance")[0] < -1e-9)
        move = self._pinned & (np.abs(error) > tolerance) & (self._moves < _MOST_MOVES)
        self._moves += move
        self._slope[:, move], self._level[move] = slope[:, move], level[move]
        points = np.flatnonzero(~self._pinned & (error > tolerance))
        if len(points):
            at_nodes = slope.T[points] @ self.problem.node_buses
            entries = np.hstack([-at_nodes, np.ones((len(points), 1))])
            columns = np.vstack([program.columns("injection"), program.columns("losses")]).T[points]
            rows = program.add_rows(dense_rows(entries, columns, len(program.lower)))
            self._cut_slope = np.vstack([self._cut_slope, slope.T[points]])
            self._cut_level = np.append(self._cut_level, level[points])
            self._cut_point = np.append(self._cut_point, points)
            self._cut_row = np.append(self._cut_row, rows)
        if not (move.any() or len(points)):
            return False
        self._refresh()
        return True

    def delivery_factors(self, injection_mw: Array) -> Array:
        """The factors that the prices rest on: the tangents' slopes, weighted by their duals."""
        if not len(self._cut_row):
            return 1 - self._slope
        weights, total = self.program.duals[self._cut_row], self.program.dual("loss_tangent")[0]
        slope, total = self._slope * total, total.copy()
        np.add.at(slope.T, self._cut_point, self._cut_slope * weights[:, None])
        np.add.at(total, self._cut_point, weights)
        priced = np.abs(total) > 1e-9
        exact = self._tangents(injection_mw)[1]
        return 1 - np.where(priced, slope / np.where(priced, total, 1), exact)
