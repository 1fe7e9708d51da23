"""How much each moment looks like a beat, judged by the recent beats and the present noise."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acquire.arrays import Floats
from acquire.signal.qrs_bands import FLOOR_UV2, OVERLAP, Section
from acquire.signal.qrs_shapes import Shapes

# Evidence is in log odds.
CLEAR_EVIDENCE = 7.0
_LEAST_EVIDENCE = -3.5
_PRIOR = -7.3
_CONTRAST_WEIGHT = 7.7
_TOWERING_WEIGHT, _TOWERING_CONTRAST = 3.0, 2.6
_LIKENESS_WEIGHT = 2.0
_WRONG_SIZE_WEIGHT = 0.25
_BAND_WEIGHTS = np.array([0.5, 1, 1], np.float32)

_OWN_NOISE_SHARE = 0.006
"""Of a beat's power. Without it, P and T waves stand out of a very clean signal as beats do."""

_ORDINARY_UV2 = 80_000
"""About a band's power in a beat of 2 mV. Expecting less than this would let P waves through."""

_PEAK_SHARE = 0.3
_SHAPE_ERROR_SHARE = 0.03
_CLEAN_QUALITY = 3.5
_CLEAN_POWER_RATIO = 10
_LEARNING_RATE = 0.1
_LEAST_GUESS_SIZE = -2.5
_LONGEST_QT_S = 0.6
_TINY = 1e-6


class Candidate(NamedTuple):
    """A peak of the evidence, at `offset` in `section`.

    `size` is the log of its power against the usual beat's, and `sharp_size` the same in the top
    band. `quality` is the log of the usual beat's power against the noise. `likeness` is its
    correlation with each shape.
    """

    time_s: float
    evidence: float
    size: float
    sharp_size: float
    quality: float
    likeness: Floats
    section: Section
    offset: int


class BeatModel:
    """The usual beat's power in each lead and band, and the recent shapes."""

    def __init__(self, first_sections: Sequence[Section], rate_hz: float, reach: int) -> None:
        self._rate_hz = rate_hz
        self._usual = _strongest_power(first_sections, round(2 * rate_hz))
        self._shapes = Shapes(self._usual.size, reach)
        self._last_clear_s = 0.0

    def candidates(self, section: Section) -> list[Candidate]:
        usual = self._usual
        noise = section.noise + _OWN_NOISE_SHARE * np.maximum(usual, _PEAK_SHARE * section.peak)
        # A lead that has gone silent has no noise, but it has no beats to show either.
        quality = np.log1p(np.minimum(usual, 3 * section.peak) / noise) + _TINY
        trust = quality / (quality + 1)
        lead_weights = trust.sum(axis=1) / trust.sum()
        contrast = np.log(section.power / noise[..., None] + 1)
        likeness, gain = self._shapes.compare(section, trust / (noise + _SHAPE_ERROR_SHARE * usual))
        evidence = _contrast_evidence(contrast, quality, lead_weights)
        evidence += _shape_evidence(likeness, gain)

        inner = evidence[1:-1]
        is_peak = (inner > np.maximum(evidence[:-2], _LEAST_EVIDENCE)) & (inner >= evidence[2:])
        shares, usual_contrast = quality / quality.sum(), np.log1p(usual / noise)
        overall_quality = float(np.vdot(shares, quality))
        found = []
        for offset in (is_peak.nonzero()[0] + 1).tolist():
            excess = contrast[..., offset] - usual_contrast
            size = float(np.vdot(shares, excess))
            low_size, *_, sharp_size = (lead_weights @ excess).tolist()
            if overall_quality > _CLEAN_QUALITY:
                # A wide beat is weak in the upper bands without being small.
                size = max(size, min(low_size, 0))
            time_s = section.start_s + offset / self._rate_hz
            measures = (evidence.item(offset), size, sharp_size, overall_quality)
            found.append(Candidate(time_s, *measures, likeness[:, offset], section, offset))
        if found:
            self._watch_for_a_run(max(found, key=lambda candidate: candidate.evidence))
        return found

    def learn(self, beat: Candidate) -> None:
        """Move towards a beat, in each lead and band as far as that is clean."""
        usual, noise = self._usual, _CLEAN_POWER_RATIO * beat.section.noise
        power = beat.section.power[..., beat.offset] + FLOOR_UV2
        larger = np.maximum(usual, power)
        cleanness = larger / (larger + noise)
        change = np.minimum(np.maximum(np.log(power / usual), -2), 2)
        self._usual = usual * np.exp(_LEARNING_RATE * cleanness * change)
        self._shapes.learn(beat.section, beat.offset, beat.likeness, cleanness)

    def expect_less(self) -> None:
        """For when no beat is found: what the model learnt may have been huge artefacts."""
        self._usual = np.minimum(self._usual, np.maximum(self._usual / 4, _ORDINARY_UV2))

    def _watch_for_a_run(self, best: Candidate) -> None:
        """A fast run of wide beats leaves no quiet to stand out from. Only repetition shows it."""
        if best.evidence > CLEAR_EVIDENCE:
            self._last_clear_s = best.time_s
        elif best.size > _LEAST_GUESS_SIZE and best.time_s > self._last_clear_s + _LONGEST_QT_S:
            self._shapes.guess(best.section, best.offset)


def _contrast_evidence(contrast: Floats, quality: Floats, lead_weights: Floats) -> Floats:
    band_weights = quality * _BAND_WEIGHTS
    band_weights /= band_weights.sum(axis=1, keepdims=True)
    in_leads = (band_weights[:, None] @ contrast)[:, 0]
    # Logs of logs: a modest rise in every lead counts for more than a huge one in a few.
    evidence: Floats = _CONTRAST_WEIGHT * (lead_weights @ np.log(in_leads + 1)) + _PRIOR
    evidence += _TOWERING_WEIGHT * np.maximum(lead_weights @ in_leads - _TOWERING_CONTRAST, 0)
    return evidence


def _shape_evidence(likeness: Floats, gain: Floats) -> Floats:
    """From the share that the best shape leaves unexplained. A new shape costs nothing."""
    misfit = np.log(1.02 - likeness * likeness) + _WRONG_SIZE_WEIGHT * np.abs(np.log(gain))
    evidence: Floats = -_LIKENESS_WEIGHT * misfit.min(axis=0, initial=0)
    return evidence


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
