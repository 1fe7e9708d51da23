import gzip
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from acquire.errors import DataError, OutputError
from acquire.formats.ecgtml import describe_ecgtml, encode_ecgtml, read_ecgtml, write_ecgtml
from acquire.formats.schema import schema_faults
from acquire.layout.torso import shipped_folder
from acquire.layout.transform import OutputLead, Transform

SMALL = """<?xml version="1.0" encoding="UTF-8"?>
<coefficients input="12-lead ECG" output="Back leads">
<description>Für den Rücken</description>
<transformLeads numOfLeads="2">
<transformLead lead="V7" x="600" y="300" location="P">
<coefficient lead="I" value="0.25"/>
<coefficient lead="V6" value="1.19E-07"/>
</transformLead>
<transformLead lead="V8">
<coefficient lead="v6" value="-0.5"/>
</transformLead>
</transformLeads>
</coefficients>
"""


@pytest.mark.parametrize(
    "content",
    [
        SMALL.encode(),
        SMALL.encode("utf-16"),
        SMALL.replace("\n", "\r\n").encode("utf-8-sig"),
        SMALL.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        SMALL.replace("transformLead", "transformlead").replace("numOf", "numof").encode(),
        SMALL.replace("<coefficients ", '<coefficients xmlns="urn:x" ').encode(),
        gzip.compress(SMALL.encode()),
    ],
    ids=["plain", "utf-16", "windows", "latin-1", "lower case", "namespace", "gzip"],
)
def test_a_file_reads_the_same_however_it_was_saved(content):
    transform = read_ecgtml(content)
    assert transform.inputs == ("I", "V6")
    assert transform.outputs == (OutputLead("V7", 600, 300, "P"), OutputLead("V8"))
    assert transform.weights.tolist() == [[0.25, 1.19e-7], [0, -0.5]]
    assert transform.description == "Für den Rücken"


@pytest.mark.parametrize(
    ("old", "new", "line", "reason"),
    [
        ('numOfLeads="2"', 'numOfLeads="3"', 4, "numOfLeads is 3, and there are 2"),
        ('lead="V8"', 'lead="v7"', 9, "derived twice"),
        ('lead="I"', 'lead="v6"', 7, "two coefficients"),
        ("0.25", "0,25", 6, "should be a number"),
        ("0.25", "NaN", 6, "should be a number"),
        ("0.25", "1e300", 6, "over the limit"),
        (' value="0.25"', "", 6, "lacks the attribute 'value'"),
        ('<coefficient lead="I"', '<coeficient lead="I"', 6, "not <coeficient>"),
        ('<coefficient lead="v6" value="-0.5"/>', "", 9, "lacks <coefficient>"),
        ('"-0.5"/>', '"-0.5"><coefficient lead="I" value="1"/></coefficient>', 10, "be empty"),
        (' y="300"', "", 5, "both x and y"),
        ('location="P"', 'location="back"', 5, "one of A, P, LL, RL"),
        (' input="12-lead ECG"', "", 2, "lacks the attribute 'input'"),
        ("coefficients", "bspm", 2, "not ECGTml"),
    ],
)
def test_a_fault_is_refused_with_its_line(old, new, line, reason):
    with pytest.raises(DataError, match=f"line {line}: .*{reason}"):
        read_ecgtml(SMALL.replace(old, new).encode())


@pytest.mark.parametrize(
    ("old", "new"),
    [("0.25", "INF"), ('lead="V8"', 'lead="V7"'), (' numOfLeads="2"', ""), ('"P"', '"Q"')],
)
def test_the_schema_refuses_faults_too(old, new):
    assert schema_faults(SMALL.encode(), "ecgtml.xsd") == []
    assert schema_faults(SMALL.replace(old, new).encode(), "ecgtml.xsd")


def test_a_drawing_may_be_elements():
    drawn = SMALL.replace("<transformLeads", '<diagram><svg width="9"/></diagram><transformLeads')
    assert read_ecgtml(drawn.encode()).diagram_svg == '<svg width="9"/>'
    assert schema_faults(drawn.encode(), "ecgtml.xsd") == []


@given(
    arrays(float, (3, 4), elements=st.floats(-1e6, 1e6).filter(bool)),
    st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=30),
)
def test_a_transform_survives_a_round_trip_and_passes_the_schema(weights, text):
    transform = Transform(
        input_name=text,
        output_name='<a & "b">',
        inputs=("1", "2", "V1", "aVF"),
        outputs=(OutputLead("1", 0.5, -3, "RL"), OutputLead("2"), OutputLead("X")),
        weights=weights,
        description=f"{text}\nkey=value",
        diagram_svg=f"<svg>]]>{text}</svg>",
    )
    content = encode_ecgtml(transform)
    back = read_ecgtml(content)
    assert np.array_equal(back.weights, weights)
    assert vars(back) | {"weights": 0} == vars(transform) | {"weights": 0}
    assert schema_faults(content, "ecgtml.xsd") == []
    assert ElementTree.fromstring(content).get("input") == text


def test_writing_never_replaces_a_file_unasked(tmp_path):
    transform, path = read_ecgtml(SMALL.encode()), tmp_path / "t.xml"
    path.write_text("mine")
    with pytest.raises(OutputError):
        write_ecgtml(transform, path)
    assert path.read_text() == "mine"
    write_ecgtml(transform, path, overwrite=True)
    assert describe_ecgtml(path)["leads"] == 2


@pytest.mark.parametrize("name", ["12-lead-to-lux-192", "model-32-to-lux-192"])
def test_shipped_transforms_are_valid_and_labelled(name):
    path = shipped_folder() / f"{name}.xml"
    assert schema_faults(path, "ecgtml.xsd") == []
    described = describe_ecgtml(path)
    assert (described["leads"], described["model_derived"]) == (192, True)
