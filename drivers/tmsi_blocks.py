"""TMSi's block protocol: its blocks, the device's description of itself, and its samples."""

import math
import struct
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from acquire.arrays import Counts, Mask
from acquire.errors import DeviceError
from acquire.labels import MAX_CHANNELS
from acquire.stream import MAX_COUNT, MIN_COUNT, Block

from .decoding import Bytes
from .framing import FrameDecoder, marks_of

ACKNOWLEDGE, SAMPLES, INFO, INFO_REQUEST = 0x00, 0x01, 0x02, 0x03
MEMORY_REQUEST, MEMORY, KEEP_ALIVE = 0x22, 0x23, 0x27

_SYNC = b"\xaa\xaa"
_LONG_LENGTH = 0xFF
_ACKNOWLEDGE_BYTES = 10
_EXG, _BIPOLAR, _SAWTOOTH = 1, 2, 10
_VOLT = 1
_SAWTOOTH_PERIOD = 64
# For each width, where a sample's bytes lie, from the least significant up.
_BYTE_PLACES = {8: (0,), 16: (0, 1), 24: (0, 1, 2), 32: (2, 3, 0, 1)}


def _header(block_type: int, words: int) -> bytes:
    if words < _LONG_LENGTH:
        return _SYNC + bytes([words, block_type])
    return _SYNC + struct.pack("<BBI", _LONG_LENGTH, block_type, words)


def _word_sum(data: bytes) -> int:
    return int(np.frombuffer(data, "<u2").sum(dtype=np.uint16))


def make_block(block_type: int, words: Sequence[int] = ()) -> bytes:
    body = _header(block_type, len(words)) + struct.pack(f"<{len(words)}H", *words)
    return body + struct.pack("<H", -_word_sum(body) % 2**16)


def find_block(data: bytes, block_type: int) -> tuple[bytes, bytes] | None:
    """The payload of the first whole, short block of this type, and the bytes after the block."""
    start = data.find(_SYNC)
    while 0 <= start <= len(data) - 6:
        end = start + 6 + 2 * data[start + 2]
        if data[start + 3] == block_type and end <= len(data) and not _word_sum(data[start:end]):
            return data[start + 4 : end - 2], data[end:]
        start = data.find(_SYNC, start + 1)
    return None


@dataclass(frozen=True)
class Input:
    """One channel as the device describes it. Its value is count x `scale` + `offset`."""

    name: str
    kind: int
    bits: int
    is_signed: bool
    is_voltage: bool
    scale: float
    offset: float

    @property
    def is_electrode(self) -> bool:
        return self.kind in (_EXG, _BIPOLAR) and self.is_voltage

    @property
    def is_sawtooth(self) -> bool:
        return self.kind == _SAWTOOTH

    @property
    def limits(self) -> tuple[int, int]:
        highest = min(MAX_COUNT, 2 ** (self.bits - self.is_signed) - 1)
        return -highest - 1 if self.is_signed else 0, highest


def read_description(memory: bytes) -> tuple[str, list[Input]]:
    """The device's name and channels, from its descriptor memory. Voltages are in microvolts."""
    try:
        name_at, count, entry_words, table_at = struct.unpack_from("<4H", memory, 10)
        if not 0 < count <= MAX_CHANNELS:
            raise ValueError
        entries = (table_at + index * entry_words for index in range(count))
        return _text(memory, name_at), [_input(memory, entry_at) for entry_at in entries]
    except (struct.error, ValueError):
        raise DeviceError("The TMSi device's description of its channels is damaged.") from None


def _input(memory: bytes, entry_at: int) -> Input:
    type_at, name_at = struct.unpack_from("<2H", memory, 2 * entry_at)
    _, kind, _, form, a, b, unit, exponent = struct.unpack_from("<4H2fBb", memory, 2 * type_at)
    factor = 10.0 ** (exponent + 6 * (unit == _VOLT))
    if form & 0xFF not in _BYTE_PLACES or not math.isfinite(a + b) or (unit == _VOLT and not a):
        raise ValueError
    name = _text(memory, name_at)
    return Input(name, kind, form & 0xFF, bool(form & 0x100), unit == _VOLT, a * factor, b * factor)


def _text(memory: bytes, word_at: int) -> str:
    (words,) = struct.unpack_from("<H", memory, 2 * word_at)
    text = memory[2 * word_at + 2 : 2 * (word_at + min(words, 32))].partition(b"\0")[0]
    return "".join(chr(byte) for byte in text if 32 <= byte < 127).strip()


class TmsiDecoder(FrameDecoder):
    """Gives the inputs numbered in `kept`. One that overflows is given as its lowest count.

    The sawtooth channel serves as the counter, unless `sawtooth_step` is 0.
    """

    self_checking = True
    lock_frames = 2

    def __init__(self, inputs: Sequence[Input], kept: Sequence[int], sawtooth_step: int) -> None:
        payload_words = -(-sum(one.bits for one in inputs) // 16)
        header = _header(SAMPLES, payload_words)
        super().__init__(len(header) + 2 * payload_words + 2, marks_of(header))
        starts = list(accumulate((one.bits // 8 for one in inputs), initial=len(header)))
        places = [
            [starts[index] + place for place in _padded_places(inputs[index].bits)]
            for index in kept
        ]
        self._places = np.array(places).ravel()
        self._shifts = np.array([32 - inputs[index].bits for index in kept], np.int32)
        self._unsigned = [row for row, index in enumerate(kept) if not inputs[index].is_signed]
        sawtooth = next((index for index, one in enumerate(inputs) if one.is_sawtooth), None)
        if sawtooth is not None and sawtooth_step:
            self._sawtooth_at = starts[sawtooth] + _BYTE_PLACES[inputs[sawtooth].bits][0]
            self.counter_period = _SAWTOOTH_PERIOD // sawtooth_step

    def counters(self, frames: Bytes) -> NDArray[np.int64]:
        if self.counter_period is None:
            return super().counters(frames)
        sawtooth = frames[:, self._sawtooth_at].astype(np.int64) % _SAWTOOTH_PERIOD
        return sawtooth * self.counter_period // _SAWTOOTH_PERIOD

    def intact(self, frames: Bytes) -> Mask:
        sums_to_zero: Mask = frames.view("<u2").sum(axis=1, dtype=np.uint16) == 0
        return sums_to_zero

    def aside_bytes(self, head: Bytes) -> int:
        found = find_block(head[:_ACKNOWLEDGE_BYTES].tobytes(), ACKNOWLEDGE)
        return _ACKNOWLEDGE_BYTES if found and len(found[0]) == 4 else 0

    def block(self, frames: Bytes) -> Block:
        words = frames.take(self._places, axis=1).view("<i4")
        counts: Counts = words >> self._shifts
        unsigned = words[:, self._unsigned].view("<u4") >> self._shifts[self._unsigned]
        counts[:, self._unsigned] = unsigned.clip(max=MAX_COUNT)
        return Block(counts.clip(MIN_COUNT, MAX_COUNT, out=counts).T)


def _padded_places(bits: int) -> tuple[int, ...]:
    """The bytes of a 32-bit word that has the sample at its top, and anything below it."""
    return (0,) * (4 - bits // 8) + _BYTE_PLACES[bits]
