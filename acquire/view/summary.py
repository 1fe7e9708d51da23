"""What the review page is told about a document: everything but its samples."""

from typing import Any

import numpy as np

from acquire.formats.labels import MODEL_FACT, estimated_ids
from acquire.plot import timing
from acquire.plot.choice import Choice
from acquire.plot.pictures import cautions, offered_pictures, recorded_at
from acquire.plot.signals import find_signal, own_signals, standard_signals
from acquire.view.library import Opened


def summarise(opened: Opened) -> dict[str, Any]:
    document = opened.document
    signals = {s.key: s for s in (*standard_signals(document).values(), *own_signals(document))}
    return {
        "version": opened.version,
        "id": document.id,
        "kind": document.kind,
        "layout_name": document.layout_name,
        "patient": document.patient.model_dump(
            mode="json", include={"id", "full_name", "sex", "date_of_birth", "diagnosis"}
        ),
        "recorded_at": recorded_at(document),
        "device": document.device,
        "investigator": document.investigator,
        "rate_hz": document.rate_hz,
        "sample_count": document.sample_count,
        "lead_count": len(document.leads),
        "leads": [{"lead": signal.key, "title": signal.title} for signal in signals.values()],
        "estimated_leads": sorted(estimated_ids(document)),
        "cautions": cautions(document),
        "model_derived": document.facts.get(MODEL_FACT),
        "warnings": opened.warnings,
        "notes": document.notes,
        "annotations": document.annotations,
        "comments": document.comments,
        "pictures": offered_pictures(document),
        "peak_uv": float(np.maximum(document.values_uv.max(), -document.values_uv.min())),
        "first_lead": find_signal(document, None).key,
        "first_at_ms": timing.ms_of(document, timing.instant(document, Choice())),
    }
