"""A small stream, and independent readers of what was recorded from it."""

import json
from datetime import UTC, datetime

import numpy as np
import pyedflib

from acquire.pipeline.results import Origin
from acquire.stream import MAX_COUNT, MIN_COUNT, Channel, StreamInfo

STREAM = StreamInfo(
    "test amplifier",
    256.0,
    (Channel("A1", 0.03125), Channel("A2", 0.125), Channel("Status", kind="status", unit="")),
)
ORIGIN = Origin("20260102T030405Z-abcdef", datetime(2026, 1, 2, 3, 4, 5, tzinfo=UTC))


def random_counts(samples, channels=3, seed=0):
    rng = np.random.default_rng(seed)
    return rng.integers(MIN_COUNT, MAX_COUNT + 1, (channels, samples), dtype=np.int32)


def strict_counts(path):
    with pyedflib.EdfReader(str(path)) as file:
        return np.array([file.readSignal(i, digital=True) for i in range(file.signals_in_file)])


def all_raw_counts(folder):
    return np.hstack([strict_counts(path) for path in sorted(folder.glob("raw-*.bdf"))])


def events(folder, name=None):
    lines = map(json.loads, (folder / "events.jsonl").read_text().splitlines())
    return [event for event in lines if name in (None, event["event"])]


def manifest(folder):
    return json.loads((folder / "recording.json").read_text())
