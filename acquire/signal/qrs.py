"""Streaming QRS detection on any number of leads."""

import numpy as np

from acquire.arrays import Floats, Mask

HOP_S = 0.5
START_UP_S = 4.0
LOOK_AHEAD_S = 0.5


class QrsDetector:
    """Finds beats in a stream of (leads, samples) blocks, however the stream is cut."""

    def __init__(self, rate_hz: float, lead_count: int) -> None:
        self._step = max(1, round(rate_hz / 125))
        self._rate_hz = rate_hz / self._step
        self._hop = round(HOP_S * self._rate_hz) * self._step
        self._waiting: Floats = np.zeros((lead_count, 0), np.float32)
        self._recent: Floats = np.zeros((lead_count, 0), np.float32)
        self._usable: Mask = np.ones(lead_count, bool)
        self._seen = 0
        self.decided_samples = 0

    def push(self, leads_uv: Floats, usable: Mask | None = None) -> list[int]:
        """Take the next samples, and return the beats that are now certain."""
        self._usable = np.ones(len(leads_uv), bool) if usable is None else usable
        waiting = np.concatenate([self._waiting, leads_uv], axis=1)
        beats = []
        while waiting.shape[1] >= self._hop:
            self._take(waiting[:, : self._hop])
            waiting = waiting[:, self._hop :]
            if self._seen >= START_UP_S * self._rate_hz:
                beats += self._decide(self._seen - round(LOOK_AHEAD_S * self._rate_hz))
        self._waiting = waiting
        return beats

    def finish(self) -> list[int]:
        """End the stream, and return the remaining beats."""
        self._take(self._waiting[:, : self._waiting.shape[1] // self._step * self._step])
        self._waiting = self._waiting[:, :0]
        return self._decide(self._seen) if self._seen > self._rate_hz / 4 else []

    def _take(self, leads_uv: Floats) -> None:
        slow = leads_uv.reshape(len(leads_uv), -1, self._step).mean(axis=2)
        self._seen += slow.shape[1]
        self._recent = np.concatenate([self._recent[:, -round(5 * self._rate_hz) :], slow], axis=1)

    def _decide(self, until: int) -> list[int]:
        recent = self._recent[self._usable]
        power = (recent[:, 4:] - 2 * recent[:, 2:-2] + recent[:, :-4]) ** 2
        energy = (1 / (power.mean(axis=1) + 25)) @ power
        energy = np.convolve(energy, np.hanning(17), "same")
        reach = round(0.25 * self._rate_hz)
        windows = np.lib.stride_tricks.sliding_window_view(np.pad(energy, reach), 2 * reach + 1)
        least = max(0.1 * energy.max(), 6 * float(np.median(energy)), 1.0)
        peaks = np.flatnonzero((energy == windows.max(axis=1)) & (energy > least))
        samples = (peaks + 2 + self._seen - recent.shape[1]) * self._step
        start, self.decided_samples = self.decided_samples, until * self._step
        return [int(sample) for sample in samples if start <= sample < self.decided_samples]
