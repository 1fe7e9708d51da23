"""Estimating leads from the leads round them, with nothing but the torso model to go on."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.document import Lead
from acquire.layout.montage import Montage
from acquire.layout.prior import NOISE_UV, lead_covariance, site_of, skin_distances

NEIGHBOURS = 16


def estimate_weights(montage: Montage, targets: Sequence[int], usable: Sequence[int]) -> Floats:
    """Weights, (targets, usable), that estimate each target from its nearest usable leads.

    Both are rows of `montage.leads`. No lead is used for itself. A target whose site is not
    known, or that has no neighbour, gets zeros.
    """
    placed, covariance, distances = _geometry(montage.leads)
    wanted, offered = np.asarray(targets, dtype=np.intp), np.asarray(usable, dtype=np.intp)
    apart = distances[np.ix_(wanted, offered)]
    nearest = np.argsort(apart, axis=1, kind="stable")[:, :NEIGHBOURS]
    valid = np.isfinite(np.take_along_axis(apart, nearest, axis=1)) & placed[wanted, None]
    rows = offered[nearest]
    among = covariance[rows[:, :, None], rows[:, None, :]] * valid[:, :, None] * valid[:, None, :]
    among += NOISE_UV**2 * np.eye(nearest.shape[1])
    with_target = covariance[wanted[:, None], rows] * valid
    weights = np.zeros(apart.shape)
    solved = np.linalg.solve(among, with_target[:, :, None])[:, :, 0]
    np.put_along_axis(weights, nearest, solved.round(4), axis=1)
    return weights


def neighbour_weights(montage: Montage) -> Floats:
    """Weights, (leads, leads), that estimate each lead from the others."""
    rows = range(len(montage.leads))
    return estimate_weights(montage, rows, rows)


@lru_cache(maxsize=4)
def _geometry(leads: tuple[Lead, ...]) -> tuple[Mask, Floats, Floats]:
    """Which leads have a site, their covariance, and their distances (infinite where unusable)."""
    sites = [site_of(lead) for lead in leads]
    placed = np.array([site is not None for site in sites])
    covariance = np.zeros((len(leads), len(leads)))
    if placed.any():
        covariance[np.ix_(placed, placed)] = lead_covariance([site for site in sites if site])
    points = np.array([(lead.x, lead.y) for lead in leads])
    distances = skin_distances(points, points)
    distances[:, ~placed] = np.inf
    np.fill_diagonal(distances, np.inf)
    return placed, covariance, distances
