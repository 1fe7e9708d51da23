"""A stored recording, read as the stream that an amplifier would have sent."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from datetime import datetime
from typing import Self

from acquire.layout.montage import Montage
from acquire.patient import Patient
from acquire.stream import Block, Gap, StreamInfo


class Source(ABC):
    """`sample_count` leaves out gaps. `warnings` says what was skipped or taken on trust."""

    stream: StreamInfo
    sample_count: int
    started_at: datetime | None = None
    times_in_utc: bool = False
    patient: Patient = Patient()
    warnings: tuple[str, ...] = ()

    @property
    def montage(self) -> Montage | None:
        """The file's own layout, if it has one."""
        return None

    @abstractmethod
    def read(self, block_samples: int) -> Iterator[Block | Gap]:
        """Everything from the start, in blocks of at most `block_samples`."""

    def close(self) -> None:  # noqa: B027 (a source held in memory has nothing to release)
        """Release any open file."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
