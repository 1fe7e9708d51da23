"""A document's torso drawing, reduced to lines and words.

The drawing is untrusted. Only its numbers and its text are taken, so none of its markup reaches a
page or a file, and nothing in it can run or be fetched.
"""

import contextlib
import functools
import re
from dataclasses import dataclass, field

import numpy as np
from lxml import etree

from acquire.arrays import Floats
from acquire.errors import DataError
from acquire.formats.xml_input import parse_xml
from acquire.formats.xml_node import local_name
from acquire.plot.scene import MUTED, Anchor, Box, Text
from acquire.plot.svg_geometry import NUMBER, flatten_path, numbers, transform_matrix

MAX_SVG_CHARACTERS = 300_000
MAX_ELEMENTS = 5000

_LARGEST_COORDINATE = 1e9
_LONGEST_LABEL = 60
_GROUPS = ("svg", "g", "a", "switch")
_ANCHORS: dict[str, Anchor] = {"middle": "middle", "end": "end"}
_INHERITED = ("font-size", "text-anchor", "visibility")


@dataclass
class Outline:
    """`view_box` is the frame that the drawing declares, if it declares one."""

    lines: list[Floats] = field(default_factory=list)
    labels: list[Text] = field(default_factory=list)
    view_box: Box | None = None


@functools.lru_cache(maxsize=4)
def read_outline(svg: str) -> Outline:
    """Empty if the drawing is damaged or past the limits: the leads can be shown without it."""
    if len(svg) <= MAX_SVG_CHARACTERS:
        # The text is already decoded, so an encoding that it declares no longer holds.
        markup = re.sub(r"^\s*<\?xml[^>]*>", "", svg).encode()
        with contextlib.suppress(DataError, RecursionError), np.errstate(all="ignore"):
            return _Reader(parse_xml(markup)).outline
    return Outline()


class _Reader:
    def __init__(self, root: etree._Element) -> None:
        self.outline = Outline(view_box=_view_box(root))
        self._by_id = {element.get("id"): element for element in root.iter()}
        # <use> can repeat what it refers to without end, so the work is what is limited.
        self._elements_left = MAX_ELEMENTS
        self._characters_left = MAX_SVG_CHARACTERS
        self._visit(root, np.eye(3), {})

    def _visit(self, element: etree._Element, matrix: Floats, inherited: dict[str, str]) -> None:
        name = local_name(element.tag)
        own = {local_name(key): str(value) for key, value in element.items()}
        self._elements_left -= 1
        self._characters_left -= sum(map(len, own.values()))
        if min(self._elements_left, self._characters_left) < 0:
            raise DataError("The drawing is too intricate.")
        declared = (part.partition(":") for part in own.get("style", "").split(";"))
        traits = inherited | own | {key.strip(): value.strip() for key, _, value in declared}
        if traits.get("display") == "none":
            return
        inherited = {key: traits[key] for key in _INHERITED if key in traits}
        # One shape that breaks the grammar is left out, and the others are kept.
        with contextlib.suppress(ValueError, ArithmeticError):
            matrix = matrix @ transform_matrix(traits.get("transform", ""))
            if name in _GROUPS:
                for child in element:
                    self._visit(child, matrix, inherited)
            elif name == "use":
                self._visit_used(traits, matrix, inherited)
            elif traits.get("visibility") != "hidden":
                self._draw(name, element, traits, matrix)

    def _visit_used(
        self, traits: dict[str, str], matrix: Floats, inherited: dict[str, str]
    ) -> None:
        target = traits.get("href", "")
        if target.startswith("#") and (used := self._by_id.get(target[1:])) is not None:
            x, y = _lengths(traits, "x", "y")
            self._visit(used, matrix @ transform_matrix(f"translate({x} {y})"), inherited)

    def _draw(
        self, name: str, element: etree._Element, traits: dict[str, str], matrix: Floats
    ) -> None:
        if name != "text":
            subpaths = flatten_path(_path_data(name, traits))
            self.outline.lines += [_placed(points, matrix) for points in subpaths]
            return
        ((x, y),) = _placed([complex(*_lengths(traits, "x", "y"))], matrix).tolist()
        size = (_lengths(traits, "font-size")[0] or 12) * float(np.hypot(*matrix[:2, 1]))
        words = " ".join("".join(map(str, element.itertext())).split())[:_LONGEST_LABEL]
        anchor = _ANCHORS.get(traits.get("text-anchor", ""), "start")
        if words and 0 < size < _LARGEST_COORDINATE:
            self.outline.labels.append(Text(x, y, words, size, MUTED, anchor))


def _view_box(root: etree._Element) -> Box | None:
    frame = numbers(root.get("viewBox", ""))
    if len(frame) == 4 and min(frame[2:]) > 0 and max(map(abs, frame)) < _LARGEST_COORDINATE:
        return Box(*frame)
    return None


def _lengths(traits: dict[str, str], *names: str) -> list[float]:
    found = (re.match(rf"\s*({NUMBER})(%?)", traits.get(name, "")) for name in names)
    return [float(length[1]) if length and not length[2] else 0.0 for length in found]


def _path_data(name: str, traits: dict[str, str]) -> str:
    match name:
        case "path":
            return traits.get("d", "")
        case "polyline" | "polygon":
            return f"M{traits.get('points', '')}{'Z' if name == 'polygon' else ''}"
        case "line":
            return "M{} {} {} {}".format(*_lengths(traits, "x1", "y1", "x2", "y2"))
        case "rect":
            x, y, width, height = _lengths(traits, "x", "y", "width", "height")
            return f"M{x} {y}h{width}v{height}h{-width}Z" if width and height else ""
        case "circle" | "ellipse":
            radii = ("r", "r") if name == "circle" else ("rx", "ry")
            x, y, rx, ry = _lengths(traits, "cx", "cy", *radii)
            return f"M{x - rx} {y}a{rx} {ry} 0 0 0 {2 * rx} 0a{rx} {ry} 0 0 0 {-2 * rx} 0"
    return ""


def _placed(points: list[complex], matrix: Floats) -> Floats:
    flat = np.array(points)
    placed: Floats = np.column_stack([flat.real, flat.imag, np.ones(len(flat))]) @ matrix[:2].T
    if not np.all(np.abs(placed) < _LARGEST_COORDINATE):
        raise ValueError("not a place on a drawing")
    return placed
