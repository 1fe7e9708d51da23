"""The part of a driver that is the same wherever an amplifier sends a stream of bytes."""

import time
from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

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


class ByteDriver(Driver[SettingsT]):
    """Subclasses open a transport, call `begin` with a decoder, and provide `receive`."""

    full_read_bytes: ClassVar[int] = 64 * 1024
    """A read this long suggests that the transport's buffer is full, so the next is not delayed."""

    nonsense_advice: ClassVar[str] = "Check the settings in [device]."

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
        data = self._gather()
        now_s = time.monotonic()
        items = []
        try:
            items = self._clock.push(self._decode(data, now_s), now_s)
        except DeviceError as error:
            self._failure = error
        # What came before a failure is delivered first, and the failure at the next call.
        if self._failure is not None or not data:
            items += self._clock.push_untimed(self._decoder.flush())
        return items

    def _gather(self) -> bytes:
        parts = []
        try:
            parts.append(self.receive(SILENCE_S))
            deadline = time.monotonic() + _BATCH_S
            size = len(parts[0])
            while 0 < size < _MOST_BATCH_BYTES and (left_s := deadline - time.monotonic()) > 0:
                if len(parts[-1]) < self.full_read_bytes:
                    time.sleep(left_s)
                parts.append(self.receive(max(0.0, deadline - time.monotonic())))
                size += len(parts[-1])
        except DeviceError as error:
            self._failure = error
        return b"".join(parts)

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
