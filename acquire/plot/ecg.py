"""Leads on ECG paper: three rows of four, one under another, or on top of each other.

The paper is scaled to fit the picture, so measure by its squares, which are 1 mm and 5 mm.
"""

from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.errors import DataError
from acquire.layout.standard import TWELVE_LEADS
from acquire.plot import timing
from acquire.plot.choice import Choice
from acquire.plot.scene import (
    ACCENT,
    MUTED,
    Box,
    Lines,
    Scene,
    Site,
    Text,
    line,
    trace,
)
from acquire.plot.signals import Signal, own_signals, standard_signals

MOST_STACKED_LEADS = 16

_STRIP_S = 10.0
_MARGIN_MM = 10
_SPEEDS_MM_PER_S = (25, 50, 100, 200)
_SMALLEST_SQUARE_PX = 2.5
_NARROWEST_PX = 320
_MOST_SHRINKING = 1.3
_PAPER, _MINOR, _MAJOR = "#fffcfc", "#fcf0f0", "#f3cccc"
_TWELVE_COLOURS = (
    *("#14212b", "#1864ab", "#0b7285", "#5c6b77", "#2b8a3e", "#74b816"),
    *("#c92a2a", "#e8590c", "#b08900", "#a61e4d", "#5f3dc4", "#8d5524"),
)


def has_twelve_leads(document: Document) -> bool:
    return standard_signals(document).keys() >= set(TWELVE_LEADS)


def stacked_signals(document: Document) -> list[Signal]:
    """The 12 leads; or a short document's own leads; or as many of the 12 as there are."""
    standard = standard_signals(document)
    some = [standard[name] for name in TWELVE_LEADS if name in standard]
    if len(some) < len(TWELVE_LEADS) and len(document.leads) <= MOST_STACKED_LEADS:
        return own_signals(document)
    return some


@dataclass(frozen=True)
class _Paper:
    scene: Scene
    document: Document
    box: Box
    px_per_mm: float
    mm_per_s: float
    px_per_uv: float

    @classmethod
    def spread(
        cls, scene: Scene, room: Box, document: Document, choice: Choice, samples: int, tall_mm: int
    ) -> "_Paper":
        """Paper at least `tall_mm` high, at the highest usual speed at which `samples` fit."""
        box, seconds = room.inset(0, 0, 0, 18), samples / document.rate_hz
        wide_mm = {speed: seconds * speed + _MARGIN_MM + 2 for speed in _SPEEDS_MM_PER_S}
        widest_mm = _MOST_SHRINKING * tall_mm * box.width / box.height
        fitting = [speed for speed, mm in wide_mm.items() if mm <= widest_mm]
        speed = 25 if seconds > _STRIP_S / 2 else max(fitting, default=25)
        px_per_mm = min(box.height / tall_mm, box.width / wide_mm[speed])
        spare_px = max(0, box.width - max(wide_mm[speed] * px_per_mm, _NARROWEST_PX))
        box = box.inset(spare_px / 2, 0, spare_px / 2, 0)
        scene.add(Lines([box.outline], None, fill=_PAPER))
        for colour, step in ((_MINOR, px_per_mm), (_MAJOR, 5 * px_per_mm)):
            if step >= _SMALLEST_SQUARE_PX:
                across, down = (
                    np.arange(box.left, box.right, step),
                    np.arange(box.top, box.bottom, step),
                )
                rules = [line(x, box.top, x, box.bottom) for x in across]
                rules += [line(box.left, y, box.right, y) for y in down]
                scene.add(Lines(rules, colour, 0.8))
        words = f"{speed} mm/s, {choice.mm_per_mv:g} mm/mV; a large square is 5 mm"
        scene.add(Text(box.left, room.bottom - 2, words, 11, MUTED))
        return cls(scene, document, box, px_per_mm, speed, px_per_mm * choice.mm_per_mv / 1000)

    def x(self, samples: float) -> float:
        mm = _MARGIN_MM + samples / self.document.rate_hz * self.mm_per_s
        return self.box.left + mm * self.px_per_mm

    def rows(self, count: int) -> list[float]:
        """Each row's zero line, with a calibration pulse of 1 mV drawn at its start."""
        pitch = self.box.height / (count + 0.4)
        zeros = [self.box.top + (row + 0.75) * pitch for row in range(count)]
        pulse = line(2, 0, 3, 0, 3, -1, 8, -1, 8, 0, 9, 0) * [self.px_per_mm, 1000 * self.px_per_uv]
        pulses = [pulse + np.array([self.box.left, zero]) for zero in zeros]
        self.scene.add(Lines(pulses, MUTED, clip=self.box))
        return zeros

    def curve(self, signal: Signal, span: timing.Span, after: int, zero: float) -> Floats:
        values_uv = timing.levelled(self.document, signal.values_uv, span)
        left, right = self.x(after), self.x(after + span.last - span.first)
        return trace(values_uv, left, right - left, zero, self.px_per_uv)

    def draw(self, signal: Signal, span: timing.Span, after: int, zero: float) -> None:
        """Draw the signal's `span`, starting as far along the row as `after` samples take."""
        points = self.curve(signal, span, after, zero)
        left, label = self.x(after), signal.marked_label
        self.scene.add(
            Lines([points], signal.colour, 1.1, clip=self.box),
            Text(left + 3, zero - 5 * self.px_per_mm, label, 13, ACCENT, bold=True, halo=True),
        )
        if after:
            tick = line(left, zero - 3 * self.px_per_mm, left, zero + 3 * self.px_per_mm)
            self.scene.add(Lines([tick], ACCENT))
        along = np.linspace(left, points[-1, 0], 9)[1::2]
        self.scene.sites += [Site(signal.key, x, zero) for x in along.tolist()]


def _strip(document: Document, choice: Choice) -> timing.Span:
    """The chosen stretch, or the ten seconds that hold the instant."""
    page = max(1, round(_STRIP_S * document.rate_hz))
    first = timing.instant(document, choice) // page * page
    return timing.chosen_span(document, choice) or timing.span_around(document, first, _STRIP_S)


def _stacked(document: Document) -> list[Signal]:
    if signals := stacked_signals(document):
        return signals
    raise DataError("This document has no equations for the 12 leads. An ECGTml can supply them.")


def draw_three_by_four(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    if not has_twelve_leads(document):
        raise DataError("This document does not give all 12 leads. An ECGTml can supply them.")
    signals, span = stacked_signals(document), _strip(document, choice)
    count = span.last - span.first + 1
    if timing.is_one_beat(document):
        # One beat has no rhythm, and repeating it along a strip would invent one.
        scene.title = "12-lead ECG of one beat (no rhythm strip)"
        column, rows = round(1.08 * count), 3
        spans = [span] * 4
    else:
        scene.title = f"12-lead ECG, {timing.span_text(document, span)}"
        column, rows = max(1, count // 4), 4
        firsts = [min(span.first + index * column, span.last) for index in range(4)]
        spans = [timing.Span(first, first + column * 49 // 50) for first in firsts]
    paper = _Paper.spread(scene, room, document, choice, 4 * column, 25 * rows)
    zeros = paper.rows(rows)
    for index, signal in enumerate(signals):
        paper.draw(signal, spans[index // 3], index // 3 * column, zeros[index % 3])
    if rows == 4:
        paper.draw(signals[TWELVE_LEADS.index("II")], span, 0, zeros[3])


def draw_stacked(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    signals, span = _stacked(document), _strip(document, choice)
    scene.title = f"{len(signals)}-lead ECG, {timing.span_text(document, span)}"
    tall_mm = max(16 * len(signals), 80)
    paper = _Paper.spread(scene, room, document, choice, span.last - span.first, tall_mm)
    for signal, zero in zip(signals, paper.rows(len(signals)), strict=True):
        paper.draw(signal, span, 0, zero)


def draw_superimposed(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    signals, span = _stacked(document), timing.beat_span(document, choice)
    scene.title = f"{len(signals)} leads superimposed, {timing.span_text(document, span)}"
    peak_uv = max(float(np.ptp(signal.values_uv[span.samples])) for signal in signals)
    tall_mm = round(min(max(2.2 * peak_uv / 100, 30), 100))
    paper = _Paper.spread(
        scene, room.inset(0, 0, 64, 0), document, choice, span.last - span.first, tall_mm
    )
    (zero,) = paper.rows(1)
    key_px = min(20, paper.box.height / len(signals))
    for index, signal in enumerate(signals):
        colour = _TWELVE_COLOURS[index % len(_TWELVE_COLOURS)]
        width = 2.6 if signal.key == choice.lead else 1.1
        x, y = paper.box.right + 8, room.top + (index + 0.5) * key_px
        scene.add(
            Lines([paper.curve(signal, span, 0, zero)], colour, width, clip=paper.box),
            Lines([line(x, y, x + 16, y)], colour, width + 1),
            Text(x + 21, y + 4, signal.marked_label, 12, colour),
        )
        scene.sites.append(Site(signal.key, x + 21, y))
