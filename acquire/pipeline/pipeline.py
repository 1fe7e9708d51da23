"""The pipeline: blocks of counts in; beats, events and finished documents out."""

from collections.abc import Iterable

from acquire.errors import DataError
from acquire.layout.montage import Montage
from acquire.pipeline.alarms import ChangeLog, alarms
from acquire.pipeline.compose import Composer
from acquire.pipeline.contact import ContactMonitor
from acquire.pipeline.electrodes import Electrodes
from acquire.pipeline.estimates import Estimator
from acquire.pipeline.front import Front
from acquire.pipeline.history import Frame
from acquire.pipeline.placement import Placement
from acquire.pipeline.results import Origin, Result, RunningAverage, Snapshot, Verdict
from acquire.pipeline.rhythm import Rhythm
from acquire.pipeline.settings import OutputSettings, ProcessingSettings
from acquire.pipeline.stretch import Stretch
from acquire.signal.resample import FrameFilter
from acquire.stream import Block, Gap, StreamInfo

FRAME_S = 0.5
MIN_RATE_HZ, MAX_RATE_HZ = 100, 100_000


class Pipeline:
    """Synchronous and free of I/O. The results are the same however the input is cut into blocks.

    `first_sample` is the index of the first sample that will be pushed. Without `documents`, only
    beats and events are returned. Use it from one thread at a time.
    """

    def __init__(
        self,
        stream: StreamInfo,
        montage: Montage,
        output: OutputSettings,
        processing: ProcessingSettings,
        origin: Origin,
        first_sample: int = 0,
        *,
        documents: bool = True,
    ) -> None:
        if not MIN_RATE_HZ <= stream.rate_hz <= MAX_RATE_HZ:
            raise DataError(
                f"The signal has {stream.rate_hz:g} samples a second. "
                f"An ECG can be processed at {MIN_RATE_HZ} to {MAX_RATE_HZ:,}."
            )
        self._stream, self._documents = stream, documents
        self._next_sample = first_sample
        self._filter = FrameFilter(stream.rate_hz, output.rate_hz, FRAME_S)
        rate_hz = self._filter.output_hz
        mains = processing.mains
        self._nominal_mains_hz = [hz for hz in (50, 60) if mains in ("auto", hz)]
        electrodes = self._electrodes = Electrodes(stream, montage)
        estimator = Estimator(montage)
        placement = self._placement = Placement(electrodes, estimator)
        self._contact = ContactMonitor(stream, electrodes, placement, rate_hz)
        self._composer = Composer(stream, electrodes, estimator, placement, output, origin, rate_hz)
        self._rhythm = Rhythm(electrodes, rate_hz)
        self._changes = ChangeLog(self._contact)
        self._open: tuple[Front, Stretch] | None = None
        for name in processing.good_leads:
            self.mark(str(name), "good")
        for name in processing.bad_leads:
            self.mark(str(name), "bad")

    def push(self, block: Block) -> list[Result]:
        """Take the next samples, and return what is now certain."""
        if not block.sample_count:
            return []
        front, stretch = self._open = self._open or self._start_stretch()
        self._next_sample += block.sample_count
        return self._take(front.push(block), front, stretch)

    def flush(self) -> list[Result]:
        """End the unbroken stretch, at a pause, a gap or the end, and return all that is left."""
        if self._open is None:
            return []
        (front, stretch), self._open = self._open, None
        return self._take(front.finish(), front, stretch) + stretch.finish()

    def skip(self, gap: Gap) -> list[Result]:
        """Flush, and move time on by the samples that were lost."""
        results = self.flush()
        self._next_sample += gap.lost_samples
        return results

    def mark(self, name: str, verdict: Verdict) -> None:
        """Overrule the judgement of one electrode. An unknown name raises SettingsError."""
        self._contact.mark(self._electrodes.row(name), verdict)

    def snapshot(self) -> Snapshot:
        front, stretch = self._open or (None, None)
        return Snapshot(
            electrodes=self._contact.report(),
            heart_rate_bpm=stretch.heart_rate_bpm if stretch else None,
            mains_hz=front.mains.frequency_hz if front else None,
            alarms=self._alarms(),
        )

    def running_average(self) -> RunningAverage | None:
        """The normal average so far, or the last one until the next has a beat."""
        return self._open[1].running_average() if self._open else None

    def _start_stretch(self) -> tuple[Front, Stretch]:
        contact = self._contact
        return (
            Front(self._stream, self._electrodes, self._filter, contact, self._nominal_mains_hz),
            Stretch(
                self._composer,
                contact,
                self._rhythm,
                self._next_sample,
                self._filter.output_samples,
                documents=self._documents,
            ),
        )

    def _take(self, frames: Iterable[Frame], front: Front, stretch: Stretch) -> list[Result]:
        results: list[Result] = []
        for frame in frames:
            mains_hz = front.mains.frequency_hz
            results += self._changes.events(stretch.input_sample, self._alarms(), mains_hz)
            results += stretch.take(frame, mains_hz)
        return results

    def _alarms(self) -> dict[str, str]:
        contact = self._contact
        return alarms(self._electrodes, self._placement, contact.faults, contact.reference)
