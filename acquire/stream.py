"""What travels from an amplifier: a description of the stream, blocks of counts, and gaps."""

import re
from dataclasses import dataclass
from typing import Literal

from acquire.arrays import Counts

MIN_COUNT = -(2**23)
MAX_COUNT = 2**23 - 1

Alert = Literal["cms_out_of_range", "battery_low"]


@dataclass(frozen=True)
class Channel:
    """One amplifier channel. Its value in `unit` is count x `scale` + `offset`.

    An electrode's unit is always microvolts. The limits are the counts at which it is railed.
    """

    label: str
    scale: float = 1.0
    kind: Literal["electrode", "aux", "status"] = "electrode"
    unit: str = "uV"
    offset: float = 0.0
    min_count: int = MIN_COUNT
    max_count: int = MAX_COUNT


@dataclass(frozen=True)
class StreamInfo:
    """What an open amplifier or file delivers. `rate_hz` is the nominal rate."""

    device: str
    rate_hz: float
    channels: tuple[Channel, ...]

    @property
    def labels(self) -> list[str]:
        return [channel.label for channel in self.channels]


@dataclass(frozen=True, eq=False)
class Block:
    """Consecutive samples as signed 24-bit counts, shaped (channels, samples).

    `lead_off` holds the labels that the amplifier itself reports as off, and `alerts` its other
    complaints. Both describe the end of the block.
    """

    counts: Counts
    lead_off: frozenset[str] = frozenset()
    alerts: frozenset[Alert] = frozenset()

    @property
    def sample_count(self) -> int:
        return int(self.counts.shape[1])


@dataclass(frozen=True)
class Gap:
    """Samples that were lost here: counted if `exact`, otherwise estimated."""

    lost_samples: int
    exact: bool
    cause: str = ""


def label_key(label: str) -> str:
    """The form in which channel labels are compared: any letter case, and EX1 equals EXG1."""
    return re.sub(r"^EX(?=\d)", "EXG", label.strip().upper())


def pin_label(index: int) -> str:
    """The label of the electrode pin at `index` from 0: A1 ... A32, B1 ..."""
    bank, pin = divmod(index, 32)
    return f"{chr(ord('A') + bank)}{pin + 1}"
