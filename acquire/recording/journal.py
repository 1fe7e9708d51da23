"""Writes everything in a recording's folder but the raw files."""

import threading
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from acquire.files import make_folder, write_whole
from acquire.formats.bspm import encode_bspm, gzip_by_suffix
from acquire.pipeline.results import Beat, Event, Finished, Result
from acquire.pipeline.settings import OutputSettings
from acquire.recording import names
from acquire.recording.events import (
    ALARM,
    DOCUMENT_SKIPPED,
    ELECTRODE_BAD,
    PROCESSING_GAP,
    encode_event,
    gap_event,
)
from acquire.recording.line_log import LineLog
from acquire.recording.manifest import Manifest, write_manifest
from acquire.stream import Gap
from acquire.summary import Summary


class Journal:
    """`log` and `note` only fill memory; `flush` and `save` put that on disk.

    Without `sync`, files are whole but may not survive a power cut, which suits a job that can
    be run again.
    """

    def __init__(
        self,
        folder: Path,
        manifest: Manifest,
        attachments: Mapping[str, bytes],
        *,
        gzip: bool,
        sync: bool,
    ) -> None:
        self.folder = folder
        self.manifest = manifest
        self._attachments = attachments
        self._gzip = gzip
        self._sync = sync
        self._disk_lock = threading.Lock()
        self._first_alarms: dict[object, Event] = {}
        self._first_faults: dict[object, object] = {}
        self._lacks_documents = False
        self._events = LineLog(folder / names.EVENTS, sync=sync)
        self._beats = LineLog(folder / names.BEATS, sync=False)
        self._beats.add(b"time_s,kind,averaged,group")

    def log(self, event: Event) -> None:
        self._events.add(encode_event(event))
        if event.name == ALARM:
            self._first_alarms.setdefault(event.details["code"], event)
        elif event.name == ELECTRODE_BAD:
            self._first_faults.setdefault(event.details["electrode"], event.details["fault"])
        elif event.name in (DOCUMENT_SKIPPED, PROCESSING_GAP):
            self._lacks_documents = True

    def note(self, results: Iterable[Result]) -> list[Finished]:
        """Take the beats and events, and return the documents, which are still to be written."""
        documents = []
        for result in results:
            if isinstance(result, Beat):
                self._add_beat(result)
            elif isinstance(result, Event):
                self.log(result)
            else:
                documents.append(result)
        return documents

    def log_gap(self, sample: int, gap: Gap) -> None:
        self.manifest.totals.count_gap(gap)
        self.log(gap_event(sample, gap))

    def _add_beat(self, beat: Beat) -> None:
        group = "" if beat.group is None else beat.group
        self._beats.add(f"{beat.time_s:.4f},{beat.kind},{beat.averaged:d},{group}".encode())
        self.manifest.totals.beats += 1

    def write_document(self, finished: Finished) -> Path:
        totals = self.manifest.totals
        number = totals.documents.get(finished.series, 0) + 1
        path = self.folder / f"{finished.series}-{number:06d}.xml{'.gz' if self._gzip else ''}"
        make_folder(self.folder)
        write_whole(path, gzip_by_suffix(encode_bspm(finished.document), path), sync=self._sync)
        # A new table, because another thread may be reading the old one.
        totals.documents = totals.documents | {finished.series: number}
        return path

    def flush(self) -> None:
        with self._disk_lock:
            make_folder(self.folder)
            self._events.flush()
            self._beats.flush()

    def save(self) -> None:
        """Flush, and bring `recording.json` up to date."""
        self.flush()
        with self._disk_lock:
            for name, content in self._attachments.items():
                if not (self.folder / name).exists():
                    write_whole(self.folder / name, content, sync=self._sync)
            write_manifest(self.folder, self.manifest, sync=self._sync)

    def summary(
        self, rate_hz: float, output: OutputSettings, warnings: list[str], *, complete: bool
    ) -> Summary:
        totals = self.manifest.totals
        return Summary(
            folder=self.folder,
            signal_s=totals.samples / rate_hz,
            gaps=totals.gaps,
            beats=totals.beats,
            documents=totals.documents,
            warnings=(*warnings, *self._warnings(rate_hz, output)),
            complete=complete,
        )

    def _warnings(self, rate_hz: float, output: OutputSettings) -> Iterator[str]:
        if self._lacks_documents:
            yield "Some documents are missing. `bspm process` on this folder makes all."
        for alarm in list(self._first_alarms.values()):
            yield f"At {alarm.sample / rate_hz:.0f} s: {alarm.details['message']}"
        if bad := [f"{name} ({fault})" for name, fault in list(self._first_faults.items())]:
            yield f"Electrodes that were bad at some time: {', '.join(bad)}."
        totals = self.manifest.totals
        if not totals.beats:
            yield "No beats were found, so there is no averaged beat."
        elif output.emit != "continuous" and "averaged" not in totals.documents:
            yield "Beats were found, but no averaged beat was written."
