"""One lead on axes, with its wave marks, comments and callipers."""

import math
from dataclasses import asdict, dataclass

import numpy as np

from acquire.document import ALL_LEADS, Document
from acquire.plot import timing
from acquire.plot.choice import Choice
from acquire.plot.scene import (
    ACCENT,
    FAINT,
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
    signed,
    trace,
)
from acquire.plot.signals import Signal, find_signal

_CALLIPERS = "#d9480f"
_LEAST_RANGE_UV = 100.0
_MOST_MARKS = 400
_MARK_ROOM_PX = 45
_LETTER_PX = 6.6


@dataclass(frozen=True)
class _Axes:
    box: Box
    from_ms: float
    to_ms: float
    low_uv: float
    high_uv: float

    def x(self, ms: float) -> float:
        return self.box.left + (ms - self.from_ms) / (self.to_ms - self.from_ms) * self.box.width

    def y(self, uv: float) -> float:
        return self.box.bottom - (uv - self.low_uv) * self.px_per_uv

    @property
    def px_per_uv(self) -> float:
        return self.box.height / (self.high_uv - self.low_uv)

    def shows(self, ms: float) -> bool:
        return self.from_ms <= ms <= self.to_ms


def draw_lead(scene: Scene, room: Box, document: Document, choice: Choice) -> None:
    signal = find_signal(document, choice.lead)
    span = timing.chosen_span(document, choice) or timing.Span(0, document.sample_count - 1)
    scene.title = signal.title
    values_uv = signal.values_uv[span.samples]
    low_uv, high_uv = float(values_uv.min()), float(values_uv.max())
    margin_uv = max(0.08 * (high_uv - low_uv), (_LEAST_RANGE_UV - high_uv + low_uv) / 2)
    from_ms, to_ms = timing.span_ms(
        document, timing.Span(span.first, max(span.last, span.first + 1))
    )
    axes = _Axes(room.inset(40, 16, 6, 16), from_ms, to_ms, low_uv - margin_uv, high_uv + margin_uv)
    scene.figures |= {"lead": signal.key, "axes": asdict(axes)}

    _draw_grid(scene, axes)
    _draw_marks(scene, axes, document, signal)
    points = trace(values_uv, axes.box.left, axes.box.width, axes.y(0), axes.px_per_uv)
    scene.add(Lines([points], signal.colour, 1.5))
    if signal.bad or signal.estimated:
        doubt = "Bad contact, left as recorded" if signal.bad else "Estimated, not measured"
        x, y = axes.box.right - 8, axes.box.bottom - 8
        scene.add(Text(x, y, doubt, 12, signal.colour, "end", bold=True, halo=True))
    _draw_comments(scene, axes, document, signal)
    if choice.callipers_ms:
        samples = sorted(timing.sample_at(document, ms) for ms in choice.callipers_ms)
        _draw_callipers(scene, axes, document, signal, timing.Span(*samples))


def _ticks(low: float, high: float, most: float) -> list[float]:
    step = round_step((high - low) / max(most, 1))
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _draw_grid(scene: Scene, axes: _Axes) -> None:
    box = axes.box
    for ms in _ticks(axes.from_ms, axes.to_ms, box.width / 56):
        x = axes.x(ms)
        scene.add(Lines([line(x, box.top, x, box.bottom)], FAINT))
        if x < box.right - 36:
            scene.add(Text(x, box.bottom + 14, number(ms), 11, MUTED, "middle"))
    for uv in _ticks(axes.low_uv, axes.high_uv, box.height / 22):
        y = axes.y(uv)
        scene.add(
            Lines([line(box.left, y, box.right, y)], FAINT if uv else RULE),
            Text(box.left - 6, y + 4, number(uv / 1000), 11, MUTED, "end"),
        )
    scene.add(
        Lines([box.outline], RULE),
        Text(box.left - 6, box.top - 6, "mV", 11, MUTED, "end"),
        Text(box.right, box.bottom + 14, "ms", 11, MUTED, "end"),
    )


def _draw_marks(scene: Scene, axes: _Axes, document: Document, signal: Signal) -> None:
    """The marks for all leads, except where this lead has its own."""
    marks = document.annotations.marks
    owners = {marker: lead for lead in (ALL_LEADS, signal.key) for marker in marks.get(lead, {})}
    shown = sorted(
        (sample, marker, lead)
        for marker, lead in owners.items()
        for sample in marks[lead][marker]
        if axes.shows(timing.ms_of(document, sample))
    )
    if len(shown) > _MOST_MARKS:
        shown = []
    box, free_from = axes.box, axes.box.left - 4
    crowded = len(shown) * _MARK_ROOM_PX > box.width
    for sample, marker, _ in shown:
        x, title = axes.x(timing.ms_of(document, sample)), timing.MARKER_TITLES[marker]
        flag = line(x - 4, box.top, x + 4, box.top, x, box.top + 7)
        scene.add(Lines([flag], None, fill=ACCENT))
        if crowded:
            continue
        scene.add(Lines([line(x, box.top, x, box.bottom)], ACCENT, dashed=True))
        if x - len(title) * _LETTER_PX / 2 > free_from:
            scene.add(Text(x, box.top - 4, title, 11, ACCENT, "middle"))
            free_from = x + len(title) * _LETTER_PX / 2
    scene.figures["marks"] = [
        {"sample": sample, "marker": marker, "lead": lead} for sample, marker, lead in shown
    ]


def _draw_comments(scene: Scene, axes: _Axes, document: Document, signal: Signal) -> None:
    for count, section in enumerate(document.comments, 1):
        here = section.lead_id in (None, ALL_LEADS, signal.key)
        if here and section.ms is not None and axes.shows(section.ms):
            x, y = axes.x(section.ms), axes.box.bottom - 11
            scene.add(
                Lines([circle(x, y, 8)], None, fill=MUTED),
                Text(x, y + 4, str(count), 11, WHITE, "middle", bold=True),
            )


def _draw_callipers(
    scene: Scene, axes: _Axes, document: Document, signal: Signal, span: timing.Span
) -> None:
    box, times_ms = axes.box, timing.span_ms(document, span)
    levels_uv = signal.values_uv[list(span)].tolist()
    interval_ms, rise_uv = float(np.ptp(times_ms)), levels_uv[1] - levels_uv[0]
    scene.figures["callipers"] = {"interval_ms": interval_ms, "rise_uv": rise_uv}
    for ms, uv in zip(times_ms, levels_uv, strict=True):
        if axes.shows(ms):
            x = axes.x(ms)
            scene.add(
                Lines([line(x, box.top, x, box.bottom)], _CALLIPERS, 1.5),
                Lines([circle(x, axes.y(uv), 3.5)], _CALLIPERS, 1.5, WHITE),
            )
    left, right = (min(max(axes.x(ms), box.left), box.right) for ms in times_ms)
    y, words = box.top + 20, f"{number(interval_ms, 1)} ms, {signed(rise_uv, 0)} µV"
    scene.add(Lines([line(left, y, right, y)], _CALLIPERS, 1.5))
    if right < box.right - 150:
        scene.add(Text(right + 8, y + 5, words, 14, _CALLIPERS, "start", bold=True, halo=True))
    else:
        x = max(left - 8, box.left + 150)
        scene.add(Text(x, y + 5, words, 14, _CALLIPERS, "end", bold=True, halo=True))
