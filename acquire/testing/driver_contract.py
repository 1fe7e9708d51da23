"""What the service relies on in a driver, as tests against the driver's simulator."""

import contextlib
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any, ClassVar

import numpy as np
import pytest

from acquire.device import Driver
from acquire.errors import DeviceError
from acquire.plugins import load_driver
from acquire.simulator import Simulator, load_simulator
from acquire.stream import StreamInfo, label_key
from acquire.testing.reading import capture, make_driver

Rig = tuple[Simulator[Any], Driver[Any]]
Connect = Callable[..., Rig]

_FAST = 10
_PATIENCE_S = 20.0
_TIMED_TRIES = 3


class DriverContract:
    """Subclass it with a name that starts with `Test`, and set `driver`.

    It needs the plugin `acquire.testing.fixtures`.
    """

    driver: ClassVar[str]
    """The name of the driver's entry point."""

    simulator: ClassVar[str | None] = None
    """The simulator's name, if it is not the driver's."""

    simulator_settings: ClassVar[Mapping[str, object]] = {}

    relocks: ClassVar[bool] = True
    """False if the protocol cannot find its frames again, so that damage ends the connection."""

    def driver_settings(self, simulator: Simulator[Any]) -> Mapping[str, object]:
        """The keys of `[device]` that reach `simulator`."""
        return simulator.driver_settings()

    @pytest.fixture
    def connect(self, simulate: Callable[..., Simulator[Any]]) -> Iterator[Connect]:
        kind = self.simulator or self.driver
        with contextlib.ExitStack() as drivers:

            def start(*faults: str, speed: float = _FAST) -> Rig:
                if (
                    not {one.partition("@")[0] for one in faults}
                    <= load_simulator(kind).fault_kinds
                ):
                    pytest.skip(f"{kind} cannot stage {', '.join(faults)}")
                simulator = simulate(
                    kind, faults=faults, speed=speed, settings=self.simulator_settings
                )
                driver = make_driver({"driver": self.driver, **self.driver_settings(simulator)})
                drivers.callback(driver.close)
                return simulator, driver

            yield start

    def test_example_settings_are_valid(self) -> None:
        example = load_driver(self.driver).example_settings(["A1", "A2", "EXG1"])
        driver = make_driver({"driver": self.driver, **example})
        assert all(caution.strip() for caution in driver.cautions())
        driver.close()

    def test_delivers_what_was_measured_and_opens_again(self, connect: Connect) -> None:
        simulator, driver = connect()
        stream = driver.open()
        first = capture(driver, stream.rate_hz)
        driver.close()
        driver.close()
        assert driver.open() == stream
        second = capture(driver, stream.rate_hz / 2)
        _check_description(stream)
        for captured in (first, second):
            assert not captured.gaps
            assert all(block.counts.dtype == np.int32 for block in captured.blocks)
            assert len(captured.counts) == len(stream.channels)
            captured.true_losses(simulator.samples())

    def test_lost_bytes_never_become_samples(self, connect: Connect) -> None:
        simulator, driver = connect("drop-bytes@1/0.5:2")
        stream = driver.open()
        if self.relocks:
            captured = capture(driver, 2.4 * stream.rate_hz)
            assert len(captured.true_losses(simulator.samples())) >= 3
        else:
            captured = capture(driver, 0)
            with pytest.raises(DeviceError):
                for _ in _while_patient():
                    captured.items += driver.read()
            assert captured.true_losses(simulator.samples()) == []

    def test_a_stall_is_a_gap_of_about_its_length(self, connect: Connect) -> None:
        # A busy machine can spoil an estimate, so that gets more tries. A wrong sample gets none.
        for _ in range(_TIMED_TRIES):
            simulator, driver = connect("stall@0.6+0.7", speed=1)
            rate_hz = driver.open().rate_hz
            captured = capture(driver, 1.4 * rate_hz)
            driver.close()
            simulator.stop()
            lost_s = sum(captured.true_losses(simulator.samples())) / rate_hz
            reported_s = sum(gap.lost_samples for gap in captured.gaps) / rate_hz
            if lost_s >= 0.69 and abs(reported_s - lost_s) <= 0.3:
                return
        pytest.fail(f"A stall of 0.7 s cost {lost_s:.2f} s, and {reported_s:.2f} s were reported.")

    def test_silence_does_not_block_a_read(self, connect: Connect) -> None:
        _, driver = connect("stall@2+100000")
        driver.open()
        for _ in _while_patient():
            started_s = time.monotonic()
            if not driver.read():
                break
        # The contract says half a second. The rest is for a loaded machine.
        assert time.monotonic() - started_s < 3

    def test_unplugging_is_a_device_error_and_passes(self, connect: Connect) -> None:
        simulator, driver = connect("unplug@5+2")
        with pytest.raises(DeviceError):
            driver.open()
            for _ in _while_patient():
                driver.read()
        for _ in _while_patient():
            driver.close()
            with contextlib.suppress(DeviceError):
                stream = driver.open()
                break
            time.sleep(0.05)
        assert capture(driver, stream.rate_hz / 2).true_losses(simulator.samples()) == []

    def test_an_absent_amplifier_is_a_device_error(self, connect: Connect) -> None:
        simulator, driver = connect()
        simulator.stop()
        with pytest.raises(DeviceError, match=r"\w+ \w+"):
            driver.open()


def _while_patient() -> Iterator[None]:
    deadline = time.monotonic() + _PATIENCE_S
    while time.monotonic() < deadline:
        yield
    pytest.fail(f"Nothing changed in {_PATIENCE_S:g} s.")


def _check_description(stream: StreamInfo) -> None:
    assert stream.device and stream.rate_hz > 0
    assert len({label_key(label) for label in stream.labels} - {""}) == len(stream.channels)
    electrodes = [channel for channel in stream.channels if channel.kind == "electrode"]
    assert electrodes
    assert all(
        one.unit == "uV" and one.scale and one.min_count < one.max_count for one in electrodes
    )
