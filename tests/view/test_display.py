"""The live traces' filter and weights, against signals whose answer is known."""

import numpy as np
import pytest

from acquire.layout.settings import LayoutSettings
from acquire.layout.wiring import wire
from acquire.stream import Channel, StreamInfo
from acquire.view.display import DisplayFilter
from acquire.view.traces import Traces


def filtered(counts, rate_hz, block, mains_hz=None):
    display, rows = DisplayFilter(rate_hz), []
    for first in range(0, counts.shape[1], block):
        number, part = display.push(first, counts[:, first : first + block], mains_hz)
        assert number == sum(row.shape[1] for row in rows)
        rows.append(part)
    return np.hstack(rows)


@pytest.mark.parametrize("rate_hz", [250, 1000, 2048])
def test_the_ecg_band_passes_and_offset_and_mains_do_not(rate_hz):
    time_s = np.arange(8 * rate_hz) / rate_hz
    waves = [np.sin(2 * np.pi * hz * time_s) for hz in (5, 30, 50, 0)]
    counts = np.rint(10_000 * np.array(waves) + 3_000_000).astype(np.int32)
    settled = filtered(counts, rate_hz, rate_hz // 25, 50)[:, -500:]
    gains = np.sqrt(2 * np.mean(settled**2, axis=1)) / 10_000
    assert gains == pytest.approx([1, 1, 0, 0], abs=0.04)


def test_the_size_of_blocks_makes_no_difference():
    counts = np.random.default_rng(0).integers(-9999, 9999, (2, 3000), dtype=np.int32)
    assert filtered(counts, 2048, 3) == pytest.approx(filtered(counts, 2048, 256))


def test_traces_are_in_microvolts_against_wilsons_terminal():
    labels = [f"{bank}{pin}" for bank in "ABCDEF" for pin in range(1, 33)] + [
        "EXG1",
        "EXG2",
        "EXG3",
    ]
    stream = StreamInfo("test", 2048, tuple(Channel(label, scale=0.5) for label in labels))
    traces = Traces(stream, wire(stream, LayoutSettings(profile="lux-192")))
    counts = np.full(195, 1000.0)
    counts[192:] = 100, 300, 800
    rows_uv = traces.weights_uv[0] @ counts
    twelve = {t["label"]: rows_uv[t["row"]] for t in traces.describe()["groups"][0]["traces"]}
    assert rows_uv[:192] == pytest.approx(300)
    expected = {"I": 100, "II": 350, "III": 250, "aVR": -225, "aVL": -75, "aVF": 300}
    assert twelve == pytest.approx(expected | {f"V{n}": 300 for n in range(1, 7)}, rel=1e-5)
