"""The quick way from counts to live traces. It is for looking at, and nothing of it is stored.

The pipeline looks seconds ahead. These filters look only back, so a sample can be shown at once.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from acquire.arrays import Counts, Floats

DISPLAY_RATE_HZ = 250
HIGH_PASS_HZ = 0.5
LONGEST_BLOCK_S = 0.125

_LOW_PASS_SHARE = 0.36
_HALF_FILTER_SAMPLES = 3
_MAINS_MEMORY_S = 0.5


class DisplayFilter:
    """Lowers the rate, and takes out baseline and mains. Blocks last LONGEST_BLOCK_S at most."""

    def __init__(self, rate_hz: float) -> None:
        self._factor = max(1, round(rate_hz / DISPLAY_RATE_HZ))
        self.rate_hz = rate_hz / self._factor
        half = _HALF_FILTER_SAMPLES * self._factor if self._factor > 1 else 0
        taps = np.sinc(np.arange(-half, half + 1) * 2 * _LOW_PASS_SHARE / self._factor)
        taps *= np.hamming(len(taps))
        self._taps = taps / taps.sum()
        self._kept_share = np.exp(-2 * np.pi * HIGH_PASS_HZ / self.rate_hz)
        self._next_sample: int | None = None
        self._recent: Floats

    def describe(self, mains_hz: float | None) -> str:
        top_hz = self.rate_hz * (_LOW_PASS_SHARE if self._factor > 1 else 0.5)
        mains = f", {mains_hz:.0f} Hz removed" if mains_hz else ""
        return f"{HIGH_PASS_HZ} to {round(top_hz, -1):.0f} Hz{mains}"

    def restart(self) -> None:
        self._next_sample = None

    def push(self, first_sample: int, counts: Counts, mains_hz: float | None) -> tuple[int, Floats]:
        """The number of the first display sample, and the filtered rows, still in counts."""
        if first_sample != self._next_sample:
            self._start_from(counts[:, :1].astype(float))
        self._next_sample = first_sample + counts.shape[1]
        joined = np.concatenate([self._recent, counts], axis=1, dtype=float)
        self._recent = joined[:, counts.shape[1] :]
        skipped = -first_sample % self._factor
        windows = sliding_window_view(joined, len(self._taps), axis=1)[:, skipped :: self._factor]
        rows = windows @ self._taps
        if rows.size:
            rows = self._without_baseline(rows)
            if mains_hz and mains_hz < self.rate_hz / 2:
                rows = self._without_mains(rows, mains_hz)
        return (first_sample + skipped) // self._factor, rows

    def _start_from(self, level: Floats) -> None:
        self._recent = np.repeat(level, len(self._taps) - 1, axis=1)
        self._baseline = level
        self._hum = np.zeros(len(level), dtype=complex)
        self._phase = 0.0

    def _without_baseline(self, rows: Floats) -> Floats:
        # The recursion of a one-pole filter, written out for the whole block.
        fading = self._kept_share ** np.arange(1, rows.shape[1] + 1)
        added = (1 - self._kept_share) * np.cumsum(rows / fading, axis=1)
        baseline = fading * (self._baseline + added)
        self._baseline = baseline[:, -1:]
        without: Floats = rows - baseline
        return without

    def _without_mains(self, rows: Floats, mains_hz: float) -> Floats:
        """Subtract each channel's sine wave, and correct that wave by what is left."""
        phases = self._phase + 2 * np.pi * mains_hz / self.rate_hz * np.arange(1, rows.shape[1] + 1)
        self._phase = phases[-1] % (2 * np.pi)
        wave = np.exp(1j * phases)
        without: Floats = rows - np.outer(self._hum, wave).real
        self._hum += 2 / (_MAINS_MEMORY_S * self.rate_hz) * (without @ wave.conj())
        return without
