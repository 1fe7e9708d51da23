"""A picture as plain shapes, in pixels from the top left, before it becomes a file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from acquire.arrays import Floats

INK = "#14212b"
MUTED = "#5c6b77"
RULE = "#a7b5c0"
FAINT = "#e6ebef"
WHITE = "#ffffff"
ACCENT = "#0b7285"
ACCENT_PALE = "#d3eef3"
ESTIMATE = "#9c36b5"
BAD = "#c92a2a"

Anchor = Literal["start", "middle", "end"]


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    width: float
    height: float

    @classmethod
    def around(cls, points: Floats) -> "Box":
        (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
        return cls(float(left), float(top), float(right - left), float(bottom - top))

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def centre(self) -> tuple[float, float]:
        return self.left + self.width / 2, self.top + self.height / 2

    @property
    def outline(self) -> Floats:
        across = [self.left, self.right, self.right, self.left, self.left]
        return np.column_stack([across, [self.top, self.top, self.bottom, self.bottom, self.top]])

    def inset(self, left: float, top: float, right: float, bottom: float) -> "Box":
        return Box(
            self.left + left, self.top + top, self.width - left - right, self.height - top - bottom
        )


@dataclass(frozen=True, eq=False)
class Lines:
    """Polylines of one style, each shaped (points, 2). In a filled shape, inner ones are holes."""

    lines: Sequence[Floats]
    stroke: str | None = INK
    width: float = 1.0
    fill: str | None = None
    dashed: bool = False
    clip: Box | None = None


@dataclass(frozen=True)
class Text:
    """`y` is the baseline. A `halo` keeps text readable on a busy ground."""

    x: float
    y: float
    text: str
    size: float = 12
    colour: str = INK
    anchor: Anchor = "start"
    bold: bool = False
    halo: bool = False


@dataclass(frozen=True)
class Site:
    """Where a lead is drawn, so that a page can let the user choose it."""

    lead: str
    x: float
    y: float


@dataclass
class Scene:
    """`figures` holds the numbers behind the picture, as plain JSON."""

    width: int
    height: int
    title: str = ""
    shapes: list[Lines | Text] = field(default_factory=list)
    sites: list[Site] = field(default_factory=list)
    figures: dict[str, Any] = field(default_factory=dict)

    def add(self, *shapes: Lines | Text) -> None:
        self.shapes.extend(shapes)


def line(*coordinates: float) -> Floats:
    """A polyline from x, y, x, y ..."""
    return np.array(coordinates, dtype=float).reshape(-1, 2)


def circle(x: float, y: float, radius: float) -> Floats:
    angles = np.linspace(0, 2 * np.pi, 9 if radius < 2 else 21)
    return np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)])


def trace(values_uv: Floats, left: float, width: float, zero: float, px_per_uv: float) -> Floats:
    """A signal as a polyline. Where samples outnumber pixels, every peak is still kept."""
    count = len(values_uv)
    kept = np.arange(count)
    if (group := int(count / max(width, 1))) > 2:
        groups = np.pad(values_uv, (0, -count % group), mode="edge").reshape(-1, group)
        peaks = np.array([groups.argmin(axis=1), groups.argmax(axis=1)]) + kept[::group]
        kept = np.union1d(peaks, [0, count - 1])
    across = left + kept * width / max(count - 1, 1)
    return np.column_stack([across, zero - values_uv[kept] * px_per_uv])


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 ... (or a tenth of them, and so on) not below `least`."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * digit for digit in (1, 2, 5, 10) if decade * digit >= least * (1 - 1e-9))


def number(value: float, decimals: int = 3) -> str:
    """A number for a label: no needless zeros, and a true minus sign."""
    text = np.format_float_positional(round(float(value), decimals) + 0.0, trim="-")
    return text.replace("-", "\N{MINUS SIGN}")


def signed(value: float, decimals: int = 3) -> str:
    return ("+" if round(value, decimals) > 0 else "") + number(value, decimals)
