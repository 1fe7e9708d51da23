"""MATLAB files as map3d and the Utah tools use them: a struct whose `potvals` is leads x frames."""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import loadmat, savemat

from acquire.document import ALL_LEADS, Document, with_facts
from acquire.errors import DataError
from acquire.formats import writing as parts
from acquire.formats.importing import imported_document
from acquire.formats.labels import BAD_FACT, LIMB_PREFIX, estimated_ids, faulty_ids, listed_ids
from acquire.formats.limits import MAX_VALUES, check_file_size, check_size
from acquire.formats.marks import Mark, with_marks
from acquire.formats.reading import Reading
from acquire.formats.writing import Files, Writing, rows_of

MAX_UNPACKED_BYTES = 10 * MAX_VALUES

_FIDUCIAL_TYPES = {
    "pOnset": 0,
    "pOffset": 1,
    "qrsOnset": 2,
    "qrsOffset": 4,
    "tOnset": 5,
    "tOffset": 7,
}
_VALUE_FIELDS = ("potvals", "data", "field", "scalarfield")
_RATE_FIELDS = ("samplefrequency", "samplingfrequency", "samplerate", "fs")
_HEADER_BYTES = 128
_COMPRESSED_ELEMENT = 15

_Struct = dict[str, Any]


def encode_matlab(writing: Writing) -> Files:
    document = writing.document
    rows = rows_of(document)
    leads, limbs = rows[: len(document.leads)], rows[len(document.leads) :]
    flagged = estimated_ids(document) | faulty_ids(document)
    series: _Struct = {
        "potvals": np.array([row.decimals_uv() for row in leads]),
        "unit": "uV",
        "samplefrequency": float(document.rate_hz),
        "numleads": float(len(leads)),
        "numframes": float(document.sample_count),
        "label": document.id,
        "text": writing.free_text,
        "leadnames": np.array([row.label for row in leads], dtype=object),
        "leadinfo": np.array([float(lead.id in flagged) for lead in document.leads]),
    }
    if limbs:
        series["limbleads"] = {r.label.removeprefix(LIMB_PREFIX): r.decimals_uv() for r in limbs}
    if fiducials := list(_fiducials(document)):
        series["fids"] = np.array([fiducials], dtype=[("type", object), ("value", object)])
    marked = {name for markers in document.annotations.marks.values() for name in markers}
    if marked - _FIDUCIAL_TYPES.keys():
        writing.warn("Dropped the U wave's marks, for which the Utah tools have no type.")
    writing.report_losses([parts.MARKS, parts.NOTES, parts.LIMB_LEADS])
    content = io.BytesIO()
    savemat(content, {"ts": series}, oned_as="column")  # type: ignore[arg-type]
    return {writing.path: content.getvalue()}


def _fiducials(document: Document) -> Iterator[tuple[float, Any]]:
    """Frames count from 1. A fiducial has one value, or one for each lead."""
    marks = document.annotations.marks
    for marker, kind in _FIDUCIAL_TYPES.items():
        for sample in marks.get(ALL_LEADS, {}).get(marker, ()):
            yield float(kind), sample + 1.0
        per_lead = [marks.get(str(lead.id), {}).get(marker, ()) for lead in document.leads]
        for beat in range(max(map(len, per_lead))):
            yield (
                float(kind),
                np.array([s[beat] + 1.0 if beat < len(s) else np.nan for s in per_lead]),
            )


def read_matlab(reading: Reading) -> Document:
    choices = _find_series(_load(reading.path))
    if not choices:
        raise DataError(f"{reading.path} has no 'potvals', and no matrix of leads x frames.")
    series = choices[reading.choose([None] * len(choices))]
    values = next(series[name] for name in _VALUE_FIELDS if _is_matrix(series.get(name)))
    check_size(len(values), values.shape[1], f"{reading.path} (a row is a lead)")
    if len(values) > values.shape[1] and "numleads" not in series:
        reading.warn(f"Read as {len(values)} leads of {values.shape[1]} samples: a row is a lead.")
    stated = [_numbers(series.get(name)) for name in _RATE_FIELDS]
    rate_hz = reading.rate(next((float(hz[0]) for hz in stated if hz.size == 1), None))
    factor = reading.microvolts_per(_text(series.get("unit", series.get("units"))))

    labels = [_text(name) for name in np.ravel(series.get("leadnames", []))]
    if len(labels) != len(values):
        labels = [f"Lead{number}" for number in range(1, len(values) + 1)]
    flags = _numbers(series.get("leadinfo"))
    limbs = {
        LIMB_PREFIX + name: _numbers(row)
        for fields in _structs(series.get("limbleads"))
        for name, row in fields.items()
        if _numbers(row).size == values.shape[1]
    }
    values_uv = np.vstack([values, *limbs.values()], dtype=float) * factor
    document = imported_document(
        reading, [*labels, *limbs], values_uv, rate_hz, text=_text(series.get("text"))
    )
    flagged = {lead.id for lead, flag in zip(document.leads, flags, strict=False) if flag}
    if bad := flagged - estimated_ids(document):
        reading.warn(f"leadinfo flags {len(bad)} leads as bad. They are kept, and listed in notes.")
        listed = ",".join(map(str, sorted(bad | listed_ids(document, BAD_FACT))))
        document = replace(document, notes=with_facts(document.notes, {BAD_FACT: listed}))
    document = replace(document, id=_text(series.get("label")) or document.id)
    return with_marks(document, _marks(reading, document, series.get("fids")), reading.warn)


def _load(path: Path) -> _Struct:
    check_file_size(path.stat().st_size, path)
    content = path.read_bytes()
    if content.startswith(b"MATLAB 7.3"):
        raise DataError(f"{path} is a MATLAB 7.3 file. Save it again with save(..., '-v7').")
    try:
        if _unpacks_too_large(content):
            raise DataError(f"{path} unpacks to over the limit of {MAX_UNPACKED_BYTES:,} bytes.")
        with warnings.catch_warnings(action="ignore"):
            variables = loadmat(path, appendmat=False)
    except DataError:
        raise
    except Exception:  # scipy has no one class for a damaged file
        raise DataError(f"{path} is a damaged or truncated MATLAB file.") from None
    return {name.lower(): value for name, value in variables.items() if name[:2] != "__"}


def _unpacks_too_large(content: bytes) -> bool:
    order = "<" if content[_HEADER_BYTES - 2 : _HEADER_BYTES] == b"IM" else ">"
    at, total = _HEADER_BYTES, 0
    while at + 8 <= len(content) and total <= MAX_UNPACKED_BYTES:
        kind, size = struct.unpack_from(f"{order}II", content, at)
        if kind == _COMPRESSED_ELEMENT:
            # It opens with the tag of the variable inside, which gives that variable's size.
            tag = zlib.decompressobj().decompress(
                memoryview(content)[at + 8 : at + 8 + min(size, 4096)], 8
            )
            total += struct.unpack(f"{order}II", tag)[1]
        at += 8 + size
    return total > MAX_UNPACKED_BYTES


def _is_matrix(value: object) -> bool:
    return (
        isinstance(value, np.ndarray)
        and value.dtype.kind in "iuf"
        and value.ndim == 2
        and value.size > 1
    )


def _numbers(value: object) -> Any:
    is_numeric = isinstance(value, np.ndarray) and value.dtype.kind in "biuf"
    return np.ravel(np.asarray(value, dtype=float)) if is_numeric else np.empty(0)


def _text(value: object) -> str:
    array = np.asarray(value)
    return "\n".join(map(str, array.ravel())).strip() if array.dtype.kind == "U" else ""


def _structs(value: object) -> Iterator[_Struct]:
    """The elements of a struct array, or of the structs in a cell array."""
    if isinstance(value, np.ndarray) and value.dtype.names:
        for element in value.ravel("F"):
            yield {name.lower(): element[name] for name in value.dtype.names}
    elif isinstance(value, np.ndarray) and value.dtype == object:
        for cell in value.ravel("F"):
            if isinstance(cell, np.ndarray) and cell.dtype.names:
                yield from _structs(cell)


def _find_series(variables: _Struct) -> list[_Struct]:
    structs = [variables, *(fields for value in variables.values() for fields in _structs(value))]
    named = [s for s in structs if any(_is_matrix(s.get(name)) for name in _VALUE_FIELDS)]
    matrices = [value for value in variables.values() if _is_matrix(value)]
    # map3d also takes a bare matrix. Beside one, a vector is more likely time than a lead.
    bare = [matrix for matrix in matrices if min(matrix.shape) > 1] or matrices
    return named or [variables | {"potvals": matrix} for matrix in bare]


def _marks(reading: Reading, document: Document, fiducials: object) -> Iterator[Mark]:
    markers = {kind: marker for marker, kind in _FIDUCIAL_TYPES.items()}
    lead_ids = [str(lead.id) for lead in document.leads]
    unread = 0
    for fiducial in _structs(fiducials):
        kind, frames = _numbers(fiducial.get("type")), _numbers(fiducial.get("value"))
        if kind.size != 1 or kind[0] not in markers or frames.size not in (1, len(lead_ids)):
            unread += 1
            continue
        for lead_id, frame in zip(
            [ALL_LEADS] if frames.size == 1 else lead_ids, frames, strict=True
        ):
            if np.isfinite(frame):
                yield lead_id, markers[kind[0]], float(frame) - 1
    if unread:
        reading.warn(f"Dropped {unread} fiducials that are not the bounds of a P, QRS or T wave.")
