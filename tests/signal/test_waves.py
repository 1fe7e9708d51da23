from dataclasses import astuple

import numpy as np
import pytest
from scipy.io import loadmat

from acquire.signal.waves import Waves, find_waves, frontal_axis_deg
from tests.signal.ecg import BLOCKED, NARROW, VENTRICULAR, P, draw, sinus, t_wave
from tests.support import shared

BEFORE_S, SECONDS = 0.5, 1.25


def averaged(lobes, rr_s=0.8, rate_hz=1000, lead_count=12, noise_uv=2):
    """A beat with its neighbours, as the pipeline's window holds them."""
    beats = [(BEFORE_S + n * rr_s, lobes) for n in range(-2, 4)]
    return draw(beats, SECONDS, rate_hz, lead_count, noise_uv)


def marks_s(beat_uv, rr_s=0.8, rate_hz=1000, **options):
    waves = find_waves(beat_uv, rate_hz, round(BEFORE_S * rate_hz), rr_s, **options)
    return Waves(*(None if mark is None else mark / rate_hz - BEFORE_S for mark in astuple(waves)))


def assert_marks(waves, p, qrs, t):
    if p:
        assert (waves.p_onset, waves.p_offset) == pytest.approx(p[0][:2], abs=0.015)
    else:
        assert (waves.p_onset, waves.p_offset) == (None, None)
    assert (waves.qrs_onset, waves.qrs_offset) == pytest.approx((qrs[0][0], qrs[-1][1]), abs=0.02)
    assert (waves.t_onset, waves.t_offset) == pytest.approx(t[0][:2], abs=0.02)


@pytest.mark.parametrize(
    ("rate_hz", "lead_count"), [(128, 2), (360, 1), (500, 12), (1000, 192), (4096, 256)]
)
def test_any_rate_and_number_of_leads(rate_hz, lead_count):
    beat_uv = averaged(sinus(), rate_hz=rate_hz, lead_count=lead_count)
    assert_marks(marks_s(beat_uv, rate_hz=rate_hz), P, NARROW, t_wave())


@pytest.mark.parametrize("gain", [-1, 0.3, 10])
def test_polarity_size_and_offset_do_not_matter(gain):
    assert_marks(marks_s(gain * averaged(sinus()) + 300), P, NARROW, t_wave())


@pytest.mark.parametrize(
    ("rr_s", "p", "qrs", "t"),
    [
        pytest.param(2.0, P, NARROW, t_wave(2.0), id="30 a minute"),
        pytest.param(0.5, P, NARROW, t_wave(0.5), id="120 a minute"),
        pytest.param(0.273, [], NARROW, t_wave(0.33), id="220 a minute"),
        pytest.param(0.9, [], NARROW, t_wave(0.9), id="junctional"),
        pytest.param(0.9, [], VENTRICULAR, t_wave(1.2, 600), id="ventricular"),
        pytest.param(0.9, P, BLOCKED, t_wave(1.2, -500), id="bundle branch block"),
        pytest.param(1.0, [(-0.4, -0.29, *P[0][2:])], NARROW, t_wave(), id="long PQ"),
        pytest.param(0.8, [(-0.15, -0.055, *P[0][2:])], NARROW, t_wave(), id="short PQ"),
        pytest.param(1.0, P, NARROW, [(0.33, 0.57, 300, (0.7, 0.6, 0.3))], id="long QT"),
        pytest.param(0.8, P, NARROW, t_wave(size_uv=1800), id="T taller than R"),
    ],
)
def test_rates_and_shapes(rr_s, p, qrs, t):
    assert_marks(marks_s(averaged(p + qrs + t, rr_s), rr_s), p, qrs, t)


def test_a_u_wave_is_not_part_of_the_t_wave():
    lobes = [*sinus(1.0), (0.38, 0.54, 70, (0.7, 0.6, 0.3))]
    assert_marks(marks_s(averaged(lobes, 1.0), 1.0), P, NARROW, t_wave(1.0))


def test_a_flat_t_wave_gets_no_marks():
    waves = marks_s(averaged(P + NARROW))
    assert (waves.t_onset, waves.t_offset) == (None, None)
    assert waves.p_onset == pytest.approx(P[0][0], abs=0.015)


def test_the_t_wave_before_a_premature_beat_is_not_its_p_wave():
    t = t_wave(1.2, 600)
    beat_uv = draw([(BEFORE_S - 0.45, sinus()), (BEFORE_S, VENTRICULAR + t)], SECONDS, 1000, 12, 2)
    assert_marks(marks_s(beat_uv, regular=False), [], VENTRICULAR, t)


@pytest.mark.parametrize(("wave_hz", "size_uv"), [(5, 150), (6.5, 30)])
@pytest.mark.parametrize("phase", range(6))
def test_flutter_and_fibrillation_waves_are_not_p_waves(wave_hz, size_uv, phase):
    beat_uv = averaged(NARROW + t_wave())
    angles = 2 * np.pi * wave_hz * np.arange(beat_uv.shape[1]) / 1000 + phase
    beat_uv += size_uv * np.outer(np.linspace(-1, 1, 12), np.sin(angles) + 0.3 * np.sin(2 * angles))
    assert marks_s(beat_uv, regular=False).p_onset is None


def test_a_clear_p_wave_is_marked_in_an_irregular_rhythm():
    assert_marks(marks_s(averaged(sinus()), regular=False), P, NARROW, t_wave())


@pytest.mark.parametrize(("width", "size_uv"), [(2, 20_000), (8, 300)])
def test_pacing_spikes_are_not_waves(width, size_uv):
    t = t_wave(1.2, 600)
    beat_uv = averaged(VENTRICULAR + t)
    beat_uv[:, 260 : 260 + width] += size_uv
    beat_uv[:, 420 : 420 + width] += size_uv
    assert_marks(marks_s(beat_uv), [], VENTRICULAR, t)


def test_a_noisy_lead_does_not_move_the_marks():
    beat_uv = averaged(sinus())
    beat_uv[3] += np.random.default_rng(1).normal(0, 400, beat_uv.shape[1])
    assert_marks(marks_s(beat_uv), P, NARROW, t_wave())


@pytest.mark.parametrize("noise_uv", [0, 5, 300])
def test_no_beat_gives_no_marks(noise_uv):
    assert marks_s(averaged([], noise_uv=noise_uv)) == Waves()


def test_marks_are_in_order_and_inside_any_window():
    rng, marked = np.random.default_rng(0), 0
    for _ in range(150):
        rate_hz, rr_s = rng.choice([100, 360, 1000, 2048]), rng.uniform(0.2, 3)
        beat_uv = averaged(sinus(rr_s), rr_s, rate_hz, rng.integers(1, 5), rng.choice([0, 5, 80]))
        centre = round(BEFORE_S * rate_hz)
        start, stop = rng.integers(centre + 1), rng.integers(centre + 1, beat_uv.shape[1])
        waves = find_waves(beat_uv[:, start:stop], rate_hz, centre - start, rr_s)
        marks = [mark for mark in astuple(waves) if mark is not None]
        assert marks == sorted(marks)
        assert all(0 <= mark < stop - start for mark in marks)
        marked += bool(marks)
    assert marked > 100


def test_the_dalhousie_map_agrees_with_its_own_marks():
    leads_uv = np.loadtxt(shared("data/dalhousie/case0001.dat"), skiprows=4)[:, 6:].T
    waves = find_waves(leads_uv, 1000, 620, None)
    found = (waves.p_onset, waves.p_offset, waves.qrs_onset, waves.qrs_offset, waves.t_offset)
    assert found == pytest.approx((411, 521, 579, 669, 998), abs=20)


def test_the_fast_narrow_beat_of_the_utah_tank():
    run = loadmat(shared("data/utah-tank/cool1-atdr-run1.mat"), simplify_cells=True)["onerun"]
    waves = find_waves(run["potvals"][:192], 1000, 180, 0.397)
    found = (waves.p_onset, waves.qrs_onset, waves.qrs_offset, waves.t_offset)
    assert found == pytest.approx((60, 158, 210, 370), abs=20)


@pytest.mark.parametrize("axis_deg", [-150, -30, 0, 60, 90, 120])
def test_the_frontal_axis_of_a_dipole(axis_deg):
    wave_uv = 1000 * np.hanning(50)
    lead_i, lead_ii, lead_iii = (wave_uv * np.cos(np.radians(axis_deg - a)) for a in (0, 60, 120))
    assert frontal_axis_deg(lead_i + 80, (lead_ii + lead_iii) / 2 - 40, 0, 50) == axis_deg


def test_a_wave_without_net_area_has_no_axis():
    wave_uv = 1000 * np.sin(np.linspace(0, 2 * np.pi, 50))
    assert frontal_axis_deg(wave_uv, wave_uv, 0, 50) is None
    assert frontal_axis_deg(wave_uv, wave_uv, 9, 9) is None
