"""How much each moment looks like a beat, judged by the recent beats and the present noise."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats
from acquire.signal.qrs_bands import FLOOR_UV2, OVERLAP, Section

# Evidence is in log odds. The weights are rounded from a logistic regression.
_PRIOR = -7.3
_CONTRAST_WEIGHT = 7.7
_TOWERING_WEIGHT, _TOWERING_CONTRAST = 3.0, 2.6
_LIKENESS_WEIGHT = 2.0
_WRONG_SIZE_WEIGHT = 0.25
_BAND_WEIGHTS = np.array([0.5, 1, 1], np.float32)
_LEAST_EVIDENCE = -3.5
CLEAR_EVIDENCE = 7.0

_OWN_NOISE_SHARE = 0.006
"""Of a beat's power. Without it, P and T waves stand out of a very clean signal as beats do."""

_PEAK_SHARE = 0.3
_ORDINARY_UV2 = 20_000
"""About a band's power in a beat of 1 mV. Expecting less than this would let P waves through."""

_SHAPE_ERROR_SHARE = 0.03
_SHAPE_COUNT = 6
_GUESS = _SHAPE_COUNT - 1
_SAME_AS_GUESS, _LEAST_GUESS_SIZE, _LONGEST_QT_S = 0.93, -2.5, 0.6
_SAME_SHAPE, _SAME_SHAPE_IN_NOISE = 0.8, 0.5
_SHAPE_MEMORY = 0.97
_LEARNING_RATE = 0.1
_CLEAN_POWER_RATIO = 10
_TINY = 1e-6


@dataclass(frozen=True, eq=False)
class Candidate:
    """`size` is the log of its power against the usual beat's; `likeness` is to each shape."""

    time_s: float
    evidence: float
    size: float
    sharp_size: float
    quality: float
    likeness: Floats
    section: Section
    index: int


class BeatModel:
    """The usual beat's power in each lead and band, and the commonest recent shapes."""

    def __init__(self, first_sections: Sequence[Section], rate_hz: float, reach: int) -> None:
        self._rate_hz, self._reach = rate_hz, reach
        self._usual = _strongest_power(first_sections, round(2 * rate_hz))
        self._shapes = np.zeros((_SHAPE_COUNT, reach + 1, self._usual.size), np.float32)
        self._counts = np.zeros(_SHAPE_COUNT)
        self._last_clear_s, self._guess_overlap = 0.0, 0

    def candidates(self, section: Section) -> list[Candidate]:
        """The peaks of the evidence."""
        usual = self._usual
        noise = section.noise + _OWN_NOISE_SHARE * np.maximum(usual, _PEAK_SHARE * section.peak)
        # A lead that has gone silent has no noise, but it has no beats to show either.
        quality = np.log1p(np.minimum(usual, 3 * section.peak) / noise) + _TINY
        trust = quality / (quality + 1)
        lead_weights = trust.sum(axis=1) / trust.sum()
        band_weights = quality * _BAND_WEIGHTS
        band_weights /= band_weights.sum(axis=1, keepdims=True)

        # Logs of logs: a modest rise in every lead counts for more than a huge one in a few.
        contrast = np.log1p(section.power / noise[..., None])
        in_leads = (band_weights[:, None] @ contrast)[:, 0]
        evidence = _CONTRAST_WEIGHT * (lead_weights @ np.log1p(in_leads)) + _PRIOR
        evidence += _TOWERING_WEIGHT * np.maximum(lead_weights @ in_leads - _TOWERING_CONTRAST, 0)

        likeness, gain = self._compare(section, trust / (noise + _SHAPE_ERROR_SHARE * usual))
        likeness[_GUESS] *= likeness[_GUESS] > _SAME_AS_GUESS
        likeness[_GUESS, : self._guess_overlap] = 0
        fit = np.log(1.02 - likeness * likeness) + _WRONG_SIZE_WEIGHT * np.abs(np.log(gain))
        evidence -= _LIKENESS_WEIGHT * fit.min(axis=0, initial=0)

        inner = evidence[1:-1]
        is_peak = (inner > np.maximum(evidence[:-2], _LEAST_EVIDENCE)) & (inner >= evidence[2:])
        peaks = is_peak.nonzero()[0] + 1
        total_quality = quality.sum()
        excess = contrast[..., peaks] - np.log1p(usual / noise)[..., None]
        sizes = quality.ravel() @ excess.reshape(usual.size, len(peaks)) / total_quality
        overall_quality = float(np.vdot(quality, quality) / total_quality)
        found = [
            Candidate(
                section.start_s + index / self._rate_hz,
                evidence.item(index),
                size,
                sharp_size,
                overall_quality,
                likeness[:, index],
                section,
                index,
            )
            for index, size, sharp_size in zip(
                peaks.tolist(), sizes.tolist(), (lead_weights @ excess[:, -1]).tolist(), strict=True
            )
        ]
        self._guess_shape(found)
        return found

    def learn(self, beat: Candidate) -> None:
        """Move towards a beat, in each lead and band as far as that is clean."""
        section, usual = beat.section, self._usual
        power = section.power[..., beat.index] + FLOOR_UV2
        larger, noise = np.maximum(usual, power), _CLEAN_POWER_RATIO * section.noise
        clean = larger / (larger + noise)
        change = np.minimum(np.maximum(np.log(power / usual), -2), 2)
        self._usual = usual * np.exp(_LEARNING_RATE * clean * change)

        shape = self._shape(beat)
        nearest = beat.likeness.argmax()
        likeness = beat.likeness[nearest]
        self._counts *= _SHAPE_MEMORY
        if nearest != _GUESS and (
            likeness > _SAME_SHAPE or (likeness > _SAME_SHAPE_IN_NOISE and clean.mean() < 0.6)
        ):
            self._counts[nearest] += 1
            rate = max(_LEARNING_RATE, 1 / self._counts.item(nearest)) * usual / (usual + noise)
            self._shapes[nearest] += rate.ravel() * (shape - self._shapes[nearest])
        elif nearest == _GUESS or clean.max() > 0.7:
            rarest = self._counts[:_GUESS].argmin()
            self._shapes[rarest], self._counts[rarest] = shape, 1

    def expect_less(self) -> None:
        """For when no beat is found: what the model learnt may have been huge artefacts."""
        self._usual = np.minimum(self._usual, np.maximum(self._usual / 4, _ORDINARY_UV2))

    def _guess_shape(self, found: Sequence[Candidate]) -> None:
        """Keep the best candidate's shape for one section, if clear beats have stopped.

        A fast run of wide beats leaves no quiet to stand out from. Only its repetition shows it.
        """
        self._shapes[_GUESS] = 0
        if best := max(found, key=lambda candidate: candidate.evidence, default=None):
            if best.evidence > CLEAR_EVIDENCE:
                self._last_clear_s = best.time_s
            elif best.size > _LEAST_GUESS_SIZE and best.time_s > self._last_clear_s + _LONGEST_QT_S:
                self._shapes[_GUESS] = self._shape(best)
                left = best.section.power.shape[2] - best.index
                self._guess_overlap = max(0, self._reach - left)

    def _shape(self, beat: Candidate) -> Floats:
        values = beat.section.values[..., beat.index : beat.index + 2 * self._reach + 1 : 2]
        return values.reshape(self._usual.size, -1).T

    def _compare(self, section: Section, weights: Floats) -> tuple[Floats, Floats]:
        """The weighted correlation with each shape, and the power against it, at each sample."""
        values, weights = section.values.reshape(weights.size, -1), weights.ravel()
        weighted = self._shapes * weights
        products = weighted.reshape(-1, len(weights)) @ values
        shared = self._along_shape(products, products.strides[0])
        signal = self._along_shape(weights @ (values * values), 0) + _TINY
        shapes = np.vecdot(weighted, self._shapes).sum(axis=1, keepdims=True) + _TINY
        return np.maximum(shared, 0) / (np.sqrt(signal) * np.sqrt(shapes)), signal / shapes

    def _along_shape(self, terms: Floats, row_bytes: int) -> Floats:
        """Sum over a shape's points, which have a row each and are two samples apart."""
        points, item = self._reach + 1, terms.itemsize
        shape = (_SHAPE_COUNT if row_bytes else 1, points, terms.shape[-1] - 2 * self._reach)
        strides = (points * row_bytes, row_bytes + 2 * item, item)
        sums: Floats = np.ndarray(shape, terms.dtype, terms, strides=strides).sum(axis=1)
        return sums


def _strongest_power(sections: Sequence[Section], window: int) -> Floats:
    """A first guess at a beat: the strongest moment of each window, of which each has a beat."""
    power = np.concatenate([s.power[..., OVERLAP:-OVERLAP] for s in sections], axis=2)
    noise = np.sort([s.noise for s in sections], axis=0)[len(sections) // 2]
    contrast = np.log1p(power / noise[..., None])
    strength = np.tensordot(contrast.max(axis=2), contrast)
    parts = np.array_split(np.arange(len(strength)), max(1, round(len(strength) / window)))
    peaks = [part[strength[part].argmax()] for part in parts]
    usual: Floats = np.exp(np.log(power[..., peaks] + FLOOR_UV2).mean(axis=2))
    return usual
