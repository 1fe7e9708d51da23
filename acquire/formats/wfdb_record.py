"""A WFDB record as a map and back, with wave marks in annotation files beside it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from acquire.document import Document
from acquire.errors import DataError, SettingsError
from acquire.formats import writing as parts
from acquire.formats.marks import Mark, mark_events, with_events, with_marks
from acquire.formats.reading import Reading
from acquire.formats.recordings import read_stretch
from acquire.formats.wfdb_source import WfdbSource, import_wfdb
from acquire.formats.writing import Files, Writing, rows_of, started_at
from acquire.layout.standard import standard_name
from acquire.patient import Patient
from acquire.stream import MAX_COUNT

MAX_ANNOTATION_BYTES = 10_000_000

_MARKS_SUFFIX = "wave"
# Said in the header, so that marks left from an earlier record of this name are not taken.
_MARKS_COMMENT = f"wave marks: .{_MARKS_SUFFIX}"
_ID_COMMENT = "patient id: "
_SEX_COMMENT = "sex: "
_WAVE_OF_PEAK = {"p": "p", "N": "qrs", "t": "t", "u": "u"}


def read_wfdb(reading: Reading) -> Document:
    with WfdbSource(reading) as source:
        ours = (_MARKS_COMMENT, _ID_COMMENT, _SEX_COMMENT)
        text = "\n".join(line for line in source.comments if not line.startswith(ours))
        document, first_sample = read_stretch(reading, source, text)
    for line in source.comments:
        if line.startswith(_ID_COMMENT):
            patient = document.patient.model_copy(update={"id": line.removeprefix(_ID_COMMENT)})
            document = replace(document, patient=patient)
    if reading.path.with_suffix(".atr").is_file():
        reading.warn("Dropped, having no place in a map: the beat labels of the .atr file.")
    if _MARKS_COMMENT in source.comments:
        events = _annotations(reading, _MARKS_SUFFIX, document, first_sample)
        return with_events(document, [(at, note) for at, _, note in events], reading.warn)
    return with_marks(document, _marks_by_lead(reading, document, first_sample), reading.warn)


def _annotations(
    reading: Reading, suffix: str, document: Document, first_sample: int
) -> list[tuple[float, str, str]]:
    """Each annotation's sample, symbol and note."""
    path = reading.path.absolute().with_suffix(f".{suffix}")
    try:
        if path.stat().st_size > MAX_ANNOTATION_BYTES:
            raise DataError(f"over the limit of {MAX_ANNOTATION_BYTES:,} bytes")
        found = import_wfdb().rdann(str(path.with_suffix("")), suffix)
        samples = found.sample * document.rate_hz / (found.fs or document.rate_hz) - first_sample
        return list(zip(samples.tolist(), found.symbol, found.aux_note, strict=True))
    except Exception:  # wfdb has no one class for a damaged file
        reading.warn(f"Dropped the wave marks of {path.name}: it is missing, damaged or too large.")
        return []


def _marks_by_lead(reading: Reading, document: Document, first_sample: int) -> Iterator[Mark]:
    """Files named after a lead, as in LUDB, where brackets stand round each wave's peak."""
    for lead in document.leads:
        suffix = (standard_name(lead.label) or "").lower()
        if not suffix or not reading.path.with_suffix(f".{suffix}").is_file():
            continue
        found = _annotations(reading, suffix, document, first_sample)
        for number, (sample, symbol, _) in enumerate(found):
            peak = number + 1 if symbol == "(" else number - 1
            wave = _WAVE_OF_PEAK.get(found[peak][1]) if 0 <= peak < len(found) else None
            if wave and symbol in ("(", ")"):
                yield str(lead.id), wave + ("Onset" if symbol == "(" else "Offset"), sample


def encode_wfdb(writing: Writing) -> Files:
    name = writing.path.name.removesuffix(".hea")
    if not re.fullmatch(r"[-\w]+", name, re.ASCII):
        raise SettingsError(
            f"{writing.path.name} cannot name a WFDB record. "
            "Use only letters, digits, - and _, and then .hea."
        )
    wfdb = import_wfdb()
    events = mark_events(writing.document)
    # The package writes only to files, and ours must appear whole.
    with TemporaryDirectory() as folder:
        wfdb.wrsamp(name, write_dir=folder, **_signals(writing), **_details(writing, bool(events)))
        if events:
            wfdb.wrann(
                name,
                _MARKS_SUFFIX,
                np.array([sample for sample, _ in events]),
                symbol=["(" if "Onset" in text else ")" for _, text in events],
                aux_note=[text for _, text in events],
                write_dir=folder,
            )
        header_last = sorted(Path(folder).iterdir(), key=lambda part: part.suffix == ".hea")
        return {writing.path.with_name(part.name): part.read_bytes() for part in header_last}


def _signals(writing: Writing) -> dict[str, Any]:
    rows = rows_of(writing.document)
    steps_uv = [row.step_within(MAX_COUNT - 1) for row in rows]
    writing.report_steps(rows, steps_uv)
    counts = np.column_stack([row.counts(step) for row, step in zip(rows, steps_uv, strict=True)])
    labels = [_plain(row.label) for row in rows]
    if len(set(labels)) < len(labels):
        labels = [f"{number} {label}" for number, label in enumerate(labels, 1)]
    return {
        "fs": writing.document.rate_hz,
        "d_signal": counts,
        "sig_name": labels,
        "fmt": ["16" if np.abs(counts).max() < 2**15 - 1 else "24"] * len(rows),
        "units": ["mV"] * len(rows),
        "adc_gain": [1000 / step_uv for step_uv in steps_uv],
        "baseline": [0] * len(rows),
    }


def _details(writing: Writing, has_marks: bool) -> dict[str, Any]:
    patient, start = writing.document.patient, started_at(writing.document)
    comments = writing.free_text.splitlines()
    kept = [parts.PATIENT_ID, parts.MARKS, parts.NOTES, parts.LIMB_LEADS]
    if patient.id != Patient().id:
        comments.append(_ID_COMMENT + patient.id)
    if patient.sex in ("male", "female"):
        comments.append(_SEX_COMMENT + patient.sex)
        kept.append("sex")
    if has_marks:
        comments.append(_MARKS_COMMENT)
    writing.report_losses([*kept, *([parts.TIME] if start else [])])
    return {
        "comments": [_plain(line) for line in comments if line.strip()],
        "base_date": start and start.date(),
        "base_time": start and start.time(),
    }


def _plain(text: str) -> str:
    """One line of ASCII, which is all that a header may hold."""
    return re.sub(r"[^ -~]", "?", " ".join(text.split()))
