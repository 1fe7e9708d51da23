"""Transforms that need no training data: interpolation on the torso, guided by the torso model."""

import logging
from collections.abc import Mapping

from acquire.document import Document, Lead, with_facts
from acquire.errors import DataError
from acquire.formats.labels import MODEL_FACT
from acquire.layout.prior import Site, kriging_weights, site_of
from acquire.layout.profile import MAX_LEADS, Profile, shipped_profile
from acquire.layout.standard import INDEPENDENT_LEADS, LIMB_LEAD_WEIGHTS, standard_name
from acquire.layout.torso import CHEST_SITES, torso_diagram
from acquire.layout.transform import INPUT_COUNT_FACT, Transform, as_outputs

log = logging.getLogger(__name__)

MODEL_NOTE = "Weights come from a torso model, not from patients. They are not Lux's coefficients."
_FEWEST_SOURCES = len(INDEPENDENT_LEADS)

_DECIMALS = 5


def interpolation(input_name: str, sources: Mapping[str, Site], target: Profile) -> Transform:
    """From leads at these sites, by number or name, to the leads of `target`."""
    weights = kriging_weights(list(sources.values()), [(x.x, x.y) for x in target.leads])
    weights = weights.round(_DECIMALS)
    facts: dict[str, object] = {}
    if not all((lead.x, lead.y) in sources.values() for lead in target.leads):
        facts[MODEL_FACT] = MODEL_NOTE
    if numbered := sum(name.isdigit() for name in sources):
        facts[INPUT_COUNT_FACT] = numbered
    return Transform(
        input_name=input_name,
        output_name=target.layout_name,
        inputs=tuple(sources),
        outputs=as_outputs(target.leads),
        weights=weights,
        description=with_facts(
            "The least-squares estimate under bspm-acquire's torso model.", facts
        ),
        diagram_svg=torso_diagram().svg,
    )


def placed_leads(document: Document) -> tuple[Lead, ...]:
    """Those of the document's leads whose place on our torso is known, at that place."""
    if document.diagram.svg.split() == torso_diagram().svg.split():
        placed = tuple(lead for lead in document.leads if lead.location)
        if placed:
            return placed
    profile = shipped_profile(document.layout_name)
    # A named lead, such as an input kept beside a transform's outputs, has no number in the array.
    ids = [lead.id for lead in document.leads if lead.name is None]
    if profile and ids and set(ids) <= {lead.id for lead in profile.leads}:
        log.warning(
            "The input has a drawing of its own, so its leads are placed as in %s. Other groups "
            "may number that array differently: see `bspm profiles %s`.",
            profile.layout_name,
            profile.name,
        )
        return tuple(profile.leads[lead_id - 1] for lead_id in ids)
    return ()


def source_sites(document: Document) -> dict[str, Site]:
    """The leads to interpolate from. Limb leads count only in a set of standard leads."""
    names = {standard_name(lead.name or "") for lead in document.leads}
    standard: dict[str, Site] = {name: site for name, site in CHEST_SITES.items() if name in names}
    numbered = [lead for lead in placed_leads(document) if not standard_name(lead.name or "")]
    sites = {str(lead.id): site for lead in numbered if (site := site_of(lead))} | standard
    if (
        standard
        and not numbered
        and len((names | set(document.limb_leads_uv)) & set(LIMB_LEAD_WEIGHTS)) > 1
    ):
        sites = {"I": "I", "II": "II"} | sites
    if len(sites) < _FEWEST_SOURCES:
        raise DataError(
            f"The input ({document.layout_name}) has {len(sites)} leads at known places on the "
            f"torso, and a map needs {_FEWEST_SOURCES}. Name its layout with --input-profile."
        )
    if len(sites) > MAX_LEADS:
        raise DataError(f"Interpolation takes at most {MAX_LEADS} leads, not {len(sites):,}.")
    return sites
