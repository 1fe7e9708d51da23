"""The torso as a bounded, uniform conductor: the skin's potential for current dipoles inside it.

Space is in millimetres: x to the patient's left, y down as on the drawing, z to the back.
The skin is cut into panels on a regular grid of the drawing, and solved by boundary elements.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Indices
from acquire.layout.torso import STERNUM_X, WIDTH, Point

CONDUCTIVITY_S_PER_M = 0.2

# Height on the drawing, and the trunk's width and depth there as shares of the chest's.
_OUTLINE = np.array(
    [
        (-10, 0.0, 0.0),
        (0, 0.35, 0.45),
        (50, 0.80, 0.60),
        (100, 1.0, 0.72),
        (200, 1.0, 0.97),
        (270, 1.0, 1.0),
        (450, 0.92, 0.92),
        (600, 0.98, 0.90),
        (630, 0.6, 0.55),
        (640, 0.0, 0.0),
    ]
)
_TOP_Y, _BOTTOM_Y = -24.0, 648.0


@dataclass(frozen=True)
class Trunk:
    """The chest's cross-section. A `squareness` of 2 is an ellipse."""

    width_mm: float = 340
    depth_mm: float = 225
    squareness: float = 2.6

    def surface(self, x: Floats, y: Floats) -> Floats:
        """The point in space for each column `x` and row `y` of the drawing: (rows, columns, 3)."""
        angle = np.linspace(0, 2 * np.pi, 721)
        across, back = np.sin(angle), -np.cos(angle)
        radius = (abs(across) ** self.squareness + abs(back) ** self.squareness) ** (
            -1 / self.squareness
        )
        across, back = across * radius * self.width_mm / 2, back * radius * self.depth_mm / 2
        arc = np.append(0, np.cumsum(np.hypot(np.diff(across), np.diff(back))))
        along = (x - STERNUM_X) % WIDTH / WIDTH * arc[-1]
        width, depth = (np.interp(y, _OUTLINE[:, 0], _OUTLINE[:, i])[:, None] for i in (1, 2))
        parts = (
            width * np.interp(along, arc, across),
            y[:, None],
            depth * np.interp(along, arc, back),
        )
        return np.stack(np.broadcast_arrays(*parts), axis=-1)


def _row_count(columns: int) -> int:
    return round((_BOTTOM_Y - _TOP_Y) * columns / WIDTH)


def skin_grid(columns: int) -> Floats:
    """Where on the drawing the panels' centres are, row after row: (panels, 2)."""
    row, column = np.indices((_row_count(columns), columns)).reshape(2, -1) + 0.5
    size_mm = (_BOTTOM_Y - _TOP_Y) / _row_count(columns)
    return np.stack([column * WIDTH / columns, _TOP_Y + row * size_mm], axis=1)


def skin_potentials(trunk: Trunk, positions_mm: Floats, moments: Floats, columns: int) -> Floats:
    """Microvolts on the skin's grid, (rows, columns, dipoles), for moments in microampere-metres.

    `columns` sets the panels' size. The potentials' mean over the skin is zero.
    """
    rows = _row_count(columns)
    corners = trunk.surface(
        np.linspace(0, WIDTH, columns + 1), np.linspace(_TOP_Y, _BOTTOM_Y, rows + 1)
    )
    a, b, c, d = corners[:-1, :-1], corners[1:, :-1], corners[1:, 1:], corners[:-1, 1:]
    centres = ((a + b + c + d) / 4).reshape(-1, 3)
    outward_areas = np.cross(c - a, d - b).reshape(-1, 3) / 2

    # A panel's own solid angle follows from the rule that a constant potential drives no current.
    solid_angles = -_dipole_kernel(centres, centres, outward_areas)
    system = np.diag(solid_angles.sum(axis=1)) - solid_angles
    areas = np.linalg.norm(outward_areas, axis=1)
    system += areas / areas.sum()
    unbounded = _dipole_kernel(centres, positions_mm, moments) * 1e6 / CONDUCTIVITY_S_PER_M
    potentials = np.linalg.solve(system, unbounded)
    potentials -= areas @ potentials / areas.sum()
    return np.asarray(potentials).reshape(rows, columns, -1)


def _dipole_kernel(points: Floats, sources: Floats, moments: Floats) -> Floats:
    """moment . r / |r|^3 at each point for each source, and 0 where they coincide."""
    along = points @ moments.T - (sources * moments).sum(axis=1)
    squared = (points**2).sum(axis=1)[:, None] + (sources**2).sum(axis=1) - 2 * points @ sources.T
    squared[squared < 1e-6] = np.inf
    return np.asarray(along / (squared * np.sqrt(squared)))


def sample_skin(grid: Floats, points: Sequence[Point] | Floats) -> Floats:
    """Values of a skin grid (rows, columns, n) at points of the drawing: (points, n)."""
    rows, columns = grid.shape[:2]
    x, y = np.asarray(points, dtype=float).reshape(-1, 2).T
    column, across = _cubic_weights(x / WIDTH * columns - 0.5)
    row, down = _cubic_weights((y - _TOP_Y) / (_BOTTOM_Y - _TOP_Y) * rows - 0.5)
    around = grid[row.clip(0, rows - 1)[:, :, None], column[:, None, :] % columns]
    weights = (down[:, :, None] * across[:, None, :]).reshape(len(x), 1, 16)
    return np.asarray(weights @ around.reshape(len(x), 16, grid.shape[2]))[:, 0]


def _cubic_weights(position: Floats) -> tuple[Indices, Floats]:
    """The four grid lines round each position, and Lagrange's weights for them."""
    base = np.floor(position)
    t = position - base
    weights = [
        -t * (t - 1) * (t - 2) / 6,
        (t + 1) * (t - 1) * (t - 2) / 2,
        -(t + 1) * t * (t - 2) / 2,
        (t + 1) * t * (t - 1) / 6,
    ]
    return base.astype(np.intp)[:, None] + np.arange(-1, 3), np.stack(weights, axis=1)
