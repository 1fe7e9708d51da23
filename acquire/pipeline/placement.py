"""Faults that show only between leads: swapped arms, a strip upside down, an odd lead out."""

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.pipeline.electrodes import Electrodes
from acquire.pipeline.estimates import Estimator
from acquire.pipeline.smoothness import SmoothMap
from acquire.signal.quality import typical

_FRAMES_PER_LOOK = 4
_LOOKS_TO_CONFIRM = 2
FRAMES_TO_CONFIRM = _FRAMES_PER_LOOK * _LOOKS_TO_CONFIRM
_LEAST_MAPPED_LEADS = 24
_LEAST_SLOPE_UV = 10

_ARMS_CORRELATION = -0.6


class Placement:
    """Looks at the slopes of the last 2 s, where the QRS outweighs both wander and noise."""

    def __init__(self, electrodes: Electrodes, estimator: Estimator) -> None:
        self._electrodes, self._estimator = electrodes, estimator
        montage = electrodes.montage
        self._locations = np.array([lead.location or "" for lead in montage.leads])
        self._map: SmoothMap | None = None
        if montage.wct is not None and electrodes.lead_count >= _LEAST_MAPPED_LEADS:
            self._map = SmoothMap(montage)
        self._frames: list[Floats] = []
        self._trusted: Mask = np.ones(electrodes.row_count, bool)
        self._unlike = _Suspicions(electrodes.lead_count)
        self._arms = _Suspicions(1)
        self._upside_down = _Suspicions(len(montage.strips))

    @property
    def arms_swapped(self) -> bool:
        return bool(self._arms.confirmed[0])

    @property
    def upside_down_strips(self) -> list[tuple[int, ...]]:
        strips = self._electrodes.montage.strips
        return [strips[index] for index in self._upside_down.confirmed.nonzero()[0]]

    def start_stretch(self) -> None:
        self._frames.clear()
        self._trusted[:] = True

    def look(self, slow_uv: Floats, trusted: Mask) -> Mask:
        """Take one frame's 25 ms means, and return the leads that are unlike their neighbours."""
        self._frames.append(slow_uv)
        self._trusted &= trusted
        if len(self._frames) == _FRAMES_PER_LOOK:
            slopes = np.diff(np.hstack(self._frames)).copy(order="C")
            self._judge(slopes - slopes.mean(axis=1, keepdims=True), self._trusted)
            self.start_stretch()
        return self._unlike.confirmed

    def _judge(self, slopes: Floats, trusted: Mask) -> None:
        electrodes = self._electrodes
        reference = electrodes.choose_reference(~trusted)
        if reference is not None and reference.is_spoiled(~trusted):
            return
        slopes = electrodes.rereferenced(slopes, reference)
        leads, good = slopes[: electrodes.lead_count], trusted[: electrodes.lead_count]
        if typical(np.abs(leads[good]).max(axis=1)) < _LEAST_SLOPE_UV:
            return
        if (frontal := electrodes.frontal_leads_uv(slopes, reference, ~trusted)) is not None:
            self._judge_arms(frontal[0], leads, good)
        if self._map is not None and good.mean() >= 0.5:
            leads[~good] = self._estimator.weights_by_place(~good) @ leads
            if flaws := self._map.flaws(leads, good):
                self._upside_down.update(flaws.is_upside_down, flaws.strip_evidence < 0)
                self._unlike.update(flaws.unlike, ~flaws.unlike)

    def _judge_arms(self, lead_i: Floats, leads: Floats, good: Mask) -> None:
        """Lead I follows the voltage across the chest, whatever the heart's axis or place."""
        left, right = (good & (self._locations == side) for side in ("LL", "RL"))
        if left.any():
            across = leads[left].mean(axis=0) - (leads[right].mean(axis=0) if right.any() else 0)
            correlation = lead_i @ across / (np.linalg.norm(lead_i) * np.linalg.norm(across) + 1e-9)
            # V5 and V6 alone also oppose lead I in a paced heart, but there lead I points up.
            is_swapped = correlation < _ARMS_CORRELATION and (right.any() or _points_down(lead_i))
            self._arms.update(np.array([is_swapped]), correlation > 0)


def _points_down(slopes: Floats) -> bool:
    levels = np.cumsum(slopes)
    return bool(np.sum((levels - np.median(levels)) ** 3) < 0)


class _Suspicions:
    """Each is confirmed by looks in a row that support it, and dropped by one against it."""

    def __init__(self, count: int) -> None:
        self.confirmed: Mask = np.zeros(count, bool)
        self._looks = np.zeros(count, int)

    def update(self, supported: Mask, refuted: Mask) -> None:
        self._looks = (self._looks + 1) * supported
        self.confirmed = (self.confirmed | (self._looks >= _LOOKS_TO_CONFIRM)) & ~refuted
