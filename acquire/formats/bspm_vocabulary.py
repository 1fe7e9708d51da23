"""XML-BSPM's names (Bond et al. 2010), and the lines of `notes` that hold what it has none for."""

import json
from collections.abc import Mapping
from dataclasses import dataclass

KINDS = {"averaged": "AVERAGED-BEATS-BSPM", "continuous": "CONTINUOUS-BSPM"}
TRANSFORM_SUFFIX = "-TRANSFORM"
SEXES = ("male", "female", "unspecified", "unknown")

PATIENT_ELEMENTS = {
    "full_name": "fullName",
    "sex": "sex",
    "date_of_birth": "DOB",
    "address": "address",
    "city": "city",
    "state": "state",
    "country": "country",
    "postal_code": "postalCode",
    "phone": "phone",
    "fax": "fax",
    "email": "email",
    "diagnosis": "diagnosis",
    "computerised_diagnosis": "computerisedDiagnosis",
}
MEASUREMENT_ATTRIBUTES = {
    "heart_rate_bpm": "HR",
    "p_axis_deg": "pAxis",
    "qrs_axis_deg": "qrsAxis",
    "t_axis_deg": "tAxis",
}

_UNIT_LINE = "sample_unit=uV (value x sampleMultiplier = microvolts)"
_UTC_LINE = "times_in=UTC"
_NAMES_KEY = "lead_names="


@dataclass(frozen=True)
class Notes:
    """A document's own notes, and the facts that the writer puts after them."""

    text: str
    times_in_utc: bool
    lead_names: Mapping[str, str]

    def joined(self) -> str:
        lines = [self.text] if self.text else []
        lines.append(_UNIT_LINE)
        if self.times_in_utc:
            lines.append(_UTC_LINE)
        if self.lead_names:
            lines.append(_NAMES_KEY + json.dumps(self.lead_names, separators=(",", ":")))
        return "\n".join(lines)

    @classmethod
    def split(cls, notes: str) -> "Notes":
        lines = notes.split("\n")
        ours = [number for number, line in enumerate(lines) if line.strip() == _UNIT_LINE]
        if not ours:
            return cls(notes, False, {})
        kept, times_in_utc, lead_names = lines[: ours[-1]], False, {}
        for line in lines[ours[-1] + 1 :]:
            if line.strip() == _UTC_LINE:
                times_in_utc = True
            elif names := _lead_names(line.strip()):
                lead_names = names
            else:
                kept.append(line)
        return cls("\n".join(kept), times_in_utc, lead_names)


def _lead_names(line: str) -> dict[str, str]:
    if not line.startswith(_NAMES_KEY + "{"):
        return {}
    try:
        names = json.loads(line.removeprefix(_NAMES_KEY))
    except (ValueError, RecursionError):
        return {}
    return {key: name for key, name in names.items() if isinstance(name, str)}
