"""Wave marks on their way to and from formats that hold them as events or as intervals."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from acquire.document import ALL_LEADS, MARKERS, Document
from acquire.formats.reading import Warn

WAVES = ("p", "qrs", "t", "u")

# A lead's id or "*", a marker's name, and a sample number.
Mark = tuple[str, str, float]


def with_marks(document: Document, marks: Iterable[Mark], warn: Warn) -> Document:
    found: defaultdict[str, defaultdict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    outside = 0
    for lead_id, marker, sample in marks:
        if -0.5 <= sample <= document.sample_count:
            found[lead_id][marker].add(round(sample))
        else:
            outside += 1
    if outside:
        warn(f"Dropped {outside} wave marks that lie outside the signal.")
    tidy = {
        lead_id: {name: tuple(sorted(markers[name])) for name in MARKERS if name in markers}
        for lead_id, markers in found.items()
    }
    return replace(document, annotations=replace(document.annotations, marks=tidy))


def mark_events(document: Document) -> list[tuple[int, str]]:
    """Each mark in order of time, with a text such as `qrsOnset` or `qrsOnset lead 5`."""
    rows = {str(lead.id): number for number, lead in enumerate(document.leads, 1)}
    return sorted(
        (sample, marker if lead_id == ALL_LEADS else f"{marker} lead {rows[lead_id]}")
        for lead_id, markers in document.annotations.marks.items()
        if lead_id == ALL_LEADS or lead_id in rows
        for marker, samples in markers.items()
        for sample in samples
    )


def with_events(document: Document, events: Iterable[tuple[float, str]], warn: Warn) -> Document:
    """Take the marks from among events. The number in an event's text is a lead's place, from 1."""
    ids = {str(number): str(lead.id) for number, lead in enumerate(document.leads, 1)}
    marks, others = [], 0
    for sample, text in events:
        marker, _, number = text.strip("\0 ").partition(" lead ")
        if marker in MARKERS and (not number or number in ids):
            marks.append((ids.get(number, ALL_LEADS), marker, sample))
        else:
            others += 1
    if others:
        warn(f"Dropped {others} annotations that are not wave marks.")
    return with_marks(document, marks, warn)


def wave_intervals(
    markers: Mapping[str, tuple[int, ...]],
) -> list[tuple[str, int | None, int | None]]:
    """Each wave with its onset and offset, in order of time. Either end may be unknown."""
    intervals: list[tuple[str, int | None, int | None]] = []
    for wave in WAVES:
        onsets = [(sample, False) for sample in markers.get(f"{wave}Onset", ())]
        offsets = [(sample, True) for sample in markers.get(f"{wave}Offset", ())]
        is_open = False
        for sample, is_offset in sorted(onsets + offsets):
            if is_offset:
                intervals.append((wave, intervals.pop()[1] if is_open else None, sample))
            else:
                intervals.append((wave, sample, None))
            is_open = not is_offset
    return sorted(intervals, key=lambda interval: interval[1] or interval[2] or 0)
