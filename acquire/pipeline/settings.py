"""The `[output]` and `[processing]` tables of a rig file."""

from pathlib import Path
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from acquire.settings import Settings, SettingsPath


class OutputSettings(Settings):
    """Which documents are written. An average closes on the first of its rules that is met."""

    directory: SettingsPath = Field(
        default=Path("recordings"),
        validate_default=True,
        description="Where recordings go, relative to this file.",
    )
    emit: Literal["averaged", "continuous", "both"] = Field(
        default="both", description='"averaged", "continuous" or "both".'
    )
    beats: int | Literal["all"] = Field(
        default=30,
        description='Beats per average; 1 gives every beat, "all" one average at the end.',
    )
    average_s: float | None = Field(
        default=None, ge=1, description="Also close an average when it spans this many seconds."
    )
    noise_target_uv: float | None = Field(
        default=None,
        gt=0,
        description="Also close an average when the median lead's residual noise is this low.",
    )
    ectopic: bool = Field(
        default=False, description="Also average each group of ectopic beats, as ectopic-*.xml."
    )
    continuous_s: float = Field(
        default=10.0, ge=1, le=60, description="Seconds of signal in a continuous document."
    )
    rate_hz: int = Field(
        default=1000,
        ge=100,
        le=4096,
        description="Samples per second in documents; the input's rate is kept if it is lower.",
    )
    step_uv: float = Field(
        default=1.0, ge=0.01, le=100, description="Resolution of the stored values, in microvolts."
    )
    estimated_leads: Literal["equations", "values"] = Field(
        default="equations",
        description='How to write the estimate of a bad lead; "values" suits simple readers.',
    )
    gzip: bool = Field(default=False, description="Write documents as .xml.gz.")

    @field_validator("beats", mode="before")
    @classmethod
    def _count_or_all(cls, value: object) -> int | str:
        text = str(value).strip().lower()
        if text == "all":
            return text
        if not text.isdecimal() or int(text) < 1:
            raise ValueError('should be a whole number from 1, or "all"')
        return int(text)


class ProcessingSettings(Settings):
    """How the signal is cleaned. Electrodes go by lead number, lead name, channel or RA, LA, LL."""

    mains: Literal["auto", 50, 60, "off"] = Field(
        default="auto", description='Mains frequency to remove: "auto", 50, 60 or "off".'
    )
    bad_leads: tuple[int | str, ...] = Field(
        default=(), description="Electrodes to treat as bad, whatever they look like."
    )
    good_leads: tuple[int | str, ...] = Field(
        default=(), description="Electrodes to treat as good, whatever they look like."
    )

    @field_validator("mains", mode="before")
    @classmethod
    def _mains_as_typed(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        text = value.strip().lower()
        return int(text) if text.isdecimal() else text

    @model_validator(mode="after")
    def _refuse_contradiction(self) -> Self:
        bad = {str(name).upper() for name in self.bad_leads}
        for name in self.good_leads:
            if str(name).upper() in bad:
                raise ValueError(f"{name} is in both bad_leads and good_leads")
        return self
