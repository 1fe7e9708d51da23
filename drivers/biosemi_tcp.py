"""BioSemi amplifiers through ActiView's TCP server."""

import logging
import math
import socket
import statistics
import time
from collections.abc import Sequence

from pydantic import Field, field_validator

from acquire.errors import DeviceError, SettingsError
from acquire.labels import compress_labels, expand_labels
from acquire.settings import Settings
from acquire.stream import StreamInfo

from . import biosemi
from .actiview import VALUE_BYTES, ActiViewDecoder, likely_channel_count
from .byte_driver import FIRST_SAMPLES_S, SILENCE_S, ByteDriver, is_readable
from .fields import Labels, Nanovolts, RateHz

logger = logging.getLogger(__name__)

_READ_BYTES = 2**20
_WINDOW_S = 0.4
_MOST_WINDOW_BYTES = 4 * 2**20
_RATE_TOLERANCE = 0.15
_FASTEST_HZ = 16384


class BiosemiTcpSettings(Settings):
    host: str = Field("127.0.0.1", min_length=1, description="The computer that runs ActiView.")
    port: int = Field(8888, ge=1, le=65535, description="As on ActiView's TCP Server tab.")
    channels: Labels = Field(
        description="Every channel that ActiView sends, in order. Send Status too: it lets each "
        "sample's alignment be checked."
    )
    rate_hz: RateHz = Field(2048, description="The rate after ActiView's decimation.")
    nanovolts_per_count: Nanovolts = Field(
        biosemi.STANDARD_NANOVOLTS, description=biosemi.SCALE_DESCRIPTION
    )
    check_rate: bool = Field(True, description="Refuse a stream that arrives at another rate.")

    @field_validator("channels")
    @classmethod
    def _status_comes_last(cls, entries: tuple[str, ...]) -> tuple[str, ...]:
        if any(map(biosemi.is_status, expand_labels(entries)[:-1])):
            raise ValueError("Status should come last, as ActiView sends it")
        return entries


class BiosemiTcp(ByteDriver[BiosemiTcpSettings]):
    """BioSemi amplifiers through ActiView's TCP server."""

    settings_type = BiosemiTcpSettings

    def __init__(self, settings: BiosemiTcpSettings) -> None:
        super().__init__(settings)
        self._labels = expand_labels(settings.channels)
        self._has_status = biosemi.is_status(self._labels[-1])
        self._address = f"{settings.host}:{settings.port}"
        self._socket: socket.socket | None = None
        self._rate_doubt: str | None = None

    def open(self) -> StreamInfo:
        settings = self.settings
        try:
            self._socket = socket.create_connection((settings.host, settings.port), FIRST_SAMPLES_S)
        except (OSError, UnicodeError) as error:
            raise DeviceError(
                f"Cannot connect to {self._address}: {getattr(error, 'strerror', None) or error}. "
                "Check host and port, and that ActiView is acquiring with its TCP server on."
            ) from None
        received = bytearray(self.receive(FIRST_SAMPLES_S))
        if not received:
            raise DeviceError(f"{self._address} sends nothing. Press Start in ActiView.")
        measured_hz = self._watch(received)
        self._check_channel_count(bytes(received))
        if settings.check_rate:
            self._check_rate(received, measured_hz)
        decoder = ActiViewDecoder(len(self._labels), has_status=self._has_status)
        self.begin(decoder, settings.rate_hz, bytes(received))
        scale = settings.nanovolts_per_count
        channels = tuple(biosemi.channel_for(label, scale) for label in self._labels)
        return StreamInfo("BioSemi ActiView", settings.rate_hz, channels)

    def receive(self, timeout_s: float) -> bytes:
        assert self._socket is not None
        if not is_readable(self._socket.fileno(), timeout_s):
            return b""
        try:
            data = self._socket.recv(_READ_BYTES)
        except OSError as error:
            raise DeviceError(f"The connection to {self._address} failed: {error}.") from None
        if not data:
            raise DeviceError(f"{self._address} closed the connection.")
        return data

    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
            self._socket = None

    def cautions(self) -> Sequence[str]:
        cautions = [biosemi.scale_caution(self.settings.nanovolts_per_count)]
        if not self._has_status:
            cautions.append(
                "Without Status in channels, alignment is checked only on connecting, and CMS "
                "and battery alarms are missed. Turn on the status channel in ActiView."
            )
        return cautions + ([self._rate_doubt] if self._rate_doubt else [])

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {
            "host": "127.0.0.1",
            "port": 8888,
            "channels": [*compress_labels(labels), biosemi.STATUS_LABEL],
            "rate_hz": 2048,
            "nanovolts_per_count": biosemi.STANDARD_NANOVOLTS,
        }

    def _watch(self, received: bytearray) -> float:
        """Add a moment of the stream to `received`, and return the rate that it came at."""
        size, start_s = len(received), time.monotonic()
        marks: list[tuple[float, int]] = []
        while time.monotonic() - start_s < _WINDOW_S and len(received) - size < _MOST_WINDOW_BYTES:
            try:
                received += self.receive(SILENCE_S)
            except DeviceError:
                # A short stream is still delivered, and `read` then meets its end.
                break
            marks.append((time.monotonic(), len(received)))
        # The median of many long slopes is not moved by a few late reads.
        pairs = zip(marks, marks[(len(marks) + 1) // 2 :], strict=False)
        slopes = [(end[1] - start[1]) / (end[0] - start[0]) for start, end in pairs]
        return statistics.median(slopes or [0]) / VALUE_BYTES / len(self._labels)

    def _check_channel_count(self, received: bytes) -> None:
        claimed = len(self._labels)
        likely = likely_channel_count(received, claimed, has_status=self._has_status)
        if likely is None:
            raise DeviceError(
                f"What {self._address} sends does not end each sample with a Status channel. "
                "Check the port, and compare channels with ActiView's TCP Server tab."
            )
        if likely != claimed:
            raise SettingsError(
                f"[device] channels names {claimed} channels, but {self._address} seems to send "
                f"{likely}. Copy the selection from ActiView's TCP Server tab, Status included."
            )

    def _check_rate(self, received: bytearray, measured_hz: float) -> None:
        """ActiView's rates differ by powers of two, so only such a difference counts."""
        rate_hz = self.settings.rate_hz
        real_hz = _doubling_near(measured_hz, rate_hz)
        if real_hz in (None, rate_hz) or real_hz != _doubling_near(self._watch(received), rate_hz):
            return
        assert real_hz is not None
        top_byte = received[len(self._labels) * VALUE_BYTES - 1] if self._has_status else 0
        fastest_hz = _FASTEST_HZ
        if top_byte:
            fastest_hz = biosemi.hardware_rate_hz(*biosemi.model_and_mode(top_byte))
        if real_hz > max(fastest_hz, rate_hz):
            return  # Faster than the amplifier can go: a simulator that is ahead of real time.
        doubt = f"rate_hz is {rate_hz:g}, but {self._address} sends {real_hz:g} samples a second."
        if real_hz < rate_hz or top_byte:
            raise SettingsError(
                f"[device] {doubt} Correct it, or for a simulator set check_rate = false."
            )
        self._rate_doubt = f"{doubt} Unless that is a simulator, all times will be wrong."
        logger.warning(self._rate_doubt)


def _doubling_near(measured_hz: float, rate_hz: float) -> float | None:
    """`rate_hz` times the power of two that matches `measured_hz`, if one does."""
    if measured_hz <= 0:
        return None
    nearest_hz = math.ldexp(rate_hz, round(math.log2(measured_hz / rate_hz)))
    return nearest_hz if abs(measured_hz / nearest_hz - 1) < _RATE_TOLERANCE else None
