"""Cutting a span of samples out of a document."""

from dataclasses import replace
from datetime import timedelta

from acquire.document import Document, Section, with_facts
from acquire.formats.marks import with_marks
from acquire.formats.reading import Reading
from acquire.formats.writing import started_at


def excerpt(reading: Reading, document: Document) -> Document:
    """The wanted span, with its start time, marks and comments moved to match."""
    span = reading.span(document.rate_hz)
    first, stop = span.start, min(span.stop, document.sample_count)
    if first >= stop:
        raise reading.no_samples()
    delay_s = first / document.rate_hz
    cut = replace(
        document,
        values_uv=document.values_uv[:, first:stop],
        limb_leads_uv={name: row[first:stop] for name, row in document.limb_leads_uv.items()},
        comments=tuple(_earlier(section, 1000 * delay_s) for section in document.comments),
        # Other facts, such as first_sample, still describe the whole.
        notes=with_facts(document.notes, {"excerpt_samples": f"{first}-{stop - 1}"}),
    )
    if start := started_at(document):
        start += timedelta(seconds=delay_s)
        cut = replace(cut, recording_date=start.date(), recording_time=start.time())
    elif first:
        cut = replace(cut, recording_time=None)
    marks = (
        (lead_id, marker, sample - first)
        for lead_id, markers in document.annotations.marks.items()
        for marker, samples in markers.items()
        for sample in samples
    )
    return with_marks(cut, marks, reading.warn)


def _earlier(section: Section, by_ms: float) -> Section:
    return section if section.ms is None else replace(section, ms=section.ms - by_ms)
