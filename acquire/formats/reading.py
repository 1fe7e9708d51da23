"""One file being read, and the facts about it that only the user can give."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from acquire.errors import BspmError, DataError, SettingsError
from acquire.formats.units import microvolts_per
from acquire.source import Source

Kind = Literal["averaged", "continuous"]
Warn = Callable[[str], None]

FIRST_SERIES_ONLY = "Only the first series was read."

_LATEST_S = 1e9
_SERIES_NAMES: dict[str, Kind] = {"rhythm": "continuous", "median": "averaged"}


class MissingFactError(SettingsError):
    """The file does not say something that only the user can know."""

    def __init__(self, path: Path, fact: Literal["rate_hz", "unit"]) -> None:
        missing = {
            "rate_hz": "its sampling rate. Give it in hertz with --rate.",
            "unit": "the unit of its values. Give it with --unit (uV, mV or V).",
        }
        super().__init__(f"{path} does not state {missing[fact]}")
        self.fact = fact


@dataclass(frozen=True)
class Reading:
    """One file being read, with what the user said about it."""

    path: Path
    warn: Warn
    rate_hz: float | None = None
    unit: str | None = None
    series: str | None = None
    from_s: float = 0.0
    to_s: float = math.inf

    def __post_init__(self) -> None:
        if self.rate_hz is not None and not 0 < self.rate_hz < math.inf:
            raise SettingsError(f"--rate is {self.rate_hz:g}, and must be above zero.")
        if self.unit is not None and microvolts_per(self.unit) is None:
            raise SettingsError(f"--unit is {self.unit!r}. Choose from: nV, uV, mV, V.")
        if not 0 <= self.from_s < min(self.to_s, _LATEST_S):
            raise SettingsError("--from-s must be 0 or more, and --to-s later than that.")

    @property
    def is_excerpt(self) -> bool:
        return (self.from_s, self.to_s) != (0, math.inf)

    def span(self, rate_hz: float) -> range:
        """The wanted samples. It may reach past the end of the file."""
        return range(round(self.from_s * rate_hz), round(min(self.to_s, _LATEST_S) * rate_hz))

    def no_samples(self) -> BspmError:
        if self.is_excerpt:
            return SettingsError(f"{self.path} has no samples between --from-s and --to-s.")
        return DataError(f"{self.path} holds no samples.")

    def rate(self, stated_hz: float | None) -> float:
        """The file's rate, or else the user's. They may not disagree."""
        if stated_hz is None:
            if self.rate_hz is None:
                raise MissingFactError(self.path, "rate_hz")
            return self.rate_hz
        if not 1e-6 <= stated_hz <= 1e9:
            raise DataError(f"{self.path} gives a sampling rate of {stated_hz:g} Hz.")
        if self.rate_hz is not None and not math.isclose(self.rate_hz, stated_hz, rel_tol=1e-6):
            raise SettingsError(
                f"{self.path} is sampled at {stated_hz:g} Hz, but --rate says {self.rate_hz:g}. "
                "That flag is for files that state no rate."
            )
        return float(stated_hz)

    def microvolts_per(self, stated: str | None) -> float:
        """The worth of the file's unit, or else of the user's. They may not disagree."""
        given = microvolts_per(self.unit or "")
        if (factor := microvolts_per(stated or "")) is None:
            if given is None:
                raise MissingFactError(self.path, "unit")
            return given
        if given not in (None, factor):
            raise SettingsError(
                f"{self.path} is in {stated}, but --unit says {self.unit}. "
                "That flag is for files that state no unit."
            )
        return factor

    def choose(self, kinds: Sequence[Kind | None]) -> int:
        """The index of the wanted series among those in the file; the first unless told."""
        names = {kind: name for name, kind in _SERIES_NAMES.items()}
        listed = ", ".join(
            f"{number} ({names[kind]})" if kind else str(number)
            for number, kind in enumerate(kinds[:8], 1)
        ) + (" ..." if len(kinds) > 8 else "")
        if self.series is None:
            if len(kinds) > 1:
                self.warn(f"{FIRST_SERIES_ONLY} --series chooses from: {listed}.")
            return 0
        if (kind := _SERIES_NAMES.get(self.series.lower())) and kind in kinds:
            return kinds.index(kind)
        if self.series.isdecimal() and 1 <= int(self.series[:9]) <= len(kinds):
            return int(self.series) - 1
        raise SettingsError(f"{self.path} has no series {self.series!r}. Choose from: {listed}.")

    def check(self, source: Source) -> None:
        """Refuse a source that disagrees with the user about its rate, or states no unit."""
        self.rate(source.stream.rate_hz)
        if {one.unit for one in source.stream.channels if one.kind != "status"} == {""}:
            raise MissingFactError(self.path, "unit")
