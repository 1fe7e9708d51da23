import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquire.plot.outline import read_outline


def extent(body):
    points = np.concatenate(read_outline(f"<svg>{body}</svg>").lines)
    return [*points.min(axis=0), *points.max(axis=0)]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<rect x="1" y="2" width="30px" height="4"/>', [1, 2, 31, 6]),
        ('<ellipse cx="10" cy="20" rx="5" ry="2"/>', [5, 18, 15, 22]),
        ('<polygon points="0,0 4,1 2,9"/>', [0, 0, 4, 9]),
        ('<path d="m1 1 2 0v3h-.5.5z"/>', [1, 1, 3, 4]),
        ('<path d="M0 0Q5 10 10 0T20 0"/>', [0, -5, 20, 5]),
        ('<path d="M0 0C0 8 10 8 10 0s10-8 10 0"/>', [0, -6, 20, 6]),
        ('<path d="M0 0a5 5 0 0110 0"/>', [0, -5, 10, 0]),
        ('<g transform="translate(10) scale(2)"><line x2="3" y2="4"/></g>', [10, 0, 16, 8]),
        ('<line x1="1" x2="3" transform="rotate(90 1 0)"/>', [1, 0, 1, 2]),
        ('<defs><line id="a" x2="3"/></defs><use href="#a" y="7"/>', [0, 7, 3, 7]),
        ('<path d="M0 0L"/><line x2="9" style="display:none"/><line y2="2"/>', [0, 0, 0, 2]),
    ],
)
def test_shapes_land_where_svg_puts_them(body, expected):
    assert extent(body) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    "svg",
    [
        '<svg><g id="a"><line x2="1"/><use href="#a"/><use href="#a"/></g></svg>',
        '<!DOCTYPE svg [<!ENTITY a "b">]><svg><text>&a;</text><line x2="1"/></svg>',
        '<svg><line x2="1e300"/></svg>',
        "<svg>" + '<line x2="1"/>' * 6000 + "</svg>",
    ],
    ids=["endless", "entity", "huge", "many"],
)
def test_a_drawing_past_the_limits_is_left_out(svg):
    assert read_outline(svg).lines == []


@given(st.text("MmLlHhVvCcSsQqTtAaZz0123456789.,- e", max_size=60))
def test_any_path_data_gives_finite_points(data):
    lines = read_outline(f'<svg><path d="M1 1{data}"/></svg>').lines
    assert all(np.isfinite(points).all() for points in lines)
