"""Cutting a stretch into continuous documents, levelled and with every beat's waves marked."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.document import ALL_LEADS, MARKERS, Annotations
from acquire.pipeline.compose import Draft
from acquire.pipeline.cutting import AFTER_S, BEFORE_S, BeatCutter
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.history import FAULTS, History
from acquire.pipeline.rhythm import Heartbeat
from acquire.signal.baseline import Knot, baseline_uv

KNOT_REACH_S = 3.0
_KNOT_SPACING_S = 1.0
_JOIN_S = 0.5
_BEATS_PER_TEMPLATE = 8
_TEMPLATE_LEADS = 28


class Slicer:
    """Serves one unbroken stretch. Its drafts, end to end, hold every sample once."""

    def __init__(
        self,
        electrodes: Electrodes,
        history: History,
        length_s: float,
        marked_bad: Mask,
        rate_hz: float,
    ) -> None:
        self.start = 0
        self._electrodes, self._history = electrodes, history
        rows = sorted({*electrodes.spread_leads(_TEMPLATE_LEADS), *electrodes.limb_rows()})
        self._cutter = BeatCutter(electrodes, history, rate_hz, np.array(rows))
        self._marked_bad, self._rate_hz = marked_bad, rate_hz
        self._length = round(length_s * rate_hz)
        self._join: Knot | None = None

    def advance(self, settled: float, beats: Sequence[Heartbeat]) -> list[Draft]:
        """The documents that end by `settled`; at infinity, the rest too."""
        drafts = []
        while self.start < self._history.end and self.start + self._length <= settled:
            stop = min(self.start + self._length, self._history.end)
            drafts.append(self._draft(self.start, stop, beats))
            self.start = stop
        return drafts

    def _draft(self, start: int, stop: int, beats: Sequence[Heartbeat]) -> Draft:
        faults = self._history.faults(start, stop)
        faults[self._marked_bad] = FAULTS.index("marked")
        reference = self._electrodes.choose_reference(faults != 0)
        values_uv = self._electrodes.rereferenced(self._history.cut(start, stop), reference)
        self._level(values_uv, start, self._knots(start, stop, beats, reference), reference)
        return Draft(
            series="continuous",
            start=start,
            values_uv=values_uv,
            faults=faults,
            reference=reference,
            annotations=self._annotations(start, stop, beats, faults != 0, reference),
            facts={},
        )

    def _level(
        self, values_uv: Floats, start: int, knots: list[Knot], reference: Reference | None
    ) -> None:
        """Subtract the baseline piece by piece, each from the two knots on either side."""
        stop = start + values_uv.shape[1]
        edges = [start, *np.clip(np.ceil([k.sample for k in knots]), start, stop).astype(int), stop]
        join = self._join
        for index, (first, end) in enumerate(pairwise(edges)):
            if first == end:
                continue
            baseline = baseline_uv(knots[max(0, index - 2) : index + 2], first, end - first + 1)
            values_uv[:, first - start : end - start] -= baseline[:, :-1]
            if first == start and join is not None:
                # The last document was levelled with fewer knots. Take over from it smoothly.
                join = self._cutter.referenced(join, reference)
                count = min(stop - start, round(_JOIN_S * self._rate_hz))
                step_uv = np.where(join.bad, 0, join.level_uv - baseline[:, 0])
                values_uv[:, :count] -= np.outer(step_uv, np.linspace(1, 0, count))
        self._join = Knot(stop, baseline[:, -1].copy(), self._history.faults(start, stop) != 0)

    def _knots(
        self, start: int, stop: int, beats: Sequence[Heartbeat], reference: Reference | None
    ) -> list[Knot]:
        """PQ levels of normal beats; where those are far apart, of others; or else medians."""
        reach, spacing = KNOT_REACH_S * self._rate_hz, round(_KNOT_SPACING_S * self._rate_hz)
        near = [b for b in beats if start - reach < b.sample < stop + reach]
        knots = [beat.knot for beat in near if beat.knot and beat.kind == "normal"]

        def is_needed(sample: float, distance: float) -> bool:
            return all(abs(knot.sample - sample) > distance for knot in knots)

        for beat in near:
            if beat.knot and is_needed(beat.knot.sample, spacing):
                knots.append(beat.knot)
        end = min(stop + 2 * spacing, self._history.end)
        for first in range(max(0, start // spacing - 2) * spacing, end - spacing // 2, spacing):
            is_empty = all(abs(b.sample - first - spacing / 2) > 1.3 * spacing for b in near)
            if is_empty:
                knots.append(self._median_knot(first, min(first + spacing, end)))
        knots = sorted(knots or [self._median_knot(start, stop)], key=lambda knot: knot.sample)
        knots = [self._cutter.referenced(knot, reference) for knot in knots]
        inside = [knot for knot in knots if start <= knot.sample < stop]
        if not inside:
            inside = [self._cutter.referenced(self._median_knot(start, stop), reference)]
        return [
            knot
            if start <= knot.sample < stop
            else knot.mended_from(inside[0 if knot.sample < start else -1])
            for knot in knots
        ]

    def _median_knot(self, start: int, stop: int) -> Knot:
        some = self._history.cut(start, stop)[:, :: (stop - start) // 60 | 1]
        level_uv = np.median(some, axis=1)
        return Knot((start + stop - 1) / 2, level_uv, self._history.faults(start, stop) != 0)

    def _annotations(
        self,
        start: int,
        stop: int,
        beats: Sequence[Heartbeat],
        bad: Mask,
        reference: Reference | None,
    ) -> Annotations:
        """Waves are found once on the average of each shape, and laid on its beats."""
        first, end = start - AFTER_S * self._rate_hz, stop + BEFORE_S * self._rate_hz
        alike = defaultdict(list)
        for beat in beats:
            if first < beat.sample < end and beat.kind != "noisy":
                alike[beat.kind, beat.group].append(beat)
        intervals_s = [b.interval_s for b in beats if start <= b.sample < stop and b.interval_s]
        rr_s = fmean(intervals_s) if intervals_s else None
        axes = Annotations()
        marks: dict[str, list[int]] = defaultdict(list)
        for (kind, _), members in sorted(alike.items(), key=lambda item: len(item[1])):
            average = self._cutter.new_average()
            for beat in [b for b in members if self._cutter.fits(b)][:_BEATS_PER_TEMPLATE]:
                its_bad = self._cutter.faults(beat) != 0
                average.add(self._cutter.cut(beat, beats, its_bad, reference))
            if not average.beat_count:
                continue
            expects_p_wave = fmean(beat.expects_p_wave for beat in members) > 0.5
            template = self._cutter.read(
                average, rr_s or members[0].rr_s, bad, reference, expects_p_wave=expects_p_wave
            )
            if kind == "normal":
                axes = template.axes
            for name, mark in template.marks.items():
                samples = (round(beat.sample) + mark - template.centre for beat in members)
                marks[name] += [sample - start for sample in samples if start <= sample < stop]
        return replace(
            axes,
            heart_rate_bpm=round(60 / rr_s) if rr_s else None,
            marks={
                ALL_LEADS: {name: tuple(sorted(marks[name])) for name in MARKERS if marks[name]}
            },
        )
