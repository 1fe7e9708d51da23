"""Onsets and offsets of the P, QRS and T waves across all leads of an averaged beat.

A wave lasts while the potentials move. Each edge is found by walking outwards from the wave's
steepest part until the speed, taken over all leads, has fallen to a share of what it was there.
"""

import math
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats
from acquire.signal.waves_trace import Trace, magnitude, walk

_QRS_SCALE_S, _P_SCALE_S, _T_SCALE_S = 0.006, 0.012, 0.014
_P_ONSET_SHARE, _P_OFFSET_SHARE = 0.3, 0.45
_T_ONSET_SHARE, _T_OFFSET_SHARE = 0.12, 0.2
_DRIFT_ALLOWANCE = 0.8

_QRS_EDGE_SPEED_PER_MS = 0.0014
"""As a share of the QRS's height. Its steepest slope would be a worse measure: spikes set that."""

_BEND_MS = 6
_SPIKE_SHARPNESS = 2.5
_LONGEST_HALF_QRS_S = 0.2
_LONGEST_T_TAIL_S = 0.16
_LONGEST_PQ_S = 0.44
_P_NOTCH_S = 0.024

_LEAST_QRS_UV, _LEAST_P_UV, _LEAST_T_UV = 20.0, 8.0, 8.0
_LEAST_QRS_CONTRAST = 3.0
_LEAST_P_CONTRAST, _LEAST_P_CONTRAST_IF_IRREGULAR = 3.3, 6.5
_LONGEST_P_IF_IRREGULAR_S = 0.16
_SHARPEST_P = 5.0

Span = tuple[int, int]


@dataclass(frozen=True)
class Waves:
    """Sample indices into the beat. A wave that is not there has None."""

    p_onset: int | None = None
    p_offset: int | None = None
    qrs_onset: int | None = None
    qrs_offset: int | None = None
    t_onset: int | None = None
    t_offset: int | None = None


def find_waves(
    beat_uv: Floats, rate_hz: float, qrs_sample: int, rr_s: float | None, *, regular: bool = True
) -> Waves:
    """Mark the waves of a (leads, samples) beat whose QRS complex includes `qrs_sample`.

    The window may hold parts of the neighbouring beats, which are `rr_s` away. If the rhythm is
    not `regular`, a P wave has to be clearer: it may be what averaging has left of fibrillation.
    """
    if not len(beat_uv) or beat_uv.shape[1] < 0.1 * rate_hz:
        return Waves()
    trace, rr_s = Trace.of(beat_uv, rate_hz), rr_s or 1.0
    qrs = _qrs(trace, min(qrs_sample // trace.step, len(trace) - 1))
    if qrs is None:
        return Waves()
    t = _t_wave(trace, qrs, rr_s)
    previous_end = (t or qrs)[1] - trace.samples(rr_s)
    p = _p_wave(trace, qrs[0], previous_end, regular=regular)
    marks = (*(p or (None, None)), *qrs, *(t or (None, None)))
    return Waves(*(None if mark is None else mark * trace.step for mark in marks))


def frontal_axis_deg(lead_i_uv: Floats, lead_avf_uv: Floats, start: int, stop: int) -> int | None:
    """The direction of a wave's net area: 0 is the patient's left and 90 the feet."""
    if stop <= start:
        return None
    left = float(np.mean(lead_i_uv[start:stop] - lead_i_uv[start]))
    # An augmented lead sees the same dipole smaller than a bipolar one, by sqrt(3) / 2.
    down = float(np.mean(lead_avf_uv[start:stop] - lead_avf_uv[start])) * 2 / math.sqrt(3)
    return round(math.degrees(math.atan2(down, left))) if math.hypot(left, down) >= 1 else None


def _qrs(trace: Trace, inside: int) -> Span | None:
    values_uv = trace.smoothed(_QRS_SCALE_S)
    slopes = trace.per_ms(values_uv)
    # Curvature bridges the top of a wave, where the speed of a few leads passes through zero.
    activity = np.hypot(magnitude(slopes), _BEND_MS * magnitude(trace.per_ms(slopes)))
    near, far = trace.samples(0.05), trace.samples(_LONGEST_HALF_QRS_S)
    steepest = _peak(activity, inside - near, inside + near)
    background = _quantile(activity, 0.25)
    height_uv = _height_uv(values_uv[:, max(0, inside - 2 * near) : inside + 2 * near])
    if height_uv < _LEAST_QRS_UV or activity[steepest] < _LEAST_QRS_CONTRAST * background:
        return None
    edge = _QRS_EDGE_SPEED_PER_MS * height_uv
    first, last = max(0, inside - far), min(len(trace) - 1, inside + far)
    # In two stages, so as not to run on into a P wave or a steep ST segment that leaves no rest.
    rest, fringe = trace.samples(0.01), trace.samples(0.03)
    onset = walk(activity, steepest, first, 2.5 * edge + background, rest)
    onset = walk(activity, onset, max(first, onset - fringe), edge + 0.5 * background)
    offset = walk(activity, steepest, last, 2.5 * edge + 1.5 * background, rest)
    offset = walk(activity, offset, min(last, offset + fringe), 1.3 * edge + 1.5 * background, rest)

    # Smoothing spreads a pacing spike backwards, but a paced complex starts no earlier than it.
    early = trace.part(onset, onset + trace.samples(0.035))
    jumps = magnitude(early.per_ms(early.leads_uv))
    spike = int(jumps.argmax())
    if jumps[spike] > max(_SPIKE_SHARPNESS * activity[onset + spike], 8 * edge):
        onset += max(0, spike - trace.samples(0.003))
    return (onset, offset) if onset < offset else None


def _t_wave(trace: Trace, qrs: Span, rr_s: float) -> Span | None:
    qrs_onset, start = qrs
    # The wave must be falling by the longest QT for this rate, and before the next P wave.
    latest_fall_s = min(0.66 * math.sqrt(rr_s), max(rr_s - 0.2, 0.7 * rr_s))
    after = trace.part(start, qrs_onset + trace.samples(min(latest_fall_s + 0.08, rr_s - 0.03)))
    first = trace.samples(0.05)
    stop = min(len(after) - 1, qrs_onset + trace.samples(latest_fall_s) - start)
    if stop <= first:
        return None
    values_uv = after.smoothed(_T_SCALE_S) - trace.level_uv(qrs_onset)
    values_uv *= _evened(values_uv[:, :stop], least_uv=30)
    size_uv, speed = magnitude(values_uv), magnitude(after.per_ms(values_uv))
    # In squares, the slow fall of a T wave still beats the quicker one of a small U or P wave.
    fall = _peak(-np.diff(size_uv**2), first, stop)
    fall = _peak(speed, fall - trace.samples(0.01), fall + trace.samples(0.024))
    last = min(len(after) - 1, fall + trace.samples(_LONGEST_T_TAIL_S))
    offset = _edge(speed, fall, last, _T_OFFSET_SHARE)

    earliest = trace.samples(0.03)
    top = _peak(size_uv, earliest, fall)
    rise = _peak(speed, earliest, top - trace.samples(0.025))
    onset = _edge(speed, rise, earliest, _T_ONSET_SHARE)
    if onset >= offset or _height_uv(values_uv[:, onset:offset]) < _LEAST_T_UV:
        return None
    return start + onset, start + offset


def _p_wave(trace: Trace, qrs_onset: int, previous_end: int, *, regular: bool) -> Span | None:
    start = min(previous_end, qrs_onset - trace.samples(0.12))
    start = max(0, start, qrs_onset - trace.samples(_LONGEST_PQ_S + 0.1))
    before, margin = trace.part(start, qrs_onset), trace.samples(0.03)
    if len(before) < 3 * margin:
        return None
    values_uv = before.smoothed(_P_SCALE_S)
    ahead_s = np.arange(len(before), 0, -1) / trace.rate_hz
    plausible = np.interp(ahead_s, [0.22, _LONGEST_PQ_S - 0.04, _LONGEST_PQ_S], [1, 0.5, 0])
    humps = magnitude(values_uv - before.smoothed(0.04))
    top = _peak(humps * plausible, margin, len(before) - margin)

    flank, half = trace.samples(0.06), trace.samples(0.14)
    weights = _evened(values_uv[:, max(0, top - flank) : top + flank], least_uv=20)
    slopes = weights * before.per_ms(values_uv)
    speed = magnitude(slopes)
    rise, fall = _peak(speed, top - flank, top), _peak(speed, top, top + flank)
    onset = _edge(speed, rise, max(0, top - half), _P_ONSET_SHARE, trace.samples(_P_NOTCH_S))
    offset = _edge(
        speed,
        fall,
        min(len(before) - 1, top + half),
        _P_OFFSET_SHARE,
        trace.samples(_P_NOTCH_S / 2),
    )

    # A P wave rises out of stillness, comes back to about where it was, and is not a spike.
    steepest = max(speed[rise], speed[fall])
    least_contrast = _LEAST_P_CONTRAST if regular else _LEAST_P_CONTRAST_IF_IRREGULAR
    if onset < trace.samples(0.01) or steepest < least_contrast * _unrest(before, slopes, onset):
        return None
    if not regular and offset - onset > trace.samples(_LONGEST_P_IF_IRREGULAR_S):
        return None
    wave_uv = values_uv[:, onset : offset + 1]
    chord_uv = np.linspace(wave_uv[:, 0], wave_uv[:, -1], wave_uv.shape[1], axis=1)
    if magnitude(wave_uv - chord_uv).max() < max(_LEAST_P_UV, 0.5 * _height_uv(chord_uv)):
        return None
    detail = weights * before.per_ms(before.part(onset, offset + 1).smoothed(0.003))
    if magnitude(detail).max() > _SHARPEST_P * steepest:
        return None
    return start + onset, start + offset


def _unrest(trace: Trace, slopes: Floats, until: int) -> float:
    """The usual speed in the 0.2 s before `until`. A long even slope, as of a U wave, is rest."""
    slopes = slopes[:, max(0, until - trace.samples(0.2)) : until + 1]
    speed = _quantile(magnitude(slopes), 0.5)
    if until < trace.samples(0.1):
        return speed
    return min(speed, 1.5 * math.sqrt(slopes.var(axis=1).mean()))


def _edge(speed: Floats, steepest: int, limit: int, share: float, rest: int = 1) -> int:
    """Noise and drift keep the speed from reaching zero, so most of its least value is allowed."""
    least = speed[min(steepest, limit) : max(steepest, limit) + 1].min()
    return walk(speed, steepest, limit, share * speed[steepest] + _DRIFT_ALLOWANCE * least, rest)


def _evened(values_uv: Floats, least_uv: float) -> Floats:
    """A column of weights that lifts the leads in which a wave is small, half of the way."""
    weights = 1 / np.sqrt(np.ptp(values_uv, axis=1, keepdims=True) + least_uv)
    normalised: Floats = weights / weights.mean()
    return normalised


def _height_uv(values_uv: Floats) -> float:
    return float(magnitude(np.ptp(values_uv, axis=1, keepdims=True))[0])


def _peak(values: Floats, start: int, stop: int) -> int:
    start = max(0, start)
    return start + int(values[start : max(stop, start + 1)].argmax())


def _quantile(values: Floats, share: float) -> float:
    return float(np.sort(values)[int(share * len(values))])
