import numpy as np
import pytest

from acquire.service.clock import ClockMeter


@pytest.mark.parametrize("drift_ppm", [-300, 0, 50])
def test_drift_is_found_through_delays_and_losses_of_unknown_length(drift_ppm):
    rng = np.random.default_rng(1)
    meter, rate_hz = ClockMeter(2048), 2048 * (1 + drift_ppm * 1e-6)
    for block in range(1, 4000):
        if block == 2000:
            meter.restart()
        misjudged_s = 0.3 * (block >= 2000)
        meter.observe(64 * block, 64 * block / rate_hz + misjudged_s + rng.exponential(0.01))
    assert meter.measured_rate_hz == pytest.approx(rate_hz, rel=5e-6)


def test_no_rate_is_claimed_from_too_little():
    meter = ClockMeter(2048)
    for block in range(1, 40):
        meter.observe(64 * block, block / 32)
    assert meter.measured_rate_hz is None
