"""Weights that estimate bad leads from good ones: from their places, and from what they showed."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.estimate import estimate_weights
from acquire.layout.montage import Montage
from acquire.signal.quality import typical

_DECIMALS = 4
_WEIGHT_SPREAD = 0.06
# Wander keeps its value for this share of a beat, so its many samples do not average out.
_WANDER_SHARE = 0.25
_MOST_CORRECTION = 0.35


@dataclass(frozen=True, eq=False)
class Example:
    """A normal average, with each lead's slow and fast noise."""

    values_uv: Floats
    wander_uv: Floats
    hiss_uv: Floats
    good: Mask


class Estimator:
    """Weights are shaped (bad leads, leads). A row is zero where a lead cannot be estimated."""

    def __init__(self, montage: Montage) -> None:
        self._montage = montage
        self._by_place = lru_cache(maxsize=8)(self._solve)
        self._examples: dict[int, Example] = {}

    def learn(self, example: Example, audible: Mask) -> None:
        """Remember an average. An `audible` lead shows the heart, even if through noise."""
        self._examples.update(dict.fromkeys(np.flatnonzero(audible).tolist(), example))

    def weights_by_place(self, bad: Mask) -> Floats:
        return self._by_place(tuple(np.flatnonzero(bad).tolist()))

    def weights(self, bad: Mask) -> Floats:
        weights = self.weights_by_place(bad).copy()
        for row, its_weights in zip(np.flatnonzero(bad).tolist(), weights, strict=True):
            if row in self._examples and its_weights.any():
                _refine(its_weights, row, self._examples[row])
        return weights.round(_DECIMALS)

    def _solve(self, targets: tuple[int, ...]) -> Floats:
        lead_count = len(self._montage.leads)
        weights = np.zeros((len(targets), lead_count))
        usable = sorted(set(range(lead_count)) - set(targets))
        # Finished leads may have any gain and reference, so nothing is made up from them.
        if self._montage.wct is not None and 0 < len(targets) <= len(usable):
            weights[:, usable] = estimate_weights(self._montage, targets, usable)
        return weights


def _refine(weights: Floats, row: int, example: Example) -> None:
    """Ridge regression of the lead on its neighbours, starting from the weights by place."""
    sources = np.flatnonzero(weights)
    if not example.good[sources].all():
        return
    inputs = example.values_uv[sources].astype(float)
    inputs -= inputs.mean(axis=1, keepdims=True)
    expected = weights[sources] @ inputs
    wander = example.wander_uv[row] ** 2 + max(1.0, typical(example.wander_uv[sources])) ** 2
    noise = example.hiss_uv[row] ** 2 + _WANDER_SHARE * inputs.shape[1] * wander
    normal = inputs @ inputs.T + noise / _WEIGHT_SPREAD**2 * np.eye(len(sources))
    correction = np.linalg.solve(normal, inputs @ (example.values_uv[row] - expected))
    # An electrode that has lost the heart as well would teach its own fault.
    if np.linalg.norm(correction @ inputs) <= _MOST_CORRECTION * np.linalg.norm(expected):
        weights[sources] += correction
