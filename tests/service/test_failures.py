"""Whatever fails around it, the raw recording goes on."""

import asyncio
import shutil
import threading
import time
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from acquire.batch import process
from acquire.errors import DeviceError, SettingsError
from acquire.pipeline.pipeline import Pipeline
from acquire.service import acquisition, clock, processing, upkeep
from acquire.service.acquisition import Acquisition
from acquire.service.alarms import Alarms
from acquire.service.run import run
from acquire.stream import Block, Gap
from tests.recording.parts import STREAM, all_raw_counts, events, manifest
from tests.service.parts import (
    RATE_HZ,
    Puppet,
    document_bytes,
    joined_continuous_uv,
    noise,
    only_recording,
    placed_counts,
    puppet_rig,
    serving,
    simulated_rig,
    until,
)
from tests.support import ROOT


def alarm_codes(folder, name="alarm"):
    return [event["code"] for event in events(folder, name)]


@pytest.mark.parametrize("fault", ["unplug@2+1", "stall@2+1.5"])
def test_a_lost_link_becomes_an_estimated_gap_and_recording_goes_on(tmp_path, fault):
    options = {"speed": 1, "faults": [fault], "service": {"silence_s": 0.5}}
    with simulated_rig(tmp_path, **options) as (simulator, rig):
        summary = asyncio.run(run(rig, 3))
        sent = simulator.samples()
    (gap,) = events(summary.folder, "gap")
    assert (summary.signal_s, gap["exact"]) == (3, False)
    assert "no_signal" in alarm_codes(summary.folder, "alarm_cleared")
    files = list(placed_counts(summary.folder))
    before = np.hstack([counts for first, counts in files if first < gap["sample"]])
    np.testing.assert_array_equal(before, sent[:, : gap["sample"]])
    first, after = next(file for file in files if file[0] > gap["sample"])
    assert first == gap["sample"] + gap["lost_samples"]
    (true_first,) = np.flatnonzero((sent == after[:, :1]).all(axis=0))
    assert abs(first - true_first) < 0.75 * RATE_HZ


def test_a_folder_rebuilds_the_very_documents_that_the_service_wrote(tmp_path):
    options = {
        "faults": ["drop-bytes@13:7", "saturate@20:A5"],
        "output": {"beats": 5},
        "patient": {"id": "p-17", "full_name": "Zoë <&> Ng"},
        "investigator": {"name": "A. Student"},
    }
    with simulated_rig(tmp_path / "live", **options) as (_, rig):
        live = asyncio.run(run(rig, 30))
    rebuilt = process(live.folder, tmp_path / "again")
    assert live.gaps >= 1
    assert "Electrodes that were bad at some time: 5 (railed)." in rebuilt.warnings
    assert live.documents["averaged"] >= 4
    assert document_bytes(rebuilt.folder) == document_bytes(live.folder)
    assert events(rebuilt.folder, "gap") == events(live.folder, "gap")
    assert (rebuilt.folder / "beats.csv").read_text() == (live.folder / "beats.csv").read_text()
    assert "Zo" not in (live.folder / "recording.json").read_text()


def test_a_folder_rebuilds_after_the_users_own_profile_is_gone(tmp_path):
    own = Path(shutil.copy(ROOT / "profiles/mark8-64.toml", tmp_path / "own.toml"))
    with simulated_rig(tmp_path, layout={"profile": str(own)}) as (_, rig):
        live = asyncio.run(run(rig, 4))
    own.unlink()
    assert document_bytes(process(live.folder, tmp_path / "b").folder) == document_bytes(
        live.folder
    )


def test_a_counted_loss_is_an_exact_gap_and_is_not_padded(tmp_path):
    blocks = noise(300), noise(700, 1)
    driver = Puppet(blocks[0], Gap(41, True, "counter"), blocks[1], EOFError())
    folder = asyncio.run(run(puppet_rig(tmp_path, driver))).folder
    gap = {"event": "gap", "sample": 300, "lost_samples": 41, "exact": True, "cause": "counter"}
    assert events(folder, "gap") == [gap]
    np.testing.assert_array_equal(all_raw_counts(folder), np.hstack([b.counts for b in blocks]))
    assert joined_continuous_uv(folder).shape == (2, 1000)
    assert manifest(folder)["totals"]["lost_samples"] == 41


def test_another_rate_starts_a_new_recording_that_names_the_old(tmp_path):
    driver = Puppet(noise(512))

    def speed_up():
        driver.stream = replace(STREAM, rate_hz=512.0)
        raise DeviceError("The speed mode changed.")

    driver.put(speed_up, noise(1024, 1), EOFError())
    second = asyncio.run(run(puppet_rig(tmp_path, driver, patient={"id": "p-1"}))).folder
    (first,) = set(tmp_path.glob("2*")) - {second}
    np.testing.assert_array_equal(all_raw_counts(first), noise(512).counts)
    np.testing.assert_array_equal(all_raw_counts(second), noise(1024, 1).counts)
    assert (manifest(second)["continues"], manifest(second)["patient_id"]) == (first.name, "p-1")
    assert manifest(first)["state"] == "finished"


def test_the_operators_marks_outlast_a_change_of_rate(tmp_path):
    driver = Puppet(noise(1024))

    async def record():
        async with serving(puppet_rig(tmp_path, driver)) as service:
            await until(lambda: service.snapshot().electrodes)
            await service.mark_electrode(service.snapshot().electrodes[1].name, "bad")
            driver.stream = replace(STREAM, rate_hz=512.0)
            driver.put(DeviceError("The speed mode changed."), noise(1024, 1))
            await until(lambda: service.status().rate_hz == 512)
        return service.last_recording.folder

    assert [e["verdict"] for e in events(asyncio.run(record()), "operator_mark")] == ["bad"]


def test_a_rate_that_is_not_the_stated_one_raises_an_alarm(tmp_path, monkeypatch):
    monkeypatch.setattr(acquisition, "RATE_CHECK_S", 0.1)
    monkeypatch.setattr(clock, "_WINDOW_S", 0.05)
    driver = Puppet(*[lambda: time.sleep(0.02) or [noise(1)]] * 30, EOFError())
    driver.can_wait = False
    assert "wrong_rate" in alarm_codes(asyncio.run(run(puppet_rig(tmp_path, driver))).folder)


def test_a_driver_that_crashes_is_opened_again(tmp_path):
    driver = Puppet(noise(256), ZeroDivisionError(), noise(256, 1), EOFError())
    summary = asyncio.run(run(puppet_rig(tmp_path, driver)))
    assert (summary.signal_s, summary.gaps) == (2, 1)


def test_a_wiring_mistake_is_refused_before_anything_is_recorded(tmp_path):
    rig = puppet_rig(tmp_path, Puppet(noise(256)), layout={"profile": "mark8-64"})
    with pytest.raises(SettingsError, match="A3"):
        asyncio.run(run(rig))
    assert not list(tmp_path.glob("2*"))


@pytest.mark.parametrize("trouble", [lambda: 1 / 0, lambda: time.sleep(5)], ids=["fails", "hangs"])
def test_a_broken_pipeline_restarts_and_costs_no_raw_sample(tmp_path, monkeypatch, trouble):
    push, troubles = Pipeline.push, [trouble]

    def push_with_trouble(self, block):
        if troubles:
            troubles.pop()()
        return push(self, block)

    monkeypatch.setattr(Pipeline, "push", push_with_trouble)
    monkeypatch.setattr(processing, "HUNG_S", 2.0)

    async def record():
        driver, sent = Puppet(), []
        async with serving(puppet_rig(tmp_path, driver, output={"continuous_s": 1})) as service:
            async with asyncio.timeout(60):
                while not service.status().documents:
                    sent.append(noise(64, len(sent)))
                    driver.put(sent[-1])
                    await asyncio.sleep(0.05)
            driver.put(EOFError())
            await until(lambda: service.status().state == "stopped")
        return service.last_recording.summary(), np.hstack([block.counts for block in sent])

    summary, sent = asyncio.run(record())
    assert "Some documents are missing" in summary.warnings[0]
    folder = only_recording(tmp_path)
    np.testing.assert_array_equal(all_raw_counts(folder), sent)
    assert "processing_failed" in alarm_codes(folder)
    (unprocessed, *_) = events(folder, "processing_gap")
    assert unprocessed["sample"] == 0
    assert joined_continuous_uv(folder).shape[1] + unprocessed["lost_samples"] == sent.shape[1]


def test_a_pipeline_that_is_stuck_shows_no_old_judgement(tmp_path, monkeypatch):
    released = threading.Event()

    async def watch():
        driver = Puppet(noise(1024))
        async with serving(puppet_rig(tmp_path, driver)) as service:
            await until(lambda: service.snapshot().electrodes)
            monkeypatch.setattr(Acquisition, "may_wait", False)
            monkeypatch.setattr(Pipeline, "push", lambda *_: released.wait() and [])
            driver.put(noise(2048))
            await until(lambda: "processing_behind" in service.status().alarms)
            assert not service.snapshot().electrodes
            released.set()
            await until(lambda: "processing_behind" not in service.status().alarms)

    asyncio.run(watch())


def test_a_failing_part_raises_an_alarm_and_is_started_again():
    async def supervise():
        alarms, starts = Alarms(lambda *_: None), []

        async def outlet():
            starts.append(None)
            raise OSError(98, "Address in use")

        task = asyncio.create_task(upkeep.supervise("outlet", outlet, alarms))
        await until(lambda: len(starts) == 2)
        task.cancel()
        return alarms.active

    assert "Address in use" in asyncio.run(supervise())["outlet_failed"]


def test_the_amplifiers_own_complaints_come_and_go(tmp_path):
    complaining = Block(noise(256).counts, frozenset({"A2"}), frozenset({"battery_low"}))
    driver = Puppet(noise(256), complaining, noise(256), EOFError())
    folder = asyncio.run(run(puppet_rig(tmp_path, driver))).folder
    assert "battery_low" in alarm_codes(folder)
    assert "battery_low" in alarm_codes(folder, "alarm_cleared")
    reports = [(event["sample"], event["channels"]) for event in events(folder, "lead_off")]
    assert reports == [(256, ["A2"]), (512, [])]


def test_a_step_of_the_wall_clock_moves_no_sample(tmp_path, monkeypatch):
    class Stepped(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) - timedelta(days=400)

    async def record():
        driver = Puppet(noise(512))
        async with serving(puppet_rig(tmp_path, driver, output={"continuous_s": 1})) as service:
            await until(lambda: service.status().signal_s)
            monkeypatch.setattr(clock, "datetime", Stepped)
            driver.put(noise(512, 1), EOFError())
            await until(lambda: service.status().state == "stopped")

    asyncio.run(record())
    folder = only_recording(tmp_path)
    first, *_, last = manifest(folder)["clock"]["anchors"]
    assert datetime.now(UTC) - datetime.fromisoformat(last["utc"]) > timedelta(days=399)
    assert 0 <= last["elapsed_s"] - first["elapsed_s"] < 60
    assert not events(folder, "gap")
    assert document_bytes(folder) == document_bytes(process(folder, tmp_path / "again").folder)
