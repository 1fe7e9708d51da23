"""Documents for the tests of every format."""

from dataclasses import fields
from datetime import date, time

import numpy as np

from acquire.document import (
    MARKERS,
    Annotations,
    Comment,
    Diagram,
    Document,
    Lead,
    Section,
    Transformation,
    TransformLead,
)
from acquire.formats.export import write_document
from acquire.formats.registry import read_document
from acquire.patient import Patient


def plain_document(values_uv, **changes):
    values_uv = np.array(values_uv, dtype=float)
    leads = tuple(Lead(n, 10.0 * n, 20.0) for n in range(1, len(values_uv) + 1))
    details = {"id": "map-1", "kind": "continuous", "layout_name": "unspecified", "rate_hz": 1000}
    return Document(**{"leads": leads, "values_uv": values_uv, **details, **changes})


def full_document():
    """One with every element and attribute of XML-BSPM. Lead 2 is estimated."""
    first, third, limb = np.random.default_rng(1).integers(-900, 900, (3, 250)) * 2.5
    return Document(
        id="map-1",
        kind="averaged",
        layout_name="Three",
        rate_hz=500,
        step_uv=2.5,
        leads=(
            Lead(1, 69, 91.5, "RL", "An"),
            Lead(2, 69, 116, "A", equation="([Lead1]+[Lead3])/2"),
            Lead(3, 69, 141, "P", "Ap"),
        ),
        values_uv=np.array([first, (first + third) / 2, third]),
        limb_leads_uv={"aVF": limb},
        patient=Patient(
            id="P-17",
            full_name="Ada Example",
            sex="female",
            date_of_birth=date(1961, 3, 4),
            address="1 Test Lane",
            city="Town",
            state="Shire",
            country="Land",
            postal_code="T1 2ST",
            phone="01 234",
            fax="01 235",
            email="ada@example.org",
            diagnosis="None <yet> & none due",
            computerised_diagnosis="Normal",
        ),
        device="Amplifier 9",
        investigator="Dr Example",
        recording_date=date(2024, 2, 29),
        recording_time=time(23, 59, 58, 125_000),
        notes="At rest\nbeats_used=30",
        annotations=Annotations(
            71,
            40,
            -30,
            55,
            {
                "*": {name: (10 * n + 5, 10 * n + 120) for n, name in enumerate(MARKERS)},
                "3": {"qrsOnset": (26,), "tOffset": (57,)},
            },
        ),
        comments=(
            Section(
                (Comment("Notched?", "Dr Other", date(2024, 3, 1), time(9), "o@example.org"),),
                "3",
                52.5,
                -0.25,
            ),
        ),
        transformations=(
            Transformation(
                "12-lead ECG",
                (TransformLead("V1", "[Lead1]-0.5*[limbLeadaVF]", 1.5, 2, "LL", "S"),),
                "https://example.org/t.xml",
            ),
        ),
        diagram=Diagram('<svg><rect width="9"/></svg>', "https://example.org/d.svg", 0.1),
    )


def assert_same(read, written):
    for field in fields(Document):
        ours, theirs = getattr(read, field.name), getattr(written, field.name)
        if field.name == "values_uv":
            np.testing.assert_array_equal(ours, theirs)
        elif field.name == "limb_leads_uv":
            np.testing.assert_equal(dict(ours), dict(theirs))
        else:
            assert ours == theirs, field.name


def read(path, **options):
    """The document, and its warnings as one text."""
    warnings = []
    return read_document(path, warn=warnings.append, **options), "\n".join(warnings)


def write(document, path, **options):
    """Returns the warnings as one text."""
    warnings = []
    write_document(document, path, warn=warnings.append, **options)
    return "\n".join(warnings)


def edited(content, old, new):
    assert old in content
    return content.replace(old, new, 1)
