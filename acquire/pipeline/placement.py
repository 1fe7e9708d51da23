"""Faults that show only between leads: swapped arms, a strip upside down, an odd lead out."""

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.estimate import neighbour_weights
from acquire.pipeline.electrodes import Electrodes
from acquire.pipeline.estimates import Estimator
from acquire.signal.quality import typical

_FRAMES_PER_LOOK = 4
_LOOKS_TO_CONFIRM = 2
FRAMES_TO_CONFIRM = _FRAMES_PER_LOOK * _LOOKS_TO_CONFIRM
_LEAST_MAPPED_LEADS = 24
_LEAST_SLOPE_UV = 10

_ARMS_CORRELATION = -0.6
_LEAST_STRIP_LEADS = 4
_STRIP_EVIDENCE = 0.4
_MAP_MISFIT = 0.15
_UNLIKE_MISFIT = 0.7


class Placement:
    """Looks at the slopes of the last 2 s, where the QRS outweighs both wander and noise."""

    def __init__(self, electrodes: Electrodes, estimator: Estimator) -> None:
        self._electrodes, self._estimator = electrodes, estimator
        montage = electrodes.montage
        row_of = {lead.id: row for row, lead in enumerate(montage.leads)}
        self._strips = [np.array([row_of[id_] for id_ in strip]) for strip in montage.strips]
        self._locations = np.array([lead.location or "" for lead in montage.leads])
        self._neighbours: Floats | None = None
        if montage.wct is not None and electrodes.lead_count >= _LEAST_MAPPED_LEADS:
            self._neighbours = neighbour_weights(montage).astype(np.float32)
        self._slopes: list[Floats] = []
        self._trusted: Mask = np.ones(electrodes.row_count, bool)
        self._unlike = _Suspicions(electrodes.lead_count)
        self._arms = _Suspicions(1)
        self._upside_down = _Suspicions(len(self._strips))

    @property
    def arms_swapped(self) -> bool:
        return bool(self._arms.confirmed[0])

    @property
    def upside_down_strips(self) -> list[tuple[int, ...]]:
        strips = self._electrodes.montage.strips
        return [strips[index] for index in np.flatnonzero(self._upside_down.confirmed)]

    def start_stretch(self) -> None:
        self._slopes.clear()
        self._trusted[:] = True

    def look(self, slow_uv: Floats, trusted: Mask) -> Mask:
        """Take one frame's 25 ms means, and return the leads that are unlike their neighbours."""
        self._slopes.append(np.diff(slow_uv))
        self._trusted &= trusted
        if len(self._slopes) == _FRAMES_PER_LOOK:
            slopes = np.hstack(self._slopes)
            self._judge(slopes - slopes.mean(axis=1, keepdims=True), self._trusted)
            self.start_stretch()
        return self._unlike.confirmed

    def _judge(self, slopes: Floats, trusted: Mask) -> None:
        electrodes = self._electrodes
        reference = electrodes.choose_reference(~trusted)
        if reference is not None and not trusted[reference.rows].all():
            return
        slopes = electrodes.rereferenced(slopes, reference)
        leads, good = slopes[: electrodes.lead_count], trusted[: electrodes.lead_count]
        if typical(np.abs(leads[good]).max(axis=1)) < _LEAST_SLOPE_UV:
            return
        if (frontal := electrodes.frontal_leads_uv(slopes, reference, ~trusted)) is not None:
            self._judge_arms(frontal[0], leads, good)
        if self._neighbours is not None and good.mean() >= 0.5:
            leads[~good] = self._estimator.weights_by_place(~good) @ leads
            self._judge_map(leads, good, self._neighbours)

    def _judge_arms(self, lead_i: Floats, leads: Floats, good: Mask) -> None:
        """Lead I follows the voltage across the chest, whatever the heart's axis or place."""
        left, right = (good & (self._locations == side) for side in ("LL", "RL"))
        if left.any():
            across = leads[left].mean(axis=0) - (leads[right].mean(axis=0) if right.any() else 0)
            correlation = lead_i @ across / (np.linalg.norm(lead_i) * np.linalg.norm(across) + 1e-9)
            self._arms.update(np.array([correlation < _ARMS_CORRELATION]), correlation > 0)

    def _judge_map(self, leads: Floats, good: Mask, neighbours: Floats) -> None:
        errors = leads - neighbours @ leads
        if typical(_energy(errors)[good] / (_energy(leads)[good] + 1e-9)) > _MAP_MISFIT:
            return  # No smooth map to compare with: no heart, or noise everywhere.
        evidence = np.zeros(len(self._strips))
        for index, strip in enumerate(self._strips):
            if len(strip) < _LEAST_STRIP_LEADS:
                continue
            turn = (leads[strip[::-1]] - leads[strip]) * (good[strip] & good[strip[::-1]])[:, None]
            change = -neighbours[:, strip] @ turn
            change[strip] += turn
            # 1 if turning the strip makes the map perfectly smooth, -1 if it already is.
            evidence[index] = -1 - 2 * np.vdot(errors, change) / (np.vdot(change, change) + 1e-9)
            if evidence[index] > 0:
                leads[strip] += turn
                errors += change
        self._upside_down.update(evidence > _STRIP_EVIDENCE, evidence < 0)
        odd = self._odd_ones_out(leads, good, neighbours)
        self._unlike.update(odd, ~odd)

    def _odd_ones_out(self, leads: Floats, good: Mask, neighbours: Floats) -> Mask:
        """Worst first, because a wrong lead makes its neighbours look wrong too."""
        unlike = np.zeros(len(leads), bool)
        usual = typical(_energy(leads)[good])
        for _ in range(len(leads) // 8):
            expected = neighbours @ leads
            around = np.abs(neighbours) @ _energy(leads) / (np.abs(neighbours).sum(axis=1) + 1e-9)
            errors = _energy(leads - expected) * (good & ~unlike)
            suspect = errors > _UNLIKE_MISFIT * np.maximum(around, usual)
            if not suspect.any():
                break
            row = int(np.argmax(errors * suspect))
            unlike[row], leads[row] = True, expected[row]
        return unlike


class _Suspicions:
    """Each is confirmed by looks in a row that support it, and dropped by one against it."""

    def __init__(self, count: int) -> None:
        self.confirmed: Mask = np.zeros(count, bool)
        self._looks = np.zeros(count, int)

    def update(self, supported: Mask, refuted: Mask) -> None:
        self._looks = (self._looks + 1) * supported
        self.confirmed = (self.confirmed | (self._looks >= _LOOKS_TO_CONFIRM)) & ~refuted


def _energy(rows: Floats) -> Floats:
    energy: Floats = np.vecdot(rows, rows)
    return energy
