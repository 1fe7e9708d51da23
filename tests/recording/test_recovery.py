import json

import numpy as np
import pytest

from acquire.errors import DataError, OutputError
from acquire.recording.journal import Journal
from acquire.recording.lock import sole_use
from acquire.recording.manifest import Manifest
from acquire.recording.raw import RawRecorder
from acquire.recording.recovery import recover
from acquire.recording.source import RecordingSource
from acquire.stream import Gap
from tests.recording.parts import ORIGIN, STREAM, all_raw_counts, events, manifest, random_counts

COUNTS = random_counts(1024)


@pytest.fixture
def folder(tmp_path):
    """A recording with one gap, left open as a killed service would leave it."""
    folder = tmp_path / ORIGIN.recording_id
    journal = Journal(folder, Manifest(id=folder.name), {}, gzip=False, sync=False)
    journal.save()
    raw = RawRecorder(folder, STREAM, ORIGIN, 10**9, journal.log_gap)
    raw.push(COUNTS[:, :512])
    raw.skip(Gap(40, exact=True))
    raw.push(COUNTS[:, 512:])
    journal.flush()
    return folder


def append(path, content):
    with path.open("ab") as file:
        file.write(content)


def test_the_next_start_tidies_up_and_notes_it(folder):
    size = (folder / "raw-000002.bdf").stat().st_size
    append(folder / "raw-000002.bdf", bytes(256 * 9 + 100))  # an unsynced record and a torn one
    append(folder / "events.jsonl", b'{"event": "al')
    append(folder / "beats.csv", b"12.3,nor")
    (folder / ".continuous-000001.xml.1234.partial").write_text("<bspm")

    assert [manifest.id for manifest in recover(folder.parent)] == [folder.name]

    np.testing.assert_array_equal(all_raw_counts(folder), COUNTS)
    assert (folder / "raw-000002.bdf").stat().st_size == size
    assert not list(folder.glob(".*"))
    (note,) = events(folder, "recovered")
    assert sorted(note["repaired"]) == ["beats.csv", "events.jsonl", "raw-000002.bdf"]
    totals = manifest(folder)["totals"]
    assert (totals["samples"], totals["lost_samples"], totals["beats"]) == (1024, 40, 0)
    assert manifest(folder)["state"] == "interrupted"
    assert recover(folder.parent) == []


def test_a_damaged_recording_is_left_alone_and_stops_nothing(folder, caplog):
    (folder / "recording.json").write_text("{")
    assert recover(folder.parent) == []
    assert "recording.json is damaged" in caplog.text
    assert (folder / "recording.json").read_text() == "{"


def test_a_later_format_is_refused_by_name(folder):
    (folder / "recording.json").write_text(json.dumps(manifest(folder) | {"format_version": 2}))
    with pytest.raises(DataError, match="format version 2"):
        RecordingSource(folder)


def test_a_missing_raw_file_is_a_gap(folder):
    (folder / "raw-000001.bdf").unlink()
    first = next(RecordingSource(folder).read(100))
    assert (first.lost_samples, first.exact) == (552, False)


def test_raw_files_out_of_order_are_refused(folder):
    (folder / "raw-000001.bdf").rename(folder / "raw-000003.bdf")
    with pytest.raises(DataError, match="overlaps"):
        RecordingSource(folder)


def test_two_services_cannot_share_a_directory(tmp_path):
    with (
        sole_use(tmp_path),
        pytest.raises(OutputError, match="Another service"),
        sole_use(tmp_path),
    ):
        pass
    with sole_use(tmp_path):
        pass
