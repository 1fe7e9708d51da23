"""Mains removal by subtracting tracked sinusoids, which leaves nothing to ring after a QRS."""

from collections import deque
from collections.abc import Sequence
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
_FRAMES_UNTIL_LOST = 12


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
    Noise is read at a guard frequency beside each harmonic.
    """

    def __init__(self, rate_hz: float, frequency_hz: float, row_count: int) -> None:
        self.frequency_hz = self._found_hz = frequency_hz
        self._rate_hz = rate_hz
        count = min(MAX_HARMONICS, max(1, int((rate_hz / 2 - 3) / frequency_hz)))
        self._orders = np.arange(1, count + 1)
        self.phasors_uv: Phasors = np.zeros((row_count, count), np.complex64)
        self._variance: Floats = np.full((row_count, count), 1e12, np.float32)
        self._log_noise: Floats = np.zeros((row_count, count), np.float32)
        self._probe = _probe_rows(row_count)
        self._start_phase = 0.0
        self._frames = 0
        self._frames_without_mains = 0

    @property
    def is_lost(self) -> bool:
        has_strayed = abs(self.frequency_hz - self._found_hz) > 2 * _SEARCH_HZ
        return has_strayed or self._frames_without_mains >= _FRAMES_UNTIL_LOST

    def remove(self, frame_uv: Floats) -> None:
        duration_s = frame_uv.shape[1] / self._rate_hz
        times_s = np.arange(frame_uv.shape[1]) / self._rate_hz - duration_s / 2
        phase = self._start_phase + np.pi * self.frequency_hz * duration_s
        if duration_s >= _SHORTEST_FIT_S:
            measured, noise = self._measure(frame_uv, phase, times_s)
            phase += self._update(measured, noise, duration_s)
        # Shrinking leaves a row alone wherever a harmonic is not clearly there.
        share = np.maximum(0, 1 - 3 * self._variance / (_power(self.phasors_uv) + 1e-12))
        frame_uv -= _waveforms(share * self.phasors_uv, self._tones(phase, times_s))
        self._start_phase = (phase + np.pi * self.frequency_hz * duration_s) % (2 * np.pi)

    def _tones(self, phase: float, times_s: Floats) -> Phasors:
        """Conjugate unit tones, shaped (samples, harmonics)."""
        return _conjugate_tones((phase + 2 * np.pi * self.frequency_hz * times_s), self._orders)

    def _measure(self, frame_uv: Floats, phase: float, times_s: Floats) -> tuple[Phasors, Floats]:
        """Fit tones to the slope, which has no offset and little of the slow waves."""
        tones = self._tones(phase, times_s)
        guards = tones * _conjugate_tones(-2 * np.pi * _GUARD_HZ * times_s, self._orders[:1])
        rest = frame_uv[self._probe] - _waveforms(self.phasors_uv[self._probe], tones)
        weights = _quiet_window(np.diff(rest), self._rate_hz)
        design = np.diff(np.hstack([tones, guards]).view(np.float32), axis=0)
        weighted = design * weights[:, None]
        normal = design.T @ weighted
        normal += 1e-6 * np.diag(normal.diagonal())
        on_samples = np.zeros((len(times_s), design.shape[1]), np.float32)
        on_samples[1:] = weighted
        on_samples[:-1] -= weighted
        fit = ((frame_uv @ on_samples) @ np.linalg.inv(normal)).view(np.complex64)
        return fit[:, : len(self._orders)], _power(fit[:, len(self._orders) :]) + 1e-4

    def _update(self, measured: Phasors, guard_power: Floats, duration_s: float) -> float:
        """Take in one frame's fit, and return the correction to the common phase."""
        self._frames += 1
        # A mean of logarithms forgets an electrode pop quickly; 1.78 undoes its bias.
        self._log_noise += max(0.2, 1 / self._frames) * (np.log(guard_power) - self._log_noise)
        usual_noise = 1.78 * np.exp(self._log_noise)
        noise = np.maximum(usual_noise, guard_power / 2)
        turn = self._lock_phase(measured[:, 0], noise[:, 0], duration_s) if self._frames > 1 else 0
        surprise = measured * np.exp(-1j * turn * self._orders).astype(np.complex64)
        surprise -= self.phasors_uv
        self._variance += 0.01 * usual_noise + 1e-5 * _power(self.phasors_uv)
        self._variance = np.maximum(self._variance, _power(surprise) - 10 * noise)
        gain = self._variance / (self._variance + noise)
        self.phasors_uv += gain * surprise
        self._variance = gain * noise
        is_there = (_power(self.phasors_uv[:, 0]) > 8 * self._variance[:, 0]).any()
        self._frames_without_mains = 0 if is_there else self._frames_without_mains + 1
        return turn

    def _lock_phase(self, measured: Phasors, noise: Floats, duration_s: float) -> float:
        expected = self.phasors_uv[:, 0]
        # The second term keeps one row with huge, unsteady pickup from steering the rest.
        weights = 1 / (noise + 1e-4 * _power(expected))
        error = float(np.angle(np.vdot(expected * weights, measured)))
        clarity = float(weights @ _power(expected))
        gain = min(1.0, max(0.4, 3 / self._frames, clarity / (clarity + 500)))
        self.frequency_hz += gain**2 / (2 - gain) * error / (2 * np.pi * duration_s)
        return gain * error


def _conjugate_tones(phase: Floats, orders: NDArray[np.integer[Any]]) -> Phasors:
    angles = (phase % (2 * np.pi)).astype(np.float32)[:, None] * -orders.astype(np.float32)
    tones = np.empty(angles.shape, np.complex64)
    tones.real, tones.imag = np.cos(angles), np.sin(angles)
    return tones


def _waveforms(phasors: Phasors, conjugate_tones: Phasors) -> Floats:
    return np.ascontiguousarray(phasors).view(np.float32) @ conjugate_tones.view(np.float32).T


def _power(phasors: Phasors) -> Floats:
    return phasors.real**2 + phasors.imag**2


def _probe_rows(row_count: int) -> slice:
    return slice(None, None, -(-row_count // _PROBE_ROWS))


def _quiet_window(slopes: Floats, rate_hz: float) -> Floats:
    """A smooth window over the samples that drops to zero across each QRS complex."""
    power = slopes**2
    energy = (1 / (power.mean(axis=1) + 1e-3)) @ power
    kernel = np.hanning(2 * round(0.025 * rate_hz) + 3).astype(np.float32)
    kernel /= kernel.sum()
    energy = np.convolve(energy, kernel, "same")
    quiet = np.partition(energy, len(energy) // 3)[len(energy) // 3] + 1e-6
    weights = np.convolve(1 / (1 + (energy / (4 * quiet)) ** 2), kernel, "same")
    taper = np.sin(np.linspace(0, np.pi, len(weights), dtype=np.float32))
    window: Floats = weights**2 * taper * np.sqrt(np.abs(taper))
    return window
