import dataclasses
from typing import get_args

import numpy as np
import pytest
from lxml import etree

from acquire.document import Annotations, Lead
from acquire.errors import DataError
from acquire.formats.bspm import write_bspm
from acquire.layout.standard import TWELVE_LEADS
from acquire.plot.choice import Choice, PictureName
from acquire.plot.files import plot_file
from acquire.plot.pictures import draw, offered_pictures
from acquire.plot.scene import ACCENT, INK, MUTED, Lines, trace
from acquire.plot.signals import standard_signals
from acquire.plot.svg import to_svg
from acquire.plot.timing import wave_span
from tests.plot import documents
from tests.support import bspm


def cut(document, samples):
    limbs = {name: row[:samples] for name, row in document.limb_leads_uv.items()}
    return dataclasses.replace(
        document, values_uv=document.values_uv[:, :samples], limb_leads_uv=limbs
    )


ODD_DOCUMENTS = {
    "ordinary": documents.pulse_map,
    "one sample": lambda: cut(documents.pulse_map(), 1),
    "flat": lambda: cut(documents.pulse_map(), 100),
    "slow": lambda: documents.pulse_map(rate_hz=0.5),
    "fast": lambda: documents.pulse_map(rate_hz=1e6),
    "all bad": lambda: documents.pulse_map(notes="bad_leads=" + ",".join(map(str, range(193)))),
    "one place": lambda: documents.pulse_map(leads=tuple(Lead(n, 5, 5) for n in range(1, 193))),
    "one lead": lambda: documents.named(["MLII"]),
    "12 leads": lambda: documents.named(TWELVE_LEADS, seconds=25),
    "no drawing": lambda: documents.foreign(""),
    "damaged drawing": lambda: documents.foreign("<svg><path"),
}


@pytest.mark.parametrize("name", ODD_DOCUMENTS)
@pytest.mark.parametrize("size", [{}, {"width": 300, "height": 140}])
@pytest.mark.filterwarnings("error")
def test_every_picture_is_sound_svg_or_a_refusal(name, size):
    document, drawn = ODD_DOCUMENTS[name](), set()
    for picture in get_args(PictureName):
        try:
            svg = to_svg(draw(document, Choice(picture=picture, **size)))
        except DataError:
            continue
        drawn.add(picture)
        assert not any("null" in path for path in etree.fromstring(svg).xpath("//@d"))
    assert {"lead", "leads"} <= drawn <= set(offered_pictures(document))
    assert name != "ordinary" or len(drawn) == 9


def test_paper_is_true_to_its_calibration_pulse_and_its_squares():
    scene = draw(documents.named(TWELVE_LEADS), Choice(picture="12x1"))
    lines = [shape for shape in scene.shapes if isinstance(shape, Lines)]
    pulse = next(shape for shape in lines if shape.stroke == MUTED).lines[0]
    lead_one = next(shape for shape in lines if shape.stroke == INK).lines[0]
    large_squares = lines[2].lines
    px_per_mm = (large_squares[1][0, 0] - large_squares[0][0, 0]) / 5
    assert np.ptp(pulse[:, 1]) == pytest.approx(10 * px_per_mm)
    assert np.ptp(lead_one, axis=0) == pytest.approx([250 * px_per_mm, 10 * px_per_mm], rel=1e-3)


def test_a_thinned_trace_keeps_a_spike_of_one_sample():
    values_uv = np.zeros(100_001)
    values_uv[[31_337, 77_777]] = 900, -400
    points = trace(values_uv, 0, 500, 0, 1)
    assert len(points) < 1500
    assert (points[:, 1].min(), points[:, 1].max()) == (-900, 400)


def test_a_vector_to_the_left_foot_and_back_points_there_in_each_plane():
    document = documents.named(["X", "Y", "Z"], seconds=1)
    document.values_uv[:] = np.outer([1, 0.5, 0.25], documents.pulse_uv(1000))
    scene = draw(document, Choice(picture="vcg", at_ms=250))
    pointers = [s.lines[0] for s in scene.shapes if isinstance(s, Lines) and s.stroke == ACCENT]
    directions = np.array([np.diff(pointer, axis=0)[0] for pointer in pointers])
    expected = np.array([[1, 0.5], [1, -0.25], [0.25, 0.5]])
    assert directions / directions[0, 0] == pytest.approx(expected)


def test_a_derived_lead_inherits_the_doubt_about_its_electrode():
    signals = standard_signals(documents.with_estimate(documents.pulse_map(), 52))
    assert signals["V1"].marked_label == "V1*"
    assert signals["V6"].marked_label == "V6"


def test_a_beat_with_a_missing_mark_does_not_borrow_the_next_beats():
    marks = {"qrsOnset": (200, 1000, 1800), "qrsOffset": (300, 1900)}
    document = dataclasses.replace(
        documents.named(["II"]), annotations=Annotations(marks={"*": marks})
    )
    assert wave_span(document, "qrs", 1850) == (1800, 1900)
    with pytest.raises(DataError, match="no 'J' mark"):
        wave_span(document, "qrs", 1050)


@pytest.mark.parametrize(
    ("options", "title"),
    [
        ({}, "All leads"),
        ({"at_ms": 240}, "Isopotential map at 240 ms"),
        ({"interval": "stt"}, "ST-T isointegral map, 300 to 550 ms"),
        ({"st_ms": 80}, "ST map at J + 80 ms"),
        ({"lead": "v2"}, "V2"),
        ({"transform": "kors", "picture": "vcg"}, "Vectorcardiogram"),
    ],
)
def test_the_options_choose_the_picture(tmp_path, options, title):
    assert plot_file(documents.pulse_map(), tmp_path / "out.svg", **options).startswith(title)


@pytest.mark.parametrize(("name", "magic"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_png_and_pdf_take_text_as_text(tmp_path, name, magic):
    plot_file(documents.pulse_map(layout_name=r"$\nonsense{$ 心"), tmp_path / name, picture="st")
    assert (tmp_path / name).read_bytes().startswith(magic)


def test_the_command_writes_once_and_explains_wrong_usage(tmp_path):
    source, out = tmp_path / "map.xml", tmp_path / "map.svg"
    write_bspm(documents.pulse_map(), source)
    assert "past the end" in bspm("plot", source, out, "--at-ms", 9000, status=2).stderr
    assert not out.exists()
    assert "Isopotential map at 250 ms" in bspm("plot", source, out, "--at-ms", 250).stdout
    assert "--force" in bspm("plot", source, out, status=1).stderr
    assert "Isopotential" in etree.parse(out).findtext("{*}title")
