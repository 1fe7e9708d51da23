"""Writing beside the main work, which goes on while the disk is waited for."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")

_MOST_WAITING = 2


@contextmanager
def write_behind(write: Callable[[Item], object]) -> Iterator[Callable[[Item], None]]:
    """Yields a function that has `write` called on another thread, in order.

    After a failure nothing more is written, and the error is raised by a later call or on leaving.
    """
    waiting: deque[Future[None]] = deque()

    def write_after(earlier: Future[None] | None, item: Item) -> None:
        if earlier:
            earlier.result()
        write(item)

    def hand_over(item: Item) -> None:
        waiting.append(thread.submit(write_after, waiting[-1] if waiting else None, item))
        if len(waiting) > _MOST_WAITING:
            waiting.popleft().result()

    with ThreadPoolExecutor(1, "writer") as thread:
        yield hand_over
    if waiting:
        waiting[-1].result()
