"""How a BDF or EDF signal's header maps to a channel, and back."""

import re
from dataclasses import replace

from acquire.errors import DataError
from acquire.formats.bdf_header import Signal
from acquire.formats.units import microvolts_per
from acquire.stream import MAX_COUNT, MIN_COUNT, Channel

# Eight characters cannot hold every scale, so our files repeat it in full in the transducer field.
_NUMBER = r"(-?\d+\.?\d*(?:e[-+]\d\d)?)"
_EXACT_SCALE = re.compile(rf"scale={_NUMBER} offset={_NUMBER}")
_LARGEST_PHYSICAL = 9_999_999


def channel_of(signal: Signal, missing_unit: str | None = None) -> Channel:
    if signal.label.lower() == "status":
        return Channel(signal.label, kind="status", unit="")
    physical_range = signal.physical_max - signal.physical_min
    if signal.digital_max <= signal.digital_min or physical_range == 0:
        raise DataError(f"the range of '{signal.label}' in its header is empty, so it has no scale")
    unit = signal.unit or missing_unit or ""
    factor = microvolts_per(unit)
    scale = physical_range / (signal.digital_max - signal.digital_min)
    channel = Channel(
        signal.label,
        scale=scale * (factor or 1),
        offset=(signal.physical_min - scale * signal.digital_min) * (factor or 1),
        kind="electrode" if factor else "aux",
        unit="uV" if factor else unit,
        min_count=max(signal.digital_min, MIN_COUNT),
        max_count=min(signal.digital_max, MAX_COUNT),
    )
    exact = _EXACT_SCALE.fullmatch(signal.transducer)
    # Another program may have rescaled the file and kept the text.
    if exact and abs(float(exact[1]) / channel.scale - 1) < 1e-5:
        return replace(channel, scale=float(exact[1]), offset=float(exact[2]))
    return channel


def signal_of(channel: Channel, samples_per_record: int) -> Signal:
    if channel.kind == "status":
        limits = (MIN_COUNT, MAX_COUNT, MIN_COUNT, MAX_COUNT)
        return Signal(
            channel.label, "Triggers and Status", "Boolean", *limits, "", samples_per_record
        )
    low, high = (n * channel.scale + channel.offset for n in (channel.min_count, channel.max_count))
    unit = channel.unit
    if unit == "uV" and max(abs(low), abs(high)) > _LARGEST_PHYSICAL:
        unit, low, high = "mV", low / 1000, high / 1000
    return Signal(
        channel.label,
        f"scale={float(channel.scale)!r} offset={float(channel.offset)!r}",
        unit,
        low,
        high,
        channel.min_count,
        channel.max_count,
        "",
        samples_per_record,
    )
