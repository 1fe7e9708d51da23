"""A set of whole numbers that stays small while they are mostly consecutive."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator


class Ranges:
    def __init__(self, spans: Iterable[tuple[int, int]] = ()) -> None:
        # Start, stop, start, stop ... ascending: a number is in the set at odd positions.
        self._edges: list[int] = []
        for first, last in spans:
            self.add(first, last)

    def __bool__(self) -> bool:
        return bool(self._edges)

    def __contains__(self, number: int) -> bool:
        return bisect_right(self._edges, number) % 2 == 1

    def spans(self) -> Iterator[tuple[int, int]]:
        """The first and last number of each run."""
        return zip(self._edges[::2], (stop - 1 for stop in self._edges[1::2]), strict=True)

    def add(self, first: int, last: int | None = None) -> None:
        self._paint(first, (first if last is None else last) + 1, inside=True)

    def pop_lowest(self) -> int:
        return self._pop(self._edges[0])

    def pop_highest(self) -> int:
        return self._pop(self._edges[-1] - 1)

    def _pop(self, number: int) -> int:
        self._paint(number, number + 1, inside=False)
        return number

    def _paint(self, start: int, stop: int, *, inside: bool) -> None:
        low, high = bisect_right(self._edges, start - 1), bisect_right(self._edges, stop)
        ends = ((start, low), (stop, high))
        self._edges[low:high] = [edge for edge, place in ends if bool(place % 2) != inside]
