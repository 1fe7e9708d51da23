"""A TMSi amplifier like a Porti: electrodes, a digital input and a sawtooth, each of 32 bits."""

import struct

import numpy as np
from pydantic import Field

from acquire.arrays import Counts
from acquire.errors import SettingsError
from acquire.settings import Settings
from acquire.simulator import Scenario
from acquire.stream import MIN_COUNT

from .amplifier import Bytes
from .serial_amplifier import SerialAmplifier, signal_for_inputs
from .signals import Inputs, Signal

_SCALE_UV = float(np.float32(0.0715))
_USUAL_INPUTS, _MOST_INPUTS = 32, 256
_SERIAL_NUMBER = 207_000_001
_SLOWEST_DIVIDER = 4
_OK, _UNKNOWN_TYPE, _BAD_CHECKSUM, _BAD_DATA, _BAD_DIVIDER = 0, 1, 2, 3, 0x19
_OVERFLOW = -(2**31)


class PortiSettings(Settings):
    rate_hz: int = Field(2048, ge=128, le=16384, description="The base rate.")
    inputs: int | None = Field(
        None, ge=1, le=_MOST_INPUTS, description="By default 32, or what the profile or file has."
    )


class TmsiSimulator(SerialAmplifier[PortiSettings]):
    settings_type = PortiSettings

    def __init__(self, scenario: Scenario, settings: PortiSettings) -> None:
        signal = _signal(scenario, settings, settings.rate_hz)
        self._base_hz = round(signal.rate_hz)
        if self._base_hz != signal.rate_hz or self._base_hz > 0xFFFF:
            signal.close()
            raise SettingsError(f"A TMSi device cannot run at {signal.rate_hz:g} Hz.")
        self._input_count = settings.inputs or len(signal.labels)
        self._memory = _descriptor_memory(self._input_count)
        self._divider = 0
        super().__init__(scenario, settings, signal)

    def power_up(self) -> None:
        self.streaming = False
        self._heard = b""

    def answer(self, received: bytes) -> bytes:
        self._heard += received
        replies = b""
        while (start := self._heard.find(b"\xaa\xaa")) >= 0 and len(self._heard) >= start + 6:
            word_count = 3 + self._heard[start + 2]
            if len(self._heard) < start + 2 * word_count:
                break
            replies += self._reply(struct.unpack_from(f"<{word_count}H", self._heard, start))
            self._heard = self._heard[start + 2 * word_count :]
        self._heard = self._heard[-1024:]
        return replies

    def measure(self, counts: Counts) -> Counts:
        counts[self.faulty_rows("saturate") + self.faulty_rows("lead-off")] = MIN_COUNT
        return np.vstack([counts, np.zeros(counts.shape[1], np.int32)])

    def encode(self, counts: Counts) -> Bytes:
        count, electrodes = counts.shape[1], counts[:-1].T
        values = np.zeros((count, self._input_count + 2), "<i4")
        values[:, : electrodes.shape[1]] = np.where(electrodes == MIN_COUNT, _OVERFLOW, electrodes)
        values[:, -1] = 2 * (self.position + np.arange(count)) % 64
        high_word_first = values.view("<u2").reshape(count, -1, 2)[:, :, ::-1]
        return _blocks(0x01, high_word_first.reshape(count, -1))

    def _reply(self, words: tuple[int, ...]) -> bytes:
        block_type, payload = words[1] >> 8, words[2:-1]
        if sum(words) % 0x10000:
            error = _BAD_CHECKSUM
        elif block_type == 0x03:
            return _blocks(0x02, [self._info()]).tobytes()
        elif block_type == 0x22 and len(payload) == 2:
            start, count = payload[0], min(payload[1], 128)
            data = (self._memory[start : start + count] + [0xFFFF] * count)[:count]
            return _blocks(0x23, [[start, count, *data]]).tobytes()
        elif block_type == 0x02:
            error = self._set_up(payload[1], payload[2]) if len(payload) == 16 else _BAD_DATA
        else:
            error = _OK if block_type == 0x27 else _UNKNOWN_TYPE
        return _blocks(0x00, [[words[1], error]]).tobytes()

    def _info(self) -> list[int]:
        total, mode = self._input_count + 2, 2 if self.streaming else 3
        serial = [_SERIAL_NUMBER & 0xFFFF, _SERIAL_NUMBER >> 16]
        head = [total, self._divider, mode, 0, *serial, self._input_count, 0]
        return [*head, 0x0700, 0x0700, 128, 128, total, self._base_hz, 0xFFFF, 0xFFFF]

    def _set_up(self, divider: int, mode: int) -> int:
        if divider != self._divider:
            if divider > _SLOWEST_DIVIDER or self.scenario.play:
                return _BAD_DIVIDER
            self._divider = divider
            self.change_signal(_signal(self.scenario, self.settings, self._base_hz / 2**divider))
        self.streaming = not mode & 1
        return _OK


def _signal(scenario: Scenario, settings: PortiSettings, rate_hz: float) -> Signal:
    usual = _MOST_INPUTS if scenario.play or scenario.profile else _USUAL_INPUTS
    inputs = Inputs(rate_hz=rate_hz, scale_uv=_SCALE_UV, fixed_rate=False)
    return signal_for_inputs(scenario, inputs, settings.inputs or usual)


def _blocks(block_type: int, payloads: np.typing.ArrayLike) -> Bytes:
    """A block for each row of words."""
    rows = np.asarray(payloads, "<u2")
    length = rows.shape[1]
    head = [0xAAAA, block_type << 8 | min(length, 0xFF), *([length, 0] if length >= 0xFF else [])]
    words = np.zeros((len(rows), len(head) + length + 1), "<u2")
    words[:, : len(head)], words[:, len(head) : -1] = head, rows
    words[:, -1] = -words.sum(axis=1, dtype=np.int64) % 0x10000
    return words.view(np.uint8)


def _descriptor_memory(input_count: int) -> list[int]:
    header_words, entry_words = 9, 6
    heap = bytearray()

    def store(data: bytes) -> int:
        heap.extend(data)
        return header_words + (len(heap) - len(data)) // 2

    def store_text(text: str) -> int:
        words = len(text) // 2 + 2
        return store(struct.pack(f"<H{2 * words - 2}s", words, text.encode()))

    exg = store(struct.pack("<4H2fBb", 9, 1, 0, 0x120, _SCALE_UV, 0, 1, -6))
    digital = store(struct.pack("<4H2fBb", 9, 4, 0, 0x020, 1, 0, 0, 0))
    sawtooth = store(struct.pack("<4H2fBb", 9, 10, 0, 0x020, 1, 0, 0, 0))
    channels = [(exg, f"ExG{number + 1}") for number in range(input_count)]
    channels += [(digital, "Digi"), (sawtooth, "Saw")]
    entries = [struct.pack("<2H2f", kind, store_text(name), 1, 0) for kind, name in channels]
    name_at, table_at = store_text("Simulated Porti"), store(b"".join(entries))
    sizes = (header_words, header_words + len(heap) // 2)
    header = struct.pack(
        "<2HI5H", *sizes, _SERIAL_NUMBER, 7, name_at, len(channels), entry_words, table_at
    )
    memory = header + heap
    return list(struct.unpack(f"<{len(memory) // 2}H", memory))
