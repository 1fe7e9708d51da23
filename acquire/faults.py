"""Failures that a simulator can be told to stage, and how they are written."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from acquire.errors import SettingsError
from acquire.settings import suggestion

SYNTAX = "KIND[@START][+DURATION][/PERIOD][:VALUE]"


@dataclass(frozen=True)
class _Kind:
    """`duration_s` is the default, and None for a fault that happens at an instant."""

    duration_s: float | None
    value: Literal["count", "number", "channels"] | None = None
    default: str = ""


KINDS = {
    "drop-bytes": _Kind(None, "count", "1"),
    "drop-packets": _Kind(None, "count", "1"),
    "corrupt": _Kind(None, "count", "1"),
    "garbage": _Kind(1.0),
    "stall": _Kind(1.0),
    "delay": _Kind(1.0),
    "unplug": _Kind(1.0),
    "drift": _Kind(math.inf, "number", "100"),
    "lead-off": _Kind(math.inf, "channels"),
    "saturate": _Kind(math.inf, "channels"),
    "cms": _Kind(math.inf),
    "battery": _Kind(math.inf),
    "mode": _Kind(None, "count"),
}
_MAX_DRIFT_PPM = 100_000
_MAX_COUNT = 10**9
_SHORTEST_PERIOD_S = 0.01

_TIME = r"(\d{1,9}(?:\.\d*)?|\.\d+)s?"
_FAULT = re.compile(rf"([a-z_-]+)(?:@{_TIME})?(?:\+{_TIME})?(?:/{_TIME})?(?::(.+))?", re.IGNORECASE)


@dataclass(frozen=True)
class Fault:
    """Times are seconds of signal from the first sample. With `period_s`, the fault repeats."""

    kind: str
    start_s: float = 0.0
    duration_s: float = 0.0
    period_s: float | None = None
    value: str = ""


def parse_fault(text: str) -> Fault:
    """Read a fault such as `unplug@5+2` or `lead-off@10:A3,A4`."""
    match = _FAULT.fullmatch(text.strip())
    if match is None:
        raise SettingsError(f"Cannot read the fault '{text}'. Write {SYNTAX}, such as stall@5+2.")
    name, start, duration, period, value = match.groups()
    name = name.lower().replace("_", "-")
    if name not in KINDS:
        raise SettingsError(f"There is no fault '{name}'. {suggestion(name, KINDS)}")
    kind = KINDS[name]
    if duration is not None and kind.duration_s is None:
        raise SettingsError(f"The fault '{text}' happens at an instant: leave out +{duration}.")
    fault = Fault(
        kind=name,
        start_s=float(start or 0),
        duration_s=float(duration or kind.duration_s or 0),
        period_s=None if period is None else float(period),
        value=value or kind.default,
    )
    if problem := _value_problem(kind, fault.value) or _period_problem(fault):
        raise SettingsError(f"The fault '{text}' {problem}.")
    return fault


def _value_problem(kind: _Kind, value: str) -> str | None:
    if kind.value is None and value:
        return "takes no value"
    if kind.value == "count" and not (
        re.fullmatch(r"\d{1,10}", value) and int(value) <= _MAX_COUNT
    ):
        return f"needs a whole number up to {_MAX_COUNT:,} after the colon"
    if kind.value == "number" and not (
        re.fullmatch(r"[+-]?\d+(\.\d*)?", value) and abs(float(value)) <= _MAX_DRIFT_PPM
    ):
        return f"needs parts per million, at most {_MAX_DRIFT_PPM:,}, after the colon"
    return None


def _period_problem(fault: Fault) -> str | None:
    if fault.period_s is not None and fault.period_s <= max(fault.duration_s, _SHORTEST_PERIOD_S):
        return f"needs a period longer than its +DURATION and than {_SHORTEST_PERIOD_S} s"
    return None
