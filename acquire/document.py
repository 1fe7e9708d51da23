"""A map in memory: everything that an XML-BSPM file can hold, and the hub for other formats."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, time
from typing import Literal

from acquire.arrays import Floats
from acquire.patient import Patient

Location = Literal["A", "P", "LL", "RL"]
MyocardialRegion = Literal["An", "HP", "TP", "IP", "I", "L", "Ap", "RV", "S"]

ALL_LEADS = "*"
LIMB_LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "VR", "VL", "VF")
MARKERS = ("pOnset", "pOffset", "qrsOnset", "qrsOffset", "tOnset", "tOffset", "uOnset", "uOffset")


@dataclass(frozen=True)
class Lead:
    """A lead and its place on the diagram. With an `equation`, it was estimated, not measured.

    `name` is for leads that have one, such as V1. XML-BSPM keeps the names in its notes.
    """

    id: int
    x: float
    y: float
    location: Location | None = None
    myocardial_region: MyocardialRegion | None = None
    equation: str | None = None
    name: str | None = None

    @property
    def label(self) -> str:
        """The name, or for a lead without one its name in equations."""
        return self.name or f"Lead{self.id}"


@dataclass(frozen=True)
class Annotations:
    """`marks[lead id or "*"][marker]` holds sample numbers from 0, one per beat."""

    heart_rate_bpm: int | None = None
    p_axis_deg: int | None = None
    qrs_axis_deg: int | None = None
    t_axis_deg: int | None = None
    marks: Mapping[str, Mapping[str, tuple[int, ...]]] = field(default_factory=dict)


@dataclass(frozen=True)
class Comment:
    text: str
    full_name: str
    date: date
    time: time
    email: str | None = None


@dataclass(frozen=True)
class Section:
    """Comments on one place: a lead (or "*"), and optionally a time and a voltage."""

    comments: tuple[Comment, ...]
    lead_id: str | None = None
    ms: float | None = None
    mv: float | None = None


@dataclass(frozen=True)
class TransformLead:
    name: str
    equation: str
    x: float | None = None
    y: float | None = None
    location: Location | None = None
    myocardial_region: MyocardialRegion | None = None


@dataclass(frozen=True)
class Transformation:
    """Equations for a derived lead set, such as "12-lead ECG" or "VCG"."""

    name: str
    leads: tuple[TransformLead, ...]
    url: str | None = None


@dataclass(frozen=True)
class Diagram:
    """The unrolled torso. `svg` from a file is untrusted, and `url` is never fetched."""

    svg: str = ""
    url: str | None = None
    wave_scale: float = 0.04


@dataclass(frozen=True, kw_only=True, eq=False)
class Document:
    """One averaged beat or one unbroken stretch of signal.

    `values_uv` has one row per lead, estimated leads included. `step_uv` is the resolution at
    which values are stored: they are rounded to it, unless `whole_steps` is off because they came
    with decimals. `times_in_utc` is off when a file did not say which zone its times are in.
    """

    id: str
    kind: Literal["averaged", "continuous"]
    layout_name: str
    rate_hz: float
    leads: tuple[Lead, ...]
    values_uv: Floats
    step_uv: float = 1.0
    whole_steps: bool = True
    limb_leads_uv: Mapping[str, Floats] = field(default_factory=dict)
    patient: Patient = field(default_factory=Patient)
    device: str | None = None
    investigator: str | None = None
    recording_date: date | None = None
    recording_time: time | None = None
    times_in_utc: bool = True
    notes: str = ""
    annotations: Annotations = field(default_factory=Annotations)
    comments: tuple[Section, ...] = ()
    transformations: tuple[Transformation, ...] = ()
    diagram: Diagram = field(default_factory=Diagram)

    @property
    def sample_count(self) -> int:
        return int(self.values_uv.shape[1])

    @property
    def facts(self) -> dict[str, str]:
        """The `key=value` lines of the notes."""
        pairs = (line.strip().partition("=") for line in self.notes.splitlines())
        return {key: value for key, equals, value in pairs if equals and key.isidentifier()}


def with_facts(notes: str, facts: Mapping[str, object]) -> str:
    """`notes` with a `key=value` line for each fact, in place of any earlier line for its key."""
    kept = [line for line in notes.splitlines() if line.strip().partition("=")[0] not in facts]
    added = [f"{key}={' '.join(str(value).splitlines())}" for key, value in facts.items()]
    return "\n".join(kept + added)
