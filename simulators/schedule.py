"""When each fault applies, counted in samples."""

import math
from collections.abc import Iterable

from acquire.faults import Fault


class Schedule:
    def __init__(self, faults: Iterable[Fault], rate_hz: float, end_s: float | None) -> None:
        self._faults = tuple(faults)
        self._end_s = math.inf if end_s is None else end_s
        self._rate_hz = rate_hz
        self._origin_sample = 0
        self._origin_s = 0.0

    def change_rate(self, sample: int, rate_hz: float) -> None:
        """Keep the faults at their times although samples from here on come at another rate."""
        self._origin_s += (sample - self._origin_sample) / self._rate_hz
        self._origin_sample, self._rate_hz = sample, rate_hz

    def starting(self, sample: int) -> list[Fault]:
        return [fault for fault in self._faults if self._latest(fault, sample)[0] == sample]

    def active(self, sample: int) -> list[Fault]:
        spans = ((fault, *self._latest(fault, sample)) for fault in self._faults)
        return [fault for fault, start, end, _ in spans if start <= sample < end]

    def steady_samples(self, sample: int) -> float:
        """How many samples from `sample` on pass before a fault starts or ends, or all ends."""
        edges = (edge for fault in self._faults for edge in self._latest(fault, sample))
        end = max(sample, self._sample(self._end_s))
        return min([end, *(edge for edge in edges if edge > sample)]) - sample

    def _latest(self, fault: Fault, sample: int) -> tuple[float, float, float]:
        """Start and end of the last occurrence by `sample` (or the first), and the next start."""
        start_s, next_s = fault.start_s, math.inf
        if fault.period_s is not None:
            now_s = self._origin_s + (sample + 0.5 - self._origin_sample) / self._rate_hz
            start_s += max(0, math.ceil((now_s - start_s) / fault.period_s) - 1) * fault.period_s
            next_s = start_s + fault.period_s
        return self._sample(start_s), self._sample(start_s + fault.duration_s), self._sample(next_s)

    def _sample(self, time_s: float) -> float:
        if math.isinf(time_s):
            return time_s
        return self._origin_sample + math.floor((time_s - self._origin_s) * self._rate_hz + 0.5)
