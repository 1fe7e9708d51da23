"""Weights that estimate bad leads from good ones."""

from functools import lru_cache

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.estimate import estimate_weights
from acquire.layout.montage import Montage

_DECIMALS = 4


class Estimator:
    """Remembers its latest answers, since the set of bad leads seldom changes."""

    def __init__(self, montage: Montage) -> None:
        self._montage = montage
        self._weights = lru_cache(maxsize=8)(self._solve)

    def weights(self, bad: Mask) -> Floats:
        """Shaped (bad leads, leads). A row is all zero where a lead cannot be estimated."""
        return self._weights(tuple(np.flatnonzero(bad).tolist()))

    def _solve(self, targets: tuple[int, ...]) -> Floats:
        lead_count = len(self._montage.leads)
        weights = np.zeros((len(targets), lead_count))
        usable = sorted(set(range(lead_count)) - set(targets))
        # Finished leads may have any gain and reference, so nothing is made up from them.
        if self._montage.wct is not None and 0 < len(targets) <= len(usable):
            weights[:, usable] = estimate_weights(self._montage, targets, usable)
        return weights.round(_DECIMALS)
