"""What the pipeline is told about a recording, and what it hands back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from acquire.arrays import Floats
from acquire.document import Document
from acquire.patient import Patient

Verdict = Literal["good", "bad", "auto"]
Fault = Literal["off", "railed", "flat", "noisy", "mains", "offset", "unlike", "marked"]


@dataclass(frozen=True)
class Origin:
    """Where a stream comes from. `started_at` is the time of sample 0, if it is known.

    Without `times_in_utc`, that is a file's time as it stands, in a zone that it does not name.
    """

    recording_id: str
    started_at: datetime | None = None
    patient: Patient = field(default_factory=Patient)
    investigator: str | None = None
    times_in_utc: bool = True


@dataclass(frozen=True)
class Beat:
    time_s: float
    kind: Literal["normal", "ectopic", "noisy"]
    averaged: bool
    group: int | None = None


@dataclass(frozen=True)
class Event:
    """A line of `events.jsonl`. `sample` counts at the input's rate; `details` is plain JSON."""

    name: str
    sample: int
    details: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Finished:
    """A whole document. `series` is the first part of its file name."""

    series: Literal["continuous", "averaged", "ectopic"]
    document: Document


Result = Beat | Event | Finished


@dataclass(frozen=True)
class Electrode:
    """Contact of one electrode. `name` is a lead's id, or RA, LA or LL for a limb electrode.

    A `fault` without `bad` is a warning: the lead is still written as measured.
    """

    name: str
    channel: str
    bad: bool
    fault: Fault | None
    verdict: Verdict
    offset_mv: float
    noise_uv: float
    mains_uv: float


@dataclass(frozen=True, eq=False)
class RunningAverage:
    """The average that is being built, one row per lead of the montage."""

    values_uv: Floats
    rate_hz: float
    beats: int
    noise_uv: float


@dataclass(frozen=True)
class Snapshot:
    """The pipeline's present state. `alarms` maps a stable code to a sentence for the operator."""

    electrodes: tuple[Electrode, ...] = ()
    heart_rate_bpm: float | None = None
    mains_hz: float | None = None
    alarms: Mapping[str, str] = field(default_factory=dict)
