"""The 12-lead ECG and the VCG as documents of their own."""

from dataclasses import replace

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document, with_facts
from acquire.errors import SettingsError
from acquire.formats.labels import estimated_ids
from acquire.layout import standard
from acquire.layout.labelled import named_leads
from acquire.layout.renumber import renumbered
from acquire.layout.signals import Signals
from acquire.layout.torso import torso_diagram
from acquire.layout.transform import OutputLead, Transform
from acquire.settings import suggestion

DERIVED_SETS = ("12-lead", "vcg", "vcg-kors", "vcg-dower")


def _vcg_transform(method: str, weights: tuple[tuple[float, ...], ...]) -> Transform:
    return Transform(
        input_name=standard.TWELVE_LEAD,
        output_name=f"{standard.VCG} ({method})",
        inputs=standard.INDEPENDENT_LEADS,
        outputs=tuple(map(OutputLead, standard.FRANK_WEIGHTS)),
        weights=np.array(weights),
    )


VCG_TRANSFORMS = {
    "kors": _vcg_transform("Kors", standard.KORS),
    "inverse-dower": _vcg_transform("inverse Dower", standard.INVERSE_DOWER),
}
_REGRESSIONS = dict(zip(DERIVED_SETS[2:], VCG_TRANSFORMS.values(), strict=True))


def derive(document: Document, what: str) -> Document:
    """One of DERIVED_SETS, as values: by the document's own equations, or from its 12 leads."""
    if (what := what.strip().lower()) not in DERIVED_SETS:
        raise SettingsError(f"Cannot derive '{what}'. {suggestion(what, DERIVED_SETS)}")
    signals = Signals(document)
    names = standard.TWELVE_LEADS if what == "12-lead" else tuple(standard.FRANK_WEIGHTS)
    weights: Floats
    if regression := _REGRESSIONS.get(what):
        layout_name = regression.output_name
        weights = regression.weights @ signals.weights(regression.inputs, f"The {layout_name}")
    elif what == "vcg":
        layout_name = standard.VCG
        weights = signals.weights(names, "The VCG by Frank's sites (unlike vcg-kors)")
    else:
        layout_name = standard.TWELVE_LEAD
        weights = signals.weights(names, f"The {layout_name}")

    _, leads = named_leads(names)
    unmeasured = estimated_ids(document)
    columns = [column for column, lead in enumerate(document.leads) if lead.id in unmeasured]
    estimated = [
        x.id for x, row in zip(leads, weights, strict=True) if regression or row[columns].any()
    ]
    old_ids = {standard.standard_name(lead.name or ""): lead.id for lead in document.leads}
    new_ids = {old_ids[lead.name]: lead.id for lead in leads if lead.name in old_ids}
    result = renumbered(document, new_ids, estimated, signals.bad_inputs(weights))
    return replace(
        result,
        layout_name=layout_name,
        leads=leads,
        values_uv=signals.values_uv(weights),
        limb_leads_uv={},
        notes=with_facts(result.notes, {"derived_from": document.layout_name}),
        transformations=(),
        diagram=torso_diagram(),
    )
