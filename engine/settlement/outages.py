"""The time that a resource loses to its own outages, which is none of the ISO's doing."""

import numpy as np

from ..arrays import Array

_NOISE_MW = 0.001


def own_outage(left_mw: Array, online: Array, mw: Array, planned_mw: Array) -> Array:
    """Resources by intervals: held below the day-ahead schedule, or on the way back to it.

    That lasts while the schedule does: through the wait to restart, the restart, and the climb.
    """
    held = left_mw < planned_mw - _NOISE_MW
    online, mw = online & (left_mw > 0), np.minimum(mw, left_mw)
    climbing = (mw[:, :-1] < planned_mw[:, :-1] - _NOISE_MW) & (np.diff(mw) > _NOISE_MW)
    carried = (planned_mw[:, 1:] > 0) & (~online[:, :-1] | climbing)
    units = np.flatnonzero(held.any(axis=1))
    for at in range(1, held.shape[1] if len(units) else 0):
        held[units, at] |= held[units, at - 1] & carried[units, at - 1]
    return np.asarray(held)
