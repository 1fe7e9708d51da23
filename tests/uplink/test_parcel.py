import gzip
from datetime import date, time

import numpy as np
import pytest

from acquire.document import Comment, Section
from acquire.formats.bspm import read_bspm
from acquire.patient import Patient
from acquire.uplink.parcel import pack
from acquire.uplink.privacy import without_patient_details
from tests.uplink.parts import put_document

TEXT_FIELDS = Patient.model_fields.keys() - {"id", "sex", "date_of_birth"}
PATIENT = Patient(
    id="p<7>", sex="female", date_of_birth=date(1950, 1, 2), **dict.fromkeys(TEXT_FIELDS, "Quill")
)
OURS = Section((Comment("Estimated.", "bspm-acquire", date(2026, 1, 1), time(9)),), "2")
TYPED = Section((Comment("Mrs Quill coughed.", "A nurse", date(2026, 1, 1), time(9)),), "*")


@pytest.mark.parametrize("gz", [False, True])
@pytest.mark.parametrize(("comments", "kept"), [((OURS, TYPED), (OURS,)), ((TYPED,), ())])
def test_everything_of_the_patient_but_the_id_is_removed(rig, gz, comments, kept):
    path = put_document(rig, 1, gz=gz, patient=PATIENT, comments=comments)
    parcel = pack(path, patient_details=False)
    sent = gzip.decompress(parcel.packed)
    assert b"Quill" not in sent
    assert sent.count(b"<![CDATA[") == 1
    assert (b"<comments" in sent) == bool(kept)
    document = read_bspm(sent)
    assert (document.patient, document.comments) == (Patient(id="p<7>"), kept)
    assert np.array_equal(document.values_uv, read_bspm(path).values_uv)
    assert parcel == pack(path, patient_details=False)


def test_a_document_with_nothing_to_remove_is_untouched(rig):
    path = put_document(rig, 1, patient=Patient(id="p7"), comments=(OURS,), investigator="Dr Ng")
    assert gzip.decompress(pack(path, patient_details=False).packed) == path.read_bytes()


def test_details_go_when_asked_for(rig):
    path = put_document(rig, 1, patient=PATIENT, comments=(TYPED,))
    assert gzip.decompress(pack(path, patient_details=True).packed) == path.read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    "patient",
    [
        '<Patient xmlns="urn:x" ID="7"><FullName>Quill</FullName></Patient>',
        '<patient id="7" name="Quill"/>',
        '<patient id="7">Quill</patient>',
        '<!-- Quill --><patient id="7"/>',
    ],
)
def test_details_are_found_in_any_spelling(patient, encoding):
    cleaned = without_patient_details(f"<bspm><header>{patient}</header></bspm>".encode(encoding))
    assert b"Quill" not in cleaned
    assert b'="7"' in cleaned
