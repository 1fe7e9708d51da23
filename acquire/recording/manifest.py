"""`recording.json`: what was recorded, how, and how much."""

from datetime import datetime
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from acquire import __version__
from acquire.errors import DataError
from acquire.files import write_whole
from acquire.recording.names import MANIFEST
from acquire.stream import Gap, StreamInfo
from acquire.text import read_text

FORMAT_VERSION = 1
_MAX_BYTES = 10_000_000


class Stored(BaseModel):
    """Unknown keys are kept, so that a later release may add some within a format version."""

    model_config = ConfigDict(extra="allow", defer_build=True)


class Anchor(Stored):
    """The host's time at a sample. `elapsed_s` is on a clock that never steps."""

    sample: int
    utc: datetime
    elapsed_s: float


class Clock(Stored):
    """`drift_ppm` is positive when the amplifier runs fast against the host."""

    measured_rate_hz: float | None = None
    drift_ppm: float | None = None
    anchors: list[Anchor] = Field(default_factory=list)


class Totals(Stored):
    samples: int = 0
    lost_samples: int = 0
    gaps: int = 0
    beats: int = 0
    documents: dict[str, int] = Field(default_factory=dict)

    def count_gap(self, gap: Gap) -> None:
        self.gaps += 1
        self.lost_samples += gap.lost_samples


class Manifest(Stored):
    format_version: int = FORMAT_VERSION
    software: str = f"bspm-acquire {__version__}"
    id: str
    state: Literal["recording", "finished", "interrupted"] = "recording"
    started_at: datetime | None = None
    patient_id: str | None = None
    patient_from_rig_file: bool = True
    continues: str | None = None
    device: StreamInfo | None = None
    settings: dict[str, Any] = Field(default_factory=dict)
    clock: Clock = Field(default_factory=Clock)
    totals: Totals = Field(default_factory=Totals)


def write_manifest(folder: Path, manifest: Manifest, *, sync: bool = True) -> None:
    content = manifest.model_dump_json(indent=1).encode() + b"\n"
    write_whole(folder / MANIFEST, content, overwrite=True, sync=sync)


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    try:
        manifest = Manifest.model_validate_json(read_text(path, _MAX_BYTES))
    except ValidationError as error:
        problem = error.errors()[0]
        where = ".".join(map(str, problem["loc"])) or "the file"
        raise DataError(f"{path} is damaged at {where}: {problem['msg']}.") from None
    if manifest.format_version > FORMAT_VERSION:
        raise DataError(
            f"{path} has format version {manifest.format_version}. Upgrade bspm-acquire to read it."
        )
    return manifest
