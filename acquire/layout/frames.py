"""Choosing a document's frames by its wave marks. A frame is the map at one sample."""

from itertools import pairwise
from typing import Literal, get_args

import numpy as np

from acquire.arrays import Floats, Indices
from acquire.document import ALL_LEADS, Document
from acquire.errors import SettingsError
from acquire.settings import suggestion

Frames = Literal["all", "qrs", "st", "stt", "finlay"]

_ST_SHARE_OF_STT = 3 / 8
_FINLAY_STT_STRIDE = 5


def check_frames(frames: str) -> None:
    if frames not in get_args(Frames):
        raise SettingsError(
            f"There are no frames '{frames}'. {suggestion(frames, get_args(Frames))}"
        )


def choose_frames(document: Document, frames: Frames) -> Indices:
    """Sample numbers, in order. None are chosen from a beat that lacks the marks."""
    if frames == "all":
        return np.arange(document.sample_count)
    chosen = np.zeros(document.sample_count, bool)
    if frames in ("qrs", "finlay"):
        for start, stop in _spans(document, "qrsOnset", "qrsOffset"):
            chosen[start:stop] = True
    if frames != "qrs":
        for start, stop in _spans(document, "qrsOffset", "tOffset"):
            length = round((stop - start) * (_ST_SHARE_OF_STT if frames == "st" else 1))
            chosen[start : start + length : _FINLAY_STT_STRIDE if frames == "finlay" else 1] = True
    return np.flatnonzero(chosen)


def _spans(document: Document, first: str, last: str) -> list[tuple[int, int]]:
    """Each `first` mark with the `last` that follows it, unless another beat starts between."""
    marks = document.annotations.marks.get(ALL_LEADS, {})
    events = sorted(
        {(at, name) for name in (first, last, "qrsOnset") for at in marks.get(name, ())}
    )
    pairs = pairwise(events)
    return [(start, stop) for (start, a), (stop, b) in pairs if (a, b) == (first, last)]


class EvenSample:
    """Columns spread evenly over all that were added: every one, until there are `limit`."""

    def __init__(self, limit: int) -> None:
        self.count = 0
        self._limit = limit
        self._stride = 1
        self._parts: list[Floats] = []

    def add(self, columns: Floats) -> None:
        self._parts.append(columns[:, -self.count % self._stride :: self._stride].copy())
        self.count += columns.shape[1]
        while self.count > self._limit * self._stride:
            self._parts = [self.columns[:, ::2].copy()]
            self._stride *= 2

    @property
    def columns(self) -> Floats:
        return np.hstack(self._parts)
