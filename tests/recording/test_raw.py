import errno
import os
import stat

import mne
import numpy as np
import pyedflib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.formats.bdf_reader import BdfSource
from acquire.recording.raw import RawRecorder
from acquire.recording.source import RecordingSource
from acquire.stream import Block, Channel, Gap, StreamInfo
from tests.recording.parts import ORIGIN, STREAM, all_raw_counts, random_counts, strict_counts


def recorder(folder, stream=STREAM, max_file_bytes=10**9):
    gaps = []
    return RawRecorder(folder, stream, ORIGIN, max_file_bytes, lambda *gap: gaps.append(gap)), gaps


def test_independent_readers_get_the_counts_and_the_true_scale(tmp_path):
    raw, _ = recorder(tmp_path)
    counts = random_counts(1024)
    raw.push(counts)
    raw.flush()
    path = tmp_path / "raw-000001.bdf"
    np.testing.assert_array_equal(strict_counts(path), counts)
    volts = mne.io.read_raw_bdf(path, verbose="error").get_data()
    np.testing.assert_allclose(volts[0] / 31.25e-9, counts[0], rtol=0, atol=1.001)
    with pyedflib.EdfReader(str(path)) as file:
        np.testing.assert_allclose(file.readSignal(1), counts[1] * 0.125, atol=0.125)
        assert file.getStartdatetime() == ORIGIN.started_at.replace(tzinfo=None)
    assert stat.S_IMODE(path.stat().st_mode) & 0o027 == 0


def test_the_open_file_is_valid_after_every_record(tmp_path):
    raw, _ = recorder(tmp_path)
    counts = random_counts(1000)
    for end in range(100, 1001, 100):
        raw.push(counts[:, end - 100 : end])
        if end >= 256:
            np.testing.assert_array_equal(all_raw_counts(tmp_path), counts[:, : end - end % 256])


@settings(max_examples=25)
@given(
    st.sampled_from([250.0, 256.0, 333.33, 2048.0]),
    st.lists(st.tuples(st.integers(1, 3000), st.integers(0, 2)), min_size=1, max_size=6),
)
def test_every_sample_is_kept_once_at_its_index(tmp_path_factory, rate_hz, pieces):
    folder = tmp_path_factory.mktemp("raw")
    stream = StreamInfo("test", rate_hz, STREAM.channels)
    raw, _ = recorder(folder, stream, max_file_bytes=20_000)
    sent, position = {}, 0
    for seed, (length, lost) in enumerate(pieces):
        sent[position] = random_counts(length, seed=seed)
        raw.push(sent[position])
        if lost:
            raw.skip(Gap(lost, True))
        position += length + lost
    raw.flush()
    np.testing.assert_array_equal(all_raw_counts(folder), np.hstack(list(sent.values())))
    assert all(path.stat().st_size <= 20_000 for path in folder.iterdir())

    source = RecordingSource(folder)
    assert (source.stream.rate_hz, source.stream.channels) == (rate_hz, stream.channels)
    timeline = np.hstack(
        [
            item.counts if isinstance(item, Block) else np.zeros((3, item.lost_samples))
            for item in source.read(500)
        ]
    )
    for start, counts in sent.items():
        np.testing.assert_array_equal(timeline[:, start : start + counts.shape[1]], counts)


@pytest.mark.parametrize("scale", [0.022351744455307063, 0.004657, 5.0, 1000.0])
def test_an_awkward_scale_comes_back_exactly(tmp_path, scale):
    stream = StreamInfo("test", 250.0, (Channel("1", scale, offset=-3.5),))
    raw, _ = recorder(tmp_path, stream)
    counts = random_counts(250, channels=1)
    raw.push(counts)
    with BdfSource(tmp_path / "raw-000001.bdf") as source:
        assert source.stream.channels == stream.channels
    volts = mne.io.read_raw_bdf(tmp_path / "raw-000001.bdf", verbose="error").get_data()
    # Other readers use the header's eight characters, which hold six digits at worst.
    np.testing.assert_allclose(volts * 1e6, counts * scale - 3.5, atol=5e-6 * scale * 2**23)


def test_refused_writes_become_one_exact_gap_and_recording_resumes(tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    raw, gaps = recorder(tmp_path)
    seconds = np.split(random_counts(5 * 256), 5, axis=1)
    for number, second in enumerate(seconds):
        with monkeypatch.context() as patch:
            if number in (2, 3):
                patch.setattr(os, "fsync", refuse)
            raw.push(second)
        assert (raw.error is not None) == (number in (2, 3))
    assert [(sample, gap.lost_samples, gap.exact) for sample, gap in gaps] == [(512, 512, True)]
    np.testing.assert_array_equal(all_raw_counts(tmp_path), np.hstack([*seconds[:2], seconds[4]]))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["raw-000001.bdf", "raw-000002.bdf"]
