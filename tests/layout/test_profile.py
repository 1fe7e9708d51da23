import json

import numpy as np
import pytest

from acquire.equations import linear_weights
from acquire.errors import SettingsError
from acquire.layout.profile import load_profile, profile_names, shipped_profile
from tests.support import bspm, shared

OWN = """
name = "Vest"
strips = [{ x = 270, y = [200, 250, 300] }, { x = 780, y = [300, 200] }]
"""


def own_profile(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "vest.toml"
    path.write_text(text, encoding=encoding)
    return load_profile(path)


def reference(name):
    path = shared(f"reference/layout-{name}.csv")
    return np.genfromtxt(path, delimiter=",", names=True, dtype=None, encoding="ascii")


def equations(name):
    groups = load_profile(name).transformations()
    return {lead.name: linear_weights(lead.equation) for group in groups for lead in group.leads}


def test_the_shipped_profiles_have_their_leads_and_say_what_is_unconfirmed():
    profiles = {name: load_profile(name) for name in profile_names()}
    assert {name: len(profile.leads) for name, profile in profiles.items()} == {
        "dalhousie-120": 120,
        "dalhousie-352": 352,
        "kornreich-117": 117,
        "lux-192": 192,
        "mark8-64": 62,
        "model-32": 32,
        "nijmegen-64": 64,
    }
    for profile in profiles.values():
        assert profile.source and profile.unconfirmed
        assert shipped_profile(profile.layout_name) is profile
    assert load_profile("64-channel") is load_profile("Mark8-64")
    assert "model-derived" in profiles["model-32"].layout_name


@pytest.mark.parametrize(
    ("name", "sheet"),
    [
        ("kornreich-117", "dalhousie-117"),
        ("dalhousie-120", "dalhousie-120"),
        ("dalhousie-352", "dalhousie-352"),
        ("mark8-64", "amsterdam-64"),
    ],
)
def test_positions_follow_the_published_grids(name, sheet):
    leads = load_profile(name).leads
    grid = reference(sheet)[: len(leads)]
    x, y = grid["grid_x"].astype(float), grid["grid_y"].astype(float)
    expected = (60 * x, 125 + 350 * y / 11) if name == "mark8-64" else (30 * x, 475 - 25 * y)
    assert [lead.x for lead in leads] == pytest.approx((30 + expected[0]) % 960)
    assert [lead.y for lead in leads] == pytest.approx(expected[1], abs=0.06)


def test_equations_use_the_published_sites():
    lux, kornreich = equations("lux-192"), equations("kornreich-117")
    assert lux["V1"] == {"Lead52": 0.5, "Lead53": 0.5}
    assert lux["V6"] == {"Lead101": 0.5, "Lead102": 0.5}
    assert lux["Y"] == {"Lead156": 0.655, "Lead148": 0.345, "Lead145": -1}
    assert kornreich["V5"] == pytest.approx({"Lead66": 1 / 3, "Lead70": 2 / 3})
    for axis in "XYZ":
        assert sum(kornreich[axis].values()) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_profile_is_numbered_strip_by_strip(tmp_path, encoding):
    profile = own_profile(tmp_path, OWN, encoding)
    assert [(x.id, x.y, x.location) for x in profile.leads[2:4]] == [(3, 300, "A"), (4, 300, "P")]
    assert profile.strips == ((1, 2, 3), (5, 4))
    assert profile.channel_labels == ["A1", "A2", "A3", "A4", "A5", "EXG1", "EXG2", "EXG3"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (OWN.replace("strips", "strip"), "Did you mean 'strips'"),
        (OWN.replace("250", "200"), "leads 1 and 2 are at the same place"),
        (OWN.replace("250", "900"), "lead 2 .* off the torso"),
        (OWN + "rows = [{ y = 1, x = [1] }]", "either as strips or as rows"),
        (OWN + "format_version = 2", "format_version"),
        (OWN + "[sites]\nV1 = 1", "V2 is missing"),
        (OWN + "[sites]\nRA = 6", "RA uses lead 6"),
        (OWN + "[sites]\nV11 = 1", "unknown site 'V11'"),
        (OWN + "[wct]\nra = 9", "RA is lead 9"),
        (OWN + '[wct]\nra = "pin 2"', "which a lead uses"),
        (OWN + '[wct]\nra = "EX2"', "three different sources"),
    ],
)
def test_a_mistake_in_a_profile_is_named(tmp_path, text, reason):
    with pytest.raises(SettingsError, match=f"vest.toml.*{reason}"):
        own_profile(tmp_path, text)


def test_the_command_lists_shows_and_suggests():
    listing = bspm("profiles").stdout
    assert all(name in listing for name in [*profile_names(), "64-channel", "12-lead-to-lux-192"])
    assert "Unconfirmed: V4 is lead 31" in bspm("profiles", "64-channel").stdout
    assert json.loads(bspm("profiles", "nijmegen-64", "--json").stdout)["wct"]["LL"] == "lead 56"
    assert "Did you mean 'lux-192'" in bspm("profiles", "lux192", status=2).stderr
