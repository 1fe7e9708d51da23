"""What surface maps look like before any is measured: the covariance of leads in the torso model.

It is the model population's covariance, plus local detail that the model lacks, plus a common
level for references other than the model's. The least-squares estimate under it is kriging.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from acquire.arrays import Floats
from acquire.document import Lead
from acquire.layout.conductor import sample_skin
from acquire.layout.standard import LIMB_LEAD_WEIGHTS
from acquire.layout.torso import LIMB_ROOTS, WIDTH, Point, shipped_folder

MODES_FILE = "torso-modes.npy"
NOISE_UV = 4.0
_DETAIL_SHARE = 0.3
_DETAIL_MM = 100.0
_REFERENCE_UV = 30.0

# A point of the drawing, measured against Wilson's terminal, or the name of a limb lead.
Site = Point | str


def site_of(lead: Lead) -> Site | None:
    """Where a lead on our drawing is measured. None if it is only parked there."""
    if lead.name in LIMB_LEAD_WEIGHTS:
        return lead.name
    return (lead.x, lead.y) if lead.location else None


@cache
def _modes() -> Floats:
    return np.asarray(np.load(shipped_folder() / MODES_FILE), dtype=np.float32)


def skin_distances(points: Floats, others: Floats) -> Floats:
    """Millimetres between points of the drawing, rolled into a cylinder."""
    across = np.sin(np.pi / WIDTH * (points[:, :1] - others[:, 0])) * WIDTH / np.pi
    return np.asarray(np.sqrt(across**2 + (points[:, 1:] - others[:, 1]) ** 2))


def lead_covariance(sites: Sequence[Site]) -> Floats:
    """The covariance of leads at these sites, in square microvolts, without noise."""
    on_torso = np.array([not isinstance(site, str) for site in sites])
    points = np.array([*LIMB_ROOTS.values(), *(s for s in sites if not isinstance(s, str))])
    patterns = sample_skin(_modes(), points)
    detail_uv = _DETAIL_SHARE * np.linalg.norm(patterns, axis=1)
    reach = np.sqrt(3) / _DETAIL_MM * skin_distances(points, points)
    skin = patterns @ patterns.T + np.outer(detail_uv, detail_uv) * (1 + reach) * np.exp(-reach)

    limb_weights = np.array(
        [
            [LIMB_LEAD_WEIGHTS[site].get(limb, 0) for limb in LIMB_ROOTS]
            if isinstance(site, str)
            else [-1 / 3] * 3
            for site in sites
        ]
    )

    def as_leads(by_point: Floats) -> Floats:
        by_lead = limb_weights @ by_point[:3]
        by_lead[on_torso] += by_point[3:]
        return np.asarray(by_lead)

    common: Floats = _REFERENCE_UV**2 * np.outer(on_torso, on_torso)
    return as_leads(as_leads(skin).T) + common


def kriging_weights(sources: Sequence[Site], targets: Sequence[Site]) -> Floats:
    """(targets, sources). A target at a source's site is that source, untouched."""
    count = len(sources)
    covariance = lead_covariance([*sources, *targets])
    measured = covariance[:count, :count] + NOISE_UV**2 * np.eye(count)
    weights = np.linalg.solve(measured, covariance[:count, count:]).T
    for row, target in enumerate(targets):
        if target in sources:
            weights[row] = np.arange(count) == sources.index(target)
    return weights
