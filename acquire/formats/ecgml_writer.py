"""Writing ecgML (Wang et al. 2003), with its values in any of the three forms."""

import base64
from collections.abc import Iterator
from typing import Literal

from acquire.document import ALL_LEADS, Document
from acquire.formats import writing as parts
from acquire.formats.marks import wave_intervals
from acquire.formats.samples import format_table
from acquire.formats.writing import Files, Row, Writing, rows_of
from acquire.formats.xml_output import DECLARATION, branch, leaf, plain_number

ValueForm = Literal["text", "base64", "hex", "link"]

WAVE_ELEMENTS = {"p": "Pwave", "qrs": "QRSwave", "t": "Twave", "u": "Uwave"}
CONTACT_ELEMENTS = {"phone": "Phone", "fax": "Fax", "email": "Email"}
ADDRESS_ELEMENTS = {
    "address": "StreetAddress",
    "state": "State",
    "postal_code": "PostalCode",
    "city": "City",
    "country": "Country",
}
# ecgML has marks only per lead. Those of the whole map go with the first, under this comment.
ALL_LEADS_COMMENT = "all leads"

_KEPT = (
    *(parts.PATIENT_ID, "full_name", "sex", "date_of_birth", "diagnosis"),
    *CONTACT_ELEMENTS,
    *ADDRESS_ELEMENTS,
    *(parts.TIME, parts.MARKS, parts.HEART_RATE),
    *(parts.DEVICE, parts.INVESTIGATOR, parts.NOTES, parts.LIMB_LEADS),
)


def encode_ecgml(writing: Writing, form: ValueForm = "text") -> Files:
    document = writing.document
    rows = rows_of(document)
    files: Files = {}
    if form == "link":
        stem = writing.path.name.partition(".")[0]
        paths = [writing.path.with_name(f"{stem}-{n:04}.txt") for n in range(1, len(rows) + 1)]
        files = {path: _spaced(row, b"\n") + b"\n" for path, row in zip(paths, rows, strict=True)}
        values = [leaf("FileLink", path.name) for path in paths]
    elif form == "text":
        values = [branch("RealValue", _span(row, _spaced(row, b" ").decode())) for row in rows]
    else:
        steps_uv = [row.step_within(2**31 - 1) for row in rows]
        writing.report_steps(rows, steps_uv)
        values = [_binary(row, step, form) for row, step in zip(rows, steps_uv, strict=True)]

    day = document.recording_date
    clock = document.recording_time and document.recording_time.isoformat("milliseconds")
    rate = leaf("HeartRate", document.annotations.heart_rate_bpm, {"unit": "/min"})
    record = [
        leaf("AcquisitionDate", day),
        leaf("AcquisitionTime", clock),
        _optional("RecordingDevice", leaf("Model", document.device)),
        _optional("ClinicalProtocol", rate),
        *(_record_data(document, at, row, values[at]) for at, row in enumerate(rows)),
    ]
    content = [
        leaf("StudyDate", day or ""),
        leaf("StudyTime", clock or ""),
        leaf("Comment", writing.free_text),
        _demographics(document),
        branch("Record", record, {"investigatorID": document.investigator}),
        leaf("Diagnosis", document.patient.diagnosis),
    ]
    writing.report_losses(_KEPT)
    root = branch("ECGRecord", content, {"studyID": document.id})
    return files | {writing.path: (DECLARATION + root).encode()}


def _optional(name: str, *children: str) -> str:
    return branch(name, children) if any(children) else ""


def _demographics(document: Document) -> str:
    patient = document.patient
    first, _, last = (patient.full_name or "").rpartition(" ")
    details = [
        leaf("DOB", patient.date_of_birth),
        leaf("Sex", patient.sex and patient.sex.capitalize()),
        *(leaf(name, getattr(patient, field)) for field, name in CONTACT_ELEMENTS.items()),
        _optional(
            "Address",
            *(leaf(name, getattr(patient, field)) for field, name in ADDRESS_ELEMENTS.items()),
        ),
        _optional("Name", leaf("FirstName", first or None), leaf("LastName", last or None)),
    ]
    return branch("PatientDemographics", details, {"patientID": patient.id})


def _spaced(row: Row, space: bytes) -> bytes:
    return format_table(row.decimals_uv()[:, None]).rstrip().replace(b"\n", space)


def _span(row: Row, data: str, scale: str | None = None) -> list[str]:
    last = len(row.values_uv) - 1
    return [leaf("From", 0), leaf("To", last), leaf("Scale", scale), leaf("Data", data)]


def _binary(row: Row, step_uv: float, form: ValueForm) -> str:
    counts = row.counts(step_uv)
    words = counts.astype("<i2" if abs(counts).max() < 2**15 else "<i4").tobytes()
    data = words.hex().upper() if form == "hex" else base64.b64encode(words).decode()
    encoding = "Hexadecimal" if form == "hex" else "Base64"
    return branch("BinaryData", _span(row, data, plain_number(step_uv)), {"encoding": encoding})


def _record_data(document: Document, at: int, row: Row, values: str) -> str:
    minutes, ms = divmod(round(1000 * document.sample_count / document.rate_hz), 60_000)
    times = [
        leaf("XOffset", "00:00:00.000"),
        leaf("Duration", f"{minutes // 60:02}:{minutes % 60:02}:{ms / 1000:06.3f}"),
        leaf("SampleRate", plain_number(document.rate_hz), {"unit": "Hz"}),
    ]
    waveforms = [branch("XValues", times), branch("YValues", [values], {"unit": "uV"})]
    own = str(document.leads[at].id) if at < len(document.leads) else ""
    notations = [*(_waves(document, ALL_LEADS) if at == 0 else []), *_waves(document, own)]
    return branch(
        "RecordData",
        [
            leaf("Channel", row.label),
            branch("Waveforms", waveforms),
            _optional("Annotations", *notations),
        ],
    )


def _waves(document: Document, lead_id: str) -> Iterator[str]:
    """One WaveNotation per beat: a new one starts where the order P, QRS, T, U does."""
    order = list(WAVE_ELEMENTS)
    comment = leaf("Comment", ALL_LEADS_COMMENT if lead_id == ALL_LEADS else None)
    beats: list[list[str]] = []
    previous = len(order)
    for wave, onset, offset in wave_intervals(document.annotations.marks.get(lead_id, {})):
        if order.index(wave) <= previous:
            beats.append([])
        previous = order.index(wave)
        ends = [leaf("Onset", onset), leaf("Offset", offset), comment]
        beats[-1].append(branch(WAVE_ELEMENTS[wave], ends))
    return (branch("WaveNotation", beat) for beat in beats)
