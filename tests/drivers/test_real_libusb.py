"""Both USB transports, unmodified, through real libusb above umockdev."""

import subprocess
from pathlib import Path

import numpy as np
import pytest

from acquire.drivers.loss_clock import LATE
from tests.drivers.recorded import events, recorded, write_rig
from tests.support import BSPM, missing, program

SYSTEM_PYTHON = "/usr/bin/python3"


def bspm_above_receiver(port, *arguments, status=0):
    wrapper = program("umockdev-wrapper")
    probe = [SYSTEM_PYTHON, "-c", "import gi; gi.require_version('UMockdev', '1.0')"]
    if not Path(SYSTEM_PYTHON).exists() or subprocess.run(probe, capture_output=True).returncode:
        missing("needs python3-gi and gir1.2-umockdev-1.0")
    fake = [wrapper, SYSTEM_PYTHON, Path(__file__).with_name("umockdev_receiver.py"), str(port)]
    result = subprocess.run([*fake, *BSPM, *arguments], capture_output=True, text=True, timeout=120)
    assert result.returncode == status, result.stderr
    return result


@pytest.mark.parametrize("transport", ["libusb1", "pyusb"])
def test_streams_mode_4_count_for_count_and_outlives_an_unplug(simulate, tmp_path, transport):
    # On a loaded machine the emulation can fall behind real time, which is rightly called a gap.
    for attempt in range(3):
        (folder := tmp_path / str(attempt)).mkdir()
        simulator = simulate("biosemi-usb", faults=["unplug@1.5+0.3"])
        rig = write_rig(folder, {"driver": "biosemi-usb", "transport": transport})
        port = simulator.driver_settings()["simulator_port"]
        result = bspm_above_receiver(port, "run", rig, "--seconds", "3")
        simulator.stop()
        captured = recorded(folder)
        losses = captured.true_losses(simulator.samples())
        if not any(event.get("cause") == LATE for event in events(folder)):
            break
    assert captured.counts.shape == (256 + 8 + 1, 3 * 2048)
    np.testing.assert_array_equal(captured.counts[:, :2000], simulator.samples()[:, :2000])
    assert len(losses) == 1
    names = [event["event"] for event in events(folder)]
    assert [names.count(name) for name in ("disconnected", "gap", "reconnected")] == [1, 1, 1]
    assert "was unplugged" in result.stderr


def test_devices_lists_the_receiver_without_opening_it(simulate):
    simulator = simulate("biosemi-usb")
    listing = bspm_above_receiver(simulator.driver_settings()["simulator_port"], "devices").stdout
    assert "/dev/bus/usb/001/002\n    BioSemi USB receiver; try biosemi-usb\n" in listing
    assert simulator.sample_count == 0


@pytest.mark.parametrize("transport", ["libusb1", "pyusb"])
def test_does_not_guess_between_two_receivers(simulate, tmp_path, monkeypatch, transport):
    monkeypatch.setenv("SECOND_RECEIVER", "1")
    port = simulate("biosemi-usb").driver_settings()["simulator_port"]
    rig = write_rig(tmp_path, {"driver": "biosemi-usb", "transport": transport})
    assert "Several BioSemi" in bspm_above_receiver(port, "check", rig, status=1).stderr
