"""Reading XML-BSPM in every spelling that its paper uses."""

import re
from typing import Literal, get_args

import numpy as np
from lxml import etree

from acquire.arrays import Floats
from acquire.document import (
    LIMB_LEADS,
    Diagram,
    Document,
    Lead,
    Location,
    MyocardialRegion,
    Transformation,
    TransformLead,
)
from acquire.equations import EquationError, check_transformations, fill_calculated_leads
from acquire.errors import DataError
from acquire.formats.bspm_header import (
    find_strangers,
    read_annotations,
    read_comments,
    read_patient,
)
from acquire.formats.bspm_vocabulary import KINDS, TRANSFORM_SUFFIX, Notes
from acquire.formats.limits import check_size
from acquire.formats.reading import Reading
from acquire.formats.samples import parse_samples
from acquire.formats.xml_node import (
    Finding,
    Node,
    calendar_date,
    clock_time,
    integer,
    number,
    one_of,
    parse_node,
    positive_number,
)

_MAX_FINDINGS = 20
_TYPE = one_of([kind + suffix for kind in KINDS.values() for suffix in ("", TRANSFORM_SUFFIX)])
_LOCATION = one_of(get_args(Location))
_REGION = one_of(get_args(MyocardialRegion))
_LIMB_LEAD = one_of(LIMB_LEADS)
_DATA = one_of(["raw", "calc"])


def read_xml_bspm(reading: Reading) -> Document:
    document, findings = decode_bspm(parse_node(reading.path))
    reading.choose([document.kind])
    reading.rate(document.rate_hz)
    reading.microvolts_per("uV")
    for finding in findings:
        reading.warn(finding.message)
    return document


def decode_bspm(root: Node) -> tuple[Document, list[Finding]]:
    """The document, and what was odd about it. What would make its data wrong is an error."""
    if root.name.lower() != "bspm":
        raise root.error(f"this is not XML-BSPM: the root element is <{root.name[:40]}>.")
    findings = find_strangers(root)
    header = root.required_child("header")
    record = header.required_child("record")
    notes = Notes.split(found.text if (found := record.child("notes")) else "")
    lead_nodes = root.required_child("leads").children("lead")
    limb_nodes = _limb_nodes(header)
    sample_count = _check_counts(record, lead_nodes, len(limb_nodes))
    leads = _read_leads(lead_nodes, notes)

    rows = _RowReader(sample_count, record.optional("sampleMultiplier", positive_number) or 1.0)
    values_uv = np.empty((len(leads), sample_count))
    for lead, node, row in zip(leads, lead_nodes, values_uv, strict=True):
        if lead.equation is None:
            rows.read(node, f"lead {lead.id}", row)
    limb_leads_uv = {
        name: rows.read(node, f"limb lead {name}", np.empty(sample_count))
        for name, node in limb_nodes.items()
    }

    transformation_nodes = header.all("transformations/transformation")
    document = Document(
        id=root.required("id", str),
        kind=_read_kind(root, leads, findings),
        layout_name=record.required("layoutName", str),
        rate_hz=record.required("frequency", _hertz),
        leads=leads,
        values_uv=values_uv,
        step_uv=rows.step_uv,
        whole_steps=rows.whole_steps,
        limb_leads_uv=limb_leads_uv,
        patient=read_patient(header),
        device=record.get("recordingDevice"),
        investigator=record.get("investigator"),
        recording_date=record.optional("recordingDate", calendar_date),
        recording_time=record.optional("recordingTime", clock_time),
        times_in_utc=notes.times_in_utc,
        notes=notes.text,
        annotations=read_annotations(header, leads, sample_count, findings),
        comments=read_comments(header),
        transformations=tuple(map(_read_transformation, transformation_nodes)),
        diagram=_read_diagram(header, findings),
    )
    _work_out_equations(document, root, lead_nodes, transformation_nodes)
    if len(findings) > _MAX_FINDINGS:
        more = Finding(f"{root.source}: and {len(findings) - _MAX_FINDINGS:,} more like these.")
        findings[_MAX_FINDINGS:] = [more]
    return document, findings


class _RowReader:
    def __init__(self, sample_count: int, step_uv: float) -> None:
        self.sample_count = sample_count
        self.step_uv = step_uv
        self.whole_steps = True

    def read(self, node: Node, what: str, out_uv: Floats) -> Floats:
        try:
            steps = parse_samples(node.text)
        except ValueError as error:
            hint = ' An equation needs data="calc".' if "[" in node.text else ""
            raise node.error(f"{what} {error}.{hint}") from None
        if len(steps) != self.sample_count:
            raise node.error(
                f"{what} has {len(steps):,} samples, but <record> says {self.sample_count:,}."
            )
        if steps.dtype.kind == "f":
            if np.abs(steps).max() > 2**53:
                raise node.error(f"{what} has a sample that is too large to be a potential.")
            self.whole_steps &= np.array_equal(steps, np.rint(steps))
        out_uv[:] = steps
        if self.step_uv != 1:
            out_uv *= self.step_uv
        return out_uv


def _hertz(text: str) -> float:
    return positive_number(re.sub(r"(?i)hz$", "", text.strip()))


def _check_counts(record: Node, lead_nodes: list[Node], limb_count: int) -> int:
    lead_count, sample_count = (
        record.required("leads", integer),
        record.required("samples", integer),
    )
    if lead_count != len(lead_nodes):
        raise record.error(f"<record> says {lead_count} leads, but there are {len(lead_nodes)}.")
    if lead_count < 1 or sample_count < 1:
        raise record.error("a document needs at least one lead and one sample.")
    check_size(lead_count + limb_count, sample_count, record.place)
    return sample_count


def _limb_nodes(header: Node) -> dict[str, Node]:
    nodes: dict[str, Node] = {}
    for node in header.all("limbLeads/limbLead"):
        name = node.required("name", _LIMB_LEAD)
        if nodes.setdefault(name, node) is not node:
            raise node.error(f"limb lead {name} appears twice.")
    return nodes


def _region(node: Node) -> MyocardialRegion | None:
    region: MyocardialRegion | None = node.optional("myocardialRegion", _REGION)
    return region or node.optional("myocardialLocation", _REGION)


def _read_leads(nodes: list[Node], notes: Notes) -> tuple[Lead, ...]:
    leads: dict[int, Lead] = {}
    for node in nodes:
        lead_id = node.required("id", integer)
        if lead_id in leads or lead_id < 0:
            raise node.error(f"the lead id {lead_id} is negative or used twice.")
        # The paper's table calls it `data`, and its text `type`.
        data = node.optional("data", _DATA) or node.optional("type", _DATA)
        leads[lead_id] = Lead(
            id=lead_id,
            x=node.required("x", number),
            y=node.required("y", number),
            location=node.optional("location", _LOCATION),
            myocardial_region=_region(node),
            equation=node.text.strip() if data == "calc" else None,
            name=notes.lead_names.get(str(lead_id)),
        )
    return tuple(leads.values())


def _read_kind(
    root: Node, leads: tuple[Lead, ...], findings: list[Finding]
) -> Literal["averaged", "continuous"]:
    def parse(text: str) -> str:
        return _TYPE("".join(text.upper().split()).replace("CONTINUOUS-BEATS", "CONTINUOUS"))

    name = root.required("type", parse)
    if any(lead.equation is not None for lead in leads) and not name.endswith(TRANSFORM_SUFFIX):
        reason = f"a lead is an equation, so the type should be {name}{TRANSFORM_SUFFIX}."
        findings.append(Finding(root.at_line(reason)))
    return "averaged" if name.startswith(KINDS["averaged"]) else "continuous"


def _read_transformation(node: Node) -> Transformation:
    leads = tuple(
        TransformLead(
            name=lead.required("name", str),
            equation=lead.text.strip(),
            x=lead.optional("x", number),
            y=lead.optional("y", number),
            location=lead.optional("location", _LOCATION),
            myocardial_region=_region(lead),
        )
        for lead in node.children("transformLead")
    )
    return Transformation(node.required("name", str), leads, node.get("url"))


def _read_diagram(header: Node, findings: list[Finding]) -> Diagram:
    if (node := header.child("diagram")) is None:
        findings.append(Finding(header.at_line("<header> lacks <diagram>.")))
        return Diagram()
    # Some writers put the SVG in as elements, not as CDATA.
    inline = "".join(etree.tostring(child, encoding="unicode") for child in node.element)
    wave_scale = node.optional("waveScale", number)
    return Diagram(
        svg=inline.strip() or node.text,
        url=node.get("url"),
        wave_scale=Diagram.wave_scale if wave_scale is None else wave_scale,
    )


def _work_out_equations(
    document: Document, root: Node, lead_nodes: list[Node], transformation_nodes: list[Node]
) -> None:
    try:
        check_transformations(document)
        fill_calculated_leads(document)
    except EquationError as error:
        nodes = {f"Lead{lead.id}": n for lead, n in zip(document.leads, lead_nodes, strict=True)}
        for group in transformation_nodes:
            for node in group.children("transformLead"):
                nodes[f"{node.get('name')} of {group.get('name')}"] = node
        raise nodes.get(error.lead, root).error(str(error)) from None
    except DataError as error:
        raise root.error(str(error)) from None
