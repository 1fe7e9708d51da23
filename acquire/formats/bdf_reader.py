"""Reads BDF, EDF and their "plus" forms a few records at a time."""

import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import accumulate
from pathlib import Path
from typing import Literal

import numpy as np

from acquire.arrays import Counts
from acquire.errors import DataError
from acquire.formats.bdf_channels import channel_of
from acquire.formats.bdf_header import Header, read_header
from acquire.patient import Patient
from acquire.source import Source
from acquire.stream import Block, Gap, StreamInfo

_ANNOTATION_LABELS = ("edf annotations", "bdf annotations")
_RECORD_ONSET = re.compile(rb"([+-]\d{1,9}(?:\.\d{1,20})?)\x14")
_PLACE = re.compile(r"bspm first_sample=(\d{1,15}) rate_hz=([1-9]\d{0,6}\.\d+)")
_SEXES: dict[str, Literal["male", "female"]] = {"M": "male", "F": "female"}


@dataclass(frozen=True)
class Place:
    """Where one of our raw files lies in its recording. Kept in the header's recording field."""

    first_sample: int
    rate_hz: float

    def __str__(self) -> str:
        return f"bspm first_sample={self.first_sample} rate_hz={float(self.rate_hz)!r}"


class BdfSource(Source):
    """The signals that share the main rate. The file's size is trusted over its record count.

    `unit` stands in for a unit that the header leaves empty.
    """

    def __init__(self, path: Path, unit: str | None = None) -> None:
        self._path = path
        self._file = path.open("rb")
        try:
            self.header = read_header(self._file)
            self._describe(unit)
        except DataError as error:
            self._file.close()
            raise DataError(f"Cannot read {path}: {error}.") from None

    def _describe(self, unit: str | None) -> None:
        header = self.header
        starts = list(accumulate((s.samples_per_record for s in header.signals), initial=0))
        labels = [signal.label.lower() for signal in header.signals]
        notes = next((i for i, label in enumerate(labels) if label in _ANNOTATION_LABELS), None)
        self._onset_bytes = None if notes is None else starts[notes] * header.sample_bytes
        channels = {
            i: channel_of(signal, unit)
            for i, signal in enumerate(header.signals)
            if labels[i] not in _ANNOTATION_LABELS and signal.samples_per_record
        }
        if not channels:
            raise DataError("it holds no signal")
        voters = [i for i in channels if channels[i].kind == "electrode"] or list(channels)
        votes = Counter(header.signals[i].samples_per_record for i in voters)
        self._record_samples = max(votes, key=lambda samples: (votes[samples], samples))
        kept = [i for i in channels if header.signals[i].samples_per_record == self._record_samples]
        if other_rates := [channels[i].label for i in sorted(channels.keys() - set(kept))]:
            self.warnings += (f"Left out, being at another rate: {', '.join(other_rates)}.",)
        self._starts = [starts[i] for i in kept]

        rate_hz = round(self._record_samples / header.record_s, 9)
        place = _PLACE.fullmatch(header.recording)
        self.place = Place(int(place[1]), float(place[2])) if place else None
        if self.place and abs(self._record_samples / self.place.rate_hz - header.record_s) < 1e-6:
            rate_hz = self.place.rate_hz
        if rate_hz == 0:
            raise DataError(f"its records of {header.record_s:g} s give no usable sampling rate")
        device = "BDF file" if header.sample_bytes == 3 else "EDF file"
        self.stream = StreamInfo(device, rate_hz, tuple(channels[i] for i in kept))
        self.record_count = self._count_records()
        self.sample_count = self.record_count * self._record_samples
        self.patient = Patient(id=header.patient) if place else _patient(header)
        self.started_at, self.times_in_utc = header.started_at, bool(place)
        if self.started_at and self.record_count and self._onset_bytes is not None:
            self.started_at += timedelta(seconds=self._onset_s(0) or 0)

    def _count_records(self) -> int:
        header = self.header
        data_bytes = os.fstat(self._file.fileno()).st_size - header.header_bytes
        count, torn_bytes = divmod(data_bytes, header.record_bytes)
        if count == 0 and (torn_bytes or header.record_count > 0):
            raise DataError("it is truncated before the end of its first record")
        if count < header.record_count:
            self.warnings += (
                f"The file is truncated: it holds {count} of its {header.record_count} records.",
            )
        elif torn_bytes:
            self.warnings += ("The last record is torn, and was left out.",)
        elif count != header.record_count:
            self.warnings += (
                f"The header counts {header.record_count} records; all {count} present were read.",
            )
        return count

    def read(self, block_samples: int) -> Iterator[Block | Gap]:
        discontinuous = self.header.variant[:5] in ("EDF+D", "BDF+D")
        step = 1 if discontinuous else max(1, block_samples // self._record_samples)
        lost_samples = 0
        for first in range(0, self.record_count, step):
            if discontinuous and (lost := self._lost_before(first)) > lost_samples:
                yield Gap(lost - lost_samples, exact=True, cause="the file is discontinuous")
                lost_samples = lost
            counts = self._decode(first, min(step, self.record_count - first))
            for start in range(0, counts.shape[1], block_samples):
                yield Block(counts[:, start : start + block_samples])

    def _lost_before(self, record: int) -> int:
        onset_s, first_s = self._onset_s(record), self._onset_s(0)
        if onset_s is None or first_s is None:
            raise DataError(
                f"{self._path} is discontinuous, but record {record + 1} does not give its time."
            )
        return round((onset_s - first_s) * self.stream.rate_hz) - record * self._record_samples

    def _onset_s(self, record: int) -> float | None:
        if self._onset_bytes is None:
            return None
        header = self.header
        self._file.seek(header.header_bytes + record * header.record_bytes + self._onset_bytes)
        match = _RECORD_ONSET.match(self._file.read(40))
        return float(match[1]) if match else None

    def _decode(self, first_record: int, records: int) -> Counts:
        width, record_bytes = self.header.sample_bytes, self.header.record_bytes
        samples, channel_count = self._record_samples, len(self._starts)
        # Each sample is read as the top of an overlapping 32-bit word; the shift keeps its sign.
        padding = 4 - width
        raw = np.empty(padding + records * record_bytes, dtype=np.uint8)
        self._file.seek(self.header.header_bytes + first_record * record_bytes)
        if self._file.readinto(raw[padding:].data) < records * record_bytes:
            raise DataError(f"{self._path} became shorter while it was being read.")
        words = np.ndarray((records, record_bytes // width), "<i4", raw, 0, (record_bytes, width))
        if self._starts[-1] == (channel_count - 1) * samples:
            rows = words[:, : channel_count * samples].reshape(records, channel_count, samples)
        else:
            rows = np.stack([words[:, start : start + samples] for start in self._starts], axis=1)
        counts = np.empty((channel_count, records, samples), dtype=np.int32)
        counts[:] = rows.transpose(1, 0, 2)
        counts >>= 8 * padding
        return counts.reshape(channel_count, -1)

    def close(self) -> None:
        self._file.close()


def _patient(header: Header) -> Patient:
    """The subfields of EDF+. The plain format's free text could be anything, so it is not used."""
    fields = header.patient.split()
    if len(fields) < 4 or fields[1] not in ("M", "F", "X"):
        return Patient()
    code, sex, born, name = (None if field == "X" else field for field in fields[:4])
    try:
        date_of_birth = datetime.strptime(born or "", "%d-%b-%Y").date()
    except ValueError:
        date_of_birth = None
    return Patient(
        id=code or Patient().id,
        sex=_SEXES.get(sex or ""),
        date_of_birth=date_of_birth,
        full_name=name and name.replace("_", " "),
    )
