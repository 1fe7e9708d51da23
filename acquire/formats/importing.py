"""Labelled rows from a file in another format, made into a map."""

import re
import zlib
from collections.abc import Sequence

import numpy as np

from acquire.arrays import Floats
from acquire.document import LIMB_LEADS, Document
from acquire.errors import DataError
from acquire.formats.limits import MAX_POTENTIAL_UV, check_size
from acquire.formats.reading import Reading
from acquire.formats.samples import FINE_STEP_UV, exact_step_uv
from acquire.layout.labelled import LabelledLeads
from acquire.layout.torso import torso_diagram

# The first line of the free text in files that we write, for formats with no field for these.
STAMP = re.compile(r"bspm version=1 kind=(averaged|continuous) times_in=(UTC|unknown)\n?")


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
    labelled = LabelledLeads(labels)
    limb_rows = labelled.limb_rows
    stamp = STAMP.match(text)
    document = Document(
        # Not the file's name, which may be the patient's.
        id=f"import-{zlib.crc32(values_uv[0].round(3).tobytes()):08x}",
        kind="averaged" if stamp and stamp[1] == "averaged" else "continuous",
        layout_name=labelled.layout_name,
        rate_hz=reading.rate(rate_hz),
        leads=labelled.leads,
        values_uv=values_uv[labelled.rows] if limb_rows else values_uv,
        step_uv=exact_step_uv(values_uv, step_uv) or FINE_STEP_UV,
        limb_leads_uv={
            name: values_uv[limb_rows[name]] for name in LIMB_LEADS if name in limb_rows
        },
        times_in_utc=bool(stamp and stamp[2] == "UTC"),
        notes=text[stamp.end() :] if stamp else text,
        diagram=torso_diagram(),
    )
    return labelled.with_provenance(document)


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
