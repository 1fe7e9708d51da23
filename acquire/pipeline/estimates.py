"""Weights that estimate bad leads from good ones: from their places, and from what they showed."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.estimate import estimate_weights
from acquire.layout.montage import Montage
from acquire.signal.quality import typical

_DECIMALS = 4
_WEIGHT_SPREAD = 0.3
# Slow noise in the sources spans many samples, so it tells far less than its count suggests.
_SAMPLES_PER_WANDER = 100
_MOST_CORRECTION = 0.35


@dataclass(frozen=True, eq=False)
class _Example:
    values_uv: Floats
    noise_uv: Floats
    good: Mask


class Estimator:
    """Weights are shaped (bad leads, leads). A row is zero where a lead cannot be estimated."""

    def __init__(self, montage: Montage) -> None:
        self._montage = montage
        self._by_place = lru_cache(maxsize=8)(self._solve)
        self._examples: dict[int, _Example] = {}

    def learn(self, values_uv: Floats, noise_uv: Floats, good: Mask, audible: Mask) -> None:
        """Remember a normal average. An `audible` lead shows the heart, even if through noise."""
        example = _Example(values_uv.copy(), noise_uv, good)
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


def _refine(weights: Floats, row: int, example: _Example) -> None:
    """Ridge regression of the lead on its neighbours, starting from the weights by place."""
    sources = np.flatnonzero(weights)
    if not example.good[sources].all():
        return
    inputs = example.values_uv[sources].astype(float)
    inputs -= inputs.mean(axis=1, keepdims=True)
    expected = weights[sources] @ inputs
    source_noise_uv = max(1.0, typical(example.noise_uv[sources]))
    noise = example.noise_uv[row] ** 2 + _SAMPLES_PER_WANDER * source_noise_uv**2
    normal = inputs @ inputs.T + noise / _WEIGHT_SPREAD**2 * np.eye(len(sources))
    correction = np.linalg.solve(normal, inputs @ (example.values_uv[row] - expected))
    # An electrode that has lost the heart as well would teach its own fault.
    if np.linalg.norm(correction @ inputs) <= _MOST_CORRECTION * np.linalg.norm(expected):
        weights[sources] += correction
