"""The last few seconds of cleaned signal, with what is known about each electrode meanwhile."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from acquire.arrays import Floats, Indices
from acquire.pipeline.results import Fault

FAULTS: tuple[Fault | None, ...] = (None, *get_args(Fault))
FaultCodes = NDArray[np.int8]
"""One index into FAULTS for each row: 0 for an electrode that is not bad."""


@dataclass(frozen=True, eq=False)
class Frame:
    """About half a second of every row. A fault that is confirmed later is added to `faults`."""

    values_uv: Floats
    faults: FaultCodes
    noise_uv: Floats


class History:
    """Samples count at the output rate from the start of the unbroken stretch."""

    def __init__(self) -> None:
        self.end = 0
        self._starts: list[int] = []
        self._frames: list[Frame] = []

    def append(self, frame: Frame) -> None:
        self._starts.append(self.end)
        self._frames.append(frame)
        self.end += frame.values_uv.shape[1]

    def forget_before(self, sample: float) -> None:
        count = max(0, bisect_right(self._starts, sample) - 1)
        del self._starts[:count], self._frames[:count]

    def cut(self, start: int, stop: int, rows: Indices | slice = slice(None)) -> Floats:
        """A copy. Outside the stretch, the first or last value is held."""
        first = min(max(start, 0), self.end - 1)
        end = max(min(stop, self.end), first + 1)
        parts = [
            frame.values_uv[rows, max(0, first - at) : end - at]
            for at, frame in self._overlapping(first, end)
        ]
        values = np.concatenate(parts, axis=1)
        if (first, end) == (start, stop):
            return values
        return values.take(np.arange(start - first, stop - first), axis=1, mode="clip")

    def faults(self, start: float, stop: float) -> FaultCodes:
        """A fault for every row that is bad at any time from `start` to `stop`."""
        frames = self._overlapping(start, stop)
        codes = frames[0][1].faults.copy()
        for _, frame in frames[1:]:
            np.maximum(codes, frame.faults, out=codes)
        return codes

    def noise_uv(self, sample: float) -> Floats:
        return self._overlapping(sample, sample)[0][1].noise_uv

    def _overlapping(self, start: float, stop: float) -> list[tuple[int, Frame]]:
        start = min(max(start, 0), self.end - 1)
        if start < self._starts[0]:
            raise IndexError(f"sample {start} is no longer held")
        first = bisect_right(self._starts, start) - 1
        end = max(first + 1, bisect_left(self._starts, stop))
        return list(zip(self._starts[first:end], self._frames[first:end], strict=True))
