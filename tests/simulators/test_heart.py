import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.errors import SettingsError
from acquire.layout.convert import derive
from acquire.layout.profile import profile_names
from acquire.simulators.heart import SyntheticHeart
from tests.layout.maps import document_of

QUIET = {"noise_uv": 0, "wander_uv": 0, "mains_uv": 0, "offset_uv": 0}


@settings(max_examples=15)
@given(st.lists(st.integers(0, 400), min_size=1, max_size=8))
def test_a_seed_gives_the_same_samples_however_they_are_asked_for(sizes):
    whole, pieces = (SyntheticHeart("model-32", 250, seed=3) for _ in range(2))
    assert np.array_equal(whole.next_uv(sum(sizes)), np.hstack(list(map(pieces.next_uv, sizes))))


def test_seeds_differ():
    first, second = (SyntheticHeart("model-32", 250, seed) for seed in (1, 2))
    assert first.true_beats(10) != second.true_beats(10)
    assert not np.allclose(first.next_uv(10), second.next_uv(10))


@pytest.mark.parametrize("profile", profile_names())
def test_the_ground_truth_is_what_the_electrodes_show(profile):
    heart = SyntheticHeart(profile, 1000, ectopic_share=0, **QUIET)
    raw_uv, truth_uv = heart.next_uv(1000), heart.clean_beat().leads_uv
    limbs = {"mark8-64": [62, 63, 64], "nijmegen-64": [0, 1, 55]}.get(profile, [-3, -2, -1])
    leads_uv = (raw_uv - raw_uv[limbs].mean(axis=0))[: len(truth_uv)]
    shown, true = ((x**2).sum(axis=0).argmax() for x in (leads_uv, truth_uv))
    assert abs(shown - 1000 * heart.true_beats(1)[0].time_s) <= 8
    error_uv = leads_uv[:, shown - 250 : shown + 400] - truth_uv[:, true - 250 : true + 400]
    assert abs(error_uv).max() < 0.04 * abs(truth_uv).max()  # Breathing is 3%.


def test_the_beat_looks_like_a_normal_ecg():
    beat = SyntheticHeart("kornreich-117", 1000).clean_beat()
    ecg = derive(document_of("kornreich-117", beat.leads_uv), "12-lead")
    lead = {x.name: row for x, row in zip(ecg.leads, ecg.values_uv, strict=True)}
    p_on, p_off, qrs_on, qrs_off, t_off = map(round, beat.marks_ms.values())
    assert 500 < lead["II"][qrs_on:qrs_off].max() < 2500
    assert 50 < lead["II"][p_on:p_off].max() < 250
    assert lead["V1"][qrs_on:qrs_off].sum() < 0 < lead["V6"][qrs_on:qrs_off].sum()
    assert lead["aVR"][qrs_off:t_off].sum() < 0 < lead["V5"][qrs_off:t_off].sum()
    assert not beat.leads_uv[:, :p_on].any()
    assert abs(beat.leads_uv[:, t_off:]).max() < 1e-6


def test_the_rhythm_varies_and_ectopic_beats_come_early_with_a_pause():
    beats = SyntheticHeart("model-32", 250, heart_rate_bpm=60).true_beats(600)
    ectopic = np.array([beat.kind == "ectopic" for beat in beats])[1:-1]
    rr_s = np.diff([beat.time_s for beat in beats])
    assert len(beats) == pytest.approx(600, abs=5)
    assert 0.03 < ectopic.mean() < 0.09
    assert rr_s[:-1][ectopic].max() < 0.75 < 1.2 < rr_s[1:][ectopic].min()
    assert 0.02 < rr_s[(rr_s > 0.8) & (rr_s < 1.2)].std() < 0.06


def test_mains_and_offsets_are_as_asked():
    raw_uv = SyntheticHeart("model-32", 1000, mains_hz=60, mains_uv=500).next_uv(2000)
    amplitudes_uv = abs(np.fft.rfft(raw_uv)) / 1000
    assert np.median(amplitudes_uv[:, 120]) == pytest.approx(500, rel=0.05)
    assert 3000 < raw_uv.mean(axis=1).std() < 8000


def test_an_impossible_heart_is_refused():
    with pytest.raises(SettingsError, match="heart rate"):
        SyntheticHeart("lux-192", 1000, heart_rate_bpm=0)
