"""A BDF or EDF file as a map, with the wave marks among its annotations."""

import re
from collections.abc import Iterator
from pathlib import Path

from acquire.document import Document
from acquire.formats.bdf_header import Header
from acquire.formats.bdf_reader import BdfSource
from acquire.formats.importing import STAMP
from acquire.formats.marks import with_events
from acquire.formats.reading import Reading
from acquire.formats.recordings import read_stretch

_ANNOTATION = re.compile(rb"([+-]\d{1,9}(?:\.\d{1,20})?)(?:\x15[\d.]{1,30})?\x14(.*)", re.DOTALL)


def read_edf(reading: Reading) -> Document:
    with BdfSource(reading.path, reading.unit) as source:
        stamp = STAMP.search(source.header.recording)
        document, first_sample = read_stretch(reading, source, stamp[0] if stamp else "")
        annotations = list(_annotations(reading.path, source.header, source.record_count))
    # The first annotation has no text, and gives the time of the first sample.
    origin_s = annotations[0][0] if annotations else 0
    events = [
        ((onset_s - origin_s) * document.rate_hz - first_sample, text)
        for onset_s, texts in annotations
        for text in texts
    ]
    return with_events(document, events, reading.warn)


def _annotations(
    path: Path, header: Header, record_count: int
) -> Iterator[tuple[float, list[str]]]:
    """Each onset in seconds, with its texts."""
    spans, start = [], header.header_bytes
    for signal in header.signals:
        size = signal.samples_per_record * header.sample_bytes
        if signal.label.lower().endswith("df annotations"):
            spans.append((start, size))
        start += size
    with path.open("rb") as file:
        for record in range(record_count if spans else 0):
            for start, size in spans:
                file.seek(start + record * header.record_bytes)
                for entry in file.read(size).rstrip(b"\0").split(b"\0"):
                    if match := _ANNOTATION.fullmatch(entry):
                        texts = match[2].decode(errors="replace").split("\x14")
                        yield float(match[1]), [text for text in texts if text]
