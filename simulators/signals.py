"""What a simulated amplifier measures: the synthetic heart, or a file."""

import logging
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from acquire.arrays import Counts, Floats
from acquire.errors import DataError, SettingsError
from acquire.formats.registry import open_source
from acquire.signal.resample import FrameFilter, Resampler
from acquire.simulator import Scenario
from acquire.stream import MAX_COUNT, Block, label_key

from .heart import SyntheticHeart

logger = logging.getLogger(__name__)

_DEFAULT_PROFILE = "lux-192"
# A third of the work, which counts at 16384 Hz.
_SMALL_PROFILE, _SMALL_PROFILE_LEADS = "mark8-64", 62
_FILE_BLOCK_SAMPLES = 4096
_RESAMPLED_FRAME_S = 0.5
# A BDF header rounds BioSemi's 31.25 nV to 31.24994.
_SCALE_DIGITS = 5
_SAME_SCALE = 1e-4
# It also makes up an offset of a microvolt or two, which must not change the counts.
_LEAST_TRUE_OFFSET_UV = 5
_USUAL_OFFSET_UV = 10_000


@dataclass(frozen=True, kw_only=True)
class Inputs:
    """An amplifier's converters. A played file brings its own rate or scale unless that is fixed.

    `labels` are the inputs that get the heart when no profile is chosen, and set how many there
    are. Beside a file's electrodes, its channels of `other_kinds` are sent.
    """

    rate_hz: float
    scale_uv: float
    labels: Sequence[str] | None = None
    max_count: int = MAX_COUNT
    fixed_rate: bool = True
    fixed_scale: bool = True
    other_kinds: tuple[str, ...] = ()


class Signal(ABC):
    labels: list[str]
    rate_hz: float
    scale_uv: float
    max_count: int

    @abstractmethod
    def next_counts(self, most_samples: int) -> Counts:
        """A new array of the next samples, shaped (labels, samples). Empty at the end."""

    def is_spent(self) -> bool:
        return False

    def ground_truth(self) -> dict[str, object]:
        raise SettingsError("A played file has no ground truth. Only the synthetic heart has.")

    def close(self) -> None:  # noqa: B027 (the heart has nothing to release)
        """Release any open file."""

    def _convert(self, counts: Floats) -> Counts:
        """Round, and rail as a converter does."""
        return np.clip(np.rint(counts), -self.max_count - 1, self.max_count).astype(np.int32)


def open_signal(scenario: Scenario, inputs: Inputs) -> Signal:
    signal = (
        HeartSignal(scenario.profile, scenario.seed, inputs)
        if scenario.play is None
        else FileSignal(scenario.play, inputs, loop=scenario.loop)
    )
    name = scenario.play or f"The profile {scenario.profile}"
    problem = None
    count = sum(label.lower() != "status" for label in signal.labels)
    if inputs.labels is not None and count > len(inputs.labels):
        problem = f"has {count} channels, and this amplifier {len(inputs.labels)}"
    elif inputs.fixed_rate and signal.rate_hz != inputs.rate_hz:
        problem = f"is sampled at {signal.rate_hz:g} Hz, and this amplifier at {inputs.rate_hz:g}"
    if problem:
        signal.close()
        raise SettingsError(f"{name} {problem}. The biosemi-tcp simulator takes any.")
    return signal


class HeartSignal(Signal):
    def __init__(self, profile: str | None, seed: int, inputs: Inputs) -> None:
        self.rate_hz, self.scale_uv = inputs.rate_hz, inputs.scale_uv
        self.max_count = inputs.max_count
        # A narrow converter sits behind a high-pass filter, which removes most of the offset.
        offset_uv = min(_USUAL_OFFSET_UV, self.max_count * self.scale_uv / 4)
        is_small = inputs.labels is not None and len(inputs.labels) <= _SMALL_PROFILE_LEADS
        name = profile or (_SMALL_PROFILE if is_small else _DEFAULT_PROFILE)
        self._heart = SyntheticHeart(name, self.rate_hz, seed, offset_uv=offset_uv)
        self._has_profile = profile is not None or inputs.labels is None
        self.labels = list(self._heart.labels if self._has_profile else inputs.labels or ())
        self._rows = _spread(self.labels, self._heart.labels)
        self._sample_count = 0

    def next_counts(self, most_samples: int) -> Counts:
        self._sample_count += most_samples
        return self._convert(self._heart.next_uv(most_samples)[self._rows] / self.scale_uv)

    def ground_truth(self) -> dict[str, object]:
        seconds = self._sample_count / self.rate_hz
        clean = self._heart.clean_beat()
        truth: dict[str, object] = {
            "format_version": 1,
            "seconds": seconds,
            "beats": [asdict(beat) for beat in self._heart.true_beats(seconds)],
            "marks_ms": clean.marks_ms,
        }
        if self._has_profile:
            truth["profile"] = self._heart.profile.name
            leads_uv = clean.leads_uv.round(2).tolist()
            truth["clean_beat"] = {"rate_hz": clean.rate_hz, "leads_uv": leads_uv}
        return truth


def _spread(labels: Sequence[str], sites: Sequence[str]) -> list[int]:
    """A site for each label: its own if all have one, else evenly over the body."""
    if list(labels) == list(sites):
        return list(range(len(sites)))
    limbs = {label_key(site): row for row, site in enumerate(sites) if site.startswith("EX")}
    torso_count = len(sites) - len(limbs)
    step = max(1, torso_count // len(labels)) | 1
    return [limbs.get(label_key(label), n * step % torso_count) for n, label in enumerate(labels)]


class FileSignal(Signal):
    """The file's own counts wherever the scales agree; otherwise its values in other counts.

    It is resampled for a slower amplifier, unless that sends more than electrodes.
    """

    def __init__(self, path: Path, inputs: Inputs, *, loop: bool) -> None:
        self._source = open_source(path)
        channels = self._source.stream.channels
        scales = [channel.scale for channel in channels if channel.kind == "electrode"]
        if not scales or not self._source.sample_count:
            self._source.close()
            raise DataError(f"{path} holds no samples of any electrode, so there is none to play.")
        kinds = ("electrode", *inputs.other_kinds)
        rows = (row for row, channel in enumerate(channels) if channel.kind in kinds)
        self._rows = sorted(rows, key=lambda row: channels[row].kind == "status")
        self.labels = [channels[row].label for row in self._rows]
        self.rate_hz, self.max_count = self._source.stream.rate_hz, inputs.max_count
        self._filter: FrameFilter | None = None
        if inputs.fixed_rate and self.rate_hz > inputs.rate_hz and not inputs.other_kinds:
            self._filter = FrameFilter(self.rate_hz, round(inputs.rate_hz), _RESAMPLED_FRAME_S)
            logger.warning("%s is resampled from %g to %g Hz.", path, self.rate_hz, inputs.rate_hz)
            self.rate_hz = self._filter.output_hz
        for warning in self._source.warnings:
            logger.warning("%s", warning)
        finest_uv = float(f"{min(map(abs, scales)):.{_SCALE_DIGITS}g}")
        self.scale_uv = inputs.scale_uv if inputs.fixed_scale else finest_uv
        gains = np.array(
            [c.scale / self.scale_uv if c.kind == "electrode" else 1 for c in channels]
        )
        self._gains: Floats = np.where(abs(gains - 1) < _SAME_SCALE, 1, gains)[
            self._rows, np.newaxis
        ]
        offsets_uv = np.array([c.offset * (c.kind == "electrode") for c in channels])
        offsets_uv[abs(offsets_uv) < _LEAST_TRUE_OFFSET_UV] = 0
        self._offsets: Floats = offsets_uv[self._rows, np.newaxis] / self.scale_uv
        self._blocks = self._read(loop)
        self._unread = next(self._blocks)

    def next_counts(self, most_samples: int) -> Counts:
        counts, self._unread = self._unread[:, :most_samples], self._unread[:, most_samples:]
        if self.is_spent():
            self._unread = next(self._blocks, self._unread)
        return counts.copy()

    def is_spent(self) -> bool:
        return bool(self._unread.shape[1] == 0)

    def close(self) -> None:
        self._source.close()

    def _read(self, loop: bool) -> Iterator[Counts]:
        while True:
            items = self._source.read(_FILE_BLOCK_SAMPLES)
            blocks = (item.counts[self._rows] for item in items if isinstance(item, Block))
            for counts in self._resampled(blocks, self._filter) if self._filter else blocks:
                yield self._convert(counts * self._gains + self._offsets)
            if not loop:
                return

    def _resampled(self, blocks: Iterator[Counts], frame_filter: FrameFilter) -> Iterator[Floats]:
        resampler = Resampler(frame_filter, len(self._rows))
        for counts in blocks:
            yield from (output for _, output in resampler.push(counts))
        yield from (output for _, output in resampler.finish())
