"""Growing pauses between attempts."""

import random


class Backoff:
    """Doubles the pause after each failure, with jitter so that many rigs do not retry as one."""

    def __init__(self, first_s: float, longest_s: float) -> None:
        self._first_s = first_s
        self._longest_s = longest_s
        self._next_s = first_s

    def next_pause_s(self) -> float:
        pause_s = self._next_s * random.uniform(0.75, 1.0)
        self._next_s = min(2 * self._next_s, self._longest_s)
        return pause_s

    def reset(self) -> None:
        self._next_s = self._first_s
