"""The part of a driver that is the same wherever an amplifier sends a stream of bytes."""

import select
import time
from abc import abstractmethod
from collections.abc import Sequence

from acquire.device import Driver, SettingsT
from acquire.errors import DeviceError
from acquire.stream import Block, Gap

from .decoding import Decoder, Loss
from .loss_clock import LossClock

SILENCE_S = 0.25
FIRST_SAMPLES_S = 3.0

# Reading a few times a second, not once a packet, is what keeps the CPU load low.
_BATCH_S = 0.05
_MOST_BATCH_BYTES = 2 * 2**20
_LONGEST_NONSENSE_S = 1.5


def is_readable(descriptor: int, timeout_s: float) -> bool:
    """Wait until a read would not block: there are bytes, or the other end has gone."""
    poller = select.poll()
    poller.register(descriptor, select.POLLIN)
    return bool(poller.poll(timeout_s * 1000))


class ByteDriver(Driver[SettingsT]):
    """Subclasses open a transport, call `begin` with a decoder, and provide `receive`."""

    nonsense_advice = "Check the settings in [device]."

    full_read_bytes = 64 * 1024
    longest_rest_s = _BATCH_S
    """The transport is left unread this long, unless more than `full_read_bytes` came meanwhile."""

    @abstractmethod
    def receive(self, timeout_s: float) -> bytes:
        """The bytes that have arrived, after waiting up to `timeout_s` for the first."""

    def begin(self, decoder: Decoder, rate_hz: float, received: bytes = b"") -> None:
        """Start decoding, from the bytes `received` so far, and wait for the first samples."""
        self._decoder = decoder
        self._clock = LossClock(rate_hz, decoder.counter_period)
        self._failure: DeviceError | None = None
        self._nonsense_since: float | None = None
        self._ready = self._clock.push(decoder.feed(received), time.monotonic())
        deadline = time.monotonic() + FIRST_SAMPLES_S
        while not self._ready:
            if time.monotonic() > deadline:
                raise DeviceError("The amplifier sends no samples. Check that it is switched on.")
            self._ready = list(self.read())

    def read(self) -> Sequence[Block | Gap]:
        if self._ready:
            ready, self._ready = self._ready, []
            return ready
        if self._failure is not None:
            raise self._failure
        data, arrived_s = self._gather()
        items = []
        try:
            items = self._clock.push(self._decode(data, arrived_s), arrived_s)
        except DeviceError as error:
            self._failure = error
        # What came before a failure is delivered first, and the failure at the next call.
        if self._failure is not None or not data:
            items += self._clock.push_untimed(self._decoder.flush())
        if self._failure is not None:
            items += self._clock.release()
        return items

    def _gather(self) -> tuple[bytes, float]:
        """A batch of bytes, and the time by which the last of them had come."""
        parts, arrived_s = [], time.monotonic()
        try:
            parts.append(self.receive(SILENCE_S))
            arrived_s, size = time.monotonic(), len(parts[0])
            deadline = arrived_s + _BATCH_S
            while 0 < size < _MOST_BATCH_BYTES and (left_s := deadline - time.monotonic()) > 0:
                if size < self.full_read_bytes * (1 + (_BATCH_S - left_s) / self.longest_rest_s):
                    time.sleep(min(left_s, self.longest_rest_s))
                parts.append(self.receive(max(0.0, deadline - time.monotonic())))
                if parts[-1]:
                    arrived_s, size = time.monotonic(), size + len(parts[-1])
        except DeviceError as error:
            self._failure = error
        return b"".join(parts), arrived_s

    def _decode(self, data: bytes, now_s: float) -> list[Block | Loss]:
        items = self._decoder.feed(data)
        if items or not data:
            self._nonsense_since = None
        elif self._nonsense_since is None:
            self._nonsense_since = now_s
        elif now_s - self._nonsense_since > _LONGEST_NONSENSE_S:
            raise DeviceError(
                f"Bytes arrive, but they hold no valid frames. {self.nonsense_advice}"
            )
        return items
