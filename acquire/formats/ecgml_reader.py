"""Reading ecgML (Wang et al. 2003): values as text, as binary words, or in a linked file."""

import base64
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from acquire.arrays import Floats
from acquire.document import ALL_LEADS, Annotations, Document
from acquire.formats.bspm_vocabulary import SEXES
from acquire.formats.ecgml_writer import (
    ADDRESS_ELEMENTS,
    ALL_LEADS_COMMENT,
    CONTACT_ELEMENTS,
    WAVE_ELEMENTS,
)
from acquire.formats.importing import imported_document
from acquire.formats.labels import parse_label
from acquire.formats.limits import MAX_XML_TEXT_BYTES, check_size
from acquire.formats.marks import Mark, with_marks
from acquire.formats.reading import Reading
from acquire.formats.samples import parse_spaced_samples
from acquire.formats.units import microvolts_per, seconds_per
from acquire.formats.xml_node import (
    Node,
    calendar_date,
    clock_time,
    number,
    one_of,
    parse_node,
    positive_number,
)
from acquire.patient import Patient
from acquire.text import read_text

_SPAN = re.compile(r"(\d{1,4}):(\d\d):(\d\d(?:\.\d+)?)")
_UNREAD = ("PointNotation", "OtherWave", "Measurements", "MedicalHistory", "Race", "Peak")


@dataclass(frozen=True, eq=False)
class _Waveform:
    """Its first sample is sample `first` of an X axis that starts `offset_s` into the record."""

    values_uv: Floats
    step_uv: float | None
    rate_hz: float
    offset_s: float
    first: float

    @property
    def timing(self) -> tuple[float, ...]:
        return len(self.values_uv), self.rate_hz, self.offset_s, self.first


def read_ecgml(reading: Reading) -> Document:
    root = parse_node(reading.path)
    if not (records := root.children("Record")):
        raise root.error("<ECGRecord> lacks <Record>.")
    record = records[reading.choose([None] * len(records))]
    channels = [node for node in record.children("RecordData") if node.first("Waveforms")]
    if not channels:
        raise record.error("<Record> has no waveform.")
    waveforms = _read_waveforms(reading, channels)
    first = waveforms[0]
    labels = [_field(channel, "Channel") or "" for channel in channels]
    document = imported_document(
        reading,
        labels,
        np.array([waveform.values_uv for waveform in waveforms]),
        first.rate_hz,
        step_uv=min((w.step_uv for w in waveforms if w.step_uv), default=None),
        text="\n".join(node.text for node in root.children("Comment")),
    )
    day = _parsed(record, "AcquisitionDate", calendar_date) or _parsed(
        root, "StudyDate", calendar_date
    )
    clock = _parsed(record, "AcquisitionTime", clock_time) or _parsed(root, "StudyTime", clock_time)
    if day and clock and 1 < day.year < 9000:
        delay = timedelta(seconds=first.offset_s + first.first / first.rate_hz)
        start = datetime.combine(day, clock) + delay
        day, clock = start.date(), start.time()
    protocol, device = record.first("ClinicalProtocol"), record.first("RecordingDevice")
    heart_rate = protocol and _parsed(protocol, "HeartRate", number)
    model = [_field(device, name) for name in ("Manufacturer", "Model")] if device else []
    document = replace(
        document,
        id=_field(root, "studyID") or document.id,
        patient=_patient(root),
        device=" ".join(filter(None, model)) or None,
        investigator=_field(record, "investigatorID"),
        recording_date=day,
        recording_time=clock,
        annotations=Annotations(heart_rate_bpm=round(heart_rate) if heart_rate else None),
    )
    unread = [name for name in _UNREAD if any(root.descendants(name))]
    if protocol and len(protocol.children()) > len(protocol.children("HeartRate")):
        unread.append("ClinicalProtocol")
    if unread:
        reading.warn(f"Dropped, having no place in a map: {', '.join(unread)}.")
    leads = [at for at, label in zip(channels, labels, strict=True) if not parse_label(label).limb]
    return with_marks(document, _marks(document, leads, first), reading.warn)


def _parsed(node: Node, name: str, parse: Any) -> Any:
    """The paper does not always say whether a name is an attribute or an element."""
    child = node.first(name)
    return child.content(parse) if child else node.optional(name, parse)


def _field(node: Node, name: str) -> str | None:
    text: str | None = _parsed(node, name, str)
    return text


def _patient(root: Node) -> Patient:
    details: dict[str, Any] = {"diagnosis": _field(root, "Diagnosis")}
    for person in root.children("PatientDemographics", "PatientDemographic")[:1]:
        address, name = person.first("Address") or person, person.first("Name") or person
        names = [_field(name, part) for part in ("FirstName", "MiddleName", "LastName")]
        details |= {
            "id": _field(person, "patientID") or Patient().id,
            "full_name": " ".join(filter(None, names)) or name.text.strip() or None,
            "sex": _parsed(person, "Sex", one_of(SEXES)),
            "date_of_birth": _parsed(person, "DOB", calendar_date),
            **{field: _field(person, element) for field, element in CONTACT_ELEMENTS.items()},
            **{field: _field(address, element) for field, element in ADDRESS_ELEMENTS.items()},
        }
    return Patient(**details)


def _position(parent: Node, name: str, rate_hz: float) -> float | None:
    """A time or a sample number, in samples."""
    node = parent.first(name)
    unit_s = seconds_per(node.get("unit") or "") if node else None

    def parse(text: str) -> float:
        if span := _SPAN.fullmatch(text):
            return (3600 * int(span[1]) + 60 * int(span[2]) + float(span[3])) * rate_hz
        if abs(samples := number(text) * (unit_s * rate_hz if unit_s else 1)) > 1e8 * rate_hz:
            raise ValueError("is too far from the start")
        return samples

    position: float | None = _parsed(parent, name, parse)
    return position


def _read_waveforms(reading: Reading, channels: list[Node]) -> list[_Waveform]:
    waveforms: list[_Waveform] = []
    linked: set[Path] = set()
    for channel in channels:
        waveforms.append(_read_waveform(reading, channel.required_child("Waveforms"), linked))
        check_size(len(channels), len(waveforms[-1].values_uv), channel.place)
        if waveforms[-1].timing != waveforms[0].timing:
            raise channel.error("this lead differs from the first in start, length or rate.")
    return waveforms


def _read_waveform(reading: Reading, node: Node, linked: set[Path]) -> _Waveform:
    times, potentials = node.first("XValues") or node, node.required_child("YValues")
    rate_hz = reading.rate(_parsed(times, "SampleRate", positive_number))
    if (unit := _field(potentials, "unit")) and microvolts_per(unit) is None:
        raise potentials.error(f"the unit {unit[:20]!r} is not one of nV, uV, mV and V.")
    factor = reading.microvolts_per(unit)
    parts = potentials.children("RealValue", "BinaryData", "FileLink")
    if not parts:
        raise potentials.error("<YValues> has none of RealValue, BinaryData and FileLink.")
    # Times are written to the millisecond, and `To` may be the last sample or the one after it.
    slack = 1.01 + rate_hz / 1000
    first = _position(parts[0], "From", rate_hz) or 0.0
    rows, step_uv, reached = [], None, first
    for part in parts:
        start, end = _position(part, "From", rate_hz), _position(part, "To", rate_hz)
        if start is not None and abs(start - reached) > slack - 0.5:
            raise part.error("these samples do not follow on from the last. A map has no gaps.")
        count = _position(times, "Duration", rate_hz) if end is None else end - (start or 0) + 0.5
        if part.name.lower() == "binarydata":
            if (scale := _parsed(part, "Scale", number)) in (None, 0):
                raise part.error("<BinaryData> needs a <Scale> that is not zero.")
            step_uv = abs(float(f"{scale * factor:.15g}"))
            row = _words(part, count, slack) * scale
        else:
            row = _numbers(part, reading.path, linked)
        if count is not None and abs(len(row) - count) > slack:
            raise part.error(
                f"there are {len(row):,} samples, where the times call for {count:,.0f}."
            )
        rows.append(row * factor)
        reached += len(row)
    offset_s = (_position(times, "XOffset", rate_hz) or 0) / rate_hz
    return _Waveform(np.concatenate(rows), step_uv, rate_hz, offset_s, first)


def _numbers(part: Node, path: Path, linked: set[Path]) -> Floats:
    if part.name.lower() == "filelink":
        text = read_text(_linked_file(part, path, linked), MAX_XML_TEXT_BYTES)
    else:
        text = (part.first("Data") or part).text
    # Commas may keep numbers apart, but not together with spaces as in "1,5 2,5".
    if ";" in text or not re.search(r"[0-9]\s+[-+.0-9]", text):
        text = text.replace(";" if ";" in text else ",", " ")
    try:
        return parse_spaced_samples(text).astype(float)
    except ValueError as error:
        raise part.error(f"<{part.name}> {error}.") from None


def _linked_file(link: Node, path: Path, linked: set[Path]) -> Path:
    name = (link.get("URL") or link.text).strip().replace("\\", "/")
    folder = path.parent.resolve()
    if "://" in name or not (target := (folder / name).resolve()).is_relative_to(folder):
        raise link.error("a <FileLink> may only name a file inside the document's own folder.")
    if not target.is_file():
        raise link.error(f"the linked file {name[:80]!r} is missing.")
    if target in linked:
        raise link.error("two leads link to one file. Each needs its own.")
    linked.add(target)
    return target


def _words(part: Node, count: float | None, slack: float) -> Floats:
    """Signed little-endian integers, of the one size that gives about `count` of them."""
    encoding = (_field(part, "encoding") or "").lower()
    text = "".join((part.first("Data") or part).text.split())
    if not encoding.startswith(("hex", "base64")):
        raise part.error("the encoding of <BinaryData> should be Base64 or Hexadecimal.")
    try:
        data = bytes.fromhex(text) if "hex" in encoding else base64.b64decode(text, validate=True)
    except ValueError:
        raise part.error(f"<Data> is not valid {encoding[:20]}.") from None
    misfits = sorted(
        (abs(len(data) / n - (count or 0)), n) for n in (1, 2, 3, 4) if not len(data) % n
    )
    if count is None or misfits[0][0] > slack:
        raise part.error("the word size of <Data> does not follow from From, To and Duration.")
    sizes = [size for misfit, size in misfits if misfit == misfits[0][0]]
    # On a tie, `To` is taken as the last sample.
    words = np.zeros((len(data) // sizes[0], 4), np.uint8)
    words[:, 4 - sizes[0] :] = np.frombuffer(data, np.uint8).reshape(-1, sizes[0])
    return np.array(words.view("<i4")[:, 0] >> 8 * (4 - sizes[0]), float)


def _marks(document: Document, channels: list[Node], timing: _Waveform) -> Iterator[Mark]:
    for lead, channel in zip(document.leads, channels, strict=False):
        for wave, element in WAVE_ELEMENTS.items():
            for node in channel.all(f"Annotations/WaveNotation/{element}"):
                shared = _field(node, "Comment") == ALL_LEADS_COMMENT
                for end in ("Onset", "Offset"):
                    if (sample := _position(node, end, timing.rate_hz)) is not None:
                        yield (
                            ALL_LEADS if shared else str(lead.id),
                            wave + end,
                            sample - timing.first,
                        )
