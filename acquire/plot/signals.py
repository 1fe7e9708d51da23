"""The signals that a document holds or implies, and which of them are not to be trusted."""

from collections.abc import Iterable
from dataclasses import dataclass

from acquire.arrays import Floats
from acquire.document import Document, Lead
from acquire.equation_parser import Reference, parse_equation
from acquire.equations import evaluate_transformation
from acquire.errors import SettingsError
from acquire.formats.labels import estimated_ids
from acquire.layout.standard import TWELVE_LEADS
from acquire.plot.scene import BAD, ESTIMATE, INK

VECTOR_LEADS = ("X", "Y", "Z")
ESTIMATE_SIGN, BAD_SIGN = "*", "\N{MULTIPLICATION SIGN}"

_NAMES = {name.lower(): name for name in TWELVE_LEADS + VECTOR_LEADS} | {
    f"v{axis.lower()}": axis for axis in VECTOR_LEADS
}
_FROM_I_AND_II = {"III": (-1, 1), "aVR": (-0.5, -0.5), "aVL": (1, -0.5), "aVF": (-0.5, 1)}


@dataclass(frozen=True, eq=False)
class Signal:
    """`key` is what chooses it: a lead's id, or the name of a derived lead.

    A `bad` one had poor contact and was left as recorded. A derived lead inherits both doubts.
    """

    key: str
    label: str
    values_uv: Floats
    estimated: bool = False
    bad: bool = False

    @classmethod
    def derived(cls, name: str, values_uv: Floats, sources: Iterable["Signal"]) -> "Signal":
        doubts = [(source.estimated, source.bad) for source in sources]
        return cls(name, name, values_uv, *map(any, zip(*doubts, strict=True)))

    @property
    def marked_label(self) -> str:
        return self.label + (BAD_SIGN if self.bad else ESTIMATE_SIGN * self.estimated)

    @property
    def colour(self) -> str:
        return BAD if self.bad else ESTIMATE if self.estimated else INK

    @property
    def title(self) -> str:
        return f"Lead {self.label}" if self.label.isdigit() else self.label


def lead_label(lead: Lead) -> str:
    return lead.name or str(lead.id)


def own_signals(document: Document) -> list[Signal]:
    estimated = estimated_ids(document)
    listed = document.facts.get("bad_leads", "").replace(",", " ").split()
    bad = {lead.id for lead in document.leads if str(lead.id) in listed} - estimated
    return [
        Signal(str(lead.id), lead_label(lead), row, lead.id in estimated, lead.id in bad)
        for lead, row in zip(document.leads, document.values_uv, strict=True)
    ]


def standard_signals(document: Document) -> dict[str, Signal]:
    """Those of the 12 leads and X, Y, Z that can be had, by their usual names."""
    found: dict[str, Signal] = {}
    own = {f"Lead{signal.key}": signal for signal in own_signals(document)}
    for signal in own.values():
        if name := _NAMES.get(signal.label.lower()):
            found.setdefault(name, signal)
    for group in document.transformations:
        rows = evaluate_transformation(document, group)
        for lead in group.leads:
            if name := _NAMES.get(lead.name.lower()):
                steps = parse_equation(lead.equation)
                uses = {step.name for step in steps if isinstance(step, Reference)}
                sources = (own[used] for used in uses & own.keys())
                found.setdefault(name, Signal.derived(name, rows[lead.name], sources))
    for name, row in document.limb_leads_uv.items():
        if name in TWELVE_LEADS:
            found.setdefault(name, Signal(name, name, row))
    if (one := found.get("I")) and (two := found.get("II")):
        for name, (of_one, of_two) in _FROM_I_AND_II.items():
            row = of_one * one.values_uv + of_two * two.values_uv
            found.setdefault(name, Signal.derived(name, row, (one, two)))
    return found


def find_signal(document: Document, key: str | None) -> Signal:
    """The signal with this id or name. Without one, lead II or else the first lead."""
    own = own_signals(document)
    wanted = (key or "II").lower()
    by_key = {signal.label.lower(): signal for signal in own} | {s.key: s for s in own}
    if found := by_key.get(wanted) or standard_signals(document).get(_NAMES.get(wanted, "")):
        return found
    if key is None:
        return own[0]
    raise SettingsError(
        f"The document has no lead '{key[:40]}'. Its leads are {own[0].label} to {own[-1].label}."
    )
