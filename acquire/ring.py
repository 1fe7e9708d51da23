"""The ring buffer between the amplifier's thread and everything that reads its samples."""

import asyncio
import contextlib
import threading
import weakref
from collections import deque
from dataclasses import dataclass
from typing import Self

import numpy as np

from acquire.arrays import Counts
from acquire.stream import Block, Gap

OVERRUN = "overrun"


@dataclass(frozen=True)
class Pause:
    """The stream has stopped for now. If it resumes, a gap comes first."""


@dataclass(frozen=True)
class _Cursor:
    """A place in the stream, as totals of what came before it."""

    stored: int = 0
    lost: int = 0
    marks: int = 0
    estimated_gaps: int = 0

    def after_samples(self, count: int) -> "_Cursor":
        return _Cursor(self.stored + count, self.lost, self.marks, self.estimated_gaps)

    def after_mark(self, mark: Gap | Pause) -> "_Cursor":
        gap = mark if isinstance(mark, Gap) else Gap(0, exact=True)
        estimated_gaps = self.estimated_gaps + (not gap.exact)
        return _Cursor(self.stored, self.lost + gap.lost_samples, self.marks + 1, estimated_gaps)

    @property
    def sample(self) -> int:
        return self.stored + self.lost


class Ring:
    """A fixed store of the latest samples, with one writer on any thread and many async readers.

    Samples are addressed by their index from the start of the stream, lost ones included.
    The writer never waits for a reader: one that falls behind gets a gap instead.
    """

    def __init__(self, channel_count: int, capacity_samples: int) -> None:
        self.capacity_samples = capacity_samples
        # Sample-major, as amplifiers send it, so that a small write is one short copy.
        self._frames = np.empty((capacity_samples, channel_count), dtype=np.int32)
        self._marks: deque[tuple[int, Gap | Pause]] = deque()
        self._oldest = self._newest = _Cursor()
        self._closed = False
        self._lock = threading.Lock()
        self._readers: weakref.WeakSet[Reader] = weakref.WeakSet()

    @property
    def position(self) -> int:
        """The index of the next sample to be written."""
        return self._newest.sample

    @property
    def closed(self) -> bool:
        return self._closed

    def reader(
        self,
        *,
        least_samples: int = 1,
        most_samples: int | None = None,
        beside: "Reader | None" = None,
    ) -> "Reader":
        """A reader that starts now, or where the reader `beside` stands.

        Its blocks are shorter than `least_samples` only around a gap or pause, or at the end.
        """
        with self._lock:
            start = beside._cursor if beside else self._newest
            reader = Reader(self, start, least_samples, most_samples or self.capacity_samples)
            self._readers.add(reader)
        return reader

    def write(self, counts: Counts) -> None:
        with self._lock:
            self._newest = self._newest.after_samples(counts.shape[1])
            frames = counts.T[-self.capacity_samples :]
            head, tail = self._slots(self._newest.stored - len(frames), len(frames))
            head[:], tail[:] = frames[: len(head)], frames[len(head) :]
            self._forget_overwritten()
            self._wake_readers()

    def mark(self, mark: Gap | Pause) -> None:
        """Put a gap or a pause after the samples written so far."""
        with self._lock:
            self._marks.append((self._newest.stored, mark))
            self._newest = self._newest.after_mark(mark)
            self._forget_overwritten()
            self._wake_readers()

    def close(self) -> None:
        """End the stream. Readers still get what they have not read."""
        with self._lock:
            self._closed = True
            self._wake_readers()

    def _slots(self, stored: int, count: int) -> tuple[Counts, Counts]:
        start = stored % self.capacity_samples
        head = self._frames[start : start + count]
        return head, self._frames[: count - len(head)]

    def _forget_overwritten(self) -> None:
        kept_from = self._newest.stored - self.capacity_samples
        oldest = self._oldest
        while self._marks and (
            self._marks[0][0] < kept_from or len(self._marks) > self.capacity_samples
        ):
            stored, mark = self._marks.popleft()
            oldest = oldest.after_samples(stored - oldest.stored).after_mark(mark)
        self._oldest = oldest.after_samples(max(0, kept_from - oldest.stored))

    def _wake_readers(self) -> None:
        for reader in self._readers:
            reader._wake_if_ready()


class Reader:
    """One consumer's place in a ring. Iterate with `async for` to get blocks, gaps and pauses."""

    def __init__(self, ring: Ring, start: _Cursor, least_samples: int, most_samples: int) -> None:
        self._ring = ring
        self._least_samples = min(least_samples, most_samples, ring.capacity_samples)
        self._most_samples = most_samples
        self._cursor = start
        self._waiter: asyncio.Future[None] | None = None
        self._end_sample: int | None = None

    @property
    def position(self) -> int:
        """The index of the next sample that this reader will get or be told it lost."""
        return self._cursor.sample

    @property
    def backlog_samples(self) -> int:
        return self._ring._newest.stored - self._cursor.stored

    def end_at(self, sample: int) -> None:
        """Make iteration stop once every sample before `sample` is delivered or reported lost."""
        with self._ring._lock:
            self._end_sample = sample
            self._wake_if_ready()

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Block | Gap | Pause:
        while True:
            with self._ring._lock:
                if self._is_ready():
                    return self._take()
                waiter = self._waiter = asyncio.get_running_loop().create_future()
            await waiter

    def _is_ready(self) -> bool:
        ring = self._ring
        return (
            ring._closed
            or ring._newest.marks > self._cursor.marks
            or self.backlog_samples >= self._least_samples
            or (self._end_sample is not None and ring.position >= self._end_sample)
        )

    def _wake_if_ready(self) -> None:
        if self._waiter is not None and self._is_ready():
            waiter, self._waiter = self._waiter, None
            # A reader whose loop has closed must not take the writer down with it.
            with contextlib.suppress(RuntimeError):
                waiter.get_loop().call_soon_threadsafe(_resolve, waiter)

    def _take(self) -> Block | Gap | Pause:
        ring, cursor, oldest = self._ring, self._cursor, self._ring._oldest
        wanted = self._most_samples
        if self._end_sample is not None:
            wanted = min(wanted, self._end_sample - cursor.sample)
        if wanted <= 0:
            raise StopAsyncIteration
        if cursor.stored < oldest.stored or cursor.marks < oldest.marks:
            self._cursor = oldest
            exact = oldest.estimated_gaps == cursor.estimated_gaps
            return self._up_to_end(Gap(oldest.sample - cursor.sample, exact, OVERRUN), cursor)
        available = self.backlog_samples
        if cursor.marks < ring._newest.marks:
            stored, mark = ring._marks[cursor.marks - oldest.marks]
            available = stored - cursor.stored
            if available == 0:
                self._cursor = cursor.after_mark(mark)
                return self._up_to_end(mark, cursor) if isinstance(mark, Gap) else mark
        if available == 0:
            raise StopAsyncIteration
        frames = np.concatenate(ring._slots(cursor.stored, min(available, wanted)))
        self._cursor = cursor.after_samples(len(frames))
        return Block(frames.T)

    def _up_to_end(self, gap: Gap, start: _Cursor) -> Gap:
        if self._end_sample is None:
            return gap
        return Gap(min(gap.lost_samples, self._end_sample - start.sample), gap.exact, gap.cause)


def _resolve(waiter: asyncio.Future[None]) -> None:
    if not waiter.done():
        waiter.set_result(None)
