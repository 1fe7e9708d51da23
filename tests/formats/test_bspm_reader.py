import codecs
from datetime import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.errors import DataError
from acquire.formats.bspm import encode_bspm, read_bspm
from acquire.formats.validation import validate
from tests.formats.documents import assert_same, edited, full_document
from tests.support import ROOT

PLAIN = """<?xml version="1.0" encoding="UTF-8"?>
<bspm type="CONTINUOUS-BSPM-TRANSFORM" id="7">
<header>
<patient id="1"><fullName>Zoë</fullName><postalCode>T1</postalCode><DOB>1961-03-04</DOB></patient>
<record layoutName="Two" leads="2" samples="3" frequency="1000 Hz" sampleMultiplier="5"
  recordingTime="09:00:00:000"/>
<annotations><leadAnn leadID="*"><qrsOnset>1</qrsOnset><tOffset>2</tOffset></leadAnn></annotations>
<limbLeads><limbLead name="aVF">2,4,0</limbLead></limbLeads>
<transformations><transformation name="T">
<transformLead name="V1">[Lead1]/2</transformLead></transformation></transformations>
<diagram><![CDATA[<svg/>]]></diagram>
</header>
<leads>
<lead id="1" x="1" y="2" myocardialRegion="Ap">10,-24,3</lead>
<lead id="2" x="3" y="4" data="calc">([Lead1]+[limbLeadaVF])/2</lead>
</leads>
</bspm>
"""
DIAGRAM = "<diagram><![CDATA[<svg/>]]></diagram>"


def changed(*pairs):
    text = PLAIN
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text.encode()


def verdict_on(tmp_path, content, **options):
    (path := tmp_path / "map.xml").write_bytes(content)
    return validate(path, **options)


def test_values_are_microvolts_and_equations_are_worked_out():
    document = read_bspm(PLAIN.encode())
    assert document.values_uv.tolist() == [[50, -120, 15], [30, -50, 7.5]]
    assert not document.times_in_utc


@pytest.mark.parametrize(
    "pairs",
    [
        ("CONTINUOUS-BSPM", "CONTINUOUS-BEATS-BSPM"),
        ("CONTINUOUS-BSPM-", "CONTINUOUS - BSPM- "),
        ("<bspm ", '<bspm xmlns="urn:any" '),
        (DIAGRAM, "", "<header>", f"<header>{DIAGRAM}"),
        ("qrsOnset", "qrsStart", "tOffset", "tEnd"),
        ("1000 Hz", "1000Hz"),
        ("1000 Hz", "1000"),
        ("09:00:00:000", "09:00:00"),
        ("09:00:00:000", "09:00:00.000"),
        ("10,-24,3", "\n1\n0, -\n24 ,3,\n"),
        ("10,-24,3", "10.0,-2.4e1,+3"),
        ("10,-24,3", "10,-2<!-- a remark -->4,<![CDATA[3]]>"),
        ('id="1" x="1" y="2"', 'Id="1" X="1" Y="2"', "data=", "Data=", "fullName", "fullname"),
        ("myocardialRegion", "myocardialLocation", "postalCode", "ZipCode"),
        ("<record ", '<record mVSteps="3" '),
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("<?xml", "\n  <?xml"),
    ],
)
def test_each_spelling_of_the_paper_gives_the_same_document(tmp_path, pairs):
    assert_same(read_bspm(changed(*pairs)), read_bspm(PLAIN.encode()))
    assert verdict_on(tmp_path, changed(*pairs)).valid


def test_braces_and_an_underscore_are_read_in_equations():
    content = changed("([Lead1]+[limbLeadaVF])", "{ [lead1] + [limbLead_aVF] }")
    assert read_bspm(content).values_uv[1].tolist() == [30, -50, 7.5]


def test_patient_and_annotations_may_be_absent():
    kept = [line for line in PLAIN.splitlines() if not line.startswith(("<patient", "<annot"))]
    document = read_bspm("\n".join(kept).encode())
    assert (document.patient.id, document.annotations.marks) == ("unknown", {})


def test_a_fraction_of_a_second_is_not_a_count_of_milliseconds():
    assert read_bspm(changed("00:000", "00.5")).recording_time == time(9, 0, 0, 500_000)
    assert read_bspm(changed("00:000", "00:005")).recording_time == time(9, 0, 0, 5000)


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + PLAIN.encode(),
        PLAIN.encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.encode("utf-32"),
        PLAIN.replace("UTF-8", "UTF-16").encode(),
        PLAIN.replace("UTF-8", "windows-1252").encode("cp1252"),
    ],
    ids=range(6),
)
def test_another_encoding_gives_the_same_document(content):
    assert_same(read_bspm(content), read_bspm(PLAIN.encode()))


@pytest.mark.parametrize(
    ("old", "new", "line", "reason"),
    [
        ("10,-24,3", "10,-24", 14, "lead 1 has 2 samples, but <record> says 3"),
        ("10,-24,3", "10,,3", 14, "'' as sample 1"),
        ("10,-24,3", "10,NaN,3", 14, "'NaN' as sample 1"),
        ("10,-24,3", "10,<b/>-24,3", 14, "only text"),
        ("2,4,0", "2,4", 8, "limb lead aVF has 2 samples"),
        ('leads="2"', 'leads="3"', 6, "says 3 leads, but there are 2"),
        ("1000 Hz", "0 Hz", 6, "frequency"),
        ('sampleMultiplier="5"', 'sampleMultiplier="0,5"', 6, "sampleMultiplier"),
        (' layoutName="Two"', "", 6, "lacks the attribute 'layoutName'"),
        ('<lead id="2"', '<lead id="1"', 15, "used twice"),
        ('"Ap"', '"Top"', 14, "should be one of An"),
        ("CONTINUOUS-BSPM-TRANSFORM", "OTHER", 2, "type"),
        ("-TRANSFORM", "", 2, "should be CONTINUOUS-BSPM-TRANSFORM"),
        (' data="calc"', "", 15, 'needs data="calc"'),
        ("([Lead1]+", "([Lead9]+", 15, "Lead2: the equation uses [Lead9]"),
        ("([Lead1]+", "([Lead2]+", 15, "Lead2: the equation depends on itself"),
        (")/2", ")/[limbLeadaVF]", 15, "Lead2: the equation divides by zero"),
        ("[Lead1]/2", "[Lead1]/0", 10, "V1: the equation divides by zero"),
        ("[Lead1]/2", "[Lead5]", 10, "V1 of T: the equation uses [Lead5]"),
        ("<tOffset>2", "<tOffset>9", 7, "outside 0 to 2"),
        ('leadID="*"', 'leadID="5"', 7, "no lead has the id '5'"),
        ("1961-03-04", "04/03/1961", 4, "YYYY-MM-DD"),
        ("<header>", "<header><extra/>", 3, "<extra> is unknown"),
        (DIAGRAM, "", 3, "lacks <diagram>"),
        ("</leads>\n</bspm>\n", "", 16, "truncated"),
        ("</header>", "</heading>", 12, "damaged"),
    ],
)
def test_a_fault_is_given_with_its_line_and_reason(tmp_path, old, new, line, reason):
    [fault] = verdict_on(tmp_path, changed(old, new)).faults
    assert f"map.xml, line {line}: " in fault and reason in fault
    assert "1961" not in fault


def test_lines_are_right_far_down_a_file(tmp_path):
    content = changed("<leads>\n", "<leads>" + "\n" * 70_001, "10,-24,3", "10")
    assert "line 70014: lead 1" in verdict_on(tmp_path, content).faults[0]


def test_only_the_schemas_own_form_is_strictly_valid(tmp_path):
    assert verdict_on(tmp_path, PLAIN.encode(), strict=True).valid
    other = changed("qrsOnset", "qrsStart")
    assert "--strict" in verdict_on(tmp_path, other).warnings[0]
    assert "line 7: Element 'qrsStart'" in verdict_on(tmp_path, other, strict=True).faults[0]


def test_the_example_in_the_docs_is_strictly_valid(tmp_path):
    example = (ROOT / "docs/xml-bspm.md").read_text("utf-8").split("```xml\n")[1].split("```")[0]
    assert verdict_on(tmp_path, example.encode(), strict=True).valid


def test_a_code_page_that_is_not_declared_is_refused():
    with pytest.raises(DataError, match=r"line 4: .*Save as UTF-8"):
        read_bspm(PLAIN.encode("cp1252"))


def test_no_entity_is_read(tmp_path):
    (other := tmp_path / "other.txt").write_text("3")
    for declaration in ('"3"', f'SYSTEM "{other.as_uri()}"'):
        doctype = f"<!DOCTYPE bspm [<!ENTITY last {declaration}>]><bspm "
        with pytest.raises(DataError, match="entities are not read"):
            read_bspm(changed("<bspm ", doctype, "-24,3", "-24,&last;"))


def test_an_external_dtd_is_not_opened(tmp_path):
    (dtd := tmp_path / "map.dtd").write_text("not a DTD, so loading it would fail")
    content = changed("<bspm ", f'<!DOCTYPE bspm SYSTEM "{dtd.as_uri()}"><bspm ')
    assert_same(read_bspm(content), read_bspm(PLAIN.encode()))
    doctype = f'<!DOCTYPE bspm [<!ENTITY % more SYSTEM "{dtd.as_uri()}"> %more;]><bspm '
    with pytest.raises(DataError, match="entities are not read"):
        read_bspm(changed("<bspm ", doctype))


FULL = encode_bspm(full_document())
QUOTED = sorted(set(FULL.split(b'"')[1::2]))


@settings(max_examples=200)
@given(
    st.sampled_from(QUOTED),
    st.sampled_from([b"", b"-1", b"0", b"1e999", b"9" * 30, b"x", b"1e-320"]),
)
def test_an_odd_attribute_is_read_or_refused_but_never_crashes(value, odd):
    try:
        document = read_bspm(edited(FULL, b'"%s"' % value, b'"%s"' % odd))
    except DataError as error:
        assert ", line " in str(error)
    else:
        assert document.values_uv.shape == (3, 250)
