import gzip
from dataclasses import replace
from typing import get_args
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from acquire import document as model
from acquire.equations import fill_calculated_leads, linear_equation
from acquire.errors import DataError, OutputError
from acquire.formats.bspm import encode_bspm, read_bspm, write_bspm
from acquire.formats.schema import BSPM_SCHEMA, schema_faults
from acquire.formats.validation import validate
from acquire.patient import Patient
from tests.formats.documents import assert_same, full_document, plain_document, read, write
from tests.support import shared

LETTERS = st.characters(exclude_categories=["Cc", "Cs", "Cn"])
TEXT = st.lists(LETTERS | st.sampled_from([*"<>&\"'\r\n\t ", "]]>", "&amp;"]), max_size=8).map(
    "".join
)
WORDS = st.none() | TEXT.map(str.strip).filter(bool)
NUMBERS = st.floats(-1e6, 1e6)
TIMES = st.times().map(lambda at: at.replace(microsecond=at.microsecond // 1000 * 1000))
LOCATIONS = st.none() | st.sampled_from(get_args(model.Location))
REGIONS = st.none() | st.sampled_from(get_args(model.MyocardialRegion))


def some(strategy):
    return st.lists(strategy, max_size=2).map(tuple)


def maybe(strategy):
    return st.none() | strategy


@st.composite
def documents(draw):
    ids = draw(st.lists(st.integers(0, 999), min_size=1, max_size=4, unique=True))
    count = draw(st.integers(1, 12))
    step_uv = draw(st.sampled_from([1.0, 5.0, 0.03125, 0.1, 2.44140625]))
    rows = arrays(np.int64, count, elements=st.integers(-(10**11), 10**11) | st.integers(-99, 99))
    equations = NUMBERS.map(lambda weight: linear_equation({f"Lead{ids[0]}": weight}))
    leads = tuple(
        model.Lead(
            lead_id,
            *draw(st.tuples(NUMBERS, NUMBERS, LOCATIONS, REGIONS)),
            equation=None if lead_id == ids[0] else draw(maybe(equations)),
            name=draw(maybe(TEXT)),
        )
        for lead_id in ids
    )
    samples = st.lists(st.integers(0, count), min_size=1, max_size=3).map(tuple)
    markers = st.dictionaries(st.sampled_from(model.MARKERS), samples, min_size=1, max_size=3)
    lead_ids = st.sampled_from(["*", *map(str, ids)])
    comments = st.builds(model.Comment, TEXT, TEXT, st.dates(), TIMES, maybe(TEXT))
    derived = st.builds(
        model.TransformLead, TEXT, equations, maybe(NUMBERS), maybe(NUMBERS), LOCATIONS, REGIONS
    )
    limbs = draw(st.dictionaries(st.sampled_from(model.LIMB_LEADS), rows, max_size=2))
    document = model.Document(
        id=draw(TEXT),
        kind=draw(st.sampled_from(["averaged", "continuous"])),
        layout_name=draw(TEXT),
        rate_hz=draw(st.floats(0.01, 1e6)),
        leads=leads,
        values_uv=np.array([draw(rows) for _ in ids]) * step_uv,
        step_uv=step_uv,
        limb_leads_uv={name: row * step_uv for name, row in limbs.items()},
        patient=Patient(
            id=draw(TEXT),
            full_name=draw(WORDS),
            diagnosis=draw(WORDS),
            date_of_birth=draw(maybe(st.dates())),
        ),
        device=draw(maybe(TEXT)),
        recording_date=draw(maybe(st.dates())),
        recording_time=draw(maybe(TIMES)),
        times_in_utc=draw(st.booleans()),
        notes=draw(TEXT),
        annotations=model.Annotations(
            draw(maybe(st.integers(0, 300))),
            marks=draw(st.dictionaries(lead_ids, markers, max_size=2)),
        ),
        comments=draw(
            some(st.builds(model.Section, some(comments), maybe(lead_ids), maybe(NUMBERS)))
        ),
        transformations=draw(
            st.builds(model.Transformation, TEXT, st.tuples(derived)).map(lambda one: (one,))
            | st.just(())
        ),
        diagram=draw(st.builds(model.Diagram, TEXT, maybe(TEXT), st.floats(0, 1))),
    )
    fill_calculated_leads(document)
    return document


@given(documents())
def test_any_document_passes_the_schema_and_survives_a_round_trip(document):
    content = encode_bspm(document)
    assert schema_faults(content) == []
    assert_same(read_bspm(content), document)


def test_the_writer_uses_every_name_of_the_schema_and_reads_each_back():
    content = encode_bspm(full_document())
    elements = list(ElementTree.fromstring(content).iter())
    used = {element.tag for element in elements} | {key for e in elements for key in e.attrib}
    declared = ElementTree.parse(BSPM_SCHEMA).iter()
    assert used == {e.get("name") for e in declared if e.tag.endswith(("}element", "}attribute"))}
    assert_same(read_bspm(content), full_document())


def test_another_reader_sees_the_stated_forms():
    root = ElementTree.fromstring(encode_bspm(full_document()))
    record = root.find("header/record")
    assert [part.tag for part in root.find("header")] == [
        *("patient", "record", "annotations", "comments", "limbLeads", "transformations", "diagram")
    ]
    assert (record.get("frequency"), record.get("recordingTime")) == ("500 Hz", "23:59:58:125")
    assert "microvolts" in record.findtext("notes") and "UTC" in record.findtext("notes")
    steps = [int(text) for text in root.findtext("leads/lead").split(",")]
    assert [2.5 * step for step in steps] == list(full_document().values_uv[0])


@pytest.mark.parametrize(
    ("kind", "equation", "name"),
    [
        ("averaged", None, "AVERAGED-BEATS-BSPM"),
        ("averaged", "[Lead1]", "AVERAGED-BEATS-BSPM-TRANSFORM"),
        ("continuous", None, "CONTINUOUS-BSPM"),
        ("continuous", "[Lead1]", "CONTINUOUS-BSPM-TRANSFORM"),
    ],
)
def test_the_type_follows_from_the_content(kind, equation, name):
    leads = (model.Lead(1, 0, 0), model.Lead(2, 0, 0, equation=equation))
    content = encode_bspm(plain_document([[1], [1]], kind=kind, leads=leads))
    assert ElementTree.fromstring(content).get("type") == name


def test_values_are_rounded_to_the_step_unless_they_came_with_decimals():
    document = plain_document([[12.4, -7.6, 0.3]], step_uv=5)
    assert read_bspm(encode_bspm(document)).values_uv.tolist() == [[10, -10, 0]]
    exact = read_bspm(encode_bspm(replace(document, whole_steps=False)))
    np.testing.assert_allclose(exact.values_uv, document.values_uv, rtol=1e-15)


def test_a_character_that_xml_cannot_hold_is_replaced():
    assert read_bspm(encode_bspm(plain_document([[1]], notes="a\0b"))).notes == "a\ufffdb"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"values_uv": np.array([[1, np.nan]])}, "Lead 1 has a sample that is missing"),
        ({"values_uv": np.ones((2, 2))}, "1 leads but values shaped"),
        ({"values_uv": np.ones((1, 0))}, "no samples"),
        ({"values_uv": np.full((1, 1_000_000), 1e10)}, "XML readers stop at 10,000,000"),
        ({"rate_hz": 0}, "rate_hz"),
        ({"limb_leads_uv": {"I": np.ones(3)}}, "limb lead 'I'"),
        ({"leads": (model.Lead(1, 0, 0, equation="[Lead9]"),)}, r"Lead1: .*\[Lead9\]"),
        ({"leads": (model.Lead(1, 0, 0, equation="2"),)}, "holds no samples"),
        ({"annotations": model.Annotations(marks={"*": {"pOnset": (3,)}})}, "outside the signal"),
        ({"annotations": model.Annotations(marks={"7": {"pOnset": (0,)}})}, "lead '7'"),
    ],
)
def test_what_could_not_be_read_back_is_not_written(tmp_path, changes, reason):
    with pytest.raises(DataError, match=reason):
        write_bspm(replace(plain_document([[1, 2]]), **changes), tmp_path / "map.xml")
    assert not list(tmp_path.iterdir())


def test_a_gz_name_is_gzipped_and_nothing_is_replaced_unasked(tmp_path):
    write_bspm(full_document(), path := tmp_path / "map.xml.gz")
    with pytest.raises(OutputError):
        write_bspm(plain_document([[1]]), path)
    assert gzip.decompress(path.read_bytes()) == encode_bspm(full_document())
    assert_same(read_bspm(path), full_document())


def test_a_long_document_is_gzipped_too(tmp_path):
    write_bspm(document := plain_document([range(200_000)]), path := tmp_path / "map.xml.gz")
    assert gzip.decompress(path.read_bytes()) == encode_bspm(document)


def test_the_dalhousie_map_comes_back_unchanged(tmp_path):
    source = shared("data/dalhousie/case0001.dat")
    write(read(source)[0], path := tmp_path / "map.xml")
    table, back = np.loadtxt(source, skiprows=4), read_bspm(path)
    np.testing.assert_array_equal(back.values_uv, table[:, 6:].T)
    np.testing.assert_array_equal(
        [back.limb_leads_uv[name] for name in ("VR", "VL", "VF")], table[:, 3:6].T
    )
    assert_same(back, read(source)[0])
    assert (back.kind, back.annotations.marks["*"]["qrsOnset"]) == ("averaged", (578,))
    assert validate(path, strict=True).valid


def test_the_utah_map_comes_back_unchanged(tmp_path):
    from scipy.io import loadmat

    source = shared("data/utah-tank/cool1-atdr-run1.mat")
    write(read(source, rate_hz=1000, unit="uV")[0], path := tmp_path / "map.xml")
    np.testing.assert_array_equal(
        read_bspm(path).values_uv, loadmat(source)["onerun"]["potvals"][0, 0]
    )
    assert validate(path, strict=True).valid
