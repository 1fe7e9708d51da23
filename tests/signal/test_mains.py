import numpy as np
import pytest

from acquire.signal.mains import MainsRemover

RATE_HZ, FRAME = 1000, 500
TIMES_S = np.arange(30 * RATE_HZ) / RATE_HZ


def ecg_uv(noise_uv=3):
    """Narrow, tall complexes: the worst case for a notch filter."""
    rng = np.random.default_rng(0)
    beats = 2000 * np.exp(-(((TIMES_S % 0.83 - 0.4) / 0.006) ** 2))
    return beats * [[1], [-0.5], [0.2]] + rng.normal(5000, noise_uv, (3, len(TIMES_S)))


def mains_uv(hz, drift_hz=0.0):
    phase = 2 * np.pi * np.cumsum(hz + drift_hz * np.sin(2 * np.pi * TIMES_S / 47)) / RATE_HZ
    phase = phase + np.arange(3)[:, None]
    return 200 * np.sin(phase) + 40 * np.sin(3 * phase) + 10 * np.sin(5 * phase)


def cleaned(signal_uv):
    remover, signal_uv = MainsRemover(RATE_HZ, [50, 60]), signal_uv.astype(np.float32)
    for start in range(0, signal_uv.shape[1], FRAME):
        remover.remove(signal_uv[:, start : start + FRAME])
    return signal_uv, remover.frequency_hz


def rms(values):
    return np.sqrt(np.mean(values**2))


@pytest.mark.parametrize("hz", [49.3, 50, 60, 60.6])
def test_mains_is_found_and_followed_with_its_drift_and_harmonics(hz):
    result, found_hz = cleaned(ecg_uv() + mains_uv(hz, drift_hz=0.08))
    assert found_hz == pytest.approx(hz + 0.08 * np.sin(2 * np.pi * 30 / 47), abs=0.02)
    error = result - ecg_uv()
    assert rms(error) < 2.5 and rms(error[:, :FRAME]) < 8


def test_nothing_rings_around_a_qrs_complex():
    error = (cleaned(ecg_uv() + mains_uv(50))[0] - ecg_uv())[:, 3000:]
    # Averaged over the beats, so that only what the complex itself causes is left.
    assert np.abs(error[:, : 32 * 830].reshape(3, 32, 830).mean(axis=1)).max() < 0.5


@pytest.mark.parametrize("noise_uv", [0, 3])
def test_a_signal_without_mains_is_untouched(noise_uv):
    result, found_hz = cleaned(ecg_uv(noise_uv))
    assert found_hz is None and (result == ecg_uv(noise_uv).astype(np.float32)).all()


def test_mains_that_comes_and_goes_is_followed():
    result, found_hz = cleaned(ecg_uv() + mains_uv(60) * ((TIMES_S > 5) & (TIMES_S < 14)))
    error = result - ecg_uv()
    assert rms(error[:, 9000:14_000]) < 2 and rms(error[:, 15_000:]) < 1
    assert found_hz is None


def test_a_jump_in_one_leads_pickup_is_followed_within_a_second():
    pickup_uv = mains_uv(50)
    pickup_uv[1, 10_200:] *= -3
    error = cleaned(ecg_uv() + pickup_uv)[0] - ecg_uv()
    assert rms(error[:, 12_000:]) < 2
