"""One stream of an amplifier, from its first sample until its rate or channels change."""

import threading
from collections import deque
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from acquire.errors import SettingsError
from acquire.pipeline.results import Event
from acquire.recording.events import ALARM, ALARM_CLEARED, LEAD_OFF
from acquire.ring import Reader, Ring
from acquire.service.clock import ClockMeter
from acquire.stream import StreamInfo

MAX_RING_BYTES = 2_000_000_000
_MAX_UNHEARD_EVENTS = 10_000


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
        self.began_at = datetime.now(UTC) - timedelta(seconds=first_block_samples / stream.rate_hz)
        self._lead_off: frozenset[str] = frozenset()
        self._standing: dict[tuple[str, str], Event] = {}
        self._unheard: deque[Event] = deque(maxlen=_MAX_UNHEARD_EVENTS)
        self._listener: Callable[[Event], None] | None = None
        self._lock = threading.RLock()

    def listen(self, listener: Callable[[Event], None]) -> None:
        """Replace the listener. The first hears all so far; a later one, what still holds."""
        with self._lock:
            for event in self._standing.values() if self._listener else self._unheard:
                listener(event)
            self._listener = listener

    def log(self, name: str, **details: object) -> Event:
        """Report something that happens at the newest sample. Safe on any thread."""
        event = Event(name, self.ring.position, details)
        with self._lock:
            (self._listener or self._unheard.append)(event)
        return event

    def log_alarm(self, code: str, text: str | None) -> None:
        with self._lock:
            if text is not None:
                self._standing[ALARM, code] = self.log(ALARM, code=code, message=text)
            elif self._standing.pop((ALARM, code), None):
                self.log(ALARM_CLEARED, code=code)

    def note_lead_off(self, labels: frozenset[str]) -> None:
        if labels != self._lead_off:
            with self._lock:
                self._lead_off = labels
                self._standing[LEAD_OFF, ""] = self.log(LEAD_OFF, channels=sorted(labels))

    def has_room_for(self, sample_count: int) -> bool:
        """Whether that many more samples would leave every pacer well clear of an overrun."""
        backlog = max((reader.backlog_samples for reader in self.pacers), default=0)
        return backlog + sample_count <= self.ring.capacity_samples // 2
