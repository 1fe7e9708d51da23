"""The thread that moves a simulated amplifier's bytes onto its link at the right pace."""

import threading
import time
from typing import Protocol

from .links import Link

_TICK_S = 0.01
_CHUNK_S = 0.25
# Long enough for a port scan to leave, and for a serial reader to flush what it finds on opening.
_SETTLE_S = 0.1
_LINGER_S = 0.5
_TOP_SPEED = 1e6


class Device(Protocol):
    rate_hz: float
    streaming: bool
    unplugged: bool
    ended: bool
    clock_factor: float

    def answer(self, received: bytes) -> bytes: ...
    def produce(self, most_samples: int) -> tuple[int, bytes]: ...
    def reader_left(self) -> None: ...
    def power_up(self) -> None: ...


class Pacer(threading.Thread):
    """The device's clock starts with its first stream, and then runs whether or not it is read.

    A reader that holds the link up for `buffer_s` loses bytes. Above speed 1 the clock waits.
    """

    def __init__(self, device: Device, link: Link, speed: float, buffer_s: float) -> None:
        super().__init__(name="simulator", daemon=True)
        self.error: Exception | None = None
        self._device = device
        self._link = link
        self._speed = min(speed, _TOP_SPEED)
        self._buffer_s = buffer_s
        self._stopping = threading.Event()
        self._outbox = bytearray()
        self._plugged = True
        self._reader_since: float | None = None
        self._clock_runs = False
        self._owed_samples = 0.0
        self._held_up_s = 0.0

    def stop(self) -> None:
        self._stopping.set()
        self.join()

    def run(self) -> None:
        try:
            before = time.monotonic()
            while not self._stopping.is_set() and not (self._device.ended and not self._outbox):
                busy = self._owed_samples >= 1 and not self._outbox
                self._link.wait(0 if busy else _TICK_S, to_send=bool(self._outbox))
                now = time.monotonic()
                self._listen(now)
                self._advance(now, now - before)
                before = now
            self._linger()
        except Exception as error:
            self.error = error
        finally:
            self._link.close()

    def _listen(self, now: float) -> None:
        received = self._link.receive()
        if received is not None:
            self._reader_since = self._reader_since or now
            self._outbox += self._device.answer(received)
        elif self._reader_since is not None:
            self._reader_since = None
            self._outbox.clear()
            self._device.reader_left()

    def _advance(self, now: float, elapsed_s: float) -> None:
        device = self._device
        settled = self._reader_since is not None and now - self._reader_since >= _SETTLE_S
        is_read = settled and device.streaming
        if self._speed > 1:
            self._clock_runs &= is_read or not self._plugged
        if self._clock_runs:
            self._owed_samples += elapsed_s * self._speed * device.clock_factor * device.rate_hz
        self._clock_runs |= is_read
        chunk = max(1, round(_CHUNK_S * device.rate_hz))
        if self._speed > 1:
            self._owed_samples = min(self._owed_samples, 16 * chunk) if self._clock_runs else 0
        elif self._outbox:
            self._held_up_s += elapsed_s
        elif self._owed_samples < chunk:
            self._held_up_s = 0.0
        overflows = self._held_up_s > 0 and (
            min(self._held_up_s, self._owed_samples / device.rate_hz) > self._buffer_s
        )
        if self._owed_samples >= 1 and (overflows or not self._outbox) and not device.ended:
            count, data = device.produce(int(min(self._owed_samples, chunk)))
            self._owed_samples -= count
            if overflows:
                # A buffer that overflows cares nothing for the ends of frames.
                self._outbox[:] = data[len(data) // 2 + 1 :]
            elif is_read:
                self._outbox += data
            self._follow_plug()
        if self._outbox:
            del self._outbox[: self._link.send(self._outbox)]

    def _follow_plug(self) -> None:
        if self._device.unplugged and self._plugged:
            self._link.unplug()
            self._outbox.clear()
        elif not self._device.unplugged and not self._plugged:
            self._device.power_up()
            self._link.plug()
        self._plugged = not self._device.unplugged

    def _linger(self) -> None:
        """After a file's last sample, let the reader have it before the link goes."""
        while not self._stopping.wait(_LINGER_S):
            if self._link.receive() is None or self._link.is_drained():
                return
