"""A scene as PNG or PDF, by way of matplotlib."""

import io
import warnings
from typing import Literal

from acquire.errors import MissingExtraError
from acquire.plot.scene import WHITE, Lines, Scene, Text

try:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch, Rectangle
    from matplotlib.path import Path
    from matplotlib.patheffects import withStroke
except ImportError:
    raise MissingExtraError("A picture as PNG or PDF", "plot") from None

_PX_PER_INCH = 96
_POINTS_PER_PX = 72 / _PX_PER_INCH
_PNG_DPI = 2 * _PX_PER_INCH
_ALIGNMENT = {"start": "left", "middle": "center", "end": "right"}


def to_print(scene: Scene, file_format: Literal["png", "pdf"]) -> bytes:
    figure = Figure(figsize=(scene.width / _PX_PER_INCH, scene.height / _PX_PER_INCH))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
    axes.set_axis_off()
    for order, shape in enumerate(scene.shapes):
        if isinstance(shape, Text):
            _add_text(axes, shape, order)
        elif shape.lines:
            _add_lines(axes, shape, order)
    content = io.BytesIO()
    with warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, which says the same.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(content, format=file_format, dpi=_PNG_DPI)
    return content.getvalue()


def _add_lines(axes: Axes, shape: Lines, order: int) -> None:
    patch = PathPatch(
        Path.make_compound_path(*map(Path, shape.lines)),
        facecolor=shape.fill or "none",
        edgecolor=shape.stroke or "none",
        linewidth=shape.width * _POINTS_PER_PX,
        linestyle=(0, (4 / shape.width, 3 / shape.width)) if shape.dashed else "solid",
        joinstyle="round",
        zorder=order,
    )
    axes.add_artist(patch)
    if box := shape.clip:
        corner = (box.left, box.top)
        patch.set_clip_path(Rectangle(corner, box.width, box.height, transform=axes.transData))


def _add_text(axes: Axes, shape: Text, order: int) -> None:
    halo = [withStroke(linewidth=3 * _POINTS_PER_PX, foreground=WHITE)]
    axes.text(
        shape.x,
        shape.y,
        shape.text,
        fontsize=shape.size * _POINTS_PER_PX,
        fontweight="bold" if shape.bold else "normal",
        color=shape.colour,
        horizontalalignment=_ALIGNMENT[shape.anchor],
        path_effects=halo if shape.halo else [],
        parse_math=False,
        zorder=order,
    )
