"""Finding frames of a fixed length in a byte stream, and finding them again after damage."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from acquire.arrays import Mask
from acquire.stream import Block

from .decoding import Bytes, Decoder, Loss

_SLICE_BYTES = 256 * 1024
_SLICE_FRAMES = 1024
_CANDIDATES_AT_ONCE = 64


class Mark(NamedTuple):
    """Bits of one byte that are the same in every frame."""

    value: int
    mask: int = 0xFF


def marks_of(fixed: bytes, offset: int = 0) -> dict[int, Mark]:
    """The marks of bytes that stand at `offset` in every frame."""
    return {offset + place: Mark(value) for place, value in enumerate(fixed)}


class FrameDecoder(Decoder):
    """Passes a frame on only when the next one is intact and continues the count.

    Bytes lost inside a frame can leave its two ends looking right, and only its successor shows
    that. A frame with a checksum of 16 bits or more is `self_checking`, and needs no successor.
    After damage, `lock_frames` good frames in a row are needed to resume.
    `marks` maps a byte's offset in the frame to what it always holds.
    """

    self_checking = False
    lock_frames = 4

    def __init__(self, frame_bytes: int, marks: Mapping[int, Mark]) -> None:
        self.frame_bytes = frame_bytes
        self._marks = dict(marks)
        self._mark_offsets = np.array(list(marks))
        self._mark_values, self._mark_masks = np.array(list(marks.values()), np.uint8).T
        self._unread: Bytes = np.empty(0, np.uint8)
        self._locked = False
        self._skipped_bytes = 0
        self._last_counter: int | None = None

    @abstractmethod
    def block(self, frames: Bytes) -> Block:
        """The samples in good frames, which are shaped (frames, bytes)."""

    def intact(self, frames: Bytes) -> Mask:
        """Which frames pass the checks that the protocol has beyond its marks."""
        return np.ones(len(frames), np.bool_)

    def counters(self, frames: Bytes) -> NDArray[np.int64]:
        """Each frame's sample number, modulo `counter_period`."""
        return np.zeros(len(frames), np.int64)

    def convincing(self, runs: Bytes) -> Mask:
        """Which runs of good frames, shaped (runs, frames, bytes), are safe to lock to."""
        return np.ones(len(runs), np.bool_)

    def aside_bytes(self, head: Bytes) -> int:
        """The length of a message that is no frame and no damage, if `head` starts with one."""
        return 0

    def feed(self, data: bytes) -> list[Block | Loss]:
        items: list[Block | Loss] = []
        incoming = np.frombuffer(data, np.uint8)
        # In slices, so that each search after damage covers a bounded stretch.
        step = min(_SLICE_BYTES, _SLICE_FRAMES * self.frame_bytes)
        for start in range(0, len(incoming), step):
            self._unread = np.concatenate([self._unread, incoming[start : start + step]])
            while (self._locked or self._lock()) and self._pass_frames(items):
                pass
        return items

    def flush(self) -> list[Block | Loss]:
        frames = self._unread.reshape(1, -1)
        if not self._locked or len(self._unread) != self.frame_bytes or not self._good(frames)[0]:
            return []
        return self._take(frames)

    def _pass_frames(self, items: list[Block | Loss]) -> bool:
        """Decode up to the first damage. True if there was some, and so more to look at."""
        count = len(self._unread) // self.frame_bytes
        if count < (1 if self.self_checking else 2):
            return False
        frames = self._unread[: count * self.frame_bytes].reshape(count, self.frame_bytes)
        good = self._good(frames)
        follows = self._follows(self.counters(frames))
        if self.self_checking:
            passes = good & np.append(True, follows)
        else:
            passes = good[:-1] & good[1:] & follows
        passed = len(passes) if passes.all() else int(passes.argmin())
        if passed:
            items += self._take(frames[:passed])
        if passed == len(passes):
            return False
        if self.self_checking and good[passed]:
            return True  # Whole frames are missing, and the ones after them are still in step.
        aside = self.aside_bytes(self._unread)
        self._unread = self._unread[aside:]
        self._locked = aside > 0
        return True

    def _take(self, frames: Bytes) -> list[Block | Loss]:
        first, last = self.counters(frames[[0, -1]]).tolist()
        items: list[Block | Loss] = []
        if self._last_counter is not None:
            if self.counter_period is None:
                lost = -(-self._skipped_bytes // self.frame_bytes)
            else:
                lost = (first - self._last_counter - 1) % self.counter_period
            if lost or self._skipped_bytes:
                items.append(Loss(lost, self._skipped_bytes == lost * self.frame_bytes))
        self._unread = self._unread[frames.size :]
        self._last_counter, self._skipped_bytes = last, 0
        return [*items, self.block(frames)]

    def _lock(self) -> bool:
        run_bytes = self.lock_frames * self.frame_bytes
        places = len(self._unread) - run_bytes + 1
        if places <= 0:
            return False
        start = self._first_run(places, run_bytes)
        self._locked = start is not None
        skipped = places if start is None else start
        self._unread = self._unread[skipped:]
        self._skipped_bytes += skipped
        return self._locked

    def _first_run(self, places: int, run_bytes: int) -> int | None:
        offset, mark = next(iter(self._marks.items()))
        starts = np.flatnonzero(self._unread[offset : offset + places] & mark.mask == mark.value)
        for frame_start in range(0, run_bytes, self.frame_bytes):
            for offset, mark in self._marks.items():
                if len(starts) == 0:
                    return None
                found = self._unread[starts + (frame_start + offset)]
                starts = starts[found & mark.mask == mark.value]
        windows = sliding_window_view(self._unread, run_bytes)
        for first in range(0, len(starts), _CANDIDATES_AT_ONCE):
            batch = starts[first : first + _CANDIDATES_AT_ONCE]
            runs = windows[batch].reshape(len(batch), self.lock_frames, self.frame_bytes)
            counters = self.counters(runs.reshape(-1, self.frame_bytes)).reshape(len(batch), -1)
            locks = self._follows(counters).all(axis=1) & self.convincing(runs)
            for frame in range(self.lock_frames):
                if locks.any():
                    locks[locks] = self.intact(runs[locks, frame])
            if locks.any():
                return int(batch[locks.argmax()])
        return None

    def _good(self, frames: Bytes) -> Mask:
        marked = (frames[:, self._mark_offsets] & self._mark_masks == self._mark_values).all(axis=1)
        good: Mask = self.intact(frames) & marked
        return good

    def _follows(self, counters: NDArray[np.int64]) -> Mask:
        steps = counters[..., 1:] - counters[..., :-1]
        follows: Mask = (steps - 1) % (self.counter_period or 1) == 0
        return follows
