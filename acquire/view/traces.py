"""Which live traces a montage gives, how each is made from the channels, and where it is drawn."""

import dataclasses
from typing import Any

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.layout.montage import Montage
from acquire.layout.standard import TWELVE_LEAD, TWELVE_LEADS
from acquire.layout.torso import LIMB_SITES, STERNUM_X
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.results import Snapshot
from acquire.plot.signals import Signal, lead_label, standard_signals
from acquire.plot.svg import path_data
from acquire.plot.torso import Torso, spacing_of
from acquire.stream import StreamInfo

_GROUP_SIZE = 12
_MARK_SHARE = 0.46
_LARGEST_MARK_SHARE_OF_WIDTH = 0.02


class Traces:
    """The rows are the leads, then the electrodes of the reference, then the standard leads.

    `weights_uv` has a matrix for each wiring of the reference, which turns counts into the rows.
    """

    def __init__(self, stream: StreamInfo, montage: Montage) -> None:
        self._stream, self._montage = stream, montage
        self._electrodes = Electrodes(stream, montage)
        self.weights_uv: list[Floats] = []
        references: list[Reference | None] = [*self._electrodes.references] or [None]
        for reference in references:
            electrodes, self._standard = self._weights(reference)
            self.weights_uv.append(np.vstack([electrodes, *(s.values_uv for s in self._standard)]))

    def reference_for(self, snapshot: Snapshot) -> int:
        """The wiring of the reference that the pipeline takes, given which electrodes are bad."""
        bad_names = {electrode.name for electrode in snapshot.electrodes if electrode.bad}
        bad = np.array([*(name in bad_names for name in self._electrodes.names), False])
        chosen = self._electrodes.choose_reference(bad)
        return self._electrodes.references.index(chosen) if chosen else 0

    def describe(self) -> dict[str, Any]:
        """The `layout` message of the live feed."""
        names, lead_count = self._electrodes.names, self._electrodes.lead_count
        torso = Torso.of(self._montage)
        largest = _LARGEST_MARK_SHARE_OF_WIDTH * torso.frame.width
        radius = min(_MARK_SHARE * spacing_of(torso.points, 15), largest)
        places = torso.points.tolist()
        for name in names[lead_count:]:
            places.append(_free_place(name, places, radius))
        labels = [*map(lead_label, self._montage.leads), *names[lead_count:]]
        sites = [
            {"row": row, "name": name, "label": label, "channel": channel, "x": x, "y": y}
            for row, (name, label, channel, (x, y)) in enumerate(
                zip(names, labels, self._electrodes.labels, places, strict=True)
            )
        ]
        below = max(0, max(y for _, y in places) + 1.6 * radius - torso.frame.bottom)
        return {
            "name": self._montage.layout_name,
            "row_count": len(self.weights_uv[0]),
            "sites": sites,
            "groups": self._groups(labels),
            "torso": {
                "box": dataclasses.astuple(torso.frame.inset(0, 0, 0, -below)),
                "outline": path_data(torso.outline.lines),
                "labels": torso.outline.labels,
                "mark_radius": radius,
            },
        }

    def _weights(self, reference: Reference | None) -> tuple[Floats, list[Signal]]:
        # With the channels in the place of samples, a lead's "signal" is its weights.
        channels = self._electrodes.channels
        rows = np.zeros((self._electrodes.row_count, len(self._stream.channels)))
        rows[range(len(channels)), channels] = [self._stream.channels[c].scale for c in channels]
        limb_leads = {}
        if reference is not None:
            rows -= reference.potential_uv(rows)
            limb_leads = reference.limb_leads_uv(rows)
        standard = standard_signals(
            Document(
                id="",
                kind="continuous",
                layout_name=self._montage.layout_name,
                rate_hz=self._stream.rate_hz,
                leads=self._montage.leads,
                values_uv=rows[: self._electrodes.lead_count],
                limb_leads_uv=limb_leads,
                transformations=self._montage.transformations,
            )
        )
        return rows[: len(channels)], [standard[name] for name in TWELVE_LEADS if name in standard]

    def _groups(self, labels: list[str]) -> list[dict[str, Any]]:
        """The sets of traces that can be shown together."""
        groups, lead_count = [], self._electrodes.lead_count
        has_twelve = len(self._standard) == len(TWELVE_LEADS)
        if has_twelve or (self._standard and lead_count > _GROUP_SIZE):
            rows = enumerate(self._standard, len(labels))
            traces = [self._trace(row, signal.label) for row, signal in rows]
            groups.append(
                {"name": TWELVE_LEAD if has_twelve else "Standard leads", "traces": traces}
            )
        for first in range(0, lead_count, _GROUP_SIZE):
            end = min(first + _GROUP_SIZE, lead_count)
            traces = [self._trace(row, labels[row]) for row in range(first, end)]
            groups.append({"name": f"Leads {labels[first]} to {labels[end - 1]}", "traces": traces})
        return groups

    def _trace(self, row: int, label: str) -> dict[str, Any]:
        """`electrodes` names what the trace is made from, under each wiring of the reference."""
        names, used = np.array(self._electrodes.names), []
        for weights in self.weights_uv:
            shares = np.abs(weights[row, self._electrodes.channels])
            used.append(names[shares > 1e-4 * shares.max()].tolist())
        return {"row": row, "label": label, "electrodes": used}


def _free_place(name: str, taken: list[list[float]], radius: float) -> list[float]:
    """A limb's site, or else the bottom edge; moved outwards until it covers no other electrode."""
    x, y = LIMB_SITES.get(name, (STERNUM_X, LIMB_SITES["LL"][1]))
    while np.hypot(*np.subtract(taken, (x, y)).T).min() < 2.6 * radius:
        y += -radius / 2 if name in ("RA", "LA") else radius / 2
    return [x, y]
