"""Mains removal by subtracting tracked sinusoids, which leaves nothing to ring after a QRS."""

import cmath
from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acquire.arrays import Floats

Phasors = NDArray[np.complexfloating[Any, Any]]

MAX_HARMONICS = 9
_SEARCH_HZ = 1.0
_SEARCH_FRAMES = 4
_LEAST_PEAK_RATIO = 40
_SHORTEST_FIT_S = 0.2
_GUARD_HZ = 7.0
_PROBE_ROWS = 12
_FITS_UNTIL_LOST = 12
_FITS_TO_LOCK = 8
_STEADY_UV = 5.0


class MainsRemover:
    """Looks for mains near each nominal frequency, and follows it for as long as it is there."""

    def __init__(self, rate_hz: float, nominal_hz: Sequence[int]) -> None:
        self._rate_hz = rate_hz
        self._nominal_hz = [hz for hz in nominal_hz if hz + 2 * _SEARCH_HZ < rate_hz / 2]
        self._recent: deque[Floats] = deque(maxlen=_SEARCH_FRAMES)
        self._frames_searched = 0
        self._tracker: _Tracker | None = None

    @property
    def frequency_hz(self) -> float | None:
        return self._tracker.frequency_hz if self._tracker else None

    @property
    def fundamental_uv(self) -> Phasors | None:
        """Each row's amplitude and phase."""
        return self._tracker.phasors_uv[:, 0] if self._tracker else None

    def remove(self, frame_uv: Floats) -> None:
        """Clean the next frame of a stretch in place."""
        if self._tracker is None and self._nominal_hz:
            self._search(frame_uv)
        if self._tracker is not None:
            self._tracker.remove(frame_uv)
            if self._tracker.is_lost:
                self._tracker = None

    def _search(self, frame_uv: Floats) -> None:
        self._recent.append(frame_uv.copy())
        self._frames_searched += 1
        if self._frames_searched > 2 and self._frames_searched % _SEARCH_FRAMES:
            return
        if frame_uv.shape[1] < _SHORTEST_FIT_S * self._rate_hz:
            return
        found_hz = find_mains(np.hstack(self._recent), self._rate_hz, self._nominal_hz)
        if found_hz is not None:
            self._tracker = _Tracker(self._rate_hz, found_hz, len(frame_uv))
            self._recent.clear()


def find_mains(signal_uv: Floats, rate_hz: float, nominal_hz: Sequence[int]) -> float | None:
    """The frequency of the clearest line near a nominal one, if it stands out in any row."""
    slopes = np.diff(signal_uv)
    slopes *= _quiet_window(slopes[_probe_rows(len(slopes))], rate_hz)
    length = signal_uv.shape[1]
    spectrum = np.fft.rfft(slopes, length)
    bins_hz = np.fft.rfftfreq(length, 1 / rate_hz)
    reach_hz = _SEARCH_HZ + bins_hz[1] / 2
    ratios = []
    for hz in nominal_hz:
        peak = np.abs(spectrum[:, np.abs(bins_hz - hz) <= reach_hz]).max(axis=1)
        floor = np.median(np.abs(spectrum[:, np.abs(bins_hz - hz) < 25]), axis=1)
        # The allowance stands for a line of a few hundredths of a microvolt.
        ratios.append((peak / (floor + 1e-3 * length)) ** 2)
    best = int(np.argmax([np.log1p(ratio).sum() + np.log1p(ratio.max()) for ratio in ratios]))
    if ratios[best].max() < _LEAST_PEAK_RATIO:
        return None
    clearest = slopes[np.argsort(ratios[best])[-_PROBE_ROWS:]]
    fine_length = round(64 * rate_hz)
    fine_hz = np.fft.rfftfreq(fine_length, 1 / rate_hz)
    near = np.abs(fine_hz - nominal_hz[best]) <= _SEARCH_HZ
    power = (np.abs(np.fft.rfft(clearest, fine_length)[:, near]) ** 2).sum(axis=0)
    return float(fine_hz[near][power.argmax()])


class _Tracker:
    """One phase-locked loop for all rows, and a Kalman filter for each row and harmonic.

    The rows share the grid's drift, so each row's own phasor can be averaged for seconds.
    Noise is read at a guard frequency beside each harmonic. While the mains does just what was
    predicted, only every other frame is fitted.
    """

    def __init__(self, rate_hz: float, frequency_hz: float, row_count: int) -> None:
        self.frequency_hz = self._found_hz = frequency_hz
        self._rate_hz = rate_hz
        count = min(MAX_HARMONICS, max(1, int((rate_hz / 2 - 3) / frequency_hz)))
        self._orders = np.arange(1, count + 1)
        self.phasors_uv: Phasors = np.zeros((row_count, count), np.complex64)
        self._certain_uv = self.phasors_uv.copy()
        self._variance: Floats = np.full((row_count, count), 1e12, np.float32)
        self._log_noise: Floats = np.zeros((row_count, count), np.float32)
        self._probe = _probe_rows(row_count)
        self._start_phase = 0.0
        self._fits = 0
        self._fits_without_mains = 0
        self._since_fit_s = 0.0
        self._is_steady = False

    @property
    def is_lost(self) -> bool:
        has_strayed = abs(self.frequency_hz - self._found_hz) > 2 * _SEARCH_HZ
        return has_strayed or self._fits_without_mains >= _FITS_UNTIL_LOST

    def remove(self, frame_uv: Floats) -> None:
        length = frame_uv.shape[1]
        duration_s = length / self._rate_hz
        phase = self._start_phase + np.pi * self.frequency_hz * duration_s
        self._since_fit_s += duration_s
        if self._is_steady:
            self._is_steady = False
        elif duration_s >= _SHORTEST_FIT_S:
            phase += self._update(*self._fit(frame_uv, phase))
            self._since_fit_s = 0.0
        tones = self._tones(self._orders * self.frequency_hz, self._orders * phase, length)
        frame_uv -= self._certain_uv.view(np.float32) @ tones
        self._start_phase = (phase + np.pi * self.frequency_hz * duration_s) % (2 * np.pi)

    def _tones(self, frequencies_hz: Floats, phases: Floats, length: int) -> Floats:
        """Two rows for each tone, to go with a phasor's two parts. `phases` are at mid-frame."""
        steps = (2 * np.pi / self._rate_hz * frequencies_hz).astype(np.float32)
        angles = steps[:, None] * np.arange(length / 2, -length / 2, -1, dtype=np.float32)
        angles -= (phases % (2 * np.pi)).astype(np.float32)[:, None]
        tones = np.empty((2 * len(steps), length), np.float32)
        np.cos(angles, out=tones[::2])
        np.sin(angles, out=tones[1::2])
        return tones

    def _fit(self, frame_uv: Floats, phase: float) -> tuple[Phasors, Floats]:
        """Fit tones to the slope, which has no offset and little of the slow waves."""
        count, harmonics_hz = len(self._orders), self._orders * self.frequency_hz
        tones = self._tones(
            np.concatenate([harmonics_hz, harmonics_hz - _GUARD_HZ]),
            np.concatenate([self._orders * phase] * 2),
            frame_uv.shape[1],
        )
        known_uv = self.phasors_uv.view(np.float32)[self._probe] @ tones[: 2 * count]
        design = np.diff(tones)
        weighted = design * _quiet_window(np.diff(frame_uv[self._probe] - known_uv), self._rate_hz)
        normal = design @ weighted.T
        normal.flat[:: len(normal) + 1] *= 1 + 1e-6
        # The slope is taken of the few tones instead of the many rows.
        on_samples = np.zeros_like(tones)
        on_samples[:, 1:] = weighted
        on_samples[:, :-1] -= weighted
        fit = ((frame_uv @ on_samples.T) @ np.linalg.inv(normal)).view(np.complex64)
        return fit[:, :count].copy(), _power(fit[:, count:].copy()) + 1e-4

    def _update(self, measured: Phasors, guard_power: Floats) -> float:
        """Take in one frame's fit, and return the correction to the common phase."""
        self._fits += 1
        # A mean of logarithms forgets an electrode pop quickly; 1.78 undoes its bias.
        self._log_noise += max(0.2, 1 / self._fits) * (np.log(guard_power) - self._log_noise)
        usual_noise = 1.78 * np.exp(self._log_noise)
        noise = np.maximum(usual_noise, guard_power / 2)
        turn = self._lock_phase(measured[:, 0], noise[:, 0]) if self._fits > 1 else 0.0
        surprise = measured * np.exp(-1j * turn * self._orders).astype(np.complex64)
        surprise -= self.phasors_uv
        change = _power(surprise) - 10 * noise
        self._variance += 0.01 * usual_noise + 1e-5 * _power(self.phasors_uv)
        self._variance = np.maximum(self._variance, change)
        gain = self._variance / (self._variance + noise)
        self.phasors_uv += gain * surprise
        self._variance = gain * noise
        power = _power(self.phasors_uv)
        # Shrinking leaves a row alone wherever a harmonic is not clearly there.
        self._certain_uv = self.phasors_uv * np.maximum(0, 1 - 3 * self._variance / (power + 1e-12))
        is_there = (power[:, 0] > 8 * self._variance[:, 0]).any()
        self._fits_without_mains = 0 if is_there else self._fits_without_mains + 1
        # One row in sixteen may be restless: an electrode that is off has any amount of mains.
        missed = int(np.count_nonzero(change[:, 0] + turn**2 * power[:, 0] > _STEADY_UV**2))
        self._is_steady = self._fits > _FITS_TO_LOCK and missed <= len(power) // 16
        return turn

    def _lock_phase(self, measured: Phasors, noise: Floats) -> float:
        expected = self.phasors_uv[:, 0]
        power = _power(expected)
        # The second term keeps one row with huge, unsteady pickup from steering the rest.
        weights = 1 / (noise + 1e-4 * power)
        error = cmath.phase(np.vdot(expected * weights, measured))
        clarity = float(weights @ power)
        gain = min(1.0, max(0.4, 3 / self._fits, clarity / (clarity + 500)))
        self.frequency_hz += gain**2 / (2 - gain) * error / (2 * np.pi * self._since_fit_s)
        return gain * error


def _power(phasors: Phasors) -> Floats:
    magnitude: Floats = np.abs(phasors)
    return magnitude * magnitude


def _probe_rows(row_count: int) -> slice:
    return slice(None, None, -(-row_count // _PROBE_ROWS))


def _quiet_window(slopes: Floats, rate_hz: float) -> Floats:
    """A smooth window over the samples that drops to zero across each QRS complex."""
    length = slopes.shape[1]
    kernel, taper = _kernel_and_taper(rate_hz, length)
    energy = (1 / (np.vecdot(slopes, slopes) / length + 1e-3)) @ (slopes * slopes)
    energy = np.correlate(energy, kernel, "same")
    quiet = np.partition(energy, length // 3)[length // 3] + 1e-6
    weights = np.correlate(1 / (1 + (energy / (4 * quiet)) ** 2), kernel, "same")
    window: Floats = weights**2 * taper
    return window


@lru_cache(maxsize=8)
def _kernel_and_taper(rate_hz: float, length: int) -> tuple[Floats, Floats]:
    kernel = np.hanning(2 * round(0.025 * rate_hz) + 3)
    taper = np.hanning(length) ** 0.75
    return (kernel / kernel.sum()).astype(np.float32), taper.astype(np.float32)
