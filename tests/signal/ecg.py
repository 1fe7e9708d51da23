"""Synthetic ECG from raised-cosine lobes, each with its own direction and known start and stop."""

import numpy as np

# Each lobe is (start in s, stop in s, size in uV, direction), from the middle of the QRS.
P = [(-0.2, -0.1, 120, (0.5, 0.8, 0.2))]
NARROW = [
    (-0.045, -0.01, 250, (-0.6, -0.2, 0.8)),
    (-0.03, 0.025, 1400, (0.8, 0.5, -0.3)),
    (0.005, 0.045, 500, (-0.3, -0.6, -0.7)),
]
BLOCKED = [
    (-0.08, -0.01, 600, (0.6, 0.1, -0.8)),
    (-0.05, 0.04, 1100, (0.8, 0.2, -0.5)),
    (0.0, 0.08, 900, (0.8, -0.3, -0.5)),
]
VENTRICULAR = [(-0.08, 0.05, 1500, (-0.5, -0.7, 0.5)), (0.0, 0.08, 1100, (-0.2, -0.8, 0.6))]


def t_wave(rr_s=0.8, size_uv=350):
    stop_s = 0.4 * min(rr_s, 1.6) ** 0.5 - 0.045
    return [(0.4 * stop_s, stop_s, size_uv, (0.7, 0.6, 0.3))]


def sinus(rr_s=0.8):
    return (P if rr_s > 0.45 else []) + NARROW + t_wave(rr_s)


def lead_directions(lead_count):
    directions = np.random.default_rng(7).normal(size=(lead_count, 3))
    directions[:2] = [(0.5, 0.85, 0), (-0.4, 0.1, 0.9)][:lead_count]
    return directions / np.linalg.norm(directions, axis=1, keepdims=True)


def draw(beats, seconds, rate_hz=500, lead_count=8, noise_uv=8, seed=0):
    """`beats` holds (time in s, lobes)."""
    times_s = np.arange(round(seconds * rate_hz)) / rate_hz
    heart = np.zeros((3, len(times_s)))
    for time_s, lobes in beats:
        for start_s, stop_s, size_uv, direction in lobes:
            span = slice(*np.searchsorted(times_s, [time_s + start_s, time_s + stop_s]))
            phase = (times_s[span] - time_s - start_s) / (stop_s - start_s)
            heart[:, span] += np.outer(direction, size_uv * np.sin(np.pi * phase) ** 2)
    noise = np.random.default_rng(seed).normal(0, noise_uv, (lead_count, len(times_s)))
    return (lead_directions(lead_count) @ heart + noise).astype(np.float32)
