"""The Dalhousie torso maps of the PhysioNet/CinC Challenge 2007: 352 nodes, in microvolts.

Line 1 has the sampling interval, five wave marks (all in ms) and the number of rows. From line 5,
a row has its number, its time, flags, RA, LA, LL and the nodes.
"""

from dataclasses import replace

import numpy as np

from acquire.document import ALL_LEADS, Document
from acquire.errors import DataError
from acquire.formats.importing import imported_document
from acquire.formats.labels import LIMB_PREFIX
from acquire.formats.marks import with_marks
from acquire.formats.reading import Reading
from acquire.layout.convert import with_layout
from acquire.text import read_text

MAX_BYTES = 50_000_000

_MARKERS = ("pOnset", "pOffset", "qrsOnset", "qrsOffset", "tOffset")
_LABELS = [LIMB_PREFIX + name for name in ("VR", "VL", "VF")] + [f"Lead{n}" for n in range(1, 353)]


def read_cinc2007(reading: Reading) -> Document:
    reading.choose(["averaged"])
    lines = [line for line in read_text(reading.path, MAX_BYTES).split("\n") if line.strip()]
    try:
        interval_ms, *marks_ms, row_count = map(float, lines[0].split())
        if len(lines) - 3 != row_count or row_count < 1 or interval_ms <= 0:
            raise ValueError
        table = np.loadtxt(lines[3:], ndmin=2)
        if table.shape[1] != 3 + len(_LABELS) or len(marks_ms) != len(_MARKERS):
            raise ValueError
    except ValueError:
        raise DataError(f"{reading.path} is a damaged or truncated Challenge 2007 map.") from None
    values_uv = np.ascontiguousarray(table[:, 3:].T) * reading.microvolts_per("uV")
    document = replace(
        imported_document(reading, _LABELS, values_uv, 1000 / interval_ms), kind="averaged"
    )
    document = with_layout(document, "dalhousie-352")
    # The layout works out the other six limb leads. Whole steps let them be stored unchanged.
    step_uv = document.step_uv
    limbs = {name: np.rint(uv / step_uv) * step_uv for name, uv in document.limb_leads_uv.items()}
    document = replace(document, limb_leads_uv=limbs)
    marks = [
        (ALL_LEADS, marker, (ms - table[0, 1]) / interval_ms)
        for marker, ms in zip(_MARKERS, marks_ms, strict=True)
    ]
    return with_marks(document, marks, reading.warn)
