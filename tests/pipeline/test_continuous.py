"""Continuous documents: every sample once, level, and marked."""

import numpy as np
import pytest

from acquire.formats.bspm import encode_bspm, read_bspm
from acquire.formats.schema import schema_faults
from tests.pipeline.parts import RAIL_UV, Patient, estimated


def test_documents_are_resampled_without_delay_and_hold_every_sample_once():
    clean = {"noise_uv": 0, "wander_uv": 0, "mains_uv": 0, "ectopic_share": 0}
    outcome = Patient(9, rate_hz=2048, **clean).run(emit="continuous", continuous_s=4)
    assert [each.sample_count for each in outcome.continuous] == [4000, 4000, 1000]
    assert [each.facts["first_sample"] for each in outcome.continuous] == ["0", "8192", "16384"]
    assert not outcome.averaged and not any(beat.averaged for beat in outcome.beats)
    direct = Patient(9, rate_hz=1000, **clean).run(emit="continuous")
    assert np.abs(outcome.joined_uv() - direct.joined_uv()).max() < 4


def test_offset_wander_and_mains_are_gone_and_no_seam_shows():
    quiet = {"noise_uv": 0, "ectopic_share": 0}
    true_uv = Patient(14, wander_uv=0, mains_uv=0, offset_uv=0, **quiet).run().joined_uv()
    error_uv = (Patient(14, **quiet).run(continuous_s=2).joined_uv() - true_uv)[:, 500:-500]
    assert np.sqrt((error_uv**2).mean()) < 6
    assert np.abs(np.diff(error_uv)[:, 499::1000]).max() < 2


def test_every_beat_is_marked_once_and_an_ectopic_one_has_no_p_wave():
    patient = Patient(20.5, ectopic_share=0.2)
    documents = patient.run(continuous_s=3).continuous

    def times_s(name):
        marks = (each.annotations.marks["*"].get(name, ()) for each in documents)
        return np.array([3 * n + at / 500 for n, samples in enumerate(marks) for at in samples])

    onsets_s = [b.time_s - (0.042 if b.kind == "normal" else 0.08) for b in patient.beats]
    assert times_s("qrsOnset") == pytest.approx(onsets_s, abs=0.02)
    normal_s = np.array([beat.time_s for beat in patient.beats if beat.kind == "normal"])
    assert times_s("pOnset") == pytest.approx(normal_s - 0.207, abs=0.03)
    assert documents[1].annotations.qrs_axis_deg is not None
    assert 55 < documents[1].annotations.heart_rate_bpm < 90


@pytest.mark.parametrize("how", ["equations", "values"])
def test_a_transform_is_applied_to_every_document(how):
    patient = Patient(8)
    patient.hold(20, RAIL_UV)
    outcome = patient.run(layout={"transform": "lux-192"}, estimated_leads=how)
    assert len(outcome.documents) == 2
    for document in outcome.documents:
        text = encode_bspm(document)
        assert schema_faults(text) == []
        assert len(document.leads) == 192
        assert bool(estimated(document)) == (how == "equations")
        assert np.abs(read_bspm(text).values_uv - document.values_uv).max() < 5
