"""The QRS detector's view of the signal: a few leads in three bands, with their noise."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Mask

BANDS_HZ = (8, 16, 28)
SECTION_S = 0.5
FLOOR_UV2 = 4.0
"""No band counts as quieter than this, so that a flat lead does not outweigh the others."""

OVERLAP = 2
"""Samples that a section shares with each neighbour, so that no peak is lost on the border."""

_MOST_LEADS = 8
_GOLDEN_SHARE = 0.618
_LEAST_RATE_HZ = 150
_CYCLES = 2
_SMOOTHING_S = 0.14
_SHAPE_REACH_S = 0.1
_NOISE_S, _NOISE_AHEAD_S = 1.8, 0.25
_NOISE_QUANTILE = 0.45
_NOISE_STRIDE = 6
_SPIKE_S = 0.004


def without_spikes(values: Floats, reach: int) -> Floats:
    """Less `reach` samples at each end, and less any spike that is no wider than `reach`.

    This is a median of three, so it leaves every rising or falling stretch exactly as it is.
    """
    before, middle, after = values[:, : -2 * reach], values[:, reach:-reach], values[:, 2 * reach :]
    result: Floats = np.maximum(
        np.minimum(before, middle), np.minimum(np.maximum(before, middle), after)
    )
    return result


@dataclass(frozen=True, eq=False)
class Section:
    """Half a second. Each array has the shape (leads, bands, ...).

    `power` starts at `start_s`, and `values` has a beat's reach more at each end. `noise` and
    `peak` are a low quantile and the maximum of the power around the section.
    """

    start_s: float
    values: Floats
    power: Floats
    noise: Floats
    peak: Floats


class BandFilter:
    """Cuts a stream into sections. It works on slopes, so leads can come and go without a step."""

    def __init__(self, input_hz: float, lead_count: int) -> None:
        self._step = _decimation(input_hz)
        rate_hz = self.rate_hz = input_hz / self._step
        hop = self._hop = round(SECTION_S * rate_hz)
        self.reach = 2 * round(_SHAPE_REACH_S * rate_hz / 2)
        self._spike = max(1, round(_SPIKE_S * input_hz))
        self._bands = np.hstack([_sliding(taps, hop) for taps in _slope_filters(rate_hz)])
        window = np.hanning(2 * round(_SMOOTHING_S * rate_hz / 2) + 1)
        self._smoothing = _sliding(window / window.sum(), hop)
        self._mean = np.full(self._step, 1 / self._step, np.float32)

        # How far the newest band value, power and section lie behind the newest input.
        self._band_lag = (len(self._bands) - hop) // 2
        self._power_lag = self._band_lag + len(window) // 2
        self._section_lag = self._power_lag + round(_NOISE_AHEAD_S * rate_hz)
        self.section_s, self.lag_s = hop / rate_hz, self._section_lag / rate_hz

        count = min(lead_count, _MOST_LEADS)
        self._shares = np.array_split(np.arange(lead_count), count)
        self._usable = b""
        self._rows = self._next_rows = np.full(count, -1)
        self._waiting = np.zeros((lead_count, hop * self._step), np.float32)
        self._waiting_count = 0
        self._tail: Floats = np.zeros((count, 2 * self._spike + self._step), np.float32)
        self._slopes: Floats = np.zeros((count, len(self._bands)), np.float32)
        shape = (count, len(BANDS_HZ), round(_NOISE_S * rate_hz))
        self._values: Floats = np.zeros(shape, np.float32)
        self._power: Floats = np.zeros(shape, np.float32)
        self._seen = 0

    def push(self, leads_uv: Floats, usable: Mask) -> Iterator[Section]:
        self._choose_leads(usable)
        length = self._waiting.shape[1]
        while leads_uv.shape[1]:
            filled = self._waiting_count
            part, leads_uv = leads_uv[:, : length - filled], leads_uv[:, length - filled :]
            self._waiting_count = (filled + part.shape[1]) % length
            if part.shape[1] < length:
                self._waiting[:, filled : filled + part.shape[1]] = part
            if not self._waiting_count:
                yield self._section(self._waiting if filled else part)

    def finish(self) -> Iterator[Section]:
        """The rest. The filters see the last value held beyond the end."""
        filled = self._waiting_count
        end = self._seen + filled // self._step
        if filled:
            self._waiting[:, filled:] = self._waiting[:, filled - 1, None]
        else:
            in_use = self._rows >= 0
            self._waiting[self._rows[in_use]] = self._tail[in_use, -1:]
        while end and self._seen - self._section_lag < end:
            yield self._section(self._waiting, end)
            self._waiting[:] = self._waiting[:, -1:]

    def _choose_leads(self, usable: Mask) -> None:
        """One usable lead of each share of the leads, or -1. A lead in use stays in use."""
        if usable.tobytes() == self._usable:
            return
        self._usable = usable.tobytes()
        self._next_rows = self._next_rows.copy()
        for index, (row, share) in enumerate(zip(self._next_rows, self._shares, strict=True)):
            if row < 0 or not usable[row]:
                good = share[usable[share]]
                # The same place in every share could be the same row of every strip.
                place = int((0.5 + index * _GOLDEN_SHARE) % 1 * len(good))
                self._next_rows[index] = good[place] if len(good) else -1

    def _next_slopes(self, leads_uv: Floats) -> Floats:
        rows = self._next_rows
        chosen = leads_uv[rows].astype(np.float32, copy=False)
        chosen[rows < 0] = 0
        if rows is not self._rows:
            changed = rows != self._rows
            self._tail[changed] = chosen[changed, :1]
            self._rows = rows
        chosen = np.concatenate([self._tail, chosen], axis=1)
        self._tail = chosen[:, -self._tail.shape[1] :]
        slow = without_spikes(chosen, self._spike).reshape(-1, self._step) @ self._mean
        slow = slow.reshape(len(rows), -1)
        return slow[:, 1:] - slow[:, :-1]

    def _section(self, leads_uv: Floats, end: int | None = None) -> Section:
        hop, (lead_count, band_count, kept) = self._hop, self._values.shape
        self._seen += hop
        self._slopes = np.concatenate([self._slopes[:, hop:], self._next_slopes(leads_uv)], axis=1)
        values = (self._slopes @ self._bands).reshape(lead_count, band_count, hop)
        self._values = np.concatenate([self._values[..., hop:], values], axis=2)
        squares = np.square(self._values[..., -len(self._smoothing) :])
        power = (squares.reshape(-1, len(self._smoothing)) @ self._smoothing).reshape(values.shape)
        self._power = np.concatenate([self._power[..., hop:], power], axis=2)

        # Before the stream's start and after its end there is silence, which is not low noise.
        oldest = self._seen - self._power_lag - kept
        first = max(0, -oldest)
        stop = kept if end is None else max(first + 1, end - oldest)
        ranked = np.sort(self._power[..., first:stop:_NOISE_STRIDE])

        start, length = self._seen - self._section_lag - hop - OVERLAP, hop + 2 * OVERLAP
        first_value = start - self.reach - (self._seen - self._band_lag - kept)
        return Section(
            start_s=start / self.rate_hz,
            values=self._values[..., first_value : first_value + length + 2 * self.reach],
            power=self._power[..., start - oldest : start - oldest + length],
            noise=ranked[..., int(_NOISE_QUANTILE * ranked.shape[2])] + FLOOR_UV2,
            peak=ranked[..., -1],
        )


def _decimation(input_hz: float) -> int:
    """If it can, one that fits a section exactly: then no input waits for the next one."""
    most = max(1, int(input_hz / _LEAST_RATE_HZ))
    exact = (n for n in range(most, most // 2, -1) if round(SECTION_S * input_hz) % n == 0)
    return next(exact, most)


def _slope_filters(rate_hz: float) -> Iterator[Floats]:
    """For each band, taps that turn slopes into the signal in that band. All have one length."""
    reach = int(_CYCLES / min(BANDS_HZ) / 2 * rate_hz)
    for centre_hz in BANDS_HZ:
        phase = 2 * np.pi * centre_hz * np.arange(-reach, reach + 1) / rate_hz
        window = np.cos(np.clip(phase / (2 * _CYCLES), -np.pi / 2, np.pi / 2)) ** 2
        taps = window * (np.cos(phase) - np.average(np.cos(phase), weights=window))
        yield np.cumsum(taps[::-1])[::-1] * 2 / window.sum()


def _sliding(taps: Floats, count: int) -> Floats:
    """The matrix that correlates a row with `taps` at `count` places: faster than a convolution."""
    padded = np.pad(taps.astype(np.float32), count - 1)
    return np.lib.stride_tricks.sliding_window_view(padded, count)[:, ::-1].copy()
