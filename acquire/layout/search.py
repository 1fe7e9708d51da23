"""Finlay's sequential search for the sites that best estimate all the others.

Choosing a site takes one regression step out of what is left to explain. So a pass scores every
candidate from the residual covariance, with no refit, and then updates that covariance.
"""

from collections.abc import Collection, Sequence
from typing import Literal

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.regression import variance_floor
from acquire.layout.scores import correlation

Criterion = Literal["rms", "correlation", "both"]


def search_sites(
    building: Floats,
    judging: Floats,
    judging_frames: Floats,
    count: int,
    by: Criterion = "rms",
    *,
    include: Sequence[int] = (),
    exclude: Collection[int] = (),
    step_uv: float = 0,
) -> list[int]:
    """The rows of `count` sites, in the order of choosing, starting with `include`.

    Weights come from the covariance `building`. Their RMS error is judged by the covariance
    `judging`, and their mean correlation on `judging_frames`, which "rms" does not read.
    """
    residuals = _Residuals(building, judging, None if by == "rms" else judging_frames, step_uv)
    allowed: Mask = np.ones(len(building), bool)
    allowed[[*exclude, *include]] = False
    chosen = list(include)
    for site in chosen:
        residuals.take(site)
    while len(chosen) < count:
        candidates = np.flatnonzero(allowed)
        if by == "rms":
            costs = residuals.squared_errors()[candidates]
        elif by == "correlation":
            costs = -residuals.correlations()[candidates]
        else:
            by_error = _ranks(residuals.squared_errors()[candidates])
            # The smaller error settles a tie.
            costs = (
                by_error + _ranks(-residuals.correlations()[candidates]) + by_error / len(allowed)
            )
        chosen.append(int(candidates[costs.argmin()]))
        allowed[chosen[-1]] = False
        residuals.take(chosen[-1])
    return chosen


def _ranks(costs: Floats) -> Floats:
    return costs.argsort(kind="stable").argsort().astype(float)


class _Residuals:
    """What the chosen sites leave unexplained. Their own rows are zero."""

    def __init__(
        self, building: Floats, judging: Floats, frames: Floats | None, step_uv: float
    ) -> None:
        self._building = building.astype(float)
        self._judging = judging.astype(float)
        self._measured = np.empty((len(building), 0)) if frames is None else frames.astype(float)
        self._errors = self._measured.copy()
        self._floor = variance_floor(building, step_uv)

    def _slopes(self) -> Floats:
        """Row j: how much of site j's residual goes into each site's, were j chosen."""
        variances = self._building.diagonal()
        divisors = np.where(variances > self._floor, variances, np.inf)
        slopes: Floats = self._building / divisors[:, None]
        np.fill_diagonal(slopes, 1)
        return slopes

    def take(self, site: int) -> None:
        slope = self._slopes()[site]
        for covariance in (self._building, self._judging):
            covariance -= np.outer(slope, covariance[site])
            covariance -= np.outer(covariance[:, site], slope)
        self._errors -= np.outer(slope, self._errors[site])
        self._measured[site] = 0

    def squared_errors(self) -> Floats:
        """For each candidate, the mean squared error summed over the sites that it leaves."""
        slopes, judging = self._slopes(), self._judging
        own = judging.diagonal() * np.vecdot(slopes, slopes)
        return np.asarray(np.trace(judging) - 2 * np.vecdot(slopes, judging) + own)

    def correlations(self) -> Floats:
        """For each candidate, the frames' mean correlation over the sites that it leaves."""
        slopes, measured, errors = self._slopes(), self._measured, self._errors
        size = (measured**2).sum(axis=0) - measured**2
        overlap = (measured * errors).sum(axis=0) - errors * (slopes @ measured)
        own = errors * np.vecdot(slopes, slopes)[:, None]
        error = (errors**2).sum(axis=0) + errors * (own - 2 * slopes @ errors)
        return np.asarray(
            correlation(size - overlap, size, size - 2 * overlap + error).mean(axis=1)
        )
