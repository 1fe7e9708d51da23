"""Maps against calculations that share no code with them, on the Dalhousie patient's map."""

import dataclasses
import io
import math

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.interpolate import RBFInterpolator, RegularGridInterpolator

from acquire.document import Annotations
from acquire.errors import DataError
from acquire.formats.registry import read_document
from acquire.layout.convert import with_layout
from acquire.plot.choice import Choice
from acquire.plot.pictures import draw
from acquire.plot.printing import to_print
from acquire.plot.scene import Lines, Text
from acquire.plot.surface import grid_of, surface
from acquire.plot.torso import Torso
from tests.plot import documents
from tests.support import shared


def mapped(document, **options):
    scene = draw(document, Choice(**options))
    return scene, np.array(list(scene.figures["values"].values()))


def words(scene):
    return " ".join(shape.text for shape in scene.shapes if isinstance(shape, Text))


def electrode_rows():
    """The 120 electrodes' samples as plain lists, straight from the text of the file."""
    lines = shared("data/dalhousie/case0001.dat").read_text().splitlines()[4:]
    table = [line.split()[6:] for line in lines]
    nodes = {
        int(n["lead_120"]): int(n["node"]) for n in documents.dalhousie_nodes()[1] if n["lead_120"]
    }
    return [[int(row[nodes[lead] - 1]) for row in table] for lead in range(1, 121)]


@pytest.mark.parametrize(
    ("options", "sample"),
    [({"picture": "isopotential", "at_ms": 620}, 620), ({"picture": "st", "st_ms": 80}, 748)],
)
def test_potentials_are_the_files_own(options, sample):
    expected = [row[sample] for row in electrode_rows()]
    scene, values = mapped(documents.dalhousie_map(), **options)
    assert values.tolist() == expected
    assert f"Max +{max(expected)} µV (lead {expected.index(max(expected)) + 1})" in words(scene)
    assert f"{-min(expected)} µV (lead {expected.index(min(expected)) + 1})" in words(scene)


@pytest.mark.parametrize(
    ("options", "first", "last"),
    [
        ({"interval": "qrs"}, 578, 668),
        ({"interval": "stt"}, 668, 997),
        ({"interval": "qrst"}, 578, 997),
        ({"from_ms": 410, "to_ms": 520}, 410, 520),
    ],
)
def test_integrals_are_trapezoid_sums_in_millivolt_milliseconds(options, first, last):
    expected = [
        math.fsum(row[n] + row[n + 1] for n in range(first, last)) / 2 / 1000
        for row in electrode_rows()
    ]
    _, values = mapped(documents.dalhousie_map(), picture="isointegral", **options)
    assert values == pytest.approx(expected, abs=1e-9)


def test_an_integral_does_not_depend_on_the_sampling_rate():
    halved = documents.pulse_map(rate_hz=500.0, annotations=Annotations())
    halved = dataclasses.replace(halved, values_uv=halved.values_uv[:, ::2], limb_leads_uv={})
    _, values = mapped(halved, picture="isointegral", from_ms=200, to_ms=300)
    assert values[64] == pytest.approx(50)


def test_the_surface_is_scipys_spline_on_a_cylinder_and_closes_round_the_body():
    document = documents.dalhousie_map()
    torso, values = Torso.of(document), document.values_uv[:, 620]

    def on_cylinder(x, y):
        return np.column_stack(
            [np.cos(x * math.tau / 960), np.sin(x * math.tau / 960), y * math.tau / 960]
        )

    spline = RBFInterpolator(on_cylinder(*torso.points.T), values, kernel="thin_plate_spline")
    x, y = np.meshgrid(*grid_of(torso))
    expected = spline(on_cylinder(x.ravel(), y.ravel())).clip(values.min(), values.max())
    heights = surface(torso, values, np.ones(120, bool))
    assert heights.ravel() == pytest.approx(expected, abs=0.01)
    assert heights[:, 0] == pytest.approx(heights[:, -1])


def test_the_surface_agrees_with_dalhousies_own_interpolation_between_the_electrodes():
    nodes_uv, table = documents.dalhousie_nodes()
    document = documents.dalhousie_map()
    torso = Torso.of(document)
    # The chart's columns are 30 mm apart, and its rows 25 mm.
    grid = np.array([(float(node["grid_x"]), float(node["grid_y"])) for node in table])
    places = (grid * [30, -25] + [30, 475]) % 960
    top, bottom = torso.points[:, 1].min(), torso.points[:, 1].max()
    others = [
        row
        for row, node in enumerate(table)
        if not node["lead_120"] and top <= places[row, 1] <= bottom
    ]
    assert len(others) > 150
    errors, truths = [], []
    for sample in range(590, 660, 5):
        heights = surface(torso, document.values_uv[:, sample], np.ones(120, bool))
        between = RegularGridInterpolator(grid_of(torso), heights.T)(places[others])
        errors.append(between - nodes_uv[others, sample])
        truths.append(nodes_uv[others, sample])
    share = np.linalg.norm(errors) / np.linalg.norm(truths)
    print(f"{share:.1%} RMS at {len(others)} nodes")
    assert share < 0.08


def test_the_colour_beside_each_electrode_is_the_scales_colour_for_its_value():
    scene, values = mapped(documents.dalhousie_map(), picture="isopotential", at_ms=620)
    fills = [s for s in scene.shapes if isinstance(s, Lines) and s.stroke is None]
    legend = [
        s.fill for s in scene.shapes if isinstance(s, Lines) and s.fill and s.stroke == s.fill
    ]
    bare = dataclasses.replace(scene, shapes=fills[: len(legend)])
    image = imread(io.BytesIO(to_print(bare, "png")))
    bands = values / scene.figures["contour_step"]
    clear = np.abs(bands - bands.round()) > 0.2
    assert clear.sum() > 50
    for site, band in zip(np.array(scene.sites)[clear], bands[clear], strict=True):
        pixel = (image[round(2 * site.y), round(2 * site.x), :3] * 255).round().astype(int)
        assert "#{:02x}{:02x}{:02x}".format(*pixel) == legend[len(legend) // 2 - math.ceil(band)]


def test_a_bad_lead_is_left_out_of_the_map_and_marked():
    document = documents.pulse_map(notes="bad_leads=10")
    document.values_uv[9] = 250_000
    scene, values = mapped(document, picture="isopotential", at_ms=250)
    assert (len(values), values.max()) == (191, 1000)
    assert "1 bad lead" in words(scene)
    assert "Max +1000 µV (lead 65)" in words(scene)


def test_a_raw_recordings_offsets_are_not_mapped_unless_asked_for():
    beat = documents.pulse_map()
    offsets_uv = np.random.default_rng(1).uniform(-9000, 9000, (192, 1)).round()
    marks = {
        name: tuple(at + 600 * n for n in range(5)) for name, (at,) in documents.PULSE_MARKS.items()
    }
    raw = dataclasses.replace(
        beat,
        kind="continuous",
        values_uv=np.tile(beat.values_uv, 5) + offsets_uv,
        limb_leads_uv={},
        annotations=Annotations(marks={"*": marks}),
    )
    scene, values = mapped(raw, picture="st", at_ms=1450)
    assert scene.title == "ST map at J + 60 ms (1560 ms), zero at QRS onset"
    assert values.tolist() == beat.values_uv[:, 360].tolist()
    _, stored = mapped(raw, picture="st", at_ms=1450, baseline="stored")
    assert stored.tolist() == raw.values_uv[:, 1560].tolist()


def test_leads_without_places_are_not_mapped(tmp_path):
    table = tmp_path / "bare.csv"
    header = ",".join(f"Lead{n}" for n in range(1, 193))
    np.savetxt(table, documents.pulse_map().values_uv.T, "%d", ",", header=header, comments="")
    bare = read_document(table, rate_hz=1000, unit="uV")
    with pytest.raises(DataError, match="places on the torso"):
        mapped(bare, picture="isopotential")
    assert mapped(with_layout(bare, "lux-192"), picture="isopotential")[1].max() == 1000


def test_a_patch_of_electrodes_does_not_wrap():
    whole = documents.pulse_map()
    assert Torso.of(whole).wraps
    assert not Torso.of(dataclasses.replace(whole, leads=whole.leads[24:96])).wraps
