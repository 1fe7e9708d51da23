"""Faults that show only between leads: swapped arms, a strip upside down, an odd lead out."""

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.estimate import neighbour_weights
from acquire.layout.montage import Montage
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
        self._locations = np.array([lead.location or "" for lead in montage.leads])
        self._map: _SmoothMap | None = None
        if montage.wct is not None and electrodes.lead_count >= _LEAST_MAPPED_LEADS:
            self._map = _SmoothMap(montage)
        self._slopes: list[Floats] = []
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
        return [strips[index] for index in np.flatnonzero(self._upside_down.confirmed)]

    def start_stretch(self) -> None:
        self._slopes.clear()
        self._trusted[:] = True

    def look(self, slow_uv: Floats, trusted: Mask) -> Mask:
        """Take one frame's 25 ms means, and return the leads that are unlike their neighbours."""
        self._slopes.append(np.diff(slow_uv))
        self._trusted &= trusted
        if len(self._slopes) == _FRAMES_PER_LOOK:
            slopes = np.hstack(self._slopes).copy(order="C")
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
            self._judge_map(leads, good, self._map)

    def _judge_arms(self, lead_i: Floats, leads: Floats, good: Mask) -> None:
        """Lead I follows the voltage across the chest, whatever the heart's axis or place."""
        left, right = (good & (self._locations == side) for side in ("LL", "RL"))
        if left.any():
            across = leads[left].mean(axis=0) - (leads[right].mean(axis=0) if right.any() else 0)
            correlation = lead_i @ across / (np.linalg.norm(lead_i) * np.linalg.norm(across) + 1e-9)
            self._arms.update(np.array([correlation < _ARMS_CORRELATION]), correlation > 0)

    def _judge_map(self, leads: Floats, good: Mask, smooth: "_SmoothMap") -> None:
        errors = smooth.errors(leads)
        if typical((_energy(errors) / (_energy(leads) + 1e-9))[good]) > _MAP_MISFIT:
            return  # No smooth map to compare with: no heart, or noise everywhere.
        evidence = smooth.turn_strips(leads, errors, good)
        self._upside_down.update(evidence > _STRIP_EVIDENCE, evidence < 0)
        odd = smooth.odd_ones_out(leads, errors, good)
        self._unlike.update(odd, ~odd)


class _SmoothMap:
    """How well each lead follows from its neighbours. Methods mend `leads` and `errors` in place."""

    def __init__(self, montage: Montage) -> None:
        neighbours = neighbour_weights(montage).astype(np.float32)
        count = len(neighbours)
        self._to_errors = np.eye(count, dtype=np.float32) - neighbours
        self._to_around = np.abs(neighbours) / (np.abs(neighbours).sum(axis=1)[:, None] + 1e-9)
        row_of = {lead.id: row for row, lead in enumerate(montage.leads)}
        self._in_strip = np.zeros((len(montage.strips), count), np.float32)
        self._mirror = np.arange(count)
        for members, strip in zip(self._in_strip, montage.strips, strict=True):
            if len(strip) >= _LEAST_STRIP_LEADS:
                rows = [row_of[id_] for id_ in strip]
                members[rows], self._mirror[rows] = 1, rows[::-1]
        self._gram = self._to_errors.T @ self._to_errors * (self._in_strip.T @ self._in_strip)

    def errors(self, leads: Floats) -> Floats:
        return self._to_errors @ leads

    def turn_strips(self, leads: Floats, errors: Floats, good: Mask) -> Floats:
        """For each strip, 1 if turning it makes the map perfectly smooth, -1 if it already is.

        The strip that gains most goes first, because it makes those beside it look wrong too.
        """
        evidence = np.zeros(len(self._in_strip))
        is_open = np.ones(len(evidence), bool)
        while is_open.any():
            turn = (leads[self._mirror] - leads) * (good & good[self._mirror])[:, None]
            size = self._in_strip @ np.vecdot(self._gram @ turn, turn) + 1e-9
            gain = -size - 2 * self._in_strip @ np.vecdot(self._to_errors.T @ errors, turn)
            evidence[is_open] = (gain / size)[is_open]
            best = np.argmax(np.where(is_open, gain, -np.inf))
            if gain[best] <= 0:
                break
            is_open[best] = False
            leads += turn * self._in_strip[best, :, None]
            errors[:] = self.errors(leads)
        return evidence

    def odd_ones_out(self, leads: Floats, errors: Floats, good: Mask) -> Mask:
        """Worst first, for the same reason."""
        unlike = np.zeros(len(leads), bool)
        usual = typical(_energy(leads)[good])
        for _ in range(len(leads) // 8):
            misfit = _energy(errors) * (good & ~unlike)
            suspect = misfit > _UNLIKE_MISFIT * np.maximum(self._to_around @ _energy(leads), usual)
            if not suspect.any():
                break
            row = int(np.argmax(misfit * suspect))
            unlike[row] = True
            leads[row] -= errors[row]
            errors -= np.outer(self._to_errors[:, row], errors[row])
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
