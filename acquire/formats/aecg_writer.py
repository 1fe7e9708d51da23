"""Writing HL7 aECG that passes the schema PORT_MT020001."""

import uuid
from collections.abc import Iterator

from acquire.document import ALL_LEADS, Document
from acquire.formats import writing as parts
from acquire.formats.aecg_vocabulary import (
    CODED_LEADS,
    LEAD_PREFIX,
    MEASUREMENT_CODES,
    SERIES_CODES,
    SEX_CODES,
    TWELVE_LEADS,
    UNSPECIFIED_LEAD,
    wave_code,
)
from acquire.formats.labels import parse_label
from acquire.formats.marks import wave_intervals
from acquire.formats.samples import format_samples
from acquire.formats.writing import Files, Row, Writing, rows_of, started_at
from acquire.formats.xml_output import DECLARATION, Attributes, branch, leaf

_NAMESPACES = {"xmlns": "urn:hl7-org:v3", "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance"}
_ACT_CODES = "2.16.840.1.113883.5.4"
_GENDER_CODES = "2.16.840.1.113883.5.1"
_MDC_CODES = "2.16.840.1.113883.6.24"
_CPT_CODES = "2.16.840.1.113883.6.12"
_UNKNOWN = {"nullFlavor": "UNK"}
_KEPT = (
    *(parts.PATIENT_ID, "full_name", "sex", "date_of_birth"),
    *(parts.MARKS, parts.HEART_RATE, parts.AXES),
    *(parts.DEVICE, parts.INVESTIGATOR, parts.NOTES, parts.LIMB_LEADS),
)


def encode_aecg(writing: Writing) -> Files:
    document = writing.document
    root = branch(
        "AnnotatedECG",
        [
            _id("document", document.id),
            _code("93000", _CPT_CODES),
            leaf("text", document.notes or None),
            branch("effectiveTime", [_empty("center", _start(writing))]),
            _nest("componentOf/timepointEvent/componentOf/subjectAssignment", *_subject(document)),
            _nest("component/series", *_series(writing)),
        ],
        _NAMESPACES,
    )
    writing.report_losses([*_KEPT, *([parts.TIME] if started_at(writing.document) else [])])
    return {writing.path: (DECLARATION + root).encode()}


def _empty(name: str, attributes: Attributes) -> str:
    return leaf(name, "", attributes)


def _nest(path: str, *children: str) -> str:
    """The children inside a path of elements; nothing at all if there are none."""
    content = "".join(children)
    for name in reversed(path.split("/") if content else []):
        content = branch(name, [content])
    return content


def _code(code: str, system: str, shown: str | None = None) -> str:
    return _empty("code", {"code": code, "codeSystem": system, "displayName": shown})


def _id(scope: str, text: str) -> str:
    # HL7 wants a UUID or a registered number as the root of an id. Ours follows from the text.
    root = uuid.uuid5(uuid.NAMESPACE_OID, ascii(f"bspm {scope} {text}"))
    return _empty("id", {"root": root, "extension": text or None})


def _start(writing: Writing) -> Attributes:
    if (start := started_at(writing.document)) is None:
        return _UNKNOWN
    zone = "+0000" if writing.document.times_in_utc else ""
    return {"value": f"{start:%Y%m%d%H%M%S}.{start.microsecond // 1000:03}{zone}"}


def _subject(document: Document) -> Iterator[str]:
    patient, born = document.patient, document.patient.date_of_birth
    details = [leaf("name", patient.full_name)]
    if sex := SEX_CODES.get(patient.sex or ""):
        details.append(
            _empty("administrativeGenderCode", {"code": sex, "codeSystem": _GENDER_CODES})
        )
    if born:
        details.append(_empty("birthTime", {"value": born.isoformat().replace("-", "")}))
    person = _nest("subjectDemographicPerson", *details)
    yield _nest("subject/trialSubject", _id("patient", patient.id), person)
    investigator = _nest("investigatorPerson", leaf("name", document.investigator))
    party = "responsibleParty/trialInvestigator"
    yield _nest(
        "componentOf/clinicalTrial",
        _empty("id", _UNKNOWN),
        investigator and _nest(party, _empty("id", _UNKNOWN), investigator),
    )


def _series(writing: Writing) -> Iterator[str]:
    document = writing.document
    rows = rows_of(document)
    steps_uv = [row.step_within(2**31 - 1) for row in rows]
    writing.report_steps(rows, steps_uv)
    yield _code(SERIES_CODES[document.kind], _ACT_CODES)
    yield branch("effectiveTime", [_empty("low", _start(writing))])
    device = leaf("manufacturerModelName", document.device)
    yield _nest("author/seriesAuthor/manufacturedSeriesDevice", device)
    yield _nest("component/sequenceSet", _time_axis(writing), *map(_sequence, rows, steps_uv))
    yield _nest("subjectOf/annotationSet", *_annotations(document, rows))


def _time_axis(writing: Writing) -> str:
    increment = _empty("increment", {"value": 1 / writing.document.rate_hz, "unit": "s"})
    if started_at(writing.document) and writing.document.kind == "continuous":
        code, kind, head = "TIME_ABSOLUTE", "GLIST_TS", _start(writing)
    else:
        code, kind, head = "TIME_RELATIVE", "GLIST_PQ", {"value": 0, "unit": "s"}
    value = branch("value", [_empty("head", head), increment], {"xsi:type": kind})
    return _nest("component/sequence", _code(code, _ACT_CODES), value)


def _lead_code(row: Row) -> str:
    """MDC has no codes for the leads of a map, so those go by their display names."""
    label = parse_label(row.label)
    name = {name.lower(): name for name in CODED_LEADS}.get(label.text.lower())
    if name and not label.suffix:
        return _code(LEAD_PREFIX + name.upper(), _MDC_CODES, row.label)
    if name in TWELVE_LEADS:
        return _code(f"{LEAD_PREFIX}d{name}", _MDC_CODES, row.label)
    return _code(UNSPECIFIED_LEAD, _MDC_CODES, row.label or None)


def _sequence(row: Row, step_uv: float) -> str:
    value = [
        _empty("origin", {"value": 0, "unit": "uV"}),
        _empty("scale", {"value": step_uv, "unit": "uV"}),
        leaf("digits", str(format_samples(row.counts(step_uv)), "ascii").replace(",", " ")),
    ]
    typed = branch("value", value, {"xsi:type": "SLIST_PQ"})
    return _nest("component/sequence", _lead_code(row), typed)


def _annotations(document: Document, rows: list[Row]) -> Iterator[str]:
    for field, (code, unit) in MEASUREMENT_CODES.items():
        if (measured := getattr(document.annotations, field)) is not None:
            value = _empty("value", {"xsi:type": "PQ", "value": measured, "unit": unit})
            yield _nest("component/annotation", _code(code, _MDC_CODES), value)
    codes = {str(lead.id): _lead_code(row) for lead, row in zip(document.leads, rows, strict=False)}
    for lead_id, markers in document.annotations.marks.items():
        if lead_id == ALL_LEADS or lead_id in codes:
            lead = _nest("component/boundary", codes.get(lead_id, ""))
            for wave, onset, offset in wave_intervals(markers):
                yield _wave(wave, _interval(onset, offset, document.rate_hz) + lead)


def _interval(onset: int | None, offset: int | None, rate_hz: float) -> str:
    ends = (
        _empty(name, {"value": round(1000 * sample / rate_hz, 6), "unit": "ms"})
        for name, sample in (("low", onset), ("high", offset))
        if sample is not None
    )
    value = branch("value", ends, {"xsi:type": "IVL_PQ"})
    return _nest("component/boundary", _code("TIME_RELATIVE", _ACT_CODES), value)


def _wave(wave: str, boundaries: str) -> str:
    region = branch(
        "supportingROI", [_code("ROIPS", _ACT_CODES), boundaries], {"classCode": "ROIBND"}
    )
    return _nest(
        "component/annotation",
        _code("MDC_ECG_WAVC", _MDC_CODES),
        _empty("value", {"xsi:type": "CE", "code": wave_code(wave), "codeSystem": _MDC_CODES}),
        branch("support", [region]),
    )
