"""SVG's small languages, read into numbers: path data and transforms.

Points are complex numbers, x + iy. Text that breaks the grammar raises ValueError.
"""

import cmath
import math
import re
from collections.abc import Iterator

import numpy as np

from acquire.arrays import Floats

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"

_ARGUMENTS = {"m": 2, "l": 2, "h": 1, "v": 1, "c": 6, "s": 4, "q": 4, "t": 2, "a": 7, "z": 0}
_COMMAND = re.compile(r"([mlhvcsqtaz])([^mlhvcsqtaz]*)", re.IGNORECASE)
_NEXT_NUMBER = re.compile(rf"[\s,]*({NUMBER})")
_NEXT_FLAG = re.compile(r"[\s,]*([01])")
_CURVE_STEPS = [step / 12 for step in range(1, 13)]


def numbers(text: str) -> list[float]:
    return [float(found) for found in re.findall(NUMBER, text)]


def flatten_path(data: str) -> list[list[complex]]:
    """Each subpath as a list of points, with curves cut into short straight pieces."""
    subpaths: list[list[complex]] = []
    pen = control = 0j
    previous = ""
    for letter, values in _segments(data):
        kind, origin = letter.lower(), pen if letter.islower() else 0j
        points = [origin + complex(x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
        if kind == "m":
            subpaths.append([])
        elif not subpaths:
            raise ValueError("a path starts with a move")
        if kind in "st":
            continues = previous in (("c", "s") if kind == "s" else ("q", "t"))
            points.insert(0, 2 * pen - control if continues else pen)
        if kind in "csqt":
            control, points = points[-2], _bezier([pen, *points])
        elif kind == "a":
            points = _arc(pen, origin + complex(*values[5:]), *values[:5])
        elif kind == "h":
            points = [complex(origin.real + values[0], pen.imag)]
        elif kind == "v":
            points = [complex(pen.real, origin.imag + values[0])]
        elif kind == "z":
            points = subpaths[-1][:1]
        subpaths[-1] += points
        pen, previous = points[-1], kind
    return subpaths


def _segments(data: str) -> Iterator[tuple[str, list[float]]]:
    for letter, text in _COMMAND.findall(data):
        position, end = 0, len(text.rstrip(", \t\r\n"))
        while True:
            values = []
            for index in range(_ARGUMENTS[letter.lower()]):
                # An arc's two flags need no separator after them.
                pattern = _NEXT_FLAG if letter in "aA" and index in (3, 4) else _NEXT_NUMBER
                if (found := pattern.match(text, position)) is None:
                    raise ValueError("a number is missing")
                values.append(float(found[1]))
                position = found.end()
            yield letter, values
            if position >= end or not values:
                break
            letter = {"m": "l", "M": "L"}.get(letter, letter)


def _bezier(controls: list[complex]) -> list[complex]:
    degree = len(controls) - 1
    return [
        sum(
            math.comb(degree, index) * t**index * (1 - t) ** (degree - index) * control
            for index, control in enumerate(controls)
        )
        for t in _CURVE_STEPS
    ]


def _arc(
    start: complex, end: complex, rx: float, ry: float, turn_deg: float, large: float, sweep: float
) -> list[complex]:
    if start == end or not rx or not ry:
        return [end]
    # Solved where the ellipse is a unit circle, and the middle of the chord is the origin.
    turn, rx, ry = cmath.rect(1, math.radians(turn_deg)), abs(rx), abs(ry)
    half = (start - end) / 2 / turn
    half = complex(half.real / rx, half.imag / ry)
    growth = max(1.0, abs(half))
    half /= growth
    side = 1j if large == sweep else -1j
    centre = side * half * math.sqrt(max(0.0, 1 / abs(half) ** 2 - 1))
    angle = cmath.phase((-half - centre) / (half - centre)) % math.tau - (0 if sweep else math.tau)
    on_circle = (centre + (half - centre) * cmath.rect(1, angle * t) for t in _CURVE_STEPS)
    middle = (start + end) / 2
    return [middle + turn * growth * complex(p.real * rx, p.imag * ry) for p in on_circle]


def transform_matrix(text: str) -> Floats:
    matrix = np.eye(3)
    for name, arguments in re.findall(r"\b(\w+)\s*\(([^()]*)\)", text):
        matrix = matrix @ _one_transform(name, numbers(arguments))
    return matrix


def _one_transform(name: str, values: list[float]) -> Floats:
    match name, values:
        case "matrix", [a, b, c, d, e, f]:
            rows = [[a, c, e], [b, d, f]]
        case "translate", [x, *rest]:
            rows = [[1, 0, x], [0, 1, rest[0] if rest else 0]]
        case "scale", [x, *rest]:
            rows = [[x, 0, 0], [0, rest[0] if rest else x, 0]]
        case "rotate", [degrees, *about]:
            turn = cmath.rect(1, math.radians(degrees))
            shift = complex(*about[:2]) * (1 - turn)
            rows = [[turn.real, -turn.imag, shift.real], [turn.imag, turn.real, shift.imag]]
        case "skewX", [degrees]:
            rows = [[1, math.tan(math.radians(degrees)), 0], [0, 1, 0]]
        case "skewY", [degrees]:
            rows = [[1, 0, 0], [math.tan(math.radians(degrees)), 1, 0]]
        case _:
            raise ValueError("not a transform")
    return np.array([*rows, [0, 0, 1]], dtype=float)
