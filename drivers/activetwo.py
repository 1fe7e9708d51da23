"""The frames that BioSemi's USB receiver sends: a sync word, a status word, then the samples."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from acquire.arrays import Mask
from acquire.errors import SettingsError
from acquire.stream import MIN_COUNT, Block, pin_label

from . import biosemi
from .decoding import Bytes
from .framing import FrameDecoder, Mark, marks_of

ChainOrder = Literal["by-box", "pins-first"]

_SYNC = b"\x00\xff\xff\xff"
_WORD_BYTES = 4
_HEAD_WORDS = 2
_LOCK_FRAMES = 8
_CHAINED_BOXES = 4

# Runs of (pins, EX, sensor, analog box) words, by model and speed mode.
_Box = tuple[int, int, int, int]
_MK2_PINS = {4: 256, 5: 128, 6: 64, 7: 32, 10: 256, 11: 128, 12: 256, 13: 128}
_BOXES: dict[tuple[int, int], list[_Box]] = {
    **{(1, mode): [(256 >> mode, 0, 0, 0)] for mode in range(4)},
    **{(1, mode + 4): [((256 >> mode) - 24, 8, 16, 0)] for mode in range(4)},
    (1, 8): [(256, 0, 0, 32)],
    **{(2, mode): [(128, 8, 16, 0)] * _CHAINED_BOXES for mode in range(4)},
    **{(2, mode): [(pins, 8, 16, 0)] for mode, pins in _MK2_PINS.items()},
    (2, 8): [(256, 8, 16, 32)],
}

ENOUGH_BYTES = 64 * 1024
"""Several times what it takes to recognise the longest frames."""


@dataclass(frozen=True)
class Stream:
    """What a receiver is sending, known by one status word (signed, as it is on USB)."""

    status: int

    @property
    def model_and_mode(self) -> tuple[int, int]:
        return biosemi.model_and_mode(self.status >> 16 & 0xFF)

    @property
    def is_chain(self) -> bool:
        return len(_BOXES[self.model_and_mode]) > 1

    @property
    def frame_bytes(self) -> int:
        return _WORD_BYTES * (_HEAD_WORDS + sum(map(sum, _BOXES[self.model_and_mode])))

    def labels(self, chain_order: ChainOrder = "by-box", mk1_aib_pins: int = 256) -> list[str]:
        """A label for each word after the status. Chained boxes are numbered straight through."""
        boxes = _BOXES[self.model_and_mode]
        if self.is_chain and chain_order == "pins-first":
            boxes = [(512, 32, 64, 0)]
        if self.model_and_mode == (1, 8) and mk1_aib_pins == 232:
            boxes = [(232, 8, 16, 32)]
        labels = []
        for box, (pins, *others) in enumerate(boxes):
            labels += [pin_label(box * pins + index) for index in range(pins)]
            for name, count in zip(("EXG", "SENS", "AIB"), others, strict=True):
                labels += [f"{name}{box * count + index + 1}" for index in range(count)]
        return labels


def recognise(data: bytes) -> Stream | None:
    """The stream that `data` is part of, or None if it shows no frames.

    Raises `SettingsError` for a speed mode whose frames we do not know.
    """
    statuses = _words_after_syncs(data)
    values, counts = np.unique(statuses, return_counts=True)
    commonest = [int(values[i]) for i in np.argsort(-counts)[:16] if counts[i] >= _LOCK_FRAMES // 2]
    # An input that reads -1 looks like a sync word, and a railed one after it like a status word.
    streams = [Stream(status) for status in sorted(commonest, key=lambda word: word == MIN_COUNT)]
    for stream in streams:
        if stream.model_and_mode in _BOXES and ActiveTwoDecoder(stream, []).feed(data):
            return stream
    for model, mode in (stream.model_and_mode for stream in streams):
        if 9 <= mode <= 13:
            raise SettingsError(
                f"The Mk{model} is in speed mode {mode}, whose frames this driver does not know. "
                "Turn the speed mode switch to 4, 5, 6 or 7, or read it through biosemi-tcp."
            )
    return None


def _words_after_syncs(data: bytes) -> list[int]:
    afters = (part[:_WORD_BYTES] for part in data.split(_SYNC)[1:])
    words = (after for after in afters if len(after) == _WORD_BYTES and after[0] == 0)
    return [int.from_bytes(word[1:], "little", signed=True) for word in words]


class ActiveTwoDecoder(FrameDecoder):
    """Gives the `inputs`, counted from the word after the status, and then the status.

    The status is put into BDF's convention, in which the CMS bit is 1 while CMS is in range.
    """

    lock_frames = _LOCK_FRAMES

    def __init__(self, stream: Stream, inputs: Sequence[int], cms_in_range_bit: int = 0) -> None:
        identity = Mark(stream.status >> 16 & biosemi.IDENTITY_MASK, biosemi.IDENTITY_MASK)
        # The first mark is searched for, so it should be the rarest.
        super().__init__(stream.frame_bytes, {7: identity, **marks_of(_SYNC)})
        self._may_look_railed = stream.status == MIN_COUNT
        self._flipped_bits = 0 if cms_in_range_bit else biosemi.CMS_IN_RANGE
        self._runs = _runs([*(_HEAD_WORDS + index for index in inputs), 1])

    def intact(self, frames: Bytes) -> Mask:
        low_bytes_are_zero: Mask = np.bitwise_or.reduce(frames.view("<i4"), axis=1) & 0xFF == 0
        return low_bytes_are_zero

    def convincing(self, runs: Bytes) -> Mask:
        """A true status word stands still, where an input that follows a -1 is noisy."""
        statuses = runs.view("<i4")[:, :, 1] >> 8
        steady: Mask = (np.diff(statuses) == 0).mean(axis=1) > 0.5
        return steady if self._may_look_railed else steady & (statuses[:, 0] != MIN_COUNT)

    def block(self, frames: Bytes) -> Block:
        words = frames.view("<i4")
        counts = np.concatenate([words[:, run] for run in self._runs], axis=1, dtype=np.int32)
        counts >>= 8
        counts[:, -1] ^= self._flipped_bits
        return Block(counts.T, alerts=biosemi.alerts_of(int(counts[-1, -1])))


def _runs(columns: Sequence[int]) -> list[slice]:
    """Consecutive columns as slices, which are copied much faster than single ones."""
    runs: list[slice] = []
    for column in columns:
        start = runs.pop().start if runs and runs[-1].stop == column else column
        runs.append(slice(start, column + 1))
    return runs
