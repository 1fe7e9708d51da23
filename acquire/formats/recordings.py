"""One unbroken stretch of a streamed recording (BDF, EDF, WFDB) as a map in memory."""

from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np

from acquire.document import Document
from acquire.errors import DataError
from acquire.formats.importing import imported_document
from acquire.formats.limits import check_size
from acquire.formats.reading import Reading
from acquire.source import Source
from acquire.stream import Gap

_BLOCK_VALUES = 1 << 20


@dataclass
class _Stretch:
    """`start` counts the samples before it that were lost too; `stored_before` does not."""

    start: int
    stored_before: int
    sample_count: int = 0


def read_stretch(reading: Reading, source: Source, text: str = "") -> tuple[Document, int]:
    """The document, and its first sample's number in the recording. Gaps divide the series."""
    reading.check(source)
    for warning in source.warnings:
        reading.warn(warning)
    rows = _electrode_rows(reading, source)
    channels = [source.stream.channels[row] for row in rows]
    check_size(len(rows), source.sample_count, reading.path)
    counts = np.empty((len(rows), source.sample_count), np.int32)
    stretches = [_Stretch(0, 0)]
    for item in source.read(max(1, _BLOCK_VALUES // len(source.stream.channels))):
        last = stretches[-1]
        stored = last.stored_before + last.sample_count
        if isinstance(item, Gap):
            stretches.append(_Stretch(last.start + last.sample_count + item.lost_samples, stored))
        else:
            counts[:, stored : stored + item.sample_count] = item.counts[rows]
            last.sample_count += item.sample_count
    if not (stretches := [stretch for stretch in stretches if stretch.sample_count]):
        raise DataError(f"{reading.path} holds no samples.")
    if len(stretches) > 1:
        reading.warn(f"A map has no gaps, so the recording counts as {len(stretches)} series.")
    stretch = stretches[reading.choose([None] * len(stretches))]

    kept = counts[:, stretch.stored_before : stretch.stored_before + stretch.sample_count]
    values_uv = kept * np.array([[channel.scale] for channel in channels], float)
    values_uv += np.array([[channel.offset] for channel in channels])
    document = imported_document(
        reading,
        [channel.label for channel in channels],
        values_uv,
        source.stream.rate_hz,
        step_uv=float(f"{min(abs(channel.scale) for channel in channels):.12g}"),
        text=text,
    )
    if start := source.started_at:
        start += timedelta(seconds=stretch.start / document.rate_hz)
        document = replace(document, recording_date=start.date(), recording_time=start.time())
    return replace(document, patient=source.patient), stretch.start


def _electrode_rows(reading: Reading, source: Source) -> list[int]:
    channels = source.stream.channels
    rows = [row for row, channel in enumerate(channels) if channel.kind == "electrode"]
    if not rows:
        raise DataError(f"{reading.path} has no channel that holds a voltage.")
    if others := [channel.label for channel in channels if channel.kind != "electrode"]:
        reading.warn(f"Dropped the channels that hold no voltage: {', '.join(others)}.")
    return rows
