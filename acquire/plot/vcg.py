"""Vectorcardiogram loops in three planes. X points left, Y down and Z back."""

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.errors import DataError
from acquire.layout.standard import INDEPENDENT_LEADS, KORS
from acquire.plot import timing
from acquire.plot.choice import Choice
from acquire.plot.scene import (
    ACCENT,
    FAINT,
    INK,
    MUTED,
    RULE,
    WHITE,
    Box,
    Lines,
    Scene,
    Text,
    circle,
    line,
    number,
    round_step,
)
from acquire.plot.signals import VECTOR_LEADS, Signal, standard_signals

# Each plane's directions to the right and downwards, and what lies at its right and top edges.
_PLANES = (
    ("Frontal", [[1, 0, 0], [0, 1, 0]], "left", "head"),
    ("Horizontal", [[1, 0, 0], [0, 0, -1]], "left", "back"),
    ("Left sagittal", [[0, 0, 1], [0, 1, 0]], "back", "head"),
)
_LEAST_REACH_UV = 100.0
_MOST_POINTS = 5000
_ARROW_PX = 9


def has_vectors(document: Document) -> bool:
    names = standard_signals(document).keys()
    return names >= set(VECTOR_LEADS) or names >= set(INDEPENDENT_LEADS)


def _vectors(document: Document) -> tuple[list[Signal], list[str]]:
    """X, Y and Z, and what should be said of where they come from."""
    standard, remarks = standard_signals(document), []
    if standard.keys() >= set(VECTOR_LEADS):
        signals = [standard[name] for name in VECTOR_LEADS]
    else:
        sources = [standard[name] for name in INDEPENDENT_LEADS]
        rows_uv = np.array(KORS) @ [source.values_uv for source in sources]
        signals = [Signal.derived(*row, sources) for row in zip(VECTOR_LEADS, rows_uv, strict=True)]
        remarks.append("by Kors's regression")
    if any(signal.bad for signal in signals):
        remarks.append("uses bad leads")
    elif any(signal.estimated for signal in signals):
        remarks.append("uses estimated leads")
    return signals, remarks


def draw_vcg(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    if not has_vectors(document):
        raise DataError("A VCG needs the leads X, Y and Z, or the 12 leads.")
    signals, remarks = _vectors(document)
    span, now = timing.beat_span(document, choice), timing.instant(document, choice)
    scene.title = ", ".join(["Vectorcardiogram", timing.span_text(document, span), *remarks])
    vectors_uv = np.column_stack([timing.levelled(document, s.values_uv, span) for s in signals])

    reach_uv = 1.12 * max(float(np.abs(vectors_uv).max()), _LEAST_REACH_UV)
    step_uv = round_step(reach_uv / 5)
    side, columns, rows = max(
        (min(room.width / columns - 10, (room.height - 18) / rows - 24), columns, rows)
        for columns, rows in ((3, 1), (2, 2))
    )
    for index, (name, directions, right, top) in enumerate(_PLANES):
        left = room.left + (index % columns + 0.5) * room.width / columns - side / 2
        middle = room.top + 10 + (index // columns + 0.5) * (room.height - 18) / rows
        box = Box(left, middle - side / 2, side, side)
        px_per_uv = side / 2 / reach_uv
        _draw_plane(scene, box, step_uv * px_per_uv, name, right, top)
        loop = vectors_uv @ np.transpose(directions) * px_per_uv + box.centre
        scene.add(Lines([loop[:: 1 + len(loop) // _MOST_POINTS]], INK, 1.3), _arrow(loop))
        if span.first <= now <= span.last:
            x, y = loop[now - span.first].tolist()
            scene.add(
                Lines([line(*box.centre, x, y)], ACCENT, 1.5),
                Lines([circle(x, y, 4.5)], WHITE, 1, ACCENT),
            )
    at_ms = number(timing.ms_of(document, now), 1)
    words = f"A square is {number(step_uv / 1000)} mV. The dot is the vector at {at_ms} ms."
    scene.add(Text(room.left, room.bottom - 2, words, 11, MUTED))


def _draw_plane(scene: Scene, box: Box, step_px: float, name: str, right: str, top: str) -> None:
    (x, y), count = box.centre, int(box.width / 2 / step_px)
    for colour, steps in ((FAINT, range(-count, count + 1)), (RULE, range(1))):
        shifts = [step * step_px for step in steps]
        rules = [line(x + shift, box.top, x + shift, box.bottom) for shift in shifts]
        rules += [line(box.left, y + shift, box.right, y + shift) for shift in shifts]
        scene.add(Lines(rules, colour))
    scene.add(
        Lines([box.outline], RULE),
        Text(x, box.top - 7, name, 13, INK, "middle", bold=True),
        Text(box.right - 4, y - 5, right, 11, MUTED, "end"),
        Text(x + 5, box.top + 13, top, 11, MUTED),
    )


def _arrow(loop: Floats) -> Lines:
    """An arrowhead where the loop runs fastest, to show its direction."""
    path = loop @ [1, 1j]
    moves = np.diff(path)
    if not moves.any():
        return Lines([])
    fastest = np.abs(moves).argmax()
    heading = moves[fastest] / abs(moves[fastest]) * _ARROW_PX
    corners = (
        path[fastest] + moves[fastest] / 2 + heading * np.array([0.6, -0.5 + 0.45j, -0.5 - 0.45j])
    )
    return Lines([np.column_stack([corners.real, corners.imag])], None, fill=INK)
