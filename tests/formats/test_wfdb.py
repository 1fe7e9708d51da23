import numpy as np
import pytest
import wfdb

from acquire.errors import DataError, SettingsError
from acquire.formats.registry import open_source
from acquire.formats.validation import validate
from acquire.stream import Gap
from tests.formats.documents import full_document, plain_document, read, write
from tests.support import shared


def record(folder, counts):
    np.array(counts, "<i2").T.tofile(folder / "r.dat")
    signals = "r.dat 16 200(10)/mV 16 0 0 0 0 V1\nr.dat 16 1/uV 16 0 0 0 0 V2\n"
    (folder / "r.hea").write_text(f"r 2 250 {len(counts[0])}\n{signals}")
    return folder / "r.hea"


def test_wfdb_reads_what_we_write(tmp_path):
    write(document := full_document(), tmp_path / "map.hea")
    found, marks = wfdb.rdrecord(tmp_path / "map"), wfdb.rdann(str(tmp_path / "map"), "wave")
    np.testing.assert_allclose(found.p_signal.T[:3] * 1000, document.values_uv, atol=0.051)
    assert (found.fs, found.units[0], found.sig_name[1]) == (500, "mV", "Lead2_est")
    assert (found.base_date, found.base_time) == (document.recording_date, document.recording_time)
    assert (marks.sample[0], marks.symbol[0], marks.aux_note[0]) == (5, "(", "pOnset")


def test_marks_of_a_replaced_record_are_not_taken(tmp_path):
    write(full_document(), path := tmp_path / "map.hea")
    write(plain_document([range(-100_000, 100_000, 500)]), path, overwrite=True)
    document, _ = read(path)
    assert (document.annotations.marks, document.values_uv[0, 0]) == ({}, -100_000)


def test_a_changed_sample_fails_the_checksum(tmp_path):
    write(plain_document([[1, 2], [3, 4]]), path := tmp_path / "map.hea")
    np.array([1, 3, 2, 5], "<i2").tofile(tmp_path / "map.dat")
    assert "checksum is wrong, so samples may be damaged: Lead2." in validate(path).faults[0]


def test_a_name_that_wfdb_cannot_hold_is_refused(tmp_path):
    with pytest.raises(SettingsError, match="only letters"):
        write(full_document(), tmp_path / "my map.hea")


@pytest.mark.parametrize("name", ["s0010_re", "s0010_re.hea", "s0010_re.xyz"])
def test_any_part_names_the_record(name):
    folder = shared("data/ptbdb")
    document, _ = read(folder / name)
    np.testing.assert_allclose(
        document.values_uv, wfdb.rdrecord(folder / "s0010_re").p_signal.T * 1000
    )
    assert (document.step_uv, document.patient.sex, document.leads[3].name) == (
        0.5,
        "female",
        "aVR",
    )


def test_the_marks_of_ludb_are_carried_over():
    document, _ = read(path := shared("data/ludb/1.hea"))
    found = wfdb.rdann(str(path.with_suffix("")), "ii")
    onsets = [found.sample[n - 1] for n, symbol in enumerate(found.symbol) if symbol == "N"]
    assert document.annotations.marks["2"]["qrsOnset"] == tuple(onsets)


def test_invalid_samples_are_a_gap(tmp_path):
    path = record(tmp_path, [[10, 12, -32768, -32768, 14], [1, 2, 3, 4, 5]])
    with open_source(path) as source:
        assert [item.lost_samples for item in source.read(9) if isinstance(item, Gap)] == [2]
    assert read(path)[0].values_uv.tolist() == [[0, 10], [1, 2]]
    assert read(path, series=2)[0].values_uv.tolist() == [[20], [5]]


def test_a_truncated_or_missing_signal_file_is_named(tmp_path):
    path = record(tmp_path, np.ones((2, 50)))
    (tmp_path / "r.dat").write_bytes(bytes(20))
    with pytest.raises(DataError, match="truncated"):
        read(path)
    (tmp_path / "r.dat").unlink()
    with pytest.raises(DataError, match=r"needs r\.dat"):
        read(path)


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("ascii", "\r")])
def test_a_header_saved_another_way_gives_the_same_map(tmp_path, encoding, line_end):
    path = record(tmp_path, [[10, 12], [1, 2]])
    path.write_text(path.read_text(), encoding, newline=line_end)
    assert (
        read(path)[0].values_uv.tolist()
        == read(tmp_path / "r.dat")[0].values_uv.tolist()
        == [[0, 10], [1, 2]]
    )


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("1/uV", "1/µV", "line 3: .*ASCII"),
        ("200(10)", "200,5(10)", "line 2: .*comma"),
        ("r 2 250 ", "r 2 250,5 ", "line 1: .*comma"),
    ],
)
def test_a_header_that_would_be_misread_is_refused(tmp_path, old, new, reason):
    path = record(tmp_path, [[10, 12], [1, 2]])
    path.write_text(path.read_text().replace(old, new), "utf-8")
    with pytest.raises(DataError, match=reason):
        read(path)


def test_a_header_in_utf_16_is_refused_by_name(tmp_path):
    path = record(tmp_path, [[10], [1]])
    path.write_text(path.read_text(), "utf-16")
    with pytest.raises(DataError, match="UTF-16"):
        read(tmp_path / "r.dat")


def test_a_default_gain_is_not_taken_silently(tmp_path):
    path = record(tmp_path, [[10], [1]])
    path.write_text(path.read_text().replace("200(10)", "0"))
    assert "no gain" in read(path)[1]


def test_a_header_without_a_rate_is_not_given_the_default(tmp_path):
    path = record(tmp_path, [[10, 12], [1, 2]])
    path.write_text(path.read_text().replace("r 2 250 2", "r 2"))
    with pytest.raises(SettingsError, match="--rate"):
        read(path)
    assert read(path, rate_hz=128)[0].rate_hz == 128
