import socket
import threading

import numpy as np
import pytest

from acquire.errors import DeviceError, SettingsError
from acquire.testing import capture, make_driver
from tests.drivers.recorded import write_rig
from tests.support import bspm, free_port, shared, wait_until


@pytest.mark.parametrize(
    ("channels", "message"),
    [
        (["A1-B30", "EXG1-EXG3", "Status"], None),
        (["A1-B30", "EXG1-EXG2", "Status"], "names 65 channels, but .* seems to send 66"),
        (["A1-B30", "EXG1-EXG3"], "names 65 channels, but .* seems to send 66"),
        (["A1-A32", "Status"], "names 33 channels, but .* seems to send 66"),
        (["A1-D32", "EXG1-EXG3", "Status"], "names 132 channels, but .* seems to send 66"),
    ],
)
def test_tcp_finds_the_real_channel_count(simulate, driver_for, channels, message):
    driver = driver_for(simulate("biosemi-tcp", profile="mark8-64", speed=2), channels=channels)
    if message is None:
        assert len(driver.open().channels) == 66
    else:
        with pytest.raises(SettingsError, match=message):
            driver.open()


def test_tcp_refuses_a_wrong_rate(simulate, driver_for):
    simulator = simulate("biosemi-tcp", profile="mark8-64", settings={"rate_hz": 512})

    def is_refused():
        # On a loaded machine the rate may be unclear, and then it is rightly let through.
        driver = driver_for(simulator, rate_hz=2048)
        try:
            driver.open()
        except SettingsError as error:
            return "rate_hz is 2048, but" in str(error) and "sends 512 samples" in str(error)
        driver.close()
        return False

    wait_until(is_refused)


def test_tcp_names_a_refused_connection(tmp_path):
    table = {"driver": "biosemi-tcp", "port": free_port(), "channels": ["A1-A8"]}
    assert (
        "Connection refused. Check host"
        in bspm("check", write_rig(tmp_path, table), status=1).stderr
    )


def test_tcp_refuses_another_kind_of_server():
    with socket.create_server(("127.0.0.1", 0)) as server:

        def serve():
            with server.accept()[0] as client:
                client.sendall(np.random.default_rng(0).bytes(50_000))

        threading.Thread(target=serve, daemon=True).start()
        table = {"port": server.getsockname()[1], "channels": ["A1-A8", "Status"]}
        driver = make_driver({"driver": "biosemi-tcp", **table})
        with pytest.raises(DeviceError, match="does not end each sample with a Status"):
            driver.open()
        driver.close()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"driver": "biosemi-tcp", "channels": ["Status", "A1"]}, "Status should come last"),
        ({"driver": "biosemi-tcp", "channels": ["A1"], "rate": 5}, "Did you mean 'rate_hz'"),
        ({"driver": "biosemi-usb", "transport": "libusb1", "simulator_port": 5}, "pyusb backend"),
    ],
)
def test_mistaken_settings(table, message):
    with pytest.raises(SettingsError, match=message):
        make_driver(table)


@pytest.mark.parametrize("kind", ["biosemi-tcp", "biosemi-usb"])
def test_a_real_recording_arrives_whole(simulate, driver_for, kind):
    path = shared("data/bdf/mne-test.bdf")
    triples = np.frombuffer(path.read_bytes()[74 * 256 :], np.uint8).reshape(73, 2048, 3)
    recorded = (triples.astype(np.int32) @ np.array([2**8, 2**16, 2**24], np.int32)) >> 8
    driver = driver_for(simulate(kind, play=path))
    assert driver.open().channels[0].scale == pytest.approx(0.03125)
    captured = capture(driver, recorded.shape[1])
    assert not captured.gaps
    np.testing.assert_array_equal(captured.counts[:-1], recorded[:-1])
    np.testing.assert_array_equal(captured.counts[-1] & 0xFFFF, recorded[-1] & 0xFFFF)


@pytest.mark.parametrize("kind", ["biosemi-tcp", "biosemi-usb"])
def test_cms_and_battery_raise_alerts_and_cost_no_samples(simulate, driver_for, kind):
    driver = driver_for(simulate(kind, faults=["cms@0.1", "battery@0.1"], speed=2))
    driver.open()
    captured = capture(driver, 1024)
    assert captured.blocks[-1].alerts == {"cms_out_of_range", "battery_low"}
    assert not captured.gaps


@pytest.mark.parametrize(
    ("model", "mode", "rate_hz", "electrodes"),
    [(2, 2, 2048, 544), (2, 7, 16384, 40), (2, 8, 2048, 264), (1, 1, 4096, 128), (1, 6, 8192, 48)],
)
def test_usb_speed_modes(simulate, driver_for, model, mode, rate_hz, electrodes):
    simulator = simulate("biosemi-usb", settings={"model": model, "mode": mode}, speed=2)
    driver = driver_for(simulator)
    stream = driver.open()
    assert (stream.rate_hz, len(stream.channels) - 1) == (rate_hz, electrodes)
    counts = capture(driver, 400).counts
    np.testing.assert_array_equal(counts, simulator.samples()[:, : counts.shape[1]])


def test_usb_keeps_the_chosen_channels_in_their_order_at_the_chosen_scale(simulate, driver_for):
    simulator = simulate("biosemi-usb", speed=2)
    channels = ["ex2", "B1-B2", "SENS3", "Status"]
    driver = driver_for(simulator, channels=channels, nanovolts_per_count=125)
    described = [(one.label, one.kind, one.scale) for one in driver.open().channels]
    assert described[0] == ("EXG2", "electrode", 0.125)
    assert described[3:] == [("SENS3", "aux", 1), ("Status", "status", 1)]
    counts = capture(driver, 100).counts
    np.testing.assert_array_equal(counts[:3], simulator.samples()[[257, 32, 33], : counts.shape[1]])


@pytest.mark.parametrize(
    ("simulated", "settings", "error", "message"),
    [
        ({"settings": {"mode": 6}}, {"channels": ["A1-C3"]}, SettingsError, "C1-C3, but a Mk2 in"),
        ({"settings": {"model": 1, "mode": 8}}, {"mk1_aib_pins": None}, SettingsError, "disagree"),
        ({"faults": ["stall+999"]}, {}, DeviceError, "Switch the AD-box on"),
        ({"faults": ["garbage+999"]}, {}, DeviceError, "no valid frames. Check the AD-box's batt"),
    ],
)
def test_usb_says_what_is_wrong(
    simulate, driver_for, monkeypatch, simulated, settings, error, message
):
    if "AD-box on" in message:
        monkeypatch.setattr("acquire.drivers.biosemi_usb._FIRST_FRAMES_S", 0.5)
    with pytest.raises(error, match=message):
        driver_for(simulate("biosemi-usb", **simulated), **settings).open()


def test_usb_names_the_simulator_that_is_missing():
    driver = make_driver({"driver": "biosemi-usb", "simulator_port": free_port()})
    with pytest.raises(DeviceError, match="No `bspm simulate biosemi-usb` answers"):
        driver.open()
    driver.close()
