"""TMSi amplifiers that speak the block protocol on a serial port, such as Porti and Mobi."""

import contextlib
import math
import struct
import time
from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from acquire.errors import DeviceError, SettingsError
from acquire.stream import Channel, StreamInfo, label_key

from . import tmsi_blocks as blocks
from .fields import INPUT_LABELS, Labels, RateHz, example_channels, input_labels
from .serial_port import UART, SerialDriver, SerialSettings
from .tmsi_blocks import Input, TmsiDecoder

_INFO_WORDS = 16
_DIVIDER, _MODE, _BASE_RATE = 1, 2, 13
_STREAMING, _STOPPED = 2, 3
_DIVIDERS = range(8)
_MEMORY_STEP_WORDS = 128
_REPLY_S = 2.0
_KEEP_ALIVE_S = 1.0
_MOST_UNREAD_BYTES = 4096
_BAD_DIVIDER = 0x19


class TmsiSettings(SerialSettings):
    uart: bool = Field(False, description=UART)
    rate_hz: RateHz | None = Field(
        None, description="The device's base rate, which is the default, or a half, a quarter ..."
    )
    channels: Labels | None = Field(None, description=INPUT_LABELS)
    sawtooth_step: Literal[0, 1, 2, 4] = Field(
        2,
        description="What the sawtooth channel adds each sample. 0: do not use it to find losses.",
    )


class Tmsi(SerialDriver[TmsiSettings]):
    """TMSi amplifiers with the block protocol, over Bluetooth or another serial port."""

    settings_type = TmsiSettings
    nonsense_advice = "Try another sawtooth_step in [device]. Compressed samples are not supported."

    def __init__(self, settings: TmsiSettings) -> None:
        super().__init__(settings)
        self._inputs: list[Input] = []
        self._unread = b""
        self._keep_alive_due_s = math.inf

    def open(self) -> StreamInfo:
        self.stop_command, self._unread, self._keep_alive_due_s = b"", b"", math.inf
        self.open_port()
        info = self._read_info()
        # It may be streaming still, from a run that ended badly.
        self._write_info(info, _STOPPED)
        self.stop_command = blocks.make_block(blocks.INFO, info)
        name, self._inputs = blocks.read_description(self._read_memory())
        info[_DIVIDER] = self._divider(info[_BASE_RATE])
        rate_hz = info[_BASE_RATE] / 2 ** info[_DIVIDER]
        channels = self._channels()
        decoder = TmsiDecoder(self._inputs, list(channels), self.settings.sawtooth_step)
        self.check_baud(decoder.frame_bytes * rate_hz)
        self._write_info(info, _STREAMING)
        self._keep_alive_due_s = time.monotonic() + _KEEP_ALIVE_S
        self.begin_frames(decoder, rate_hz, self._unread)
        return StreamInfo(f"TMSi {name}".strip(), rate_hz, tuple(channels.values()))

    def receive(self, timeout_s: float) -> bytes:
        data = super().receive(timeout_s)
        if time.monotonic() >= self._keep_alive_due_s:
            self._keep_alive_due_s = time.monotonic() + _KEEP_ALIVE_S
            with contextlib.suppress(DeviceError):  # The next read reports an unplugged port.
                self.send(blocks.make_block(blocks.KEEP_ALIVE))
        return data

    def cautions(self) -> Sequence[str]:
        if all(one.bits == 32 for one in self._inputs if one.is_electrode):
            return ()
        return ["The byte order of samples under 32 bits is unconfirmed. Check a known signal."]

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {"port": "/dev/rfcomm0", **example_channels(labels)}

    def _channels(self) -> dict[int, Channel]:
        """The channels to deliver, by the number of their input: electrodes, then the others."""
        electrodes = [index for index, one in enumerate(self._inputs) if one.is_electrode]
        if not electrodes:
            raise SettingsError("This TMSi device has no electrode inputs.")
        chosen = input_labels(self.settings.channels, len(electrodes))
        labels = dict(zip(electrodes, chosen, strict=False))
        for index, one in enumerate(self._inputs):
            if not one.is_electrode and not one.is_sawtooth:
                is_free = label_key(one.name) not in {"", *map(label_key, labels.values())}
                labels[index] = one.name if is_free else f"TMSi{index + 1}"
        return {index: _channel(label, self._inputs[index]) for index, label in labels.items()}

    def _divider(self, base_hz: int) -> int:
        rates_hz = [base_hz / 2**divider for divider in _DIVIDERS]
        if (wanted_hz := self.settings.rate_hz or base_hz) not in rates_hz:
            offered = ", ".join(f"{rate_hz:g}" for rate_hz in rates_hz[:4])
            raise SettingsError(
                f"[device] rate_hz is {wanted_hz:g}, but this device has {offered} ..."
            )
        return rates_hz.index(wanted_hz)

    def _read_info(self) -> list[int]:
        payload = self._ask(blocks.INFO_REQUEST, [], blocks.INFO)
        info = list(struct.unpack(f"<{len(payload) // 2}H", payload))
        if len(info) < _INFO_WORDS or not info[_BASE_RATE]:
            raise DeviceError("The TMSi device's front-end information is damaged.")
        return info

    def _write_info(self, info: list[int], mode: int) -> None:
        info[_MODE] = mode
        reply = self._ask(blocks.INFO, info, blocks.ACKNOWLEDGE)
        error = int.from_bytes(reply[2:4], "little")
        if error == _BAD_DIVIDER:
            raise SettingsError(
                "The TMSi device refuses this rate. Set another rate_hz in [device]."
            )
        if error:
            raise DeviceError(f"The TMSi device refuses its settings, with error {error:#x}.")

    def _read_memory(self) -> bytes:
        memory, total_words = b"", 2
        while (start := len(memory) // 2) < total_words:
            reply = self._ask(blocks.MEMORY_REQUEST, [start, _MEMORY_STEP_WORDS], blocks.MEMORY)
            if len(reply) < 8 or reply[:2] != start.to_bytes(2, "little"):
                break
            memory += reply[4:]
            total_words = int.from_bytes(memory[2:4], "little")
        return memory

    def _ask(self, request_type: int, words: Sequence[int], reply_type: int) -> bytes:
        self.send(blocks.make_block(request_type, words))
        deadline = time.monotonic() + _REPLY_S
        while (found := blocks.find_block(self._unread, reply_type)) is None:
            if (left_s := deadline - time.monotonic()) <= 0:
                raise DeviceError(
                    f"No TMSi device answers on {self.settings.port}. Check that it is switched "
                    "on and paired."
                )
            self._unread = self._unread[-_MOST_UNREAD_BYTES:] + self.receive(left_s)
        payload, self._unread = found
        return payload


def _channel(label: str, one: Input) -> Channel:
    kind: Literal["electrode", "aux"] = "electrode" if one.is_electrode else "aux"
    if not one.is_voltage:
        return Channel(label, 1.0, kind, "count", 0.0, *one.limits)
    return Channel(label, one.scale, kind, "uV", one.offset, *one.limits)
