"""Lists of channel labels as users write them, with ranges such as A1-D21 and EXG1-EXG3."""

import re
from collections.abc import Iterable, Sequence

from acquire.stream import label_key, pin_label

MAX_CHANNELS = 1024

_PINS_PER_BANK = 32
_PIN = re.compile(r"([A-Z])([1-9]\d?)")
_NUMBERED = re.compile(r"([A-Za-z]+)(0|[1-9]\d{0,3})")
_RANGE = re.compile(r"([A-Za-z]+\d{1,4})\s*-\s*([A-Za-z]+\d{1,4})")


def expand_labels(entries: Iterable[str]) -> list[str]:
    """Every label that `entries` name, in order. Raises ValueError, for use in validators."""
    labels: list[str] = []
    for entry in entries:
        labels += _expand(entry.strip())
        if len(labels) > MAX_CHANNELS:
            raise ValueError(f"names more than {MAX_CHANNELS} channels")
    seen: set[str] = set()
    for label in labels:
        if not label:
            raise ValueError("holds an empty label")
        if label_key(label) in seen:
            raise ValueError(f"names {label} twice")
        seen.add(label_key(label))
    return labels


def compress_labels(labels: Sequence[str]) -> list[str]:
    """The short form of `labels`. One that would be read as a range gets _ for its hyphen."""
    runs: list[list[str]] = []
    for label in labels:
        if runs and _between(runs[-1][0], label) == [*runs[-1], label]:
            runs[-1].append(label)
        else:
            runs.append([label])
    entries: list[str] = []
    for run in runs:
        entries += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else map(_unlike_a_range, run)
    return entries


def _unlike_a_range(label: str) -> str:
    match = _RANGE.fullmatch(label)
    is_range = match is not None and _between(match[1], match[2]) is not None
    return label.replace("-", "_") if is_range else label


def _expand(entry: str) -> list[str]:
    match = _RANGE.fullmatch(entry)
    if match is None:
        return [entry]
    labels = _between(match[1], match[2])
    if labels == []:
        raise ValueError(
            f"the range {entry} runs backwards, or past pin {_PINS_PER_BANK} of a bank"
        )
    return labels or [entry]


def _between(first: str, last: str) -> list[str] | None:
    """The labels from `first` to `last`, or None if the two belong to no common series."""
    start, end = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(last)
    if start is None or end is None:
        return None
    if label_key(f"{start[1]}1") == label_key(f"{end[1]}1"):
        return [f"{start[1]}{number}" for number in range(int(start[2]), int(end[2]) + 1)]
    if not (_PIN.fullmatch(first.upper()) and _PIN.fullmatch(last.upper())):
        return None
    if max(int(start[2]), int(end[2])) > _PINS_PER_BANK:
        return []
    return [pin_label(index) for index in range(_pin_index(first), _pin_index(last) + 1)]


def _pin_index(label: str) -> int:
    return (ord(label[0].upper()) - ord("A")) * _PINS_PER_BANK + int(label[1:]) - 1
