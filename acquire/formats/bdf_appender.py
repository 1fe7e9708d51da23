"""Appends to a BDF file so that it is valid at every moment."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquire.arrays import Counts
from acquire.files import write_whole
from acquire.formats.bdf_header import RECORD_COUNT_OFFSET, Header, encode_field, encode_header


class BdfAppender:
    """The file appears with its first records in it, because strict readers refuse an empty one.

    Later records are synced before the header counts them, so the count never runs ahead.
    """

    def __init__(self, path: Path, header: Header, counts: Counts) -> None:
        self.path = path
        self._header = header
        self._record_samples = header.signals[0].samples_per_record
        self._record_count: int = counts.shape[1] // self._record_samples
        first_header = encode_header(replace(header, record_count=self._record_count))
        write_whole(path, first_header + self._encode(counts))
        self._descriptor = os.open(path, os.O_WRONLY)

    @property
    def size_bytes(self) -> int:
        return self._header.header_bytes + self._record_count * self._header.record_bytes

    def append(self, counts: Counts) -> None:
        """Add whole records. After an `OSError` the file is as it was before the call."""
        record_count = self._record_count + counts.shape[1] // self._record_samples
        try:
            self._write_at(self.size_bytes, self._encode(counts))
            self._write_at(RECORD_COUNT_OFFSET, encode_field(record_count, 8))
        except OSError:
            os.pwrite(self._descriptor, encode_field(self._record_count, 8), RECORD_COUNT_OFFSET)
            os.ftruncate(self._descriptor, self.size_bytes)
            raise
        self._record_count = record_count

    def close(self) -> None:
        os.close(self._descriptor)

    def _write_at(self, offset: int, content: bytes) -> None:
        rest = memoryview(content)
        while rest:
            written = os.pwrite(self._descriptor, rest, offset)
            rest, offset = rest[written:], offset + written
        os.fsync(self._descriptor)

    def _encode(self, counts: Counts) -> bytes:
        records = counts.reshape(len(counts), -1, self._record_samples).transpose(1, 0, 2)
        words = np.ascontiguousarray(records, dtype="<i4").view(np.uint8).reshape(-1, 4)
        packed = np.empty((len(words), 3), dtype=np.uint8)
        for byte in range(3):  # several times as fast as one copy of three-byte rows
            packed[:, byte] = words[:, byte]
        return packed.tobytes()


def repair(path: Path, header: Header) -> bool:
    """Make the count and size of an interrupted file agree. Returns whether they did not."""
    records, torn_bytes = divmod(path.stat().st_size - header.header_bytes, header.record_bytes)
    if (records, torn_bytes) == (header.record_count, 0):
        return False
    # A record that was not yet counted may not have been synced: after a power cut it can be zeros.
    records = min(records, header.record_count)
    with path.open("r+b") as file:
        file.seek(RECORD_COUNT_OFFSET)
        file.write(encode_field(records, 8))
        file.truncate(header.header_bytes + records * header.record_bytes)
        os.fsync(file.fileno())
    return True
