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
_UNUSABLE_WEIGHT = 1e-9
_UNCOVERED_WEIGHT = 1e-4


@dataclass(frozen=True, eq=False)
class Contribution:
    """One aligned beat, shaped (rows, samples).

    `cover` falls from 1 to 0 where the samples belong to an irregular neighbour or do not exist.
    Noise is measured over `core`, which no neighbour reaches.
    """

    values_uv: Floats
    cover: Floats
    usable: Mask
    core: slice


class WeightedAverage:
    """Its memory does not grow with the number of beats."""

    def __init__(self, row_count: int, sample_count: int, rate_hz: float) -> None:
        self.beat_count = 0
        self.usable_counts = np.zeros(row_count, int)
        self.cover_counts = np.zeros(sample_count)
        self._segment = max(1, round(_SEGMENT_S * rate_hz))
        self._seed: list[Contribution] = []
        self._sums = _Sums(row_count, sample_count)

    def add(self, beat: Contribution) -> None:
        self.beat_count += 1
        self.usable_counts += beat.usable
        self.cover_counts += beat.cover
        if self.beat_count > SEED_BEATS:
            self._sums.add(beat, *self._noise_against_average(beat))
            return
        self._seed.append(beat)
        if self.beat_count == SEED_BEATS:
            self._sums, self._seed = self._seed_sums(), []

    def result(self) -> tuple[Floats, Floats]:
        """The average, and each row's residual noise in microvolts RMS (0 for a single beat)."""
        sums = self._seed_sums() if self._seed else self._sums
        return sums.mean(slice(None)), sums.noise_uv()

    def noise_uv(self) -> Floats:
        """As in `result`, but cheap once the seed beats are in."""
        return self.result()[1] if self._seed else self._sums.noise_uv()

    def _noise_against_average(self, beat: Contribution) -> tuple[Floats, Floats]:
        residual = self._sums.mean(beat.core)
        residual -= beat.values_uv[:, beat.core]
        cover = beat.cover[beat.core]
        drift, variance = self._noise(residual, cover)
        # A row that has had no usable beat yet has nothing true to be compared with.
        is_new = self.usable_counts <= beat.usable
        if is_new.any() and not is_new.all():
            drift[is_new], variance[is_new] = np.median(drift[~is_new]), variance[~is_new].mean()
        return drift, variance

    def _seed_sums(self) -> "_Sums":
        seed = self._seed
        sums = _Sums(*seed[0].values_uv.shape)
        core = seed[-1].core
        pairs: list[list[Floats]] = [[] for _ in seed]
        for (i, a), (j, b) in combinations(enumerate(seed), 2):
            difference = a.values_uv[:, core] - b.values_uv[:, core]
            each = np.array(self._noise(difference, (a.cover * b.cover)[core])) / 2
            pairs[i].append(each)
            pairs[j].append(each)
        for beat, noises in zip(seed, pairs, strict=True):
            alone = np.zeros((2, len(beat.usable)), np.float32)
            sums.add(beat, *(np.median(noises, axis=0) if noises else alone))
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
    def __init__(self, row_count: int, sample_count: int) -> None:
        self._values = np.zeros((row_count, sample_count), np.float32)
        self._weights = np.zeros((row_count, sample_count), np.float32)
        self._row_weights = np.zeros(row_count)
        self._row_variances = np.zeros(row_count)

    def add(self, beat: Contribution, drift: Floats, variance: Floats) -> None:
        row_weights = np.where(beat.usable, 1, _UNUSABLE_WEIGHT) / (drift + _NOISE_FLOOR_UV2)
        cover = np.maximum(beat.cover, _UNCOVERED_WEIGHT)
        weights = np.outer(row_weights.astype(np.float32), cover)
        self._weights += weights
        weights *= beat.values_uv
        self._values += weights
        self._row_weights += row_weights
        self._row_variances += row_weights**2 * variance

    def mean(self, samples: slice) -> Floats:
        return self._values[:, samples] / self._weights[:, samples]

    def noise_uv(self) -> Floats:
        return np.sqrt(self._row_variances) / self._row_weights
