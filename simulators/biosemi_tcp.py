"""ActiView's TCP server."""

import numpy as np
from pydantic import Field

from acquire.arrays import Counts
from acquire.labels import compress_labels
from acquire.settings import Settings
from acquire.simulator import Scenario

from .amplifier import Amplifier, Bytes, pack_samples
from .biosemi_status import STATUS_FAULTS, healthy_status, with_alarms
from .links import LOOPBACK, SocketLink
from .signals import Inputs, open_signal

_MODES_BY_RATE = {4096: 5, 8192: 6, 16384: 7}


class ActiViewSettings(Settings):
    rate_hz: float = Field(2048, ge=128, le=16384, description="The heart's sample rate.")
    nanovolts_per_count: float = Field(31.25, gt=0, description="The heart's scale.")


class BiosemiTcpSimulator(Amplifier[ActiViewSettings]):
    settings_type = ActiViewSettings
    fault_kinds = Amplifier.fault_kinds | STATUS_FAULTS

    def __init__(self, scenario: Scenario, settings: ActiViewSettings) -> None:
        self._socket = SocketLink(scenario)
        inputs = Inputs(
            rate_hz=settings.rate_hz,
            scale_uv=settings.nanovolts_per_count / 1000,
            fixed_rate=False,
            fixed_scale=False,
            other_kinds=("aux", "status"),
        )
        super().__init__(scenario, settings, open_signal(scenario, inputs), self._socket)
        self._adds_status = scenario.play is None
        self._labels = self.signal.labels + ["Status"] * self._adds_status

    def driver_settings(self) -> dict[str, object]:
        rate_hz = float(self.rate_hz)
        return {
            "host": LOOPBACK,
            "port": self._socket.port,
            "channels": compress_labels(self._labels),
            "rate_hz": int(rate_hz) if rate_hz.is_integer() else rate_hz,
            "nanovolts_per_count": round(self.signal.scale_uv * 1000, 9),
            **({} if self.scenario.speed == 1 else {"check_rate": False}),
        }

    def measure(self, counts: Counts) -> Counts:
        if self._adds_status:
            status = healthy_status(2, _MODES_BY_RATE.get(round(self.rate_hz), 4))
            counts = np.vstack([counts, np.full(counts.shape[1], status, np.int32)])
        if self._labels[-1].lower() == "status":
            counts[-1] = with_alarms(
                counts[-1],
                cms_out_of_range=self.has_fault("cms"),
                battery_low=self.has_fault("battery"),
            )
        return counts

    def encode(self, counts: Counts) -> Bytes:
        return pack_samples(counts, 3, big_endian=False)
