"""Sorting beats into groups by the shape of their QRS complex, and aligning them to the group."""

from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.signal.quality import typical

BEFORE_S = 0.2
AFTER_S = 0.14
"""The part of a beat that a template holds, around the detector's mark."""

MAX_GROUPS = 8
KNOT_S = 0.02
_COMPARED_S = 0.09
_MAX_SHIFT_S = 0.06
_SMOOTHING_S = 0.008
_TREND_S = 0.12
_MAX_DISTANCE = 0.1
_MEMORY_BEATS = 24


class Group:
    """Beats of one shape. `onset` and `width` are in samples; `onset` counts back from the mark."""

    def __init__(self, number: int, row_count: int, sample_count: int) -> None:
        self.number = number
        self.beat_count = 0
        self.last_used = 0
        self.template_uv: Floats = np.zeros((row_count, sample_count), np.float32)
        self.features: Floats = np.zeros((row_count, 0), np.float32)
        self.row_counts = np.zeros(row_count, np.float32)
        self.onset = 0
        self.width = 0


@dataclass(frozen=True)
class Match:
    """`shift` is how many samples later than the detector's mark the beat fits its group.

    `likeness` is the correlation with the group that was named as the usual one, if any.
    """

    group: Group
    shift: float
    is_new: bool
    likeness: float


class ShapeSorter:
    """Keeps a bounded number of groups; the one that was least in use makes room for a new one."""

    def __init__(self, rate_hz: float) -> None:
        self.groups: list[Group] = []
        self._rate_hz = rate_hz
        self._before, self._after = round(BEFORE_S * rate_hz), round(AFTER_S * rate_hz)
        self._max_shift = round(_MAX_SHIFT_S * rate_hz)
        self._compared = round(_COMPARED_S * rate_hz)
        self._beats = 0
        self._groups_made = 0
        # What `match` needs before and after the mark.
        self.reach = (self._before + self._max_shift, self._after + self._max_shift)

    def match(
        self, snippet_uv: Floats, noise_uv: Floats, usable: Mask, usual: Group | None
    ) -> Match:
        """Find or make the group of the beat in `snippet_uv`, and add the beat to it."""
        self._beats += 1
        snippet_uv = snippet_uv - snippet_uv[:, :1]
        reach = self._compared + self._max_shift
        features = self._features(snippet_uv, self.reach[0], reach)
        # Noise below a few percent of the QRS is no reason to prefer one lead to another.
        floor = 1 + 0.003 * typical(np.vecdot(features, features)) / features.shape[1]
        weights = np.where(usable, 1, 1e-6).astype(np.float32) / (noise_uv**2 + floor)
        best, best_distance, best_shift, likeness = None, _MAX_DISTANCE, 0.0, 0.0
        for group in sorted(self.groups, key=lambda g: (g is not usual, -g.beat_count)):
            distance, shift, correlation = self._compare(features, weights, group)
            if group is usual:
                likeness = correlation
            # Larger groups come first and keep a beat unless another fits clearly better.
            if distance < (best_distance if best is None else best_distance / 3):
                best, best_distance, best_shift = group, distance, shift
                if distance < _MAX_DISTANCE / 2:
                    break
        group = best or self._new_group(len(snippet_uv), usual)
        self._learn(group, snippet_uv, best_shift, usable)
        return Match(group, best_shift, best is None, likeness)

    def _features(self, signal_uv: Floats, centre: int, reach: int) -> Floats:
        """The band of about 5 to 50 Hz around `centre`, as a difference of two moving means."""
        sums = np.cumsum(signal_uv, axis=1)
        means = []
        for seconds in (_SMOOTHING_S, _TREND_S):
            half = min(int(seconds * self._rate_hz / 2), self._after - self._compared - 1)
            start, stop = centre - reach, centre + reach
            span = sums[:, start + half : stop + half] - sums[:, start - half - 1 : stop - half - 1]
            means.append(span / (2 * half + 1))
        return means[0] - means[1]

    def _compare(self, features: Floats, weights: Floats, group: Group) -> tuple[float, ...]:
        """(distance, shift, correlation). Distance is 0 for equal shapes, 1 for unrelated ones."""
        template = group.features
        weights = weights * np.where(group.row_counts > 0, 1, 1e-6).astype(np.float32)
        length = template.shape[1]
        padded = np.zeros_like(features)
        padded[:, :length] = template * weights[:, None]
        products = np.correlate(features.ravel(), padded.ravel()[: -2 * self._max_shift], "valid")
        lag = int(products.argmax())
        fraction = 0.0
        if 0 < lag < len(products) - 1:
            early, peak, late = products[lag - 1 : lag + 2].tolist()
            fraction = (late - early) / (2 * (2 * peak - early - late) + 1e-12)
        beat = features[:, lag : lag + length]
        if fraction:
            beside = lag + (1 if fraction > 0 else -1)
            beat = beat + abs(fraction) * (features[:, beside : beside + length] - beat)
        terms = weights * np.array(
            [np.vecdot(beat, beat), np.vecdot(template, template), np.vecdot(beat, template)]
        )
        # An artefact in a few leads of many does not make another kind of beat.
        misfit = terms[0] + terms[1] - 2 * terms[2]
        kept = np.argsort(misfit)[: len(misfit) - len(misfit) // 6]
        own, theirs, shared = (terms[:, kept].sum(axis=1) + 1e-12).tolist()
        distance = 1 - 2 * shared / (own + theirs)
        return distance, lag + fraction - self._max_shift, shared / (own * theirs) ** 0.5

    def _new_group(self, row_count: int, usual: Group | None) -> Group:
        if len(self.groups) == MAX_GROUPS:
            others = (group for group in self.groups if group is not usual)
            self.groups.remove(min(others, key=lambda g: g.last_used + 20 * min(g.beat_count, 20)))
        self._groups_made += 1
        self.groups.append(Group(self._groups_made, row_count, self._before + self._after))
        return self.groups[-1]

    def _learn(self, group: Group, snippet_uv: Floats, shift: float, usable: Mask) -> None:
        length = group.template_uv.shape[1]
        start = min(int(self._max_shift + shift), 2 * self._max_shift - 1)
        early, late = snippet_uv[:, start : start + length], snippet_uv[:, start + 1 :][:, :length]
        beat = early + (self._max_shift + shift - start) * (late - early)
        group.beat_count += 1
        group.last_used = self._beats
        group.row_counts += usable
        # A row follows the latest beat until it has a usable one, and then only usable ones.
        memory = np.minimum(np.maximum(group.row_counts, 1), _MEMORY_BEATS)
        shares = (usable | (group.row_counts == 0)) / memory
        group.template_uv += shares[:, None] * (beat - group.template_uv)
        group.features = self._features(group.template_uv, self._before, self._compared)
        if group.beat_count in (1, 2, 4, 8) or group.beat_count % 64 == 0:
            self._measure(group)

    def _measure(self, group: Group) -> None:
        """Find where the template is flat for the length of a knot, before and after the mark."""
        seen = group.row_counts > 0
        template = group.template_uv[seen] if seen.any() else group.template_uv
        lag, flat = max(1, round(0.008 * self._rate_hz)), max(1, round(KNOT_S * self._rate_hz))
        speed = np.abs(template[:, lag:] - template[:, :-lag]).sum(axis=0)
        activity = np.lib.stride_tricks.sliding_window_view(speed, flat).max(axis=1)
        # `activity[i]` covers the samples from i to i + flat + lag.
        earlier, later = activity[: self._before - flat - lag][::-1], activity[self._before :]
        group.onset, offset = (
            int(np.argmax(side <= side.min() + 0.05 * speed.max())) for side in (earlier, later)
        )
        group.width = group.onset + offset
        group.onset += lag
