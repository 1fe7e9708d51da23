"""What a finished job wrote."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, kw_only=True)
class Summary:
    """`documents` counts them by series.

    `complete` is false if processing was stopped early, or if the disk refused raw data.
    """

    folder: Path
    signal_s: float
    gaps: int
    beats: int
    documents: Mapping[str, int]
    warnings: tuple[str, ...]
    complete: bool
