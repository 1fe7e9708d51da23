import re
from datetime import date, time
from xml.etree import ElementTree

import numpy as np
import pytest
from lxml import etree

from acquire.errors import DataError, SettingsError
from acquire.formats.validation import validate
from tests.formats.documents import assert_same, edited, full_document, plain_document, read, write
from tests.support import shared


@pytest.fixture
def example():
    return shared("data/aecg/Example aECG.xml")


@pytest.fixture(scope="module")
def hl7_schema():
    return etree.XMLSchema(file=str(shared("data/aecg/xsd/schema/PORT_MT020001.xsd")))


@pytest.fixture
def ours(tmp_path):
    """Reads our own output after an edit."""
    start = {"recording_date": date(2024, 1, 1), "recording_time": time(0, 30)}
    write(plain_document([[1, -2], [3, 4]], **start), path := tmp_path / "ecg.xml", to="aecg")

    def read_edited(old, new, **options):
        path.write_text(edited(path.read_text(), old, new))
        return read(path, **options)[0]

    return read_edited


def test_the_rhythm_of_hl7s_example(example):
    document, warnings = read(example)
    digits = [row.text.split() for row in ElementTree.parse(example).iterfind(".//{*}digits")]
    np.testing.assert_array_equal(document.values_uv, 2.5 * np.array(digits[:12], int))
    assert (document.kind, document.rate_hz, document.layout_name) == (
        "continuous",
        500,
        "12-lead ECG",
    )
    assert [lead.name for lead in document.leads[:3]] == ["I", "II", "V1"]
    assert (document.patient.id, document.patient.sex) == ("SBJ-123", "male")
    assert (document.recording_date, document.recording_time) == (date(2002, 11, 22), time(9, 10))
    assert document.annotations.marks["*"]["pOnset"][:2] == (61, 456)
    assert "2 (median)" in warnings


def test_the_median_beat_of_hl7s_example(example):
    document, _ = read(example, series="median")
    assert (document.kind, document.values_uv.shape) == ("averaged", (12, 599))
    assert document.annotations.marks["*"]["qrsOnset"] == (217,)
    assert document.annotations.qrs_axis_deg == -61
    with pytest.raises(SettingsError, match=r"no series '3'. Choose from: 1 \(rhythm\)"):
        read(example, series=3)


def test_the_namespace_is_not_needed(example, tmp_path):
    content, count = re.subn(rb'xmlns="[^"]*"', b"", example.read_bytes())
    (path := tmp_path / "bare.xml").write_bytes(content)
    assert count
    assert_same(read(path)[0], read(example)[0])


def test_validation_reaches_the_second_series(example, tmp_path):
    before, _, after = example.read_bytes().rpartition(b"</digits>")
    (path := tmp_path / "ecg.xml").write_bytes(before + b" x</digits>" + after)
    assert validate(example).valid
    assert "not a number" in validate(path).faults[0]


def test_our_output_passes_hl7s_schema(example, hl7_schema, tmp_path):
    twelve = [read(example, series=series)[0] for series in ("rhythm", "median")]
    odd = plain_document([[1]], id="", device="", notes="<&>", rate_hz=16384, step_uv=1e-5)
    for document in (*twelve, full_document(), odd):
        write(document, path := tmp_path / "ecg.xml", to="aecg", overwrite=True)
        hl7_schema.assertValid(etree.parse(path))


def test_scale_origin_and_unit_are_applied(ours):
    ours('<origin value="0" unit="uV"', '<origin value="0.1" unit="mV"')
    document = ours('<scale value="1" unit="uV"', '<scale value="0.005" unit="mV"')
    assert document.values_uv.tolist() == [[105, 90], [3, 4]]


def test_a_missing_unit_is_asked_for(ours):
    with pytest.raises(SettingsError, match="--unit"):
        ours('<scale value="1" unit="uV"', '<scale value="1"')


def test_a_time_with_a_zone_becomes_utc(ours):
    document = ours('<low value="20240101003000.000+0000"', '<low value="20240101060000+0530"')
    assert (document.recording_time, document.times_in_utc) == (time(0, 30), True)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (">3 4<", ">3<", "not as long"),
        (">3 4<", ">3,5 4<", "has a comma"),
        ('value="1" unit="uV"', 'value="1" unit="mmHg"', "'mmHg' is not one of"),
        ('<increment value="0.001"', '<increment value="0"', "above zero"),
    ],
)
def test_a_fault_is_given_with_its_line(ours, old, new, reason):
    with pytest.raises(DataError, match=rf"line \d+: .*{reason}"):
        ours(old, new)
