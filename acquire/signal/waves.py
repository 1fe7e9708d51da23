"""Onsets and offsets of the P, QRS and T waves across all leads of an averaged beat."""

import math
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats


@dataclass(frozen=True)
class Waves:
    """Sample indices into the beat. A wave that is not there has None."""

    p_onset: int | None = None
    p_offset: int | None = None
    qrs_onset: int | None = None
    qrs_offset: int | None = None
    t_onset: int | None = None
    t_offset: int | None = None


def find_waves(beat_uv: Floats, rate_hz: float, qrs_sample: int, rr_s: float | None) -> Waves:
    """Mark the waves of a (leads, samples) beat whose QRS complex includes `qrs_sample`."""
    lag = max(1, round(0.004 * rate_hz))
    speed = np.pad(np.linalg.norm(beat_uv[:, 2 * lag :] - beat_uv[:, : -2 * lag], axis=0), lag)
    if not speed.any():
        return Waves()
    onset, offset = _extent(np.convolve(speed, np.ones(3 * lag), "same"), qrs_sample, 0.08)
    slow = np.convolve(speed, np.hanning(20 * lag), "same")
    start = offset + round(0.08 * rate_hz)
    stop = min(len(speed), onset + round(0.55 * math.sqrt(rr_s or 1) * rate_hz))
    if start >= stop:
        return Waves(qrs_onset=onset, qrs_offset=offset)
    t_onset, t_offset = _extent(slow[start:stop], int(slow[start:stop].argmax()), 0.3)
    return Waves(None, None, onset, offset, start + t_onset, start + t_offset)


def frontal_axis_deg(lead_i_uv: Floats, lead_avf_uv: Floats, start: int, stop: int) -> int | None:
    """The direction of a wave's net area: 0 is the patient's left and 90 the feet."""
    if stop <= start:
        return None
    left = float(np.mean(lead_i_uv[start:stop] - lead_i_uv[start]))
    # An augmented lead sees the same dipole smaller than a bipolar one, by sqrt(3) / 2.
    down = float(np.mean(lead_avf_uv[start:stop] - lead_avf_uv[start])) * 2 / math.sqrt(3)
    return round(math.degrees(math.atan2(down, left))) if math.hypot(left, down) >= 1 else None


def _extent(speed: Floats, inside: int, share: float) -> tuple[int, int]:
    quiet = np.flatnonzero(speed < share * speed.max())
    return int(quiet[quiet < inside].max(initial=0)), int(
        quiet[quiet > inside].min(initial=len(speed) - 1)
    )
