"""Starting and stopping recordings while the amplifier streams."""

import asyncio
import stat

import numpy as np
import pytest

from acquire.batch import process
from acquire.errors import BspmError, SettingsError
from acquire.formats.bspm import read_bspm
from acquire.patient import Patient
from acquire.recording.manifest import read_manifest, write_manifest
from acquire.service.run import run
from tests.recording.parts import all_raw_counts, events, manifest
from tests.service.parts import (
    Puppet,
    document_bytes,
    noise,
    puppet_rig,
    serving,
    simulated_rig,
    until,
)

WAITING = {"service": {"record_at_start": False}, "view": {}, "output": {"beats": "all"}}


@pytest.fixture(scope="module")
def two_patients(tmp_path_factory):
    directory = tmp_path_factory.mktemp("ward") / "recordings"

    async def record(rig):
        async with serving(rig) as service:
            await until(lambda: service.snapshot().electrodes)
            assert not directory.exists()
            await service.mark_electrode("7", "bad")
            first = await service.start_recording(Patient(id="first", full_name="Ann Firstborn"))
            await service.add_note('lying down\n"<b>"')
            await until(lambda: service.status().beats > 6)
            await service.stop_recording()
            second = await service.start_recording(Patient(id="second"))
            await until(lambda: service.status().beats > 6)
        return directory / first, directory / second

    with simulated_rig(directory, speed=10, **WAITING) as (simulator, rig):
        return (*asyncio.run(record(rig)), simulator.samples())


def test_each_recording_holds_its_own_stretch_of_the_stream(two_patients):
    *folders, sent = two_patients
    end = 0
    for folder in folders:
        counts = all_raw_counts(folder)
        (start,) = np.flatnonzero((sent == counts[:, :1]).all(axis=0))
        assert start >= end
        end = start + counts.shape[1]
        np.testing.assert_array_equal(counts, sent[:, start:end])
        assert manifest(folder)["state"] == "finished"


def test_nothing_of_one_patient_reaches_the_next(two_patients, tmp_path):
    first, second, _ = two_patients
    assert b"Firstborn" in document_bytes(first)["averaged-000001.xml"]
    for path in second.iterdir():
        assert b"Firstborn" not in path.read_bytes()
        assert b"lying down" not in path.read_bytes()
    assert not any(lead.equation for lead in read_bspm(second / "averaged-000001.xml").leads)
    # Its own raw files alone give the same documents, so no earlier beat is in them.
    assert document_bytes(process(second, tmp_path).folder) == document_bytes(second)


def test_marks_and_notes_are_kept_and_a_rebuild_honours_them(two_patients, tmp_path):
    first = two_patients[0]
    assert [event["text"] for event in events(first, "note")] == ['lying down\n"<b>"']
    assert read_bspm(first / "averaged-000001.xml").leads[6].equation
    assert document_bytes(process(first, tmp_path).folder) == document_bytes(first)


def test_files_are_private_to_user_and_group(two_patients):
    directory = two_patients[0].parent
    for path in [directory, *directory.rglob("*")]:
        assert not path.stat().st_mode & (stat.S_IRWXO | stat.S_IWGRP), path


@pytest.mark.parametrize(("entered", "after_restart"), [(None, "filed"), ("entered", "unknown")])
def test_after_a_crash_the_patient_is_not_guessed(tmp_path, entered, after_restart):
    def rig(*script):
        return puppet_rig(tmp_path, Puppet(noise(256), *script), patient={"id": "filed"})

    async def record():
        async with serving(rig()) as service:
            await until(lambda: service.status().signal_s)
            if entered:
                await service.stop_recording()
                await service.start_recording(Patient(id=entered))
        return service.last_recording.folder

    crashed = asyncio.run(record())
    write_manifest(crashed, read_manifest(crashed).model_copy(update={"state": "recording"}))
    summary = asyncio.run(run(rig(EOFError())))
    assert manifest(summary.folder)["patient_id"] == after_restart
    assert any("names no patient" in warning for warning in summary.warnings) == bool(entered)


def test_requests_that_make_no_sense_are_refused(tmp_path):
    async def ask(rig):
        async with serving(rig) as service:
            await until(lambda: service.snapshot().electrodes)
            with pytest.raises(BspmError, match="No recording is open"):
                await service.stop_recording()
            with pytest.raises(BspmError, match="No recording is open"):
                await service.add_note("early")
            with pytest.raises(SettingsError, match="no electrode '999'"):
                await service.mark_electrode("999", "bad")
            both = [service.start_recording(Patient()) for _ in range(2)]
            started, refused = await asyncio.gather(*both, return_exceptions=True)
            assert started == service.status().recording
            assert "open already" in str(refused)

    with simulated_rig(tmp_path, speed=5, **WAITING) as (_, rig):
        asyncio.run(ask(rig))
