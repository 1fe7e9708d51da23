"""The lsl driver against outlets made directly with pylsl."""

import uuid

import numpy as np
import pylsl
import pytest

from acquire.errors import DeviceError, SettingsError
from acquire.stream import MAX_COUNT, MIN_COUNT
from acquire.testing import capture, make_driver

pytestmark = pytest.mark.usefixtures("lsl_on_loopback")


def publish(channels, name=None, rate_hz=100, value_format="float32"):
    name = name or uuid.uuid4().hex
    info = pylsl.StreamInfo(name, "EEG", len(channels), rate_hz, value_format, uuid.uuid4().hex)
    described = info.desc().append_child("channels")
    for fields in channels:
        channel = described.append_child("channel")
        for key, value in fields.items():
            channel.append_child_value(key, value)
    return name, pylsl.StreamOutlet(info)


def read(name, outlet, rows, stamps_s, **settings):
    driver = make_driver({"driver": "lsl", "name": name, **settings})
    try:
        stream = driver.open()
        outlet.push_chunk(rows, list(stamps_s))
        return stream, capture(driver, len(rows))
    finally:
        driver.close()


def test_units_become_counts_and_other_channels_stay_as_they_are():
    units = ["microvolts", "mV", "Volts", "uV", "uV", "degrees"]
    channels = [{"label": f"E{n}", "unit": unit} for n, unit in enumerate(units)]
    name, outlet = publish([*channels, {"label": "Trig1", "unit": "uV", "type": "Trigger"}])
    row = [1, 1, 0.001, np.nan, 1e30, 37, 255]
    stream, captured = read(name, outlet, [row] * 5, 1 + np.arange(5) / 100)
    assert [channel.kind for channel in stream.channels] == ["electrode"] * 5 + ["aux"] * 2
    assert captured.counts[:, 0].tolist() == [32, 32000, 32000, MIN_COUNT, MAX_COUNT, 37, 255]


def test_a_jump_in_time_is_a_gap_and_jitter_is_not():
    name, outlet = publish([{}], value_format="int16")
    stamps_s = 1 + np.arange(300) / 100
    stamps_s[50:60] += 0.2
    stamps_s[200:] += 0.5
    stream, captured = read(name, outlet, np.arange(300)[:, None], stamps_s, unit="Counts")
    assert stream.labels == ["A1"]
    assert [(gap.lost_samples, gap.exact) for gap in captured.gaps] == [(50, False)]
    assert captured.items[captured.items.index(captured.gaps[0]) + 1].counts[0, 0] == 200


@pytest.mark.parametrize(
    ("stream", "message"),
    [
        ({}, "gives no voltage unit for A1"),
        ({"rate_hz": 0}, "at a regular rate"),
        ({"value_format": "string"}, "numeric"),
    ],
)
def test_refuses_a_stream_that_it_cannot_scale(stream, message):
    name, outlet = publish([{}], **stream)
    with pytest.raises(SettingsError, match=message):
        read(name, outlet, [], [])


def test_does_not_guess_between_two_streams_of_one_name(monkeypatch):
    monkeypatch.setattr("acquire.drivers.lsl._SEARCH_ON_S", 2)  # for a loaded machine
    name, outlet = publish([{}])
    _, _other = publish([{}], name)
    with pytest.raises(SettingsError, match="Several LSL streams"):
        read(name, outlet, [], [])


@pytest.mark.parametrize(
    ("channels", "counts"),
    [(["A2", "EXG1"], [2, 4]), (["EXG1", "a1"], [4, 1]), (["RA", "LA"], [1, 2])],
)
def test_channels_chooses_by_the_streams_labels_or_else_names_them_in_order(channels, counts):
    name, outlet = publish([{"label": label} for label in ("A1", "A2", "A3", "EX1")])
    settings = {"channels": channels, "unit": "uv", "nanovolts_per_count": 1000}
    stream, captured = read(name, outlet, [[1, 2, 3, 4]], [1.0], **settings)
    assert (stream.labels, captured.counts[:, 0].tolist()) == (channels, counts)


def test_a_label_that_the_stream_lacks_is_not_given_to_another_channel():
    name, outlet = publish([{"label": label} for label in ("A1", "A2", "A3")])
    with pytest.raises(SettingsError, match=r"names EXG1, but .* has only A1-A3"):
        read(name, outlet, [], [], channels=["A1", "A2", "EXG1"], unit="uV")


def test_does_not_reconnect_to_the_same_name_on_another_computer(monkeypatch):
    name, _outlet = publish([{"unit": "uV"}])
    driver = make_driver({"driver": "lsl", "name": name})
    driver.open()
    driver.close()
    monkeypatch.setattr(pylsl.StreamInfo, "hostname", lambda _: "bed-2")
    with pytest.raises(DeviceError, match="now comes from bed-2"):
        driver.open()


def test_a_rig_file_reaches_the_simulator_after_its_restart(simulate, driver_for):
    first = simulate("lsl", profile="mark8-64")
    first.stop()
    simulate("lsl", profile="mark8-64")
    assert len(driver_for(first).open().channels) == 65


def test_a_channel_without_a_label_does_not_shift_the_others():
    name, outlet = publish([{}, {"label": "A1"}, {"label": "A2"}])
    stream, _ = read(name, outlet, [[0, 1, 2]], [1.0], unit="uV")
    assert stream.labels == ["LSL1", "A1", "A2"]
