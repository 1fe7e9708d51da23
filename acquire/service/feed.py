"""One stream of an amplifier, from its first sample until its rate or channels change."""

from datetime import UTC, datetime, timedelta

from acquire.errors import SettingsError
from acquire.ring import Reader, Ring
from acquire.service.clock import ClockMeter
from acquire.stream import StreamInfo

MAX_RING_BYTES = 2_000_000_000


class Feed:
    """`start` stands at the first sample, for readers that must miss nothing.

    `pacers` are the readers that a source which is able to wait should wait for.
    """

    def __init__(self, stream: StreamInfo, buffer_s: float, first_block_samples: int) -> None:
        capacity_samples = max(1, round(buffer_s * stream.rate_hz))
        if 4 * capacity_samples * len(stream.channels) > MAX_RING_BYTES:
            raise SettingsError(
                f"{buffer_s:g} s of {len(stream.channels)} channels at {stream.rate_hz:g} Hz "
                f"exceed the buffer's limit of {MAX_RING_BYTES:,} bytes. Lower [service] buffer_s."
            )
        self.stream = stream
        self.ring = Ring(len(stream.channels), capacity_samples)
        self.start = self.ring.reader()
        self.pacers: tuple[Reader, ...] = (self.start,)
        self.clock = ClockMeter(stream.rate_hz)
        self.lead_off: frozenset[str] = frozenset()
        self.began_at = datetime.now(UTC) - timedelta(seconds=first_block_samples / stream.rate_hz)

    def has_room_for(self, sample_count: int) -> bool:
        """Whether that many more samples would leave every pacer well clear of an overrun."""
        backlog = max((reader.backlog_samples for reader in self.pacers), default=0)
        return backlog + sample_count <= self.ring.capacity_samples // 2
