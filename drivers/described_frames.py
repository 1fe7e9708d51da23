"""Frames of a fixed length whose parts are described by settings, and their decoder."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, compress, pairwise
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field, model_validator

from acquire.arrays import Mask
from acquire.labels import MAX_CHANNELS
from acquire.settings import Settings
from acquire.stream import Block, Channel

from .checksums import ChecksumName, checksum_bytes, make_checksum
from .decoding import Bytes, signed_samples, unsigned_field
from .framing import FrameDecoder, Mark, marks_of

ByteOrder = Literal["big", "little"]

_COUNT_BITS = 24
_CHIP_INPUTS = 8
_STATUS_BYTES = 3
_STATUS_MARK = Mark(0xC0, mask=0xF0)


def _tidy_hex(text: str) -> str:
    try:
        return bytes.fromhex(re.sub(r"0[xX]|[,:]", " ", text)).hex(" ").upper()
    except ValueError:
        raise ValueError('should be bytes in hexadecimal, such as "A5 5A"') from None


Hex = Annotated[str, Field(max_length=200), AfterValidator(_tidy_hex)]
_Skip = Annotated[int, Field(ge=0, le=1024)]


class FrameFormat(Settings):
    """In order: sync, counter, samples, checksum and footer, with bytes to skip between them."""

    sync: Hex = Field(description="The bytes that start each frame, in hexadecimal.")
    skip_before_counter: _Skip = Field(0, description="Bytes to ignore after the sync.")
    counter_bytes: int = Field(1, ge=0, le=4, description="A number that goes up by 1 each frame.")
    skip_before_samples: _Skip = Field(0, description="Bytes to ignore after the counter.")
    inputs: int = Field(ge=1, le=MAX_CHANNELS, description="How many samples a frame holds.")
    ads129x_status: bool = Field(
        False, description="Each 8 samples follow an ADS129x status word, with lead-off bits."
    )
    sample_bytes: int = Field(3, ge=1, le=4, description="The width of one sample.")
    sample_bits: int | None = Field(
        None,
        ge=2,
        le=32,
        description="The converter's range, if narrower than that. Bits past 24 are dropped.",
    )
    encoding: Literal["twos-complement", "offset-binary"] = Field(
        "twos-complement", description="In offset-binary, the middle of the range is 0 V."
    )
    byte_order: ByteOrder = Field("big", description="Of the samples: big or little.")
    counter_order: ByteOrder | None = Field(None, description="If it differs from byte_order.")
    skip_after_samples: _Skip = Field(0, description="Bytes to ignore after the samples.")
    checksum: ChecksumName = Field(
        "none",
        description="Of the bytes before it: none, sum8, xor8, sum16, crc8, crc16-ccitt, "
        "crc16-xmodem, crc16-modbus or crc32.",
    )
    checksum_order: ByteOrder | None = Field(None, description="If it differs from byte_order.")
    checksum_covers_sync: bool = Field(True, description="False if it starts after the sync.")
    footer: Hex = Field("", description="The bytes that end each frame, in hexadecimal.")

    @model_validator(mode="after")
    def _can_be_decoded(self) -> Self:
        if not self.sync:
            raise ValueError("sync should hold at least one byte")
        if self.bits > 8 * self.sample_bytes:
            raise ValueError(f"{self.bits} sample_bits do not fit {self.sample_bytes} sample_bytes")
        if self.ads129x_status and self.inputs % _CHIP_INPUTS:
            raise ValueError("with ads129x_status, inputs should be a multiple of 8")
        return self

    @property
    def bits(self) -> int:
        return self.sample_bits or 8 * self.sample_bytes

    @property
    def dropped_bits(self) -> int:
        return max(0, self.bits - _COUNT_BITS)

    @cached_property
    def parts(self) -> dict[str, slice]:
        """Where each part lies in a frame."""
        status_bytes = _STATUS_BYTES * self.inputs // _CHIP_INPUTS if self.ads129x_status else 0
        sizes = {
            "sync": len(bytes.fromhex(self.sync)),
            "before counter": self.skip_before_counter,
            "counter": self.counter_bytes,
            "before samples": self.skip_before_samples,
            "samples": self.inputs * self.sample_bytes + status_bytes,
            "after samples": self.skip_after_samples,
            "checksum": checksum_bytes(self.checksum),
            "footer": len(bytes.fromhex(self.footer)),
        }
        edges = pairwise(accumulate(sizes.values(), initial=0))
        return {name: slice(*ends) for name, ends in zip(sizes, edges, strict=True)}

    @property
    def frame_bytes(self) -> int:
        return int(self.parts["footer"].stop)

    def channels_for(
        self, labels: Sequence[str], nanovolts_per_count: float
    ) -> tuple[Channel, ...]:
        """The decoder's channels, for a converter whose smallest step is `nanovolts_per_count`."""
        scale_uv = nanovolts_per_count / 1000 * 2**self.dropped_bits
        limit = 2 ** (self.bits - self.dropped_bits - 1)
        return tuple(
            Channel(one, scale_uv, min_count=-limit, max_count=limit - 1) for one in labels
        )


class DescribedDecoder(FrameDecoder):
    """Gives the first inputs, one for each of `labels`."""

    def __init__(self, form: FrameFormat, labels: Sequence[str]) -> None:
        parts = form.parts
        marks = marks_of(bytes.fromhex(form.sync))
        marks |= marks_of(bytes.fromhex(form.footer), parts["footer"].start)
        self._chip_bytes = _STATUS_BYTES + _CHIP_INPUTS * form.sample_bytes
        if form.ads129x_status:
            starts = range(parts["samples"].start, parts["samples"].stop, self._chip_bytes)
            marks |= dict.fromkeys(starts, _STATUS_MARK)
        super().__init__(form.frame_bytes, marks)
        self._form = form
        self._labels = labels
        self.counter_period = 256**form.counter_bytes if form.counter_bytes else None
        covered_from = 0 if form.checksum_covers_sync else parts["sync"].stop
        self._covered = slice(covered_from, parts["checksum"].start)
        self._checksum = None
        if form.checksum != "none":
            self._checksum = make_checksum(form.checksum, self._covered.stop - covered_from)
        # A plain sum is too easily the same for two different frames.
        if form.checksum.startswith(("crc16", "crc32")):
            self.self_checking, self.lock_frames = True, 2

    def counters(self, frames: Bytes) -> NDArray[np.int64]:
        return self._number(frames, "counter", self._form.counter_order)

    def intact(self, frames: Bytes) -> Mask:
        if self._checksum is None:
            return super().intact(frames)
        stated = self._number(frames, "checksum", self._form.checksum_order)
        agrees: Mask = self._checksum(frames[:, self._covered]) == stated
        return agrees

    def block(self, frames: Bytes) -> Block:
        form = self._form
        fields, lead_off = frames[:, form.parts["samples"]], frozenset[str]()
        if form.ads129x_status:
            chips = fields.reshape(len(frames), -1, self._chip_bytes)
            fields, lead_off = chips[:, :, _STATUS_BYTES:], self._lead_off(chips[-1])
        counts = signed_samples(fields, form.sample_bytes, big_endian=form.byte_order == "big")
        counts = counts[: len(self._labels)]
        if form.encoding == "offset-binary":
            unsigned = counts.astype(np.int64) % 256**form.sample_bytes
            counts = (unsigned - 2 ** (form.bits - 1)).clip(max=2**31 - 1).astype(np.int32)
        if form.bits < 8 * form.sample_bytes:
            counts = counts.clip(-(2 ** (form.bits - 1)), 2 ** (form.bits - 1) - 1)
        return Block(counts >> form.dropped_bits if form.dropped_bits else counts, lead_off)

    def _number(self, frames: Bytes, part: str, order: ByteOrder | None) -> NDArray[np.int64]:
        big_endian = (order or self._form.byte_order) == "big"
        return unsigned_field(frames[:, self._form.parts[part]], big_endian=big_endian)

    def _lead_off(self, chips: Bytes) -> frozenset[str]:
        """An input is off if either of its two electrodes is."""
        statuses = unsigned_field(chips[:, :_STATUS_BYTES], big_endian=True)
        flags = np.unpackbits((statuses >> 12 | statuses >> 4).astype(np.uint8), bitorder="little")
        return frozenset(compress(self._labels, flags.tolist()))
