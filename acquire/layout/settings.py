"""The [layout] table of a rig file."""

import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from acquire.settings import Settings, settings_folder

COMMON = "common"


def is_path(name_or_path: str) -> bool:
    """A shipped name has neither a folder nor a suffix."""
    return any(character in name_or_path for character in "./\\")


def _beside_settings_file(value: str, info: ValidationInfo) -> str:
    return str(settings_folder(info) / Path(value).expanduser()) if is_path(value) else value


def _path_as_text(value: Any) -> Any:
    return str(value.absolute()) if isinstance(value, Path) else value


def _spell_source(value: Any) -> Any:
    if type(value) is int:
        return f"lead {value}"
    if not isinstance(value, str):
        return value
    if numbered := re.fullmatch(r"\s*(lead|pin)\s+(\d{1,6})\s*", value, re.IGNORECASE):
        return f"{numbered[1].lower()} {int(numbered[2])}"
    return COMMON if value.strip().lower() == COMMON else value.strip()


def source_number(source: str, kind: str) -> int | None:
    """The n of a source spelled "lead n" or "pin n", if it is of that `kind`."""
    numbered = re.fullmatch(rf"{kind} (\d{{1,6}})", source)
    return int(numbered[1]) if numbered else None


NameOrPath = Annotated[str, BeforeValidator(_path_as_text), AfterValidator(_beside_settings_file)]
WctSource = Annotated[str, BeforeValidator(_spell_source), Field(min_length=1)]


class WctSources(Settings):
    """Each is a channel ("EXG1", "pin 63"), a torso lead ("lead 25") or "common"."""

    ra: WctSource | None = Field(default=None, description="Right arm")
    la: WctSource | None = Field(default=None, description="Left arm")
    ll: WctSource | None = Field(default=None, description="Left leg")

    @model_validator(mode="before")
    @classmethod
    def _any_letter_case(cls, table: Any) -> Any:
        if isinstance(table, dict):
            lowered = {str(key).lower(): value for key, value in table.items()}
            return lowered if len(lowered) == len(table) else table
        return table

    def over(self, defaults: dict[str, str]) -> dict[str, str]:
        """The source of RA, LA and LL, from `defaults` where none is given here."""
        given = {"RA": self.ra, "LA": self.la, "LL": self.ll}
        return {limb: source or defaults[limb] for limb, source in given.items()}


class LayoutSettings(Settings):
    profile: NameOrPath | None = Field(
        default=None,
        description="A name from `bspm profiles`, or your own .toml file. "
        "Without it, the channels are taken as finished leads",
    )
    wiring: dict[str, str] = Field(
        default_factory=dict,
        description='Leads that are not on their default pin: { 5 = "E1", 13-24 = "A24-A13" }',
    )
    wct: WctSources | None = Field(
        default=None,
        description='Sources of Wilson\'s terminal: { ra = "EXG1", la = "lead 85", ll = "common" }',
    )
    fallback_wct: WctSources | None = Field(
        default=None, description="Sources to use while an electrode of the terminal is bad"
    )
    transform: NameOrPath | None = Field(
        default=None,
        description="Emit another layout: an ECGTml file, or a transform or profile from "
        "`bspm profiles`",
    )

    def own_files(self) -> dict[str, Path]:
        """The user's files, by the key that names each. None refers to any other file."""
        named = {"profile": self.profile, "transform": self.transform}
        return {key: Path(value) for key, value in named.items() if value and is_path(value)}

    @model_validator(mode="after")
    def _wiring_needs_a_profile(self) -> "LayoutSettings":
        if self.profile is None and (self.wiring or self.wct or self.fallback_wct):
            raise ValueError("wiring, wct and fallback_wct need a profile")
        return self
