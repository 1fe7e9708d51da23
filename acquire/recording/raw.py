"""Records the amplifier's counts as a series of BDF files, none of which spans a gap."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import numpy as np

from acquire.arrays import Counts
from acquire.errors import OutputError
from acquire.files import make_folder
from acquire.formats.bdf_appender import BdfAppender
from acquire.formats.bdf_channels import signal_of
from acquire.formats.bdf_header import Header
from acquire.formats.bdf_reader import Place
from acquire.pipeline.results import Origin
from acquire.stream import Gap, StreamInfo

NOT_WRITTEN = "the disk refused the data"

# Strict readers refuse a record above 10 MB.
_MAX_RECORD_BYTES = 8_000_000


def record_samples(stream: StreamInfo) -> int:
    """One second, or a half, quarter ... of one if that would be too large."""
    samples = max(1, round(stream.rate_hz))
    while 3 * samples * len(stream.channels) > _MAX_RECORD_BYTES:
        samples //= 2
    return samples


class RawRecorder:
    """Samples that the disk refuses become a gap, and recording resumes when it accepts again.

    A BDF file holds whole records only. What is left over when the stream breaks goes into a
    short file of its own, so nothing is padded and nothing is dropped.
    """

    def __init__(
        self,
        folder: Path,
        stream: StreamInfo,
        origin: Origin,
        max_file_bytes: int,
        on_gap: Callable[[int, Gap], None],
    ) -> None:
        self.written_samples = 0
        self.error: Exception | None = None
        self._folder = folder
        self._stream = stream
        self._origin = origin
        self._max_file_bytes = max_file_bytes
        self._on_gap = on_gap
        self._record_samples = record_samples(stream)
        self._file: BdfAppender | None = None
        self._file_count = 0
        self._waiting: list[Counts] = []
        self._next_sample = 0  # of the first waiting sample
        self._refused_samples = 0

    def record_end(self, sample: int) -> int:
        """The first index, at or after `sample`, at which a stop would leave nothing over."""
        return sample + (self._next_sample - sample) % self._record_samples

    def push(self, counts: Counts) -> None:
        self._waiting.append(counts)
        if sum(block.shape[1] for block in self._waiting) < self._record_samples:
            return
        counts = np.concatenate(self._waiting, axis=1) if len(self._waiting) > 1 else counts
        record_bytes = 3 * self._record_samples * len(counts)
        while records := counts.shape[1] // self._record_samples:
            if self._file and self._file.size_bytes + record_bytes > self._max_file_bytes:
                self._close_file()
            used_bytes = self._file.size_bytes if self._file else 256 * (len(counts) + 1)
            room = max(1, (self._max_file_bytes - used_bytes) // record_bytes)
            whole, counts = np.split(counts, [min(records, room) * self._record_samples], axis=1)
            self._store(whole, self._record_samples)
        self._waiting = [counts] if counts.size else []

    def flush(self) -> None:
        """End the unbroken stretch: write what is waiting and close the file."""
        self._close_file()
        if self._waiting:
            counts = np.concatenate(self._waiting, axis=1)
            self._waiting = []
            self._store(counts, counts.shape[1])
            self._close_file()
        self._report_refused()

    def skip(self, gap: Gap) -> None:
        self.flush()
        self._on_gap(self._next_sample, gap)
        self._next_sample += gap.lost_samples

    def _store(self, counts: Counts, samples_per_record: int) -> None:
        try:
            if not self._append(counts):
                self._start_file(counts, samples_per_record)
        except (OSError, OutputError) as error:
            self.error = error
            self._refused_samples += counts.shape[1]
        else:
            self.error = None
            self._report_refused()
            self.written_samples += counts.shape[1]
        self._next_sample += counts.shape[1]

    def _append(self, counts: Counts) -> bool:
        try:
            if self._file:
                self._file.append(counts)
        except OSError:
            self._close_file()  # a new file may still work, as after a size limit or a bad block
        return self._file is not None

    def _start_file(self, counts: Counts, samples_per_record: int) -> None:
        rate_hz, started_at = self._stream.rate_hz, self._origin.started_at
        header = Header(
            sample_bytes=3,
            patient=self._origin.patient.id,
            recording=str(Place(self._next_sample, rate_hz)),
            started_at=started_at and started_at + timedelta(seconds=self._next_sample / rate_hz),
            variant="24BIT",
            record_count=0,
            record_s=samples_per_record / rate_hz,
            signals=tuple(signal_of(c, samples_per_record) for c in self._stream.channels),
        )
        make_folder(self._folder)
        path = self._folder / f"raw-{self._file_count + 1:06d}.bdf"
        try:
            self._file = BdfAppender(path, header, counts)
        except OSError:
            path.unlink(missing_ok=True)  # these samples are about to be reported lost
            raise
        self._file_count += 1

    def _close_file(self) -> None:
        file, self._file = self._file, None
        if file:
            with suppress(OSError):  # its records are synced already
                file.close()

    def _report_refused(self) -> None:
        if lost := self._refused_samples:
            self._refused_samples = 0
            self._on_gap(self._next_sample - lost, Gap(lost, exact=True, cause=NOT_WRITTEN))
