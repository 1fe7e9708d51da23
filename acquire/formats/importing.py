"""Labelled rows from a file in another format, made into a map."""

import re
import zlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquire.arrays import Floats
from acquire.document import LIMB_LEADS, Document, Lead, with_facts
from acquire.errors import DataError
from acquire.formats.labels import ESTIMATED_FACT, MODEL_FACT, MODEL_SUFFIX, Label, parse_label
from acquire.formats.limits import MAX_POTENTIAL_UV, check_size
from acquire.formats.reading import Reading
from acquire.formats.samples import FINE_STEP_UV, exact_step_uv
from acquire.layout.torso import torso_diagram
from acquire.layout.wiring import named_leads

# The first line of the free text in files that we write, for formats with no field for these.
STAMP = re.compile(r"bspm version=1 kind=(averaged|continuous) times_in=(UTC|unknown)\n?")

_MODEL_NOTICE = "some leads were estimated with a torso model, not from recordings"


def imported_document(
    reading: Reading,
    labels: Sequence[str],
    values_uv: Floats,
    rate_hz: float,
    *,
    step_uv: float | None = None,
    text: str = "",
) -> Document:
    """`step_uv` is the file's resolution, and `text` its free text."""
    _check_values(reading, labels, values_uv)
    parsed = [parse_label(label) for label in labels]
    limb_rows = {label.limb: row for row, label in enumerate(parsed) if label.limb}
    if len(limb_rows) == len(parsed):
        parsed, limb_rows = [Label(name=label.limb) for label in parsed], {}
    rows = [row for row in range(len(parsed)) if row not in limb_rows.values()]
    kept = [parsed[row] for row in rows]
    layout_name, leads = _leads(kept)
    stamp = STAMP.match(text)
    document = Document(
        # Not the file's name, which may be the patient's.
        id=f"import-{zlib.crc32(values_uv[0].round(3).tobytes()):08x}",
        kind="averaged" if stamp and stamp[1] == "averaged" else "continuous",
        layout_name=layout_name,
        rate_hz=reading.rate(rate_hz),
        leads=leads,
        values_uv=values_uv[rows] if limb_rows else values_uv,
        step_uv=exact_step_uv(values_uv, step_uv) or FINE_STEP_UV,
        limb_leads_uv={
            name: values_uv[limb_rows[name]] for name in LIMB_LEADS if name in limb_rows
        },
        times_in_utc=bool(stamp and stamp[2] == "UTC"),
        notes=text[stamp.end() :] if stamp else text,
        diagram=torso_diagram(),
    )
    return _with_provenance(document, kept)


def _check_values(reading: Reading, labels: Sequence[str], values_uv: Floats) -> None:
    if 0 in values_uv.shape:
        raise DataError(f"{reading.path} holds no samples.")
    check_size(len(labels), values_uv.shape[1], reading.path)
    for label, row in zip(labels, values_uv, strict=True):
        if not (sound := np.abs(row) < MAX_POTENTIAL_UV).all():
            raise DataError(
                f"{reading.path}: sample {sound.argmin()} of {label[:40]!r} is missing or absurd. "
                "A map cannot hold that, and samples are never invented."
            )


def _leads(labels: list[Label]) -> tuple[str, tuple[Lead, ...]]:
    """Leads keep the numbers in their labels if all have their own, and otherwise count from 1."""
    numbers = [label.number for label in labels if label.number is not None]
    if len(set(numbers)) < len(labels):
        numbers = list(range(1, len(labels) + 1))
    layout_name, placed = named_leads(_distinct([label.text for label in labels]))
    return layout_name, tuple(
        replace(lead, id=number, name=None if lead.name == f"Lead{number}" else lead.name)
        for number, lead in zip(numbers, placed, strict=True)
    )


def _distinct(names: list[str]) -> list[str]:
    seen: dict[str, int] = {}
    distinct = []
    for number, name in enumerate(names, 1):
        repeated = name and seen.setdefault(name.upper(), number) != number
        distinct.append(f"{name} ({number})" if repeated else name or f"Lead{number}")
    return distinct


def _with_provenance(document: Document, labels: list[Label]) -> Document:
    pairs = zip(document.leads, labels, strict=True)
    if not (estimated := [str(lead.id) for lead, label in pairs if label.suffix]):
        return document
    facts = {ESTIMATED_FACT: ",".join(estimated)}
    if any(label.suffix == MODEL_SUFFIX for label in labels):
        facts[MODEL_FACT] = document.facts.get(MODEL_FACT, _MODEL_NOTICE)
    return replace(document, notes=with_facts(document.notes, facts))
