"""Writing a document as EDF+ or BDF+, with its wave marks as annotations."""

import math
from datetime import date, datetime
from decimal import Decimal

import numpy as np

from acquire.document import Document
from acquire.errors import DataError
from acquire.formats import writing as parts
from acquire.formats.bdf_channels import signal_of
from acquire.formats.bdf_header import MAX_SIGNALS, Header, Signal, encode_field, encode_header
from acquire.formats.labels import parse_label
from acquire.formats.marks import mark_events
from acquire.formats.writing import Files, Row, Writing, rows_of, started_at
from acquire.patient import Patient
from acquire.stream import Channel

# Round limits, so that the physical range is exact in the header's eight characters.
_MAX_COUNTS = {2: 32_000, 3: 8_000_000}
_ZERO_STEP = 1000
_LABEL_WIDTH = 16
_PATIENT_WIDTH = 80
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_YEARS = range(1985, 2085)
# What strict readers accept of a record.
_MAX_RECORD_S = 60
_MAX_RECORD_BYTES = 8_000_000
# Closer than an amplifier's crystal keeps its own rate.
_RATE_TOLERANCE = 1e-5
_MAX_CUT_SAMPLES = 64


def encode_edf(writing: Writing) -> Files:
    return {writing.path: _encode(writing, "EDF", 2)}


def encode_bdf(writing: Writing) -> Files:
    return {writing.path: _encode(writing, "BDF", 3)}


def _encode(writing: Writing, name: str, sample_bytes: int) -> bytes:
    document, rows = writing.document, rows_of(writing.document)
    if len(rows) >= MAX_SIGNALS:
        raise DataError(
            f"{len(rows):,} leads are over the limit of {MAX_SIGNALS - 1:,} for {name}."
        )
    record_count, record_samples = _cut_into_records(writing, len(rows) * sample_bytes)
    record_s = _stored_seconds(record_samples, document.rate_hz)
    start = started_at(document)
    start = start if start and start.year in _YEARS else None

    channels = [_channel(row, _MAX_COUNTS[sample_bytes]) for row in rows]
    writing.report_steps(rows, [channel.scale for channel in channels])
    if any(channel.label != row.label for channel, row in zip(channels, rows, strict=True)):
        writing.warn(f"Some labels were changed to fit {_LABEL_WIDTH} ASCII characters.")
    lists = _annotation_lists(document, start, record_count, record_s)
    list_samples = math.ceil(max(map(len, lists)) / sample_bytes)
    limit = 2 ** (8 * sample_bytes - 1)
    annotations = Signal(f"{name} Annotations", "", "", -1, 1, -limit, limit - 1, "", list_samples)
    patient, kept = _patient_field(document.patient)
    header = Header(
        sample_bytes=sample_bytes,
        patient=patient,
        recording=f"Startdate {_day(start) if start else 'X'} X X X {writing.stamp}",
        started_at=start,
        variant=f"{name}+C",
        record_count=record_count,
        record_s=float(record_s),
        signals=(*(signal_of(channel, record_samples) for channel in channels), annotations),
    )

    records = np.empty((record_count, header.record_bytes), np.uint8)
    width = record_samples * sample_bytes
    for number, (row, channel) in enumerate(zip(rows, channels, strict=True)):
        counts = row.counts(channel.scale, round(channel.offset / channel.scale))
        words = counts[: record_count * record_samples].astype("<i4").view(np.uint8).reshape(-1, 4)
        records[:, number * width : (number + 1) * width] = words[:, :sample_bytes].reshape(
            -1, width
        )
    padded = np.array(lists, f"S{list_samples * sample_bytes}")
    records[:, len(rows) * width :] = padded.view(np.uint8).reshape(record_count, -1)
    writing.report_losses([*kept, parts.MARKS, parts.LIMB_LEADS, *([parts.TIME] if start else [])])
    return encode_header(header) + records.tobytes()


def _channel(row: Row, max_count: int) -> Channel:
    """A row with a large offset, as raw electrodes have, is centred to keep its resolution."""
    finest_uv = row.step_within(_MAX_COUNTS[3] - 1)
    step_uv = max(row.step_within(max_count - _ZERO_STEP, centred=True), finest_uv)
    low, high = row.values_uv.min() / step_uv, row.values_uv.max() / step_uv
    zero = 0 if max(high, -low) < max_count else round((low + high) / 2 / _ZERO_STEP) * _ZERO_STEP
    # A narrower range keeps a coarse step in microvolts, like the other channels.
    while max_count * step_uv > _MAX_COUNTS[3] and max(high, -low, _ZERO_STEP) < max_count // 10:
        max_count //= 10
    suffix = parse_label(row.label).suffix
    name = encode_field(row.label.removesuffix(suffix), _LABEL_WIDTH - len(suffix)).decode().strip()
    offset_uv = float(f"{zero * step_uv:.15g}")
    return Channel(
        name + suffix, step_uv, offset=offset_uv, min_count=-max_count, max_count=max_count
    )


def _stored_seconds(samples: int, rate_hz: float) -> Decimal:
    return Decimal(encode_field(samples / rate_hz, 8).decode())


def _cut_into_records(writing: Writing, frame_bytes: int) -> tuple[int, int]:
    """How many records, and of how many samples. The last is never padded with invented ones."""
    total, rate_hz = writing.document.sample_count, writing.document.rate_hz
    longest = min(_MAX_RECORD_S * rate_hz, _MAX_RECORD_BYTES / frame_bytes)

    def rate_error(samples: int) -> float:
        return round(abs(float(_stored_seconds(samples, rate_hz)) * rate_hz / samples - 1), 13)

    for kept in range(total, max(0, total - _MAX_CUT_SAMPLES), -1):
        small = [n for n in range(1, math.isqrt(kept) + 1) if kept % n == 0]
        sizes = [n for n in (*small, *(kept // n for n in small)) if n <= longest]
        if not (sizes := [n for n in sizes if rate_error(n) <= _RATE_TOLERANCE]):
            continue
        samples = min(sizes, key=lambda n: (rate_error(n), abs(math.log(n / rate_hz))))
        if kept < total:
            writing.warn(f"Dropped the last {total - kept} samples, which fill no whole record.")
        if rate_error(samples):
            stored_hz = samples / float(_stored_seconds(samples, rate_hz))
            writing.warn(f"The header can give the rate only as {stored_hz:.10g} Hz.")
        return kept // samples, samples
    raise DataError(
        f"BDF and EDF cannot express {total:,} samples at {rate_hz:g} Hz. Choose another format."
    )


def _annotation_lists(
    document: Document, start: datetime | None, record_count: int, record_s: Decimal
) -> list[bytes]:
    """For each record its own time, and then its share of the marks."""
    first_s = Decimal(start.microsecond if start else 0) / 1_000_000
    lists = [f"+{first_s + record * record_s:f}\x14\x14\0" for record in range(record_count)]
    events = mark_events(document)
    shares: list[list[str]] = [[] for _ in lists]
    for number, (sample, text) in enumerate(events):
        onset_s = float(first_s) + sample / document.rate_hz
        shares[number * record_count // len(events)].append(f"+{onset_s:.7f}\x14{text}\x14\0")
    return [(own + "".join(share)).encode() for own, share in zip(lists, shares, strict=True)]


def _day(day: date) -> str:
    return f"{day.day:02}-{_MONTHS[day.month - 1]}-{day.year:04}"


def _patient_field(patient: Patient) -> tuple[str, list[str]]:
    """The field, and the details that it holds. One that would be mangled is left out."""
    details = {
        parts.PATIENT_ID: None if patient.id == Patient().id else patient.id,
        "sex": {"male": "M", "female": "F"}.get(patient.sex or ""),
        "date_of_birth": patient.date_of_birth and _day(patient.date_of_birth),
        "full_name": patient.full_name,
    }
    kept = dict.fromkeys(details, "X")
    for name, text in details.items():
        fits = text and len(" ".join((kept | {name: text}).values())) <= _PATIENT_WIDTH
        if text and fits and text.isascii() and text.isprintable():
            kept[name] = text.replace(" ", "_")
    return " ".join(kept.values()), [name for name, text in kept.items() if text != "X"]
