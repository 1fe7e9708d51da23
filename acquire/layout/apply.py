"""Applying a transform to documents."""

import logging
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from acquire.arrays import Floats
from acquire.document import Diagram, Document, Lead, Transformation, with_facts
from acquire.errors import DataError
from acquire.formats.labels import LIMB_PREFIX, MODEL_FACT, estimated_ids
from acquire.formats.limits import check_size
from acquire.layout.labelled import NO_LAYOUT, named_leads
from acquire.layout.profile import Profile, layout_key, shipped_profile
from acquire.layout.renumber import renumbered, with_comment
from acquire.layout.signals import Signals
from acquire.layout.storage import output_equations
from acquire.layout.torso import torso_diagram
from acquire.layout.transform import INPUT_COUNT_FACT, Transform, lead_key

log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class _Plan:
    """The output's leads, and each as a sum of the input's rows.

    `new_ids` maps input leads to the output leads that they are, and `estimated` lists the
    output leads that were not measured.
    """

    leads: tuple[Lead, ...]
    weights: Floats
    new_ids: dict[int, int]
    estimated: list[int]


class Applier:
    """Turns documents into the transform's output layout.

    `profile` is that layout, if it is not a shipped one. With `keep_step`, estimates are stored at
    the input's resolution, not a finer one.
    """

    def __init__(
        self, transform: Transform, profile: Profile | None = None, *, keep_step: bool = False
    ) -> None:
        self._transform = transform
        self._profile = profile or _shipped_output(transform)
        self._keep_step = keep_step
        self._plans: dict[object, _Plan] = {}

    def __call__(self, document: Document) -> Document:
        signals = Signals(document)
        plan = self._plan(signals)
        check_size(len(plan.leads), document.sample_count, self._transform.title)
        carried = any(x.equation is None and x.id in plan.estimated for x in plan.leads)
        is_finer = carried and document.step_uv >= 1 and not self._keep_step
        result = replace(
            renumbered(document, plan.new_ids, plan.estimated, signals.bad_inputs(plan.weights)),
            layout_name=self._transform.output_name,
            leads=plan.leads,
            values_uv=signals.values_uv(plan.weights),
            step_uv=document.step_uv / 10 if is_finer else document.step_uv,
            limb_leads_uv=signals.limb_leads_uv,
            transformations=self._transformations(signals),
            diagram=self._diagram,
        )
        return self._labelled(result, len(plan.estimated))

    def _plan(self, signals: Signals) -> _Plan:
        # A rig's documents differ only when an electrode goes bad, so the last plan usually fits.
        document = signals.document
        key = (
            document.layout_name,
            document.leads,
            document.transformations,
            tuple(signals.rows),
            frozenset(estimated_ids(document)),
        )
        if key not in self._plans:
            self._plans = {key: self._make_plan(signals)}
        return self._plans[key]

    def _make_plan(self, signals: Signals) -> _Plan:
        transform, document = self._transform, signals.document
        weights = transform.weights @ signals.weights(transform.inputs, f"'{transform.title}'")
        _check_numbering(transform, document)
        plan = _plan_outputs(signals, self._leads, weights)
        if self._profile or any(lead.equation for lead in plan.leads):
            return plan
        # A few extra leads, such as V7 to V9: with the inputs beside them, they can be equations.
        lead_count, next_id = len(document.leads), max(lead.id for lead in self._leads) + 1
        used = signals.without_equations(weights)[:, :lead_count].any(axis=0)
        kept = [c for c in np.flatnonzero(used) if document.leads[c].id not in plan.new_ids]
        inputs = (
            replace(x, id=number, equation=None, name=x.name or f"Input {x.id}")
            for number, x in enumerate((document.leads[column] for column in kept), next_id)
        )
        copies = np.zeros((len(kept), weights.shape[1]))
        copies[range(len(kept)), kept] = 1
        return _plan_outputs(signals, (*self._leads, *inputs), np.vstack([weights, copies]))

    @cached_property
    def _leads(self) -> tuple[Lead, ...]:
        outputs = self._transform.outputs
        keys = [lead_key(lead.name) for lead in outputs]
        if self._profile:
            return tuple(self._profile.leads[int(key) - 1] for key in keys)
        numbered = all(map(_is_number, keys))
        leads = []
        for key, given, lead in zip(
            keys, outputs, named_leads([x.name for x in outputs])[1], strict=True
        ):
            if given.x is not None and given.y is not None:
                lead = replace(lead, x=given.x, y=given.y, location=given.location)
            leads.append(replace(lead, id=int(key), name=None) if numbered else lead)
        return tuple(leads)

    @cached_property
    def _diagram(self) -> Diagram:
        """Places without a drawing of their own are not places on ours."""
        transform = self._transform
        if self._profile or not (transform.diagram_svg or any(x.x for x in transform.outputs)):
            return torso_diagram()
        return Diagram(transform.diagram_svg)

    def _transformations(self, signals: Signals) -> tuple[Transformation, ...]:
        if self._profile is None:
            return ()
        return self._profile.transformations(limb_leads=len(signals.limb_leads_uv) > 2)

    def _labelled(self, document: Document, estimated_count: int) -> Document:
        transform = self._transform
        facts = {"transform": transform.title}
        if origin := transform.fact(MODEL_FACT):
            facts[MODEL_FACT] = origin
        document = replace(document, notes=with_facts(document.notes, facts))
        if not estimated_count:
            return document
        return with_comment(
            document,
            f"{estimated_count} of {len(document.leads)} leads are estimated, not measured, "
            f"whether stored as equations or as values. The transform is {transform.title}.",
        )


def _plan_outputs(signals: Signals, leads: tuple[Lead, ...], weights: Floats) -> _Plan:
    inputs, names = signals.document.leads, list(signals.rows)
    unmeasured = {f"Lead{lead_id}" for lead_id in estimated_ids(signals.document)}
    as_given = _copies(weights)
    new_ids = {inputs[c].id: leads[row].id for row, c in as_given.items() if c < len(inputs)}
    weights = signals.without_equations(weights)
    copies = _copies(weights)
    stored = {column: f"Lead{leads[row].id}" for row, column in copies.items()}
    stored |= {column: name for column, name in enumerate(names) if name.startswith(LIMB_PREFIX)}

    rows = [row for row in range(len(leads)) if row not in copies]
    keys = [f"Lead{leads[row].id}" for row in rows]
    equations = dict(zip(rows, output_equations(weights[rows], keys, stored), strict=True))
    measured = {row for row, column in as_given.items() if names[column] not in unmeasured}
    estimated = [lead.id for row, lead in enumerate(leads) if row not in measured]
    if len(equations) == len(leads) and all(equations.values()):
        equations[0] = None  # Sums of limb leads alone, but a document needs one lead with samples.
    leads = tuple(replace(lead, equation=equations.get(row)) for row, lead in enumerate(leads))
    return _Plan(leads, weights, new_ids, estimated)


def _copies(weights: Floats) -> dict[int, int]:
    """For each row that is one column untouched, that column."""
    single = (np.count_nonzero(weights, axis=1) == 1) & (weights.sum(axis=1) == 1)
    return {int(row): int(weights[row].argmax()) for row in np.flatnonzero(single)}


def _is_number(key: str) -> bool:
    return key.isascii() and key.isdigit() and len(key) < 10


def _shipped_output(transform: Transform) -> Profile | None:
    """The shipped layout that the transform gives, unless it puts the leads elsewhere.

    Groups number one array in different ways, so its name alone proves nothing.
    """
    profile = shipped_profile(transform.output_name)
    places = {lead_key(lead.name): (lead.x, lead.y) for lead in transform.outputs}
    if profile is None or len(places) != len(profile.leads):
        return None
    same = all(places.get(str(x.id)) in ((x.x, x.y), (None, None)) for x in profile.leads)
    return profile if same else None


def _check_numbering(transform: Transform, document: Document) -> None:
    """Every layout has a lead 1, so numbered inputs could be found in quite the wrong document."""
    expected, found = transform.input_name, document.layout_name
    numbered = sum(_is_number(lead_key(name)) for name in transform.inputs)
    if not numbered or layout_key(expected) == layout_key(found) != NO_LAYOUT:
        return
    profile = shipped_profile(expected)
    count = str(len(profile.leads)) if profile else transform.fact(INPUT_COUNT_FACT)
    if count is None:
        log.warning("The transform is for %s, and the input is %s. Do they match?", expected, found)
    elif NO_LAYOUT not in (expected, found) or str(len(document.leads)) not in (
        count,
        str(numbered),
    ):
        raise DataError(
            f"The transform takes the {count} leads of {expected}, but the input has the "
            f"{len(document.leads)} of {found}. Convert it with --profile first."
        )
