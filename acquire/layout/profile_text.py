"""Writing the profile of a few leads chosen from a larger layout."""

import json
from collections.abc import Mapping, Sequence
from itertools import groupby

from acquire.document import Lead


def in_strips(leads: Sequence[Lead]) -> list[Lead]:
    """In the order that a profile numbers them: down each strip, from the patient's right."""
    return sorted(leads, key=lambda lead: (lead.x, lead.y))


def profile_text(
    leads: Sequence[Lead],
    whole_layout: str,
    *,
    name: str,
    source: str,
    model_derived: bool,
    wct: Mapping[str, str] | None = None,
    unconfirmed: Sequence[str] = (),
) -> str:
    """TOML for `leads`, which are in strips already and have their ids in `whole_layout`."""
    head = {
        "format_version": 1,
        "name": name,
        "description": f"{len(leads)} of the sites of {whole_layout}",
        "source": source,
        "unconfirmed": list(unconfirmed),
        "model_derived": model_derived,
    }
    lines = [f"{key} = {_toml(value)}" for key, value in head.items() if value]
    lines += [
        "",
        "# Each comment gives the leads, then their numbers in the full layout.",
        "strips = [",
    ]
    first = 1
    for x, group in groupby(leads, key=lambda lead: lead.x):
        strip = list(group)
        numbers = f"{first}-{first + len(strip) - 1}" if len(strip) > 1 else first
        ids = ", ".join(str(lead.id) for lead in strip)
        lines.append(f"    {{ x = {x}, y = {[lead.y for lead in strip]} }},  # {numbers}: {ids}")
        first += len(strip)
    lines.append("]")
    if wct:
        lines += ["", "[wct]", *(f"{limb.lower()} = {_toml(at)}" for limb, at in wct.items())]
    return "\n".join(lines) + "\n"


def _toml(value: object) -> str:
    """JSON spells these values as TOML does, but for the one character that TOML forbids."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
