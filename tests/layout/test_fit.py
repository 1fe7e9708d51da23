import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquire.document import Annotations
from acquire.errors import DataError, SettingsError
from acquire.formats.bspm import write_bspm
from acquire.formats.ecgtml import read_ecgtml
from acquire.formats.schema import schema_faults
from acquire.layout.convert import apply_transform, derive, to_profile
from acquire.layout.fit import fit_transform
from acquire.layout.frames import EvenSample, choose_frames
from acquire.layout.lead_sets import lead_names
from acquire.layout.scores import score
from acquire.layout.training import Corpus
from tests.layout import maps
from tests.support import bspm


def saved(folder, documents):
    folder.mkdir(exist_ok=True)
    paths = [folder / f"{number}.xml" for number in range(len(documents))]
    for document, path in zip(documents, paths, strict=True):
        write_bspm(document, path)
    return paths


@pytest.fixture(scope="module")
def documents():
    return [maps.model_map("mark8-64", body) for body in range(8)]


@pytest.fixture(scope="module")
def paths(documents, tmp_path_factory):
    return saved(tmp_path_factory.mktemp("maps"), documents)


@pytest.mark.parametrize(
    ("frames", "samples"),
    [
        ("all", np.r_[:400]),
        ("qrs", np.r_[10:110]),
        ("st", np.r_[110:204]),
        ("stt", np.r_[110:360]),
        ("finlay", np.r_[10:110, 110:360:5]),
    ],
)
def test_the_fit_is_the_direct_least_squares_solution(documents, paths, frames, samples):
    corpus = Corpus(paths)
    fit = fit_transform(corpus, "1-20", frames=frames)
    training, held_out = (
        np.hstack([documents[paths.index(x.path)].values_uv[:, samples] for x in recordings])
        for recordings in (corpus.training, corpus.held_out)
    )
    direct = np.linalg.lstsq(training[:20].T, training.T)[0].T
    assert (len(corpus.training), len(fit.by_recording)) == (6, 2)
    assert fit.training_frames == 6 * len(samples)
    assert fit.transform.weights == pytest.approx(direct, abs=1e-8)

    measured, estimated = held_out[20:], direct[20:] @ held_out[:20]
    sizes = np.linalg.norm(measured, axis=0) * np.linalg.norm(estimated, axis=0)
    squares = (measured - estimated) ** 2
    assert fit.held_out.rms_uv == pytest.approx(np.sqrt(squares.mean()))
    assert fit.held_out.median_rms_uv == pytest.approx(np.median(np.sqrt(squares.mean(axis=0))))
    assert fit.held_out.median_correlation == pytest.approx(
        np.median((measured * estimated).sum(axis=0) / sizes)
    )


def test_dependent_inputs_keep_small_weights(documents, paths, caplog):
    independent = fit_transform(Corpus(paths), "12-lead")
    dependent = fit_transform(Corpus(paths), "I,II,III,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6")
    assert "12 inputs hold only 8 independent signals" in caplog.text
    assert abs(dependent.transform.weights).max() <= abs(independent.transform.weights).max() + 0.1
    assert dependent.held_out.rms_uv == pytest.approx(independent.held_out.rms_uv, rel=1e-3)
    ecg = derive(documents[0], "12-lead")
    assert apply_transform(ecg, independent.transform).leads[11].equation is None


def test_noise_is_ridge_regression(documents, paths):
    values_uv = np.hstack([document.values_uv for document in documents])
    covariance = values_uv @ values_uv.T / values_uv.shape[1]
    ridge = np.linalg.solve(covariance[:9, :9] + 400 * np.eye(9), covariance[:9, 11])
    fit = fit_transform(Corpus(paths, hold_out=0), "1-9", "12", noise_uv=20)
    assert fit.transform.weights[0] == pytest.approx(ridge, abs=1e-8)
    assert fit.held_out is None


def test_a_profile_as_input_gives_a_transform_for_that_rig(tmp_path):
    full = [maps.model_map("lux-192", body, 200) for body in range(5)]
    fit = fit_transform(Corpus(saved(tmp_path, full[:4]), hold_out=0), "model-32")
    result = apply_transform(to_profile(full[4], "model-32"), fit.transform)
    assert sum(lead.equation is None for lead in result.leads) == 32
    assert "model_derived" not in result.facts
    assert score(full[4].values_uv, result.values_uv).correlation > 0.99


def test_learning_from_the_models_estimates_stays_model_derived(tmp_path, documents):
    paths = saved(tmp_path, [to_profile(documents[0], "model-32")])
    assert fit_transform(Corpus(paths), "1-5").transform.fact("model_derived")


def test_memory_does_not_grow_with_the_recordings(paths):
    peaks = []
    for count in (3, 3, 8):
        tracemalloc.start()
        fit_transform(Corpus(paths[:count], hold_out=0), "1-20")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.1 * peaks[1]


def test_the_documents_of_one_folder_stay_on_one_side(tmp_path):
    for name in "abcd":
        (tmp_path / name).mkdir()
        for file in ("averaged-000001.xml", "averaged-000002.xml", "continuous-000001.xml"):
            (tmp_path / name / file).touch()
    for named in (sorted(tmp_path.glob("*/averaged*")), [*tmp_path.iterdir(), tmp_path / "a"]):
        corpus = Corpus(named)
        assert [len(x.files) for x in corpus.training + corpus.held_out] == [2] * 4
        assert len(corpus.held_out) == 1


def test_unfit_recordings_are_refused_or_left_out(tmp_path, documents, paths, caplog):
    other, unmarked, faulty = saved(
        tmp_path,
        [
            maps.model_map("nijmegen-64"),
            replace(documents[0], annotations=Annotations()),
            replace(documents[0], notes="bad_leads=4"),
        ],
    )
    with pytest.raises(DataError, match="All recordings need one layout"):
        fit_transform(Corpus([*paths, other]), "1-9")
    with pytest.raises(DataError, match=r"1\.xml lacks the wave marks"):
        fit_transform(Corpus([unmarked]), "1-9", frames="qrs")
    with pytest.raises(SettingsError, match="have no lead 63, V9"):
        fit_transform(Corpus(paths), "61-63,V9")
    with pytest.raises(SettingsError, match="nothing to estimate"):
        fit_transform(Corpus(paths), "1-62")
    assert fit_transform(Corpus([paths[0], faulty], hold_out=0), "1-9").training_frames == 400
    assert "2.xml is left out: lead 4 is bad" in caplog.text


def test_marks_are_paired_within_each_beat(documents):
    marks = {"qrsOnset": (20, 100, 200, 390), "qrsOffset": (5, 24, 203), "tOffset": (9, 150, 207)}
    document = replace(documents[0], annotations=Annotations(marks={"*": marks}))
    assert choose_frames(document, "qrs").tolist() == [20, 21, 22, 23, 200, 201, 202]
    assert choose_frames(document, "stt").tolist() == [5, 6, 7, 8, 203, 204, 205, 206]


@given(st.lists(st.integers(0, 90), min_size=1, max_size=20))
def test_an_even_sample_does_not_depend_on_block_sizes(sizes):
    sample, columns = EvenSample(16), np.arange(sum(sizes))[None]
    for block in np.split(columns, np.cumsum(sizes)[:-1], axis=1):
        sample.add(block)
    stride = next(2**n for n in range(20) if sum(sizes) <= 16 * 2**n)
    assert np.array_equal(sample.columns, columns[:, ::stride])


def test_lists_of_leads_are_read_as_people_type_them():
    assert lead_names(" 1 - 3; 7,v1  aVF,") == ("1", "2", "3", "7", "v1", "aVF")
    for text, reason in (("3-1", "not a range"), ("1-3,Lead2", "twice"), (",", "empty")):
        with pytest.raises(SettingsError, match=reason):
            lead_names(text)


def test_the_command_does_tubolys_job(tmp_path, paths):
    out = tmp_path / "d4.xml"
    result = bspm("fit", *paths, "--inputs", "1-51,53-62", "--out", out)
    assert "held out: correlation 0.99" in result.stdout
    assert schema_faults(out, "ecgtml.xsd") == []
    assert paths[0].parent.name not in out.read_text()
    mapped = apply_transform(maps.model_map("mark8-64"), read_ecgtml(out))
    assert [lead.id for lead in mapped.leads if lead.equation] == [52]
    assert "--force" in bspm("fit", *paths, "--inputs", "1-9", "--out", out, status=1).stderr
