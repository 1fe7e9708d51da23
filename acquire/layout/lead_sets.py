"""Sets of leads as users name them: "12-lead", "vcg", a list such as "1-51,53-62", or a profile."""

import logging
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.errors import SettingsError
from acquire.formats.limits import MAX_LEADS
from acquire.layout import standard
from acquire.layout.interpolate import interpolation, source_sites
from acquire.layout.profile import load_profile, names_profile
from acquire.layout.signals import Signals, listed
from acquire.layout.transform import OutputLead, as_outputs, lead_key

log = logging.getLogger(__name__)

_STANDARD_SETS = {
    "12-lead": (standard.TWELVE_LEAD, standard.INDEPENDENT_LEADS),
    "vcg": (standard.VCG, tuple(standard.FRANK_WEIGHTS)),
}


@dataclass(frozen=True, eq=False)
class LeadSet:
    """`mixing`, (leads, sources), gives the set's leads from the recordings' leads `sources`.

    `layout_count` is the number of leads in the layout whose numbering the set uses.
    """

    layout_name: str
    layout_count: int
    leads: tuple[OutputLead, ...]
    sources: tuple[str, ...]
    mixing: Floats
    diagram_svg: str

    def weights(self, signals: Signals) -> Floats:
        """The set's leads as sums of a document's rows."""
        return self.mixing @ signals.weights(self.sources, "The fit")


def lead_set(text: str | Path | None, document: Document) -> LeadSet:
    """The leads that `text` names in recordings like `document`. None names all of its leads."""
    if isinstance(text, Path) or (text and names_profile(text)):
        return _of_profile(text, document)
    own = {lead_key(lead.name): lead for lead in as_outputs(document.leads)}
    if text is None:
        layout_name, leads = document.layout_name, tuple(own.values())
    else:
        layout_name, names = _STANDARD_SETS.get(text.strip().lower()) or (
            document.layout_name,
            lead_names(text),
        )
        leads = tuple(own.get(lead_key(name), OutputLead(name)) for name in names)
    sources, signals = tuple(lead.name for lead in leads), Signals(document)
    if missing := [name for name in sources if not signals.has(name)]:
        raise SettingsError(
            f"The recordings ({document.layout_name}, {len(own)} leads) have no lead "
            f"{listed(missing)}. Name leads that they have, or one of `bspm profiles`."
        )
    return LeadSet(layout_name, len(own), leads, sources, np.eye(len(leads)), document.diagram.svg)


def lead_names(text: str) -> tuple[str, ...]:
    """The leads of a list such as "1-4, 9, V1"."""
    names: dict[str, str] = {}
    for part in re.findall(r"[^,;\s]+", re.sub(r"\s*[-\u2013]\s*", "-", text)):
        span = re.fullmatch(r"([0-9]{1,9})-([0-9]{1,9})", part)
        numbers = range(int(span[1]), int(span[2]) + 1) if span else None
        if numbers is not None and not 0 < len(numbers) <= MAX_LEADS - len(names):
            raise SettingsError(f"'{part}' is not a range of leads. Write one such as 1-12.")
        for name in map(str, numbers or [part]):
            if lead_key(name) in names:
                raise SettingsError(f"Lead {name} is listed twice.")
            names[lead_key(name)] = name
    if not names:
        raise SettingsError("The list of leads is empty. Write one such as 1-12,20.")
    return tuple(names.values())


def lead_numbers(text: str | None) -> list[int]:
    """The leads of a list that may only have numbers."""
    keys = [lead_key(name) for name in lead_names(text)] if text else []
    if named := [key for key in keys if not (key.isascii() and key.isdigit())]:
        raise SettingsError(f"'{named[0]}' is not the number of a lead. `bspm profiles` has them.")
    return list(map(int, keys))


def _of_profile(name: str | Path, document: Document) -> LeadSet:
    profile, sites = load_profile(name), source_sites(document)
    if absent := [lead.id for lead in profile.leads if (lead.x, lead.y) not in sites.values()]:
        log.warning(
            "The recordings have no electrode at lead %s of %s, so that is interpolated.",
            listed(absent),
            profile.name,
        )
    transform = interpolation(document.layout_name, sites, profile)
    return LeadSet(
        profile.layout_name,
        len(profile.leads),
        transform.outputs,
        transform.inputs,
        transform.weights,
        transform.diagram_svg,
    )
