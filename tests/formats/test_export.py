"""What holds for every format."""

import random
from dataclasses import replace
from datetime import time

import numpy as np
import pytest

from acquire.document import with_facts
from acquire.errors import BspmError, DataError, OutputError, SettingsError
from acquire.formats import export
from acquire.formats.labels import estimated_ids
from acquire.formats.registry import open_source
from acquire.formats.validation import validate
from tests.formats.documents import full_document, plain_document, read, write

every_format = pytest.mark.parametrize("target", export.TARGETS)

# What a warning calls each detail, and how to find it.
DETAILS = {
    "patient id": lambda d: d.patient.id,
    "patient full name": lambda d: d.patient.full_name,
    "patient sex": lambda d: d.patient.sex,
    "patient date of birth": lambda d: d.patient.date_of_birth,
    "patient postal code": lambda d: d.patient.postal_code,
    "patient diagnosis": lambda d: d.patient.diagnosis,
    "date and time": lambda d: (d.recording_date, d.recording_time, d.times_in_utc),
    "device": lambda d: d.device,
    "investigator": lambda d: d.investigator,
    "heart rate": lambda d: d.annotations.heart_rate_bpm,
    "axes": lambda d: d.annotations.qrs_axis_deg,
    "marks": lambda d: d.annotations.marks,
    "notes": lambda d: d.facts.get("beats_used"),
    "comments": lambda d: d.comments,
    "limb leads": lambda d: {name: row.tolist() for name, row in d.limb_leads_uv.items()},
    "equations": lambda d: d.transformations,
    "electrode positions": lambda d: d.leads[0].x,
}


def written(document, folder, target):
    """Under a name that shows no format, where the format allows that."""
    path = folder / ("map.hea" if target == "wfdb" else "map.bin")
    return path, write(document, path, to=target)


@every_format
def test_each_detail_comes_back_or_is_said_to_be_dropped(tmp_path, target):
    path, warnings = written(document := full_document(), tmp_path, target)
    back, complaints = read(path)
    np.testing.assert_array_equal(back.values_uv[[0, 2]], document.values_uv[[0, 2]])
    np.testing.assert_allclose(back.values_uv[1], document.values_uv[1], atol=0.051)
    assert (back.rate_hz, estimated_ids(back), complaints) == (500, {2}, "")
    assert back.kind == ("continuous" if target == "csv" else "averaged")
    lost = {name for name, detail in DETAILS.items() if detail(back) != detail(document)}
    assert lost == {name for name in DETAILS if name in warnings}
    assert validate(path, strict=True).valid


@every_format
def test_a_model_derived_map_says_so_in_every_format(tmp_path, target):
    document = replace(full_document(), notes=with_facts("", {"model_derived": "yes"}))
    assert "model_derived" in read(written(document, tmp_path, target)[0])[0].facts


@every_format
def test_every_format_can_be_streamed(tmp_path, target):
    values_uv = np.arange(-20, 20).reshape(2, 20) * 2.5
    with open_source(
        written(plain_document(values_uv, step_uv=2.5), tmp_path, target)[0]
    ) as source:
        counts = np.hstack([block.counts for block in source.read(7)])
        scales = [[channel.scale] for channel in source.stream.channels]
    np.testing.assert_allclose(counts * scales, values_uv)


@pytest.mark.parametrize("target", ["bspm", "aecg", "bdf", "wfdb"])
def test_an_excerpt_has_its_own_start_and_marks(tmp_path, target):
    path, _ = written(document := full_document(), tmp_path, target)
    part, _ = read(path, from_s=0.2, to_s=0.3)
    np.testing.assert_array_equal(part.values_uv[0], document.values_uv[0, 100:150])
    np.testing.assert_array_equal(part.limb_leads_uv["aVF"], document.limb_leads_uv["aVF"][100:150])
    assert part.recording_time == time(23, 59, 58, 325_000)
    assert (list(part.annotations.marks), part.annotations.marks["*"]["qrsOnset"]) == (["*"], (40,))
    assert read(path, from_s=0.4, to_s=9)[0].sample_count == 50
    with pytest.raises(SettingsError, match="no samples between"):
        read(path, from_s=0.5)


@every_format
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path, target):
    path, _ = written(full_document(), tmp_path, target)
    content, chance, refused = path.read_bytes(), random.Random(0), 0
    for attempt in range(24):
        at = chance.randrange(len(content) if attempt % 2 else min(len(content), 1500))
        path.write_bytes(
            content[:at]
            + (chance.choice([b"-", b"9", b"\xff"]) + content[at + 1 :]) * (attempt % 3 > 0)
        )
        try:
            read(path)
        except BspmError:
            refused += 1
    assert refused


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r", "none of the formats"),
        (b"<html><body/></html>", "root <html>"),
        (b"\x1f\x8b\x08 broken", "gzip"),
        (b'<coefficients input="a" output="b"/>', "--transform"),
    ],
)
def test_a_foreign_file_is_named_as_such(tmp_path, content, reason):
    (path := tmp_path / "map.xml").write_bytes(content)
    with pytest.raises(DataError, match=reason):
        read(path)


@pytest.mark.parametrize(
    ("name", "to", "reason"),
    [
        ("map.foo", None, "--to"),
        ("map.xml", "aegc", "Did you mean 'aecg'"),
        ("map.edf.gz", None, ".gz"),
    ],
)
def test_an_unclear_target_is_refused(tmp_path, name, to, reason):
    with pytest.raises(SettingsError, match=reason):
        write(full_document(), tmp_path / name, to=to)


def test_no_part_of_an_output_replaces_a_file_unasked(tmp_path):
    (taken := tmp_path / "map.dat").write_text("mine")
    with pytest.raises(OutputError, match=r"map\.dat exists"):
        write(full_document(), tmp_path / "map.hea")
    assert (list(tmp_path.iterdir()), taken.read_text()) == ([taken], "mine")


def test_a_failure_leaves_no_part_behind(tmp_path, monkeypatch):
    write_whole = export.write_whole

    def fail_at_the_end(path, content, **options):
        if path.suffix == ".xml":
            raise OSError("disk full")
        write_whole(path, content, **options)

    monkeypatch.setattr(export, "write_whole", fail_at_the_end)
    with pytest.raises(OSError, match="disk full"):
        write(full_document(), tmp_path / "map.xml", to="ecgml-link")
    assert not list(tmp_path.iterdir())
