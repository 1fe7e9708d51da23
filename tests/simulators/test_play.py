"""Real recordings on amplifiers whose rate is not the file's."""

import numpy as np
import pytest
import wfdb
from scipy.signal import resample_poly

from acquire.errors import SettingsError
from acquire.simulator import Scenario, make_simulator
from tests.support import shared

FAST_BDF = "data/bdf/MK2_speedmode5_CMS_not_in_range_battery_charged.bdf"


@pytest.mark.parametrize(
    ("kind", "record"), [("cyton", "mitdb/101"), ("freeeeg32", "ptbdb/s0010_re")]
)
def test_a_slower_amplifier_gets_the_file_resampled(kind, record):
    path = shared(f"data/{record}.hea")
    simulator = make_simulator(kind, Scenario(play=path, seconds=3, keep_samples=True), {})
    while not simulator.ended:
        simulator.produce(100)
    simulator.stop()
    original = wfdb.rdrecord(str(path.with_suffix("")), sampto=4000)
    expected_uv = resample_poly(1000 * original.p_signal.T, simulator.rate_hz, original.fs, axis=1)
    played_uv = simulator.samples() * simulator.signal.scale_uv
    errors_uv = (played_uv - expected_uv[:, : played_uv.shape[1]])[:, 20:]
    assert played_uv.shape[1] == 3 * simulator.rate_hz
    assert np.sqrt(np.mean(errors_uv**2)) < 0.04 * played_uv.std()


def test_usb_takes_the_speed_mode_of_the_file_unless_one_is_chosen():
    scenario = Scenario(play=shared(FAST_BDF))
    simulator = make_simulator("biosemi-usb", scenario, {})
    simulator.stop()
    assert simulator.rate_hz == 4096
    with pytest.raises(SettingsError, match="sampled at 4096 Hz, and this amplifier at 2048"):
        make_simulator("biosemi-usb", scenario, {"mode": 4})
