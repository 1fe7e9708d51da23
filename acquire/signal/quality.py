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
        self._basis = np.hstack(basis).astype(np.float32)

    def measure(self, values_uv: Floats) -> tuple[Floats, Floats]:
        """Each row's RMS noise between the QRS complexes, and its means over each 25 ms."""
        row_count, count = len(values_uv), values_uv.shape[1] // self.segment
        segments = values_uv[:, : count * self.segment].reshape(-1, self.segment)
        parts = (segments @ self._basis).reshape(row_count, count, -1)
        band = self.without_common(parts[:, :, 2:])
        power = np.sort(np.vecdot(band, band), axis=1)[:, count // 3]
        return np.sqrt(power), parts[:, :, :2].reshape(row_count, -1)

    def without_common(self, rows: Floats) -> Floats:
        """Less the median of a few rows, so that a bad reference electrode is blamed alone."""
        if not self._shared_reference or len(rows) < 3:
            return rows
        spread = np.sort(rows[:: -(-len(rows) // _COMMON_ROWS)], axis=0)
        common: Floats = spread[len(spread) // 2]
        return rows - common


def typical(values: Floats) -> float:
    """The lower median, so that one bad lead of two stands out; 0 if there are none."""
    middle = (len(values) - 1) // 2
    return float(np.partition(values, middle)[middle]) if len(values) else 0.0
