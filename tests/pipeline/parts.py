"""A synthetic patient on a bench: spoil the electrodes, run the pipeline, and sort its results."""

from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np

from acquire.layout.settings import LayoutSettings
from acquire.layout.wiring import wire
from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Beat, Event, Finished, Origin
from acquire.pipeline.settings import OutputSettings, ProcessingSettings
from acquire.simulators.heart import SyntheticHeart
from acquire.stream import MAX_COUNT, MIN_COUNT, Block, Channel, Gap, StreamInfo

UV_PER_COUNT = 1 / 32
RAIL_UV = MAX_COUNT * UV_PER_COUNT
ORIGIN = Origin("bench", datetime(2026, 3, 1, 9, 0, tzinfo=UTC))


class Signal:
    """Microvolts that a test may change in place before it calls `run`."""

    def __init__(self, labels, uv, rate_hz, profile=None):
        self.labels, self.uv, self.rate_hz, self.profile = list(labels), uv, rate_hz, profile
        self.times_s = np.arange(uv.shape[1]) / rate_hz

    def span(self, start_s, stop_s=None):
        return slice(round(start_s * self.rate_hz), stop_s and round(stop_s * self.rate_hz))

    def row(self, electrode):
        """By lead number or channel label."""
        return electrode - 1 if isinstance(electrode, int) else self.labels.index(electrode)

    def add_noise(self, electrode, rms_uv, start_s=0, stop_s=None):
        samples = self.uv[self.row(electrode), self.span(start_s, stop_s)]
        samples += np.random.default_rng(self.row(electrode)).normal(0, rms_uv, len(samples))

    def hold(self, electrode, level_uv, start_s=0, stop_s=None):
        self.uv[self.row(electrode), self.span(start_s, stop_s)] = level_uv

    def counts(self):
        return np.rint(self.uv / UV_PER_COUNT).clip(MIN_COUNT, MAX_COUNT).astype(np.int32)

    def block(self, start_s=0, stop_s=None, **flags):
        return Block(self.counts()[:, self.span(start_s, stop_s)], **flags)

    def pipeline(self, layout=None, processing=None, first_sample=0, documents=True, **output):
        channels = tuple(Channel(label, UV_PER_COUNT) for label in self.labels)
        stream = StreamInfo("bench", self.rate_hz, channels)
        return Pipeline(
            stream,
            wire(stream, LayoutSettings(profile=self.profile, **layout or {})),
            OutputSettings(**output),
            ProcessingSettings(**processing or {}),
            ORIGIN,
            first_sample,
            documents=documents,
        )

    def run(self, items=None, **settings):
        return feed(self.pipeline(**settings), items or [self.block()])


class Patient(Signal):
    def __init__(self, seconds, profile="mark8-64", rate_hz=500, seed=1, **heart):
        self.heart = SyntheticHeart(profile, rate_hz, seed, **heart)
        uv = self.heart.next_uv(round(seconds * rate_hz)).copy()
        super().__init__(self.heart.labels, uv, rate_hz, profile)
        self.beats = self.heart.true_beats(seconds)

    def errors_uv(self, document):
        """Each lead's RMS error against the true beat, aligned and levelled before the QRS."""
        true = self.heart.clean_beat(8000)
        onset_ms, first_ms, last_ms = map(true.marks_ms.get, ("qrs_onset", "p_onset", "t_offset"))
        times_ms = np.arange(document.sample_count) * 1000 / document.rate_hz
        guess_ms = _peak(true.leads_uv) / 8 - times_ms[_peak(document.values_uv)]

        def errors(shift_ms):
            at_ms = times_ms + shift_ms
            inside = (at_ms >= first_ms) & (at_ms <= last_ms)
            at_ms = at_ms[inside]
            error = document.values_uv[:, inside] - true.leads_uv[:, np.rint(8 * at_ms).astype(int)]
            error -= error[:, (at_ms > onset_ms - 40) & (at_ms < onset_ms)].mean(1, keepdims=True)
            return np.sqrt((error**2).mean(axis=1))

        reach_ms = 1000 / document.rate_hz
        return min(map(errors, guess_ms + np.arange(-reach_ms, reach_ms, 0.125)), key=np.median)


def _peak(leads_uv):
    return int((leads_uv**2).sum(axis=0).argmax())


@dataclass
class Outcome:
    results: list
    pipeline: Pipeline

    def __post_init__(self):
        self.beats = [result for result in self.results if isinstance(result, Beat)]
        finished = [result for result in self.results if isinstance(result, Finished)]
        self.documents = [each.document for each in finished]
        self.averaged, self.continuous, self.ectopic = (
            [each.document for each in finished if each.series == series]
            for series in ("averaged", "continuous", "ectopic")
        )

    def events(self, *names):
        return [each for each in self.results if isinstance(each, Event) and each.name in names]

    @property
    def faults(self):
        """The last fault of each electrode that was ever called bad."""
        return {e.details["electrode"]: e.details["fault"] for e in self.events("electrode_bad")}

    @property
    def alarms(self):
        return [event.details["code"] for event in self.events("alarm")]

    def joined_uv(self):
        return np.hstack([document.values_uv for document in self.continuous])


def feed(pipeline, items):
    """`items` are blocks, gaps, and (electrode, verdict) for the operator's marks."""
    results = []
    for item in items:
        if isinstance(item, Gap):
            results += pipeline.skip(item)
        elif isinstance(item, Block):
            results += pipeline.push(item)
        else:
            pipeline.mark(*item)
    return Outcome(results + pipeline.flush(), pipeline)


def estimated(document):
    return [lead.id for lead in document.leads if lead.equation]


def comments(document):
    """The texts of the comments on each lead, or on "*"."""
    texts = {}
    for section in document.comments:
        for comment in section.comments:
            texts[section.lead_id] = f"{texts.get(section.lead_id, '')}{comment.text} "
    return texts
