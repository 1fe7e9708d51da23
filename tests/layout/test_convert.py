from dataclasses import replace
from datetime import date, time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquire.document import Annotations, Comment, Diagram, Section
from acquire.equations import fill_calculated_leads
from acquire.errors import DataError, SettingsError
from acquire.formats.bspm import encode_bspm, read_bspm
from acquire.formats.ecgtml import read_ecgtml
from acquire.formats.labels import estimated_ids
from acquire.formats.schema import schema_faults
from acquire.layout import standard
from acquire.layout.convert import apply_transform, derive, load_transform, to_profile, with_layout
from acquire.layout.frames import choose_frames
from acquire.layout.profile import profile_names
from acquire.layout.scores import score
from acquire.layout.transform import OutputLead, Transform
from tests.layout import maps
from tests.support import bspm, shared

EQUATION_2 = {
    "I": -0.311298,
    "II": -0.310385,
    "v1": 0.06785884,
    "v2": -0.01597738,
    "v3": -0.006460547,
    "v4": 0.007402897,
    "v5": -0.007392406,
    "v6": 0.000300407,
}


def ecg(names=standard.INDEPENDENT_LEADS):
    values_uv = np.random.default_rng(0).integers(-2000, 2000, (len(names), 50))
    return maps.named_document(names, values_uv.astype(float))


def stored(document):
    content = encode_bspm(document)
    assert schema_faults(content) == []
    return read_bspm(content)


def numbered(weights, input_name="unspecified"):
    return Transform(
        input_name=input_name,
        output_name="Out",
        inputs=tuple(str(n + 1) for n in range(weights.shape[1])),
        outputs=tuple(OutputLead(str(n + 1)) for n in range(len(weights))),
        weights=weights,
    )


def test_equation_2_of_the_ecgtml_paper():
    terms = "".join(f'<coefficient lead="{k}" value="{v}"/>' for k, v in EQUATION_2.items())
    transform = read_ecgtml(
        '<coefficients input="12-lead ECG" output="Lux-192 BSPM"><transformLeads numOfLeads="1">'
        f'<transformLead lead="2" x="28" y="136" location="RL">{terms}</transformLead>'
        "</transformLeads></coefficients>".encode()
    )
    document = ecg()
    result = stored(apply_transform(document, transform))
    assert result.values_uv[0] == pytest.approx(list(EQUATION_2.values()) @ document.values_uv)
    lead = result.leads[0]
    assert (lead.id, lead.x, lead.y, lead.location) == (2, 28, 136, "RL")
    assert lead.equation is not None
    assert [x.name for x in result.leads[1:]] == list(standard.PRECORDIAL)
    assert estimated_ids(result) == {2}
    # That paper numbers the array in its own way, so our sites and drawing do not apply.
    assert (result.transformations, result.diagram.svg) == ((), "")


def test_twelve_leads_become_a_whole_labelled_lux_192():
    document, transform = ecg(), load_transform("12-lead-to-lux-192")
    content = encode_bspm(apply_transform(document, transform))
    result = read_bspm(content)
    assert b'type="AVERAGED-BEATS-BSPM-TRANSFORM"' in content
    assert [lead.id for lead in result.leads] == list(range(1, 193))
    assert sum(lead.equation is None for lead in result.leads) == 6
    assert len(estimated_ids(result)) == 192
    assert "torso model" in result.facts["model_derived"]
    assert "estimated, not measured" in result.comments[0].comments[0].text
    assert abs(result.values_uv - transform.weights @ document.values_uv).max() < 0.3
    assert result.limb_leads_uv["III"] == pytest.approx(
        document.values_uv[1] - document.values_uv[0]
    )


def test_a_limited_set_keeps_its_measured_leads_and_the_rest_are_equations():
    full = maps.model_map("lux-192")
    limited = to_profile(full, "model-32")
    assert not estimated_ids(limited)
    result = stored(apply_transform(limited, "model-32-to-lux-192"))
    measured = [row for row, lead in enumerate(result.leads) if lead.equation is None]
    assert len(measured) == 32
    assert len(estimated_ids(result)) == 160
    assert np.array_equal(result.values_uv[measured], full.values_uv[measured])
    assert score(full.values_uv, result.values_uv).correlation > 0.97


@given(st.integers(1, 9), st.integers(1, 9), st.integers(0, 1000))
def test_any_transform_gives_the_matrix_product_once_stored(inputs, outputs, seed):
    rng = np.random.default_rng(seed)
    weights = rng.choice([0, 0, 1, 1, -1, 0.37], (outputs, inputs))
    document = ecg([f"E{n}" for n in range(inputs)])
    result = stored(apply_transform(document, numbered(weights)))
    assert abs(result.values_uv[:outputs] - weights @ document.values_uv).max() < 0.5
    copies = (np.count_nonzero(weights, axis=1) == 1) & (weights.sum(axis=1) == 1)
    assert estimated_ids(result) == set(np.flatnonzero(~copies) + 1)


def test_what_is_known_of_a_lead_follows_it_to_its_new_number():
    note = (Comment("Loose.", "A", date(2020, 1, 1), time()),)
    document = maps.model_map("mark8-64")
    leads = list(document.leads)
    leads[2] = replace(leads[2], equation="0.5*[Lead2]+0.5*[Lead7]")
    document = replace(
        document,
        leads=tuple(leads),
        notes="bad_leads=3,25\nnoise_uv_by_lead=1,2\nbeats_used=30",
        comments=(Section(note, "3"), Section(note, "25")),
        annotations=Annotations(marks={"*": maps.MARKS, "3": maps.MARKS, "25": maps.MARKS}),
    )
    fill_calculated_leads(document)
    result = stored(to_profile(document, "lux-192"))
    # Lead 3 is column 3, row 8 of Lux-192. Lead 25 lies between two rows.
    assert result.leads[31].equation == "0.5*[Lead17]+0.5*[Lead43]"
    assert 32 in estimated_ids(result)
    assert (result.facts["bad_leads"], result.facts["input_bad_leads"]) == ("32", "3,25")
    assert "noise_uv_by_lead" not in result.facts
    assert result.facts["beats_used"] == "30"
    assert set(result.annotations.marks) == {"*", "32"}
    assert [section.lead_id for section in result.comments] == ["32", "*", "*"]
    assert result.comments[1].comments[0].text == "On lead 25 of the input: Loose."


def test_an_estimate_stored_as_values_stays_an_estimate():
    lux = to_profile(ecg(), "lux-192")
    as_values = replace(lux, leads=tuple(replace(x, equation=None) for x in lux.leads))
    limited = to_profile(as_values, "model-32")
    assert len(estimated_ids(limited)) == 32
    assert "model_derived" in limited.facts
    assert estimated_ids(derive(as_values, "12-lead")) == set(range(7, 13))


def test_missing_leads_are_refused_by_name():
    with pytest.raises(DataError, match="needs leads V3, V6, which the input"):
        apply_transform(ecg(["I", "II", "V1", "V2", "V4", "V5"]), "12-lead-to-lux-192")


def test_any_two_limb_leads_will_do():
    twelve = derive(ecg(), "12-lead")
    rows = [3, 5, *range(6, 12)]
    other = maps.named_document([twelve.leads[row].name for row in rows], twelve.values_uv[rows])
    assert derive(other, "vcg-kors").values_uv == pytest.approx(derive(ecg(), "vcg-kors").values_uv)


def test_numbered_leads_of_another_layout_are_not_taken(caplog):
    lux = maps.model_map("lux-192")
    for document in (lux, replace(lux, layout_name="unspecified")):
        with pytest.raises(DataError, match="takes the 32 leads of Model-32"):
            apply_transform(document, "model-32-to-lux-192")
    apply_transform(lux, numbered(np.ones((1, 2)), "Their grid"))
    assert "is for Their grid, and the input is Lux-192" in caplog.text


@pytest.mark.parametrize("source", profile_names())
def test_every_layout_maps_to_every_other(source):
    document = maps.model_map(source, noise_uv=0, samples=40)
    for target in profile_names():
        truth = maps.model_map(target, noise_uv=0, samples=40)
        result = to_profile(document, target)
        assert result.layout_name == truth.layout_name
        assert result.transformations == truth.transformations
        assert score(truth.values_uv, result.values_uv).correlation > 0.98
    assert abs(stored(result).values_uv - result.values_uv).max() < 1


def test_a_file_without_places_needs_its_layout_named():
    lux = maps.model_map("lux-192")
    bare = maps.named_document([f"E{n}" for n in range(192)], lux.values_uv)
    with pytest.raises(DataError, match="--input-profile"):
        to_profile(bare, "model-32")
    with pytest.raises(SettingsError, match="has leads 1 to 117, but the input has 192"):
        with_layout(bare, "kornreich-117")
    assert with_layout(bare, "lux-192").leads == lux.leads


def test_a_known_layout_on_a_foreign_drawing_takes_our_places():
    lux = maps.model_map("lux-192")
    shrunk = tuple(replace(x, x=x.x / 2, y=x.y / 2) for x in lux.leads)
    foreign = replace(lux, leads=shrunk, diagram=Diagram("<svg/>"), layout_name="Lux-192 BSPM")
    assert np.array_equal(*(to_profile(x, "mark8-64").values_uv for x in (lux, foreign)))


def test_the_twelve_leads_and_the_vcg_come_from_a_profiles_equations():
    document = maps.model_map("kornreich-117")
    lead = dict(enumerate(document.values_uv, 1))
    twelve, vcg = derive(document, "12-lead"), derive(document, "VCG")
    assert [x.name for x in twelve.leads] == list(standard.TWELVE_LEADS)
    assert twelve.values_uv[5] == pytest.approx(document.limb_leads_uv["aVF"])
    assert twelve.values_uv[10] == pytest.approx((lead[66] + 2 * lead[70]) / 3)
    y = 0.655 * lead[68] + 0.345 * (lead[100] + lead[101]) / 2 - lead[96]
    assert vcg.values_uv[1] == pytest.approx(y)
    with pytest.raises(DataError, match="vcg-kors"):
        derive(maps.model_map("mark8-64"), "vcg")


def test_inverse_dower_undoes_dowers_matrix():
    dower = np.array(
        [
            [0.632, 0.235, -0.515, 0.044, 0.882, 1.213, 1.125, 0.831],
            [-0.235, 1.066, 0.157, 0.164, 0.098, 0.127, 0.127, 0.076],
            [0.059, -0.132, -0.917, -1.387, -1.277, -0.601, -0.086, 0.230],
        ]
    )
    document = maps.named_document(standard.INDEPENDENT_LEADS, dower.T)
    assert derive(document, "vcg-dower").values_uv == pytest.approx(np.eye(3), abs=0.003)


def test_kors_follows_the_measured_vcg():
    record = maps.read_document(shared("data/ptbdb/s0010_re.hea"))
    slopes = [np.diff(derive(record, what).values_uv[:, ::10]) for what in ("vcg", "vcg-kors")]
    assert score(*slopes).correlation > 0.8


@pytest.mark.parametrize(
    ("source", "correlation", "rms_uv"),
    [
        ("kornreich-117", 0.98, 19.7),
        ("mark8-64", 0.98, 19.7),
        ("model-32", 0.978, 19.7),
        (None, 0.91, 40),
    ],
)
def test_a_real_patient_is_estimated_as_well_as_in_the_papers(source, correlation, rms_uv):
    truth = maps.dalhousie_map("lux-192")
    result = to_profile(
        maps.dalhousie_map(source) if source else maps.dalhousie_twelve_leads(), "lux-192"
    )
    chosen = np.ix_(np.array(sorted(estimated_ids(result))) - 1, choose_frames(truth, "finlay"))
    found = score(truth.values_uv[chosen], result.values_uv[chosen])
    assert found.median_correlation > correlation
    assert found.median_rms_uv < rms_uv


def test_the_command_turns_hl7s_example_into_lux_192(tmp_path):
    source, out = shared("data/aecg/Example aECG.xml"), tmp_path / "lux.xml"
    assert "torso model" in bspm("convert", source, out, "--transform", "12-lead-to-lux-192").stderr
    assert schema_faults(out) == []
    assert read_bspm(out).values_uv.shape == (192, 5000)


def test_the_papers_spelling_of_a_layout_is_that_layout():
    document = maps.document_of("model-32", np.ones((32, 2)))
    foreign = replace(document, layout_name="Model 32", diagram=Diagram("<svg/>"))
    for change, target in ((apply_transform, "model-32-to-lux-192"), (to_profile, "mark8-64")):
        assert np.array_equal(change(foreign, target).values_uv, change(document, target).values_uv)


def test_a_number_does_not_stand_for_a_standard_lead():
    transform = Transform(
        input_name=standard.TWELVE_LEAD,
        output_name="One",
        inputs=("1", "11"),  # I and II, as text recognition reads them
        outputs=(OutputLead("1"),),
        weights=np.array([[-1 / 3, -1 / 3]]),
    )
    with pytest.raises(DataError, match="needs leads 1, 11,"):
        apply_transform(maps.named_document(standard.TWELVE_LEADS, np.ones((12, 2))), transform)
