"""Loading the optional Lab Streaming Layer library, and describing a stream to it."""

import importlib
from collections.abc import Sequence
from typing import Any

from acquire.errors import BspmError, MissingExtraError

_BUFFERED_S = 30


def load_pylsl() -> Any:
    try:
        return importlib.import_module("pylsl")
    except ImportError:
        raise MissingExtraError("LSL", "lsl") from None
    except RuntimeError as error:
        reason = str(error).strip().splitlines()[0]
        raise BspmError(f"pylsl is installed, but its library does not load: {reason}") from None


def open_outlet(name: str, source_id: str, rate_hz: float, labels: Sequence[str]) -> Any:
    """A `pylsl.StreamOutlet` for ECG in float32 microvolts. It closes when it is dropped."""
    pylsl = load_pylsl()
    info = pylsl.StreamInfo(name, "ECG", len(labels), rate_hz, "float32", source_id)
    channels = info.desc().append_child("channels")
    for label in labels:
        channel = channels.append_child("channel")
        for key, value in (("label", label), ("unit", "microvolts"), ("type", "ECG")):
            channel.append_child_value(key, value)
    return pylsl.StreamOutlet(info, max_buffered=_BUFFERED_S)
