"""An averaged beat as the delineator sees it: a few leads, smoothed at the scale of each wave."""

import math
from dataclasses import dataclass, replace

import numpy as np

from acquire.arrays import Floats
from acquire.signal.qrs_bands import without_spikes

_MOST_LEADS = 24
_LEAST_RATE_HZ = 500
_SPIKE_S = 0.004
_TOLERATED_NOISE_RATIO = 2.5


@dataclass(frozen=True, eq=False)
class Trace:
    """Sample `i` of a trace is the mean of `step` samples of the beat, from `i * step`."""

    leads_uv: Floats
    rate_hz: float
    step: int

    @classmethod
    def of(cls, beat_uv: Floats, rate_hz: float) -> "Trace":
        rows = np.linspace(0, len(beat_uv) - 1, min(len(beat_uv), _MOST_LEADS)).round().astype(int)
        reach = max(1, round(_SPIKE_S * rate_hz))
        leads_uv = without_spikes(_extended(beat_uv[rows].astype(np.float32), reach), reach)
        step = max(1, int(rate_hz / _LEAST_RATE_HZ))
        whole = leads_uv[:, : leads_uv.shape[1] // step * step].reshape(len(rows), -1, step)
        leads_uv = whole @ np.full(step, 1 / step, np.float32)
        noise_uv = np.sort(np.abs(np.diff(leads_uv)))[:, leads_uv.shape[1] // 2]
        tolerated_uv = _TOLERATED_NOISE_RATIO * np.sort(noise_uv)[(len(rows) - 1) // 2] + 0.5
        weights = tolerated_uv / np.maximum(noise_uv, tolerated_uv)
        return cls(leads_uv * weights[:, None], rate_hz / step, step)

    def __len__(self) -> int:
        return int(self.leads_uv.shape[1])

    def samples(self, duration_s: float) -> int:
        return max(1, round(duration_s * self.rate_hz))

    def part(self, start: int, stop: int) -> "Trace":
        """Smoothing a part keeps the QRS next to it from leaking in."""
        return replace(self, leads_uv=self.leads_uv[:, start:stop])

    def level_uv(self, sample: int) -> Floats:
        """The mean over the 10 ms up to `sample`, as a column."""
        recent_uv = self.leads_uv[:, max(0, sample - self.samples(0.01)) : sample + 1]
        level_uv: Floats = recent_uv.mean(axis=1, keepdims=True)
        return level_uv

    def smoothed(self, scale_s: float) -> Floats:
        """Through a Gaussian whose standard deviation is `scale_s`."""
        sigma = scale_s * self.rate_hz
        reach = math.ceil(3 * sigma)
        taps = np.exp(-0.5 * (np.arange(-reach, reach + 1, dtype=np.float32) / sigma) ** 2)
        wide = _extended(self.leads_uv, reach)
        flat = np.correlate(wide.ravel(), taps / taps.sum(), "same")
        return flat.reshape(wide.shape)[:, reach:-reach]

    def per_ms(self, values: Floats) -> Floats:
        wide = _extended(values, 1)
        return (wide[:, 2:] - wide[:, :-2]) * (self.rate_hz / 2000)


def magnitude(values: Floats) -> Floats:
    """The RMS over the leads, at each sample."""
    rms: Floats = np.sqrt(np.einsum("ij,ij->j", values, values) / len(values))
    return rms


def walk(activity: Floats, start: int, limit: int, threshold: float, rest: int = 1) -> int:
    """The first of `rest` quiet samples on the way from `start` to `limit`; or the quietest."""
    direction = 1 if limit >= start else -1
    way = activity[min(start, limit) : max(start, limit) + 1][::direction]
    if len(way) < rest:
        return limit
    loudest = np.max([way[i : len(way) - rest + 1 + i] for i in range(rest)], axis=0)
    return start + direction * int((loudest <= max(threshold, loudest.min())).argmax())


def _extended(values: Floats, reach: int) -> Floats:
    first, last = values[:, :1].repeat(reach, axis=1), values[:, -1:].repeat(reach, axis=1)
    return np.concatenate([first, values, last], axis=1)
