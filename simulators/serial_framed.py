"""A home-built amplifier. By default, a chain of ADS1299 chips on native USB."""

import binascii
from collections.abc import Callable
from functools import reduce
from operator import xor
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, field_validator

from acquire.arrays import Counts
from acquire.errors import SettingsError
from acquire.settings import Settings, suggestion
from acquire.simulator import Scenario

from .amplifier import Bytes, on_all_inputs, pack_samples
from .serial_amplifier import SerialAmplifier, join_fields, pack_numbers, signal_for_inputs
from .signals import Inputs

_Order = Literal["big", "little"]
_Hex = Annotated[str, Field(pattern=r"^( ?[0-9A-Fa-f]{2}){0,32}$", coerce_numbers_to_str=True)]
_Skip = Annotated[int, Field(ge=0, le=1024)]

_USUAL_INPUTS = 64
_MOST_INPUTS = 512


def _crc8(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc << 1 ^ 0x107 if crc & 0x80 else crc << 1
    return crc


def _modbus(data: bytes) -> int:
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xA001 if crc & 1 else crc >> 1
    return crc


# A frame at a time, as firmware does it, and so unlike the driver. Each has its width in bytes.
_CHECKSUMS: dict[str, tuple[int, Callable[[bytes], int]]] = {
    "none": (0, len),
    "sum8": (1, sum),
    "xor8": (1, lambda data: reduce(xor, data)),
    "sum16": (2, sum),
    "crc8": (1, _crc8),
    "crc16-ccitt": (2, lambda data: binascii.crc_hqx(data, 0xFFFF)),
    "crc16-xmodem": (2, lambda data: binascii.crc_hqx(data, 0)),
    "crc16-modbus": (2, _modbus),
    "crc32": (4, binascii.crc32),
}


class FirmwareSettings(Settings):
    """The keys of the serial-framed driver. `inputs` follows the profile or file by default."""

    rate_hz: float = Field(1000, ge=1, le=100_000)
    nanovolts_per_count: float = Field(22.3517, gt=0)
    sync: _Hex = "A5 5A"
    skip_before_counter: _Skip = 0
    counter_bytes: int = Field(2, ge=0, le=4)
    skip_before_samples: _Skip = 0
    inputs: int | None = Field(None, ge=1, le=_MOST_INPUTS)
    ads129x_status: bool = True
    sample_bytes: int = Field(3, ge=1, le=4)
    sample_bits: int | None = Field(None, ge=2, le=32)
    encoding: Literal["twos-complement", "offset-binary"] = "twos-complement"
    byte_order: _Order = "big"
    counter_order: _Order | None = None
    skip_after_samples: _Skip = 0
    checksum: str = "crc16-ccitt"
    checksum_order: _Order | None = None
    checksum_covers_sync: bool = True
    footer: _Hex = ""
    start_command: str = ""
    stop_command: str = ""

    @field_validator("checksum")
    @classmethod
    def _is_known(cls, name: str) -> str:
        if name not in _CHECKSUMS:
            raise ValueError(f"is unknown. {suggestion(name, _CHECKSUMS)}")
        return name


class SerialFramedSimulator(SerialAmplifier[FirmwareSettings]):
    settings_type = FirmwareSettings

    def __init__(self, scenario: Scenario, settings: FirmwareSettings) -> None:
        self._bits = settings.sample_bits or 8 * settings.sample_bytes
        self._spare_bits = max(0, self._bits - 24)
        if self._bits > 8 * settings.sample_bytes:
            raise SettingsError("sample_bits do not fit sample_bytes.")
        if settings.ads129x_status and (settings.inputs or 0) % 8:
            raise SettingsError("With ads129x_status, inputs should be a multiple of 8.")
        inputs = Inputs(
            rate_hz=settings.rate_hz,
            scale_uv=settings.nanovolts_per_count / 1000 * 2**self._spare_bits,
            max_count=2 ** (self._bits - self._spare_bits - 1) - 1,
            fixed_rate=False,
            fixed_scale=self._bits < 24,
        )
        usual = _MOST_INPUTS if scenario.play or scenario.profile else _USUAL_INPUTS
        signal = signal_for_inputs(scenario, inputs, settings.inputs or usual)
        self._input_count = settings.inputs or -(-len(signal.labels) // 8) * 8
        super().__init__(scenario, settings, signal)

    def driver_settings(self) -> dict[str, object]:
        frame = self.settings.model_dump(exclude_none=True)
        return {
            **super().driver_settings(),
            "uart": False,
            **{key: value for key, value in frame.items() if value or not _may_be_left_out(key)},
            "inputs": self._input_count,
            "rate_hz": self.rate_hz,
            "nanovolts_per_count": round(self.signal.scale_uv * 1000 / 2**self._spare_bits, 9),
        }

    def power_up(self) -> None:
        self.streaming = not self.settings.start_command
        self._heard = b""

    def answer(self, received: bytes) -> bytes:
        start, stop = self.settings.start_command.encode(), self.settings.stop_command.encode()
        for byte in received:
            self._heard = self._heard[-max(1, len(start), len(stop)) :] + bytes([byte])
            if start and self._heard.endswith(start):
                self.streaming = True
            elif stop and self._heard.endswith(stop):
                self.streaming = False
        return b""

    def encode(self, counts: Counts) -> Bytes:
        form, count = self.settings, counts.shape[1]
        sync = bytes.fromhex(form.sync)
        numbers = self.position + np.arange(count)
        body = join_fields(
            [
                sync + bytes(form.skip_before_counter),
                pack_numbers(
                    numbers, form.counter_bytes, big_endian=self._is_big(form.counter_order)
                ),
                bytes(form.skip_before_samples),
                self._samples(counts),
                bytes(form.skip_after_samples),
            ],
            count,
        )
        width, checksum = _CHECKSUMS[form.checksum]
        covered = body[:, 0 if form.checksum_covers_sync else len(sync) :]
        sums = [checksum(row.tobytes()) for row in covered]
        stated = pack_numbers(sums, width, big_endian=self._is_big(form.checksum_order))
        return join_fields([body, stated, bytes.fromhex(form.footer)], count)

    def _is_big(self, order: _Order | None = None) -> bool:
        return (order or self.settings.byte_order) == "big"

    def _samples(self, counts: Counts) -> Bytes:
        form, count = self.settings, counts.shape[1]
        values = on_all_inputs(counts, self._input_count) << self._spare_bits
        if form.encoding == "offset-binary":
            values = (values + np.int64(2 ** (self._bits - 1))).astype(np.int32)
        samples = pack_samples(values, form.sample_bytes, big_endian=self._is_big())
        if not form.ads129x_status:
            return samples
        statuses = np.full(self._input_count // 8, 0xC00000)
        for row in self.faulty_rows("lead-off"):
            statuses[row // 8] |= 0x1000 << row % 8
        words = np.broadcast_to(
            pack_numbers(statuses, 3, big_endian=True), (count, len(statuses), 3)
        )
        chips = samples.reshape(count, len(statuses), -1)
        return np.concatenate([words, chips], axis=2).reshape(count, -1)


def _may_be_left_out(key: str) -> bool:
    return key.startswith("skip_") or key.endswith(("footer", "_command"))
