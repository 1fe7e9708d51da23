from dataclasses import replace

import numpy as np
import pytest

from acquire.document import Diagram
from acquire.errors import SettingsError
from acquire.formats.document_source import DocumentSource
from acquire.formats.labels import estimated_ids
from acquire.formats.registry import read_document
from acquire.layout.convert import apply_transform, with_layout
from acquire.layout.interpolate import placed_leads
from acquire.layout.labelled import LabelledLeads
from acquire.layout.settings import LayoutSettings
from acquire.layout.transform import OutputLead, Transform
from acquire.layout.wiring import wire
from tests.layout import maps


def table(tmp_path, labels):
    """Each column holds its own place, from 1."""
    row = ",".join(f"{place}.5" for place in range(1, len(labels) + 1))
    (path := tmp_path / "map.csv").write_text(f"{','.join(labels)}\n{row}\n{row}\n")
    return read_document(path, rate_hz=1000, unit="uV")


@pytest.mark.parametrize(
    ("labels", "ids"),
    [
        ("I II V1", [1, 2, 3]),
        ("Lead7 Lead3", [7, 3]),
        ("RA LA 3 4", [1, 2, 3, 4]),
        ("RA LA Lead1 Lead2", [3, 4, 1, 2]),
        ("Lead5 Lead5", [1, 2]),
    ],
)
def test_leads_keep_the_numbers_in_their_labels(labels, ids):
    assert [lead.id for lead in LabelledLeads(labels.split()).leads] == ids


def test_a_number_means_the_lead_so_labelled_and_not_the_column(tmp_path):
    transform = Transform(
        input_name="Vest",
        output_name="Double",
        inputs=("2",),
        outputs=(OutputLead("W"),),
        weights=np.array([[2.0]]),
    )
    result = apply_transform(table(tmp_path, ["I", "II", "Lead1", "Lead2"]), transform)
    assert result.values_uv[0, 0] == 2 * 4.5


def test_a_limb_lead_is_not_placed_on_the_torso(tmp_path):
    document = table(tmp_path, ["VR", "VL", "VF", *(f"Lead{n}" for n in range(4, 121))])
    with pytest.raises(SettingsError, match="no site for the limb lead VR, VL, VF"):
        with_layout(document, "dalhousie-120")


def test_a_named_lead_does_not_take_the_site_of_its_number():
    document = maps.document_of("lux-192", np.zeros((192, 1)))
    leads = (*document.leads[:3], replace(document.leads[3], name="V1"))
    placed = placed_leads(replace(document, leads=leads, diagram=Diagram()))
    assert placed == document.leads[:3]


def test_a_profile_does_not_make_estimates_pass_for_measured():
    document = maps.document_of("nijmegen-64", np.zeros((64, 1)), notes="estimated_leads=9")
    source = DocumentSource(document, "bspm")
    montage = wire(source.stream, LayoutSettings(profile="nijmegen-64"), source.montage)
    assert estimated_ids(montage.transform(replace(document, notes=""))) == {9}


def test_a_profile_on_finished_leads_says_what_to_do():
    source = DocumentSource(maps.document_of("lux-192", np.zeros((192, 1))), "bspm")
    with pytest.raises(SettingsError, match="finished leads, give no profile"):
        wire(source.stream, LayoutSettings(profile="lux-192"), source.montage)
