"""One patient's recording, from a ring to a folder."""

import asyncio
import logging
from collections.abc import Callable
from pathlib import Path

from acquire.config import Rig
from acquire.errors import BspmError, OutputError, describe
from acquire.pipeline.results import Event, Finished, Origin, Result
from acquire.recording.attachments import people_files
from acquire.recording.events import DOCUMENT_SKIPPED
from acquire.recording.journal import Journal
from acquire.recording.manifest import Manifest
from acquire.recording.raw import NOT_WRITTEN, RawRecorder
from acquire.ring import Pause, Reader
from acquire.service.alarms import Alarms
from acquire.service.clock import steady_s
from acquire.service.disk import DiskGuard
from acquire.service.feed import Feed
from acquire.service.worker import Worker
from acquire.stream import Block, Gap
from acquire.summary import Summary

log = logging.getLogger(__name__)

_SAVE_PERIOD_S = 10.0
_MAX_ANCHORS = 64


class Recording:
    """Its files count samples from where `reader` starts in the feed."""

    def __init__(
        self,
        rig: Rig,
        feed: Feed,
        reader: Reader,
        origin: Origin,
        alarms: Alarms,
        disk: DiskGuard,
        on_document: Callable[[Path], None],
        continues: str | None = None,
    ) -> None:
        self.origin = origin
        self.folder = rig.tables.output.directory / origin.recording_id
        self.manifest = Manifest(
            id=origin.recording_id,
            started_at=origin.started_at,
            patient_id=origin.patient.id,
            patient_from_rig_file=origin.patient == rig.tables.patient,
            continues=continues,
            device=feed.stream,
            settings=rig.without_secrets(),
        )
        attachments = {**rig.layout_files, **people_files(origin)}
        self.journal = Journal(
            self.folder, self.manifest, attachments, gzip=rig.tables.output.gzip, sync=True
        )
        max_file_bytes = round(rig.tables.storage.raw_file_mb * 1e6)
        self.raw = RawRecorder(self.folder, feed.stream, origin, max_file_bytes, self._log_gap)
        self.worker = Worker("recorder")
        self._output = rig.tables.output
        self._unwritten_samples = 0
        self._feed = feed
        self._reader = reader
        self._first_sample = reader.position
        self._started_s = steady_s()
        self._alarms = alarms
        self._disk = disk
        self._on_document = on_document
        self._save_due_s = self._anchor_due_s = 0.0
        self._anchor_period_s = _SAVE_PERIOD_S

    async def run(self) -> None:
        """Record the raw samples until the reader ends."""
        housekeeping = asyncio.create_task(self._keep_house_regularly())
        try:
            await self.worker.call(self._keep_house)
            async for item in self._reader:
                await self.worker.call(self._record, item)
            await self.worker.call(self._record, Pause())
        finally:
            housekeeping.cancel()

    async def close(self, *, whole: bool) -> None:
        """Write the last of the journal. One that is not `whole` is left for the next start."""
        if whole:
            self.manifest.state = "finished"
        try:
            self._anchor_due_s = 0.0
            await self.worker.call(self._save)
        except OSError as error:
            raise OutputError(
                f"Recording {self.folder.name} could not be closed: {describe(error)} "
                "The next start will tidy it up."
            ) from None
        finally:
            self.worker.close()

    def summary(self) -> Summary:
        warnings = []
        if self._unwritten_samples:
            warnings.append(f"{self._unwritten_samples} samples were lost: {NOT_WRITTEN}.")
        rate_hz, complete = self._feed.stream.rate_hz, not self._unwritten_samples
        return self.journal.summary(rate_hz, self._output, warnings, complete=complete)

    async def _keep_house_regularly(self) -> None:
        while True:
            await asyncio.sleep(1)
            await self.worker.call(self._keep_house)

    def _keep_house(self) -> None:
        try:
            if steady_s() >= self._save_due_s:
                self._save()
            else:
                self.journal.flush()
        except OSError as error:
            self._alarms.set("journal_failed", f"Events cannot be written: {_cause(error)}")
        else:
            self._alarms.set("journal_failed", None)

    def store(self, results: list[Result]) -> None:
        """Take the pipeline's results. Called on the pipeline's thread."""
        for finished in self.journal.note(results):
            if not self._write_document(finished):
                sample = self._reader.position - self._first_sample
                self.journal.log(Event(DOCUMENT_SKIPPED, sample, {"series": finished.series}))

    def _write_document(self, finished: Finished) -> bool:
        if self.raw.error or not self._disk.has_room_for_documents(self._feed.stream):
            return False
        try:
            path = self.journal.write_document(finished)
        except (OSError, BspmError) as error:
            self._alarms.set("document_failed", f"A document cannot be written: {_cause(error)}")
            return False
        self._alarms.set("document_failed", None)
        self._on_document(path)
        return True

    def _record(self, item: Block | Gap | Pause) -> None:
        if isinstance(item, Block):
            self.raw.push(item.counts)
        elif isinstance(item, Gap):
            self.raw.skip(item)
        else:
            self.raw.flush()
        self.manifest.totals.samples = self.raw.written_samples
        error = self.raw.error
        text = error and f"RAW DATA IS BEING LOST, because it cannot be written: {_cause(error)}"
        self._alarms.set("raw_failed", text or None)

    def _log_gap(self, sample: int, gap: Gap) -> None:
        about = "" if gap.exact else "about "
        log.warning("Gap at sample %d: %s%d lost (%s).", sample, about, gap.lost_samples, gap.cause)
        self.journal.log_gap(sample, gap)
        if gap.cause == NOT_WRITTEN:
            self._unwritten_samples += gap.lost_samples
        self._keep_house()  # on disk before the samples that follow it

    def _save(self) -> None:
        clock, meter = self.manifest.clock, self._feed.clock
        if (rate_hz := meter.measured_rate_hz) is not None:
            clock.measured_rate_hz = round(rate_hz, 6)
            clock.drift_ppm = round((rate_hz / self._feed.stream.rate_hz - 1) * 1e6, 2)
        if steady_s() >= self._anchor_due_s:
            anchor = meter.anchor()
            anchor.sample -= self._first_sample
            anchor.elapsed_s = round(anchor.elapsed_s - self._started_s, 4)
            if len(clock.anchors) >= _MAX_ANCHORS:
                clock.anchors, self._anchor_period_s = clock.anchors[::2], 2 * self._anchor_period_s
            clock.anchors.append(anchor)
            self._anchor_due_s = steady_s() + self._anchor_period_s
        self.journal.save()
        self._save_due_s = steady_s() + _SAVE_PERIOD_S


def _cause(error: Exception) -> str:
    """Without the file's name, which differs each time and would raise the alarm anew."""
    return f"{error.strerror}." if isinstance(error, OSError) and error.strerror else str(error)
