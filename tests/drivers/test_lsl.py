"""The lsl driver against outlets made directly with pylsl."""

import uuid

import numpy as np
import pylsl
import pytest

from acquire.errors import SettingsError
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
    stream, captured = read(name, outlet, np.arange(300)[:, None], stamps_s, unit="counts")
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


def test_does_not_guess_between_two_streams_of_one_name():
    name, outlet = publish([{}])
    _, _other = publish([{}], name)
    with pytest.raises(SettingsError, match="Several LSL streams"):
        read(name, outlet, [], [])
