"""What the writers of other formats share: rows, integer counts, and saying what was dropped."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path

import numpy as np

from acquire.arrays import Counts, Floats
from acquire.document import Document
from acquire.errors import DataError
from acquire.formats.bspm_vocabulary import PATIENT_ELEMENTS
from acquire.formats.labels import LIMB_PREFIX, estimated_ids, faulty_ids, lead_labels, parse_label
from acquire.formats.limits import MAX_POTENTIAL_UV
from acquire.formats.reading import Warn
from acquire.formats.samples import FINE_STEP_UV, decimals_of, exact_step_uv
from acquire.layout.labelled import NO_LAYOUT
from acquire.layout.standard import TWELVE_LEAD
from acquire.patient import Patient

# The files of one output, by path. The one that the user named comes last.
Files = dict[Path, bytes]

PATIENT_ID = "patient id"
TIME = "date and time"
MARKS = "wave marks"
HEART_RATE = "heart rate"
AXES = "axes"
DEVICE = "device"
INVESTIGATOR = "investigator"
NOTES = "notes"
LIMB_LEADS = "limb leads"

_ESTIMATE_STEP_UV = 0.1


@dataclass(frozen=True, eq=False)
class Row:
    label: str
    values_uv: Floats
    step_uv: float

    def step_within(self, max_count: int, *, centred: bool = False) -> float:
        """The row's own step, or 2, 5, 10 ... times that if its counts would not fit.

        A `centred` row is stored with an offset, so only its swing has to fit.
        """
        low, high = float(self.values_uv.min()), float(self.values_uv.max())
        peak_uv = (high - low) / 2 if centred else max(high, -low)
        steps = (self.step_uv * factor * 10**power for power in count() for factor in (1, 2, 5))
        return next(float(f"{step:.15g}") for step in steps if peak_uv / step <= max_count)

    def counts(self, step_uv: float, zero: int = 0) -> Counts:
        """The values in steps, less `zero`."""
        return (np.rint(np.divide(self.values_uv, step_uv, dtype=float)) - zero).astype(np.int32)

    def decimals_uv(self, part: slice = slice(None)) -> Floats:
        """The values without the noise of binary fractions, for writing as text."""
        decimals = max(decimals_of(FINE_STEP_UV), decimals_of(self.step_uv))
        values_uv: Floats = self.values_uv[part].astype(float).round(decimals) + 0.0  # no -0
        return values_uv


def rows_of(document: Document) -> list[Row]:
    """The leads, then the limb leads."""
    labels = lead_labels(document) + [LIMB_PREFIX + name for name in document.limb_leads_uv]
    signals = [*document.values_uv, *document.limb_leads_uv.values()]
    calculated = {n for n, lead in enumerate(document.leads) if lead.equation is not None}
    rows = []
    for number, (label, values_uv) in enumerate(zip(labels, signals, strict=True)):
        if not np.abs(values_uv).max() < MAX_POTENTIAL_UV:
            raise DataError(f"{label} has a sample that is missing, infinite or too large.")
        step_uv = document.step_uv
        if number in calculated:
            step_uv = min(step_uv, _ESTIMATE_STEP_UV)
        elif not document.whole_steps:
            step_uv = exact_step_uv(values_uv, step_uv) or FINE_STEP_UV
        rows.append(Row(label, values_uv, step_uv))
    return rows


def started_at(document: Document) -> datetime | None:
    """None also for a placeholder such as the year 1, which other formats cannot hold."""
    day, clock = document.recording_date, document.recording_time
    if day is None or clock is None or not 1800 <= day.year < 9000:
        return None
    return datetime.combine(day, clock)


@dataclass(frozen=True)
class Writing:
    """One document on its way to `path`."""

    document: Document
    path: Path
    warn: Warn

    @property
    def stamp(self) -> str:
        zone = "UTC" if self.document.times_in_utc else "unknown"
        return f"bspm version=1 kind={self.document.kind} times_in={zone}"

    @property
    def free_text(self) -> str:
        return f"{self.stamp}\n{self.document.notes}".removesuffix("\n")

    def report_steps(self, rows: list[Row], steps_uv: list[float]) -> None:
        pairs = zip(rows, steps_uv, strict=True)
        if coarser := [step for row, step in pairs if abs(step / row.step_uv - 1) > 1e-9]:
            self.warn(
                f"{len(coarser)} leads were rounded to steps of up to {max(coarser):.3g} uV "
                "to fit the format's integers."
            )

    def report_losses(self, kept: Iterable[str]) -> None:
        """Say what the document has beyond `kept`: names from above, and `Patient` fields."""
        if lost := [name for name in _contents(self.document) if name not in set(kept)]:
            names = (f"patient {n.replace('_', ' ')}" if n in PATIENT_ELEMENTS else n for n in lost)
            self.warn(f"Dropped, having no place in this format: {', '.join(names)}.")
        if NOTES in lost and (faulty := faulty_ids(self.document)):
            labels = ", ".join(lead.label for lead in self.document.leads if lead.id in faulty)
            self.warn(f"These leads are bad, and this format cannot say so: {labels}.")
        if estimated := estimated_ids(self.document):
            example = next(
                label for label in lead_labels(self.document) if parse_label(label).suffix
            )
            self.warn(
                f"{len(estimated)} of {len(self.document.leads)} leads are estimates. "
                f"They are written as values, under labels such as {example}."
            )


def _contents(document: Document) -> list[str]:
    notes = document.annotations
    present = {
        PATIENT_ID: document.patient.id != Patient().id,
        **{field: getattr(document.patient, field) for field in PATIENT_ELEMENTS},
        TIME: document.recording_date or document.recording_time is not None,
        DEVICE: document.device,
        INVESTIGATOR: document.investigator,
        MARKS: any(notes.marks.values()),
        HEART_RATE: notes.heart_rate_bpm is not None,
        AXES: {notes.p_axis_deg, notes.qrs_axis_deg, notes.t_axis_deg} != {None},
        NOTES: document.notes,
        "comments": document.comments,
        LIMB_LEADS: document.limb_leads_uv,
        "equations": document.transformations or any(lead.equation for lead in document.leads),
        "layout and electrode positions": document.layout_name not in (NO_LAYOUT, TWELVE_LEAD),
    }
    return [name for name, value in present.items() if value]
