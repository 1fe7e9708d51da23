from datetime import datetime

import edfio
import mne
import numpy as np
import pyedflib
import pytest

from acquire.document import Lead
from acquire.errors import DataError, SettingsError
from acquire.formats.registry import open_source
from tests.formats.documents import edited, full_document, plain_document, read, write
from tests.support import shared

both = pytest.mark.parametrize("suffix", ["edf", "bdf"])


def noise(count, leads=2):
    return np.random.default_rng(0).integers(-500, 500, (leads, count))


@both
def test_mne_reads_values_rate_and_marks(tmp_path, suffix):
    write(document := full_document(), path := tmp_path / f"map.{suffix}")
    raw = mne.io.read_raw(path, verbose="error")
    assert (raw.ch_names, raw.info["sfreq"]) == (
        ["Lead1", "Lead2_est", "Lead3", "limbLeadaVF"],
        500,
    )
    np.testing.assert_allclose(raw.get_data()[:3] * 1e6, document.values_uv, atol=0.051)
    onsets_s = raw.annotations.onset[raw.annotations.description == "qrsOnset"]
    np.testing.assert_allclose(onsets_s * 500, document.annotations.marks["*"]["qrsOnset"])


@both
def test_the_strict_pyedflib_reads_values_patient_and_time(tmp_path, suffix):
    write(document := full_document(), path := tmp_path / f"map.{suffix}")
    with pyedflib.EdfReader(str(path)) as file:
        np.testing.assert_allclose(file.readSignal(0), document.values_uv[0], atol=1e-6)
        assert (file.getPatientCode(), file.getPatientName()) == ("P-17", "Ada Example")
        assert file.getStartdatetime().replace(microsecond=0) == datetime(2024, 2, 29, 23, 59, 58)
        assert len(file.readAnnotations()[0]) == 18


@pytest.mark.parametrize(
    ("rate_hz", "count", "kept", "warning"),
    [
        (1000, 1, 1, ""),
        (1000, 70_001, 70_001, ""),
        (2048, 4096 + 32, 4096 + 32, ""),
        (2048, 1639, 1639, "rate only as 2047.9999"),
        (360, 65_537, 65_536, "Dropped the last 1 samples"),
    ],
)
def test_no_sample_is_invented_to_fill_a_record(tmp_path, rate_hz, count, kept, warning):
    warnings = write(plain_document(noise(count), rate_hz=rate_hz), path := tmp_path / "map.edf")
    assert warning in warnings if warning else not warnings
    with pyedflib.EdfReader(str(path)) as file:
        np.testing.assert_allclose(file.readSignal(1), noise(count)[1, :kept], atol=1e-6)
        assert file.getSampleFrequency(1) == pytest.approx(rate_hz, rel=1e-5)


def test_an_electrodes_offset_costs_no_resolution(tmp_path):
    values_uv = noise(100) * 0.25 + [[-250_000], [31_000]]
    path = tmp_path / "map.edf"
    assert not write(plain_document(values_uv, step_uv=0.25), path)
    np.testing.assert_allclose([s.data for s in edfio.read_edf(path).signals], values_uv, atol=1e-6)


def test_a_swing_too_large_for_16_bits_is_rounded_and_never_clipped(tmp_path):
    values_uv = noise(100) * 201
    path = tmp_path / "map.edf"
    assert "steps of up to 5 uV" in write(plain_document(values_uv), path)
    np.testing.assert_allclose([s.data for s in edfio.read_edf(path).signals], values_uv, atol=2.5)


def test_a_long_label_keeps_its_mark_as_an_estimate(tmp_path):
    leads = (Lead(1, 0, 0), Lead(2, 0, 0, equation="[Lead1]", name="A very long name indeed"))
    path = tmp_path / "map.edf"
    assert "labels" in write(plain_document([[1], [1]], leads=leads), path)
    assert read(path)[0].facts["estimated_leads"] == "2"


def foreign(path, unit):
    signal = edfio.EdfSignal(np.linspace(-1, 1, 300), 100, label="ECG V1", physical_dimension=unit)
    notes = [edfio.EdfAnnotation(1.5, None, "qrsOnset"), edfio.EdfAnnotation(2, 1, "Cough")]
    edfio.Edf([signal], annotations=notes).write(path)
    return path


def test_another_programs_file_is_read(tmp_path):
    document, warnings = read(foreign(tmp_path / "ecg.edf", "mV"))
    np.testing.assert_allclose(document.values_uv[0], np.linspace(-1000, 1000, 300), atol=0.02)
    assert (document.leads[0].name, document.annotations.marks) == (
        "V1",
        {"*": {"qrsOnset": (150,)}},
    )
    assert "Dropped 1 annotations" in warnings


@pytest.mark.parametrize("open_file", [read, open_source])
def test_a_missing_unit_is_asked_for(tmp_path, open_file):
    with pytest.raises(SettingsError, match="--unit"):
        open_file(path := foreign(tmp_path / "ecg.edf", ""))
    assert read(path, unit="mV")[0].values_uv[0, -1] == pytest.approx(1000)


def test_a_gap_divides_a_recording_into_series(tmp_path):
    path = foreign(tmp_path / "ecg.edf", "mV")
    path.write_bytes(
        edited(edited(path.read_bytes(), b"EDF+C", b"EDF+D"), b"+2\x14\x14", b"+7\x14\x14")
    )
    (first, warnings), (second, _) = read(path), read(path, series=2)
    assert (first.sample_count, second.sample_count) == (200, 100)
    assert "2 series" in warnings
    assert read(path, from_s=3, to_s=7.5)[0].values_uv.tolist() == second.values_uv[:, :50].tolist()
    assert second.values_uv[0, -1] == pytest.approx(1000)


def test_a_real_bdf_is_read_as_mne_reads_it():
    document, warnings = read(path := shared("data/bdf/mne-test.bdf"))
    expected_uv = mne.io.read_raw(path, verbose="error").get_data()[:-1] * 1e6
    np.testing.assert_allclose(document.values_uv, expected_uv, atol=1e-6)
    assert "Status" in warnings


def test_a_rate_that_the_header_cannot_hold_is_refused(tmp_path):
    with pytest.raises(DataError, match="cannot express 5 samples at 2048 Hz"):
        write(plain_document(noise(5), rate_hz=2048), tmp_path / "map.bdf")
