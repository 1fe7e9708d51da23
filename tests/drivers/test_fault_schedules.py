"""Seeded faults between each real simulator and its real decoder, on a made-up clock."""

from collections import Counter

import numpy as np
import pytest

from acquire.drivers import byte_driver
from acquire.drivers.activetwo import ActiveTwoDecoder, Stream
from acquire.drivers.cyton import CytonDecoder
from acquire.drivers.described_frames import DescribedDecoder, FrameFormat
from acquire.drivers.freeeeg import frame_format
from acquire.drivers.tmsi_blocks import Input, TmsiDecoder, make_block
from acquire.errors import DeviceError
from acquire.faults import Fault
from acquire.simulator import Scenario, load_simulator
from acquire.simulators import signals
from acquire.testing import Capture

# USB has no counter, and so no exact gaps: its few schedules check alignment and the estimates.
SCHEDULES_EACH, USB_SCHEDULES = 170, 30
SECONDS = 4.5
# The loss of whole turns of a counter leaves no trace in the bytes. test_loss_clock.py has those.
NEAR_A_TURN = [253, 254, 255, 257, 258, 259]
CRC = {"sync": "A5", "inputs": 8, "counter_bytes": 1, "ads129x_status": True, "checksum": "crc32"}
WIDE = {**CRC, "counter_bytes": 2, "checksum": "crc16-ccitt"}
TMSI_INPUTS = [Input("", kind, 32, kind == 1, True, 1, 0) for kind in (1, 1, 1, 1, 4, 10)]

# A simulator, its settings, the command that starts it, and the decoder.
RIGS = {
    "cyton": ("cyton", {}, b"b", lambda: CytonDecoder(8, daisy=False)),
    "daisy": ("cyton-daisy", {}, b"b", lambda: CytonDecoder(16, daisy=True)),
    "freeeeg32": ("freeeeg32", {}, b"", lambda: DescribedDecoder(frame_format(32), ["x"] * 32)),
    "framed-8": (
        "serial-framed",
        {**CRC, "rate_hz": 500},
        b"",
        lambda: DescribedDecoder(FrameFormat(**CRC), "x" * 8),
    ),
    "framed-16": (
        "serial-framed",
        {**WIDE, "rate_hz": 250},
        b"",
        lambda: DescribedDecoder(FrameFormat(**WIDE), "x" * 8),
    ),
    "tmsi": (
        "tmsi",
        {"inputs": 4, "rate_hz": 256},
        make_block(2, [0, 0, 2, *[0] * 13]),
        lambda: TmsiDecoder(TMSI_INPUTS, range(5), 2),
    ),
    "usb": (
        "biosemi-usb",
        {"model": 1, "mode": 7},
        b"",
        lambda: ActiveTwoDecoder(Stream(0xE0000), range(16)),
    ),
}


class Noise:
    """Stands in for the heart, at a hundredth of the cost."""

    labels = tuple(f"S{number}" for number in range(33))

    def __init__(self, profile, rate_hz, seed, **_):
        self._random = np.random.default_rng(seed)

    def next_uv(self, count):
        return 1e5 * self._random.random((len(self.labels), count), np.float32) - 5e4


class Host:
    """A clock whose sleeps overrun: always a little, and now and then by up to 1.5 s."""

    def __init__(self, random):
        self.now_s, self._random = 0.0, random

    def monotonic(self):
        return self.now_s

    def sleep(self, seconds):
        is_paused = self._random.random() < 0.01
        self.now_s += seconds + self._random.uniform(0, 1.5 if is_paused else 0.02)


class Wire(byte_driver.ByteDriver):
    """Hands over a simulator's bytes when they would have arrived."""

    def __init__(self, simulator, frame_bytes, host):
        self._host, self._data, self._taken = host, b"", 0
        self._times_s, self._sizes = [0.0], [0]
        delays = (fault for fault in simulator.scenario.faults if fault.kind == "delay")
        delay_ends = {round((one.start_s + one.duration_s) * simulator.rate_hz) for one in delays}
        while not simulator.ended:
            # The sample that ends a delay brings all that was held back.
            count, data = simulator.produce(1 if simulator.position in delay_ends else 10**6)
            self._data += data
            rate_hz = simulator.rate_hz * simulator.clock_factor
            end_s = self._times_s[-1] + count / rate_hz
            self._times_s += [end_s - min(count, len(data) / frame_bytes) / rate_hz, end_s]
            self._sizes += [self._sizes[-1], len(self._data)]

    def receive(self, timeout_s):
        deadline = self._host.now_s + timeout_s
        while (size := int(np.interp(self._host.now_s, self._times_s, self._sizes))) == self._taken:
            if size == len(self._data):
                raise DeviceError("the end")
            if self._host.now_s >= deadline:
                break
            self._host.now_s = min(deadline, self._host.now_s + 0.01)
        data, self._taken = self._data[self._taken : size], size
        return data

    open = close = None


def schedule(random, decoder):
    """Only faults that the protocol gives a way of noticing."""
    kinds = ["drop-bytes", "garbage", "stall", "delay", "drift"]
    kinds += ["drop-packets"] * bool(decoder.counter_period) + ["corrupt"] * decoder.self_checking
    for kind in random.choice(kinds, random.integers(1, 5)).tolist():
        value = {
            "drop-bytes": random.integers(1, 4) * decoder.frame_bytes - random.integers(1, 9),
            "drop-packets": random.choice([random.integers(1, 31), random.choice(NEAR_A_TURN)]),
            "corrupt": random.integers(1, 3),
            "drift": random.integers(-500, 500),
        }.get(kind, "")
        longest_s = {"garbage": 0.5, "stall": 1.4, "delay": 1.3, "drift": 9}.get(kind, 0)
        start_s, duration_s = random.uniform(0.3, 2.5), random.uniform(0.3, 1) * longest_s
        yield Fault(kind, start_s, duration_s, None, str(value))
        if kind == "stall" and not decoder.counter_period:
            yield Fault("drop-bytes", start_s + duration_s, value="4")


def run_schedule(name, simulator_type, seed, monkeypatch):
    _, settings, start_command, make_decoder = RIGS[name]
    random, decoder = np.random.default_rng(seed), make_decoder()
    faults = tuple(schedule(random, decoder))
    scenario = Scenario(faults=faults, seed=seed, seconds=SECONDS, keep_samples=True)
    simulator = simulator_type(scenario, simulator_type.settings_type(**settings))
    simulator.answer(start_command)
    host, captured = Host(random), Capture()
    monkeypatch.setattr(byte_driver, "time", host)
    wire = Wire(simulator, decoder.frame_bytes, host)
    with pytest.raises(DeviceError, match=r"the end|no valid frames"):
        wire.begin(decoder, simulator.rate_hz)
        while True:
            captured.items += wire.read()
    return simulator, captured


@pytest.mark.parametrize("name", RIGS)
def test_delivered_and_lost_add_up_wherever_a_gap_is_exact(name, monkeypatch):
    monkeypatch.setattr(signals, "SyntheticHeart", Noise)
    totals, errors_s, simulator_type = Counter(), [], load_simulator(RIGS[name][0])
    for seed in range(USB_SCHEDULES if name == "usb" else SCHEDULES_EACH):
        simulator, captured = run_schedule(name, simulator_type, seed, monkeypatch)
        try:
            lost = sum(captured.true_losses(simulator.samples()))
        except AssertionError as error:
            error.add_note(f"seed {seed}: {simulator.scenario.faults}")
            raise
        reported = sum(gap.lost_samples for gap in captured.gaps)
        errors_s.append(abs(reported - lost) / simulator.rate_hz)
        totals["exact"] += sum(gap.exact for gap in captured.gaps)
        totals["estimated"] += sum(not gap.exact for gap in captured.gaps)
    print(name, dict(totals), "error in s:", np.percentile(errors_s, [50, 95, 100]).round(3))
    assert np.percentile(errors_s, 95) < 0.02
    if name not in ("usb", "tmsi"):
        assert totals["exact"] > 3 * totals["estimated"]
