import numpy as np
import pytest
from scipy.io import loadmat, savemat

from acquire.errors import DataError, SettingsError
from tests.formats.documents import full_document, read, write

VALUES = np.array([[1.0, 2, 3], [4, 5, 6]])


def test_scipy_reads_what_we_write(tmp_path):
    write(document := full_document(), path := tmp_path / "map.mat")
    series = loadmat(path, simplify_cells=True)["ts"]
    np.testing.assert_array_equal(series["potvals"], document.values_uv)
    assert (series["unit"], series["samplefrequency"], series["numleads"]) == ("uV", 500, 3)
    assert series["fids"][0] == {"type": 0, "value": 6}
    assert series["leadinfo"].tolist() == [0, 1, 0]


@pytest.mark.parametrize(
    "variables",
    [
        {"ts": {"potvals": VALUES}},
        {"potvals": VALUES},
        {"x": VALUES.astype("i2"), "t": np.arange(3)},
    ],
)
def test_a_rate_and_a_unit_are_asked_for(tmp_path, variables):
    savemat(path := tmp_path / "map.mat", variables)
    with pytest.raises(SettingsError, match="--rate"):
        read(path, unit="mV")
    with pytest.raises(SettingsError, match="--unit"):
        read(path, rate_hz=1000)
    np.testing.assert_array_equal(read(path, rate_hz=1000, unit="mV")[0].values_uv, VALUES * 1000)


def test_a_cell_array_holds_several_series(tmp_path):
    runs = [
        {"potvals": VALUES * n, "unit": "uV", "samplefrequency": 500, "leadinfo": [0, 1]}
        for n in (1, 2)
    ]
    savemat(path := tmp_path / "map.mat", {"runs": np.array(runs, object)})
    document, warnings = read(path, series=2)
    assert (document.values_uv[0, 0], document.facts["bad_leads"]) == (2, "2")
    assert "flags 1 leads as bad" in warnings


@pytest.mark.parametrize(
    ("variables", "damage", "reason"),
    [
        ({"name": "text"}, bytes, "no 'potvals'"),
        ({"potvals": VALUES * [1, np.nan, 1]}, bytes, "sample 1 of 'Lead1' is missing"),
        ({"potvals": VALUES}, lambda content: content[:-9], "truncated"),
        ({}, lambda content: content.replace(b"5.0", b"7.3", 1), "-v7"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, variables, damage, reason):
    savemat(path := tmp_path / "map.mat", variables)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(DataError, match=reason):
        read(path, rate_hz=1000, unit="uV")
