"""The potential between the electrodes: a thin-plate spline on the torso rolled into a cylinder."""

import functools

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.plot.scene import Box
from acquire.plot.torso import Torso

_COLUMNS, _ROWS = 129, 61


def grid_of(torso: Torso) -> tuple[Floats, Floats]:
    """The x of each column and the y of each row at which `surface` is worked out."""
    return _grid(torso.covered)


def surface(torso: Torso, values: Floats, sound: Mask) -> Floats:
    """The `sound` leads' values spread over the grid, shaped (rows, columns).

    It passes through every lead's value and never leaves their range, so a map shows no extreme
    that was not in the document.
    """
    weights = _weights(torso.points[sound].tobytes(), torso.covered, torso.wraps)
    values = values[sound]
    spread: Floats = np.clip(weights @ values, values.min(), values.max())
    return spread.reshape(_ROWS, _COLUMNS)


def _grid(box: Box) -> tuple[Floats, Floats]:
    return np.linspace(box.left, box.right, _COLUMNS), np.linspace(box.top, box.bottom, _ROWS)


@functools.lru_cache(maxsize=2)
def _weights(point_bytes: bytes, box: Box, wraps: bool) -> Floats:
    """Each lead's share in each point of the grid. Playing a map then costs one product a frame."""
    leads = _in_space(np.frombuffer(point_bytes).reshape(-1, 2), box, wraps)
    grid = _in_space(np.stack(np.meshgrid(*_grid(box)), axis=-1).reshape(-1, 2), box, wraps)
    count = len(leads)
    at_leads = _basis(leads, leads)
    plane = at_leads[:, count:].T
    system = np.vstack([at_leads, np.pad(plane, ((0, 0), (0, len(plane))))])
    # The pseudo-inverse takes two leads at one place as their mean.
    weights: Floats = _basis(grid, leads) @ np.linalg.pinv(system, 1e-12, hermitian=True)[:, :count]
    return weights


def _in_space(points: Floats, box: Box, wraps: bool) -> Floats:
    around, down = ((points - box.centre) * 2 * np.pi / box.width).T
    return np.column_stack([np.cos(around), np.sin(around), down] if wraps else [around, down])


def _basis(points: Floats, leads: Floats) -> Floats:
    squared = np.zeros((len(points), len(leads)))
    for axis in range(points.shape[1]):
        squared += np.square(points[:, axis, None] - leads[:, axis])
    bending = squared * np.log(np.maximum(squared, 1e-300))
    return np.column_stack([bending, np.ones(len(points)), points])
