"""What every decoder has in common: bytes go in, blocks and losses come out, and no I/O."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from acquire.arrays import Counts
from acquire.stream import Block

Bytes = NDArray[np.uint8]


@dataclass(frozen=True)
class Loss:
    """Samples missing here, as far as the bytes alone can tell.

    A counter gives the number only up to whole periods, and without one it is a lower bound.
    `accounted` says that exactly so many frames' worth of damaged bytes did arrive.
    """

    samples: int
    accounted: bool = False


class Decoder(ABC):
    """Gives the same samples and losses however its input is cut, in bounded memory."""

    counter_period: int | None = None
    """The number of samples after which the protocol's counter repeats, if it has one."""

    @abstractmethod
    def feed(self, data: bytes) -> list[Block | Loss]:
        """The newest frames are held back until the bytes after them confirm their length."""

    @abstractmethod
    def flush(self) -> list[Block | Loss]:
        """The link is silent: release what is held back, if it ends where a frame does."""


def signed_samples(fields: Bytes, width: int, *, big_endian: bool) -> Counts:
    """Rows of `width`-byte two's complement numbers, as counts shaped (channels, rows)."""
    # Each number is read as a 32-bit word that runs on into the next, then shifted clear of it.
    padded = np.empty(fields.size + 4, np.uint8)
    padded[: fields.size].reshape(fields.shape)[:] = fields
    word_type = ">i4" if big_endian else "<i4"
    counts = np.ndarray(fields.size // width, word_type, padded, strides=width).astype(np.int32)
    if not big_endian:
        counts <<= 32 - 8 * width
    counts >>= 32 - 8 * width
    return counts.reshape(len(fields), -1).T


def unsigned_field(fields: Bytes, *, big_endian: bool) -> NDArray[np.int64]:
    """Each row as one unsigned number."""
    weights = 256 ** np.arange(fields.shape[1], dtype=np.int64)
    return fields @ (weights[::-1] if big_endian else weights)
