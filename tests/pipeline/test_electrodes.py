"""Bad electrodes, the operator's marks, the terminal's alarm, and misplaced electrodes."""

import numpy as np
import pytest

from acquire.errors import SettingsError
from acquire.formats.bspm import encode_bspm, read_bspm
from acquire.formats.schema import schema_faults
from tests.pipeline.parts import RAIL_UV, Patient, Signal, comments, estimated

LA, RA, LL = "B31", "B32", "EXG1"


def add_mains(patient):
    patient.uv[19] += 3000 * np.sin(2 * np.pi * 50 * patient.times_s)


def move_to_the_back(patient):
    patient.uv[19] = patient.uv[59]


SPOILERS = {
    "railed": lambda patient: patient.hold(20, -RAIL_UV - 1),
    "flat": lambda patient: patient.hold(20, 1234),
    "noisy": lambda patient: patient.add_noise(20, 200),
    "mains": add_mains,
    "unlike": move_to_the_back,
}


@pytest.mark.parametrize("fault", SPOILERS)
def test_a_bad_lead_is_found_and_written_as_an_equation_with_its_reason(fault):
    patient = Patient(12)
    SPOILERS[fault](patient)
    outcome = patient.run()
    assert outcome.faults == {"20": fault} and not outcome.alarms
    for document in outcome.documents:
        assert estimated(document) == [20] and document.facts["bad_leads"] == "20"
        assert "not measured: channel A20" in comments(document)["20"]
    (average,) = outcome.averaged
    assert patient.errors_uv(average)[19] < 15
    text = encode_bspm(average)
    assert schema_faults(text) == [] and b"-TRANSFORM" in text
    assert np.abs(read_bspm(text).values_uv - average.values_uv).max() < 2
    assert [each.name for each in outcome.pipeline.snapshot().electrodes if each.bad] == ["20"]


def test_the_amplifiers_own_lead_off_report_is_believed():
    patient = Patient(6)
    assert patient.run([patient.block(lead_off=frozenset(["a20"]))]).faults == {"20": "off"}


def test_a_passing_fault_marks_only_its_own_documents_and_leaves_the_average_measured():
    patient = Patient(24)
    patient.hold(20, RAIL_UV, 9, 11)
    outcome = patient.run(beats="all", continuous_s=4)
    assert [bool(estimated(each)) for each in outcome.continuous] == [0, 0, 1, 1, 0, 0]
    assert np.abs(outcome.joined_uv()).max() < 5000
    assert [event.name for event in outcome.events("electrode_bad", "electrode_good")] == [
        "electrode_bad",
        "electrode_good",
    ]
    (average,) = outcome.averaged
    assert not estimated(average) and patient.errors_uv(average)[19] < 5


def test_a_large_offset_is_a_warning_and_the_lead_stays_measured():
    patient = Patient(6)
    patient.uv[19] += 120_000
    outcome = patient.run()
    (event,) = outcome.events("electrode_warning")
    assert event.details == {"electrode": "20", "channel": "A20", "fault": "offset"}
    electrode = outcome.pipeline.snapshot().electrodes[19]
    assert not electrode.bad and electrode.offset_mv == pytest.approx(120, abs=11)
    assert not estimated(outcome.averaged[0])


def test_values_in_place_of_equations_keep_the_comment():
    patient = Patient(6)
    patient.hold(20, RAIL_UV)
    (average,) = patient.run(estimated_leads="values").averaged
    assert not estimated(average) and average.facts["estimated_leads"] == "20"
    assert "not measured" in comments(average)["20"]


def test_a_bad_finished_lead_is_named_but_not_made_up():
    patient = Patient(8)
    signal = Signal("ABCD", patient.uv[20:24] - patient.uv[0], 500)
    signal.hold("C", 0)
    (average,) = signal.run().averaged
    assert not estimated(average) and average.facts["bad_leads"] == "3"
    assert "left as recorded" in comments(average)["3"]


def test_many_bad_leads_raise_an_alarm():
    patient = Patient(6)
    patient.uv[10:30] = RAIL_UV
    assert patient.run().alarms == ["many_bad_leads"]


def test_the_operator_overrules_the_judgement_both_ways():
    patient = Patient(8)
    patient.add_noise(20, 200)
    outcome = patient.run(processing={"bad_leads": ["a7"], "good_leads": [20]})
    assert outcome.faults == {"7": "marked"}
    assert all(estimated(document) == [7] for document in outcome.documents)
    assert "operator" in comments(outcome.averaged[0])["7"]


def test_a_mark_can_be_set_and_withdrawn_while_recording():
    patient = Patient(16)
    items = [
        patient.block(0, 7),
        ("7", "bad"),
        patient.block(7, 7.6),
        ("7", "auto"),
        patient.block(7.6),
    ]
    outcome = patient.run(items, continuous_s=4)
    assert [estimated(each) for each in outcome.continuous] == [[], [7], [], []]


def test_an_unknown_electrode_is_refused_by_name():
    with pytest.raises(SettingsError, match=r"no electrode 'V9'.*1 to 62"):
        Patient(1).pipeline(processing={"bad_leads": ["V9"]})


@pytest.mark.parametrize(
    "spoil", [lambda p: p.hold(LL, RAIL_UV, 9, 13), lambda p: p.add_noise(LL, 300, 9, 13)]
)
def test_a_bad_terminal_raises_an_alarm_and_marks_what_it_spoils(spoil):
    patient = Patient(24)
    spoil(patient)
    outcome = patient.run(continuous_s=4)
    assert list(outcome.faults) == ["LL"] and outcome.alarms == ["wct"]
    assert len(outcome.events("alarm_cleared")) == 1
    assert len(outcome.beats) == len(patient.beats)
    assert ["alarms" in each.facts for each in outcome.continuous] == [0, 0, 1, 1, 0, 0]
    before, during, after = outcome.averaged
    assert "Every lead is spoiled" in comments(during)["*"]
    for sound in (before, after):
        assert "alarms" not in sound.facts and np.median(patient.errors_uv(sound)) < 5


def test_the_fallback_terminal_takes_over_and_documents_say_so():
    patient = Patient(16)
    patient.hold(LL, RAIL_UV, 9)
    outcome = patient.run(layout={"fallback_wct": {"ll": "lead 40"}}, continuous_s=4)
    assert outcome.alarms == ["wct_fallback"]
    references = [each.facts["reference"] for each in outcome.continuous]
    assert references == ["WCT(B32,B31,EXG1)"] * 2 + ["WCT(B32,B31,B8)"] * 2
    wired_so = Patient(16).run(layout={"wct": {"ll": "lead 40"}}, continuous_s=4)
    for got, expected in zip(outcome.continuous[2:], wired_so.continuous[2:], strict=True):
        assert np.sqrt(np.mean((got.values_uv - expected.values_uv) ** 2)) < 8
    assert outcome.averaged[-1].facts["alarms"] == "wct_fallback"
    assert [beat.kind for beat in outcome.beats] == [beat.kind for beat in patient.beats]


def test_the_amplifiers_common_can_be_a_source_of_the_terminal():
    patient = Patient(12)
    patient.uv -= patient.uv[patient.row(LL)].copy()
    outcome = patient.run(layout={"wct": {"ll": "common"}})
    assert not outcome.faults and np.median(patient.errors_uv(outcome.averaged[0])) < 4


def test_swapped_arms_are_noticed():
    patient = Patient(8)
    rows = [patient.row(LA), patient.row(RA)]
    patient.uv[rows] = patient.uv[rows[::-1]]
    outcome = patient.run()
    assert outcome.alarms == ["arms_swapped"]
    assert "swapped" in comments(outcome.averaged[0])["*"]


def test_a_strip_upside_down_is_named_and_its_leads_are_not_called_bad():
    patient = Patient(8, "lux-192", 250)
    patient.uv[48:60] = patient.uv[48:60][::-1].copy()
    outcome = patient.run(emit="averaged")
    assert outcome.alarms == ["strip_upside_down"] and not outcome.faults
    assert outcome.pipeline.snapshot().alarms["strip_upside_down"].endswith(": leads 49-60.")


def test_an_electrode_put_back_at_another_offset_gives_true_beats_at_once():
    patient = Patient(22, heart_rate_bpm=45, ectopic_share=0, wander_uv=0)
    patient.uv[19, patient.span(9)] += 30_000
    patient.hold(20, RAIL_UV, 9, 9.5)
    beats = patient.run(beats=1, emit="averaged").averaged
    after = [each for each in beats if float(each.facts["start_s"]) > 10 and not estimated(each)]
    assert len(after) > 3 and max(patient.errors_uv(each)[19] for each in after) < 25
