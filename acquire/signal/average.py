"""A running average of aligned beats, each lead of each beat weighted by its noise."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from acquire.arrays import Floats, Mask

SEED_BEATS = 4
"""The first beats are judged against each other, later ones against the average so far."""

_SEGMENT_S = 0.05
_MODEL_BEATS = 32
# No beat counts for more than one with this much noise: a beat can look quiet by chance.
_SLOW_FLOOR_UV2, _FAST_FLOOR_UV2 = 20.0, 1.0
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

    Wander and muscle noise come at different times, so a beat has one weight for the slow part
    of a lead (its 50 ms means) and another for the rest.

    With `floating`, the rows are electrodes and the result must be referenced afterwards. Each
    beat then loses the noise that all its rows share, so that the reference's electrodes are
    weighted by their own noise like any others.
    """

    def __init__(self, shape: tuple[int, int], rate_hz: float, *, floating: bool) -> None:
        self.beat_count = 0
        self.usable_counts = np.zeros(shape[0], int)
        self.cover_counts = np.zeros(shape[1])
        self._floating = floating
        self._segment = max(1, round(_SEGMENT_S * rate_hz))
        self._seed: list[Contribution] = []
        self._sums: _TwoBandSums | None = None
        self._model_uv: Floats = np.empty((0, 0), np.float32)
        self._model_rows: Mask = np.zeros(shape[0], bool)

    def add(self, beat: Contribution) -> None:
        if self._floating and (rows := beat.usable & self._model_rows).any():
            shares = (rows / rows.sum()).astype(np.float32)
            common_uv = shares @ beat.values_uv - shares @ self._model_uv
            np.subtract(beat.values_uv, common_uv, out=beat.values_uv)
        if self._sums is None:
            self._seed.append(beat)
        else:
            self._sums.add(beat, self._noise_against_model(beat))
        if len(self._seed) == SEED_BEATS:
            self._sums, self._seed = self._seed_sums(), []
        self.beat_count += 1
        self.usable_counts += beat.usable
        self.cover_counts += beat.cover
        if self.beat_count in (1, SEED_BEATS, 8, 16) or self.beat_count % _MODEL_BEATS == 0:
            self._model_uv, self._model_rows = self.values_uv(), self.usable_counts > 0

    def values_uv(self) -> Floats:
        if self.beat_count == 1:
            return self._seed[0].values_uv.copy()
        return (self._sums or self._seed_sums()).mean()

    def noise_uv(self) -> Floats:
        """Each row's residual RMS noise, as (slow, fast). It is unknown, and 0, for one beat."""
        if self.beat_count == 1:
            return np.zeros((2, len(self.usable_counts)))
        return (self._sums or self._seed_sums()).noise_uv()

    def _noise_against_model(self, beat: Contribution) -> Floats:
        expected, values = self._model_uv[:, beat.core], beat.values_uv[:, beat.core]
        # Breathing scales the whole beat. Counting that as noise would favour one phase of it.
        rows = beat.usable & self._model_rows
        power = float(np.vecdot(expected, expected)[rows].sum())
        gain = float(np.vecdot(expected, values)[rows].sum()) / power if power else 1.0
        residual = expected * min(max(gain, 0.9), 1.1)
        residual -= values
        noise = self._noise(residual, beat.cover[beat.core])
        return _filled(noise, unknown=beat.usable & ~self._model_rows)

    def _seed_sums(self) -> "_TwoBandSums":
        seed, core = self._seed, self._seed[-1].core
        pairs: list[list[Floats]] = [[] for _ in seed]
        for (i, a), (j, b) in combinations(enumerate(seed), 2):
            difference = a.values_uv[:, core] - b.values_uv[:, core]
            noise = self._noise(difference, (a.cover * b.cover)[core]) / 2
            noise = _filled(noise, unknown=a.usable != b.usable)
            pairs[i].append(noise)
            pairs[j].append(noise)
        sums = _TwoBandSums(seed[0].values_uv.shape, self._segment)
        for beat, noises in zip(seed, pairs, strict=True):
            sums.add(beat, np.sort(noises, axis=0)[len(noises) // 2])
        return sums

    def _noise(self, residual: Floats, cover: Floats) -> Floats:
        """Three rows: the power of the slow part's steps, its variance, and that of the rest."""
        covered = np.flatnonzero(cover > 0.5)
        if len(covered) >= 2 * self._segment:
            residual = residual[:, covered[0] : covered[-1] + 1]
        residual = residual[:, : residual.shape[1] // self._segment * self._segment]
        means = _segment_means(residual, self._segment)
        steps, count = np.diff(means), means.shape[1]
        slow_power = np.vecdot(means, means) / count
        fast = np.vecdot(residual, residual) / residual.shape[1] - slow_power
        slow = slow_power - (means.sum(axis=1) / count) ** 2
        return np.maximum([np.vecdot(steps, steps) / (count - 1), slow, fast], 0)


class _TwoBandSums:
    """The whole signal is summed with the fast weights; its slow part is then exchanged."""

    def __init__(self, shape: tuple[int, ...], segment: int) -> None:
        self._segment = segment
        self._whole = _Sums(shape)
        coarse = (shape[0], shape[1] // segment)
        self._slow_in_whole, self._slow = _Sums(coarse), _Sums(coarse)
        self._is_covered = np.zeros(coarse[1], bool)
        self._variances = np.zeros((2, shape[0]))
        self._weights = np.zeros((2, shape[0]))

    def add(self, beat: Contribution, noise: Floats) -> None:
        steps, _, fast = noise
        weights = 1 / np.array([steps + _SLOW_FLOOR_UV2, fast + _FAST_FLOOR_UV2])
        weights[:, ~beat.usable] *= _UNUSABLE_WEIGHT
        self._weights += weights
        self._variances += weights.astype(float) ** 2 * noise[1:]
        means = _segment_means(beat.values_uv, self._segment)
        cover = beat.cover[: means.shape[1] * self._segment].reshape(-1, self._segment).min(axis=1)
        self._is_covered |= cover > 0.5
        self._slow.add(means, weights[0], cover)
        self._slow_in_whole.add(means, weights[1], cover)
        self._whole.add(beat.values_uv, weights[1], beat.cover)

    def mean(self) -> Floats:
        mean = self._whole.mean()
        change = (self._slow.mean() - self._slow_in_whole.mean()) * self._is_covered
        return mean + change @ _linear_interpolation(mean.shape[1], self._segment)

    def noise_uv(self) -> Floats:
        noise_uv: Floats = np.sqrt(self._variances) / self._weights
        return noise_uv


class _Sums:
    """Recent beats are summed in float32 for speed, and the rest in float64 to last for days."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self._values = np.zeros(shape, np.float32)
        self._weights: list[tuple[Floats, Floats]] = []
        self._earlier: tuple[Floats, Floats] | None = None

    def add(self, values: Floats, row_weights: Floats, cover: Floats) -> None:
        cover = np.maximum(cover, _UNCOVERED_WEIGHT)
        weighted = values * row_weights[:, None]
        if cover.min() < 1:
            weighted *= cover
        self._values += weighted
        self._weights.append((row_weights, cover))
        if len(self._weights) == _MODEL_BEATS:
            values, weights = self._totals()
            self._earlier = values.astype(float), weights.astype(float)
            self._values[:], self._weights = 0, []

    def mean(self) -> Floats:
        values, weights = self._totals()
        return (values / weights).astype(np.float32, copy=False)

    def _totals(self) -> tuple[Floats, Floats]:
        if self._earlier and not self._weights:
            return self._earlier
        # One product for many beats is far cheaper than one for each.
        row_weights, covers = map(np.array, zip(*self._weights, strict=True))
        weights = row_weights.T @ covers
        if self._earlier:
            return self._earlier[0] + self._values, self._earlier[1] + weights
        return self._values, weights


def _filled(noise: Floats, unknown: Mask) -> Floats:
    """A row that has nothing true to be compared with gets the middle noise of the others."""
    if unknown.any() and not unknown.all():
        noise[:, unknown] = np.median(noise[:, ~unknown], axis=1, keepdims=True)
    return noise


def _segment_means(values: Floats, segment: int) -> Floats:
    count = values.shape[1] // segment
    segments = values[:, : count * segment].reshape(len(values), count, segment)
    return segments @ np.full(segment, 1 / segment, np.float32)


@lru_cache(maxsize=4)
def _linear_interpolation(sample_count: int, segment: int) -> Floats:
    """The matrix that draws straight lines between the means of segments."""
    count = sample_count // segment
    position = np.clip((np.arange(sample_count) + 0.5) / segment - 0.5, 0, count - 1)
    return np.maximum(0, 1 - np.abs(position - np.arange(count)[:, None])).astype(np.float32)
