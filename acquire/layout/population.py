"""A population of model bodies, and the main patterns of its surface maps. No patient is in it.

Each heart is a double layer of dipoles on two ellipsoids, the ventricles and the atria. The
layer's strength is random, with the exponential correlation of a surface that wavefronts divide
into active and resting parts. Each body's maps are then bent and scaled from place to place, for
what a uniform trunk leaves out: lungs, fat, and electrodes that miss their marks.
"""

import numpy as np

from acquire.arrays import Floats
from acquire.layout.conductor import Trunk, sample_skin, skin_grid, skin_potentials
from acquire.layout.torso import LIMB_ROOTS, WIDTH

BODIES = 300
MODES = 80
MAP_RMS_UV = 200.0
_COLUMNS = 40
_WAVEFRONT_MM = 60.0
_ATRIAL_STRENGTH = 0.15
_CHEST_WALL_MM = 25.0
_BEND_MM = 18.0
_LOG_GAIN = 0.3
_UNEVENNESS_MM = 100.0
_WAVES = 64
_PARTS = 24


def population_modes() -> Floats:
    """Patterns on the skin's grid, (rows, columns, modes), whose products sum to the covariance."""
    rng = np.random.default_rng(0)
    maps = np.concatenate([random_body_maps(rng) for _ in range(BODIES)], axis=2)
    flat = maps.reshape(-1, maps.shape[2])
    variances, patterns = np.linalg.eigh(flat @ flat.T / BODIES)
    modes = (patterns * np.sqrt(variances.clip(0)))[:, ::-1][:, :MODES]
    modes *= np.sign(modes[abs(modes).argmax(axis=0), np.arange(MODES)])
    return np.asarray(modes).reshape(*maps.shape[:2], MODES)


def random_body_maps(rng: np.random.Generator) -> Floats:
    """Independent parts of one body's maps against Wilson's terminal: (rows, columns, parts)."""
    trunk = Trunk(rng.uniform(300, 380), rng.uniform(195, 265), rng.uniform(2.2, 3.0))
    size = rng.uniform(0.85, 1.2)
    towards_apex = np.array([0.65, 0.5, -0.55]) + rng.normal(0, 0.18, 3)
    towards_apex /= np.linalg.norm(towards_apex)
    centre = np.array([42, 285, -0.12 * trunk.depth_mm]) + rng.normal(0, [10, 22, 8])
    ventricles = _ellipsoid(centre, towards_apex, 52 * size, 40 * size, 200)
    atria = _ellipsoid(centre - 55 * size * towards_apex, towards_apex, 24 * size, 34 * size, 60)
    positions, normals = (np.vstack(pair) for pair in zip(ventricles, atria, strict=True))
    while not _is_inside(trunk, positions):
        positions += [-1, 0, 2]

    potentials = skin_potentials(trunk, positions, normals, _COLUMNS)
    split = len(ventricles[0])
    maps = np.concatenate(
        [
            potentials[..., :split] @ _wavefront_factor(ventricles[0]),
            potentials[..., split:] @ _wavefront_factor(atria[0]) * _ATRIAL_STRENGTH,
        ],
        axis=2,
    )
    flat = maps.reshape(-1, maps.shape[2])
    maps = _made_uneven(maps @ np.linalg.eigh(flat.T @ flat)[1][:, -_PARTS:], rng)
    maps -= sample_skin(maps, list(LIMB_ROOTS.values())).mean(axis=0)
    return np.asarray(maps * MAP_RMS_UV / np.sqrt((maps**2).sum(axis=2).mean()))


def _made_uneven(maps: Floats, rng: np.random.Generator) -> Floats:
    points = skin_grid(_COLUMNS)
    turn = 2 * np.pi / WIDTH * points[:, 0]
    radius_mm = WIDTH / (2 * np.pi)
    on_cylinder = np.c_[radius_mm * np.cos(turn), radius_mm * np.sin(turn), points[:, 1]]
    # A sum of random waves is a smooth random field, here three of them with unit variance.
    phases = on_cylinder @ rng.normal(0, 1 / _UNEVENNESS_MM, (3, _WAVES))
    fields = np.c_[np.cos(phases), np.sin(phases)] @ rng.normal(0, _WAVES**-0.5, (2 * _WAVES, 3))
    bent = sample_skin(maps, points + _BEND_MM * fields[:, :2])
    return np.asarray(bent * np.exp(_LOG_GAIN * fields[:, 2:])).reshape(maps.shape)


def _ellipsoid(
    centre: Floats, axis: Floats, along_mm: float, across_mm: float, count: int
) -> tuple[Floats, Floats]:
    """Evenly spread points of a spheroid, and their outward normals scaled by area."""
    height = 1 - (2 * np.arange(count) + 1) / count
    turn = np.pi * (3 - np.sqrt(5)) * np.arange(count)
    ring = np.sqrt(1 - height**2)
    sphere = np.stack([ring * np.cos(turn), ring * np.sin(turn), height], axis=1)
    stretch = across_mm * np.eye(3) + (along_mm - across_mm) * np.outer(axis, axis)
    normals = sphere @ np.linalg.inv(stretch) * np.linalg.det(stretch) * 4 * np.pi / count
    return centre + sphere @ stretch, normals


def _is_inside(trunk: Trunk, positions: Floats) -> bool:
    """Whether the heart keeps clear of the front of the chest."""
    half_axes = np.array([trunk.width_mm, trunk.depth_mm]) / 2 - _CHEST_WALL_MM
    front = positions[positions[:, 2] < 0][:, ::2]
    return bool(((abs(front / half_axes) ** trunk.squareness).sum(axis=1) < 1).all())


def _wavefront_factor(positions: Floats) -> Floats:
    distances = np.linalg.norm(positions[:, None] - positions, axis=2)
    return np.linalg.cholesky(np.exp(-distances / _WAVEFRONT_MM))
