"""XML-BSPM files. The writer is here and joins text, with no tree: it runs while recording."""

import gzip
import io
import logging
from collections.abc import Iterator
from datetime import time
from functools import lru_cache
from pathlib import Path

from acquire.arrays import Floats
from acquire.document import (
    ALL_LEADS,
    MARKERS,
    Annotations,
    Document,
    Lead,
    Section,
    Transformation,
    TransformLead,
)
from acquire.equations import check_calculated_leads, check_transformations
from acquire.files import write_whole
from acquire.formats.bspm_vocabulary import (
    KINDS,
    MEASUREMENT_ATTRIBUTES,
    PATIENT_ELEMENTS,
    TRANSFORM_SUFFIX,
    Notes,
)
from acquire.formats.consistency import check_document
from acquire.formats.limits import check_file_size
from acquire.formats.samples import format_samples, to_decimal_steps, to_steps
from acquire.formats.xml_output import (
    DECLARATION,
    branch,
    cdata,
    check_text_size,
    leaf,
    plain_number,
    start_tag,
)

log = logging.getLogger(__name__)

_Pieces = Iterator[str | memoryview]

# Above this level, gzip takes several times as long over samples to save a few percent.
_GZIP_LEVEL = 4
_LARGE_BYTES = 1_000_000


def read_bspm(path: Path | str | bytes) -> Document:
    """Read a file or its bytes, gzipped or not. What is odd but readable is logged."""
    from acquire.formats.bspm_reader import decode_bspm
    from acquire.formats.xml_node import parse_node

    document, findings = decode_bspm(parse_node(path))
    for finding in findings:
        log.warning("%s", finding.message)
    return document


def write_bspm(document: Document, path: Path | str, *, overwrite: bool = False) -> None:
    """Write the file whole or not at all; gzipped if its name ends in `.gz`."""
    path = Path(path)
    write_whole(path, gzip_by_suffix(encode_bspm(document), path), overwrite=overwrite)


def gzip_by_suffix(content: bytes, path: Path) -> bytes:
    if path.suffix.lower() != ".gz":
        return content
    if len(content) < _LARGE_BYTES:
        return gzip.compress(content, _GZIP_LEVEL, mtime=0)
    from isal import igzip  # many times as fast as zlib, and about a tenth larger

    return bytes(igzip.compress(content, 1, mtime=0))


def encode_bspm(document: Document) -> bytes:
    """The document as UTF-8 XML. One that could not be read back is refused."""
    check_document(document)
    check_calculated_leads(document)
    check_transformations(document)
    # Piece by piece, so that each row's text reuses the memory of the row before.
    content = io.BytesIO()
    for piece in _pieces(document):
        content.write(piece.encode() if isinstance(piece, str) else piece)
        check_file_size(content.tell(), "The document")
    return content.getvalue()


def bspm_type(document: Document) -> str:
    calculated = any(lead.equation is not None for lead in document.leads)
    return KINDS[document.kind] + (TRANSFORM_SUFFIX if calculated else "")


def _pieces(document: Document) -> _Pieces:
    yield DECLARATION + start_tag("bspm", {"type": bspm_type(document), "id": document.id})
    yield "\n<header>\n"
    yield _patient(document) + _record(document) + _annotations(document.annotations)
    if document.comments:
        yield branch("comments", map(_section, document.comments))
    if document.limb_leads_uv:
        yield "<limbLeads>\n"
        for name, row in document.limb_leads_uv.items():
            yield start_tag("limbLead", {"name": name})
            yield _samples(document, row, f"Limb lead {name}")
            yield "</limbLead>\n"
        yield "</limbLeads>\n"
    if document.transformations:
        yield branch("transformations", map(_transformation, document.transformations))
    diagram = document.diagram
    yield start_tag("diagram", {"url": diagram.url, "waveScale": diagram.wave_scale})
    yield f"{cdata(diagram.svg)}</diagram>\n</header>\n<leads>\n"
    for lead, row in zip(document.leads, document.values_uv, strict=True):
        if lead.equation is None:
            yield _lead_tag(lead)
            yield _samples(document, row, f"Lead {lead.id}")
            yield "</lead>\n"
        else:
            yield leaf("lead", lead.equation, {"id": lead.id} | _place(lead) | {"data": "calc"})
    yield "</leads>\n</bspm>\n"


@lru_cache(maxsize=1024)
def _lead_tag(lead: Lead) -> str:
    """Kept, because every document of a recording has the same leads."""
    return start_tag("lead", {"id": lead.id} | _place(lead))


def _samples(document: Document, row_uv: Floats, what: str) -> memoryview:
    convert = to_steps if document.whole_steps else to_decimal_steps
    text = format_samples(convert(row_uv, document.step_uv, what))
    check_text_size(len(text), what)
    return text


def _place(lead: Lead | TransformLead) -> dict[str, object]:
    return {
        "x": lead.x,
        "y": lead.y,
        "location": lead.location,
        "myocardialRegion": lead.myocardial_region,
    }


def _clock(moment: time) -> str:
    return f"{moment:%H:%M:%S}:{moment.microsecond // 1000:03}"


def _patient(document: Document) -> str:
    patient = document.patient
    details = (leaf(name, getattr(patient, field)) for field, name in PATIENT_ELEMENTS.items())
    return branch("patient", details, {"id": patient.id})


def _record(document: Document) -> str:
    names = {str(lead.id): lead.name for lead in document.leads if lead.name is not None}
    started = document.recording_time
    return branch(
        "record",
        [leaf("notes", Notes(document.notes, document.times_in_utc, names).joined())],
        {
            "recordingDevice": document.device,
            "recordingTime": None if started is None else _clock(started),
            "recordingDate": document.recording_date,
            "investigator": document.investigator,
            "layoutName": document.layout_name,
            "leads": len(document.leads),
            "samples": document.sample_count,
            "frequency": f"{plain_number(document.rate_hz)} Hz",
            "sampleMultiplier": document.step_uv,
        },
    )


def _annotations(annotations: Annotations) -> str:
    groups = []
    for lead_id, markers in (annotations.marks or {ALL_LEADS: {}}).items():
        lists = {name: ",".join(str(round(at)) for at in markers.get(name, ())) for name in MARKERS}
        marks = (leaf(name, text) for name, text in lists.items() if text)
        groups.append(branch("leadAnn", marks, {"leadID": lead_id}))
    measured = {name: getattr(annotations, field) for field, name in MEASUREMENT_ATTRIBUTES.items()}
    whole = {name: round(value) for name, value in measured.items() if value is not None}
    return branch("annotations", groups, whole)


def _section(section: Section) -> str:
    comments = (
        leaf(
            "comment",
            comment.text,
            {
                "fullName": comment.full_name,
                "email": comment.email,
                "date": comment.date,
                "time": _clock(comment.time),
            },
        )
        for comment in section.comments
    )
    place = {"leadID": section.lead_id, "ms": section.ms, "mV": section.mv}
    return branch("section", comments, place)


def _transformation(transformation: Transformation) -> str:
    leads = (
        leaf("transformLead", lead.equation, {"name": lead.name} | _place(lead))
        for lead in transformation.leads
    )
    return branch("transformation", leads, {"name": transformation.name, "url": transformation.url})
