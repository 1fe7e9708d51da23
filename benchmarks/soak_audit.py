"""Accounts for every sample of a soak, reading each file before retention deletes it."""

import hashlib
import re
from collections import Counter
from itertools import count

import numpy as np
import pyedflib

from acquire.formats.bdf_reader import BdfSource
from acquire.simulators.heart import SyntheticHeart
from acquire.stream import MAX_COUNT, MIN_COUNT, pin_label
from tests.recording.parts import events, strict_counts

RATE_HZ = 1000
LOOP_SAMPLES = 601 * RATE_HZ
LABELS = [*map(pin_label, range(64)), "EXG1"]
FAULTY_LABELS = ("A5", "B9")
SOUND_ROWS = [row for row, label in enumerate(LABELS) if label not in FAULTY_LABELS]


def write_loop(path):
    """The file that the simulator plays again and again. Its noise makes each sample unique."""
    counts = np.rint(SyntheticHeart("mark8-64", RATE_HZ).next_uv(LOOP_SAMPLES) * 8).astype(np.int32)
    limits = {"digital_min": MIN_COUNT + 8, "digital_max": MAX_COUNT - 7}
    headers = pyedflib.highlevel.make_signal_headers(
        LABELS, sample_frequency=RATE_HZ, physical_min=-1048575, physical_max=1048575, **limits
    )
    pyedflib.highlevel.write_edf(
        str(path), counts, headers, digital=True, file_type=pyedflib.FILETYPE_BDF
    )
    return counts


class Audit:
    """Finds each raw file in what was sent, and so learns what was truly lost before it."""

    def __init__(self, folder, loop_counts):
        self.raw_samples = self.continuous_samples = 0
        self._folder = folder
        self._sent = loop_counts[SOUND_ROWS]
        self._places = {frame.tobytes(): place for place, frame in enumerate(self._sent.T)}
        self._seen = Counter()
        self._end = self._true_end = None
        self._losses = {}
        self._averages = {}
        self._gaps = Counter()

    def catch_up(self, *, is_over=False):
        # A raw file is whole once the next one exists.
        for path in self._new("raw", "bdf", ahead=0 if is_over else 1):
            self._check_raw(path)
        for path in self._new("continuous", "xml"):
            self.continuous_samples += int(re.search(rb'samples="(\d+)"', path.read_bytes())[1])
        for path in self._new("averaged", "xml"):
            self._averages[path.name] = _digest(path)

    def finish(self, received):
        self.catch_up(is_over=True)
        assert self.continuous_samples == self.raw_samples, (
            self.continuous_samples,
            self.raw_samples,
        )
        assert {path.name: _digest(path) for path in received.glob("*.xml")} == self._averages
        gaps = events(self._folder, "gap")
        for start, (end, truly_lost) in self._losses.items():
            inside = [gap for gap in gaps if start <= gap["sample"] < end]
            assert inside, f"{truly_lost} samples were lost unreported at {start}"
            assert sum(gap["lost_samples"] for gap in inside) == end - start
            is_exact = all(gap["exact"] for gap in inside)
            assert not is_exact or truly_lost == end - start, f"a wrong exact gap at {start}"
            self._gaps["exact" if is_exact else "estimated"] += 1
        self._deleted = sum(len(event["deleted"]) for event in events(self._folder, "retention"))

    def report(self):
        return (
            f"{self.raw_samples:,} samples in {self._seen['raw']:,} raw files equal those sent, "
            "and each is in one continuous document.\n"
            f"Every break was reported: {dict(self._gaps)}.\n"
            f"All {len(self._averages):,} averages arrived. "
            f"Retention deleted {self._deleted:,} files."
        )

    def _new(self, series, suffix, ahead=0):
        for number in count(self._seen[series] + 1):
            if not (self._folder / f"{series}-{number + ahead:06d}.{suffix}").exists():
                return
            self._seen[series] = number
            yield self._folder / f"{series}-{number:06d}.{suffix}"

    def _check_raw(self, path):
        with BdfSource(path) as file:
            first = file.place.first_sample
        counts = strict_counts(path)[SOUND_ROWS]
        place, length = self._places[counts[:, 0].tobytes()], counts.shape[1]
        expected = self._sent.take(range(place, place + length), axis=1, mode="wrap")
        assert np.array_equal(counts, expected), f"{path.name} differs from what was sent"
        if self._end is not None:
            truly_lost = (place - self._true_end) % LOOP_SAMPLES
            if truly_lost or first != self._end:
                self._losses[self._end] = first, truly_lost
        self._end, self._true_end = first + length, place + length
        self.raw_samples += length


def _digest(path):
    return hashlib.sha256(path.read_bytes()).digest()
