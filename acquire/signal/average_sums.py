"""Weighted sums of beats in fixed memory, for the whole signal and for its slow part."""

from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Mask

BATCH_BEATS = 32
"""Recent beats are held in float32 for speed; the totals are in float64, to last for days."""

_SLOW_FLOOR_UV2 = 20.0
_ROUNDS = 3
_NEIGHBOUR_SHARE = 0.1


def breathing_gain(product: Floats, power: Floats) -> Floats:
    """A beat's size against the average, from their inner product and the average's power.

    Breathing scales the whole beat. Counting that as noise would favour one phase of it.
    """
    gain: Floats = np.minimum(np.maximum((product + 1) / (power + 1), 0.9), 1.1)
    return gain


@dataclass(frozen=True, eq=False)
class _Totals:
    """Weighted values and their weights by (row, sample); weights and weighted noise by row."""

    values: Floats
    weights: Floats
    row_weights: Floats
    variances: Floats

    def plus(self, earlier: "_Totals | None") -> "_Totals":
        if earlier is None:
            return self
        return _Totals(*(a + b for a, b in zip(self._parts(), earlier._parts(), strict=True)))

    def in_float64(self) -> "_Totals":
        return _Totals(*(part.astype(float) for part in self._parts()))

    def mean(self) -> Floats:
        return (self.values / self.weights).astype(np.float32, copy=False)

    def noise_uv(self) -> Floats:
        noise_uv: Floats = np.sqrt(self.variances) / self.row_weights
        return noise_uv

    def _parts(self) -> tuple[Floats, ...]:
        return self.values, self.weights, self.row_weights, self.variances


def _totals(values: Floats, row_weights: Floats, covers: Floats, noises: Floats) -> _Totals:
    """`values` is a weighted sum already. The others have one row for each of its beats."""
    variances = (row_weights.astype(float) ** 2 * noises).sum(axis=0)
    return _Totals(values, row_weights.T @ covers, row_weights.sum(axis=0), variances)


class Sums:
    """Each beat comes with its weights, for it is too large to keep."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self._values = np.zeros(shape, np.float32)
        self._batch: list[tuple[Floats, Floats, Floats]] = []
        self._earlier: _Totals | None = None

    def add(self, values: Floats, row_weights: Floats, cover: Floats, noise: Floats) -> None:
        if len(self._batch) == BATCH_BEATS:
            self._earlier = self._totals().in_float64()
            self._values[:], self._batch = 0, []
        weighted = values * row_weights[:, None]
        if cover.min() < 1:
            weighted *= cover
        self._values += weighted
        self._batch.append((row_weights, cover, noise))

    def mean(self) -> Floats:
        return self._totals().mean()

    def noise_uv(self) -> Floats:
        return self._totals().noise_uv()

    def _totals(self) -> _Totals:
        by_beat = map(np.array, zip(*self._batch, strict=True))
        return _totals(self._values, *by_beat).plus(self._earlier)


@dataclass(frozen=True, eq=False)
class SlowPart:
    """One beat's means by (row, segment). `shares` scales rows, and `cover` scales segments."""

    means_uv: Floats
    shares: Floats
    cover: Floats
    is_judged: Mask


class SlowSums:
    """The slow parts are small enough to keep, so a batch is weighted with hindsight.

    A beat's weight in a row goes by the steps between its segments, less those of all the other
    beats. Wander comes in spells, so the beats before and after it have a say too.
    """

    def __init__(self) -> None:
        self._batch: list[SlowPart] = []
        self._earlier: _Totals | None = None
        self._weighed: _Totals | None = None

    def add(self, part: SlowPart) -> None:
        if len(self._batch) == BATCH_BEATS:
            self._earlier, self._batch = self._totals().in_float64(), []
        self._batch.append(part)
        self._weighed = None

    def mean(self) -> Floats:
        return self._totals().mean()

    def noise_uv(self) -> Floats:
        return self._totals().noise_uv()

    def _totals(self) -> _Totals:
        self._weighed = self._weighed or self._weigh()
        return self._weighed

    def _weigh(self) -> _Totals:
        means = np.array([part.means_uv for part in self._batch])
        shares = np.array([part.shares for part in self._batch])
        covers = np.array([part.cover for part in self._batch])
        judged = np.array([part.is_judged for part in self._batch], np.float32)
        covered = means * covers[:, None]

        def totals_with(weights: Floats, noises: Floats) -> _Totals:
            values = np.einsum("br,brs->rs", weights, covered)
            return _totals(values, weights, covers, noises).plus(self._earlier)

        steps, judged_steps = np.diff(means), judged[:, 1:] * judged[:, :-1]
        # Equal at first, and low, so that the earlier batches set the standard if there are any.
        weights = shares / (_mean_square(steps, judged_steps) + _SLOW_FLOOR_UV2).max(axis=0)
        for _ in range(_ROUNDS):
            totals = totals_with(weights, weights)
            mean = totals.mean()
            expected = np.diff(mean)
            product = np.vecdot(((steps * expected) @ judged_steps[:, :, None])[:, :, 0], shares)
            power = np.vecdot(judged_steps @ (expected * expected).T, shares)
            gains = breathing_gain(product, power)[:, None, None]
            # A beat pulls the mean towards itself. This undoes that, or one beat could take all.
            others = np.maximum(1 - weights / totals.row_weights, 0.01).astype(np.float32)
            roughness = _mean_square(steps - gains * expected, judged_steps) / others**2
            weights = shares / (_with_neighbours(roughness, shares) + _SLOW_FLOOR_UV2)
        residual = means - gains * mean
        level = residual @ (judged / np.maximum(judged.sum(axis=1, keepdims=True), 1))[:, :, None]
        return totals_with(weights, _mean_square(residual - level, judged) / others)


def _mean_square(values: Floats, judged: Floats) -> Floats:
    """By (beat, row), over each beat's judged segments."""
    shares = judged / np.maximum(judged.sum(axis=1, keepdims=True), 1)
    means: Floats = (values * values) @ shares[:, :, None]
    return means[:, :, 0]


def _with_neighbours(roughness: Floats, shares: Floats) -> Floats:
    """A single artefact must not spoil its neighbours, so their say is limited."""
    padded = np.concatenate([roughness[:1], roughness * shares, roughness[-1:]])
    beside = np.minimum(padded[:-2] + padded[2:], 20 * (roughness + _SLOW_FLOOR_UV2))
    return (1 - 2 * _NEIGHBOUR_SHARE) * roughness + _NEIGHBOUR_SHARE * beside
