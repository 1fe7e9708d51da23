"""Reading HL7 aECG, with or without its namespace: one rhythm or median beat at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from statistics import median
from typing import Any

import numpy as np

from acquire.arrays import Floats
from acquire.document import ALL_LEADS, Annotations, Document
from acquire.formats.aecg_vocabulary import (
    CODED_LEADS,
    LEAD_PREFIX,
    MEASUREMENT_CODES,
    SERIES_CODES,
    SEX_CODES,
    TWELVE_LEADS,
    UNSPECIFIED_LEAD,
    time_stamp,
    wave_code,
)
from acquire.formats.importing import imported_document
from acquire.formats.labels import ESTIMATED_SUFFIX, parse_label
from acquire.formats.limits import check_size
from acquire.formats.marks import WAVES, Mark, with_marks
from acquire.formats.reading import Kind, Reading, Warn
from acquire.formats.samples import parse_spaced_samples
from acquire.formats.units import microvolts_per, seconds_per
from acquire.formats.xml_node import Node, number, parse_node
from acquire.patient import Patient

_ASSIGNMENT = "componentOf/timepointEvent/componentOf/subjectAssignment"
_INVESTIGATOR = "componentOf/clinicalTrial/responsibleParty/trialInvestigator/investigatorPerson"
_BOUNDARIES = "support/supportingROI/component/boundary"
_LEAD_NAMES = {name.upper(): name for name in CODED_LEADS} | {
    f"D{name.upper()}": name + ESTIMATED_SUFFIX for name in TWELVE_LEADS
}
# For each kind of wave, the markers at its two ends.
_ENDS = {wave_code(wave): (f"{wave}Onset", f"{wave}Offset") for wave in WAVES} | {
    wave_code("qrst"): ("qrsOnset", "tOffset"),
    wave_code("pqrst"): ("pOnset", "tOffset"),
}
_POINTS = {"MDC_ECG_WAVC_ONSET": 0, "MDC_ECG_WAVC_OFFSET": 1}


@dataclass(frozen=True)
class _TimeAxis:
    """`origin` is when the series begins, and the first sample is `first_s` after that."""

    origin: datetime | None
    first_s: float
    rate_hz: float

    def sample(self, moment: Node) -> float:
        if moment.get("unit"):
            seconds = _seconds(moment)
        elif self.origin is None:
            raise moment.error("a mark has a clock time, but the series has no start time.")
        else:
            seconds = _between(self.origin, moment.required("value", time_stamp))
        return (seconds - self.first_s) * self.rate_hz


@dataclass(frozen=True)
class _Series:
    node: Node
    axis: _TimeAxis
    sequences: list[Node]

    @property
    def kind(self) -> Kind:
        return "averaged" if _code(self.node) == SERIES_CODES["averaged"] else "continuous"


def read_aecg(reading: Reading) -> Document:
    root = parse_node(reading.path)
    nodes = [*root.all("component/series"), *root.descendants("derivedSeries")]
    choices = [series for node in nodes for series in _simultaneous(node)]
    if not choices:
        raise root.error("the aECG has no series of samples.")
    series = choices[reading.choose([series.kind for series in choices])]
    labels = [_label(sequence) for sequence in series.sequences]
    values_uv, step_uv = _values(reading, series.sequences, labels)
    remarks = [*root.all("text"), *root.all("pertainsTo/subjectFindingComment/text")]
    notes = "\n".join(node.text for node in remarks)
    document = imported_document(
        reading, labels, values_uv, series.axis.rate_hz, step_uv=step_uv, text=notes
    )

    start = series.axis.origin or _start(root)
    if start and series.kind == "continuous":
        start += timedelta(seconds=series.axis.first_s)
    if start and start.tzinfo:
        start = start.astimezone(UTC)
    device = next(series.node.descendants("manufacturerModelName"), None)
    document = replace(
        document,
        id=_identifier(root) or document.id,
        kind=series.kind,
        patient=_patient(root, reading),
        device=_words(device),
        investigator=_words(root.first(f"{_ASSIGNMENT}/{_INVESTIGATOR}/name")),
        recording_date=start.date() if start else None,
        recording_time=start.time() if start else None,
        times_in_utc=bool(start and start.tzinfo),
    )
    if any(root.descendants("controlVariable")) or root.first("definition"):
        reading.warn("Dropped, having no place in a map: the aECG's trial and filter details.")
    leads = [label for label in labels if not parse_label(label).limb] or labels
    ids = {label: str(lead.id) for label, lead in zip(leads, document.leads, strict=False)}
    return _annotated(document, series, ids, reading.warn)


def _code(node: Node, element: str = "code") -> str:
    found = node.first(element)
    return ((found and found.get("code")) or "").strip().upper()


def _words(node: Node | None) -> str | None:
    return (" ".join(" ".join(map(str, node.element.itertext())).split()) or None) if node else None


def _identifier(node: Node) -> str | None:
    found = node.first("id")
    return (found.get("extension") or found.get("root")) if found else None


def _seconds(quantity: Node) -> float:
    if (unit := seconds_per(quantity.get("unit") or "")) is None:
        raise quantity.error(f"<{quantity.name}> needs a unit of time, such as s or ms.")
    if abs(seconds := quantity.required("value", number) * unit) > 1e9:
        raise quantity.error(f"<{quantity.name}> is too long a time.")
    return seconds


def _between(start: datetime, end: datetime) -> float:
    if not (start.tzinfo and end.tzinfo):
        start, end = start.replace(tzinfo=None), end.replace(tzinfo=None)
    return (end - start).total_seconds()


def _start(node: Node) -> datetime | None:
    places = (node.first(f"effectiveTime{end}") for end in ("/low", "/center", ""))
    return next(filter(None, (at.optional("value", time_stamp) for at in places if at)), None)


def _simultaneous(node: Node) -> Iterator[_Series]:
    """The series' leads, in groups that share a time axis."""
    groups: dict[_TimeAxis, list[Node]] = {}
    for sequence_set in node.all("component/sequenceSet"):
        sequences = sequence_set.all("component/sequence")
        times = [sequence for sequence in sequences if _code(sequence).startswith("TIME_")]
        if len(times) != 1:
            raise sequence_set.error("a sequenceSet needs exactly one sequence of times.")
        sequences.remove(times[0])
        groups.setdefault(_time_axis(node, times[0].required_child("value")), []).extend(sequences)
    return (_Series(node, axis, sequences) for axis, sequences in groups.items() if sequences)


def _time_axis(series: Node, times: Node) -> _TimeAxis:
    head, increment = times.required_child("head"), times.required_child("increment")
    if (period_s := _seconds(increment)) <= 0:
        raise increment.error("the time between samples must be above zero.")
    rate_hz, origin = float(f"{1 / period_s:.12g}"), _start(series)
    if head.get("unit"):
        return _TimeAxis(origin, _seconds(head), rate_hz)
    first = head.required("value", time_stamp)
    return _TimeAxis(origin or first, _between(origin or first, first), rate_hz)


def _label(coded: Node) -> str:
    code = coded.required_child("code")
    shown, name = code.get("displayName") or "", code.required("code", str.strip)
    ours = parse_label(shown)
    if shown and (name.upper() == UNSPECIFIED_LEAD or ours.limb or ours.suffix):
        return shown
    name = name[len(LEAD_PREFIX) :] if name.upper().startswith(LEAD_PREFIX) else name
    return _LEAD_NAMES.get(name.upper(), name)


def _microvolts(reading: Reading, quantity: Node) -> float:
    value, unit = quantity.required("value", number), quantity.get("unit")
    if unit and microvolts_per(unit) is None:
        raise quantity.error(f"the unit {unit[:20]!r} is not one of nV, uV, mV and V.")
    return value and float(f"{value * reading.microvolts_per(unit):.15g}")


def _values(reading: Reading, sequences: list[Node], labels: list[str]) -> tuple[Floats, float]:
    rows: list[Floats] = []
    scales_uv = []
    for sequence, label in zip(sequences, labels, strict=True):
        value = sequence.required_child("value")
        digits, origin = value.required_child("digits"), value.child("origin")
        counts = digits.content(parse_spaced_samples)
        if counts is None or (rows and len(counts) != len(rows[0])):
            raise digits.error(f"{label[:40]} is empty, or not as long as the leads before it.")
        check_size(len(sequences), len(counts), digits.place)
        scales_uv.append(_microvolts(reading, value.required_child("scale")))
        if not scales_uv[-1]:
            raise value.error(f"the scale of {label[:40]} is zero.")
        with np.errstate(all="ignore"):
            rows.append(counts * scales_uv[-1] + (_microvolts(reading, origin) if origin else 0))
    return np.array(rows), min(map(abs, scales_uv))


def _patient(root: Node, reading: Reading) -> Patient:
    if (subject := root.first(f"{_ASSIGNMENT}/subject/trialSubject")) is None:
        return Patient()
    details: dict[str, Any] = {"id": _identifier(subject) or Patient().id}
    if person := subject.first("subjectDemographicPerson"):
        sexes = {code: sex for sex, code in SEX_CODES.items()}
        details["sex"] = sexes.get(_code(person, "administrativeGenderCode"))
        details["full_name"] = _words(person.first("name"))
        if born := (birth := person.first("birthTime")) and birth.get("value"):
            try:
                details["date_of_birth"] = time_stamp(born).date()
            except ValueError:
                reading.warn("Dropped the date of birth, which is not a whole date.")
    return Patient(**details)


class _AnnotationSet:
    """One author's marks and measurements. `unread` counts those that a map has no place for."""

    def __init__(self, node: Node, axis: _TimeAxis, ids: dict[str, str]) -> None:
        self.marks: list[Mark] = []
        self.measured: dict[str, list[float]] = {}
        self.unread = 0
        self._axis, self._ids = axis, ids
        self._visit(node, [ALL_LEADS], None)

    def _visit(self, parent: Node, lead_ids: list[str], wave: tuple[str, str] | None) -> None:
        fields = {code: field for field, (code, _) in MEASUREMENT_CODES.items()}
        for node in parent.all("component/annotation"):
            boundaries = node.all(_BOUNDARIES)
            times = [b.first("value") for b in boundaries if _code(b).startswith("TIME_")]
            leads = [_label(b) for b in boundaries if _code(b).startswith(LEAD_PREFIX)]
            ids = [self._ids[lead] for lead in leads if lead in self._ids] if leads else lead_ids
            kind, value, ends = _code(node, "value"), node.first("value"), {}
            if kind in _ENDS and times and times[0]:
                ends = dict(zip(_ENDS[kind], map(times[0].first, ("low", "high")), strict=True))
            elif wave and kind in _POINTS and times:
                ends = {wave[_POINTS[kind]]: times[0]}
            elif _code(node) in fields and value and value.get("value"):
                self.measured.setdefault(fields[_code(node)], []).append(
                    value.required("value", number)
                )
            elif not node.first("component"):
                self.unread += 1
            for marker, end in ends.items():
                if end and end.get("value"):
                    self.marks += [(lead_id, marker, self._axis.sample(end)) for lead_id in ids]
            self._visit(node, ids, _ENDS.get(kind))


def _annotated(document: Document, series: _Series, ids: dict[str, str], warn: Warn) -> Document:
    sets = [_AnnotationSet(n, series.axis, ids) for n in series.node.all("subjectOf/annotationSet")]
    if not sets:
        return document
    # Two readers' marks of the same beat must not look like two beats.
    chosen = next((found for found in sets if found.marks), sets[0])
    if len(sets) > 1:
        warn(f"Dropped all but set {sets.index(chosen) + 1} of {len(sets)} sets of annotations.")
    if chosen.unread:
        warn(f"Dropped {chosen.unread} annotations that are not wave bounds, heart rate or axes.")
    typical: dict[str, Any] = {name: round(median(v)) for name, v in chosen.measured.items()}
    return with_marks(replace(document, annotations=Annotations(**typical)), chosen.marks, warn)
