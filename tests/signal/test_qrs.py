import numpy as np
import pytest
import wfdb
from scipy.io import loadmat
from scipy.signal import butter, sosfilt

from acquire.signal.qrs import LOOK_AHEAD_S, START_UP_S, QrsDetector
from tests.signal.ecg import BLOCKED, NARROW, VENTRICULAR, P, draw, sinus, t_wave
from tests.support import shared

RATE_HZ = 500
SECONDS = 30
TIMES_S = np.arange(0.4, SECONDS - 0.3, 0.8)
FEW_AND_MANY = pytest.mark.parametrize("lead_count", [2, 32])


def detect_s(leads_uv, rate_hz=RATE_HZ):
    detector = QrsDetector(rate_hz, len(leads_uv))
    return np.array(detector.push(leads_uv) + detector.finish()) / rate_hz


def steady(lobes=None, times_s=TIMES_S, **options):
    return draw([(time_s, lobes or sinus()) for time_s in times_s], SECONDS, **options)


def assert_found(found_s, expected_s, within_s=0.06):
    np.testing.assert_allclose(found_s, expected_s, rtol=0, atol=within_s)


def outside(times_s, start_s, stop_s):
    return times_s[(times_s < start_s) | (times_s > stop_s)]


def motion_uv(shape, size_uv, seed=1):
    """Noise in the band of the QRS, as from a moving electrode."""
    white = np.random.default_rng(seed).normal(size=shape)
    noise = sosfilt(butter(2, [1, 20], "band", fs=RATE_HZ, output="sos"), white)
    return size_uv * noise / noise.std()


@pytest.mark.parametrize(
    ("rate_hz", "lead_count"), [(100, 1), (128, 2), (360, 2), (977.3, 12), (2048, 256)]
)
def test_any_rate_and_number_of_leads(rate_hz, lead_count):
    leads_uv = steady(rate_hz=rate_hz, lead_count=lead_count)
    assert_found(detect_s(leads_uv, rate_hz), TIMES_S, within_s=0.025)


@pytest.mark.parametrize("gain", [-1, 0.15, 20])
def test_polarity_size_and_offset_do_not_matter(gain):
    assert_found(detect_s(gain * steady() + 200_000), TIMES_S)


@FEW_AND_MANY
@pytest.mark.parametrize("bpm", [30, 45, 100, 160, 220])
def test_heart_rates(bpm, lead_count):
    times_s = np.arange(0.3, SECONDS - 0.1, 60 / bpm)
    assert_found(detect_s(steady(sinus(60 / bpm), times_s, lead_count=lead_count)), times_s)


@FEW_AND_MANY
@pytest.mark.parametrize(
    "lobes",
    [
        pytest.param(P + NARROW + t_wave(size_uv=1800), id="T taller than R"),
        pytest.param([(-0.22, -0.12, 400, (0.5, 0.8, 0.2)), *NARROW, *t_wave()], id="tall P"),
        pytest.param(P + BLOCKED + t_wave(1.1, -600), id="bundle branch block"),
    ],
)
def test_shapes(lobes, lead_count):
    assert_found(detect_s(steady(lobes, lead_count=lead_count)), TIMES_S)


@pytest.mark.parametrize("rate_hz", [360, 2048])
def test_pacing_spikes_are_not_beats_even_when_they_do_not_capture(rate_hz):
    captured_s = np.delete(TIMES_S, [12, 20, 21])
    leads_uv = steady(VENTRICULAR + t_wave(1, -600), captured_s, rate_hz=rate_hz)
    for ahead_s in (0.25, 0.08):
        for start in np.round((TIMES_S - ahead_s) * rate_hz).astype(int):
            leads_uv[:, start : start + max(1, round(0.002 * rate_hz))] += 20_000
    assert_found(detect_s(leads_uv, rate_hz), captured_s)


@FEW_AND_MANY
@pytest.mark.parametrize(("every", "is_interpolated"), [(2, False), (9, False), (9, True)])
def test_wide_premature_beats(every, is_interpolated, lead_count):
    beats = []
    for index, time_s in enumerate(TIMES_S, 1):
        if index % every == 0:
            beats.append((time_s - 0.38, VENTRICULAR + t_wave(0.7, 600)))
        if index % every or is_interpolated:
            beats.append((time_s, sinus()))
    found_s = detect_s(draw(beats, SECONDS, lead_count=lead_count))
    assert_found(found_s, [time_s for time_s, _ in beats])


@FEW_AND_MANY
@pytest.mark.parametrize(
    ("lobes", "found_from_s"),
    [(NARROW + t_wave(0.33), 12), (BLOCKED + t_wave(0.4, -400), 14)],
    ids=["narrow", "wide"],
)
def test_a_sudden_run_of_tachycardia(lobes, found_from_s, lead_count):
    run = [(time_s, lobes) for time_s in np.arange(12.1, 18, 0.33)]
    beats = sorted([(time_s, sinus()) for time_s in outside(TIMES_S, 11.9, 18.5)] + run)
    found_s = detect_s(draw(beats, SECONDS, lead_count=lead_count))
    expected_s = np.array([time_s for time_s, _ in beats])
    assert_found(outside(found_s, 12, found_from_s), outside(expected_s, 12, found_from_s))


def test_an_irregular_rhythm():
    times_s = np.cumsum(np.random.default_rng(3).uniform(0.3, 1.2, 36))
    assert_found(detect_s(steady(NARROW + t_wave(0.5), times_s)), times_s)


@FEW_AND_MANY
@pytest.mark.parametrize("with_p_waves", [False, True])
def test_a_long_pause_stays_empty(with_p_waves, lead_count):
    conducted_s = outside(TIMES_S, 10, 22)
    beats = [(t, sinus() if t in conducted_s else P * with_p_waves) for t in TIMES_S]
    assert_found(detect_s(draw(beats, SECONDS, lead_count=lead_count)), conducted_s)


@FEW_AND_MANY
@pytest.mark.parametrize("gain", [0.25, 10])
def test_a_step_in_amplitude(gain, lead_count):
    leads_uv = steady(lead_count=lead_count)
    leads_uv[:, round(12.1 * RATE_HZ) :] *= gain
    assert_found(detect_s(leads_uv), TIMES_S)


@pytest.mark.parametrize(("lead_count", "bad_count"), [(2, 1), (12, 6)])
@pytest.mark.parametrize("fault", ["flat", "noisy"])
def test_leads_that_go_bad_unannounced(fault, lead_count, bad_count):
    leads_uv = steady(lead_count=lead_count)
    bad = leads_uv[:bad_count, 12 * RATE_HZ :]
    bad[:] = 0 if fault == "flat" else bad + motion_uv(bad.shape, 3000)
    assert_found(outside(detect_s(leads_uv), 11.8, 12.8), outside(TIMES_S, 11.8, 12.8))


def test_unusable_leads_are_left_out_and_others_take_their_place():
    leads_uv = steady(lead_count=96) + np.linspace(-50_000, 50_000, 96, dtype=np.float32)[:, None]
    usable = np.arange(96) % 8 == 1
    leads_uv[~usable, 10 * RATE_HZ : 20 * RATE_HZ] = steady(times_s=TIMES_S + 0.4)[0, :5000]
    detector = QrsDetector(RATE_HZ, 96)
    first, second, third = np.split(leads_uv, 3, axis=1)
    beats = detector.push(first) + detector.push(second, usable) + detector.push(third)
    assert_found(np.array(beats + detector.finish()) / RATE_HZ, TIMES_S)


def test_no_usable_lead_gives_no_beats():
    detector = QrsDetector(RATE_HZ, 8)
    assert detector.push(steady(), np.zeros(8, bool)) + detector.finish() == []


@FEW_AND_MANY
@pytest.mark.parametrize("noise_uv", [0, 10, 500])
def test_noise_alone_gives_no_beats(noise_uv, lead_count):
    assert not len(detect_s(draw([], SECONDS, lead_count=lead_count, noise_uv=noise_uv)))


@FEW_AND_MANY
def test_the_rhythm_does_not_run_on_through_noise(lead_count):
    leads_uv = steady(times_s=TIMES_S[:12], lead_count=lead_count)
    leads_uv[:, 10 * RATE_HZ :] += motion_uv((lead_count, (SECONDS - 10) * RATE_HZ), 1000)
    assert (detect_s(leads_uv) > 20).sum() <= 1


@FEW_AND_MANY
def test_a_heart_that_is_connected_late(lead_count):
    late_s = TIMES_S[TIMES_S > 8]
    assert_found(detect_s(steady(times_s=late_s, lead_count=lead_count)), late_s)


@FEW_AND_MANY
def test_a_violent_start_is_forgotten(lead_count):
    leads_uv = steady(lead_count=lead_count)
    leads_uv[:, : 5 * RATE_HZ] += motion_uv((lead_count, 5 * RATE_HZ), 50_000)
    assert_found(outside(detect_s(leads_uv), 0, 13), outside(TIMES_S, 0, 13))


@pytest.mark.parametrize("seconds", [0, 0.002, 0.1, 0.5, 0.7, 2, 4.5, 5.01])
def test_streams_shorter_than_the_start_up(seconds):
    found_s = detect_s(steady()[:, : round(seconds * RATE_HZ)])
    assert_found(found_s, TIMES_S[seconds > TIMES_S])


def test_the_result_does_not_depend_on_the_blocks():
    leads_uv = steady(lead_count=2)
    leads_uv[:, 8 * RATE_HZ :] += motion_uv((2, (SECONDS - 8) * RATE_HZ), 250)
    cuts = np.sort(np.r_[np.random.default_rng(0).integers(0, 15_000, 90), 0, 0, 3000:3300])
    detector = QrsDetector(RATE_HZ, 2)
    beats = [beat for block in np.split(leads_uv, cuts, axis=1) for beat in detector.push(block)]
    assert len(beats) > 30
    assert np.array_equal(np.array(beats + detector.finish()) / RATE_HZ, detect_s(leads_uv))


@pytest.mark.parametrize("noise_uv", [0, 250])
def test_decisions_are_final_and_come_within_the_look_ahead(noise_uv):
    leads_uv = steady(lead_count=2)
    leads_uv[:, 8 * RATE_HZ :] += motion_uv((2, (SECONDS - 8) * RATE_HZ), noise_uv)
    detector, beats = QrsDetector(RATE_HZ, 2), []
    for count, block in enumerate(np.split(leads_uv, 2 * SECONDS, axis=1), 1):
        decided = detector.decided_samples
        new = detector.push(block)
        assert all(decided <= beat < detector.decided_samples for beat in new)
        assert detector.decided_samples >= decided
        if count / 2 >= START_UP_S:
            assert count / 2 - detector.decided_samples / RATE_HZ <= LOOK_AHEAD_S + 0.01
        beats += new
    assert len(beats) > 25


def test_the_paced_beats_of_the_utah_tank():
    run = loadmat(shared("data/utah-tank/cool1-atdr-run1.mat"), simplify_cells=True)["onerun"]
    assert_found(detect_s(run["potvals"][:192], 1000), [0.18, 0.577], within_s=0.015)


@pytest.mark.parametrize(
    ("name", "start_s", "least_share"), [("mitdb/203", 0, 0.985), ("nstdb/118e00", 270, 0.95)]
)
def test_the_hardest_real_records(name, start_s, least_share):
    record = str(shared(f"data/{name}.hea").with_suffix(""))
    span = {"sampfrom": 360 * start_s, "sampto": 360 * (start_s + 180)}
    marks = wfdb.rdann(record, "atr", **span, shift_samps=True)
    expected_s = marks.sample[np.isin(marks.symbol, list("NRAaVFQ"))] / 360
    found_s = detect_s(1000 * wfdb.rdrecord(record, **span).p_signal.T, 360)
    hits = (np.abs(found_s[:, None] - expected_s).min(axis=0) < 0.15).sum()
    assert hits >= least_share * max(len(expected_s), len(found_s))
