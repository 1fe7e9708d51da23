"""What a running rig offers to its view, uplink, outlet and monitors."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol

from acquire.layout.montage import Montage
from acquire.patient import Patient
from acquire.pipeline.results import RunningAverage, Snapshot, Verdict
from acquire.ring import Ring
from acquire.stream import StreamInfo


@dataclass(frozen=True)
class UplinkStatus:
    connected: bool = False
    backlog_documents: int = 0
    backlog_bytes: int = 0
    delivered_documents: int = 0
    problem: str | None = None


@dataclass(frozen=True, kw_only=True)
class Status:
    """A rig at one moment. It holds nothing of the patient but the id.

    `recording` is the name of the folder being written, and the counts refer to it.
    `alarms` maps a stable code to a sentence for the operator.
    """

    state: Literal["connecting", "streaming", "reconnecting", "stopped"]
    recording: str | None = None
    patient_id: str | None = None
    device: str | None = None
    rate_hz: float | None = None
    sample_age_s: float | None = None
    signal_s: float = 0.0
    gaps: int = 0
    lost_samples: int = 0
    beats: int = 0
    documents: Mapping[str, int] = field(default_factory=dict)
    heart_rate_bpm: float | None = None
    bad_electrodes: tuple[str, ...] = ()
    alarms: Mapping[str, str] = field(default_factory=dict)
    disk_free_bytes: int | None = None
    uplink: UplinkStatus | None = None


@dataclass(frozen=True)
class Tap:
    """One stream's samples. The ring closes when the stream changes or the service stops."""

    stream: StreamInfo
    montage: Montage
    ring: Ring


class LiveRig(Protocol):
    """Call these on the service's event loop. A refused request raises `BspmError`."""

    def status(self) -> Status: ...

    def snapshot(self) -> Snapshot:
        """Electrode contact and heart rate; kept up to date between recordings too."""

    async def running_average(self) -> RunningAverage | None: ...

    async def tap(self) -> Tap:
        """Wait until there is an open ring whose stream fits the layout."""

    async def start_recording(self, patient: Patient, investigator: str | None = None) -> str:
        """Start afresh for this patient, and return the name of the new folder."""

    async def stop_recording(self) -> None:
        """Finish the open files. The amplifier keeps streaming."""

    async def add_note(self, text: str) -> None:
        """Add a note to the recording's events, at the newest sample."""

    async def mark_electrode(self, name: str, verdict: Verdict) -> None:
        """Overrule the judgement of one electrode until the recording ends."""
