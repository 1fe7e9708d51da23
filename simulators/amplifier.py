"""What all the simulators share: a signal, staged faults, and a link that is served in time."""

from abc import abstractmethod
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from acquire.arrays import Counts
from acquire.device import SettingsT
from acquire.errors import SettingsError
from acquire.faults import Fault
from acquire.labels import expand_labels
from acquire.settings import suggestion
from acquire.simulator import Scenario, Simulator
from acquire.stream import label_key

from .links import Link
from .pacer import Pacer
from .schedule import Schedule
from .signals import Signal

Bytes = NDArray[np.uint8]

SIGNAL_FAULTS = frozenset({"drift", "lead-off", "saturate"})
LINK_FAULTS = frozenset({"drop-packets", "stall", "delay", "unplug"})
BYTE_FAULTS = frozenset({"drop-bytes", "corrupt", "garbage"})

_BUFFER_S = 2.0
_MOST_DELAYED_BYTES = 32 * 2**20
_MAINS_HZ = 50
_OPEN_INPUT_LEVEL = 0.6
_OPEN_INPUT_HUM = 0.05


class Amplifier(Simulator[SettingsT]):
    """Subclasses turn counts into frames, and answer commands if the device takes any.

    Making one opens no transport, so `produce` can also be called without a clock.
    """

    fault_kinds = SIGNAL_FAULTS | LINK_FAULTS | BYTE_FAULTS
    packets_per_sample = 1

    def __init__(self, scenario: Scenario, settings: SettingsT, signal: Signal, link: Link) -> None:
        super().__init__(scenario, settings)
        self.signal = signal
        self.rate_hz = signal.rate_hz
        self.position = 0
        self.unplugged = self.ended = False
        self.clock_factor = 1.0
        self.streaming = True
        self.active_faults: Sequence[Fault] = ()
        self._link = link
        self._schedule = Schedule(scenario.faults, self.rate_hz, scenario.seconds)
        self._random = np.random.default_rng([scenario.seed, 1])
        self._rows = {fault: self._named_rows(fault) for fault in scenario.faults}
        self._kept: list[Counts] = []
        self._bytes_to_drop = 0
        self._delayed = bytearray()
        self._pacer: Pacer | None = None
        self.power_up()

    @abstractmethod
    def encode(self, counts: Counts) -> Bytes:
        """The bytes of each sample, shaped (samples, bytes). The first is number `position`."""

    def measure(self, counts: Counts) -> Counts:
        """Turn the signal's counts into the channels that the driver should deliver."""
        return counts

    def answer(self, received: bytes) -> bytes:
        """Act on the reader's bytes, which may end in the middle of a command, and reply."""
        return b""

    def power_up(self) -> None:
        """Take the state that the device has when it is plugged in."""

    def reader_left(self) -> None:
        """The reader has closed the link."""

    def begin_fault(self, fault: Fault) -> None:
        """Called just before the first sample that `fault` applies to."""

    def has_fault(self, kind: str) -> bool:
        return any(fault.kind == kind for fault in self.active_faults)

    def faulty_rows(self, kind: str) -> list[int]:
        """The signal's channels that a fault of this kind applies to now."""
        faults = (fault for fault in self.active_faults if fault.kind == kind)
        return [row for fault in faults for row in self._rows[fault]]

    def change_signal(self, signal: Signal) -> None:
        """Go on with another rate, and perhaps with fewer of the same channels."""
        self.signal, self.rate_hz = signal, signal.rate_hz
        self._schedule.change_rate(self.position, self.rate_hz)
        self._rows = {fault: self._named_rows(fault, strict=False) for fault in self._rows}
        self._kept.clear()

    def produce(self, most_samples: int) -> tuple[int, bytes]:
        """Advance by up to `most_samples`: how many, and the bytes that leave the device."""
        starting = self._schedule.starting(self.position)
        for fault in starting:
            self.begin_fault(fault)
        self.active_faults = self._schedule.active(self.position)
        self.unplugged = self.has_fault("unplug")
        drifts = (float(fault.value) for fault in self.active_faults if fault.kind == "drift")
        self.clock_factor = 1 + sum(drifts) / 1e6
        wanted = int(min(most_samples, self._schedule.steady_samples(self.position)))
        if wanted == 0 or (counts := self.signal.next_counts(wanted)).shape[1] == 0:
            self.ended = True
            return 0, bytes(self._delayed)
        counts = self.measure(self._spoil_inputs(counts))
        if self.scenario.keep_samples:
            self._kept.append(counts)
        frames = self.encode(counts)
        self.position += len(frames)
        data = self._spoil_bytes(frames, starting)
        # Known now, because a reader that leaves with the last sample stops the clock.
        is_over = self.signal.is_spent() or self._schedule.steady_samples(self.position) == 0
        self.ended = is_over and not self._delayed
        return len(frames), data

    def start(self) -> None:
        self._link.plug()
        self._pacer = Pacer(self, self._link, self.scenario.speed, _BUFFER_S)
        self._pacer.start()

    def stop(self) -> None:
        if self._pacer is not None:
            self._pacer.stop()
        self.signal.close()

    def wait(self, timeout_s: float | None = None) -> bool:
        if self._pacer is None:
            return False
        self._pacer.join(timeout_s)
        if self._pacer.error is not None:
            raise self._pacer.error
        return not self._pacer.is_alive()

    @property
    def sample_count(self) -> int:
        return self.position

    def samples(self) -> Counts:
        if not self.scenario.keep_samples:
            raise SettingsError("Start the simulator with keep_samples=True to get its samples.")
        return np.hstack(self._kept[:] or [np.empty((0, 0), np.int32)])

    def ground_truth(self) -> dict[str, object]:
        return self.signal.ground_truth()

    def _named_rows(self, fault: Fault, *, strict: bool = True) -> list[int]:
        if fault.kind not in ("lead-off", "saturate"):
            return []
        try:
            labels = (
                expand_labels(fault.value.split(",")) if fault.value else self.signal.labels[:1]
            )
        except ValueError as error:
            raise SettingsError(f"The fault {fault.kind} {error}.") from None
        rows = {label_key(label): row for row, label in enumerate(self.signal.labels)}
        for label in labels:
            if strict and label_key(label) not in rows:
                hint = suggestion(label, self.signal.labels[:32])
                raise SettingsError(
                    f"The fault {fault.kind} names no channel here: {label}. {hint}"
                )
        return [rows[label_key(label)] for label in labels if label_key(label) in rows]

    def _spoil_inputs(self, counts: Counts) -> Counts:
        if rows := self.faulty_rows("lead-off"):
            # An open input floats far from the body's potential and picks up mains.
            time_s = (self.position + np.arange(counts.shape[1])) / self.rate_hz
            level = _OPEN_INPUT_LEVEL + _OPEN_INPUT_HUM * np.sin(2 * np.pi * _MAINS_HZ * time_s)
            counts[rows] = level * self.signal.max_count
        counts[self.faulty_rows("saturate")] = self.signal.max_count
        return counts

    def _spoil_bytes(self, frames: Bytes, starting: Sequence[Fault]) -> bytes:
        frame_bytes = frames.shape[1]
        data = bytearray(frames.tobytes())
        if self.has_fault("garbage"):
            data[:] = self._random.bytes(len(data))
        drop_from = 0
        for fault in starting:
            if fault.kind == "corrupt":
                for place in self._random.permutation(frame_bytes)[: int(fault.value)]:
                    data[place] ^= int(self._random.integers(1, 256))
            elif fault.kind == "drop-packets":
                self._bytes_to_drop += int(fault.value) * frame_bytes // self.packets_per_sample
            elif fault.kind == "drop-bytes":
                drop_from = 0 if self._bytes_to_drop else int(self._random.integers(frame_bytes))
                self._bytes_to_drop += int(fault.value)
        dropped = min(self._bytes_to_drop, len(data) - drop_from)
        del data[drop_from : drop_from + dropped]
        self._bytes_to_drop -= dropped
        if self.has_fault("stall") or self.unplugged:
            data.clear()
        if self.has_fault("delay"):
            self._delayed += data[: _MOST_DELAYED_BYTES - len(self._delayed)]
            return b""
        data, self._delayed = self._delayed + data, bytearray()
        return bytes(data)


def pack_samples(counts: Counts, width: int, *, big_endian: bool) -> Bytes:
    """Counts as two's complement of `width` bytes, shaped (samples, width x channels)."""
    words = np.ascontiguousarray(counts.T, dtype="<i4").view(np.uint8).reshape(-1, 4)
    packed = np.empty((len(words), width), np.uint8)
    for place in range(width):
        packed[:, place] = words[:, width - 1 - place if big_endian else place]
    return packed.reshape(counts.shape[1], -1)


def on_all_inputs(counts: Counts, input_count: int) -> Counts:
    """The signal on an amplifier's first inputs, and zero on the others."""
    inputs = np.zeros((input_count, counts.shape[1]), np.int32)
    inputs[: len(counts)] = counts
    return inputs
