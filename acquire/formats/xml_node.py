"""An element read tolerantly: in any namespace and letter case, with errors that give its line."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, time
from pathlib import Path
from typing import TypeVar

from lxml import etree

from acquire.errors import DataError
from acquire.formats.xml_input import parse_xml, source_name

T = TypeVar("T")
TextT = TypeVar("TextT", bound=str)

_TIME = re.compile(r"(\d\d?):(\d\d)(?::(\d\d)(?::(\d{1,3})|[.,](\d{1,9}))?)?Z?")
_DATE = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")


@dataclass(frozen=True)
class Finding:
    """Something odd that did not stop the reading. A `fault` makes the file invalid."""

    message: str
    fault: bool = True


def local_name(tag: object) -> str:
    return str(tag).rpartition("}")[2]


class Node:
    def __init__(self, element: etree._Element, source: str) -> None:
        self.element = element
        self.source = source
        self.name = local_name(element.tag)
        self.attributes = {local_name(key).lower(): str(value) for key, value in element.items()}

    @property
    def text(self) -> str:
        return self.element.text or ""

    @property
    def place(self) -> str:
        return f"{self.source}, line {self.element.sourceline}"

    def at_line(self, reason: str) -> str:
        return f"{self.place}: {reason}"

    def error(self, reason: str) -> DataError:
        return DataError(self.at_line(reason))

    def children(self, *names: str) -> list["Node"]:
        """The child elements with any of these names, or all of them."""
        return list(self._named(self.element, names))

    def descendants(self, name: str) -> Iterator["Node"]:
        return self._named(self.element.iterdescendants(), [name])

    def _named(self, elements: Iterable[etree._Element], names: Iterable[str]) -> Iterator["Node"]:
        wanted = {name.lower() for name in names}
        for element in elements:
            if not wanted or local_name(element.tag).lower() in wanted:
                yield Node(element, self.source)

    def child(self, *names: str) -> "Node | None":
        """The only child with one of these names. A second is refused, not passed over."""
        found = self.children(*names)
        if len(found) > 1:
            raise found[1].error(f"<{self.name}> has more than one <{names[0]}>.")
        return found[0] if found else None

    def required_child(self, name: str) -> "Node":
        if (found := self.child(name)) is None:
            raise self.error(f"<{self.name}> lacks <{name}>.")
        return found

    def all(self, path: str) -> list["Node"]:
        """Every element at a path such as `component/series`."""
        nodes = [self]
        for name in path.split("/"):
            nodes = [child for node in nodes for child in node.children(name)]
        return nodes

    def first(self, path: str) -> "Node | None":
        return next(iter(self.all(path)), None)

    def get(self, attribute: str) -> str | None:
        return self.attributes.get(attribute.lower())

    def optional(self, attribute: str, parse: Callable[[str], T]) -> T | None:
        """The attribute's value, or None if it is absent or blank."""
        text = (self.get(attribute) or "").strip()
        return self._parsed(text, parse, f"{attribute} of <{self.name}>") if text else None

    def required(self, attribute: str, parse: Callable[[str], T]) -> T:
        if (text := self.get(attribute)) is None:
            raise self.error(f"<{self.name}> lacks the attribute '{attribute}'.")
        return self._parsed(text, parse, f"{attribute} of <{self.name}>")

    def content(self, parse: Callable[[str], T]) -> T | None:
        """The element's text as a value, or None if it is blank."""
        text = self.text.strip()
        return self._parsed(text, parse, f"<{self.name}>") if text else None

    def _parsed(self, text: str, parse: Callable[[str], T], what: str) -> T:
        try:
            return parse(text)
        except ValueError as error:
            raise self.error(f"{what} {error}.") from None


def parse_node(source: Path | str | bytes) -> Node:
    return Node(parse_xml(source), source_name(source))


def number(text: str) -> float:
    try:
        value = float(text.replace("_", "?"))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"should be a number such as 12.5, not {text[:30]!r}")
    return value


def positive_number(text: str) -> float:
    if not 1e-30 <= (value := number(text)) <= 1e30:
        raise ValueError(f"should be above zero and of a usual size, not {text[:30]!r}")
    return value


def integer(text: str) -> int:
    if not re.fullmatch(r"\s*[-+]?[0-9]{1,9}(\.0*)?\s*", text):
        raise ValueError(f"should be a whole number, not {text[:30]!r}")
    return int(float(text))


def one_of(choices: Iterable[TextT]) -> Callable[[str], TextT]:
    by_lower_case = {choice.lower(): choice for choice in choices}

    def parse(text: str) -> TextT:
        if (key := text.strip().lower()) not in by_lower_case:
            listed = ", ".join(by_lower_case.values())
            raise ValueError(f"should be one of {listed}, not {text[:40]!r}")
        return by_lower_case[key]

    return parse


def calendar_date(text: str) -> date:
    # The value stays out of the message because it may be a date of birth.
    try:
        if match := _DATE.fullmatch(text.strip()):
            return date(int(match[1]), int(match[2]), int(match[3]))
    except ValueError:
        pass
    raise ValueError("should be a real date written as YYYY-MM-DD")


def clock_time(text: str) -> time:
    try:
        if match := _TIME.fullmatch(text.strip()):
            hour, minute, second, ms, fraction = match.groups("")
            microsecond = int(ms) * 1000 if ms else int(fraction.ljust(6, "0")[:6])
            return time(int(hour), int(minute), int(second or 0), microsecond)
    except ValueError:
        pass
    raise ValueError(f"should be a time written as HH:MM:SS:SSS, not {text[:30]!r}")
