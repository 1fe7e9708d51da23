import base64
from datetime import time

import pytest

from acquire.errors import DataError, SettingsError
from tests.formats.documents import read

RECORD = """<ECGRecord studyID="S1"><StudyDate>2002-10-22</StudyDate><StudyTime>12:01:00</StudyTime>
<PatientDemographics patientID="15"><Sex>Male</Sex><Race>Any</Race>
<Name><FirstName>Al</FirstName><LastName>Example</LastName></Name></PatientDemographics>
<Record AcquisitionDate="2002-10-20" AcquisitionTime="11:05:32.00"><RecordData>
<Channel>Lead I</Channel><Waveforms>
<XValues><XOffset>00:00:10</XOffset><Duration>00:00:01</Duration><SampleRate>4</SampleRate></XValues>
<YValues{unit}>{values}</YValues></Waveforms>
<Annotations><WaveNotation><QRSwave><Onset>00:00:00.250</Onset><Offset>3</Offset></QRSwave>
</WaveNotation></Annotations></RecordData></Record></ECGRecord>
"""
COUNTS = (1, -2, 100, -100)


def real(data, span="<From>0</From><To>3</To>"):
    return f"<RealValue>{span}<Data>{data}</Data></RealValue>"


def binary(encoding, size, to="3"):
    words = b"".join(count.to_bytes(size, "little", signed=True) for count in COUNTS)
    data = base64.b64encode(words).decode() if encoding == "Base64" else words.hex(" ")
    fields = f"<From>0</From><To>{to}</To><Scale>0.5</Scale><Data>{data}</Data>"
    return f'<BinaryData encoding="{encoding}">{fields}</BinaryData>'


@pytest.fixture
def read_values(tmp_path):
    (folder := tmp_path / "study").mkdir()
    for place in (folder, tmp_path):
        (place / "lead.txt").write_text("0.5\r\n-1\r\n50\r\n-50\r\n", "utf-16")
    (folder / "link.txt").symlink_to(tmp_path / "lead.txt")

    def read_it(values, unit=' unit="mV"'):
        (path := folder / "ecg.xml").write_text(RECORD.format(values=values, unit=unit))
        return read(path)

    return read_it


@pytest.mark.parametrize(
    "values",
    [
        real("0.5 -1\n50 -50"),
        real("0.5, -1, 50, -50"),
        real("0.5 -1 50 -50", "<From>00:00:00</From><To>00:00:01</To>"),
        real("0.5 -1", "<From>0</From><To>1</To>") + real("50 -50", "<From>2</From><To>3</To>"),
        *(binary("Base64", size) for size in (1, 2, 3, 4)),
        binary("Hexidecimal", 2, to="00:00:01"),
        "<FileLink>lead.txt</FileLink>",
    ],
    ids=range(10),
)
def test_every_form_of_values_gives_the_same_lead(read_values, values):
    assert read_values(values)[0].values_uv.tolist() == [[500 * count for count in COUNTS]]


def test_patient_time_and_marks_are_carried_over(read_values):
    document, warnings = read_values(real("1 2 3 4"))
    assert (document.id, document.leads[0].name, document.rate_hz) == ("S1", "I", 4)
    assert (document.patient.id, document.patient.full_name) == ("15", "Al Example")
    assert (document.recording_date.day, document.recording_time) == (20, time(11, 5, 42))
    assert document.annotations.marks == {"1": {"qrsOnset": (1,), "qrsOffset": (3,)}}
    assert "Race" in warnings


@pytest.mark.parametrize(
    "link", ["../lead.txt", "link.txt", "{folder}/lead.txt", "file://lead.txt"]
)
def test_a_link_may_not_leave_the_folder(read_values, tmp_path, link):
    with pytest.raises(DataError, match="inside the document's own folder"):
        read_values(f"<FileLink>{link.format(folder=tmp_path)}</FileLink>")


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ("<FileLink>gone.txt</FileLink>", "missing"),
        (real("1 2"), "there are 2 samples"),
        (real("0,5 1,5 2,5 3,5"), "has a comma"),
        (real("1 2 3 4") + real("5 6", "<From>9</From><To>10</To>"), "no gaps"),
        (binary("Base64", 2, to="50"), "word size"),
        (binary("Base64", 2).replace("<Data>", "<Data>!"), "not valid base64"),
        ("", "none of RealValue"),
    ],
    ids=range(7),
)
def test_a_fault_is_given_with_its_line(read_values, values, reason):
    with pytest.raises(DataError, match=f"line 7: .*{reason}"):
        read_values(values)


def test_a_missing_unit_is_asked_for(read_values):
    with pytest.raises(SettingsError, match="--unit"):
        read_values(real("1 2 3 4"), unit="")
