import json
import os
from dataclasses import replace

import numpy as np
import pytest
from scipy.io import loadmat

from acquire.batch import process
from acquire.errors import BspmError, OutputError
from acquire.formats.bspm import read_bspm, write_bspm
from acquire.formats.conversion import convert
from acquire.formats.info import file_info
from acquire.formats.labels import estimated_ids
from acquire.formats.validation import validate
from tests.formats.documents import edited, full_document, plain_document, read, write
from tests.support import bspm, shared


@pytest.fixture
def full(tmp_path):
    write_bspm(full_document(), path := tmp_path / "map.xml")
    return path


@pytest.fixture
def example():
    return shared("data/aecg/Example aECG.xml")


def test_validate_goes_through_every_file(full, tmp_path):
    (bad := tmp_path / "bad.xml").write_text(
        edited(full.read_text(), 'samples="250"', 'samples="9"')
    )
    result = bspm("validate", bad, tmp_path / "gone.xml", full, status=1)
    assert [line.split(": ")[1] for line in result.stdout.splitlines()] == [
        *("not valid", "not valid", "valid XML-BSPM")
    ]
    assert "bad.xml, line " in result.stderr and "but <record> says 9" in result.stderr
    assert "gone.xml: No such file" in result.stderr


def test_a_truncated_recording_is_not_valid(tmp_path):
    write(plain_document([range(3000)]), path := tmp_path / "map.bdf")
    path.write_bytes(path.read_bytes()[:-5])
    assert "truncated" in validate(path).faults[0]


def test_info_gives_no_name_and_no_control_character(tmp_path):
    write(full_document(), path := tmp_path / "map.xml")
    path.write_text(edited(path.read_text(), "Amplifier 9", "Zoë&#155;2J"), "utf-8")
    shown = bspm("info", path, env=os.environ | {"PYTHONIOENCODING": "ascii"}).stdout
    assert all(text in shown for text in ("AVERAGED-BEATS-BSPM-TRANSFORM", "P-17", "Zo? 2J"))
    as_json = bspm("info", path, "--json").stdout
    info = json.loads(as_json)
    assert (info["leads"], info["samples"], info["rate_hz"], info["duration_s"]) == (
        3,
        250,
        500,
        0.5,
    )
    assert (info["estimated_leads"], info["facts"]) == ([2], {"beats_used": "30"})
    assert "Ada" not in shown + as_json and "1961" not in shown + as_json


def test_info_leaves_blank_what_a_file_does_not_state(tmp_path):
    (path := tmp_path / "table.csv").write_text("V1,V2\n1,2\n3,4\n")
    info = file_info(path)
    assert (info["leads"], info["samples"], len(info["warnings"])) == (2, 2, 2)
    assert {info[name] for name in ("rate_hz", "duration_s", "step_uv", "peak_uv")} == {None}


def test_every_real_bdf_is_described():
    infos = [file_info(path) for path in sorted(shared("data/bdf").glob("*.bdf"))]
    assert [info["rate_hz"] for info in infos] == [2048, 4096, 8192, 2048]


def test_convert_says_what_it_dropped_and_replaces_only_when_forced(full, tmp_path):
    (out := tmp_path / "map.csv").write_text("mine")
    assert "--force" in bspm("convert", full, out, status=1).stderr
    assert out.read_text() == "mine"
    assert "warning: Dropped" in bspm("convert", full, out, "--force").stderr
    assert out.read_text().startswith("time_s,")


def test_a_missing_fact_is_wrong_usage(tmp_path):
    (table := tmp_path / "table.csv").write_text("V1,V2\n1,2\n")
    arguments = ("convert", table, out := tmp_path / "map.xml.gz", "--rate", 250)
    assert "--unit" in bspm(*arguments, status=2).stderr
    bspm(*arguments, "--unit", "mV", "--step-uv", 5)
    assert (read_bspm(out).values_uv.tolist(), read_bspm(out).step_uv) == ([[1000], [2000]], 5)


def test_the_input_is_never_replaced(full):
    with pytest.raises(OutputError, match="is the input"):
        convert(full, full, overwrite=True)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"transform": "kors", "profile": "lux-192"}, "not both"),
        ({"step_uv": 0}, "--step-uv"),
        ({"unit": "mmHg"}, "--unit"),
        ({"rate_hz": 1000}, "--rate says 1000"),
        ({"input_profile": "lux-192"}, "lacks lead"),
    ],
)
def test_a_wrong_option_writes_nothing(full, tmp_path, options, reason):
    with pytest.raises(BspmError, match=reason):
        convert(full, tmp_path / "out.xml", **options)
    assert list(tmp_path.iterdir()) == [full]


def test_hl7s_example_becomes_a_valid_lux_192_document(example, tmp_path):
    out, plain = tmp_path / "lux.xml", tmp_path / "values.xml"
    assert (
        "Model-derived" in bspm("convert", example, out, "--transform", "12-lead-to-lux-192").stderr
    )
    convert(out, plain, values=True)
    equations, values = read_bspm(out), read_bspm(plain)
    assert validate(out, strict=True).valid and validate(plain, strict=True).valid
    assert (equations.values_uv.shape, equations.patient.id) == ((192, 5000), "SBJ-123")
    assert any(lead.equation for lead in equations.leads)
    assert not any(lead.equation for lead in values.leads)
    assert estimated_ids(values) == estimated_ids(equations)
    np.testing.assert_allclose(values.values_uv, equations.values_uv, atol=values.step_uv * 0.501)


def test_a_table_is_given_a_layout_then_mapped_then_derived(tmp_path):
    values_uv = np.random.default_rng(0).integers(-99, 99, (117, 5))
    write(plain_document(values_uv), table := tmp_path / "map.csv")
    options = {"input_profile": "kornreich-117", "profile": "lux-192"}
    assert len(convert(table, tmp_path / "lux.xml", **options).leads) == 192
    convert(table, out := tmp_path / "vcg.csv", derive="vcg", **options)
    assert out.read_text().startswith("time_s,X_model_uV,Y_model_uV,Z_model_uV")


def test_processing_a_document_keeps_its_layout_and_what_was_estimated(example, tmp_path):
    lux = convert(example, tmp_path / "lux.xml", transform="12-lead-to-lux-192")
    process(tmp_path / "lux.xml", tmp_path / "out", emit="averaged", beats="all")
    average, _ = read(tmp_path / "out/averaged-000001.xml")
    assert (average.layout_name, average.leads[50].x) == (lux.layout_name, lux.leads[50].x)
    assert estimated_ids(average) >= estimated_ids(lux)
    assert "model_derived" in average.facts


def test_no_part_of_the_input_is_replaced_by_any_part_of_the_output(full, tmp_path):
    convert(full, record := tmp_path / "record.hea")
    table = full.rename(tmp_path / "map.dat")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for source, out, to in ((table, "map.hea", None), (record, "record.dat", "csv")):
        with pytest.raises(OutputError, match=r"\.dat is the input"):
            convert(source, tmp_path / out, to=to, overwrite=True)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("to", ["csv", "mat", "ecgml"])
def test_formats_of_decimals_are_rounded_to_the_step_too(tmp_path, to):
    write(plain_document([[14, -26, 3]]), path := tmp_path / "map.xml")
    convert(path, out := tmp_path / "out", to=to, step_uv=10)
    assert read(out)[0].values_uv.tolist() == [[10, -30, 0]]


@pytest.mark.parametrize("suffix", ["bdf", "edf", "hea"])
def test_process_keeps_the_estimates_of_a_streamed_file_apart(full, tmp_path, suffix, caplog):
    convert(full, path := tmp_path / f"map.{suffix}")
    process(path, tmp_path / "out", emit="continuous")
    result = read_bspm(tmp_path / "out/continuous-000001.xml")
    assert [lead.label for lead in result.leads] == ["Lead1", "Lead2", "Lead3"]
    assert estimated_ids(result) == {2}
    assert "limb leads are left out" in caplog.text


def test_a_bad_lead_is_named_by_whatever_cannot_mark_it(tmp_path):
    document = plain_document([[1, 2, 3], [4, 5, 6]], notes="bad_leads=2")
    write_bspm(document, path := tmp_path / "map.xml")
    convert(path, tmp_path / "map.csv", warn=(warnings := []).append)
    assert "These leads are bad, and this format cannot say so: Lead2." in warnings
    convert(path, tmp_path / "map.mat")
    assert loadmat(tmp_path / "map.mat")["ts"]["leadinfo"][0, 0].ravel().tolist() == [0, 1]


def test_a_map_made_from_a_bad_lead_says_so(example, tmp_path):
    ecg = read(example, series="median")[0]
    ids = {lead.name: lead.id for lead in ecg.leads}
    notes = f"bad_leads={ids['II']},{ids['V2']},{ids['aVL']}"
    write_bspm(replace(ecg, notes=notes), path := tmp_path / "ecg.xml")
    for change in ({"transform": "12-lead-to-lux-192"}, {"derive": "vcg-kors"}):
        warnings = []
        result = convert(path, tmp_path / "out.xml", overwrite=True, warn=warnings.append, **change)
        assert result.facts["made_from_bad_leads"] == "II,V2"
        assert "bad leads that have no estimate (II,V2)" in warnings[-1]


def test_a_lead_may_be_calculated_by_type_as_in_the_papers_text(full):
    full.write_text(edited(full.read_text(), 'data="calc"', 'type="calc"'))
    assert validate(full).valid and estimated_ids(read_bspm(full)) == {2}
