"""Which beats go into which average, and when an average is finished."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.document import ALL_LEADS
from acquire.pipeline.compose import Draft, Series
from acquire.pipeline.cutting import AveragedBeat, BeatCutter
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.estimates import Estimator, Example
from acquire.pipeline.history import FAULTS, FaultCodes
from acquire.pipeline.rhythm import Heartbeat
from acquire.pipeline.settings import OutputSettings
from acquire.signal.average import SEED_BEATS, WeightedAverage
from acquire.signal.quality import typical
from acquire.signal.shapes import MAX_GROUPS


@dataclass(eq=False)
class OpenAverage:
    """`passed` counts the beats of every kind in its time, its own included.

    A normal average's time begins where the last one's ended, and an ectopic one's at its first.
    """

    series: Series
    sums: WeightedAverage
    reference: Reference | None
    first: Heartbeat
    last: Heartbeat
    faults: FaultCodes
    passed: int = 0
    p_waves_expected: int = 0
    interval_count: int = 0
    interval_sum_s: float = 0.0

    @property
    def rr_s(self) -> float | None:
        count = self.interval_count
        return self.interval_sum_s / count if count > 1 else self.last.rr_s

    def noise_uv(self) -> Floats:
        """Each row's residual noise, that of the terminal included."""
        noise_uv: Floats = np.hypot(*self.sums.noise_uv())
        if self.reference is not None:
            noise_uv = np.hypot(noise_uv, np.linalg.norm(noise_uv[self.reference.rows]) / 3)
        return noise_uv


class Averager:
    """Serves one unbroken stretch, so that no average can span a gap."""

    def __init__(
        self,
        electrodes: Electrodes,
        cutter: BeatCutter,
        estimator: Estimator,
        output: OutputSettings,
        marked_bad: Mask,
        rate_hz: float,
    ) -> None:
        self._electrodes, self._cutter, self._output = electrodes, cutter, output
        self._estimator, self._marked_bad, self._rate_hz = estimator, marked_bad, rate_hz
        self._waiting: deque[tuple[Heartbeat, Series | None]] = deque()
        self._open: dict[tuple[Series, int], OpenAverage] = {}
        self._unclaimed_beats = 0
        self.latest: OpenAverage | None = None

    @property
    def needed_from(self) -> float:
        return self._waiting[0][0].sample if self._waiting else np.inf

    def offer(self, beat: Heartbeat) -> bool:
        """Queue the next beat. If this returns True, the beat will be in a document."""
        series: Series | None = None
        if self._cutter.fits(beat):
            if beat.is_usual:
                series = "averaged"
            elif beat.kind == "ectopic" and self._output.ectopic:
                series = "ectopic"
        self._waiting.append((beat, series))
        return series is not None

    def advance(self, settled: float, beats: Sequence[Heartbeat]) -> list[OpenAverage]:
        """Add the beats that end before `settled`, and return the averages that are finished."""
        finished = []
        while self._waiting and self._cutter.shown_until(self._waiting[0][0]) < settled:
            beat, series = self._waiting.popleft()
            finished += self._expired(beat.sample)
            if not any(series == "averaged" for series, _ in self._open):
                self._unclaimed_beats += 1
            for average in self._open.values():
                average.passed += 1
                if beat.interval_s is not None:
                    average.interval_sum_s += beat.interval_s
                    average.interval_count += 1
            if series is not None:
                finished += self._add(beat, series, beats)
        if settled == np.inf:
            by_size = sorted(self._open, key=lambda key: -self._open[key].sums.beat_count)
            return finished + [self._open.pop(key) for key in by_size]
        return finished + self._expired(min(self.needed_from, settled))

    def read(self, average: OpenAverage) -> tuple[AveragedBeat, FaultCodes]:
        faults = self._faults(average)
        expects_p_wave = 2 * average.p_waves_expected > average.sums.beat_count
        beat = self._cutter.read(
            average.sums,
            average.rr_s,
            faults != 0,
            average.reference,
            expects_p_wave=expects_p_wave,
        )
        return beat, faults

    def draft(self, average: OpenAverage) -> Draft:
        beat, faults = self.read(average)
        used = average.sums.beat_count
        facts: dict[str, object] = {
            "beats_used": used,
            "beats_rejected": average.passed - used,
            "beat_group": average.first.group,
            "span_s": f"{(average.last.sample - average.first.sample) / self._rate_hz:.3f}",
        }
        if used > 1:
            good = faults[: self._electrodes.lead_count] == 0
            noise_uv = average.noise_uv()[: len(good)]
            self._teach(average, beat.values_uv[: len(good)], good)
            facts["noise_uv"] = f"{typical(noise_uv[good]):.2f}" if good.any() else ""
            each = (f"{x:.2f}" if ok else "-" for x, ok in zip(noise_uv, good, strict=True))
            facts["noise_uv_by_lead"] = ",".join(each)
        annotations = replace(
            beat.axes,
            heart_rate_bpm=round(60 / average.rr_s) if average.rr_s else None,
            marks={ALL_LEADS: {name: (mark,) for name, mark in beat.marks.items()}},
        )
        return Draft(
            series=average.series,
            start=average.first.sample - beat.centre,
            values_uv=beat.values_uv,
            faults=faults,
            reference=average.reference,
            annotations=annotations,
            facts=facts,
        )

    def _teach(self, average: OpenAverage, values_uv: Floats, good: Mask) -> None:
        """Show the estimator how the leads go together in this patient."""
        sums, leads = average.sums, slice(len(good))
        is_sound = average.reference and not average.reference.is_spoiled(average.faults)
        if average.series == "averaged" and is_sound and sums.beat_count >= SEED_BEATS:
            is_noisy = np.isin(average.faults, [FAULTS.index("noisy"), FAULTS.index("mains")])
            audible = ((sums.usable_counts >= SEED_BEATS) | is_noisy) & ~self._marked_bad
            wander_uv, hiss_uv = sums.noise_uv()[:, leads]
            self._estimator.learn(
                Example(values_uv.copy(), wander_uv, hiss_uv, good), audible[leads]
            )

    def _add(
        self, beat: Heartbeat, series: Series, beats: Sequence[Heartbeat]
    ) -> list[OpenAverage]:
        faults = self._cutter.faults(beat)
        reference = self._electrodes.choose_reference(faults != 0)
        key = (series, beat.group)
        finished = [self._open.pop(each) for each in self._superseded(key, reference, faults)]
        for average in finished:
            average.passed -= 1  # This beat is the next one's.
        if key not in self._open:
            sums = self._cutter.new_average()
            self._open[key] = OpenAverage(series, sums, reference, beat, beat, faults, passed=1)
            if series == "averaged" and self._unclaimed_beats:
                self._open[key].passed, self._unclaimed_beats = self._unclaimed_beats, 0
        average = self._open[key]
        average.sums.add(self._cutter.cut(beat, beats, faults != 0, reference))
        average.last, average.faults = beat, np.where(faults, faults, average.faults)
        average.p_waves_expected += beat.expects_p_wave
        if series == "averaged":
            self.latest = average
        if self._is_full(average):
            finished.append(self._open.pop(key))
        return finished

    def _superseded(
        self, key: tuple[Series, int], reference: Reference | None, faults: FaultCodes
    ) -> list[tuple[Series, int]]:
        """The averages that must end before a beat with this key and terminal is added."""
        if (average := self._open.get(key)) is not None:
            is_as_sound = reference is None or (
                reference.is_spoiled(average.faults) == reference.is_spoiled(faults)
            )
            return [] if average.reference is reference and is_as_sound else [key]
        others = [each for each in self._open if each[0] == key[0]]
        if key[0] == "averaged" and self._output.beats != "all":
            return others
        if len(others) >= MAX_GROUPS:
            return [min(others, key=lambda each: self._open[each].last.sample)]
        return []

    def _is_full(self, average: OpenAverage) -> bool:
        count, target_uv = average.sums.beat_count, self._output.noise_target_uv
        if count == self._output.beats:
            return True
        if target_uv is None or count < 2 * SEED_BEATS:
            return False
        good = self._faults(average)[: self._electrodes.lead_count] == 0
        return good.any() and typical(average.noise_uv()[: len(good)][good]) <= target_uv

    def _expired(self, now: float) -> list[OpenAverage]:
        if self._output.average_s is None:
            return []
        since = now - self._output.average_s * self._rate_hz
        keys = [key for key, average in self._open.items() if average.first.sample <= since]
        return [self._open.pop(key) for key in keys]

    def _faults(self, average: OpenAverage) -> FaultCodes:
        """A lead is measured if it was good in half of the beats: only those count for it."""
        sums = average.sums
        faults = np.where(2 * sums.usable_counts < sums.beat_count, average.faults, 0)
        faults[self._marked_bad] = FAULTS.index("marked")
        return faults.astype(np.int8)
