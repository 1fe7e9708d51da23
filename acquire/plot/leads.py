"""Every lead's beat, drawn at its place on the torso."""

from collections import defaultdict

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.plot import timing
from acquire.plot.choice import Choice
from acquire.plot.scene import (
    ACCENT,
    ACCENT_PALE,
    INK,
    MUTED,
    Box,
    Lines,
    Scene,
    Site,
    Text,
    line,
    number,
    round_step,
    trace,
)
from acquire.plot.signals import own_signals
from acquire.plot.torso import Placement, Torso

_LEAST_SWING_UV = 50.0
_MOST_STRETCH = 1.5
_SWING_IN_ROWS = 1.4
_WIDTH_IN_COLUMNS = 0.88


def draw_leads(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    span = timing.trimmed_beat_span(document, choice)
    scene.title = f"All leads, {timing.span_text(document, span)}"
    scene.figures["span_ms"] = timing.span_ms(document, span)
    torso = Torso.of(document)
    if torso.parked and not torso.outline.lines:
        scene.title += ", in order: their places are unknown"
    placement = Placement(torso, room.inset(8, 0, 8, 22), _MOST_STRETCH)
    placement.draw_outline(scene, 0.5)

    rows_uv = timing.levelled(document, document.values_uv, span)
    across, down = (placement.scale * _cell(torso)).tolist()
    width = across * _WIDTH_IN_COLUMNS
    swing_uv = max(float(np.percentile(np.ptp(rows_uv, axis=1), 98)), _LEAST_SWING_UV)
    px_per_uv = min(down * _SWING_IN_ROWS, 1.6 * width) / swing_uv * choice.mm_per_mv / 10

    by_colour: dict[str, list[Floats]] = defaultdict(list)
    for signal, row, (x, y) in zip(
        own_signals(document), rows_uv, placement.points.tolist(), strict=True
    ):
        scene.sites.append(Site(signal.key, x, y))
        if signal.key == choice.lead:
            height = min(down, width)
            cell = Box(x - across / 2, y - height / 2, across, height)
            scene.add(Lines([cell.outline], ACCENT, 1, ACCENT_PALE))
        left, doubted = x - width / 2, signal.colour != INK
        by_colour[signal.colour].append(trace(row, left, width, y, px_per_uv))
        size, colour = min(max(width / 6, 7), 13), signal.colour if doubted else MUTED
        scene.add(Text(left - 2, y - size / 2 - 1, signal.marked_label, size, colour, bold=doubted))
    scene.add(*(Lines(lines, colour, 0.9, clip=room) for colour, lines in by_colour.items()))

    bar_uv, x, y = round_step(10 / px_per_uv), room.left + 1, room.bottom - 2
    corner = line(x, y - bar_uv * px_per_uv, x, y, x + width, y)
    length_ms = number(timing.ms_of(document, span.last - span.first), 0)
    words = f"{number(bar_uv / 1000)} mV, {length_ms} ms"
    scene.add(Lines([corner], MUTED), Text(x + width + 8, y, words, 11, MUTED))


def _cell(torso: Torso) -> tuple[float, float]:
    """The width and height that a trace can usually take without meeting its neighbours."""
    offsets = np.abs(torso.points[:: 1 + len(torso.points) // 256, None] - torso.points)
    sizes = []
    for along, aside in (offsets.transpose(2, 0, 1), offsets.transpose(2, 0, 1)[::-1]):
        in_line = (aside < torso.spacing / 2) & (along > torso.spacing / 4)
        gaps = np.where(in_line, along, np.inf).min(axis=1)
        gaps = gaps[np.isfinite(gaps)]
        sizes.append(float(np.percentile(gaps, 25)) if len(gaps) else torso.spacing)
    return sizes[0], sizes[1]
