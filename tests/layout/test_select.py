import csv

import numpy as np
import pytest
from numpy.linalg import norm
from scipy.stats import rankdata

from acquire.errors import DataError, OutputError, SettingsError
from acquire.formats.bspm import write_bspm
from acquire.formats.schema import schema_faults
from acquire.layout.convert import apply_transform, to_profile
from acquire.layout.frames import choose_frames
from acquire.layout.profile import load_profile
from acquire.layout.scores import score
from acquire.layout.search import search_sites
from acquire.layout.select import select_leads
from acquire.layout.training import Corpus
from tests.layout import maps
from tests.support import bspm


def naive_search(frames, count, by, include=(), exclude=()):
    """Finlay's method as the paper tells it: a regression for every candidate on every pass."""
    building, judging = maps.finlay_split(frames)
    chosen = list(include)
    while len(chosen) < count:
        candidates = [x for x in range(len(frames)) if x not in (*chosen, *exclude)]
        errors = maps.naive_errors(building, judging, chosen, candidates)
        correlations = np.array(
            [
                np.mean((a * b).sum(axis=0) / (norm(a, axis=0) * norm(b, axis=0) + 1e-12))
                for a, b in maps.refits(building, judging, chosen, candidates)
            ]
        )
        costs = {
            "rms": errors,
            "correlation": -correlations,
            "both": rankdata(errors) + rankdata(-correlations),
        }
        chosen.append(candidates[np.lexsort((errors, costs[by]))[0]])
    return chosen


@pytest.fixture(scope="module")
def documents():
    return [maps.model_map("nijmegen-64", body) for body in range(4)]


@pytest.fixture(scope="module")
def paths(documents, tmp_path_factory):
    paths = [tmp_path_factory.mktemp("maps") / "map.xml" for _ in documents]
    for document, path in zip(documents, paths, strict=True):
        write_bspm(document, path)
    return paths


@pytest.mark.parametrize("by", ["rms", "correlation", "both"])
@pytest.mark.parametrize(("include", "exclude"), [((), ()), ((30, 2), (8, 9, 10, 11, 12))])
def test_the_search_picks_what_a_naive_refit_picks(by, include, exclude):
    frames = np.hstack([maps.model_map("model-32", body, 120).values_uv for body in range(4)])
    building, judging = maps.finlay_split(frames)
    found = search_sites(
        building @ building.T,
        judging @ judging.T,
        judging,
        14,
        by,
        include=include,
        exclude=exclude,
    )
    assert found == naive_search(frames, 14, by, include, exclude)


@pytest.mark.parametrize("by", ["rms", "correlation", "both"])
def test_flat_and_repeated_leads_do_not_upset_the_search(by):
    frames = maps.model_map("model-32", samples=200).values_uv[:8]
    frames = np.vstack([frames, frames[:2], np.zeros((1, 200))])
    sites = search_sites(frames @ frames.T, frames @ frames.T, frames, 10, by)
    assert len(set(sites)) == 10
    assert np.linalg.matrix_rank(frames[sites[:6]]) == 6


def test_selection_samples_and_splits_the_frames_as_the_paper_does(documents, paths):
    corpus = Corpus(paths)
    samples = np.r_[10:110, 110:360:5]
    frames = np.hstack(
        [documents[paths.index(x.path)].values_uv[:, samples] for x in corpus.training]
    )
    selection = select_leads(corpus, 8, include=[30], exclude=[26, 33])
    # Leads 1, 2 and 56 are this layout's terminal, so they come first.
    expected = naive_search(frames, 8, "rms", [0, 1, 55, 29], [25, 32])
    assert [step.lead - 1 for step in selection.steps] == expected


def test_the_command_writes_a_profile_and_transform_that_work(tmp_path, documents, paths):
    result = bspm("select", *paths, "--out", tmp_path, "--count", 12, "--name", 'Our "best"')
    profile = load_profile(tmp_path / "profile.toml")
    assert (profile.layout_name, len(profile.leads)) == ('Our "best"', 12)
    ra = profile.leads[int(profile.wct["RA"].removeprefix("lead ")) - 1]
    assert (ra.x, ra.y) == (documents[0].leads[0].x, documents[0].leads[0].y)
    assert schema_faults(tmp_path / "transform.xml", "ecgtml.xsd") == []

    unseen = documents[paths.index(Corpus(paths).held_out[0].path)]
    estimate = apply_transform(to_profile(unseen, profile), tmp_path / "transform.xml")
    rows = [row for row, lead in enumerate(estimate.leads) if lead.equation]
    chosen = np.ix_(rows, choose_frames(unseen, "finlay"))
    found = score(unseen.values_uv[chosen], estimate.values_uv[chosen])
    curve = list(csv.DictReader((tmp_path / "errors.csv").read_text().splitlines()))
    assert (len(rows), len(curve)) == (52, 12)
    assert float(curve[-1]["held_out_rms_uv"]) == pytest.approx(found.rms_uv, abs=1e-3)
    assert float(curve[-1]["training_rms_uv"]) < float(curve[0]["training_rms_uv"]) / 4
    assert f"held out: {found}" in result.stdout


@pytest.mark.parametrize(
    ("count", "options", "reason"),
    [
        (64, {}, "must be 3 to 63"),
        (3, {"include": [9]}, "must be 4 to 63"),
        (9, {"include": [65]}, "no lead 65"),
        (9, {"include": [9], "exclude": [9]}, "both included and excluded"),
        (9, {"exclude": [56]}, "Lead 56 is in Wilson's terminal"),
        (9, {"by": "rmse"}, "Did you mean 'rms'"),
        (9, {"name": "Nijmegen-64"}, "name of another layout"),
        (9, {"name": "a\nb"}, "name"),
    ],
)
def test_an_impossible_request_is_refused(paths, count, options, reason):
    with pytest.raises(SettingsError, match=reason):
        select_leads(Corpus(paths), count, **options)


def test_nothing_is_written_beside_earlier_output(tmp_path, paths):
    (tmp_path / "errors.csv").write_text("mine")
    with pytest.raises(OutputError):
        select_leads(Corpus(paths), 4).write(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["errors.csv"]


def test_one_selections_transform_refuses_anothers_leads(tmp_path, documents, paths):
    one, other = (select_leads(Corpus(paths), 9, include=[lead]) for lead in (10, 60))
    one.write(tmp_path)
    with pytest.raises(DataError, match="takes the 9 leads of Selected-9-"):
        apply_transform(to_profile(documents[0], tmp_path / "profile.toml"), other.transform)


def test_leads_without_places_give_a_transform_but_no_profile(tmp_path, documents):
    bare = maps.named_document([f"E{n}" for n in range(64)], documents[0].values_uv)
    write_bspm(bare, tmp_path / "bare.xml")
    selection = select_leads(Corpus([tmp_path / "bare.xml"]), 12, frames="all")
    assert [path.name for path in selection.write(tmp_path)] == ["transform.xml", "errors.csv"]
    estimate = apply_transform(bare, tmp_path / "transform.xml")
    assert score(bare.values_uv, estimate.values_uv).correlation > 0.99
