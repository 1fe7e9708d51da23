"""The grammar of XML-BSPM's equations: numbers, `[Lead52]`, `+ - * /` and brackets.

An equation becomes a flat list of steps in postfix order, so no length of it needs recursion.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, cast

from acquire.document import LIMB_LEADS
from acquire.errors import DataError

MAX_EQUATION_CHARACTERS = 200_000
MAX_BRACKET_DEPTH = 64

Operator = Literal["+", "-", "*", "/", "negate"]


@dataclass(frozen=True, slots=True)
class Reference:
    """A lead's name in its one spelling: `Lead52` or `limbLeadaVF`."""

    name: str


Step = float | Reference | Operator
Program = tuple[Step, ...]

_MAX_KEPT_CHARACTERS = 2000
_TOKEN = re.compile(r"((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|\[([^][]{0,40})\]|(\S)")
_NUMBERED_LEAD = re.compile(r"lead_?([0-9]{1,9})")
_LIMB_LEADS = {
    f"limblead{joint}{name.lower()}": f"limbLead{name}"
    for name in LIMB_LEADS
    for joint in ("", "_")
}
_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "negate": 3}
_CLOSING = {"(": ")", "{": "}"}


def reference_name(spelling: str) -> str:
    key = "".join(spelling.split()).lower()
    if numbered := _NUMBERED_LEAD.fullmatch(key):
        return f"Lead{int(numbered[1])}"
    if key in _LIMB_LEADS:
        return _LIMB_LEADS[key]
    raise DataError(f"{spelling!r} is not a lead. Write [Lead52] or [limbLeadaVF].")


def parse_equation(equation: str) -> Program:
    if len(equation) > MAX_EQUATION_CHARACTERS:
        raise DataError(
            f"the equation is over the limit of {MAX_EQUATION_CHARACTERS:,} characters."
        )
    return (_parse_once if len(equation) <= _MAX_KEPT_CHARACTERS else _parse)(equation)


def _parse(equation: str) -> Program:
    parser = _Parser()
    for number, lead, symbol in _TOKEN.findall(equation):
        if number:
            parser.take_value(_finite(number), number)
        elif not symbol:
            parser.take_value(Reference(reference_name(lead)), f"[{lead}]")
        elif parser.wants_value:
            parser.take_prefix(symbol)
        else:
            parser.take_infix(symbol)
    return parser.finish()


# Every document of a recording has the same equations.
_parse_once = lru_cache(maxsize=512)(_parse)


def _finite(number: str) -> float:
    if not math.isfinite(value := float(number)):
        raise DataError(f"the number {number[:20]} in the equation is too large.")
    return value


class _Parser:
    """Dijkstra's shunting yard."""

    def __init__(self) -> None:
        self.wants_value = True
        self._steps: list[Step] = []
        self._waiting: list[str] = []
        self._depth = 0

    def take_value(self, value: float | Reference, spelling: str) -> None:
        if not self.wants_value:
            raise DataError(f"the equation lacks an operator before {spelling[:40]!r}.")
        self._steps.append(value)
        self.wants_value = False

    def take_prefix(self, symbol: str) -> None:
        if symbol in _CLOSING:
            self._depth += 1
            if self._depth > MAX_BRACKET_DEPTH:
                raise DataError(f"the equation nests brackets over {MAX_BRACKET_DEPTH} deep.")
            self._waiting.append(symbol)
        elif symbol == "-":
            self._waiting.append("negate")
        elif symbol != "+":
            raise DataError(f"the equation has {symbol!r} where a number or a [Lead] should be.")

    def take_infix(self, symbol: str) -> None:
        if symbol in _PRECEDENCE:
            self._release(_PRECEDENCE[symbol])
            self._waiting.append(symbol)
            self.wants_value = True
        elif symbol in _CLOSING.values():
            self._release(1)
            if not self._waiting or _CLOSING[self._waiting.pop()] != symbol:
                raise DataError(f"the equation has a {symbol!r} that closes nothing.")
            self._depth -= 1
        else:
            raise DataError(f"the equation has {symbol!r} where + - * or / should be.")

    def finish(self) -> Program:
        if self.wants_value:
            raise DataError("the equation ends where a number or a [Lead] should be.")
        self._release(1)
        if self._waiting:
            raise DataError(f"the equation has a {self._waiting[-1]!r} that is never closed.")
        return tuple(self._steps)

    def _release(self, precedence: int) -> None:
        while self._waiting and _PRECEDENCE.get(self._waiting[-1], 0) >= precedence:
            self._steps.append(cast(Operator, self._waiting.pop()))
