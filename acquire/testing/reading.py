"""Reading a driver in a test, and comparing what it gave with what a simulator measured."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from acquire.arrays import Counts
from acquire.device import Driver
from acquire.plugins import load_driver
from acquire.settings import parse_settings
from acquire.stream import Block, Gap

_PATIENCE_S = 30.0


def make_driver(device_table: Mapping[str, object]) -> Driver[Any]:
    """The driver for a rig file's `[device]` table, not yet open."""
    settings = dict(device_table)
    driver_type = load_driver(str(settings.pop("driver")))
    return driver_type(parse_settings(driver_type.settings_type, settings, source="[device]"))


@dataclass
class Capture:
    """What a driver gave, in order."""

    items: list[Block | Gap] = field(default_factory=list)

    @property
    def blocks(self) -> list[Block]:
        return [item for item in self.items if isinstance(item, Block)]

    @property
    def gaps(self) -> list[Gap]:
        return [item for item in self.items if isinstance(item, Gap)]

    @property
    def counts(self) -> Counts:
        """All the samples, joined across any gaps."""
        return np.hstack([block.counts for block in self.blocks])

    def true_losses(self, measured: Counts) -> list[int]:
        """How many of the `measured` samples are missing at each gap.

        Asserts that between gaps the samples are the measured ones, in order and with none left
        out, and that each gap that is called exact has the right size.
        """
        losses, end = [], 0
        for gaps, counts in self._stretches():
            start = _find(counts, measured, end)
            assert start is not None, f"The samples after number {end} are not the measured ones."
            if end:
                losses.append(start - end)
                if all(gap.exact for gap in gaps):
                    assert sum(gap.lost_samples for gap in gaps) == start - end, gaps
            end = start + counts.shape[1]
        return losses

    def _stretches(self) -> Iterator[tuple[list[Gap], Counts]]:
        """Each unbroken run of samples, with the gaps just before it."""
        gaps: list[Gap] = []
        run: list[Counts] = []
        for item in [*self.items, Gap(0, exact=True)]:
            if isinstance(item, Block):
                run.append(item.counts)
            elif run:
                yield gaps, np.hstack(run)
                gaps, run = [item], []
            else:
                gaps.append(item)


def capture(driver: Driver[Any], samples: float) -> Capture:
    """Read an open driver until so many samples were delivered or reported lost."""
    captured, count = Capture(), 0
    deadline = time.monotonic() + _PATIENCE_S
    while count < samples:
        assert time.monotonic() < deadline, f"Only {count} of {samples:g} samples came."
        for item in driver.read():
            captured.items.append(item)
            count += item.sample_count if isinstance(item, Block) else item.lost_samples
    return captured


def _find(counts: Counts, measured: Counts, earliest: int) -> int | None:
    starts = np.flatnonzero((measured[:, earliest:] == counts[:, :1]).all(axis=0)) + earliest
    length = counts.shape[1]
    return next(
        (int(n) for n in starts if np.array_equal(measured[:, n : n + length], counts)), None
    )
