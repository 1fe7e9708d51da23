"""OpenBCI's Cyton and its dongle, with or without the Daisy module."""

from typing import ClassVar

import numpy as np

from acquire.arrays import Counts
from acquire.settings import Settings
from acquire.simulator import Scenario
from acquire.stream import MAX_COUNT

from .amplifier import Bytes, on_all_inputs, pack_samples
from .cyton_commands import NORMAL, TEST, Firmware
from .serial_amplifier import SerialAmplifier, join_fields, pack_numbers, signal_for_inputs
from .signals import Inputs, Signal

_CONVERSIONS_HZ = 250
_TOP_GAIN = 24
_SCALE_UV = 4.5e6 / _TOP_GAIN / (2**23 - 1)
_LYING_FLAT = bytes.fromhex("0000 0000 1F40")
_PACKETS_PER_ACCELERATION = 10


class _Boards(Signal):
    """With the Daisy, each input is the mean of two conversions, and inputs 9-16 are one older."""

    def __init__(self, conversions: Signal, *, uses_daisy: bool) -> None:
        self.labels = conversions.labels[: 16 if uses_daisy else 8]
        self.rate_hz = _CONVERSIONS_HZ / (2 if uses_daisy else 1)
        self.scale_uv, self.max_count = conversions.scale_uv, conversions.max_count
        self.uses_daisy = uses_daisy
        self._conversions = conversions
        self._unused: Counts = np.zeros((len(self.labels), 1), np.int32)

    def next_counts(self, most_samples: int) -> Counts:
        if not self.uses_daisy:
            return self._conversions.next_counts(most_samples)[:8]
        # The first column is the last conversion of the sample before.
        taken = self._unused
        while (wanted := 2 * most_samples + 1 - taken.shape[1]) > 0:
            if (more := self._conversions.next_counts(wanted)).shape[1] == 0:
                break
            taken = np.hstack([taken, more])
        end = (taken.shape[1] - 1) // 2 * 2
        self._unused = taken[:, end:]
        means = (taken[:, :end] + taken[:, 1 : end + 1]) // 2
        return np.vstack([means[:8, 1::2], means[8:, 0::2]])

    def is_spent(self) -> bool:
        return self._conversions.is_spent()

    def ground_truth(self) -> dict[str, object]:
        return self._conversions.ground_truth()

    def close(self) -> None:
        self._conversions.close()


class CytonSimulator(SerialAmplifier[Settings]):
    has_daisy: ClassVar[bool] = False

    def __init__(self, scenario: Scenario, settings: Settings) -> None:
        inputs = Inputs(rate_hz=_CONVERSIONS_HZ, scale_uv=_SCALE_UV)
        self._conversions = signal_for_inputs(scenario, inputs, 16 if self.has_daisy else 8)
        self._boards = _Boards(self._conversions, uses_daisy=self.has_daisy)
        super().__init__(scenario, settings, self._boards)

    def power_up(self) -> None:
        self._firmware = Firmware(has_daisy=self.has_daisy)
        self._follow_firmware()

    def answer(self, received: bytes) -> bytes:
        reply = self._firmware.take(received)
        self._follow_firmware()
        return reply

    def measure(self, counts: Counts) -> Counts:
        firmware = self._firmware
        time_s = (self.position + np.arange(counts.shape[1])) / self.rate_hz
        pulse = np.where(time_s * firmware.test_hz % 1 < 0.5, 1, -1) * firmware.test_uv / _SCALE_UV
        for row, one in enumerate(firmware.inputs[: len(counts)]):
            level = {NORMAL: counts[row], TEST: pulse}.get(one.source, 0) if one.is_on else 0
            counts[row] = np.rint(np.multiply(level, one.gain / _TOP_GAIN))
        counts[self.faulty_rows("saturate")] = MAX_COUNT
        return counts

    def encode(self, counts: Counts) -> Bytes:
        boards = self.packets_per_sample
        samples = pack_samples(on_all_inputs(counts, 8 * boards), 3, big_endian=True)
        # The Daisy's packet goes first, with the even number.
        samples = samples.reshape(-1, boards, 24)[:, ::-1].reshape(-1, 24)
        numbers = self._firmware.packets_sent + np.arange(len(samples))
        self._firmware.packets_sent += len(samples)
        if boards == 2 and numbers[0] == 0:
            samples[0] = 0
        counter = pack_numbers(numbers, 1, big_endian=True)
        packets = join_fields([b"\xa0", counter, samples, *self._tail(numbers)], len(samples))
        return packets.reshape(counts.shape[1], -1)

    def _tail(self, numbers: np.typing.NDArray[np.int64]) -> list[Bytes | bytes]:
        if self._firmware.has_time_stamps:
            return [bytes(2), pack_numbers(4 * numbers, 4, big_endian=True), b"\xc4"]
        has_reading = (numbers % _PACKETS_PER_ACCELERATION == 0)[:, np.newaxis]
        return [np.frombuffer(_LYING_FLAT, np.uint8) * has_reading, b"\xc0"]

    def _follow_firmware(self) -> None:
        self.streaming, uses_daisy = self._firmware.streaming, self._firmware.uses_daisy
        self.packets_per_sample = 2 if uses_daisy else 1
        if uses_daisy != self._boards.uses_daisy:
            self._boards = _Boards(self._conversions, uses_daisy=uses_daisy)
            self.change_signal(self._boards)


class CytonDaisySimulator(CytonSimulator):
    has_daisy = True
