"""Compares the amplifier's clock with the host's."""

import time
from datetime import UTC, datetime, timedelta

from acquire.recording.manifest import Anchor

_WINDOW_S = 1.0
_LEAST_WINDOWS = 2
_RATE_TOLERANCE = 0.02


def steady_s() -> float:
    """A clock that never steps, and on Linux keeps counting through a suspend."""
    return time.clock_gettime(getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC))


class ClockMeter:
    """Fits arrival time against sample index, in fixed memory.

    Transport only ever adds delay, so each window contributes its promptest arrival. An
    estimated gap says nothing of the rate, so each unbroken run has an intercept of its own.
    """

    def __init__(self, nominal_rate_hz: float) -> None:
        self._nominal_rate_hz = nominal_rate_hz
        self._latest = (0, steady_s())
        self._covariance = self._variance = 0.0
        self._steps = 0
        self.restart()

    def restart(self) -> None:
        """Begin a new run, after a loss of unknown length."""
        self._promptest: tuple[int, float] | None = None
        self._window_end_s = 0.0
        self._points = 0
        self._mean_sample = self._mean_s = 0.0

    def observe(self, sample: int, arrived_s: float) -> None:
        """Note that everything before `sample` had arrived at that time on the steady clock."""
        self._latest = (sample, arrived_s)
        if self._promptest and arrived_s >= self._window_end_s:
            self._add_point(*self._promptest)
            self._promptest = None
        if self._promptest is None:
            self._promptest, self._window_end_s = self._latest, arrived_s + _WINDOW_S
        elif self._lateness_s(*self._latest) < self._lateness_s(*self._promptest):
            self._promptest = self._latest

    @property
    def last_arrival_s(self) -> float:
        return self._latest[1]

    @property
    def measured_rate_hz(self) -> float | None:
        if self._steps < _LEAST_WINDOWS or self._covariance <= 0:
            return None
        return self._variance / self._covariance

    @property
    def measured_s(self) -> float:
        return self._steps * _WINDOW_S

    def rate_doubt(self) -> str | None:
        """For many amplifiers the rate is only a setting, and a wrong one spoils every time."""
        measured_hz = self.measured_rate_hz
        if measured_hz is None or abs(measured_hz / self._nominal_rate_hz - 1) <= _RATE_TOLERANCE:
            return None
        return (
            f"Samples arrive at {measured_hz:.0f} Hz, not {self._nominal_rate_hz:g} Hz. "
            "Unless this is a simulator, all times are wrong: check the rate in [device]."
        )

    def anchor(self) -> Anchor:
        """The host's time at the newest sample."""
        sample, arrived_s = self._latest
        utc = datetime.now(UTC) - timedelta(seconds=steady_s() - arrived_s)
        return Anchor(sample=sample, utc=utc, elapsed_s=arrived_s)

    def _lateness_s(self, sample: int, arrived_s: float) -> float:
        return arrived_s - sample / self._nominal_rate_hz

    def _add_point(self, sample: int, arrived_s: float) -> None:
        self._steps += self._points > 0
        self._points += 1
        deviation = sample - self._mean_sample
        self._mean_sample += deviation / self._points
        self._mean_s += (arrived_s - self._mean_s) / self._points
        self._variance += deviation * (sample - self._mean_sample)
        self._covariance += deviation * (arrived_s - self._mean_s)
