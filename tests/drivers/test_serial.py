import os
import tty

import numpy as np
import pytest
import serial
from serial.tools.list_ports_common import ListPortInfo

from acquire.cli.commands import devices
from acquire.drivers import cyton, serial_port
from acquire.errors import DeviceError, SettingsError
from acquire.stream import MIN_COUNT
from acquire.testing import capture, make_driver


def test_a_port_has_one_reader(simulate, driver_for):
    simulator = simulate("freeeeg32", speed=5)
    first = driver_for(simulator)
    first.open()
    with pytest.raises(DeviceError, match="Another program is using"):
        driver_for(simulator).open()
    assert not capture(first, 500).gaps


def test_a_file_is_no_port(tmp_path):
    (tmp_path / "notes").touch()
    with pytest.raises(SettingsError, match="is not a serial port"):
        make_driver({"driver": "cyton", "port": tmp_path / "notes"}).open()


@pytest.mark.parametrize(
    ("kind", "settings", "needed"),
    [
        ("cyton", {"baud": 57600}, 82500),
        ("freeeeg128", {"uart": True}, 982500),
        ("serial-framed", {"uart": True, "baud": 921600}, 2220000),
        ("tmsi", {"uart": True}, 2908160),
    ],
)
def test_a_baud_rate_that_cannot_carry_the_stream(simulate, driver_for, kind, settings, needed):
    with pytest.raises(SettingsError, match=f"this stream needs {needed}\\."):
        driver_for(simulate(kind), **settings).open()


def test_devices_gives_the_stable_name_and_explains_a_permission(tmp_path, monkeypatch, capsys):
    node, by_id = tmp_path / "ttyUSB0", tmp_path / "by-id"
    node.touch()
    by_id.mkdir()
    (by_id / "usb-FTDI").symlink_to(node)
    port = ListPortInfo(str(node))
    port.vid, port.pid, port.product = 0x0403, 0x6015, "FT231X"
    monkeypatch.setattr(serial_port.list_ports, "comports", lambda: [port])
    monkeypatch.setattr(serial_port, "_BY_ID", by_id)
    monkeypatch.setattr(os, "access", lambda *_: False)
    if os.geteuid() == 0:
        os.chown(node, 0, 1)
    devices.command()
    listing = capsys.readouterr().out
    assert f"{by_id}/usb-FTDI\n    FT231X; try cyton or cyton-daisy or serial-framed or" in listing
    assert f"PROBLEM: This user may not open it. Run `sudo usermod -aG {node.group()} " in listing


def test_cyton_sets_its_gain_and_scales_by_it(simulate, driver_for):
    microvolts = []
    for gain in (24, 2):
        driver = driver_for(simulate("cyton-daisy", speed=10), gain=gain)
        scale_uv = driver.open().channels[0].scale
        assert scale_uv == pytest.approx(0.0223517 * 24 / gain, rel=1e-5)
        microvolts.append(capture(driver, 100).counts[:, :100] * scale_uv)
    np.testing.assert_allclose(*microvolts, atol=0.14)


def test_cyton_turns_an_unwanted_daisy_off(simulate, driver_for):
    simulator = simulate("cyton-daisy", speed=10)
    driver = driver_for(simulator, driver="cyton")
    assert driver.open().rate_hz == 250
    assert capture(driver, 300).true_losses(simulator.samples()) == []


def test_cyton_daisy_needs_its_daisy(simulate, driver_for):
    with pytest.raises(SettingsError, match="has no Daisy"):
        driver_for(simulate("cyton"), driver="cyton-daisy").open()


def test_cyton_that_was_left_streaming(simulate, driver_for):
    simulator = simulate("cyton", speed=3)
    with serial.Serial(simulator.driver_settings()["port"]) as port:
        port.write(b"b")
        port.read(100)
    driver = driver_for(simulator)
    driver.open()
    assert capture(driver, 100).true_losses(simulator.samples()) == []


@pytest.mark.parametrize(
    ("reply", "message"),
    [(b"", "No Cyton answers"), (b"Failure: Communications timeout$$$", "Switch the board on")],
)
def test_cyton_that_is_switched_off(monkeypatch, reply, message):
    monkeypatch.setattr(cyton, "_REPLY_S", 0.2)
    dongle, port = os.openpty()
    tty.setraw(port)
    driver = make_driver({"driver": "cyton", "port": os.ttyname(port)})
    monkeypatch.setattr(driver, "drain", lambda: os.write(dongle, reply))
    with pytest.raises(DeviceError, match=message):
        driver.open()
    driver.close()
    os.close(dongle)
    os.close(port)


def test_freeeeg_with_another_packet_length(simulate, driver_for):
    simulator = simulate("freeeeg32", settings={"aux_bytes": 7})
    with pytest.raises(DeviceError, match=r"no valid frames.*aux_bytes"):
        driver_for(simulator, aux_bytes=6).open()


@pytest.mark.parametrize(
    "frame",
    [
        {"inputs": 256, "checksum": "crc32", "checksum_order": "little", "counter_bytes": 4},
        {"checksum": "crc16-modbus", "byte_order": "little", "checksum_covers_sync": False},
        {"checksum": "xor8", "footer": "0D 0A", "skip_before_counter": 1, "skip_before_samples": 2},
        {"checksum": "crc8", "sample_bytes": 4, "encoding": "offset-binary", "inputs": 8},
        {
            "checksum": "sum16",
            "counter_bytes": 0,
            "start_command": "go\n",
            "stop_command": "halt\n",
        },
    ],
)
def test_serial_framed_reads_what_the_rig_file_describes(simulate, driver_for, frame):
    simulator = simulate("serial-framed", settings=frame, faults=["corrupt@0.1"], speed=5)
    driver = driver_for(simulator)
    driver.open()
    assert capture(driver, 300).true_losses(simulator.samples()) in ([1], [2])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"sync": "A5 5"}, "sync: should be bytes in hexadecimal"),
        ({"sync": ""}, "at least one byte"),
        ({"inputs": 12, "ads129x_status": True}, "multiple of 8"),
        ({"sample_bits": 32}, "do not fit"),
        ({"channels": ["A1-A9"]}, "names 9 inputs, but there are only 8"),
    ],
)
def test_serial_framed_refuses_an_impossible_frame(settings, message):
    table = {"port": "none", "sync": "A5", "inputs": 8, "rate_hz": 250, "nanovolts_per_count": 1}
    with pytest.raises(SettingsError, match=message):
        make_driver({"driver": "serial-framed", **table, **settings})


def test_settings_are_read_as_people_type_them():
    table = {
        "driver": "serial-framed",
        "port": "p",
        "inputs": 8,
        "rate_hz": 9,
        "nanovolts_per_count": 1,
    }
    tidy = {"sync": "A5 5A", "checksum": "crc16-ccitt", "channels": ["A1-A5", "EXG1"]}
    typed = {
        "sync": "0xa5,0x5a",
        "checksum": "CRC16-CCITT",
        "channels": "A1-A5, EXG1",
        "byte_order": "Big",
    }
    assert make_driver({**table, **typed}).settings == make_driver({**table, **tidy}).settings


def test_tmsi_takes_rate_scale_and_channels_from_the_device(simulate, driver_for):
    simulator = simulate("tmsi", profile="lux-192", faults=["saturate@0.1:A2"], speed=5)
    driver = driver_for(simulator, rate_hz=512)
    stream = driver.open()
    assert (stream.rate_hz, stream.labels[-2:]) == (512, ["EXG3", "Digi"])
    assert stream.channels[0].scale == pytest.approx(0.0715)
    captured = capture(driver, 200)
    assert captured.true_losses(simulator.samples()) == []
    assert captured.counts[1, -1] == stream.channels[1].min_count == MIN_COUNT


@pytest.mark.parametrize(("rate_hz", "message"), [(1000, "has 2048, 1024"), (32, "refuses this")])
def test_tmsi_refuses_a_rate_that_the_device_lacks(simulate, driver_for, rate_hz, message):
    with pytest.raises(SettingsError, match=message):
        driver_for(simulate("tmsi"), rate_hz=rate_hz).open()
