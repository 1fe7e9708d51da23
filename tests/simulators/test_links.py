"""Simulators on their real transports, read with no driver."""

import json
import socket
import subprocess
import time
import tomllib

import pytest
import serial

from acquire.simulator import Scenario, make_simulator, start_simulator
from acquire.simulators import amplifier
from tests.support import BSPM, bspm, wait_until


def test_simulate_prints_its_table_sends_its_seconds_and_tells_the_truth(tmp_path):
    link, truth = tmp_path / "port", tmp_path / "truth.json"
    options = ["--link", link, "--seconds", "3", "--speed", "50", "--truth", truth]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*BSPM, "simulate", "freeeeg32", *options], **pipes) as simulator:
        try:
            wait_until(link.exists)
            with serial.Serial(str(link), timeout=60) as port:
                data = port.read(3 * 512 * 105)
            table, log = simulator.communicate(timeout=60)
        finally:
            simulator.kill()
    assert tomllib.loads(table)["device"]["port"] == str(link)
    assert data[1::105] == bytes(range(256)) * 6
    assert "Measured 1536 samples" in log
    assert len(json.loads(truth.read_text())["beats"]) >= 3
    assert not link.is_symlink()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["cyton", "--profile", "lux-192"], "has 195 channels, and this amplifier 8"),
        (["biosemi-usb", "--set", "mod=7"], "Did you mean 'mode'"),
    ],
)
def test_simulate_explains_a_mistake(arguments, message):
    assert message in bspm("simulate", *arguments, status=2).stderr


def test_drift_changes_the_pace():
    with start_simulator("biosemi-tcp", profile="mark8-64", faults=["drift:-100000"]) as simulator:
        address = ("127.0.0.1", simulator.driver_settings()["port"])
        started_s = time.monotonic()
        with socket.create_connection(address) as link, link.makefile("rb") as stream:
            stream.read(2048 * 66 * 3)
        assert time.monotonic() - started_s > 1.2


@pytest.mark.parametrize(("speed", "overflows"), [(1, True), (2, False)])
def test_only_in_real_time_does_an_unread_buffer_overflow(monkeypatch, speed, overflows):
    monkeypatch.setattr(amplifier, "_BUFFER_S", 0.1)
    with (
        start_simulator("freeeeg32", speed=speed) as simulator,
        serial.Serial(simulator.driver_settings()["port"], timeout=60) as port,
    ):
        wait_until(lambda: simulator.sample_count > 700) if overflows else time.sleep(0.6)
        counters = port.read(1024 * 105)[1::105]
    assert (counters != bytes(range(256)) * 4) == overflows


def test_cyton_answers_its_commands():
    board = make_simulator("cyton-daisy", Scenario(), {})
    assert board.answer(b"v").endswith(b"LIS3DH Device ID: 0x33\nFirmware: v3.1.2\n$$$")
    assert board.answer(b"x3060") + board.answer(b"110X") == b"Success: Channel set for 3$$$"
    assert board.answer(b"zQ10Z") == b"Success: Lead off set for 9$$$"
    assert board.answer(b"x3090110X").startswith(b"Failure")
    assert board.answer(b"Cc") == b"16$$$daisy removed$$$"
    assert board.answer(b"p2<bV") == b"Time stamp ON$$$"
    packet = board.produce(2)[1][33:]
    test_level = round(3750 / 0.022351744).to_bytes(3, "big")
    assert packet[:11] == b"\xa0\x01" + test_level + bytes(3) + test_level
    assert packet[28:] == bytes.fromhex("00000004 C4")


def test_tmsi_acknowledges_with_the_reason():
    porti = make_simulator("tmsi", Scenario(), {})
    info = porti.answer(bytes.fromhex("AA AA 00 03 56 52"))
    assert porti.answer(info) == bytes.fromhex("AA AA 02 00 10 02 00 00 44 53")
    assert porti.answer(bytes.fromhex("AA AA 00 03 56 53"))[6] == 2
    assert porti.answer(bytes.fromhex("AA AA 00 55 56 00"))[6] == 1
