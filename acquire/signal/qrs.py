"""Streaming QRS detection on any number of leads. docs/beats.md describes the method."""

import math
from collections.abc import Iterable

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.signal.qrs_bands import SECTION_S, BandFilter, Section
from acquire.signal.qrs_evidence import BeatModel
from acquire.signal.qrs_sequence import PAUSE_S, BeatSequence

START_UP_S = 4.5
LOOK_AHEAD_S = 1.4
"""The longest that a beat stays undecided after the start-up, counted at the end of a section."""

_EDGE_S = 0.02
_EVIDENCE_TO_LEARN = 3.0
_LARGEST_DROP_TO_LEARN = 2.5


class QrsDetector:
    """Finds beats in a stream of (leads, samples) blocks, however the stream is cut.

    Beats are sample indices near the middle of the QRS. All those before `decided_samples` have
    been returned.
    """

    def __init__(self, rate_hz: float, lead_count: int) -> None:
        self.decided_samples = 0
        self._rate_hz = rate_hz
        self._all_leads = np.ones(lead_count, bool)
        self._bands = BandFilter(rate_hz, lead_count)
        self._first_sections: list[Section] = []
        self._model: BeatModel | None = None
        self._sequence = BeatSequence()
        self._sample_count = 0

    def push(self, leads_uv: Floats, usable: Mask | None = None) -> list[int]:
        """Take the next samples, and return the beats that are now certain.

        Leads that are not `usable` are left out. Noisy ones need not be: they count for less.
        """
        self._sample_count += leads_uv.shape[1]
        beats = []
        for section in self._bands.push(leads_uv, self._all_leads if usable is None else usable):
            if self._model is not None:
                beats += self._take(self._model, [section])
                continue
            self._first_sections.append(section)
            if len(self._first_sections) * SECTION_S >= START_UP_S:
                beats += self._take(self._start(), self._first_sections)
        return beats

    def finish(self) -> list[int]:
        """End the stream, and return the remaining beats."""
        sections = list(self._bands.finish())
        if self._model is None:
            sections = self._first_sections = self._first_sections + sections
        end_s = self._sample_count / self._rate_hz
        beats = []
        if sections:
            model = self._model or self._start()
            beats = self._take(model, sections, end_s) + self._settle(model, end_s, math.inf)
        self.decided_samples = self._sample_count
        return beats

    def _start(self) -> BeatModel:
        self._model = BeatModel(self._first_sections, self._bands.rate_hz, self._bands.reach)
        return self._model

    def _take(
        self, model: BeatModel, sections: Iterable[Section], end_s: float = math.inf
    ) -> list[int]:
        beats = []
        for section in sections:
            # Where the signal starts or stops there is a corner, which looks like a beat.
            found = model.candidates(section)
            self._sequence.offer(c for c in found if _EDGE_S < c.time_s < end_s - _EDGE_S)
            now_s = section.start_s + self._bands.section_s
            if now_s < end_s:
                beats += self._settle(model, now_s, now_s + self._bands.lag_s - LOOK_AHEAD_S)
        return beats

    def _settle(self, model: BeatModel, now_s: float, deadline_s: float) -> list[int]:
        previous = self._sequence.last
        beats = self._sequence.settle(now_s, deadline_s)
        for beat in beats:
            # A P or T wave that was taken for a beat must not teach the model to take the next.
            drop = previous.size - beat.size if previous else 0
            if beat.evidence > _EVIDENCE_TO_LEARN and drop < _LARGEST_DROP_TO_LEARN:
                model.learn(beat)
            previous = beat
        if now_s - (previous.time_s if previous else 0) > PAUSE_S:
            model.expect_less()
        open_from_s = min([now_s, *(candidate.time_s for candidate in self._sequence.pending)])
        self.decided_samples = max(0, math.floor(open_from_s * self._rate_hz))
        return [round(beat.time_s * self._rate_hz) for beat in beats]
