"""A running average of aligned beats, each lead of each beat weighted by its noise."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.signal.average_sums import BATCH_BEATS, SlowPart, SlowSums, Sums, breathing_gain

SEED_BEATS = 4
"""The first beats are judged against each other, later ones against the average so far."""

_SEGMENT_S = 0.05
# No beat counts for more than one with this much noise: a beat can look quiet by chance.
_FAST_FLOOR_UV2 = 1.0
# Not zero, so that a lead or a sample that no beat offers still shows what was measured.
_UNUSABLE_SHARE = 1e-12
_LEAST_COVER = 1e-4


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

    @property
    def shares(self) -> Floats:
        return np.where(self.usable, np.float32(1), np.float32(_UNUSABLE_SHARE))


class WeightedAverage:
    """Its memory does not grow with the number of beats.

    Wander and muscle noise come at different times, so a beat has one weight for the slow part
    of a lead (its 50 ms means) and another for the rest. The whole signal is summed with the
    second; its slow part is exchanged when the average is read.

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
        self._whole: Sums | None = None
        self._slow = SlowSums()
        self._model_uv: Floats = np.empty((0, 0), np.float32)
        self._model_rows: Mask = np.zeros(shape[0], bool)

    def add(self, beat: Contribution) -> None:
        if self._floating and (rows := beat.usable & self._model_rows).any():
            shares = (rows / rows.sum()).astype(np.float32)
            common_uv = shares @ beat.values_uv - shares @ self._model_uv
            np.subtract(beat.values_uv, common_uv, out=beat.values_uv)
        self._slow.add(self._slow_part(beat))
        if self._whole is None:
            self._seed.append(beat)
        else:
            _add_weighted(self._whole, beat, self._noise_against_model(beat))
        if len(self._seed) == SEED_BEATS:
            self._whole, self._seed = self._seed_sums(), []
        self.beat_count += 1
        self.usable_counts += beat.usable
        self.cover_counts += beat.cover
        if self.beat_count in (1, SEED_BEATS, 12) or self.beat_count % BATCH_BEATS == 0:
            self._model_uv = self._whole.mean() if self._whole else beat.values_uv
            self._model_rows = self.usable_counts > 0

    def values_uv(self) -> Floats:
        if self.beat_count == 1:
            return self._seed[0].values_uv.copy()
        mean = (self._whole or self._seed_sums()).mean()
        change = self._slow.mean() - _segment_means(mean, self._segment)
        # Where most beats are faded out, the two parts are not of the same beats.
        change *= self._least_by_segment(self.cover_counts) > 0.5 * self.beat_count
        mean += change @ _linear_interpolation(mean.shape[1], self._segment)
        return mean

    def noise_uv(self) -> Floats:
        """Each row's residual RMS noise, as (slow, fast). It is unknown, and 0, for one beat."""
        if self.beat_count == 1:
            return np.zeros((2, len(self.usable_counts)))
        return np.array([self._slow.noise_uv(), (self._whole or self._seed_sums()).noise_uv()])

    def _slow_part(self, beat: Contribution) -> SlowPart:
        cover = self._least_by_segment(beat.cover)
        is_judged = cover > 0.9
        is_judged[: beat.core.start // self._segment] = False
        is_judged[-(-beat.core.stop // self._segment) :] = False
        means_uv = _segment_means(beat.values_uv, self._segment)
        return SlowPart(means_uv, beat.shares, np.maximum(cover, _LEAST_COVER), is_judged)

    def _least_by_segment(self, values: Floats) -> Floats:
        count = len(values) // self._segment
        least: Floats = values[: count * self._segment].reshape(count, -1).min(axis=1)
        return least

    def _noise_against_model(self, beat: Contribution) -> Floats:
        expected, values = self._model_uv[:, beat.core], beat.values_uv[:, beat.core]
        rows = beat.usable & self._model_rows
        power = np.vecdot(expected, expected)[rows].sum()
        residual = expected * breathing_gain(np.vecdot(expected, values)[rows].sum(), power)
        residual -= values
        noise = self._fast_noise(residual, beat.cover[beat.core])
        return _filled(noise, unknown=beat.usable & ~self._model_rows)

    def _seed_sums(self) -> Sums:
        seed, core = self._seed, self._seed[-1].core
        pairs: list[list[Floats]] = [[] for _ in seed]
        for (i, a), (j, b) in combinations(enumerate(seed), 2):
            difference = a.values_uv[:, core] - b.values_uv[:, core]
            twice_noise = self._fast_noise(difference, (a.cover * b.cover)[core])
            noise = _filled(twice_noise / 2, unknown=a.usable != b.usable)
            pairs[i].append(noise)
            pairs[j].append(noise)
        sums = Sums(seed[0].values_uv.shape)
        for beat, noises in zip(seed, pairs, strict=True):
            _add_weighted(sums, beat, np.sort(noises, axis=0)[len(noises) // 2])
        return sums

    def _fast_noise(self, residual: Floats, cover: Floats) -> Floats:
        """Each row's variance within its segments."""
        covered = np.flatnonzero(cover > 0.5)
        if len(covered) >= 2 * self._segment:
            residual = residual[:, covered[0] : covered[-1] + 1]
        residual = residual[:, : residual.shape[1] // self._segment * self._segment]
        means = _segment_means(residual, self._segment)
        slow = np.vecdot(means, means) / means.shape[1]
        fast: Floats = np.maximum(np.vecdot(residual, residual) / residual.shape[1] - slow, 0)
        return fast


def _add_weighted(sums: Sums, beat: Contribution, noise: Floats) -> None:
    weights = beat.shares / (noise + _FAST_FLOOR_UV2)
    sums.add(beat.values_uv, weights, np.maximum(beat.cover, _LEAST_COVER), noise)


def _filled(noise: Floats, unknown: Mask) -> Floats:
    """A row that has nothing true to be compared with gets the middle noise of the others."""
    if unknown.any() and not unknown.all():
        noise[unknown] = np.median(noise[~unknown])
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
    weights: Floats = np.maximum(0, 1 - np.abs(position - np.arange(count)[:, None]))
    return weights.astype(np.float32)
