"""The readers of one feed for one patient, or for the time between two patients."""

import asyncio
from collections.abc import Callable, Iterable
from dataclasses import replace

from acquire.config import RigTables
from acquire.layout.montage import Montage
from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Event, Origin, Snapshot, Verdict
from acquire.recording.events import LEAD_OFF, MARK
from acquire.ring import Reader
from acquire.service.alarms import Alarms
from acquire.service.feed import Feed
from acquire.service.processing import Processing
from acquire.service.recording import Recording

_RAW_STEP_S = 0.25
_PIPELINE_STEP_S = 0.25
_LONGEST_STEP_S = 2.0
_RECORD_END_WAIT_S = 1.5


class Session:
    """Each has a pipeline of its own, so nothing of one patient reaches the next.

    Without `make_recording` it only watches the electrodes. Without a `montage` it only records.
    """

    def __init__(
        self,
        tables: RigTables,
        feed: Feed,
        montage: Montage | None,
        alarms: Alarms,
        make_recording: Callable[[Reader], Recording] | None,
        start: Reader | None = None,
    ) -> None:
        self.feed = feed
        self.montage = montage
        self.verdicts: dict[str, Verdict] = {}
        self._tables = tables
        start = start or feed.ring.reader()
        self._first_sample = start.position
        self._readers: list[Reader] = []
        self.recording = make_recording and make_recording(self._reader(_RAW_STEP_S, start))
        self.processing: Processing | None = None
        if montage:
            store = self.recording.store if self.recording else lambda _: None
            reader = self._reader(_PIPELINE_STEP_S, start)
            self.processing = Processing(reader, self._make_pipeline, store, alarms)
        feed.pacers = tuple(self._readers)
        feed.listen(self.log)
        self.task = asyncio.create_task(self._run())

    @property
    def snapshot(self) -> Snapshot:
        return self.processing.snapshot if self.processing else Snapshot()

    @property
    def unprocessed_s(self) -> float:
        return self.processing.backlog_samples / self.feed.stream.rate_hz if self.processing else 0

    def log(self, event: Event) -> None:
        """Take an event whose sample counts from the start of the feed. Safe on any thread."""
        event = replace(event, sample=max(0, event.sample - self._first_sample))
        if self.recording:
            self.recording.journal.log(event)
        if self.processing and event.name in (LEAD_OFF, MARK):
            self.processing.tell(event)

    def log_now(self, name: str, **details: object) -> None:
        self.log(Event(name, self.feed.ring.position, details))

    def mark(self, verdicts: Iterable[tuple[str, Verdict]]) -> None:
        for name, verdict in verdicts:
            self.verdicts[name] = verdict
            self.log_now(MARK, electrode=name, verdict=verdict)

    async def finish(self) -> None:
        """Stop at the end of the present raw record if it comes soon, and close the files."""
        ring = self.feed.ring
        end_sample = ring.position
        if self.recording:
            own_sample = end_sample - self._first_sample
            end_sample += self.recording.raw.record_end(own_sample) - own_sample
        self._end_at(end_sample)
        await asyncio.wait([self.task], timeout=_RECORD_END_WAIT_S)
        self._end_at(min(end_sample, ring.position))
        await self.task

    def _end_at(self, sample: int) -> None:
        for reader in self._readers:
            reader.end_at(sample)

    def _reader(self, step_s: float, start: Reader) -> Reader:
        rate_hz = self.feed.stream.rate_hz
        reader = self.feed.ring.reader(
            least_samples=max(1, round(step_s * rate_hz)),
            most_samples=max(1, round(_LONGEST_STEP_S * rate_hz)),
            beside=start,
        )
        self._readers.append(reader)
        return reader

    def _make_pipeline(self, first_sample: int) -> Pipeline:
        assert self.montage
        return Pipeline(
            self.feed.stream,
            self.montage,
            self._tables.output,
            self._tables.processing,
            self.recording.origin if self.recording else Origin("preview"),
            first_sample,
            documents=self.recording is not None,
        )

    async def _run(self) -> None:
        processing = self.processing and asyncio.create_task(self.processing.run())
        whole = False
        try:
            if self.recording:
                await self.recording.run()
            if processing:
                await processing
            whole = True
        finally:
            self.feed.pacers = ()
            if processing:
                processing.cancel()
            if self.recording:
                await self.recording.close(whole=whole)
