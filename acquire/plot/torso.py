"""The unrolled torso and the leads' places on it, in the drawing's own units."""

import dataclasses
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.layout.montage import Montage
from acquire.layout.wiring import NO_LAYOUT
from acquire.plot.outline import Outline, read_outline
from acquire.plot.scene import RULE, WHITE, Box, Lines, Scene

FEWEST_MAP_LEADS = 16
MOST_MAP_LEADS = 1024

# Leads that cover less of the drawing's width than this do not go round the body.
_ENCIRCLING_SHARE = 0.7
_LONE_LEAD_SPACING = 100.0
_SMALLEST_LABEL_PX, _LARGEST_LABEL_PX = 11, 13


@dataclass(frozen=True, eq=False)
class Torso:
    """`frame` holds all that is drawn, and `covered` is the part where there are leads.

    `spacing` is the usual distance from a lead to the nearest other. If the leads go round the
    body, the left edge of `covered` meets its right edge. Leads that came without places are
    `parked` on a grid, where their position means nothing.
    """

    outline: Outline
    points: Floats
    frame: Box
    covered: Box
    spacing: float
    wraps: bool
    parked: bool

    @classmethod
    def of(cls, layout: Document | Montage) -> "Torso":
        leads, unnamed = layout.leads, layout.layout_name == NO_LAYOUT
        parked = [lead.location is None and (unnamed or lead.name is not None) for lead in leads]
        outline = Outline() if unnamed and all(parked) else read_outline(layout.diagram.svg)
        points = np.array([(lead.x, lead.y) for lead in leads], dtype=float).clip(-1e9, 1e9)
        spacing = spacing_of(points, 50)
        covered = Box.around(points).inset(*[-spacing / 2] * 4)
        body = Box.around(np.concatenate(outline.lines)) if outline.lines else covered
        sides = {lead.location for lead in leads}
        if not outline.lines:
            wraps = {"A", "P"} <= sides
        elif wraps := covered.width >= _ENCIRCLING_SHARE * body.width and sides != {"A"}:
            # The drawing gives the girth, unless leads lie outside it.
            inside = body.left <= points[:, 0].min() and points[:, 0].max() <= body.right
            covered = Box(body.left, covered.top, body.width, covered.height) if inside else covered
        boxes = [covered, body, outline.view_box or body]
        frame = Box.around(np.concatenate([box.outline for box in boxes]))
        return cls(outline, points, frame, covered, spacing, wraps, any(parked))

    @property
    def can_be_mapped(self) -> bool:
        places = np.unique(self.points, axis=0)
        spread = np.linalg.matrix_rank(places - places.mean(axis=0)) == 2
        return bool(
            FEWEST_MAP_LEADS <= len(places) <= MOST_MAP_LEADS and spread and not self.parked
        )


def spacing_of(points: Floats, percentile: float) -> float:
    """That percentile of the distances from each place to the nearest other."""
    places = np.unique(points @ [1, 1j])
    if len(places) < 2:
        return _LONE_LEAD_SPACING
    sampled = places[:: 1 + len(places) // 256]
    nearest = np.partition(np.abs(sampled[:, None] - places), 1, axis=1)[:, 1]
    return max(float(np.percentile(nearest, percentile)), 1e-6)


def _area(ring: Floats) -> float:
    """Positive for a ring that runs clockwise on the page, as a box's outline does."""
    x, y = ring.T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def _encloses(ring: Floats, point: Floats) -> bool:
    rays = (ring - point) @ [1, 1j]
    return bool(abs(np.angle(rays[1:] * rays[:-1].conj()).sum()) > np.pi)


class Placement:
    """A torso fitted into a part of a scene, which it may fill better by up to `stretch` times."""

    def __init__(self, torso: Torso, room: Box, stretch: float = 1.0) -> None:
        self.torso = torso
        filling = np.array([room.width / torso.frame.width, room.height / torso.frame.height])
        self.scale = np.minimum(filling, stretch * filling.min())
        self._shift = np.subtract(room.centre, np.multiply(torso.frame.centre, self.scale))
        self.points = self.place(torso.points)
        self.frame = Box.around(self.place(torso.frame.outline))

    def place(self, points: Floats) -> Floats:
        placed: Floats = points * self.scale + self._shift
        return placed

    def blank_outside_body(self, scene: Scene) -> None:
        """Paint over what lies outside the body, if one closed line goes round every lead."""
        closed = (line for line in self.torso.outline.lines if np.array_equal(line[0], line[-1]))
        body = max(closed, key=lambda line: abs(_area(line)), default=None)
        if body is not None and all(_encloses(body, point) for point in self.torso.points):
            hole = self.place(body[::-1] if _area(body) > 0 else body)
            scene.add(Lines([self.frame.inset(-1, -1, -1, -1).outline, hole], None, fill=WHITE))

    def draw_outline(self, scene: Scene, width: float) -> None:
        scene.add(Lines([self.place(points) for points in self.torso.outline.lines], RULE, width))
        for label in self.torso.outline.labels:
            x, y = self.place(np.array([label.x, label.y])).tolist()
            size = min(max(label.size * self.scale[1], _SMALLEST_LABEL_PX), _LARGEST_LABEL_PX)
            scene.add(dataclasses.replace(label, x=x, y=y, size=size, halo=True))
