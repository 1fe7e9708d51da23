"""The rows that the pipeline works on: the montage's leads, then its limb electrodes."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acquire.arrays import Floats, Indices, Mask
from acquire.errors import SettingsError
from acquire.layout.montage import Montage, Wct
from acquire.layout.standard import LIMB_LEAD_WEIGHTS
from acquire.stream import StreamInfo, label_key

LIMBS = ("RA", "LA", "LL")

_LIMB_MATRIX = np.array(
    [[weights.get(limb, 0) for limb in LIMBS] for weights in LIMB_LEAD_WEIGHTS.values()], np.float32
)

# I and aVF from any two limb leads, for recordings of finished leads.
_FRONTAL_FROM: tuple[tuple[tuple[str, str], list[list[float]]], ...] = (
    (("I", "aVF"), [[1, 0], [0, 1]]),
    (("I", "II"), [[1, 0], [-0.5, 1]]),
    (("II", "III"), [[1, -1], [0.5, 0.5]]),
    (("I", "III"), [[1, 0], [0.5, 1]]),
)


@dataclass(frozen=True, eq=False)
class Reference:
    """One wiring of Wilson's terminal: the rows of RA, LA and LL."""

    description: str
    rows: list[int]

    def potential_uv(self, values_uv: Floats) -> Floats:
        ra, la, ll = self.rows
        potential: Floats = (values_uv[ra] + values_uv[la] + values_uv[ll]) / 3
        return potential

    def is_spoiled(self, faults: NDArray[Any]) -> bool:
        """Whether a source has a fault, given a code or a flag for each row."""
        return any(faults[row] for row in self.rows)

    def limb_leads_uv(self, values_uv: Floats) -> dict[str, Floats]:
        return dict(zip(LIMB_LEAD_WEIGHTS, _LIMB_MATRIX @ values_uv[self.rows], strict=True))


class Electrodes:
    """`names[row]` is a lead's id, a limb, or the channel of a spare electrode."""

    def __init__(self, stream: StreamInfo, montage: Montage) -> None:
        self.montage = montage
        self.lead_count = len(montage.leads)
        self.channels = list(montage.lead_channels)
        self.names = [str(lead.id) for lead in montage.leads]
        self._labels = stream.labels
        self._aliases: dict[str, int] = {}
        wirings = [wct for wct in (montage.wct, montage.fallback_wct) if wct]
        for wct in wirings:
            self._add_sources(wct)
        self.labels = [self._labels[channel] for channel in self.channels]
        # Where the amplifier's common is a source, it is the last row: zero until it is referenced.
        self.has_common_row = any(None in _sources(wct) for wct in wirings)
        self.row_count = len(self.channels) + self.has_common_row
        self.references = [self._reference(wct) for wct in wirings]

    def row(self, name: int | str) -> int:
        """The row of a lead's id or name, a limb, or a channel; tried in that order."""
        lead_names = [lead.label for lead in self.montage.leads]
        key = label_key(str(name))
        for names in (self.names, lead_names, self.labels):
            keys = [label_key(each) for each in names]
            if key in keys:
                return keys.index(key)
        if key in self._aliases:
            return self._aliases[key]
        limbs = ", a limb (RA, LA, LL)" if self.references else ""
        raise SettingsError(
            f"There is no electrode '{name}'. Use a lead from {self.names[0]} to "
            f"{self.names[self.lead_count - 1]}{limbs} or the label of a channel in use."
        )

    def describe(self, row: int) -> str:
        kind = "lead " if row < self.lead_count else ""
        return f"{kind}{self.names[row]} (channel {self.labels[row]})"

    def spread_leads(self, most: int) -> Indices:
        """The rows of a few leads from all over the torso: enough to show a beat's shape."""
        count = min(self.lead_count, most)
        return np.linspace(0, self.lead_count - 1, count).round().astype(np.intp)

    def limb_rows(self) -> list[int]:
        """The rows that the terminal and the frontal leads can be made of."""
        named = [
            row for row, lead in enumerate(self.montage.leads) if lead.name in LIMB_LEAD_WEIGHTS
        ]
        return named + [row for reference in self.references for row in reference.rows]

    def choose_reference(self, bad: Mask) -> Reference | None:
        """The first terminal whose sources are all good, or else the main one."""
        sound = (reference for reference in self.references if not reference.is_spoiled(bad))
        return next(sound, self.references[0] if self.references else None)

    def rereferenced(self, values_uv: Floats, reference: Reference | None) -> Floats:
        """Rows against `reference`. Without a fallback they can be against nothing else."""
        if reference is None or len(self.references) == 1:
            return values_uv
        return values_uv - reference.potential_uv(values_uv)

    def frontal_leads_uv(
        self, values_uv: Floats, reference: Reference | None, bad: Mask
    ) -> Floats | None:
        """Leads I and aVF, if good electrodes offer them."""
        if reference is not None:
            limbs = reference.limb_leads_uv(values_uv)
            return None if reference.is_spoiled(bad) else np.array([limbs["I"], limbs["aVF"]])
        rows = {lead.name: row for row, lead in enumerate(self.montage.leads) if not bad[row]}
        for names, factors in _FRONTAL_FROM:
            if rows.keys() >= set(names):
                frontal: Floats = np.array(factors) @ values_uv[[rows[name] for name in names]]
                return frontal
        return None

    def _add_sources(self, wct: Wct) -> None:
        for limb, channel in zip(LIMBS, _sources(wct), strict=True):
            if channel is None:
                continue
            if channel not in self.channels:
                self.channels.append(channel)
                self.names.append(limb if wct is self.montage.wct else self._labels[channel])
            self._aliases.setdefault(limb, self.channels.index(channel))

    def _reference(self, wct: Wct) -> Reference:
        rows = [len(self.channels) if c is None else self.channels.index(c) for c in _sources(wct)]
        labels = ["common" if c is None else self._labels[c] for c in _sources(wct)]
        return Reference(f"WCT({','.join(labels)})", rows)


def _sources(wct: Wct) -> tuple[int | None, ...]:
    return wct.ra, wct.la, wct.ll
