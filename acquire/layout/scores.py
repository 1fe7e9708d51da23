"""How well estimated leads match measured ones."""

from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats
from acquire.layout.frames import EvenSample

_MOST_FRAMES = 1_000_000
_FEWEST_MAP_LEADS = 3


@dataclass(frozen=True)
class Score:
    """`correlation` and `rms_uv` take all leads and frames together.

    The medians are over frames, each scored across its leads as by Finlay et al. 2006. One or two
    leads make no map, so they have no median correlation.
    """

    frames: int
    correlation: float
    rms_uv: float
    median_correlation: float | None
    median_rms_uv: float

    def __str__(self) -> str:
        text = f"correlation {self.correlation:.3f}, RMS error {self.rms_uv:.1f} uV"
        if self.median_correlation is None:
            return text
        return f"{text}; median frame {self.median_correlation:.3f}, {self.median_rms_uv:.1f} uV"


class Scorer:
    def __init__(self) -> None:
        self._totals = np.zeros(3)
        self._by_frame = EvenSample(_MOST_FRAMES)
        self._lead_count = 0

    @property
    def frame_count(self) -> int:
        return self._by_frame.count

    def add(self, measured_uv: Floats, estimated_uv: Floats) -> None:
        """Both are (leads, frames)."""
        pairs = ((measured_uv, estimated_uv), (measured_uv,) * 2, (estimated_uv,) * 2)
        products = np.array([np.einsum("ij,ij->j", *pair) for pair in pairs])
        self._totals += products.sum(axis=1)
        self._by_frame.add(products)
        self._lead_count = len(measured_uv)

    def score(self) -> Score:
        by_frame, frames = self._by_frame.columns, self.frame_count
        is_map = self._lead_count >= _FEWEST_MAP_LEADS
        return Score(
            frames=frames,
            correlation=float(correlation(*self._totals)),
            rms_uv=float(self._rms_uv(*self._totals / frames)),
            median_correlation=float(np.median(correlation(*by_frame))) if is_map else None,
            median_rms_uv=float(np.median(self._rms_uv(*by_frame))),
        )

    def _rms_uv(self, shared: Floats, measured: Floats, estimated: Floats) -> Floats:
        return np.sqrt(np.maximum(measured + estimated - 2 * shared, 0) / self._lead_count)


def score(measured_uv: Floats, estimated_uv: Floats) -> Score:
    scorer = Scorer()
    scorer.add(measured_uv, estimated_uv)
    return scorer.score()


def correlation(shared: Floats, measured: Floats, estimated: Floats) -> Floats:
    """Finlay's equation 3, from the sums of products. It is 0 where either map is empty."""
    sizes = np.sqrt(np.maximum(measured * estimated, 0))
    return np.clip(shared / np.where(sizes > 1e-9, sizes, np.inf), -1, 1)
