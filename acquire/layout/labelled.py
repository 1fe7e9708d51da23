"""Leads that are known only by their labels: their numbers, their places, and their origin."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from acquire.document import Document, Lead, with_facts
from acquire.formats.labels import (
    ESTIMATED_FACT,
    MODEL_FACT,
    MODEL_SUFFIX,
    Label,
    estimated_ids,
    parse_label,
)
from acquire.layout import torso
from acquire.layout.standard import STANDARD_PLACES, TWELVE_LEAD, TWELVE_LEADS, standard_name

NO_LAYOUT = "unspecified"

_MODEL_NOTICE = "some leads were estimated with a torso model, not from recordings"


class LabelledLeads:
    """`rows` holds each lead's place among the labels, and `limb_rows` each limb lead's."""

    def __init__(self, labels: Sequence[str]) -> None:
        parsed = [parse_label(label) for label in labels]
        self.limb_rows = {label.limb: row for row, label in enumerate(parsed) if label.limb}
        if len(self.limb_rows) == len(parsed):
            parsed, self.limb_rows = [Label(name=label.limb) for label in parsed], {}
        self.rows = [row for row in range(len(parsed)) if row not in self.limb_rows.values()]
        self._labels = [parsed[row] for row in self.rows]
        ids = _ids(self._labels)
        self.layout_name, placed = named_leads(_distinct_names(self._labels, ids))
        self.leads = tuple(
            replace(lead, id=number, name=None if lead.name == f"Lead{number}" else lead.name)
            for number, lead in zip(ids, placed, strict=True)
        )

    @property
    def has_estimates(self) -> bool:
        return any(label.suffix for label in self._labels)

    def with_provenance(self, document: Document) -> Document:
        """A document of these leads, with notes that say which are labelled as estimates."""
        if not self.has_estimates:
            return document
        pairs = zip(self.leads, self._labels, strict=True)
        estimated = {lead.id for lead, label in pairs if label.suffix}
        facts = {ESTIMATED_FACT: ",".join(map(str, sorted(estimated | estimated_ids(document))))}
        if any(label.suffix == MODEL_SUFFIX for label in self._labels):
            facts[MODEL_FACT] = document.facts.get(MODEL_FACT, _MODEL_NOTICE)
        return replace(document, notes=with_facts(document.notes, facts))


def _ids(labels: list[Label]) -> list[int]:
    """A lead keeps the number in its label, so that "lead 52" never means another column."""
    numbers = [label.number for label in labels if label.number is not None]
    in_place = all(label.number in (None, place) for place, label in enumerate(labels, 1))
    if in_place or len(set(numbers)) < len(numbers):
        return list(range(1, len(labels) + 1))
    spare = count(max(numbers) + 1)
    return [next(spare) if label.number is None else label.number for label in labels]


def _distinct_names(labels: list[Label], ids: list[int]) -> list[str]:
    seen: dict[str, int] = {}
    names = []
    for number, label in zip(ids, labels, strict=True):
        name = label.text or f"Lead{number}"
        is_first = seen.setdefault(name.upper(), number) == number
        names.append(name if is_first else f"{name} ({number})")
    return names


def named_leads(labels: Sequence[str]) -> tuple[str, tuple[Lead, ...]]:
    """A layout name and leads for bare labels: standard leads at their sites, others on a grid."""
    names = [standard_name(label) for label in labels]
    placed = {name: names.index(name) for name in set(names) if name}
    free_places = iter(_plain_grid(len(labels) - len(placed), left=600 if placed else 0))
    leads = []
    for row, (label, name) in enumerate(zip(labels, names, strict=True)):
        if name and placed[name] == row:
            x, y = STANDARD_PLACES[name]
            location = torso.location_at(x) if name in torso.CHEST_SITES else None
            leads.append(Lead(row + 1, x, y, location, name=name))
        else:
            leads.append(Lead(row + 1, *next(free_places), name=label))
    return TWELVE_LEAD if placed.keys() >= set(TWELVE_LEADS) else NO_LAYOUT, tuple(leads)


def _plain_grid(count: int, left: float) -> list[torso.Point]:
    top = 100
    width, height = torso.WIDTH - left, torso.HEIGHT - top
    rows = max(1, round(math.sqrt(count * height / width)))
    columns = math.ceil(count / rows)
    return [
        (
            round(left + (index // rows + 0.5) * width / columns, 1),
            round(top + (index % rows + 0.5) * height / rows, 1),
        )
        for index in range(count)
    ]
