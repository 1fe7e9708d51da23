"""A running average of aligned beats, each lead of each beat weighted by its noise."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from acquire.arrays import Floats, Mask

SEED_BEATS = 4
"""The first beats are judged against each other, later ones against the average so far."""

_SEGMENT_S = 0.05
_NOISE_FLOOR_UV2 = 2.0
# Not zero, so that a lead or a sample that no beat offers still shows what was measured.
_UNUSABLE_WEIGHT = 1e-12
_UNCOVERED_WEIGHT = 1e-4


@dataclass(frozen=True, eq=False)
class Contribution:
    """One aligned beat, shaped (rows, samples). The average may change `values_uv`.

    `cover` falls from 1 to 0 where the samples belong to an irregular neighbour or do not exist.
    Noise is measured over `core`, which no neighbour reaches.
    """

    values_uv: Floats
    cover: Floats
    usable: Mask
    core: slice


class WeightedAverage:
    """Its memory does not grow with the number of beats.

    With `floating`, the rows are electrodes and the result must be referenced afterwards. Each
    beat then loses the noise that all its rows share, so that the reference's electrodes are
    weighted by their own noise like any others.
    """

    def __init__(self, shape: tuple[int, int], rate_hz: float, *, floating: bool) -> None:
        self.beat_count = 0
        self.usable_counts = np.zeros(shape[0], int)
        self.cover_counts = np.zeros(shape[1])
        self._shape, self._floating = shape, floating
        self._segment = max(1, round(_SEGMENT_S * rate_hz))
        self._seed: list[Contribution] = []
        self._sums: _Sums | None = None

    def add(self, beat: Contribution) -> None:
        if self._sums is not None:
            self._sums.add(beat, *self._noise_against(self._sums.mean(), beat))
        else:
            if self._seed:
                first = self._seed[0]
                self._float(beat, first.values_uv, first.usable)
            self._seed.append(beat)
            if len(self._seed) == SEED_BEATS:
                self._sums, self._seed = self._seed_sums(), []
        self.beat_count += 1
        self.usable_counts += beat.usable
        self.cover_counts += beat.cover

    def values_uv(self) -> Floats:
        return (self._sums or self._seed_sums()).mean()

    def noise_uv(self) -> Floats:
        """Each row's residual noise, RMS. It is 0 for a single beat, where it is unknown."""
        return (self._sums or self._seed_sums()).noise_uv()

    def _float(self, beat: Contribution, model_uv: Floats, model_usable: Mask) -> None:
        """Give the beat the same mean over its rows as the model has."""
        if self._floating and (rows := beat.usable & model_usable).any():
            shares = (rows / rows.sum()).astype(np.float32)
            np.subtract(beat.values_uv, shares @ beat.values_uv - shares @ model_uv, beat.values_uv)

    def _noise_against(self, mean_uv: Floats, beat: Contribution) -> tuple[Floats, Floats]:
        is_known = self.usable_counts > 0
        self._float(beat, mean_uv, is_known)
        expected, values = mean_uv[:, beat.core], beat.values_uv[:, beat.core]
        # Breathing scales the whole beat. Counting that as noise would favour one phase of it.
        rows = beat.usable & is_known
        power = float(np.vecdot(expected, expected)[rows].sum())
        gain = float(np.vecdot(expected, values)[rows].sum()) / power if power else 1.0
        residual = expected * min(max(gain, 0.9), 1.1)
        residual -= values
        drift, variance = self._noise(residual, beat.cover[beat.core])
        # A row's first usable beat has nothing true to be compared with.
        if (is_first := beat.usable & ~is_known).any() and rows.any():
            drift[is_first], variance[is_first] = drift[rows].mean(), variance[rows].mean()
        return drift, variance

    def _seed_sums(self) -> "_Sums":
        seed, sums = self._seed, _Sums(self._shape)
        core = seed[-1].core
        pairs: list[list[Floats]] = [[] for _ in seed]
        for (i, a), (j, b) in combinations(enumerate(seed), 2):
            difference = a.values_uv[:, core] - b.values_uv[:, core]
            each = np.array(self._noise(difference, (a.cover * b.cover)[core])) / 2
            each[:, a.usable != b.usable] = np.inf
            pairs[i].append(each)
            pairs[j].append(each)
        for beat, noises in zip(seed, pairs, strict=True):
            if not noises:
                sums.add(beat, *np.zeros((2, self._shape[0]), np.float32))
                continue
            ranked = np.sort(noises, axis=0)
            noise = np.where(
                np.isfinite(ranked[len(ranked) // 2]), ranked[len(ranked) // 2], ranked[0]
            )
            is_alone = np.isinf(noise[0])
            noise[:, is_alone] = 0 if is_alone.all() else noise[:, ~is_alone].mean(1, keepdims=True)
            sums.add(beat, *noise)
        return sums

    def _noise(self, residual: Floats, cover: Floats) -> tuple[Floats, Floats]:
        """Each row's (drift, variance). Drift ranks beats: it is what averaging removes worst."""
        covered = np.flatnonzero(cover > 0.5)
        if len(covered) >= 2 * self._segment:
            residual = residual[:, covered[0] : covered[-1] + 1]
        count = residual.shape[1] // self._segment
        segments = residual[:, : count * self._segment].reshape(len(residual), count, -1)
        means = segments @ np.full(self._segment, 1 / self._segment, np.float32)
        power = np.vecdot(residual, residual) / residual.shape[1]
        variance = np.maximum(0, power - means.mean(axis=1) ** 2)
        return (np.diff(means) ** 2).mean(axis=1) + 0.1 * variance, variance


class _Sums:
    def __init__(self, shape: tuple[int, int]) -> None:
        self._values = np.zeros(shape, np.float32)
        self._weights = np.zeros(shape, np.float32)
        self._row_weights = np.zeros(shape[0])
        self._row_variances = np.zeros(shape[0])

    def add(self, beat: Contribution, drift: Floats, variance: Floats) -> None:
        row_weights = np.where(beat.usable, 1, _UNUSABLE_WEIGHT) / (drift + _NOISE_FLOOR_UV2)
        cover = np.maximum(beat.cover, _UNCOVERED_WEIGHT)
        weights = np.outer(row_weights.astype(np.float32), cover)
        self._weights += weights
        weights *= beat.values_uv
        self._values += weights
        self._row_weights += row_weights
        self._row_variances += row_weights**2 * variance

    def mean(self) -> Floats:
        return self._values / self._weights

    def noise_uv(self) -> Floats:
        return np.sqrt(self._row_variances) / self._row_weights
