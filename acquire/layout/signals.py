"""Finding a document's leads by number or name: stored, limb or defined by its equations."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from acquire.arrays import Floats, Indices
from acquire.document import LIMB_LEADS, Document
from acquire.equations import linear_weights, signals_by_name
from acquire.errors import DataError
from acquire.formats.labels import LIMB_PREFIX, estimated_ids, faulty_ids
from acquire.layout.standard import LIMB_LEAD_WEIGHTS, Weights, standard_name
from acquire.layout.torso import LIMB_ROOTS
from acquire.layout.transform import lead_key

_MOST_NAMES_SHOWN = 12


class Signals:
    """`rows` are the document's signals, keyed as in equations. Any lead is a sum of them."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.limb_leads_uv = _limb_leads(document)
        limb_rows = {LIMB_PREFIX + name: row for name, row in self.limb_leads_uv.items()}
        self.rows = signals_by_name(document) | limb_rows
        self._column = {key: column for column, key in enumerate(self.rows)}
        named = {lead_key(x.name): f"Lead{x.id}" for x in reversed(document.leads) if x.name}
        # PhysioNet calls the measured Frank leads vx, vy and vz.
        self._stored = {axis: named[f"v{axis}"] for axis in "xyz" if f"v{axis}" in named} | named
        # Standard leads come in many orders, so a number must not stand for one.
        by_name = {f"Lead{x.id}" for x in document.leads if standard_name(x.name or "")}
        self._stored |= {lead_key(key): key for key in self.rows if key not in by_name}
        self._defined = {
            lead_key(lead.name): lead.equation
            for group in reversed(document.transformations)
            for lead in group.leads
        }

    def has(self, name: str) -> bool:
        return lead_key(name) in self._stored or lead_key(name) in self._defined

    def weights(self, names: Sequence[str], user: str) -> Floats:
        """The named leads as sums of `rows`: (names, rows). `user` says what needs them."""
        if missing := [name for name in names if not self.has(name)]:
            raise DataError(
                f"{user} needs lead{'s' * (len(missing) > 1)} {listed(missing)}, which the input "
                f"({self.document.layout_name}, {len(self.document.leads)} leads) lacks."
            )
        weights = np.zeros((len(names), len(self.rows)))
        for row, name in zip(weights, names, strict=True):
            self._spread(self._terms(name), row)
        return weights

    def without_equations(self, weights: Floats) -> Floats:
        """The same sums, with each calculated lead replaced by the leads that it comes from."""
        replaced = weights.copy()
        for column, lead in enumerate(self.document.leads):
            if lead.equation is not None and weights[:, column].any():
                with suppress(DataError):  # Not a weighted sum: its values serve instead.
                    terms = self._spread(linear_weights(lead.equation), np.zeros(len(self.rows)))
                    terms[column] -= 1
                    used = np.flatnonzero(terms)
                    replaced[:, used] += np.outer(weights[:, column], terms[used])
        return replaced

    def bad_inputs(self, weights: Floats) -> list[str]:
        """The labels of the bad leads without an estimate that these sums use."""
        if not (faulty := faulty_ids(self.document)):
            return []
        used = {key for key, column in self._column.items() if weights[:, column].any()}
        return [
            lead.label
            for lead in self.document.leads
            if lead.id in faulty
            and used & {f"Lead{lead.id}", f"{LIMB_PREFIX}{standard_name(lead.label)}"}
        ]

    def values_uv(self, weights: Floats) -> Floats:
        """The signals of these sums: (sums, samples)."""
        used, rows = np.flatnonzero(weights.any(axis=0)), list(self.rows.values())
        stacked = np.array([rows[column] for column in used], dtype=float)
        return np.asarray(weights[:, used] @ stacked.reshape(len(used), self.document.sample_count))

    def stacked_uv(self, frames: Indices) -> Floats:
        """All rows at these samples."""
        return np.array([row[frames] for row in self.rows.values()], dtype=float)

    def _terms(self, name: str) -> Weights:
        if (key := lead_key(name)) in self._stored:
            return {self._stored[key]: 1}
        try:
            return linear_weights(self._defined[key])
        except DataError as error:
            raise DataError(f"Lead {name}: {error}") from None

    def _spread(self, terms: Weights, row: Floats) -> Floats:
        for key, weight in terms.items():
            if key not in self._column:
                raise DataError(f"the equation uses [{key}], which the document lacks.")
            row[self._column[key]] = weight
        return row


def listed(names: Sequence[object]) -> str:
    shown = ", ".join(str(name)[:40] for name in names[:_MOST_NAMES_SHOWN])
    more = len(names) - _MOST_NAMES_SHOWN
    return f"{shown} and {more} more" if more > 0 else shown


def _limb_leads(document: Document) -> dict[str, Floats]:
    """The measured limb leads, wherever they are stored. Any two independent ones give all nine."""
    estimated = estimated_ids(document)
    known = {
        name: row
        for lead, row in zip(document.leads, document.values_uv, strict=True)
        if (name := standard_name(lead.name or "")) in LIMB_LEADS and lead.id not in estimated
    } | dict(document.limb_leads_uv)
    known = {name: known[name] for name in LIMB_LEADS if name in known}
    weights = {
        name: np.array([shares.get(limb, 0) for limb in LIMB_ROOTS])
        for name, shares in LIMB_LEAD_WEIGHTS.items()
    }
    first, *others = known or [""]
    second = next((x for x in others if np.cross(weights[first], weights[x]).any()), None)
    if second is None or len(known) == len(LIMB_LEADS):
        return known
    limbs_uv = np.linalg.pinv([weights[first], weights[second]]) @ [known[first], known[second]]
    return {name: known[name] if name in known else weights[name] @ limbs_uv for name in LIMB_LEADS}
