"""Equations of calculated leads: writing them, and working them out. Values are in microvolts."""

import graphlib
import math
import operator
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document, Transformation
from acquire.equation_parser import Program, Reference, parse_equation, reference_name
from acquire.errors import DataError
from acquire.formats.limits import MAX_EQUATION_TEXT, MAX_EQUATION_WORK, check_size

_CHUNK_SAMPLES = 32_768
_NOT_LINEAR = "the equation is not a weighted sum of leads."
_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


class EquationError(DataError):
    """A fault in the equation of the lead called `lead`."""

    def __init__(self, lead: str, reason: str) -> None:
        super().__init__(f"{lead}: {reason}")
        self.lead = lead


def linear_equation(weights: Mapping[str, float]) -> str:
    """The weighted sum of leads named like `Lead52` or `limbLeadI`, at full precision."""
    terms = []
    for name, weight in weights.items():
        if not math.isfinite(weight):
            raise DataError(f"The weight of {name} is {weight}, which no equation can hold.")
        if weight:
            size = np.format_float_positional(abs(float(weight)), trim="-")
            factor = "" if size == "1" else f"{size}*"
            terms.append(f"{'-' if weight < 0 else '+'}{factor}[{reference_name(name)}]")
    return "".join(terms).removeprefix("+") or "0"


def linear_weights(equation: str) -> dict[str, float]:
    """Each lead's weight in an equation. One that is not a weighted sum of leads is refused."""
    steps = parse_equation(equation)
    factors, constant = _operand_factors(steps)
    # From the result down to the leads, so that a factor on a long sum is applied only once.
    scales, terms = [1.0], []
    for step, of_operands in zip(reversed(steps), reversed(factors), strict=True):
        scale = scales.pop()
        scales += [scale * factor for factor in of_operands]
        if isinstance(step, Reference):
            terms.append((step.name, scale))
    weights: dict[str, float] = {}
    for name, weight in reversed(terms):
        weights[name] = weights.get(name, 0.0) + weight
    if constant or not all(map(math.isfinite, weights.values())):
        raise DataError(_NOT_LINEAR)
    return weights


def _operand_factors(steps: Program) -> tuple[list[tuple[float, ...]], float]:
    """What each step multiplies the leads of its operands by, and the equation's constant term."""
    factors: list[tuple[float, ...]] = []
    stack: list[tuple[float, bool]] = []  # Each value's constant term, and whether it has leads.
    for step in steps:
        if isinstance(step, Reference):
            factors.append(())
            stack.append((0.0, True))
        elif isinstance(step, float):
            factors.append(())
            stack.append((step, False))
        elif step == "negate":
            factors.append((-1.0,))
            stack[-1] = -stack[-1][0], stack[-1][1]
        else:
            (right, right_has_leads), (left, left_has_leads) = stack.pop(), stack.pop()
            if right_has_leads and (step == "/" or (step == "*" and left_has_leads)):
                raise DataError(_NOT_LINEAR)
            if step == "/" and not right:
                raise DataError("the equation divides by zero.")
            if step in "+-":
                factors.append((1.0, 1.0 if step == "+" else -1.0))
            else:
                factors.append((right, left) if step == "*" else (1 / right, 0.0))
            stack.append((_OPERATIONS[step](left, right), left_has_leads or right_has_leads))
    return factors, stack[0][0]


def signals_by_name(document: Document) -> dict[str, Floats]:
    """The document's rows under the names that equations use. They are views, not copies."""
    rows = zip(document.leads, document.values_uv, strict=True)
    limbs = {f"limbLead{name}": row for name, row in document.limb_leads_uv.items()}
    return {f"Lead{lead.id}": row for lead, row in rows} | limbs


def evaluate_transformation(
    document: Document, transformation: Transformation
) -> dict[str, Floats]:
    """The transformation's leads by name, in microvolts."""
    signals = signals_by_name(document)
    check_size(len(transformation.leads), document.sample_count, transformation.name)
    equations = {lead.name: lead.equation for lead in transformation.leads}
    if len(equations) < len(transformation.leads):
        raise DataError(f"{transformation.name} has two leads of the same name.")
    programs = _compile(equations, signals)
    _check_work(programs, document.sample_count)
    derived: dict[str, Floats] = {name: np.empty(document.sample_count) for name in programs}
    for name, steps in programs.items():
        _evaluate(name, steps, signals, derived[name])
    return derived


def fill_calculated_leads(document: Document) -> None:
    """Work out, in place, the row of every lead that has an equation."""
    signals = signals_by_name(document)
    for name, steps in _compile_calculated_leads(document).items():
        _evaluate(name, steps, signals, signals[name])


def check_calculated_leads(document: Document) -> None:
    """Check the equations of the document's leads, without working them out."""
    _compile_calculated_leads(document)


def _compile_calculated_leads(document: Document) -> dict[str, Program]:
    """The parsed equations of the document's leads, each after those that it refers to."""
    equations = {
        f"Lead{lead.id}": lead.equation for lead in document.leads if lead.equation is not None
    }
    programs = _compile(equations, signals_by_name(document))
    if len(programs) == len(document.leads) and not document.limb_leads_uv:
        raise DataError("Every lead is an equation, so the document holds no samples.")
    _check_work(programs, document.sample_count)
    needs = {name: _references(steps) & programs.keys() for name, steps in programs.items()}
    try:
        return {name: programs[name] for name in graphlib.TopologicalSorter(needs).static_order()}
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        shown = " -> ".join(cycle if len(cycle) <= 8 else [*cycle[:6], "...", cycle[-1]])
        raise EquationError(cycle[0], f"the equation depends on itself ({shown}).") from None


def check_transformations(document: Document) -> None:
    """Check the equations of every transformation, without working them out."""
    equations = {}
    for group in document.transformations:
        for lead in group.leads:
            if (name := f"{lead.name} of {group.name}") in equations:
                raise EquationError(name, "the name is used twice.")
            equations[name] = lead.equation
    _compile(equations, signals_by_name(document))


def _compile(equations: Mapping[str, str], known: Collection[str]) -> dict[str, Program]:
    """Parse each named equation, and check that it refers to `known` leads only."""
    if sum(map(len, equations.values())) > MAX_EQUATION_TEXT:
        raise DataError(f"The equations are over the limit of {MAX_EQUATION_TEXT:,} characters.")
    programs = {}
    for name, equation in equations.items():
        with _blaming(name):
            programs[name] = parse_equation(equation)
            if unknown := [lead for lead in _references(programs[name]) if lead not in known]:
                raise DataError(f"the equation uses [{min(unknown)}], which the document lacks.")
    return programs


@contextmanager
def _blaming(lead: str) -> Iterator[None]:
    try:
        yield
    except DataError as error:
        raise EquationError(lead, str(error)) from None


def _references(steps: Program) -> set[str]:
    return {step.name for step in steps if isinstance(step, Reference)}


def _check_work(programs: Mapping[str, Program], sample_count: int) -> None:
    if sum(map(len, programs.values())) * sample_count > MAX_EQUATION_WORK:
        raise DataError(
            f"The equations need more than the limit of {MAX_EQUATION_WORK:,} steps. "
            "Store their leads as values, or use shorter documents."
        )


def _evaluate(name: str, steps: Program, signals: Mapping[str, Floats], out: Floats) -> None:
    # In chunks, so that the partial results of a nested equation stay small and in the cache.
    with _blaming(name), np.errstate(all="raise", under="ignore"):
        for start in range(0, len(out), _CHUNK_SAMPLES):
            part = slice(start, start + _CHUNK_SAMPLES)
            try:
                out[part] = _run(steps, signals, part)
            except FloatingPointError as error:
                fault = "overflows" if "overflow" in str(error) else "divides by zero"
                raise DataError(f"the equation {fault}.") from None


def _run(steps: Program, signals: Mapping[str, Floats], part: slice) -> Any:
    stack: list[Any] = []
    for step in steps:
        if isinstance(step, Reference):
            stack.append(signals[step.name][part])
        elif isinstance(step, float):
            stack.append(np.float64(step))
        elif step == "negate":
            stack.append(-stack.pop())
        else:
            right = stack.pop()
            stack.append(_OPERATIONS[step](stack.pop(), right))
    return stack.pop()
