"""Which beats are averaged, when an average closes, and how true it is."""

import numpy as np
import pytest

from tests.pipeline.parts import Patient, Signal


def used(documents):
    return [int(document.facts["beats_used"]) for document in documents]


@pytest.mark.parametrize(
    ("profile", "rate_hz"),
    [("mark8-64", 250), ("nijmegen-64", 500), ("kornreich-117", 2048), ("lux-192", 1000)],
)
def test_the_average_is_the_true_beat_against_wilsons_terminal(profile, rate_hz):
    patient = Patient(15, profile, rate_hz, ectopic_share=0.2)
    outcome = patient.run(beats="all", emit="averaged")
    (average,) = outcome.averaged
    assert not outcome.continuous and not outcome.faults and not outcome.alarms
    assert average.rate_hz == min(rate_hz, 1000)
    errors_uv = patient.errors_uv(average)
    assert np.median(errors_uv) < 4 and errors_uv.max() < 9


def test_limb_leads_follow_from_the_three_electrodes():
    patient = Patient(8, ectopic_share=0, noise_uv=0, wander_uv=0, mains_uv=0)
    (document,) = patient.run().continuous
    la, ra, ll = (patient.uv[patient.row(label)] for label in ("B31", "B32", "EXG1"))
    terminal = (ra + la + ll) / 3
    expected = {
        "I": la - ra,
        "II": ll - ra,
        "III": ll - la,
        "aVR": ra - (la + ll) / 2,
        "aVL": la - (ra + ll) / 2,
        "aVF": ll - (ra + la) / 2,
        "VR": ra - terminal,
        "VL": la - terminal,
        "VF": ll - terminal,
    }
    assert document.limb_leads_uv.keys() == expected.keys()
    for name, uv in expected.items():
        assert np.ptp(document.limb_leads_uv[name] - uv) < 3, name
    assert np.ptp(document.values_uv - (patient.uv[:62] - terminal), axis=1).max() < 8


def test_finished_leads_are_not_referenced_again():
    patient = Patient(8, ectopic_share=0, noise_uv=0, wander_uv=0, mains_uv=0)
    (document,) = Signal(["x", "y"], patient.uv[20:22], 500).run().continuous
    assert not document.limb_leads_uv and document.facts["reference"] == "as recorded"
    assert np.ptp(document.values_uv - patient.uv[20:22], axis=1).max() < 8


@pytest.mark.parametrize("share", [0.2, 1])
def test_ectopic_beats_are_named_and_left_out_even_in_bigeminy(share):
    patient = Patient(20.5, ectopic_share=share)
    outcome = patient.run(beats="all", emit="averaged")
    assert [beat.kind for beat in outcome.beats] == [beat.kind for beat in patient.beats]
    assert not any(beat.averaged for beat in outcome.beats if beat.kind == "ectopic")
    facts = outcome.averaged[0].facts
    assert int(facts["beats_used"]) == sum(beat.averaged for beat in outcome.beats)
    assert int(facts["beats_used"]) + int(facts["beats_rejected"]) == len(patient.beats)
    assert not outcome.ectopic


def test_ectopic_groups_are_averaged_on_request():
    patient = Patient(20, ectopic_share=0.5)
    outcome = patient.run(beats="all", emit="averaged", ectopic=True)
    (ectopic,), (normal,) = outcome.ectopic, outcome.averaged
    assert used([ectopic])[0] >= sum(beat.kind == "ectopic" for beat in patient.beats) - 1

    def qrs_ms(document):
        marks = document.annotations.marks["*"]
        return 2 * (marks["qrsOffset"][0] - marks["qrsOnset"][0])

    assert qrs_ms(ectopic) > qrs_ms(normal) + 25
    assert "pOnset" not in ectopic.annotations.marks["*"]


def test_an_average_closes_after_its_beats_and_the_rest_is_kept():
    outcome = Patient(11.2, ectopic_share=0).run(beats=5, emit="averaged")
    assert used(outcome.averaged) == [5, 5, 3]
    assert len({document.id for document in outcome.averaged}) == 3


def test_one_beat_per_average_gives_every_beat():
    outcome = Patient(8.7, ectopic_share=0).run(beats=1, emit="averaged")
    assert used(outcome.averaged) == [1] * 10
    assert "noise_uv" not in outcome.averaged[0].facts


def test_an_average_closes_after_a_time():
    outcome = Patient(20, ectopic_share=0).run(beats="all", average_s=6, emit="averaged")
    spans_s = [float(document.facts["span_s"]) for document in outcome.averaged]
    assert len(spans_s) in (3, 4) and all(5 < span_s < 6 for span_s in spans_s[:2])


def test_an_average_closes_at_its_noise_target_and_the_noise_reported_is_real():
    patient = Patient(30, ectopic_share=0, noise_uv=20)
    first, *rest = patient.run(beats="all", noise_target_uv=6, emit="averaged").averaged
    assert rest and 5.3 < float(first.facts["noise_uv"]) <= 6
    assert np.median(patient.errors_uv(first)) == pytest.approx(6, rel=0.2)
    assert len(first.facts["noise_uv_by_lead"].split(",")) == 62


def test_a_burst_in_one_lead_is_weighted_down_in_that_lead():
    patient = Patient(15, ectopic_share=0)
    patient.add_noise(20, 400, 5.3, 5.9)
    patient.uv[patient.row(40), patient.span(9.1)] += 5000
    outcome = patient.run(beats="all", emit="averaged")
    assert not outcome.faults
    assert patient.errors_uv(outcome.averaged[0])[[19, 39]].max() < 6


def test_beats_are_aligned_to_a_fraction_of_a_sample():
    patient = Patient(20, rate_hz=250, ectopic_share=0)
    beats = patient.run(emit="averaged").beats
    errors_ms = [1000 * (a.time_s - b.time_s) for a, b in zip(beats, patient.beats, strict=False)]
    # Whole samples would scatter by 1.15 ms.
    assert np.std(errors_ms[:-1]) < 0.15


def test_an_st_shift_in_one_lead_comes_through_and_stays_in_that_lead():
    patient = Patient(15, ectopic_share=0)
    plain = patient.run(beats="all", emit="averaged").averaged[0]
    for beat in patient.beats:
        since_s = patient.times_s - beat.time_s
        patient.uv[19] += np.interp(since_s, [0.03, 0.05, 0.2, 0.3], [0, 100, 100, 0])
    shifted = patient.run(beats="all", emit="averaged").averaged[0]

    def st_uv(document):
        peak = (document.values_uv**2).sum(axis=0).argmax()
        return document.values_uv[:, peak + 45 : peak + 65].mean(axis=1)

    assert st_uv(shifted) - st_uv(plain) == pytest.approx(100 * (np.arange(62) == 19), abs=1)


def test_a_steady_drift_does_not_tilt_the_st_segment():
    patient = Patient(15, ectopic_share=0.3, wander_uv=0)
    patient.uv[19] += 500 * patient.times_s
    assert patient.errors_uv(patient.run(beats="all").averaged[0])[19] < 5


def test_beats_of_another_size_get_an_average_of_their_own():
    patient = Patient(24, ectopic_share=0, offset_uv=0, wander_uv=0)
    patient.uv[:, patient.span(12.6)] *= 0.4
    large, small = patient.run(emit="averaged").averaged
    assert np.ptp(small.values_uv) / np.ptp(large.values_uv) == pytest.approx(0.4, abs=0.02)
    assert used([small])[0] >= 9


def test_an_average_has_its_waves_rate_and_axes():
    patient = Patient(15, ectopic_share=0)
    (average,) = patient.run(emit="averaged").averaged
    notes, true_ms = average.annotations, patient.heart.clean_beat().marks_ms
    ms = {name: 2 * sample for name, (sample,) in notes.marks["*"].items()}
    assert list(ms) == ["pOnset", "pOffset", "qrsOnset", "qrsOffset", "tOnset", "tOffset"]
    assert list(ms.values()) == sorted(ms.values())
    for name in ("p_onset", "qrs_offset", "t_offset"):
        expected_ms = true_ms[name] - true_ms["qrs_onset"]
        assert ms[name.replace("_o", "O")] - ms["qrsOnset"] == pytest.approx(expected_ms, abs=25)
    assert notes.heart_rate_bpm == pytest.approx(72, abs=2)
    assert all(0 < axis < 90 for axis in (notes.p_axis_deg, notes.qrs_axis_deg, notes.t_axis_deg))


def test_the_running_average_grows_without_any_document():
    patient = Patient(12, ectopic_share=0)
    pipeline = patient.pipeline(documents=False)
    assert pipeline.running_average() is None
    pipeline.push(patient.block(0, 8))
    early = pipeline.running_average()
    pipeline.push(patient.block(8))
    late = pipeline.running_average()
    assert late.beats > early.beats and late.noise_uv < early.noise_uv
    assert len(late.values_uv) == 62
    assert pipeline.snapshot().heart_rate_bpm == pytest.approx(72, abs=3)
    assert not patient.run(documents=False).documents
