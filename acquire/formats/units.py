"""Units of potential and time, as files spell them."""

_PREFIXES = {"n": 1e-3, "u": 1.0, "µ": 1.0, "μ": 1.0, "m": 1e3, "": 1e6}
_PREFIX_WORDS = {"nano": 1e-3, "micro": 1.0, "milli": 1e3, "": 1e6}
_MICROVOLTS = {f"{prefix}v": worth for prefix, worth in _PREFIXES.items()} | {
    f"{prefix}volt{plural}": worth
    for prefix, worth in (_PREFIXES | _PREFIX_WORDS).items()
    for plural in ("", "s")
}
_SECONDS = {
    **dict.fromkeys(["min", "minutes"], 60.0),
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds"], 1.0),
    **dict.fromkeys(["ms", "msec", "millisecond", "milliseconds"], 1e-3),
    **dict.fromkeys(["us", "µs", "μs", "microseconds"], 1e-6),
}


def microvolts_per(unit: str) -> float | None:
    return _MICROVOLTS.get(unit.strip().lower())


def seconds_per(unit: str) -> float | None:
    return _SECONDS.get(unit.strip().lower())
