"""A scene as SVG. It holds only paths and text: nothing that runs or refers to another file."""

from collections.abc import Iterable

import numpy as np
import orjson

from acquire.arrays import Floats
from acquire.formats.xml_output import branch, leaf
from acquire.plot.scene import WHITE, Lines, Scene, Text


def to_svg(scene: Scene) -> str:
    size = {"width": scene.width, "height": scene.height}
    return branch(
        "svg",
        [
            leaf("title", scene.title),
            leaf("rect", "", {**size, "fill": WHITE}),
            *(_text(shape) if isinstance(shape, Text) else _lines(shape) for shape in scene.shapes),
        ],
        {
            "xmlns": "http://www.w3.org/2000/svg",
            **size,
            "viewBox": f"0 0 {scene.width} {scene.height}",
            "font-family": "system-ui, Helvetica, Arial, sans-serif",
            "stroke-linejoin": "round",
            "fill-rule": "evenodd",
        },
    )


def path_data(lines: Iterable[Floats], decimals: int = 1) -> str:
    flat = (np.round(points.astype(float), decimals).ravel() for points in lines)
    lists = (orjson.dumps(numbers, option=orjson.OPT_SERIALIZE_NUMPY) for numbers in flat)
    return "".join(f"M{numbers[1:-1].decode()}" for numbers in lists)


def _lines(shape: Lines) -> str:
    if not shape.lines:
        return ""
    style = {
        "fill": shape.fill or "none",
        "stroke": shape.stroke,
        "stroke-width": shape.width if shape.stroke else None,
        "stroke-dasharray": "4 3" if shape.dashed else None,
    }
    path = leaf("path", "", {"d": path_data(shape.lines), **style})
    if (box := shape.clip) is None:
        return path
    # An inner <svg> clips without an id, which could clash among the pictures of one page.
    frame = {"x": box.left, "y": box.top, "width": box.width, "height": box.height}
    sizes = {name: f"{value:.1f}" for name, value in frame.items()}
    return branch("svg", [path], {**sizes, "viewBox": " ".join(sizes.values())})


def _text(shape: Text) -> str:
    halo = {"stroke": WHITE, "stroke-width": 3, "paint-order": "stroke"} if shape.halo else {}
    attributes = {
        "x": round(shape.x, 1),
        "y": round(shape.y, 1),
        "font-size": round(shape.size, 1),
        "fill": shape.colour,
        "text-anchor": shape.anchor,
        "font-weight": 600 if shape.bold else None,
    }
    return leaf("text", shape.text, attributes | halo)
