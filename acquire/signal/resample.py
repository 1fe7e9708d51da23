"""Anti-aliased resampling without delay, in frames of fixed length."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from acquire.arrays import Counts, Floats

PASSBAND_SHARE = 0.35
"""The response is flat to this share of the output rate, and 70 dB down from half of it."""

_KAISER_BETA = 6.9
_HALF_WIDTH_OUTPUTS = 15
_OUTPUTS_PER_PRODUCT = 16

SHIFT_REACH, SHIFT_GROUP = 4, 16


class FrameFilter:
    """The low-pass filter for one frame, as a row of small matrices.

    A frame holds a whole number of input and of output samples, so one set serves every frame.
    A banded matrix product is about ten times as fast as a polyphase filter loop.
    """

    def __init__(self, input_hz: float, wanted_hz: int, frame_s: float) -> None:
        self.step = max(Fraction(1), (Fraction(input_hz) / wanted_hz).limit_denominator(wanted_hz))
        self.output_hz = input_hz * self.step.denominator / self.step.numerator
        periods = max(1, int(frame_s * self.output_hz / self.step.denominator))
        self.input_samples = periods * self.step.numerator
        self.output_samples = periods * self.step.denominator
        self.margin = 0 if self.step == 1 else math.ceil(_HALF_WIDTH_OUTPUTS * self.step)
        starts = range(0, self.output_samples if self.margin else 0, _OUTPUTS_PER_PRODUCT)
        self._bands = [self._band(start) for start in starts]

    def apply(self, frame: Floats) -> Floats:
        """Resample a frame that has `margin` more samples at each end."""
        if not self._bands:
            return frame.copy()
        output = np.empty((len(frame), self.output_samples), np.float32)
        for inputs, outputs, taps in self._bands:
            np.matmul(frame[:, inputs], taps, out=output[:, outputs])
        return output

    def _band(self, start: int) -> tuple[slice, slice, Floats]:
        stop = min(start + _OUTPUTS_PER_PRODUCT, self.output_samples)
        step = float(self.step)
        centres = self.margin + step * np.arange(start, stop)
        reach = _HALF_WIDTH_OUTPUTS * step
        first, end = math.ceil(centres[0] - reach), math.ceil(centres[-1] + reach)
        distance = (np.arange(first, end)[:, None] - centres) / step
        inside = np.maximum(0, 1 - (distance / _HALF_WIDTH_OUTPUTS) ** 2)
        window = np.i0(_KAISER_BETA * np.sqrt(inside)) * (inside > 0)
        taps = np.sinc((PASSBAND_SHARE + 0.5) * distance) * window
        # Unit gain in every phase, or an electrode's offset would turn into a tone.
        return slice(first, end), slice(start, stop), (taps / taps.sum(axis=0)).astype(np.float32)


class Resampler:
    """Cuts one unbroken stretch into frames. Output sample 0 is at the time of input sample 0.

    Each frame comes as (input, output). The input is valid only until the next frame is asked for.
    """

    def __init__(self, frame_filter: FrameFilter, channel_count: int) -> None:
        self._filter = frame_filter
        width = frame_filter.input_samples + 2 * frame_filter.margin
        self._frame = np.empty((channel_count, width), np.float32)
        self._filled = frame_filter.margin
        self._is_first = True

    def push(self, counts: Counts) -> Iterator[tuple[Floats, Floats]]:
        width = self._frame.shape[1]
        while counts.shape[1]:
            taken = min(counts.shape[1], width - self._filled)
            self._frame[:, self._filled : self._filled + taken] = counts[:, :taken]
            self._filled += taken
            counts = counts[:, taken:]
            if self._filled == width:
                yield from self._next_frame()

    def finish(self) -> Iterator[tuple[Floats, Floats]]:
        """The rest. The filter sees the last value held beyond the end."""
        while self._filled > self._filter.margin:
            self._frame[:, self._filled :] = self._frame[:, self._filled - 1, None]
            yield from self._next_frame()

    def _next_frame(self) -> Iterator[tuple[Floats, Floats]]:
        frame, margin = self._frame, self._filter.margin
        if self._is_first:
            frame[:, :margin] = frame[:, margin, None]
            self._is_first = False
        inputs = min(self._filter.input_samples, self._filled - margin)
        outputs = math.ceil(inputs / self._filter.step)
        yield frame[:, margin : margin + inputs], self._filter.apply(frame)[:, :outputs]
        frame[:, : 2 * margin] = frame[:, self._filter.input_samples :]
        self._filled -= self._filter.input_samples


def fractional_shift(signal: Floats, fraction: float) -> Floats:
    """`signal` read `fraction` of a sample later, less SHIFT_REACH samples at each end.

    What is left must be a multiple of SHIFT_GROUP long: each group is one small matrix product.
    """
    distance = np.arange(-SHIFT_REACH, SHIFT_REACH + 1) - fraction
    taps = np.sinc(distance) * np.cos(np.pi / len(distance) * distance) ** 2
    band = np.zeros((SHIFT_GROUP + 2 * SHIFT_REACH, SHIFT_GROUP), np.float32)
    outputs = np.arange(SHIFT_GROUP)[:, None]
    band[outputs + np.arange(len(taps)), outputs] = taps / taps.sum()
    groups = sliding_window_view(signal, len(band), axis=1)[:, ::SHIFT_GROUP]
    shifted = np.empty((*groups.shape[:2], SHIFT_GROUP), np.float32)
    np.matmul(groups.swapaxes(0, 1), band, out=shifted.swapaxes(0, 1))
    return shifted.reshape(len(signal), -1)
