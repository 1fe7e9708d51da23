"""Cutting an aligned, levelled beat out of the signal, and reading the waves of an average."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Indices, Mask
from acquire.document import Annotations
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.history import FaultCodes, History
from acquire.pipeline.rhythm import Heartbeat
from acquire.signal.average import Contribution, WeightedAverage
from acquire.signal.baseline import Knot, baseline_uv, mended_outwards
from acquire.signal.resample import SHIFT_GROUP, SHIFT_REACH, fractional_shift
from acquire.signal.waves import find_waves, frontal_axis_deg

BEFORE_S, AFTER_S = 0.5, 0.75
"""The window around the QRS: room for a long PQ, and for a long QT at 30 beats a minute."""

KNOT_MEMORY_S = 8.0
_EARLIER_KNOTS = 5
_ECTOPIC_ZERO_S = 0.006
_TAPER_S = 0.04
_LEAST_COVER = 0.2


@dataclass(frozen=True, eq=False)
class AveragedBeat:
    """`marks` maps XML-BSPM's marker names to samples of `values_uv`, as `centre` is one."""

    values_uv: Floats
    centre: int
    marks: dict[str, int]
    axes: Annotations


class BeatCutter:
    """Works on one stretch. `beats` are that stretch's recent ones, in order.

    With `rows`, only those are averaged, which is enough to find the waves.
    """

    def __init__(
        self,
        electrodes: Electrodes,
        history: History,
        rate_hz: float,
        rows: Indices | slice = slice(None),
    ) -> None:
        self._electrodes, self._history, self._rate_hz = electrodes, history, rate_hz
        self._rows = rows
        self._is_averaged = np.zeros(electrodes.row_count, bool)
        self._is_averaged[rows] = True
        self._before, self._after = round(BEFORE_S * rate_hz), round(AFTER_S * rate_hz)
        self._after += -(self._before + self._after) % SHIFT_GROUP
        self._times_s = (np.arange(-self._before, self._after) / rate_hz).astype(np.float32)

    def new_average(self) -> WeightedAverage:
        shape = (int(self._is_averaged.sum()), len(self._times_s))
        return WeightedAverage(shape, self._rate_hz, floating=bool(self._electrodes.references))

    def fits(self, beat: Heartbeat) -> bool:
        """Whether the stretch holds the beat from its P wave to its T wave."""
        before_s, after_s = _own_span_s(beat.rr_s)
        end = self._history.end - after_s * self._rate_hz
        return beat.knot is not None and before_s * self._rate_hz <= beat.sample <= end

    def shown_until(self, beat: Heartbeat) -> float:
        """The least that a document of this beat would reach to."""
        return beat.sample + _shown_span_s(beat.rr_s)[1] * self._rate_hz

    def faults(self, beat: Heartbeat) -> FaultCodes:
        return self._history.faults(beat.sample - self._before, beat.sample + self._after)

    def cut(
        self, beat: Heartbeat, beats: Sequence[Heartbeat], bad: Mask, reference: Reference | None
    ) -> Contribution:
        centre = round(beat.sample)
        start = centre - self._before - SHIFT_REACH
        wide = self._history.cut(start, centre + self._after + SHIFT_REACH)
        wide = self._electrodes.rereferenced(wide, reference)[self._rows]
        values_uv = fractional_shift(wide, beat.sample - centre)
        knots = self._knots(beat, beats, reference)
        levelled = baseline_uv(knots, beat.sample - self._before, len(self._times_s), self._rows)
        np.subtract(values_uv, levelled, out=levelled)
        if not beat.is_usual:
            # It may ride on a T wave, so its zero is taken as late and as briefly as will do.
            onset = round(beat.onset - beat.sample) + self._before
            first = onset - round(_ECTOPIC_ZERO_S * self._rate_hz)
            levelled -= levelled[:, first : onset + 1].mean(axis=1, keepdims=True)
        before, after = (round(s * self._rate_hz) for s in _own_span_s(beat.rr_s))
        core = slice(self._before - before, self._before + after)
        return Contribution(levelled, self._cover(beat, beats), ~bad[self._rows], core)

    def read(
        self,
        average: WeightedAverage,
        rr_s: float | None,
        bad: Mask,
        reference: Reference | None,
        *,
        expects_p_wave: bool,
    ) -> AveragedBeat:
        """The average with its waves marked, cropped to them, and zero just before the QRS."""
        start, stop = self._covered(average, rr_s)
        values_uv = np.zeros((len(bad), stop - start), np.float32)
        values_uv[self._rows] = average.values_uv()[:, start:stop]
        centre, bad = self._before - start, bad | ~self._is_averaged
        if reference is not None:
            values_uv -= reference.potential_uv(values_uv)
        good = ~bad[: self._electrodes.lead_count]
        leads_uv = values_uv[: len(good)]
        good_uv = leads_uv[good] if good.any() else leads_uv
        waves = find_waves(good_uv, self._rate_hz, centre, rr_s, regular=expects_p_wave)
        found = {
            "p": (waves.p_onset, waves.p_offset),
            "qrs": (waves.qrs_onset, waves.qrs_offset),
            "t": (waves.t_onset, waves.t_offset),
        }
        marks = {
            wave + edge: sample
            for wave, samples in found.items()
            for edge, sample in zip(("Onset", "Offset"), samples, strict=True)
            if sample is not None
        }
        axes = self._axes(values_uv, found, bad, reference)
        before, after = (round(s * self._rate_hz) for s in _shown_span_s(rr_s))
        margin = round(0.04 * self._rate_hz)
        start = max(0, min([centre - before, *(mark - margin for mark in marks.values())]))
        stop = max([centre + after, *(mark + margin for mark in marks.values())])
        marks = {name: mark - start for name, mark in marks.items()}
        return AveragedBeat(values_uv[:, start:stop].copy(), centre - start, marks, axes)

    def referenced(self, knot: Knot, reference: Reference | None) -> Knot:
        """The knot against `reference`. A bad source spoils every row's level."""
        if reference is None:
            return knot
        level_uv = self._electrodes.rereferenced(knot.level_uv, reference)
        return Knot(knot.sample, level_uv, knot.bad | reference.is_spoiled(knot.bad))

    def _knots(
        self, beat: Heartbeat, beats: Sequence[Heartbeat], reference: Reference | None
    ) -> list[Knot]:
        """Only beats of one shape share a level: an ectopic one's may lie on a T wave."""
        assert beat.knot is not None
        own = self.referenced(beat.knot, reference)
        near = [
            other.knot
            for other in beats
            if other.knot is not None
            and other.is_usual
            and (other.group == beat.group or not beat.is_usual)
            and 0 < abs(other.sample - beat.sample) < KNOT_MEMORY_S * self._rate_hz
        ]
        sides = (
            [knot for knot in reversed(near) if knot.sample < own.sample][:_EARLIER_KNOTS],
            [knot for knot in near if knot.sample > own.sample][:2],
        )
        earlier, later = (
            mended_outwards(own, (self.referenced(knot, reference) for knot in side))
            for side in sides
        )
        return earlier[::-1] + ([own] if beat.is_usual or not near else []) + later

    def _cover(self, beat: Heartbeat, beats: Sequence[Heartbeat]) -> Floats:
        """Regular neighbours are part of the steady state, and stay. Others are faded out."""
        start_s = -beat.sample / self._rate_hz
        stop_s = (self._history.end - beat.sample) / self._rate_hz
        rr_s = beat.rr_s or 1.0
        for other in beats:
            distance_s = (other.sample - beat.sample) / self._rate_hz
            is_alike = other.group == beat.group and other.kind == beat.kind
            if other is beat or (is_alike and abs(distance_s) > 0.85 * rr_s):
                continue
            if distance_s < 0 and not is_alike:
                start_s = max(start_s, distance_s + 0.42 * min(1, rr_s) ** 0.5)
            elif distance_s > 0:
                early_p_s = 0.15 if other.is_premature and other.group == beat.group else 0
                stop_s = min(stop_s, (other.onset - beat.sample) / self._rate_hz - early_p_s)
        # The QRS itself always counts, or a beat in a run would add nothing.
        inside_s = np.minimum(
            self._times_s - min(start_s, -0.15), max(stop_s, 0.15) - self._times_s
        )
        cover: Floats = np.clip(inside_s / _TAPER_S, 0, 1)
        return cover

    def _covered(self, average: WeightedAverage, rr_s: float | None) -> tuple[int, int]:
        covered = np.flatnonzero(average.cover_counts >= _LEAST_COVER * average.beat_count)
        start, stop = int(covered[0]), int(covered[-1]) + 1
        if average.beat_count == 1:
            # A lone beat is shown as it was measured, even if its P wave meets a neighbour.
            start = min(start, self._before - round(_own_span_s(rr_s)[0] * self._rate_hz))
        return start, stop

    def _axes(
        self,
        values_uv: Floats,
        waves: dict[str, tuple[int | None, int | None]],
        bad: Mask,
        reference: Reference | None,
    ) -> Annotations:
        frontal = self._electrodes.frontal_leads_uv(values_uv, reference, bad)
        if frontal is None:
            return Annotations()
        lead_i, lead_avf = frontal
        p, qrs, t = (
            None
            if start is None or stop is None
            else frontal_axis_deg(lead_i, lead_avf, start, stop)
            for start, stop in waves.values()
        )
        return Annotations(p_axis_deg=p, qrs_axis_deg=qrs, t_axis_deg=t)


def _own_span_s(rr_s: float | None) -> tuple[float, float]:
    """How far before and after the QRS the signal is this beat's and no neighbour's."""
    return min(0.26, 0.45 * (rr_s or 1)), min(0.42, 0.55 * (rr_s or 1))


def _shown_span_s(rr_s: float | None) -> tuple[float, float]:
    """The least that a document shows, whatever waves were found: PQ and QT go with root RR."""
    root = min(max(rr_s or 1, 0.25), 2.0) ** 0.5
    return 0.34 * root, 0.54 * root
