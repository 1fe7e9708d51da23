"""The accuracy table's rows for misplaced electrodes, each tried in turn on a real torso map.

There are too many cases to make a recording of each, so these call the map check directly.
"""

import numpy as np

from acquire.layout.settings import LayoutSettings
from acquire.layout.wiring import wire
from acquire.pipeline.smoothness import SmoothMap
from acquire.stream import Channel, StreamInfo
from benchmarks.accuracy_rigs import LAYOUTS
from benchmarks.accuracy_tools import Row, tool

NOISE_UV = 5
SPOILERS = {
    "inverted": lambda leads, row: -leads[row],
    "on a far pin": lambda leads, row: leads[(row + len(leads) // 2) % len(leads)],
    "without the heart": lambda leads, row: 0,
}


class _Map:
    def __init__(self, layout):
        beat = tool("make_rig").dalhousie_beat(layout)
        stream = StreamInfo(layout, 1000, tuple(map(Channel, beat.labels)))
        montage = wire(stream, LayoutSettings(profile=layout))
        self.strips = montage.strips
        self._check, self._rng = SmoothMap(montage), np.random.default_rng(1)
        means_uv = beat.channels[: beat.lead_count].reshape(beat.lead_count, -1, 25).mean(axis=2)
        self.slopes = np.tile(np.diff(means_uv), 2)

    def blamed(self, rows, slopes):
        """The leads and strips that are blamed when `rows` show `slopes`."""
        leads = self.slopes.copy()
        leads[rows] = slopes
        leads += self._rng.normal(0, NOISE_UV, leads.shape)
        flaws = self._check.flaws(leads.astype(np.float32), np.ones(len(leads), bool))
        strips = {self.strips[index] for index in np.flatnonzero(flaws.is_upside_down)}
        return strips | set(np.flatnonzero(flaws.unlike).tolist())


def misplaced(folder, options):
    maps = [_Map(layout) for layout in options.layout or LAYOUTS]
    cases = []
    for each in maps:
        for strip in each.strips:
            if len(rows := np.array(strip) - 1) >= 4:
                cases.append((strip, each.blamed(rows, each.slopes[rows[::-1]])))
    yield _row("A strip upside down", cases)
    for title, spoil in SPOILERS.items():
        cases = [
            (row, each.blamed(row, spoil(each.slopes, row)))
            for each in maps
            for row in range(len(each.slopes))
        ]
        yield _row(f"A lead {title}", cases)


def _row(title, cases):
    found = sum(culprit in blamed for culprit, blamed in cases)
    wrong = sum(bool(blamed - {culprit}) for culprit, blamed in cases)
    result = f"{found} of {len(cases)}, {wrong}"
    return Row(f"{title}: found, and others blamed", result, "some, 0", found > 0 and wrong == 0)
