import os
import time

from acquire.recording.retention import Retention

DAY_S = 86400


def make(directory, number, **ages_days):
    folder = directory / f"20260101T00000{number}Z-abcdef"
    folder.mkdir()
    (folder / "recording.json").write_text("{}")
    for name, age_days in ages_days.items():
        series, index = name.split("_")
        path = folder / f"{series}-{int(index):06d}.{'bdf' if series == 'raw' else 'xml'}"
        path.write_bytes(bytes(1000))
        os.utime(path, (0, time.time() - age_days * DAY_S))
    return folder


def names(folder):
    return sorted(path.stem for path in folder.glob("*-*"))


def never(_):
    return False


def test_old_recordings_go_but_nothing_that_the_service_did_not_write(tmp_path):
    old, annotated, new = (make(tmp_path, n, raw_1=age) for n, age in enumerate([9, 9, 1]))
    (annotated / "my notes.txt").write_text("keep")
    (tmp_path / "other").mkdir()
    os.link(old / "raw-000001.bdf", tmp_path / "other/raw-000001.bdf")
    Retention(tmp_path, 7, None, never).sweep(never)
    assert not old.exists()
    assert [path.name for path in annotated.iterdir()] == ["my notes.txt"]
    assert names(new) == names(tmp_path / "other") == ["raw-000001"]


def test_the_oldest_go_first_until_the_size_fits(tmp_path):
    folder = make(tmp_path, 0, raw_1=4, averaged_1=3, raw_2=2, averaged_2=1)
    Retention(tmp_path, None, 2500e-9, never).sweep(never)
    assert names(folder) == ["averaged-000002", "raw-000002"]


def test_what_is_undelivered_or_being_written_stays(tmp_path):
    closed = make(tmp_path, 0, raw_1=9, averaged_2=8)
    running = make(tmp_path, 1, raw_1=9, raw_3=8, averaged_1=7, averaged_2=6, raw_2=5)
    retention = Retention(tmp_path, 1, 1e-9, lambda path: path.name == "averaged-000002.xml")
    retention.sweep(lambda folder: folder == running)
    assert names(closed) == ["averaged-000002", "raw-000001"]
    assert names(running) == ["averaged-000002", "raw-000002", "raw-000003"]


def test_a_step_of_the_wall_clock_deletes_nothing(tmp_path, monkeypatch):
    folder = make(tmp_path, 0, raw_1=1, raw_2=time.time() / DAY_S - 1)  # the second dates from 1970
    retention = Retention(tmp_path, 7, None, never)
    next_year_s = time.time() + 365 * DAY_S
    monkeypatch.setattr(time, "time", lambda: next_year_s)
    retention.sweep(never)
    assert names(folder) == ["raw-000001", "raw-000002"]
