"""Places in time within a document: the instant, the beat and the waves that a picture shows."""

import bisect
import contextlib
import statistics
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from acquire.arrays import Floats
from acquire.document import ALL_LEADS, Document
from acquire.errors import DataError, SettingsError
from acquire.plot.choice import Choice, Interval
from acquire.plot.scene import number

INTERVALS: dict[Interval, tuple[str, str, str]] = {
    "qrs": ("QRS", "qrsOnset", "qrsOffset"),
    "stt": ("ST-T", "qrsOffset", "tOffset"),
    "qrst": ("QRST", "qrsOnset", "tOffset"),
}
MARKER_TITLES = {
    "pOnset": "P on",
    "pOffset": "P off",
    "qrsOnset": "QRS on",
    "qrsOffset": "J",
    "tOnset": "T on",
    "tOffset": "T off",
    "uOnset": "U on",
    "uOffset": "U off",
}

_ONE_BEAT_S = 2.0
_BEFORE_INSTANT_S, _BEAT_S = 0.35, 0.9
_P_WAVE_LEAD_S = 0.2
_AFTER_T_WAVE_S = 0.15
_LATEST_AFTER_QRS_ONSET_S = {"qrsOffset": 0.35, "tOffset": 0.9}
_SEARCHED_S = 3.0
_SLOPE_S = 0.02
_LEVEL_S = 0.01


class Span(NamedTuple):
    """Samples from `first` to `last`, both included."""

    first: int
    last: int

    @property
    def samples(self) -> slice:
        return slice(self.first, self.last + 1)


def ms_of(document: Document, sample: float) -> float:
    return sample * 1000 / document.rate_hz


def span_ms(document: Document, span: Span) -> tuple[float, float]:
    return ms_of(document, span.first), ms_of(document, span.last)


def span_text(document: Document, span: Span) -> str:
    return " to ".join(number(ms, 1) for ms in span_ms(document, span)) + " ms"


def sample_at(document: Document, ms: float) -> int:
    sample = round(ms * document.rate_hz / 1000)
    if sample > document.sample_count:
        length = number(ms_of(document, document.sample_count), 1)
        raise SettingsError(f"{number(ms, 1)} ms is past the end: the document lasts {length} ms.")
    return min(sample, document.sample_count - 1)


def instant(document: Document, choice: Choice) -> int:
    """The chosen sample. Unless one is chosen, it is the height of an early QRS complex."""
    if choice.at_ms is not None:
        return sample_at(document, choice.at_ms)
    # A recording may start in the middle of a beat.
    skipped = 0 if is_one_beat(document) else int(_BEFORE_INSTANT_S * document.rate_hz)
    head_uv = document.values_uv[:, skipped : round(_SEARCHED_S * document.rate_hz) + 1]
    power = np.square(head_uv - np.median(head_uv, axis=1, keepdims=True)).sum(axis=0)
    # A T wave may be the taller, but a QRS complex is the steeper.
    reach = min(max(1, round(_SLOPE_S * document.rate_hz)), len(power) - 1)
    if not reach:
        return 0
    steepest = int(np.square(head_uv[:, reach:] - head_uv[:, :-reach]).sum(axis=0).argmax())
    first = max(0, steepest - 2 * reach)
    return skipped + first + int(power[first : steepest + 3 * reach].argmax())


def chosen_span(document: Document, choice: Choice) -> Span | None:
    if choice.from_ms is None or choice.to_ms is None:
        return None
    return Span(sample_at(document, choice.from_ms), sample_at(document, choice.to_ms))


def span_around(document: Document, first: int, seconds: float) -> Span:
    """That long a stretch from `first`, moved back or cut short to fit the document."""
    count = min(max(2, round(seconds * document.rate_hz)), document.sample_count)
    first = min(max(first, 0), document.sample_count - count)
    return Span(first, first + count - 1)


def is_one_beat(document: Document) -> bool:
    return document.kind == "averaged" or document.sample_count <= _ONE_BEAT_S * document.rate_hz


def beat_span(document: Document, choice: Choice) -> Span:
    return chosen_span(document, choice) or beat_at(document, instant(document, choice))


def trimmed_beat_span(document: Document, choice: Choice) -> Span:
    """As `beat_span`, without the long rests that may lie either side of a marked beat."""
    span = beat_span(document, choice)
    if choice.from_ms is None and is_one_beat(document):
        with contextlib.suppress(DataError):
            first, last = wave_span(document, "qrst", span.first)
            first -= round(_BEFORE_INSTANT_S * document.rate_hz)
            last += round(_AFTER_T_WAVE_S * document.rate_hz)
            return Span(max(first, span.first), min(last, span.last))
    return span


def beat_at(document: Document, sample: int) -> Span:
    if is_one_beat(document):
        return Span(0, document.sample_count - 1)
    return span_around(document, sample - round(_BEFORE_INSTANT_S * document.rate_hz), _BEAT_S)


def wave_mark(document: Document, marker: str, near: int) -> int:
    """A mark of the beat at `near`: the one for all leads, or else the median of the leads' own."""
    marks = document.annotations.marks
    for groups in ([marks.get(ALL_LEADS, {})], marks.values()):
        found = [_mark_of_beat(group, marker, near, document) for group in groups]
        if samples := [sample for sample in found if sample is not None]:
            return min(statistics.median_low(samples), document.sample_count - 1)
    raise DataError(
        f"This beat has no '{MARKER_TITLES[marker]}' mark ({marker}). "
        "`bspm process` finds wave marks, and the review page can add them."
    )


def _mark_of_beat(
    marks: Mapping[str, tuple[int, ...]], marker: str, near: int, document: Document
) -> int | None:
    candidates = sorted(marks.get(marker, ()))
    if is_one_beat(document) and len(candidates) == 1:
        return candidates[0]
    onsets = sorted(marks.get("qrsOnset", ()))
    if not onsets:
        return None
    beat = max(0, bisect.bisect(onsets, near + _P_WAVE_LEAD_S * document.rate_hz) - 1)
    onset = onsets[beat]
    if abs(near - onset) > _ONE_BEAT_S * document.rate_hz:
        return None
    if marker == "qrsOnset":
        return onset
    # Lists of marks may have holes, so a mark belongs to a beat by its time, not by its place.
    latest = onset + _LATEST_AFTER_QRS_ONSET_S[marker] * document.rate_hz
    end = min([latest, *onsets[beat + 1 : beat + 2]])
    return next((sample for sample in candidates if onset < sample <= end), None)


def resting_span(document: Document, near: int, otherwise: Span) -> Span:
    """The moment before the QRS of the beat at `near`, if its onset is marked."""
    try:
        onset = wave_mark(document, "qrsOnset", near)
    except DataError:
        return otherwise
    return Span(max(0, onset - round(_LEVEL_S * document.rate_hz)), onset)


def levelled(document: Document, values_uv: Floats, span: Span) -> Floats:
    """The span of each row, less its level before the QRS, or without that mark its median."""
    resting = resting_span(document, (span.first + span.last) // 2, span)
    level_uv = np.median(values_uv[..., resting.samples], axis=-1, keepdims=True)
    moved: Floats = values_uv[..., span.samples] - level_uv
    return moved


def wave_span(document: Document, interval: Interval, near: int) -> Span:
    title, *markers = INTERVALS[interval]
    span = Span(*(wave_mark(document, marker, near) for marker in markers))
    if span.first >= span.last:
        raise DataError(f"The {title} interval ends before it starts. Correct its wave marks.")
    return span
