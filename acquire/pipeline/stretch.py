"""One unbroken stretch of frames: its beats, averages and continuous documents."""

import math
from collections import deque

import numpy as np

from acquire.pipeline.averages import Averager, OpenAverage
from acquire.pipeline.compose import Composer, Draft
from acquire.pipeline.contact import ContactMonitor
from acquire.pipeline.continuous import KNOT_REACH_S, Slicer
from acquire.pipeline.cutting import KNOT_MEMORY_S, BeatCutter
from acquire.pipeline.detection import Detection
from acquire.pipeline.history import Frame, History
from acquire.pipeline.results import Beat, Result, RunningAverage
from acquire.pipeline.rhythm import Heartbeat, Rhythm
from acquire.signal.quality import typical

LOOK_AHEAD_S = 1.95
"""Signal waits up to this long for later beats and verdicts, the rest of its own frame included."""

_BEAT_WAIT_S = 0.5


class Stretch:
    """`first_sample` is the stretch's place in the input. Without `documents`, none are built."""

    def __init__(
        self,
        composer: Composer,
        contact: ContactMonitor,
        rhythm: Rhythm,
        first_sample: int,
        frame_samples: int,
        *,
        documents: bool,
    ) -> None:
        self._composer, self._rhythm = composer, rhythm
        self._first_sample = first_sample
        electrodes, output = composer.electrodes, composer.output
        rate_hz = self._rate_hz = composer.rate_hz
        self._settling_samples = LOOK_AHEAD_S * rate_hz - frame_samples
        self._lead_count = electrodes.lead_count
        self._history = History()
        self._detection = Detection(electrodes, contact, rate_hz)
        self._marks: deque[int] = deque()
        self._beats: deque[Heartbeat] = deque()
        cutter = BeatCutter(electrodes, self._history, rate_hz)
        self._averager = Averager(
            electrodes, cutter, composer.estimator, output, contact.marked_bad, rate_hz
        )
        self._writes_averages = documents and output.emit != "continuous"
        self._slicer: Slicer | None = None
        if documents and output.emit != "averaged":
            self._slicer = Slicer(
                electrodes, self._history, output.continuous_s, contact.marked_bad, rate_hz
            )
        self._mains_hz: float | None = None
        rhythm.start_stretch()

    @property
    def input_sample(self) -> int:
        """Where the next frame starts."""
        return round(self._to_input(self._history.end))

    @property
    def heart_rate_bpm(self) -> float | None:
        return self._rhythm.heart_rate_bpm(self._history.end)

    def take(self, frame: Frame, mains_hz: float | None) -> list[Result]:
        self._mains_hz = mains_hz or self._mains_hz
        self._history.append(frame)
        self._marks += self._detection.take(frame.values_uv)
        results = self._name_beats(self._history.end - _BEAT_WAIT_S * self._rate_hz)
        decided = self._detection.detector.decided_samples
        known = min([decided, self._rhythm.held_from, *self._marks])
        results += self._settle(min(known, self._history.end - self._settling_samples))
        needed = min(known, self._averager.needed_from)
        self._forget_before(min(needed, self._slicer.start) if self._slicer else needed)
        return results

    def finish(self) -> list[Result]:
        if not self._history.end:
            return []
        self._marks += self._detection.detector.finish()
        return self._name_beats(math.inf) + self._settle(math.inf)

    def running_average(self) -> RunningAverage | None:
        if (average := self._averager.latest) is None:
            return None
        beat, faults = self._averager.read(average)
        values_uv, bad = beat.values_uv[: self._lead_count], faults[: self._lead_count] != 0
        self._composer.estimate_bad_leads(values_uv, faults)
        beats = average.sums.beat_count
        noise_uv = average.noise_uv() if beats > 1 else self._history.noise_uv(self._history.end)
        return RunningAverage(
            values_uv, self._rate_hz, beats, typical(noise_uv[: self._lead_count][~bad])
        )

    def _name_beats(self, until: float) -> list[Result]:
        due = []
        while self._marks and self._marks[0] < until:
            due.append(self._marks.popleft())
        results: list[Result] = []
        for beat in self._rhythm.take(due, self._history, is_end=until == math.inf):
            self._beats.append(beat)
            averaged = self._averager.offer(beat) and self._writes_averages
            sample = np.clip(beat.sample, 0, self._history.end - 1)
            time_s = float(self._to_input(sample)) / self._composer.stream.rate_hz
            results.append(Beat(time_s, beat.kind, averaged, beat.group))
        return results

    def _settle(self, settled: float) -> list[Result]:
        averages: list[OpenAverage] = self._averager.advance(settled, self._beats)
        drafts: list[Draft] = []
        if self._writes_averages:
            drafts += map(self._averager.draft, averages)
        if self._slicer is not None:
            drafts += self._slicer.advance(settled, self._beats)
        return [self._composer.finish(d, self._to_input(d.start), self._mains_hz) for d in drafts]

    def _forget_before(self, sample: float) -> None:
        self._history.forget_before(sample - KNOT_REACH_S * self._rate_hz)
        earliest = sample - KNOT_MEMORY_S * self._rate_hz
        while self._beats and self._beats[0].sample < earliest:
            self._beats.popleft()

    def _to_input(self, sample: float) -> float:
        return self._first_sample + sample * self._composer.stream.rate_hz / self._rate_hz
