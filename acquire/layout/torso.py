"""The unrolled torso that every profile shares.

Units are millimetres on an average adult. x runs from behind the right flank across the front
and round the back, and wraps at WIDTH; y grows downwards. Left and right are the patient's.
"""

from functools import cache
from importlib.resources import files
from pathlib import Path

from acquire.document import Diagram, Location

WIDTH = 960.0
HEIGHT = 540.0
RIGHT_FLANK_X = 60.0
STERNUM_X = 300.0
LEFT_FLANK_X = 540.0
SPINE_X = 780.0

Point = tuple[float, float]

# Where the limbs' electrodes are drawn, clear of the leads.
LIMB_SITES: dict[str, Point] = {"RA": (90, 85), "LA": (510, 85), "LL": (450, 530)}
# A limb is at one potential along its length: that of the trunk where it joins. With the arms
# at the armpits, the model's lead I is as large beside Frank's X as Dower found it.
LIMB_ROOTS: dict[str, Point] = {"RA": (60, 140), "LA": (540, 140), "LL": (450, 530)}
CHEST_SITES: dict[str, Point] = {
    "V1": (270, 250),
    "V2": (330, 250),
    "V3": (375, 275),
    "V4": (420, 300),
    "V5": (480, 300),
    "V6": (540, 300),
    "V7": (600, 300),
    "V8": (660, 300),
    "V9": (720, 300),
    "V3R": (225, 275),
    "V4R": (180, 300),
    "V5R": (120, 300),
    "V6R": (60, 300),
}


def shipped_folder() -> Path:
    """Where the shipped profiles, transforms and the drawing are."""
    return Path(str(files("acquire.profiles")))


@cache
def torso_diagram() -> Diagram:
    return Diagram((shipped_folder() / "torso.svg").read_text(encoding="utf-8").strip())


def location_at(x: float) -> Location:
    """Front and back end at the axillary lines, 60 mm either side of each flank."""
    if 120 <= x <= 480:
        return "A"
    if 480 < x < 600:
        return "LL"
    return "P" if x >= 600 else "RL"
