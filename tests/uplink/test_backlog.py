import errno
import gc
import shutil
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquire.uplink import ledger
from acquire.uplink.backlog import Backlog
from acquire.uplink.ranges import Ranges
from acquire.uplink.settings import UplinkSettings
from tests.uplink.parts import RECORDING

EARLIER = "20250101T000000Z-000000"


def touch(directory, *names, recording=RECORDING):
    (directory / recording).mkdir(parents=True, exist_ok=True)
    for name in names:
        (directory / recording / name).write_bytes(b"12345")
    return directory / recording / names[-1]


def averages(count):
    return [f"averaged-{number:06d}.xml" for number in range(1, count + 1)]


def scanned(directory, **settings):
    backlog = Backlog(UplinkSettings(url="mqtt://127.0.0.1", rig="a", **settings), directory)
    backlog.scan()
    return backlog


@given(st.lists(st.tuples(st.integers(0, 40), st.integers(0, 4)) | st.booleans()))
def test_ranges_behave_like_a_set(steps):
    ranges, model = Ranges(), set()
    for step in steps:
        if isinstance(step, tuple):
            ranges.add(step[0], sum(step))
            model |= set(range(step[0], sum(step) + 1))
        elif model:
            number = ranges.pop_highest() if step else ranges.pop_lowest()
            assert number == (max if step else min)(model)
            model.remove(number)
        assert {number for number in range(50) if number in ranges} == model
        assert len(list(ranges.spans())) == sum(number - 1 not in model for number in model)


@pytest.mark.parametrize(
    ("send", "expected"),
    [
        ("averaged", {"averaged-000001.xml", "ectopic-000001.xml.gz"}),
        ("continuous", {"continuous-1000000.xml"}),
        ("both", {"averaged-000001.xml", "ectopic-000001.xml.gz", "continuous-1000000.xml"}),
    ],
)
def test_only_finished_documents_of_the_chosen_kind_are_queued(rig, send, expected):
    touch(rig, "averaged-000001.xml", "ectopic-000001.xml.gz", "continuous-1000000.xml")
    touch(rig, "raw-000001.bdf", "patient.json", ".averaged-000002.xml.ab.partial")
    touch(rig, "averaged-000003.xml", recording="my-own-analysis")
    assert {entry.name for entry in iter(scanned(rig, send=send).take, None)} == expected


def test_recordings_before_since_stay_and_are_not_held(rig):
    earlier = touch(rig, *averages(1), recording=EARLIER)
    touch(rig, *averages(2))
    backlog = scanned(rig, since="2026-01-01")
    assert (backlog.documents, backlog.size) == (2, 10)
    assert not backlog.is_undelivered(earlier)


def test_a_document_is_held_before_any_scan_and_until_its_receipt(rig):
    backlog = scanned(rig)
    path = touch(rig, *averages(1))
    assert backlog.is_undelivered(path)
    assert not backlog.is_undelivered(path.with_name("continuous-000001.xml"))
    backlog.add(path)
    entry = backlog.take()
    backlog.scan()
    assert backlog.take() is None
    assert backlog.is_undelivered(path)
    backlog.confirm(entry, 5)
    backlog.add(path)
    assert not backlog.is_undelivered(path)
    assert backlog.documents == 0


def test_the_current_recording_is_the_newest_even_if_the_clock_stepped_back(rig):
    touch(rig, *averages(3))
    backlog = scanned(rig)
    assert (backlog.take("averaged").number, backlog.take().number) == (3, 1)
    backlog.add(touch(rig, *averages(1), recording=EARLIER))
    assert backlog.take("averaged").recording == EARLIER


def test_receipts_wait_in_memory_while_the_disk_is_full(rig, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = touch(rig, *averages(1))
    backlog = scanned(rig)
    backlog.confirm(backlog.take(), 5)
    with monkeypatch.context() as patch:
        patch.setattr(ledger, "write_whole", full)
        backlog.save()
        backlog.scan()
    assert not backlog.is_undelivered(path)
    assert scanned(rig).documents == 1
    backlog.save()
    assert scanned(rig).documents == 0


@pytest.mark.parametrize(
    "damage",
    [
        b"",
        b"[]",
        b'{"format_version":1,"delivered":{"averaged-#.xml":[[1,"9"]]}}',
        b'{"format_version":2,"delivered":{"averaged-#.xml":[[1,9]]}}',
    ],
)
def test_an_unreadable_ledger_means_sending_again(rig, damage):
    touch(rig, *averages(2))
    (rig / ".uplink").mkdir()
    (rig / ".uplink" / f"{RECORDING}.json").write_bytes(damage)
    assert scanned(rig).documents == 2


def test_the_ledger_of_a_removed_recording_goes_too(rig):
    touch(rig, *averages(1))
    backlog = scanned(rig)
    backlog.confirm(backlog.take(), 5)
    backlog.save()
    assert list((rig / ".uplink").iterdir())
    shutil.rmtree(rig / RECORDING)
    backlog.scan()
    assert not list((rig / ".uplink").iterdir())


def test_memory_does_not_grow_with_the_backlog(rig):
    first = touch(rig, *averages(1))
    for name in averages(5000)[1:]:
        first.with_name(name).hardlink_to(first)
    tracemalloc.start()
    try:
        backlog = scanned(rig)
        gc.collect()
        ours = tracemalloc.Filter(True, "*/acquire/uplink/*")
        held = tracemalloc.take_snapshot().filter_traces([ours]).statistics("filename")
    finally:
        tracemalloc.stop()
    assert backlog.documents == 5000
    assert 0 < sum(statistic.size for statistic in held) < 20_000
