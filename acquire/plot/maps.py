"""Isopotential, isointegral and ST maps."""

import math

import contourpy
import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.errors import DataError
from acquire.plot import timing
from acquire.plot.choice import Choice
from acquire.plot.scene import (
    BAD,
    ESTIMATE,
    INK,
    MUTED,
    WHITE,
    Box,
    Lines,
    Scene,
    Site,
    Text,
    circle,
    line,
    number,
    round_step,
    signed,
)
from acquire.plot.signals import Signal, own_signals
from acquire.plot.surface import grid_of, surface
from acquire.plot.torso import FEWEST_MAP_LEADS, MOST_MAP_LEADS, Placement, Torso

POTENTIAL_UNIT = "µV"
INTEGRAL_UNIT = "mV·ms"

_MOST_BANDS_A_SIDE = 15
_SMALLEST_STEP = 0.01
_SCALE_WIDTH_PX = 76
_ROOM_FOR_NOTE_PX = 720
_CONTOUR = "#3a4854"
# Blue through white to red, which most colour-blind readers can tell apart.
_RAMP = np.array([(28, 82, 158), (118, 176, 216), (250, 250, 248), (244, 160, 122), (180, 26, 42)])


def draw_isopotential(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    sample = timing.instant(document, choice)
    scene.title = f"Isopotential map at {number(timing.ms_of(document, sample), 1)} ms"
    _draw_instant(scene, room, document, choice, sample)


def draw_st(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    j_point = timing.wave_mark(document, "qrsOffset", timing.instant(document, choice))
    sample = j_point + round(choice.st_ms * document.rate_hz / 1000)
    if sample >= document.sample_count:
        raise DataError(f"The document ends less than {choice.st_ms:g} ms after this J point.")
    at_ms = number(timing.ms_of(document, sample), 1)
    scene.title = f"ST map at J + {choice.st_ms:g} ms ({at_ms} ms)"
    _draw_instant(scene, room, document, choice, sample)


def draw_isointegral(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    name = "Isointegral"
    if (span := timing.chosen_span(document, choice)) is None:
        span = timing.wave_span(document, choice.interval, timing.instant(document, choice))
        name = f"{timing.INTERVALS[choice.interval][0]} isointegral"
    scene.title = f"{name} map, {timing.span_text(document, span)}"
    # Microvolt seconds are millivolt milliseconds.
    areas = np.trapezoid(_potentials(scene, document, choice, span), dx=1 / document.rate_hz)
    _draw_map(scene, room, document, choice, np.asarray(areas), INTEGRAL_UNIT)


def _draw_instant(scene: Scene, room: Box, document: Document, choice: Choice, sample: int) -> None:
    values_uv = _potentials(scene, document, choice, timing.Span(sample, sample))[:, 0]
    _draw_map(scene, room, document, choice, values_uv, POTENTIAL_UNIT)


def _potentials(scene: Scene, document: Document, choice: Choice, span: timing.Span) -> Floats:
    """The span of every lead. If another zero than the stored one is taken, the title says so."""
    scene.figures["span_ms"] = timing.span_ms(document, span)
    values_uv: Floats = document.values_uv[:, span.samples].astype(float)
    # A raw recording has electrode offsets, which would be mapped as if they were the heart's.
    has_own_zero = timing.is_one_beat(document) or "baseline" in document.facts
    if choice.baseline == "stored" or (choice.baseline == "auto" and has_own_zero):
        return values_uv
    beat = timing.beat_at(document, span.first)
    resting = timing.resting_span(document, span.first, beat)
    scene.title += ", zero at the beat's median" if resting == beat else ", zero at QRS onset"
    scene.figures["zero_ms"] = timing.span_ms(document, resting)
    values_uv -= np.median(document.values_uv[:, resting.samples], axis=1, keepdims=True)
    return values_uv


def _draw_map(
    scene: Scene, room: Box, document: Document, choice: Choice, values: Floats, unit: str
) -> None:
    signals, torso = own_signals(document), Torso.of(document)
    sound = np.array([not signal.bad for signal in signals])
    if not torso.can_be_mapped:
        raise DataError(
            f"A map needs {FEWEST_MAP_LEADS} to {MOST_MAP_LEADS} leads with places on the torso. "
            "An ECGTml can estimate them, and `bspm convert --input-profile` gives leads places."
        )
    if sound.sum() < FEWEST_MAP_LEADS:
        raise DataError(f"Only {sound.sum()} leads had good contact, which is too few for a map.")
    placement = Placement(torso, room.inset(0, 0, _SCALE_WIDTH_PX, 20))
    peak = float(np.abs(values[sound]).max())
    limit = choice.limit or peak
    step = round_step(max(limit / _MOST_BANDS_A_SIDE, _SMALLEST_STEP))
    bands = max(1, math.ceil(limit / step - 1e-9))
    levels = np.arange(-bands, bands + 1) * step

    _draw_contours(scene, placement, surface(torso, values, sound), levels)
    placement.blank_outside_body(scene)
    placement.draw_outline(scene, 0.9)
    _draw_leads(scene, placement, signals, choice.lead)
    _draw_extrema(scene, room, placement, signals, np.where(sound, values, np.nan), unit)
    frame = placement.frame
    _draw_scale(scene, Box(frame.right + 14, frame.top + 22, 14, frame.height - 30), levels, unit)
    if peak > levels[-1]:
        scene.add(Text(room.right, room.bottom - 2, "Beyond the scale", 11, BAD, "end", bold=True))
    elif room.width > _ROOM_FOR_NOTE_PX:
        note = f"Contours every {number(step)} {unit}, negative dashed"
        scene.add(Text(room.right, room.bottom - 2, note, 11, MUTED, "end"))
    by_lead = {s.key: value for s, value in zip(signals, values.tolist(), strict=True) if not s.bad}
    scene.figures |= {"unit": unit, "values": by_lead, "contour_step": step}


def _colours(levels: Floats) -> list[str]:
    """One for each band between two levels."""
    shares = (levels[:-1] + levels[1:]) / 2 / levels[-1]
    stops = np.linspace(-1, 1, len(_RAMP))
    parts = np.column_stack([np.interp(shares, stops, part) for part in _RAMP.T])
    return ["#{:02x}{:02x}{:02x}".format(*rgb) for rgb in parts.round().astype(int).tolist()]


def _draw_contours(scene: Scene, placement: Placement, heights: Floats, levels: Floats) -> None:
    contours = contourpy.contour_generator(*grid_of(placement.torso), heights)
    edges = [-np.inf, *levels[1:-1], np.inf]
    for low, high, colour in zip(edges[:-1], edges[1:], _colours(levels), strict=True):
        rings = [
            placement.place(ring)
            for points, starts in zip(*contours.filled(low, high), strict=True)
            for ring in np.split(points, starts[1:-1])
        ]
        scene.add(Lines(rings, None, fill=colour))
    for level in levels:
        lines = [placement.place(np.asarray(points)) for points in contours.lines(level)]
        scene.add(Lines(lines, _CONTOUR, 0.6 if level else 1.6, dashed=level < 0))


def _draw_leads(
    scene: Scene, placement: Placement, signals: list[Signal], chosen: str | None
) -> None:
    measured, estimated, bad = [], [], []
    # Where most leads are estimated, large signs would hide the map.
    few = sum(signal.estimated for signal in signals) < len(signals) / 4
    diamond = line(-1, 0, 0, -1, 1, 0, 0, 1, -1, 0) * (4.5 if few else 2.6)
    for signal, (x, y) in zip(signals, placement.points.tolist(), strict=True):
        scene.sites.append(Site(signal.key, x, y))
        if signal.bad:
            bad += [line(x - 4, y - 4, x + 4, y + 4), line(x - 4, y + 4, x + 4, y - 4)]
        elif signal.estimated:
            estimated.append(diamond + np.array([x, y]))
        else:
            measured.append(circle(x, y, 1.5))
        if signal.key == chosen:
            ring = [circle(x, y, 8)]
            scene.add(Lines(ring, WHITE, 4.5), Lines(ring, INK, 2))
    scene.add(Lines(measured, None, fill=_CONTOUR), Lines(estimated, ESTIMATE, 1.2, WHITE))
    scene.add(Lines(bad, WHITE, 4), Lines(bad, BAD, 1.8))


def _draw_extrema(
    scene: Scene, room: Box, placement: Placement, signals: list[Signal], values: Floats, unit: str
) -> None:
    frame, words = placement.frame, []
    extrema = ("Max", np.nanargmax(values), True), ("min", np.nanargmin(values), False)
    for name, row, above in extrema:
        x, y = placement.points[row].tolist()
        sign = [line(x - 6, y, x + 6, y), *([line(x, y - 6, x, y + 6)] if above else [])]
        value = signed(values[row], 0 if unit == POTENTIAL_UNIT else 1)
        label_x = min(max(x, frame.left + 22), frame.right - 22)
        scene.add(
            Lines([circle(x, y, 9)], INK, 1, WHITE),
            Lines(sign, INK, 2.2),
            Text(label_x, y - 14 if above else y + 23, value, 13, INK, "middle", True, True),
        )
        doubt = ", estimated" if signals[row].estimated else ""
        words.append(f"{name} {value} {unit} (lead {signals[row].label}{doubt})")
    scene.add(Text(room.left, room.bottom - 2, ", ".join(words), 11))


def _draw_scale(scene: Scene, bar: Box, levels: Floats, unit: str) -> None:
    band_px = bar.height / (len(levels) - 1)
    for index, colour in enumerate(reversed(_colours(levels))):
        band = Box(bar.left, bar.top + index * band_px, bar.width, band_px)
        scene.add(Lines([band.outline], colour, 0.5, colour))
    scene.add(Lines([bar.outline], _CONTOUR, 0.6), Text(bar.left, bar.top - 10, unit, bold=True))
    every = int(round_step(max(1, 20 / max(band_px, 1))))
    for index, level in enumerate(levels[::-1].tolist()):
        if (index - len(levels) // 2) % every == 0:
            y = bar.top + index * band_px
            scene.add(
                Lines([line(bar.right, y, bar.right + 3, y)], _CONTOUR, 0.6),
                Text(bar.right + 6, y + 4, signed(level), 11),
            )
