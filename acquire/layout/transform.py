"""A transform: each lead of one lead set as a weighted sum of the leads of another."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from acquire.arrays import Floats
from acquire.document import Lead, Location
from acquire.formats.labels import MODEL_FACT, parse_label
from acquire.layout.standard import standard_name

INPUT_COUNT_FACT = "input_lead_count"


@dataclass(frozen=True)
class OutputLead:
    """`name` is a lead's number ("52") or a name such as "V7". x and y are on the diagram."""

    name: str
    x: float | None = None
    y: float | None = None
    location: Location | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Transform:
    """Everything that an ECGTml file holds. `weights` is shaped (outputs, inputs).

    `input_name` and `output_name` name the two layouts. `inputs` are numbers or names of leads.
    """

    input_name: str
    output_name: str
    inputs: tuple[str, ...]
    outputs: tuple[OutputLead, ...]
    weights: Floats
    description: str = ""
    diagram_svg: str = ""

    @property
    def title(self) -> str:
        title = f"{self.input_name} to {self.output_name}"
        unsaid = self.fact(MODEL_FACT) and "model-derived" not in title
        return f"{title} (model-derived)" if unsaid else title

    def fact(self, key: str) -> str | None:
        """The value of a `key=value` line of the description."""
        pairs = (line.strip().partition("=") for line in self.description.splitlines())
        return next((value for name, _, value in pairs if name == key), None)


def as_outputs(leads: Sequence[Lead]) -> tuple[OutputLead, ...]:
    return tuple(
        OutputLead(lead.name or str(lead.id), lead.x, lead.y, lead.location) for lead in leads
    )


@lru_cache(maxsize=1024)
def lead_key(name: str) -> str:
    """One spelling for each lead: "52" for "Lead52", "v1" for "V1", "ii" for "limbLeadII"."""
    label = parse_label(name)
    if label.number is not None:
        return str(label.number)
    return (standard_name(label.text) or label.text).lower()
