"""The heartbeat as a dipole that moves: overlapping pulses, each with its place and direction.

Space is the torso model's: x left, y down, z back. Times are from the onset of the QRS.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from acquire.arrays import Floats

BeatKind = Literal["normal", "ectopic"]
Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Pulse:
    kind: BeatKind
    start_s: float
    peak_s: float
    stop_s: float
    position_mm: Vector
    moment_ua_m: Vector


PULSES = (
    # Right atrium, left atrium.
    Pulse("normal", -0.165, -0.130, -0.085, (-20, 240, -20), (0.9, 1.5, -0.8)),
    Pulse("normal", -0.135, -0.100, -0.060, (10, 230, 5), (1.7, 0.6, 0.9)),
    # Septum, apex, free wall, base.
    Pulse("normal", 0.000, 0.014, 0.034, (20, 275, -40), (-3, -1, -4.5)),
    Pulse("normal", 0.012, 0.034, 0.056, (45, 290, -45), (10, 5.5, -6)),
    Pulse("normal", 0.024, 0.046, 0.072, (50, 280, -15), (16, 7.5, 13)),
    Pulse("normal", 0.044, 0.064, 0.092, (20, 255, -20), (-4, -3, 11)),
    # Recovery: a slow rise through the ST segment, then the T wave.
    Pulse("normal", 0.060, 0.250, 0.350, (30, 275, -40), (1.0, 0.3, -1.6)),
    Pulse("normal", 0.170, 0.300, 0.390, (40, 280, -30), (4.4, 2.2, -2.0)),
    # A premature beat from the left ventricle's wall: wide, and with its T wave opposed.
    Pulse("ectopic", 0.000, 0.055, 0.110, (60, 285, -15), (-17, -12, -9)),
    Pulse("ectopic", 0.040, 0.095, 0.155, (10, 270, -45), (-14, -19, -12)),
    Pulse("ectopic", 0.120, 0.310, 0.430, (35, 280, -30), (7, 7, 4.5)),
)
MARKS_S = {
    "p_onset": -0.165,
    "p_offset": -0.060,
    "qrs_onset": 0.0,
    "qrs_offset": 0.092,
    "t_offset": 0.390,
}
QRS_PEAK_S: dict[BeatKind, float] = {"normal": 0.042, "ectopic": 0.080}
FIRST_S = min(pulse.start_s for pulse in PULSES)
LAST_S = max(pulse.stop_s for pulse in PULSES)


def pulse_strengths(kind: BeatKind, times_s: Floats) -> Floats:
    """Each pulse's strength from 0 to 1 during a beat of this kind: (pulses, times)."""
    strengths = np.zeros((len(PULSES), len(times_s)))
    for row, pulse in zip(strengths, PULSES, strict=True):
        if pulse.kind == kind:
            phase = np.interp(times_s, (pulse.start_s, pulse.peak_s, pulse.stop_s), (0, 0.5, 1))
            row[:] = np.sin(np.pi * phase) ** 2
    return strengths
