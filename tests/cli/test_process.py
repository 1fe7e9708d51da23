import asyncio
import csv
import shutil
import signal
import subprocess

import numpy as np
import pyedflib
import pytest

from acquire.batch import process
from acquire.errors import OutputError
from acquire.formats.bspm import read_bspm
from acquire.service.run import run
from tests.recording.parts import manifest
from tests.service.parts import document_bytes, joined_continuous_uv, simulated_rig, write_rig
from tests.support import BSPM, bspm, shared, wait_until


@pytest.fixture(scope="module")
def raw_file(tmp_path_factory):
    with simulated_rig(tmp_path_factory.mktemp("rig"), speed=100) as (_, rig):
        return asyncio.run(run(rig, 12)).folder / "raw-000001.bdf"


def write_flat_bdf(path, seconds, channels=2):
    headers = pyedflib.highlevel.make_signal_headers(
        [f"L{n}" for n in range(channels)], sample_frequency=500
    )
    pyedflib.highlevel.write_edf(str(path), np.zeros((channels, 500 * seconds)), headers)
    return path


def test_the_options_choose_what_is_written(raw_file, tmp_path):
    options = "--profile", "64-channel", "--emit", "averaged", "--beats", "all", "--mains", "50"
    result = bspm("process", raw_file, "--out", tmp_path, *options)
    assert "12.0 s of signal" in result.stdout
    names = {"averaged-000001.xml", "beats.csv", "events.jsonl", "recording.json"}
    assert {path.name for path in tmp_path.iterdir()} == names
    assert len(read_bspm(tmp_path / "averaged-000001.xml").leads) == 62
    with (tmp_path / "beats.csv").open() as file:
        beats = list(csv.DictReader(file))
    assert len(beats) == manifest(tmp_path)["totals"]["beats"] > 8
    assert {beat["kind"] for beat in beats} <= {"normal", "ectopic", "noisy"}


def test_a_rig_file_gives_settings_and_an_option_overrules_it(raw_file, tmp_path):
    tables = {"layout": {"profile": "mark8-64"}, "output": {"emit": "averaged", "rate_hz": 256}}
    rig = write_rig(tmp_path / "rig.toml", {**tables, "investigator": {"name": "R. <One>"}})
    summary = process(raw_file, tmp_path / "out", rig=rig, emit="continuous")
    assert summary.documents == {"continuous": 2}
    assert joined_continuous_uv(summary.folder).shape == (62, 12 * 256)
    assert read_bspm(summary.folder / "continuous-000001.xml").investigator == "R. <One>"


def test_earlier_output_is_replaced_only_on_request_and_then_wholly(raw_file, tmp_path):
    process(raw_file, tmp_path, beats=2)
    (tmp_path / "notes.txt").write_text("mine")
    before = document_bytes(tmp_path)
    assert "--force" in bspm("process", raw_file, "--out", tmp_path, status=1).stderr
    assert document_bytes(tmp_path) == before
    bspm("process", raw_file, "--out", tmp_path, "--force", "--emit", "averaged")
    assert list(document_bytes(tmp_path)) == ["averaged-000001.xml"]
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_document_as_input_keeps_its_layout(raw_file, tmp_path):
    first = process(raw_file, tmp_path / "first", profile="mark8-64").folder
    second = process(first / "continuous-000001.xml", tmp_path / "second").folder
    before, after = (read_bspm(folder / "continuous-000001.xml") for folder in (first, second))
    assert (after.layout_name, after.leads) == (before.layout_name, before.leads)


def test_a_recording_is_never_written_into(raw_file):
    with pytest.raises(OutputError, match="is a recording"):
        process(raw_file, raw_file.parent, overwrite=True)


def test_no_beats_is_a_result_with_a_warning(tmp_path):
    result = bspm("process", write_flat_bdf(tmp_path / "flat.bdf", 5), "--out", tmp_path / "out")
    assert "No beats were found" in result.stderr
    assert joined_continuous_uv(tmp_path / "out").shape == (2, 2500)


def test_only_our_own_files_are_known_to_be_in_utc(raw_file, tmp_path):
    for path, is_utc in ((raw_file, True), (write_flat_bdf(tmp_path / "other.bdf", 1), False)):
        folder = process(path, tmp_path / path.stem).folder
        assert read_bspm(folder / "continuous-000001.xml").times_in_utc == is_utc


@pytest.mark.parametrize(
    ("spoil", "options", "status", "message"),
    [
        (lambda raw: raw[:300], [], 1, "truncated inside its header"),
        (lambda raw: b"\x89PNG\r\n\x1a\n" + bytes(999), [], 1, "input"),
        (lambda raw: b"", [], 1, "empty"),
        (lambda raw: raw, ["--profile", "lux-192"], 2, "needs channel C1"),
        (lambda raw: raw, ["--profile", "lux192"], 2, "Did you mean 'lux-192'"),
        (lambda raw: raw, ["--beats", "many"], 2, "whole number"),
    ],
)
def test_bad_input_is_named_and_leaves_nothing(raw_file, tmp_path, spoil, options, status, message):
    (path := tmp_path / "input.bdf").write_bytes(spoil(raw_file.read_bytes()))
    result = bspm("process", path, "--out", tmp_path / "out", *options, status=status)
    assert message in result.stderr
    assert not (tmp_path / "out").exists()


def test_one_bad_file_does_not_stop_the_others(raw_file, tmp_path):
    (bad := tmp_path / "bad.bdf").write_bytes(b"\xffBIOSEMI cut short")
    namesake = shutil.copy(raw_file, tmp_path)
    inputs = raw_file, bad, tmp_path / "absent.bdf", namesake
    result = bspm("process", *inputs, "--out", tmp_path / "out", status=1)
    assert "bad.bdf" in result.stderr
    assert "2 of 4 inputs" in result.stderr
    first, second = sorted((tmp_path / "out").iterdir())
    assert (first.name, second.name) == ("raw-000001", "raw-000001-2")
    np.testing.assert_array_equal(joined_continuous_uv(first), joined_continuous_uv(second))


@pytest.mark.parametrize(
    ("inputs", "number"), [(1, signal.SIGINT), (2, signal.SIGTERM), (2, signal.SIGKILL)]
)
def test_a_signal_finishes_the_open_files_and_leaves_no_worker(tmp_path, inputs, number):
    long = write_flat_bdf(tmp_path / "long.bdf", 7200)
    command = [*BSPM, "process", *[long] * inputs, "--out", tmp_path / "out"]
    out = tmp_path / ("out" if inputs == 1 else "out/long")
    with subprocess.Popen(command, stderr=subprocess.PIPE) as job:
        wait_until((out / "continuous-000001.xml").exists)
        job.send_signal(number)
        said = job.communicate(timeout=60)[1]  # the pipe stays open while any worker lives
    assert (b"Stopped early" in said) == (number != signal.SIGKILL)
    assert manifest(out)["state"] == "interrupted"
    assert joined_continuous_uv(out).shape[1] == manifest(out)["totals"]["samples"]


def test_every_sample_file_from_biosemi_is_processed(tmp_path):
    paths = list(shared("data/bdf").glob("*.bdf"))
    assert paths
    for path in paths:
        assert process(path, tmp_path / path.stem).documents["continuous"] >= 1
