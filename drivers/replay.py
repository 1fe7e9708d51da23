"""Plays a stored recording as if it came from an amplifier."""

import logging
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pydantic import Field

from acquire.device import Driver
from acquire.errors import DataError, describe
from acquire.formats.registry import open_source
from acquire.settings import Settings, SettingsPath
from acquire.source import Source
from acquire.stream import Block, Gap, StreamInfo

log = logging.getLogger(__name__)

_BLOCK_S = 0.05
_LONGEST_WAIT_S = 0.25


class ReplaySettings(Settings):
    path: SettingsPath = Field(description="A BDF, EDF or WFDB file, relative to this file.")
    speed: float = Field(
        default=1.0, ge=0, le=100_000, description="Times real time; 0 is as fast as possible."
    )
    loop: bool = Field(default=False, description="Start again at the end, after a gap.")


class Replay(Driver[ReplaySettings]):
    """A stored BDF, EDF or WFDB recording."""

    settings_type = ReplaySettings
    can_wait = True

    def __init__(self, settings: ReplaySettings) -> None:
        super().__init__(settings)
        self._source: Source | None = None
        self._items: Iterator[Block | Gap] = iter(())
        self._due_s = 0.0

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {"path": "recording.bdf"}

    def cautions(self) -> Sequence[str]:
        return self._source.warnings if self._source else ()

    def open(self) -> StreamInfo:
        try:
            self._source = open_source(self.settings.path)
        except OSError as error:
            raise DataError(describe(error)) from None
        self._items = self._play(self._source)
        self._due_s = time.monotonic()
        return replace(self._source.stream, device=f"Replay of a {self._source.stream.device}")

    def read(self) -> Sequence[Block | Gap]:
        wait_s = self._due_s - time.monotonic()
        time.sleep(min(max(0.0, wait_s), _LONGEST_WAIT_S))
        if wait_s > _LONGEST_WAIT_S:
            return ()
        try:
            item = next(self._items, None)
        except DataError as error:
            # Opening the file again would play the same samples a second time.
            log.error("%s", error)
            item = None
        if item is None or self._source is None:
            raise EOFError
        if isinstance(item, Block) and self.settings.speed:
            self._due_s += item.sample_count / self._source.stream.rate_hz / self.settings.speed
        return (item,)

    def close(self) -> None:
        if self._source:
            self._source.close()
        self._source = None

    def _play(self, source: Source) -> Iterator[Block | Gap]:
        block_s = min(1.0, _BLOCK_S * (self.settings.speed or 1 / _BLOCK_S))
        block_samples = max(1, round(block_s * source.stream.rate_hz))
        yield from source.read(block_samples)
        while self.settings.loop and source.sample_count:
            # The end does not join the start, and nothing may be averaged across the seam.
            yield Gap(0, exact=True, cause="the file starts again")
            yield from source.read(block_samples)
