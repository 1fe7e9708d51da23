"""What a file holds: the work behind `bspm info`. Of the patient, only the id is given."""

from pathlib import Path
from typing import Any

import numpy as np

from acquire.document import Document
from acquire.formats.bspm import bspm_type
from acquire.formats.labels import estimated_ids
from acquire.formats.reading import MissingFactError
from acquire.formats.recognise import TITLES, Format, recognise
from acquire.formats.registry import STREAMED, open_source, read_document
from acquire.source import Source

_STAND_INS = {"rate_hz": 1.0, "unit": "uV"}
_NEEDING = {"rate_hz": {"rate_hz", "duration_s"}, "unit": {"step_uv", "peak_uv"}}


def file_info(
    path: Path | str,
    *,
    rate_hz: float | None = None,
    unit: str | None = None,
    series: str | None = None,
) -> dict[str, Any]:
    """Plain values, ready for JSON. What the file does not state is None."""
    found, path = recognise(Path(path))
    given: dict[str, Any] = {"rate_hz": rate_hz, "unit": unit}
    missing: list[MissingFactError] = []
    while True:
        try:
            details, warnings = _describe(path, found, series, given)
            break
        except MissingFactError as error:
            # The rest can still be told. Whatever rests on the stand-in is blanked below.
            missing.append(error)
            given[error.fact] = _STAND_INS[error.fact]
    for lack in missing:
        details |= dict.fromkeys(_NEEDING[lack.fact] & details.keys())
    warnings += map(str, missing)
    return {"file": str(path), "format": TITLES[found], **details, "warnings": warnings}


def _describe(
    path: Path, found: Format, series: str | None, given: dict[str, Any]
) -> tuple[dict[str, Any], list[str]]:
    if found == "ecgtml":
        from acquire.formats.ecgtml import describe_ecgtml

        return dict(describe_ecgtml(path)), []
    if found in STREAMED:
        with open_source(path, **given) as source:
            return _describe_source(source), list(source.warnings)
    warnings: list[str] = []
    document = read_document(path, series=series, warn=warnings.append, **given)
    return _describe_document(document, is_bspm=found == "bspm"), warnings


def _timing(sample_count: int, rate_hz: float) -> dict[str, Any]:
    duration_s = round(sample_count / rate_hz, 6)
    return {"samples": sample_count, "rate_hz": rate_hz, "duration_s": duration_s}


def _describe_source(source: Source) -> dict[str, Any]:
    channels, start = source.stream.channels, source.started_at
    electrodes = [channel for channel in channels if channel.kind == "electrode"]
    return {
        "leads": len(electrodes),
        **_timing(source.sample_count, source.stream.rate_hz),
        "step_uv": min((float(f"{abs(one.scale):.9g}") for one in electrodes), default=None),
        "lead_names": [channel.label for channel in electrodes],
        "other_channels": [channel.label for channel in channels if channel.kind != "electrode"],
        "patient_id": source.patient.id,
        "date": start and start.date().isoformat(),
        "time": start and start.time().isoformat("milliseconds"),
    }


def _describe_document(document: Document, *, is_bspm: bool) -> dict[str, Any]:
    day, clock, annotations = document.recording_date, document.recording_time, document.annotations
    return {
        **({"type": bspm_type(document), "id": document.id} if is_bspm else {}),
        "kind": document.kind,
        "layout": document.layout_name,
        "leads": len(document.leads),
        **_timing(document.sample_count, document.rate_hz),
        "step_uv": document.step_uv,
        "peak_uv": round(max(float(np.abs(row).max()) for row in document.values_uv), 3),
        "lead_names": [lead.label for lead in document.leads],
        "estimated_leads": sorted(estimated_ids(document)),
        "limb_leads": list(document.limb_leads_uv),
        "transformations": [group.name for group in document.transformations],
        "patient_id": document.patient.id,
        "date": day and day.isoformat(),
        "time": clock and clock.isoformat("milliseconds"),
        "times_in_utc": document.times_in_utc,
        "device": document.device,
        "heart_rate_bpm": annotations.heart_rate_bpm,
        "marks": {
            lead_id: {name: list(samples) for name, samples in markers.items()}
            for lead_id, markers in annotations.marks.items()
        },
        "comments": sum(len(section.comments) for section in document.comments),
        "facts": document.facts,
    }
