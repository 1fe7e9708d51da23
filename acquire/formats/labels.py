"""Channel labels for formats that know a lead only by its label.

`Lead52` is a numbered lead and `limbLeadI` a limb lead. The label of an estimated lead ends in
`_est`, or in `_model` if the estimate rests on the torso model and not on recordings.
"""

import re
from dataclasses import dataclass

from acquire.document import LIMB_LEADS, Document

BAD_FACT = "bad_leads"
BAD_INPUTS_FACT = "made_from_bad_leads"
ESTIMATED_FACT = "estimated_leads"
ESTIMATED_SUFFIX = "_est"
MODEL_FACT = "model_derived"
MODEL_SUFFIX = "_model"
LIMB_PREFIX = "limbLead"

_NUMBERED = re.compile(r"(?:lead[ _]?)?([0-9]{1,9})", re.IGNORECASE)
_STANDARD = re.compile(r"lead[ _](I{1,3}|aV[RLF]|V\dR?|[XYZ])", re.IGNORECASE)
_LIMBS = {f"{LIMB_PREFIX}{name}".lower(): name for name in LIMB_LEADS}


@dataclass(frozen=True)
class Label:
    """One of `number`, `name` and `limb` is set. Only an estimated lead has a `suffix`."""

    number: int | None = None
    name: str | None = None
    limb: str | None = None
    suffix: str = ""

    @property
    def text(self) -> str:
        return f"Lead{self.number}" if self.number is not None else self.name or self.limb or ""


def parse_label(label: str) -> Label:
    suffix = next(
        end for end in (ESTIMATED_SUFFIX, MODEL_SUFFIX, "") if label.strip().endswith(end)
    )
    text = label.strip().removesuffix(suffix)
    if numbered := _NUMBERED.fullmatch(text):
        return Label(number=int(numbered[1]), suffix=suffix)
    if text.lower() in _LIMBS:
        return Label(limb=_LIMBS[text.lower()])
    standard = _STANDARD.fullmatch(text)
    return Label(name=standard[1] if standard else text, suffix=suffix)


def listed_ids(document: Document, fact: str) -> set[int]:
    """The document's leads that a fact lists."""
    listed = set(document.facts.get(fact, "").replace(",", " ").split())
    return {lead.id for lead in document.leads if str(lead.id) in listed}


def estimated_ids(document: Document) -> set[int]:
    """The leads that were not measured, whether they are stored as equations or as values."""
    calculated = {lead.id for lead in document.leads if lead.equation is not None}
    return calculated | listed_ids(document, ESTIMATED_FACT)


def faulty_ids(document: Document) -> set[int]:
    """The bad leads that no estimate replaced, so that their samples are not to be trusted."""
    return listed_ids(document, BAD_FACT) - estimated_ids(document)


def lead_labels(document: Document) -> list[str]:
    estimated = estimated_ids(document)
    suffix = MODEL_SUFFIX if MODEL_FACT in document.facts else ESTIMATED_SUFFIX
    return [lead.label + suffix * (lead.id in estimated) for lead in document.leads]
