"""The commonest recent QRS shapes, as matched filters across leads and bands."""

import numpy as np

from acquire.arrays import Floats
from acquire.signal.qrs_bands import Section

_COUNT = 6
_GUESS = _COUNT - 1
_SAME, _SAME_IN_NOISE, _SAME_AS_GUESS = 0.8, 0.5, 0.93
_NOISY_BELOW, _CLEAN_FROM = 0.6, 0.7
_MEMORY = 0.97
_LEARNING_RATE = 0.1
_TINY = 1e-6


class Shapes:
    """A shape has every second sample within `reach` of its middle. The last one is a guess."""

    def __init__(self, channel_count: int, reach: int) -> None:
        self._reach = reach
        self._shapes = np.zeros((_COUNT, reach + 1, channel_count), np.float32)
        self._counts = np.zeros(_GUESS)
        self._guess_overlap: int | None = None

    def compare(self, section: Section, weights: Floats) -> tuple[Floats, Floats]:
        """The weighted correlation with each shape, and the power against it: (shapes, samples)."""
        values, weights = section.values.reshape(weights.size, -1), weights.ravel()
        weighted = self._shapes * weights
        products = weighted.reshape(-1, len(weights)) @ values
        shared = self._sum_along(products, _COUNT, products.strides[0])
        signal = self._sum_along(weights @ (values * values), 1, 0) + _TINY
        shapes = np.vecdot(weighted.reshape(_COUNT, -1), self._shapes.reshape(_COUNT, -1)) + _TINY
        gain = signal / shapes[:, None]
        likeness = np.maximum(shared, 0) * np.sqrt(gain) / signal
        if self._guess_overlap is not None:
            likeness[_GUESS] *= likeness[_GUESS] > _SAME_AS_GUESS
            likeness[_GUESS, : self._guess_overlap] = 0
            self._shapes[_GUESS], self._guess_overlap = 0, None
        return likeness, gain

    def guess(self, section: Section, offset: int) -> None:
        """Look for this shape in the next section only, and not where it would match itself."""
        self._shapes[_GUESS] = self._cut(section, offset)
        self._guess_overlap = max(0, offset + self._reach - section.power.shape[2])

    def learn(self, section: Section, offset: int, likeness: Floats, cleanness: Floats) -> None:
        """Blend a beat into its shape or start a new one. `cleanness` is 0 to 1 in each channel."""
        shape, nearest = self._cut(section, offset), int(likeness.argmax())
        self._counts *= _MEMORY
        best = likeness.item(nearest)
        if nearest != _GUESS and (
            best > _SAME or (best > _SAME_IN_NOISE and cleanness.mean() < _NOISY_BELOW)
        ):
            self._counts[nearest] += 1
            rate = max(_LEARNING_RATE, 1 / self._counts.item(nearest))
            self._shapes[nearest] += rate * cleanness.ravel() * (shape - self._shapes[nearest])
        elif nearest == _GUESS or cleanness.max() > _CLEAN_FROM or not self._counts.any():
            rarest = self._counts.argmin()
            self._shapes[rarest], self._counts[rarest] = shape, 1

    def _cut(self, section: Section, offset: int) -> Floats:
        values = section.values[..., offset : offset + 2 * self._reach + 1 : 2]
        return values.reshape(-1, self._reach + 1).T

    def _sum_along(self, terms: Floats, count: int, row_bytes: int) -> Floats:
        """Sum over each shape's points, which have a row each and are two samples apart."""
        points, item = self._reach + 1, terms.itemsize
        shape = (count, points, terms.shape[-1] - 2 * self._reach)
        strides = (points * row_bytes, row_bytes + 2 * item, item)
        sums: Floats = np.ndarray(shape, terms.dtype, terms, strides=strides).sum(axis=1)
        return sums
