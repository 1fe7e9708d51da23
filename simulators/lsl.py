"""An amplifier's own software, publishing a Lab Streaming Layer stream."""

import socket
import time
from collections.abc import Sequence
from typing import Any

import numpy as np
from pydantic import Field

from acquire.arrays import Counts
from acquire.errors import SettingsError
from acquire.liblsl import load_pylsl, open_outlet
from acquire.settings import Settings
from acquire.simulator import Scenario

from .amplifier import LINK_FAULTS, SIGNAL_FAULTS, Amplifier, Bytes
from .links import Link
from .signals import Inputs, open_signal


class SourceSettings(Settings):
    name: str = Field("bspm-simulator", min_length=1, description="The stream's name.")
    rate_hz: float = Field(1000, ge=1, le=16384, description="The heart's sample rate.")


def _record_type(channel_count: int) -> np.dtype[np.void]:
    return np.dtype([("time_s", "f8"), ("values_uv", "f4", (channel_count,))])


class _OutletLink(Link):
    """Takes whole records, and pushes them into an outlet."""

    def __init__(self, name: str, rate_hz: float, labels: Sequence[str]) -> None:
        # The same at each start, so that a rig file goes on reaching it.
        self.source_id = f"{name}@{socket.gethostname()}"
        self._description = (name, self.source_id, rate_hz, labels)
        self._record_type = _record_type(len(labels))
        self._outlet: Any = None

    def plug(self) -> None:
        self._outlet = open_outlet(*self._description)

    def unplug(self) -> None:
        self._outlet = None

    def wait(self, timeout_s: float, *, to_send: bool) -> None:
        time.sleep(timeout_s)

    def receive(self) -> bytes | None:
        return b"" if self._outlet is not None and self._outlet.have_consumers() else None

    def send(self, data: bytearray) -> int:
        records = np.frombuffer(bytes(data), self._record_type)
        if self._outlet is not None:
            self._outlet.push_chunk(records["values_uv"].copy(), records["time_s"].tolist())
        return len(data)


class LslSimulator(Amplifier[SourceSettings]):
    settings_type = SourceSettings
    fault_kinds = SIGNAL_FAULTS | LINK_FAULTS

    def __init__(self, scenario: Scenario, settings: SourceSettings) -> None:
        if scenario.port or scenario.link:
            raise SettingsError("An LSL stream is found by its name: use --set name=NAME.")
        self._local_clock = load_pylsl().local_clock
        self._next_time_s: float | None = None
        inputs = Inputs(
            rate_hz=settings.rate_hz, scale_uv=0.03125, fixed_rate=False, fixed_scale=False
        )
        signal = open_signal(scenario, inputs)
        self._outlet = _OutletLink(settings.name, signal.rate_hz, signal.labels)
        super().__init__(scenario, settings, signal, self._outlet)

    def driver_settings(self) -> dict[str, object]:
        return {
            "name": self.settings.name,
            "source_id": self._outlet.source_id,
            "nanovolts_per_count": round(self.signal.scale_uv * 1000, 9),
            "jitter_s": max(0.0001, 0.9 / self.rate_hz),
        }

    def encode(self, counts: Counts) -> Bytes:
        step_s = 1 / self.rate_hz / self.clock_factor
        first_s = self._next_time_s or self._local_clock()
        self._next_time_s = first_s + counts.shape[1] * step_s
        records = np.empty(counts.shape[1], _record_type(len(counts)))
        records["time_s"] = first_s + np.arange(len(records)) * step_s
        records["values_uv"] = counts.T * self.signal.scale_uv
        return records.view(np.uint8).reshape(len(records), -1)
