"""Measures of electrode contact for one frame of signal, cheap enough for hundreds of rows."""

import numpy as np

from acquire.arrays import Floats

NOISE_BAND_HZ = (40, 150)
"""Above the bulk of the ECG, and inside what every amplifier and file passes."""

_SEGMENT_S = 0.05
_COMMON_ROWS = 11


class FrameMeter:
    """With `shared_reference`, what all rows have in common is the reference's and is left out."""

    def __init__(self, rate_hz: float, *, shared_reference: bool) -> None:
        self._shared_reference = shared_reference
        self.segment = max(6, round(_SEGMENT_S * rate_hz))
        position = (np.arange(self.segment) + 0.5) / self.segment
        order_hz = rate_hz / (2 * self.segment)
        first = min(round(NOISE_BAND_HZ[0] / order_hz), self.segment - 2)
        orders = np.arange(first, min(round(NOISE_BAND_HZ[1] / order_hz), self.segment - 1) + 1)
        trends = np.vander(position - 0.5, 4)
        band, _ = np.linalg.qr(np.hstack([trends, np.cos(np.pi * np.outer(position, orders))]))
        halves = np.stack([position < 0.5, position >= 0.5], axis=1)
        basis = [halves / halves.sum(axis=0), band[:, 4:] / np.sqrt(self.segment)]
        self._basis = np.hstack(basis).T.astype(np.float32, order="C")

    def measure(self, values_uv: Floats) -> tuple[Floats, Floats]:
        """Each row's RMS noise between the QRS complexes, and its means over each 25 ms."""
        row_count, count = len(values_uv), values_uv.shape[1] // self.segment
        segments = values_uv[:, : count * self.segment].reshape(row_count, count, -1)
        # Rows go last, because numpy is slow along short axes.
        parts = self._basis @ segments.transpose(1, 2, 0)
        band = self.without_common(parts[:, 2:])
        power = np.sort((band * band).sum(axis=1), axis=0)[count // 3]
        return np.sqrt(power), parts[:, :2].reshape(-1, row_count).T

    def without_common(self, values: Floats) -> Floats:
        """Less the median of a few rows, so that a bad reference electrode is blamed alone.

        The rows are the last axis here.
        """
        row_count = values.shape[-1]
        if not self._shared_reference or row_count < 3:
            return values
        spread = np.sort(values[..., :: -(-row_count // _COMMON_ROWS)])
        common: Floats = spread[..., spread.shape[-1] // 2, None]
        return values - common


def typical(values: Floats) -> float:
    """The lower median, so that one bad lead of two stands out; 0 if there are none."""
    middle = (len(values) - 1) // 2
    return float(np.partition(values, middle)[middle]) if len(values) else 0.0
