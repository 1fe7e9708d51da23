"""Reading the parts of an XML-BSPM header that describe a map: patient, marks and comments."""

from collections.abc import Callable
from typing import Any

from acquire.document import ALL_LEADS, MARKERS, Annotations, Comment, Lead, Section
from acquire.formats.bspm_vocabulary import MEASUREMENT_ATTRIBUTES, PATIENT_ELEMENTS, SEXES
from acquire.formats.samples import parse_samples
from acquire.formats.xml_node import (
    Finding,
    Node,
    calendar_date,
    clock_time,
    integer,
    number,
    one_of,
)
from acquire.patient import Patient

_MARKER_SPELLINGS = {
    spelling.lower(): marker
    for marker in MARKERS
    for spelling in (marker, marker.replace("Onset", "Start").replace("Offset", "End"))
}
_OTHER_PATIENT_SPELLINGS = {
    "postalCode": "ZipCode",
    "computerisedDiagnosis": "computerizedDiagnosis",
}
_PLACE = "x y location myocardialRegion myocardialLocation"

# For each element, its attributes and its children. Any other element has neither.
_VOCABULARY = {
    name.lower(): (set(attributes.lower().split()), set(children.lower().split()))
    for name, attributes, children in [
        ("bspm", "type id schemaLocation noNamespaceSchemaLocation", "header leads"),
        ("header", "", "patient record annotations comments limbLeads transformations diagram"),
        (
            "patient",
            "id",
            " ".join([*PATIENT_ELEMENTS.values(), *_OTHER_PATIENT_SPELLINGS.values()]),
        ),
        (
            "record",
            "recordingDevice recordingTime recordingDate investigator layoutName leads samples "
            "frequency sampleMultiplier",
            "notes",
        ),
        ("annotations", " ".join(MEASUREMENT_ATTRIBUTES.values()), "leadAnn"),
        ("leadAnn", "leadID", " ".join(_MARKER_SPELLINGS)),
        ("comments", "", "section"),
        ("section", "leadID ms mV", "comment"),
        ("comment", "fullName email date time", ""),
        ("limbLeads", "", "limbLead"),
        ("limbLead", "name", ""),
        ("transformations", "", "transformation"),
        ("transformation", "name url", "transformLead"),
        ("transformLead", f"name {_PLACE}", ""),
        ("diagram", "url waveScale", "svg"),
        ("leads", "", "lead"),
        ("lead", f"id data type {_PLACE}", ""),
    ]
}


def find_strangers(node: Node) -> list[Finding]:
    """The elements and attributes, from here down, that XML-BSPM does not define."""
    attributes, children = _VOCABULARY.get(node.name.lower(), (set(), set()))
    findings = []
    for name in sorted(node.attributes.keys() - attributes):
        if name == "mvsteps":
            reason = "mVSteps is ignored, because the format never defines it."
        else:
            reason = f"<{node.name}> has the unknown attribute '{name[:40]}', which is ignored."
        findings.append(Finding(node.at_line(reason), fault=name != "mvsteps"))
    for child in node.children():
        if child.name.lower() not in children:
            if node.name.lower() in ("lead", "limblead", "transformlead"):
                raise child.error(f"<{node.name}> may hold only text, not <{child.name[:40]}>.")
            reason = f"<{child.name[:40]}> is unknown inside <{node.name}>, and is ignored."
            findings.append(Finding(child.at_line(reason)))
        elif child.name.lower() != "svg":
            findings += find_strangers(child)
    return findings


def _sex(text: str) -> str:
    return one_of(SEXES)({"m": "male", "f": "female"}.get(text.lower(), text))


def read_patient(header: Node) -> Patient:
    if (node := header.child("patient")) is None:
        return Patient()
    parsers: dict[str, Callable[[str], Any]] = {"sex": _sex, "DOB": calendar_date}
    details: dict[str, Any] = {}
    for field, name in PATIENT_ELEMENTS.items():
        if found := node.child(name, _OTHER_PATIENT_SPELLINGS.get(name, name)):
            details[field] = found.content(parsers.get(name, str))
    return Patient(id=node.required("id", str), **details)


def _measurement(text: str) -> int:
    return integer(text.lower().removesuffix("bpm").removesuffix("°"))


def _sample_numbers(text: str) -> list[int]:
    samples = parse_samples(text)
    if (samples % 1).any():
        raise ValueError("should hold whole sample numbers")
    return [int(sample) for sample in samples.tolist()]


def read_annotations(
    header: Node, leads: tuple[Lead, ...], sample_count: int, findings: list[Finding]
) -> Annotations:
    if (node := header.child("annotations")) is None:
        return Annotations()
    known = {ALL_LEADS, *(str(lead.id) for lead in leads)}
    marks: dict[str, dict[str, list[int]]] = {}
    for group in node.children("leadAnn"):
        lead_id = group.required("leadID", str.strip)
        if lead_id not in known:
            findings.append(Finding(group.at_line(f"no lead has the id {lead_id[:20]!r}.")))
        for marker in group.children(*_MARKER_SPELLINGS):
            samples = marker.content(_sample_numbers) or []
            # An offset may be the sample after the last.
            if not all(0 <= sample <= sample_count for sample in samples):
                reason = f"<{marker.name}> marks a sample outside 0 to {sample_count - 1}."
                findings.append(Finding(marker.at_line(reason)))
            if kept := [sample for sample in samples if sample >= 0]:
                name = _MARKER_SPELLINGS[marker.name.lower()]
                marks.setdefault(lead_id, {}).setdefault(name, []).extend(kept)
    return Annotations(
        marks={
            lead_id: {name: tuple(samples) for name, samples in markers.items()}
            for lead_id, markers in marks.items()
        },
        **{
            field: node.optional(name, _measurement)
            for field, name in MEASUREMENT_ATTRIBUTES.items()
        },
    )


def read_comments(header: Node) -> tuple[Section, ...]:
    return tuple(
        Section(
            comments=tuple(map(_read_comment, node.children("comment"))),
            lead_id=node.optional("leadID", str),
            ms=node.optional("ms", number),
            mv=node.optional("mV", number),
        )
        for node in header.all("comments/section")
    )


def _read_comment(node: Node) -> Comment:
    return Comment(
        text=node.text,
        full_name=node.required("fullName", str),
        date=node.required("date", calendar_date),
        time=node.required("time", clock_time),
        email=node.get("email"),
    )
