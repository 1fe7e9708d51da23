"""OpenBCI's Cyton, alone or with its Daisy module, through the radio dongle."""

import time
from collections.abc import Sequence
from typing import ClassVar, Literal, get_args

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from acquire.arrays import Mask
from acquire.errors import DeviceError, SettingsError
from acquire.stream import MAX_COUNT, Block, Channel, StreamInfo

from .decoding import Bytes, signed_samples
from .fields import INPUT_LABELS, Labels, example_channels, input_labels
from .framing import FrameDecoder, Mark
from .serial_port import SerialDriver, SerialSettings

Gain = Literal[1, 2, 4, 6, 8, 12, 24]

_PACKET_BYTES = 33
_PACKETS_PER_SECOND = 250
_BOARD_INPUTS = 8
_SAMPLES = slice(2, 26)
_REFERENCE_UV = 4.5e6
_DEFAULT_GAIN = 24
_INPUT_LETTERS = "12345678QWERTYUI"
_END_OF_REPLY = b"$$$"
_REPLY_S = 3.0


class CytonDecoder(FrameDecoder):
    """With a Daisy, a sample is an even packet (inputs 9-16) and the odd one after it (1-8)."""

    def __init__(self, input_count: int, *, daisy: bool) -> None:
        self._packets = 2 if daisy else 1
        marks: dict[int, Mark] = {}
        for start in range(0, self._packets * _PACKET_BYTES, _PACKET_BYTES):
            marks |= {start: Mark(0xA0), start + _PACKET_BYTES - 1: Mark(0xC0, mask=0xF0)}
        super().__init__(self._packets * _PACKET_BYTES, marks)
        self.counter_period = 256 // self._packets
        self._input_count = input_count
        self._may_start_invalid = daisy

    def counters(self, frames: Bytes) -> NDArray[np.int64]:
        return frames[:, 1].astype(np.int64) // self._packets

    def intact(self, frames: Bytes) -> Mask:
        if self._packets == 1:
            return super().intact(frames)
        first, second = frames[:, 1], frames[:, _PACKET_BYTES + 1]
        is_pair: Mask = (first % 2 == 0) & (second == first + 1)
        return is_pair

    def block(self, frames: Bytes) -> Block:
        # A Daisy's packet is the mean of two conversions, and the very first has only one.
        if self._may_start_invalid and frames[0, 1] == 0:
            frames = frames[1:]
        self._may_start_invalid = False
        packets = frames.reshape(len(frames), self._packets, _PACKET_BYTES)
        counts = signed_samples(packets[:, ::-1, _SAMPLES], 3, big_endian=True)
        return Block(counts[: self._input_count])


class CytonSettings(SerialSettings):
    channels: Labels | None = Field(None, description=INPUT_LABELS)
    gain: Gain = Field(
        24, description="1, 2, 4, 6, 8, 12 or 24. The range is 4.5 V / gain: 187.5 mV at 24."
    )


class Cyton(SerialDriver[CytonSettings]):
    """OpenBCI Cyton."""

    settings_type = CytonSettings
    usb_ids = ((0x0403, 0x6015),)
    stop_command = b"s"
    nonsense_advice = "Move the board nearer to its dongle, and check its battery."
    uses_daisy: ClassVar[bool] = False

    def __init__(self, settings: CytonSettings) -> None:
        super().__init__(settings)
        self._labels = input_labels(settings.channels, self._input_count())

    def open(self) -> StreamInfo:
        self.check_baud(_PACKET_BYTES * _PACKETS_PER_SECOND)
        self.open_port()
        # Opening the port does not reset the board, which may be streaming still.
        self.send(self.stop_command)
        self.drain()
        self._choose_boards(has_daisy="On Daisy" in self._ask("v"))
        self._ask("d")
        self._set_gain()
        self.send(b"b")
        rate_hz = _PACKETS_PER_SECOND * _BOARD_INPUTS / self._input_count()
        self.begin_frames(CytonDecoder(len(self._labels), daisy=self.uses_daisy), rate_hz)
        scale_uv = _REFERENCE_UV / self.settings.gain / MAX_COUNT
        channels = tuple(Channel(label, scale_uv) for label in self._labels)
        return StreamInfo("OpenBCI Cyton" + "+Daisy" * self.uses_daisy, rate_hz, channels)

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {**super().example_settings(labels), **example_channels(labels, cls._input_count())}

    @classmethod
    def _input_count(cls) -> int:
        return _BOARD_INPUTS * (2 if cls.uses_daisy else 1)

    def _choose_boards(self, *, has_daisy: bool) -> None:
        """A board left in the other mode would send packets that decode, as the wrong inputs."""
        if self.uses_daisy and not self._ask("C").endswith("16"):
            raise SettingsError(
                'This Cyton has no Daisy. Seat the module, or set driver = "cyton".'
            )
        if has_daisy and not self.uses_daisy:
            self._ask("c")

    def _set_gain(self) -> None:
        if self.settings.gain == _DEFAULT_GAIN:
            return
        code = get_args(Gain).index(self.settings.gain)
        for letter in _INPUT_LETTERS[: self._input_count()]:
            # Powered, this gain, normal input, in the bias, on SRB2, and not on SRB1.
            if "Success" not in self._ask(f"x{letter}0{code}0110X"):
                raise DeviceError(
                    "The Cyton did not confirm its gain. It needs firmware 2 or later."
                )

    def _ask(self, command: str) -> str:
        self.send(command.encode())
        reply, deadline = b"", time.monotonic() + _REPLY_S
        while _END_OF_REPLY not in reply:
            if (left_s := deadline - time.monotonic()) <= 0:
                raise DeviceError(
                    f"No Cyton answers on {self.settings.port}. Check the port, that the board is "
                    "switched to PC, and that the dongle is switched to GPIO 6."
                )
            reply += self.receive(left_s)
        text = reply.partition(_END_OF_REPLY)[0].decode(errors="replace").strip()
        if text.startswith("Failure") and not command.startswith("x"):
            raise DeviceError("The dongle cannot reach the Cyton. Switch the board on, to PC.")
        return text


class CytonDaisy(Cyton):
    """OpenBCI Cyton with its Daisy module."""

    uses_daisy = True

    def cautions(self) -> Sequence[str]:
        if len(self._labels) <= _BOARD_INPUTS:
            return ()
        return [
            "Inputs 9-16 are sampled 4 ms before inputs 1-8, and are recorded that way. A lead "
            "whose reference is in the other half gets a false signal during the QRS, and keeps "
            "its mains."
        ]
