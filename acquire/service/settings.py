"""The `[service]`, `[storage]` and `[monitor]` tables of a rig file."""

from pydantic import Field

from acquire.settings import Settings


class ServiceSettings(Settings):
    record_at_start: bool = Field(
        default=True, description="If false, wait until a recording is started in the view."
    )
    silence_s: float = Field(
        default=2.0, ge=0.5, le=600, description="Reconnect after this long without a sample."
    )
    buffer_s: float = Field(
        default=20.0,
        ge=2,
        le=600,
        description="Seconds of signal held in memory, to ride out a slow disk or a busy machine.",
    )


class StorageSettings(Settings):
    raw_file_mb: float = Field(
        default=1000.0, gt=0, le=100_000, description="Start a new raw file at this size."
    )
    warn_minutes: float = Field(
        default=30.0, ge=0, description="Raise an alarm when less raw signal than this would fit."
    )
    reserve_minutes: float = Field(
        default=3.0, ge=0, description="Write no documents when less raw signal than this fits."
    )
    keep_days: float | None = Field(
        default=None, gt=0, description="DELETE raw files and documents older than this."
    )
    keep_gb: float | None = Field(
        default=None, gt=0, description="DELETE the oldest raw files and documents above this size."
    )


class MonitorSettings(Settings):
    host: str = Field(
        default="127.0.0.1", min_length=1, description="Where /healthz and /metrics are served."
    )
    port: int = Field(default=9765, ge=0, le=65535, description="The port; 0 takes any free one.")
