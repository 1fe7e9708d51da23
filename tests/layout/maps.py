"""Maps to test with: one real patient in any layout, and bodies from the torso model."""

from functools import cache

import numpy as np
from scipy.interpolate import CloughTocher2DInterpolator

from acquire.document import Annotations, Document
from acquire.formats.registry import read_document
from acquire.layout.conductor import sample_skin
from acquire.layout.labelled import named_leads
from acquire.layout.population import random_body_maps
from acquire.layout.profile import load_profile
from acquire.layout.standard import INDEPENDENT_LEADS, LIMB_LEAD_WEIGHTS
from acquire.layout.torso import LIMB_ROOTS, torso_diagram
from tests.support import shared

# Warren 2006: the precordial leads as weights of the Dalhousie torso's nodes.
PRECORDIAL_NODES = (
    {169: 1},
    {171: 1},
    {192: 1 / 2, 193: 1 / 2},
    {216: 1},
    {217: 1 / 3, 218: 2 / 3},
    {219: 1},
)
MARKS = {"qrsOnset": (10,), "qrsOffset": (110,), "tOffset": (360,)}


def document_of(profile_name, values_uv, limbs_uv=None, **fields):
    """A document in a profile's layout. `limbs_uv` are the potentials of RA, LA and LL."""
    profile = load_profile(profile_name)
    limb_leads = {} if limbs_uv is None else limb_leads_of(limbs_uv)
    defaults = {"id": "map", "kind": "averaged", "rate_hz": 1000}
    return Document(
        layout_name=profile.layout_name,
        leads=profile.leads,
        values_uv=values_uv,
        limb_leads_uv=limb_leads,
        transformations=profile.transformations(limb_leads=bool(limb_leads)),
        diagram=torso_diagram(),
        **defaults | fields,
    )


def limb_leads_of(limbs_uv):
    by_limb = dict(zip(LIMB_ROOTS, limbs_uv, strict=True))
    return {
        name: sum(weight * by_limb[limb] for limb, weight in weights.items())
        for name, weights in LIMB_LEAD_WEIGHTS.items()
    }


def named_document(names, values_uv, **fields):
    layout_name, leads = named_leads(names)
    defaults = {"id": "ecg", "kind": "averaged", "rate_hz": 1000, "diagram": torso_diagram()}
    return Document(layout_name=layout_name, leads=leads, values_uv=values_uv, **defaults | fields)


@cache
def dalhousie_nodes():
    return read_document(shared("data/dalhousie/case0001.dat"))


@cache
def _node_weights():
    """The weight of each node at any place of the Dalhousie grid, whose x wraps at 32."""
    grid = np.genfromtxt(shared("reference/layout-dalhousie-352.csv"), delimiter=",", names=True)
    places = np.c_[grid["grid_x"], grid["grid_y"]]
    around = np.vstack([places + np.array([turn, 0]) for turn in (-32, 0, 32)])
    return CloughTocher2DInterpolator(around, np.vstack([np.eye(len(places))] * 3))


def dalhousie_map(profile_name):
    """The patient's 352 nodes, read off at a profile's sites by cubic interpolation."""
    nodes = dalhousie_nodes()
    sites = [((x.x - 30) / 30 % 32, (475 - x.y) / 25) for x in load_profile(profile_name).leads]
    values_uv = _node_weights()(sites) @ nodes.values_uv
    limbs_uv = [nodes.limb_leads_uv[name] for name in ("VR", "VL", "VF")]
    return document_of(profile_name, values_uv, limbs_uv, annotations=nodes.annotations)


def dalhousie_twelve_leads():
    nodes = dalhousie_nodes()
    ra, la, ll = (nodes.limb_leads_uv[name] for name in ("VR", "VL", "VF"))
    chest = [sum(w * nodes.values_uv[n - 1] for n, w in lead.items()) for lead in PRECORDIAL_NODES]
    return named_document(INDEPENDENT_LEADS, np.array([la - ra, ll - ra, *chest]))


@cache
def _body(number):
    return random_body_maps(np.random.default_rng([1, number]))


def model_map(profile_name, body=0, samples=400, noise_uv=3.0):
    """Random frames of a model body that is not in the shipped population, in whole microvolts."""
    rng = np.random.default_rng(body)
    sites = [(lead.x, lead.y) for lead in load_profile(profile_name).leads]
    parts = sample_skin(_body(body % 4), [*LIMB_ROOTS.values(), *sites])
    values_uv = parts @ rng.normal(size=(parts.shape[1], samples))
    values_uv = np.rint(values_uv + rng.normal(0, noise_uv, values_uv.shape))
    annotations = Annotations(marks={"*": MARKS} if samples > MARKS["tOffset"][0] else {})
    return document_of(profile_name, values_uv[3:], values_uv[:3], annotations=annotations)


def refits(building, judging, chosen, candidates):
    """For each candidate, the measured and estimated frames after a regression of its own."""
    for candidate in candidates:
        given = [*chosen, candidate]
        rest = np.delete(np.arange(len(building)), given)
        weights = np.linalg.lstsq(building[given].T, building[rest].T)[0].T
        yield judging[rest], weights @ judging[given]


def naive_errors(*arguments):
    return np.array([np.sqrt(np.mean((a - b) ** 2)) for a, b in refits(*arguments)])


def finlay_split(frames):
    """Three frames in four to build the transform, and the fourth to judge it."""
    judged = np.arange(frames.shape[1]) % 4 == 3
    return frames[:, ~judged], frames[:, judged]
