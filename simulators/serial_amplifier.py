"""What the simulators of serial amplifiers share."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquire.device import SettingsT
from acquire.labels import compress_labels
from acquire.simulator import Scenario
from acquire.stream import pin_label

from .amplifier import Amplifier, Bytes
from .links import TerminalLink
from .signals import Inputs, Signal, open_signal


class SerialAmplifier(Amplifier[SettingsT]):
    """An amplifier on a pseudo-terminal, with its signal on its first inputs."""

    def __init__(self, scenario: Scenario, settings: SettingsT, signal: Signal) -> None:
        self._terminal = TerminalLink(scenario)
        super().__init__(scenario, settings, signal, self._terminal)

    def driver_settings(self) -> dict[str, object]:
        has_own_labels = self.scenario.play or self.scenario.profile
        channels = {"channels": compress_labels(self.signal.labels)} if has_own_labels else {}
        return {"port": str(self._terminal.path), **channels}


def signal_for_inputs(scenario: Scenario, inputs: Inputs, input_count: int) -> Signal:
    labels = [pin_label(index) for index in range(input_count)]
    return open_signal(scenario, replace(inputs, labels=labels))


def join_fields(fields: Sequence[Bytes | bytes], frame_count: int) -> Bytes:
    """Frames from their parts in order. A part is a row for each frame, or the same in all."""
    arrays = [np.frombuffer(one, np.uint8) if isinstance(one, bytes) else one for one in fields]
    return np.hstack([np.broadcast_to(one, (frame_count, one.shape[-1])) for one in arrays])


def pack_numbers(numbers: np.typing.ArrayLike, width: int, *, big_endian: bool) -> Bytes:
    """The low `width` bytes of each number, as a row."""
    rows = np.asarray(numbers, "<i8").reshape(-1, 1).view(np.uint8)[:, :width]
    return rows[:, ::-1] if big_endian else rows
