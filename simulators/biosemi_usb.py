"""An ActiveTwo behind its USB receiver. `usb_backend` presents it to pyusb."""

from typing import Literal

import numpy as np
from pydantic import Field

from acquire.arrays import Counts
from acquire.errors import SettingsError
from acquire.faults import Fault
from acquire.formats.registry import open_source
from acquire.labels import compress_labels, expand_labels
from acquire.settings import Settings
from acquire.simulator import Scenario
from acquire.stream import label_key

from .amplifier import Amplifier, Bytes
from .biosemi_status import CMS_BIT, STATUS_FAULTS, healthy_status, with_alarms, with_identity
from .links import SocketLink
from .signals import Inputs, Signal, open_signal

_COMMAND_BYTES = 64
_LEFT_OVER_BYTES = 100
_EXTRAS = "EXG1-EXG8 SENS1-SENS16"
_CHAIN = (
    f"A1-D32 {_EXTRAS} E1-H32 EXG9-EXG16 SENS17-SENS32 "
    "I1-L32 EXG17-EXG24 SENS33-SENS48 M1-P32 EXG25-EXG32 SENS49-SENS64"
)
# For each model, each speed mode's rate and the words that follow the status.
_MODES = {
    1: [
        (2048, "A1-H32"),
        (4096, "A1-D32"),
        (8192, "A1-B32"),
        (16384, "A1-A32"),
        (2048, f"A1-H8 {_EXTRAS}"),
        (4096, f"A1-D8 {_EXTRAS}"),
        (8192, f"A1-B8 {_EXTRAS}"),
        (16384, f"A1-A8 {_EXTRAS}"),
        (2048, "A1-H32 AIB1-AIB32"),
    ],
    2: [
        *[(2048, _CHAIN)] * 4,
        (2048, f"A1-H32 {_EXTRAS}"),
        (4096, f"A1-D32 {_EXTRAS}"),
        (8192, f"A1-B32 {_EXTRAS}"),
        (16384, f"A1-A32 {_EXTRAS}"),
        (2048, f"A1-H32 {_EXTRAS} AIB1-AIB32"),
    ],
}


class ActiveTwoSettings(Settings):
    model: Literal[1, 2] = Field(2, description="Mk1 or Mk2.")
    mode: int = Field(4, ge=0, le=8, description="The speed mode. On a Mk2, 0-3 are four boxes.")
    nanovolts_per_count: float = Field(31.25, gt=0, description="The heart's scale.")
    unfitted: Literal[0, -1] = Field(0, description="What unused inputs read. -1 looks like sync.")
    cms_in_range_bit: Literal[0, 1] = Field(0, description="The CMS bit while all is well.")


class BiosemiUsbSimulator(Amplifier[ActiveTwoSettings]):
    settings_type = ActiveTwoSettings
    fault_kinds = Amplifier.fault_kinds | STATUS_FAULTS | {"mode"}

    def __init__(self, scenario: Scenario, settings: ActiveTwoSettings) -> None:
        switches = [int(fault.value) for fault in scenario.faults if fault.kind == "mode"]
        if switches and (max(switches) > 8 or scenario.play or scenario.profile):
            raise SettingsError(
                "The fault mode takes a speed mode from 0 to 8, and no profile or file to play."
            )
        self._socket = SocketLink(scenario)
        signal = self._enter_mode(scenario, settings, _first_mode(scenario, settings))
        super().__init__(scenario, settings, signal, self._socket)

    def driver_settings(self) -> dict[str, object]:
        settings = self.settings
        has_choice = self.scenario.play or self.scenario.profile
        return {
            "transport": "pyusb",
            "simulator_port": self._socket.port,
            **({"channels": compress_labels(self._labels)} if has_choice else {}),
            "nanovolts_per_count": round(self.signal.scale_uv * 1000, 9),
            **({"cms_in_range_bit": 1} if settings.cms_in_range_bit else {}),
            **({"mk1_aib_pins": 256} if settings.model == 1 else {}),
        }

    def power_up(self) -> None:
        self.streaming = False
        self._command = b""

    reader_left = power_up

    def answer(self, received: bytes) -> bytes:
        self._command += received
        was_streaming = self.streaming
        while len(self._command) >= _COMMAND_BYTES:
            self.streaming = self._command[0] % 2 == 1
            self._command = self._command[_COMMAND_BYTES:]
        # The receiver still holds the end of a frame from an earlier run.
        return bytes(_LEFT_OVER_BYTES) if self.streaming and not was_streaming else b""

    def begin_fault(self, fault: Fault) -> None:
        if fault.kind == "mode" and int(fault.value) != self._mode:
            self.change_signal(self._enter_mode(self.scenario, self.settings, int(fault.value)))

    def measure(self, counts: Counts) -> Counts:
        model = self.settings.model
        if self._has_status:
            status = with_identity(counts[-1], model, self._mode)
        else:
            status = np.full(counts.shape[1], healthy_status(model, self._mode), np.int32)
        status = with_alarms(
            status, cms_out_of_range=self.has_fault("cms"), battery_low=self.has_fault("battery")
        )
        return np.vstack([counts[: len(self._labels)], status])

    def encode(self, counts: Counts) -> Bytes:
        words = np.full((self._frame_words, counts.shape[1]), self.settings.unfitted, "<i4")
        words[0] = -1
        words[1] = counts[-1] ^ (0 if self.settings.cms_in_range_bit else CMS_BIT)
        words[self._places] = counts[:-1]
        words <<= 8
        return np.ascontiguousarray(words.T).view(np.uint8)

    def _enter_mode(self, scenario: Scenario, settings: ActiveTwoSettings, mode: int) -> Signal:
        rate_hz, ranges = _MODES[settings.model][mode]
        words = expand_labels(ranges.split())
        externals = [label for label in words if label.startswith("EXG")]
        pins = [label for label in words if label[1].isdigit()]
        inputs = Inputs(
            rate_hz=rate_hz,
            scale_uv=settings.nanovolts_per_count / 1000,
            labels=pins + externals,
            fixed_scale=False,
            other_kinds=("status",),
        )
        signal = open_signal(scenario, inputs)
        self._has_status = signal.labels[-1].lower() == "status"
        self._labels = _plug_in(signal.labels[: -1 if self._has_status else None], pins, externals)
        self._places = [2 + words.index(label) for label in self._labels]
        self._frame_words, self._mode = 2 + len(words), mode
        return signal


def _first_mode(scenario: Scenario, settings: ActiveTwoSettings) -> int:
    """Unless a mode was chosen, a played file gets the one that has its rate."""
    if scenario.play is None or "mode" in settings.model_fields_set:
        return settings.mode
    with open_source(scenario.play) as source:
        rate_hz = source.stream.rate_hz
    modes = (mode for mode in range(4, 8) if _MODES[settings.model][mode][0] == rate_hz)
    return next(modes, settings.mode)


def _plug_in(labels: list[str], pins: list[str], externals: list[str]) -> list[str]:
    """The input for each of a signal's channels: its own, or else the pins in order."""
    keys = [label_key(label) for label in labels]
    if len(set(keys)) == len(keys) and set(keys) <= {*pins, *externals}:
        return keys
    if sum(key not in externals for key in keys) > len(pins):
        raise SettingsError(
            f"This speed mode has only {len(pins)} pins and {len(externals)} EXG inputs. "
            "Choose another with --set mode=N."
        )
    free = iter(pins)
    return [key if key in externals else next(free) for key in keys]
