import numpy as np
import pytest

from acquire.formats.ecgtml import read_ecgtml
from acquire.layout.conductor import Trunk, sample_skin, skin_grid, skin_potentials
from acquire.layout.estimate import estimate_weights, neighbour_weights
from acquire.layout.prior import lead_covariance
from acquire.layout.profile import load_profile
from acquire.layout.rebuild import derived_files
from acquire.layout.settings import LayoutSettings
from acquire.layout.torso import LEFT_FLANK_X, RIGHT_FLANK_X, shipped_folder
from acquire.layout.wiring import wire
from acquire.stream import Channel, StreamInfo
from tests.layout import maps


def montage_of(labels, profile=None):
    stream = StreamInfo("Test", 1000, tuple(map(Channel, labels)))
    return wire(stream, LayoutSettings(profile=profile))


def test_a_dipole_across_a_round_trunk_matches_the_infinite_cylinder():
    # Summed along the axis, the problem is a disc's, where the rim's potential is known.
    radius_m, conductivity = 0.1, 0.2
    trunk = Trunk(200, 200, 2)
    grid = skin_potentials(trunk, np.array([[0.0, 260, 0]]), np.array([[1.0, 0, 0]]), 40)
    heights = np.arange(0, 600, 10)
    left, right = (
        sample_skin(grid, [(x, y) for y in heights]).sum() * 0.01
        for x in (LEFT_FLANK_X, RIGHT_FLANK_X)
    )
    assert left == pytest.approx(1 / (np.pi * conductivity * radius_m), rel=0.1)
    assert right == pytest.approx(-left)


def test_sampling_the_skin_at_its_own_grid_changes_nothing():
    grid = np.random.default_rng(0).normal(size=(14, 20, 2))
    assert sample_skin(grid, skin_grid(20)) == pytest.approx(grid.reshape(-1, 2))


def test_the_models_limb_leads_obey_einthoven():
    covariance = lead_covariance(["I", "II", "III", (300, 250)])
    assert covariance[0] + covariance[2] == pytest.approx(covariance[1])
    assert np.linalg.eigvalsh(covariance).min() > -1e-6


def test_the_shipped_files_are_what_the_model_gives():
    for name, content in derived_files().items():
        shipped = (shipped_folder() / name).read_bytes()
        if name.endswith(".toml"):
            assert content == shipped
        else:
            made, kept = read_ecgtml(content), read_ecgtml(shipped)
            assert (made.inputs, made.outputs) == (kept.inputs, kept.outputs)
            assert abs(made.weights - kept.weights).max() < 1e-4


@pytest.mark.parametrize("name", ["mark8-64", "kornreich-117", "lux-192"])
def test_a_real_patients_lead_is_estimated_from_its_neighbours(name):
    weights = neighbour_weights(montage_of(load_profile(name).channel_labels, name))
    values_uv = maps.dalhousie_map(name).values_uv[:, 411:998]
    assert not weights.diagonal().any()
    assert np.median((weights @ values_uv - values_uv).std(axis=1)) < 15


def test_a_lead_without_a_place_is_neither_estimated_nor_used():
    weights = estimate_weights(montage_of(["V1", "V2", "V3", "Resp", "Aux"]), [1, 4], [0, 2, 3])
    assert (weights != 0).tolist() == [[True, True, False], [False] * 3]
