"""The 12-lead ECG and the VCG as weighted sums of electrode sites."""

from collections.abc import Mapping

from acquire.layout.torso import CHEST_SITES, LIMB_SITES, Point

Weights = Mapping[str, float]

TWELVE_LEAD = "12-lead ECG"
VCG = "VCG"
PRECORDIAL = ("V1", "V2", "V3", "V4", "V5", "V6")
INDEPENDENT_LEADS = ("I", "II", *PRECORDIAL)
TWELVE_LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", *PRECORDIAL)

LIMB_LEAD_WEIGHTS: dict[str, Weights] = {
    "I": {"LA": 1, "RA": -1},
    "II": {"LL": 1, "RA": -1},
    "III": {"LL": 1, "LA": -1},
    "aVR": {"RA": 1, "LA": -1 / 2, "LL": -1 / 2},
    "aVL": {"LA": 1, "RA": -1 / 2, "LL": -1 / 2},
    "aVF": {"LL": 1, "RA": -1 / 2, "LA": -1 / 2},
    "VR": {"RA": 2 / 3, "LA": -1 / 3, "LL": -1 / 3},
    "VL": {"LA": 2 / 3, "RA": -1 / 3, "LL": -1 / 3},
    "VF": {"LL": 2 / 3, "RA": -1 / 3, "LA": -1 / 3},
}

# Frank's network: X points left, Y down and Z to the back.
FRANK_SITES = ("A", "C", "E", "F", "H", "I", "M")
FRANK_WEIGHTS: dict[str, Weights] = {
    "X": {"A": 0.610, "C": 0.171, "I": -0.781},
    "Y": {"F": 0.655, "M": 0.345, "H": -1.0},
    "Z": {"A": 0.133, "M": 0.736, "I": -0.264, "E": -0.374, "C": -0.231},
}

# X, Y and Z from INDEPENDENT_LEADS: Kors et al. 1990, and Edenbrandt and Pahlm 1988.
KORS = (
    (0.38, -0.07, -0.13, 0.05, -0.01, 0.14, 0.06, 0.54),
    (-0.07, 0.93, 0.06, -0.02, -0.05, 0.06, -0.17, 0.13),
    (0.11, -0.23, -0.43, -0.06, -0.14, -0.20, -0.11, 0.31),
)
INVERSE_DOWER = (
    (0.156, -0.010, -0.172, -0.074, 0.122, 0.231, 0.239, 0.194),
    (-0.227, 0.887, 0.057, -0.019, -0.106, -0.022, 0.041, 0.048),
    (0.022, 0.102, -0.229, -0.310, -0.246, -0.063, 0.055, 0.108),
)

# Limb leads have no one site. They are drawn side by side at the limb they look from.
_LIMB_LEAD_PLACES: dict[str, Point] = {
    "aVR": LIMB_SITES["RA"],
    "aVL": LIMB_SITES["LA"],
    "I": (510, 150),
    "III": (200, 470),
    "aVF": (300, 470),
    "II": (400, 470),
    "VR": (180, 110),
    "VL": (420, 110),
    "VF": (300, 410),
}
STANDARD_PLACES: dict[str, Point] = _LIMB_LEAD_PLACES | CHEST_SITES
_BY_LOWER_CASE = {name.lower(): name for name in STANDARD_PLACES}


def standard_name(label: str) -> str | None:
    """The usual spelling of a standard lead ("avr", "ECG V1", "Lead II"), or None."""
    key = label.strip().lower()
    for prefix in ("ecg", "lead"):
        key = key.removeprefix(prefix).lstrip(" _-")
    return _BY_LOWER_CASE.get(key)


def combine(outer: Weights, inner: Mapping[str, Weights]) -> dict[str, float]:
    """The sum `outer`, with each of its terms replaced by that term's own sum."""
    total: dict[str, float] = {}
    for name, factor in outer.items():
        for term, weight in inner[name].items():
            total[term] = total.get(term, 0.0) + factor * weight
    return total
