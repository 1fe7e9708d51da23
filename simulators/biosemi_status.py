"""The status word of a simulated ActiveTwo, in the convention of BDF files."""

import numpy as np

from acquire.arrays import Counts

STATUS_FAULTS = frozenset({"cms", "battery"})
CMS_BIT = 0x100000

_BATTERY_BIT = 0x400000
_MODE_BITS = (0x020000, 0x040000, 0x080000, 0x200000)
_MK2_BIT = 0x800000


def healthy_status(model: int, mode: int) -> int:
    """Signed, like any 24-bit sample."""
    mode_bits = sum(bit for place, bit in enumerate(_MODE_BITS) if mode & 1 << place)
    return CMS_BIT + mode_bits - (_MK2_BIT if model == 2 else 0)


def with_identity(status: Counts, model: int, mode: int) -> Counts:
    """The same triggers and alarms, from another model or speed mode."""
    kept = 0x01FFFF | CMS_BIT | _BATTERY_BIT
    return np.asarray(status & kept | healthy_status(model, mode) & ~CMS_BIT, np.int32)


def with_alarms(status: Counts, *, cms_out_of_range: bool, battery_low: bool) -> Counts:
    return np.asarray(status & ~(CMS_BIT * cms_out_of_range) | _BATTERY_BIT * battery_low, np.int32)
