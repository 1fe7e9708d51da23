"""ActiView's TCP stream: three bytes a value, with no header, sync word or counter."""

import numpy as np
from numpy.typing import NDArray

from acquire.errors import DeviceError
from acquire.labels import MAX_CHANNELS
from acquire.stream import Block

from .biosemi import IDENTITY_MASK, alerts_of
from .decoding import Bytes, Decoder, Loss, signed_samples

VALUE_BYTES = 3

# A misplaced byte passes for the status word's top byte once in 32 frames.
_CONFIRMING_FRAMES = 4
_FEWEST_FRAMES = 8
_COMPARED_VALUES = 4096
_COMPARED_FRAMES = 128
_DIP = 0.85
_NEAR_BITS = 0.5


class ActiViewDecoder(Decoder):
    """With a status channel, it checks every frame's alignment.

    The stream offers nothing to lock to again, so after a slip `feed` returns the frames before
    it, and raises `DeviceError` from then on. A new connection starts at a frame.
    """

    def __init__(self, channel_count: int, *, has_status: bool) -> None:
        self._frame_bytes = channel_count * VALUE_BYTES
        self._has_status = has_status
        self._unread = b""
        self._status: bytes | None = None
        self._slipped = False

    def feed(self, data: bytes) -> list[Block | Loss]:
        if self._slipped:
            raise DeviceError(
                "The Status channel has moved or changed its speed mode, so the stream is no "
                "longer what it was. Check that nothing was changed in ActiView."
            )
        self._unread += data
        return self._take(is_last=False)

    def flush(self) -> list[Block | Loss]:
        is_whole = len(self._unread) % self._frame_bytes == 0
        return self._take(is_last=True) if is_whole and not self._slipped else []

    def _take(self, *, is_last: bool) -> list[Block | Loss]:
        count = len(self._unread) // self._frame_bytes
        frames = np.frombuffer(self._unread, np.uint8, count * self._frame_bytes)
        frames = frames.reshape(count, self._frame_bytes)
        if self._has_status and count:
            # A frame is judged with those after it, and a slip casts doubt on those before it.
            judged = count if is_last else count - _CONFIRMING_FRAMES
            slip = self._first_slip(frames)
            if slip is not None and slip < judged:
                self._slipped, judged = True, slip
            count = judged if is_last and not self._slipped else judged - _CONFIRMING_FRAMES
        frames = frames[: max(0, count)]
        if len(frames) == 0:
            return []
        self._unread = self._unread[frames.size :]
        counts = signed_samples(frames, VALUE_BYTES, big_endian=False)
        if not self._has_status:
            return [Block(counts)]
        self._status = frames[-1, -VALUE_BYTES:].tobytes()
        return [Block(counts, alerts=alerts_of(int(counts[-1, -1])))]

    def _first_slip(self, frames: Bytes) -> int | None:
        words = frames[:, -VALUE_BYTES:]
        first = np.frombuffer(self._status or words[0].tobytes(), np.uint8)
        before = np.vstack([first, words[:-1]])
        for index in np.flatnonzero((words != before).any(axis=1)).tolist():
            if (words[index, 2] ^ before[index, 2]) & IDENTITY_MASK:
                return int(index)
            if _has_moved(before[index].tobytes(), frames[index : index + _CONFIRMING_FRAMES]):
                return int(index)
        return None


def _has_moved(status: bytes, frames: Bytes) -> bool:
    """Whether the old status word now stands still elsewhere, as it does after bytes are lost."""
    if len(frames) < _CONFIRMING_FRAMES or len(set(status)) == 1:
        return False
    place = frames[0].tobytes().find(status)
    return place >= 0 and frames[:, place : place + VALUE_BYTES].tobytes() == status * len(frames)


def likely_channel_count(data: bytes, claimed: int, *, has_status: bool) -> int | None:
    """The number of channels that `data` seems to hold; None if its status channel is nowhere.

    A value is far closer to its own channel's previous one than to its neighbours, so the steps
    between values `n` apart are smallest when `n` is the channel count, or a multiple of it.
    """
    fields = np.frombuffer(data, np.uint8, len(data) - len(data) % VALUE_BYTES)
    longest = min(MAX_CHANNELS, len(fields) // VALUE_BYTES // _FEWEST_FRAMES)
    if longest < 2:
        return claimed
    values = signed_samples(fields[np.newaxis], VALUE_BYTES, big_endian=False)[:, 0]
    bits = _step_bits(values, longest + 1)
    dips = [n for n in range(2, longest + 1) if bits[n] < _DIP * min(bits[n - 1], bits[n + 1])]
    fits = not has_status or _ends_in_status(values, claimed)
    if has_status:
        steady = [n for n in range(1, longest + 1) if _ends_in_status(values, n)]
        dips = sorted(set(dips) & set(steady)) or ([] if fits else dips or steady)
    if fits and claimed in dips:
        dips = [n for n in dips if claimed % n == 0]
    elif fits and claimed <= longest:
        dips = [n for n in dips if bits[n] < bits[claimed]]
    if not dips:
        return claimed if fits else None
    best = next(n for n in dips if bits[n] <= bits[dips].min() + _NEAR_BITS)
    return None if best == claimed and not fits else best


def _step_bits(values: NDArray[np.int32], longest: int) -> NDArray[np.float64]:
    """For each distance up to `longest`, the mean size in bits of the step between two values."""
    count = min(_COMPARED_VALUES, len(values) - longest)
    steps = (np.abs(values[n : n + count] - values[:count]) for n in range(longest + 1))
    return np.array([np.log2(1 + step.astype(np.float32)).mean() for step in steps], np.float64)


def _ends_in_status(values: NDArray[np.int32], channel_count: int) -> bool:
    identities = values[channel_count - 1 :: channel_count][:_COMPARED_FRAMES] >> 16 & IDENTITY_MASK
    return bool((identities[1:] == identities[:1]).all())
