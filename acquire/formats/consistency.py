"""What every writer demands of a document, so that no file is written that cannot be read."""

import math
from collections import Counter
from typing import get_args

from acquire.document import ALL_LEADS, LIMB_LEADS, MARKERS, Document, Location, MyocardialRegion
from acquire.errors import DataError
from acquire.formats.limits import check_size

_LOCATIONS = (None, *get_args(Location))
_REGIONS = (None, *get_args(MyocardialRegion))


def check_document(document: Document) -> None:
    if (
        fault := _fault_in_signals(document)
        or _fault_in_header(document)
        or _fault_in_marks(document)
    ):
        raise DataError(f"The document cannot be written: {fault}.")
    rows = len(document.leads) + len(document.limb_leads_uv)
    check_size(rows, document.sample_count, "The document cannot be written")


def _fault_in_signals(document: Document) -> str | None:
    shape = document.values_uv.shape
    if len(shape) != 2 or shape[0] != len(document.leads):
        return f"it has {len(document.leads)} leads but values shaped {shape}"
    if 0 in shape:
        return "it has no samples"
    for name, value in (("rate_hz", document.rate_hz), ("step_uv", document.step_uv)):
        if not 0 < value < math.inf:
            return f"{name} is {value}, and must be above zero"
    for lead_id, count in Counter(lead.id for lead in document.leads).items():
        if count > 1 or not 0 <= lead_id < 10**9:
            return f"the lead id {lead_id} is used twice or out of range"
    for name, row in document.limb_leads_uv.items():
        if name not in LIMB_LEADS or row.shape != shape[1:]:
            return f"limb lead {name!r} has an unknown name or another length than the leads"
    return None


def _fault_in_header(document: Document) -> str | None:
    derived = [lead for group in document.transformations for lead in group.leads]
    for leads in (document.leads, derived):
        for lead in leads:
            if lead.location not in _LOCATIONS:
                return f"{lead.location!r} is not a location"
            if lead.myocardial_region not in _REGIONS:
                return f"{lead.myocardial_region!r} is not a myocardial region"
    return None


def _fault_in_marks(document: Document) -> str | None:
    known = {ALL_LEADS, *(str(lead.id) for lead in document.leads)}
    for lead_id, markers in document.annotations.marks.items():
        if lead_id not in known:
            return f"it has marks for lead {lead_id!r}, which it lacks"
        for marker, samples in markers.items():
            if marker not in MARKERS:
                return f"{marker!r} is not a marker"
            if min(samples, default=0) < 0 or max(samples, default=0) > document.sample_count:
                return f"{marker} marks a sample outside the signal"
    return None
