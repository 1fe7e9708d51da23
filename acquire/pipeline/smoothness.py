"""What keeps a torso map from being smooth: a strip upside down, or a lead that does not fit."""

from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Mask
from acquire.layout.estimate import neighbour_weights
from acquire.layout.montage import Montage
from acquire.signal.quality import typical

_LEAST_STRIP_LEADS = 4
_STRIP_EVIDENCE = 0.4
_MAP_MISFIT = 0.15
_UNLIKE_MISFIT = 0.5


@dataclass(frozen=True, eq=False)
class Flaws:
    """`strip_evidence` is 1 where turning a strip makes the map smooth, and -1 if it already is."""

    strip_evidence: Floats
    unlike: Mask

    @property
    def is_upside_down(self) -> Mask:
        return self.strip_evidence > _STRIP_EVIDENCE


class SmoothMap:
    """Compares each lead with what its neighbours predict."""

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
        gram = self._to_errors.T @ self._to_errors
        self._lead_gram = gram.diagonal().copy()
        self._strip_gram = gram * (self._in_strip.T @ self._in_strip)

    def flaws(self, leads: Floats, good: Mask) -> Flaws | None:
        """None if no smooth map shows: no heart, or noise everywhere. `leads` is changed.

        Any flaw makes the leads around it look wrong too. So the one repair that gains most is
        made, and the map is then looked at again.
        """
        errors, energy = self._to_errors @ leads, _energy(leads)
        if typical((_energy(errors) / (energy + 1e-9))[good]) > _MAP_MISFIT:
            return None
        usual = typical(energy[good])
        flaws = Flaws(np.zeros(len(self._in_strip)), np.zeros(len(leads), bool))
        open_strips, open_leads = np.ones(len(self._in_strip), bool), good.copy()
        for _ in range(len(open_strips) + len(leads) // 8):
            pull = self._to_errors.T @ errors
            turn = leads[self._mirror] - leads
            turn *= (open_leads & open_leads[self._mirror])[:, None]
            size = self._in_strip @ np.vecdot(self._strip_gram @ turn, turn) + 1e-9
            strip_gains = (-size - 2 * self._in_strip @ np.vecdot(pull, turn)) * open_strips
            flaws.strip_evidence[open_strips] = (strip_gains / size)[open_strips]
            lead_gains = _energy(pull) / self._lead_gram * open_leads
            limits = _UNLIKE_MISFIT * np.maximum(self._to_around @ _energy(leads), usual)
            is_odd = lead_gains / self._lead_gram > limits
            if not is_odd.any() and not (strip_gains > 0).any():
                break
            row = lead_gains.argmax()
            if (strip_gains > lead_gains[row]).any():
                open_strips[strip := strip_gains.argmax()] = False
                leads += turn * self._in_strip[strip, :, None]
            else:
                open_leads[row], flaws.unlike[row] = False, is_odd[row]
                leads[row] -= pull[row] / self._lead_gram[row]
            errors = self._to_errors @ leads
        return flaws


def _energy(rows: Floats) -> Floats:
    energy: Floats = np.vecdot(rows, rows)
    return energy
