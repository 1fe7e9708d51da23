import io

import edfio
import mne
import numpy as np
import pyedflib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.errors import DataError
from acquire.formats.bdf_header import read_header
from acquire.formats.bdf_reader import BdfSource
from acquire.stream import Block, Gap
from tests.support import shared

RAMP = np.linspace(-1, 1, 400)


def edf_bytes(*extra_signals, unit="mV", **options):
    signals = [
        edfio.EdfSignal(sign * RAMP, 100, label=label, physical_dimension=unit)
        for sign, label in [(1, "I"), (-1, "II")]
    ]
    buffer = io.BytesIO()
    edfio.Edf([*extra_signals, *signals], **options).write(buffer)
    return buffer.getvalue()


def patched(content, offset, text):
    return content[:offset] + text + content[offset + len(text) :]


@pytest.fixture
def opened(tmp_path):
    def open_bytes(content, **options):
        (tmp_path / "file.edf").write_bytes(content)
        return BdfSource(tmp_path / "file.edf", **options)

    return open_bytes


def values_uv(source, block_samples=150):
    counts = np.hstack([i.counts for i in source.read(block_samples) if isinstance(i, Block)])
    return np.array(
        [row * c.scale + c.offset for row, c in zip(counts, source.stream.channels, strict=True)]
    )


def test_files_from_biosemi_hardware_agree_with_mne():
    paths = sorted(shared("data/bdf").glob("*.bdf"))
    assert paths
    for path in paths:
        expected = mne.io.read_raw_bdf(path, verbose="error")
        with BdfSource(path) as source:
            assert source.stream.rate_hz == expected.info["sfreq"]
            assert source.stream.channels[-1].kind == "status"
            np.testing.assert_allclose(values_uv(source, 5000)[0], expected.get_data()[0] * 1e6)


@pytest.mark.parametrize(
    ("change", "samples", "warning"),
    [
        (lambda content: patched(content, 236, b"-1      "), 400, "counts -1"),
        (lambda content: patched(content, 236, b"2       "), 400, "counts 2"),
        (lambda content: content[:-7], 300, "truncated"),
        (lambda content: content + b"torn", 400, "torn"),
    ],
)
def test_the_size_is_trusted_over_the_record_count(opened, change, samples, warning):
    with opened(change(edf_bytes())) as source:
        np.testing.assert_allclose(values_uv(source)[1], -1000 * RAMP[:samples], atol=0.05)
        assert warning in source.warnings[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda content: b"GIF89a" + content, "not a BDF or EDF"),
        (lambda content: content[:300], "truncated inside its header"),
        (lambda content: content[:800], "before the end of its first record"),
        (lambda content: patched(content, 252, b"9999"), "the limit is 1 to 2048"),
        (lambda content: patched(content, 244, b"0       "), "no sampling rate"),
        (lambda content: patched(content, 244, b"nan     "), "not a usable number"),
        (lambda content: patched(content, 688, b"99999999" * 2), "the limit is 1 to 256,000,000"),
        (lambda content: patched(content, 512, b"-32768  "), "range of 'I'"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(opened, change, message):
    with pytest.raises(DataError, match=message):
        opened(change(edf_bytes()))


def test_a_signal_at_another_rate_is_left_out_with_a_warning(opened):
    slow = edfio.EdfSignal(RAMP[::10], 10, label="Breath", physical_dimension="mV")
    with opened(edf_bytes(slow)) as source:
        assert source.stream.labels == ["I", "II"]
        assert "Breath" in source.warnings[0]
        np.testing.assert_allclose(values_uv(source)[0], 1000 * RAMP, atol=0.05)


def test_a_missing_unit_is_not_guessed(opened):
    with opened(edf_bytes(unit="")) as bare, opened(edf_bytes(unit=""), unit="mV") as told:
        assert {channel.kind for channel in bare.stream.channels} == {"aux"}
        np.testing.assert_allclose(values_uv(told)[0], 1000 * RAMP, atol=0.05)


def test_a_discontinuous_file_has_gaps(opened):
    content = patched(edf_bytes(annotations=[]), 192, b"EDF+D")
    content = content.replace(b"+3\x14\x14", b"+8\x14\x14").replace(b"+2\x14\x14", b"+7\x14\x14")
    with opened(content) as source:
        items = [i.lost_samples if isinstance(i, Gap) else "data" for i in source.read(1000)]
    assert items == ["data", "data", 500, "data", "data"]


def test_the_patient_of_a_plus_file_is_read(tmp_path):
    header = pyedflib.highlevel.make_header(patientcode="P7", patientname="Ann Lee", sex="Female")
    signal_headers = pyedflib.highlevel.make_signal_headers(["I"], sample_frequency=100)
    pyedflib.highlevel.write_edf(str(tmp_path / "a.bdf"), [RAMP], signal_headers, header)
    with BdfSource(tmp_path / "a.bdf") as source:
        patient = source.patient
    assert (patient.id, patient.full_name, patient.sex) == ("P7", "Ann Lee", "female")


@settings(max_examples=300)
@given(st.integers(0, 767), st.text("0123456789.-e ", min_size=1, max_size=8))
def test_an_edited_header_is_read_or_refused(offset, text):
    try:
        header = read_header(io.BytesIO(patched(edf_bytes(), offset, text.encode())))
    except DataError:
        return
    assert header.record_s > 0
    assert header.record_bytes > 0
