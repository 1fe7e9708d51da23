"""A disk that fills up and is cleared again, staged at the system calls."""

import asyncio
import errno
import os
import shutil
from types import SimpleNamespace

import numpy as np
import pytest

from acquire.batch import process
from tests.recording.parts import events, manifest
from tests.service.parts import (
    Puppet,
    joined_continuous_uv,
    noise,
    only_recording,
    placed_counts,
    puppet_rig,
    serving,
    until,
)

RAW_BYTES_PER_MINUTE = 60 * 256 * 3 * 3


@pytest.fixture
def disk(monkeypatch):
    """With no minutes left, a write seems to work and its sync fails, as on many file systems."""
    disk, sync = SimpleNamespace(minutes=1000), os.fsync

    def sync_if_room(descriptor):
        if not disk.minutes:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        sync(descriptor)

    def usage(_):
        return SimpleNamespace(free=disk.minutes * RAW_BYTES_PER_MINUTE)

    monkeypatch.setattr(os, "fsync", sync_if_room)
    monkeypatch.setattr(shutil, "disk_usage", usage)
    return disk


async def settled(service, sample_count):
    """A reader asks for more only when it has dealt with all that it has."""

    def is_waiting(reader):
        return reader.position == sample_count and reader._waiter is not None

    await until(lambda: service.session and all(map(is_waiting, service.session.feed.pacers)))


def test_alarm_first_then_documents_go_then_raw_data_and_all_resume(tmp_path, disk):
    sent, stages = [], {}

    async def record():
        driver = Puppet()
        async with serving(puppet_rig(tmp_path, driver, output={"continuous_s": 1})) as service:
            for stage, minutes, alarm in [
                ("roomy", 1000, None),
                ("low", 20, "disk_low"),
                ("reserve", 2, "disk_reserve"),
                ("full", 0, "raw_failed"),
                ("cleared", 1000, None),
            ]:
                disk.minutes, before = minutes, service.status()
                for _ in range(20):
                    sent.append(noise(256, len(sent)))
                    driver.put(sent[-1])
                    await settled(service, 256 * len(sent))
                await until(lambda alarm=alarm: alarm in (None, *service.status().alarms))
                after = service.status()
                stages[stage] = (
                    after.signal_s - before.signal_s > 10,
                    sum(after.documents.values()) - sum(before.documents.values()) > 10,
                )
            assert not {"disk_low", "disk_reserve", "raw_failed"} & set(after.alarms)
        return service.last_recording.summary()

    summary = asyncio.run(record())
    assert stages == {
        "roomy": (True, True),
        "low": (True, True),
        "reserve": (True, False),
        "full": (False, False),
        "cleared": (True, True),
    }
    folder, counts = only_recording(tmp_path), np.hstack([block.counts for block in sent])
    for first, written in placed_counts(folder):
        np.testing.assert_array_equal(written, counts[:, first : first + written.shape[1]])
    (gap,) = events(folder, "gap")
    totals = manifest(folder)["totals"]
    assert gap["exact"]
    assert totals["samples"] + gap["lost_samples"] == counts.shape[1]
    assert not summary.complete
    assert not list(folder.glob(".*"))
    rebuilt = process(folder, tmp_path / "again").folder
    assert joined_continuous_uv(rebuilt).shape[1] == totals["samples"]
