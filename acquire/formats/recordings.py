"""One unbroken stretch of a streamed recording (BDF, EDF, WFDB) as a map in memory."""

from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np

from acquire.arrays import Counts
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
    """`start` and `stop` count from the recording's first sample, lost ones included."""

    start: int
    stop: int
    blocks: list[Counts]


def read_stretch(reading: Reading, source: Source, text: str = "") -> tuple[Document, int]:
    """The document, and its first sample's number in the recording. Gaps divide the series."""
    reading.check(source)
    for warning in source.warnings:
        reading.warn(warning)
    rows = _electrode_rows(reading, source)
    channels = [source.stream.channels[row] for row in rows]
    if not (stretches := _stretches(reading, source, rows)):
        raise reading.no_samples()
    if len(stretches) > 1:
        reading.warn(f"A map has no gaps, so the recording counts as {len(stretches)} series.")
    stretch = stretches[reading.choose([None] * len(stretches))]

    values_uv = np.hstack(stretch.blocks, dtype=float)
    values_uv *= np.array([[channel.scale] for channel in channels])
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


def _stretches(reading: Reading, source: Source, rows: list[int]) -> list[_Stretch]:
    span = reading.span(source.stream.rate_hz)
    # A quick refusal that takes no account of gaps. The loop counts exactly.
    check_size(len(rows), min(span.stop, source.sample_count) - span.start, reading.path)
    stretches: list[_Stretch] = []
    position = kept = 0
    for item in source.read(max(1, _BLOCK_VALUES // len(source.stream.channels))):
        if position >= span.stop:
            break
        if isinstance(item, Gap):
            position += item.lost_samples
            continue
        first, stop = max(position, span.start), min(position + item.sample_count, span.stop)
        if first < stop:
            check_size(len(rows), kept := kept + stop - first, reading.path)
            if not stretches or stretches[-1].stop != first:
                stretches.append(_Stretch(first, stop, []))
            stretches[-1].stop = stop
            stretches[-1].blocks.append(item.counts[rows, first - position : stop - position])
        position += item.sample_count
    return stretches


def _electrode_rows(reading: Reading, source: Source) -> list[int]:
    channels = source.stream.channels
    rows = [row for row, channel in enumerate(channels) if channel.kind == "electrode"]
    if not rows:
        raise DataError(f"{reading.path} has no channel that holds a voltage.")
    if others := [channel.label for channel in channels if channel.kind != "electrode"]:
        reading.warn(f"Dropped the channels that hold no voltage: {', '.join(others)}.")
    return rows
