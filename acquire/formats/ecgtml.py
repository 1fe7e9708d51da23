"""ECGTml (Bond, Finlay, Nugent and Moore): the coefficients of a lead transform, as XML."""

from collections.abc import Iterator
from pathlib import Path
from typing import get_args

import numpy as np
from lxml import etree

from acquire.document import Location
from acquire.errors import DataError
from acquire.files import write_whole
from acquire.formats.labels import MODEL_FACT
from acquire.formats.limits import MAX_LEADS, MAX_XML_NODES
from acquire.formats.xml_node import Node, integer, number, one_of, parse_node
from acquire.formats.xml_output import DECLARATION, branch, cdata, leaf
from acquire.layout.transform import OutputLead, Transform, lead_key

MAX_COEFFICIENT = 1e6
# Each takes a tag and two attributes, and the rest of the file needs room too.
MAX_COEFFICIENTS = MAX_XML_NODES // 4

_LOCATION = one_of(get_args(Location))


def read_ecgtml(source: Path | str | bytes) -> Transform:
    """Read a file or its bytes. A coefficient that is not given is zero."""
    root = parse_node(source)
    if root.name.lower() != "coefficients":
        raise root.error(f"this is not ECGTml: its root is <{root.name}>, not <coefficients>.")
    _children(root, "description", "diagram", "transformLeads")
    group = root.required_child("transformLeads")
    nodes = _children(group, "transformLead")
    if (stated := group.required("numOfLeads", integer)) != len(nodes) or not nodes:
        raise group.error(f"numOfLeads is {stated}, and there are {len(nodes)} <transformLead>.")

    outputs: dict[str, OutputLead] = {}
    inputs: dict[str, tuple[int, str]] = {}
    rows = []
    for node in nodes:
        lead = _output_lead(node)
        if outputs.setdefault(lead_key(lead.name), lead) is not lead:
            raise node.error(f"lead {lead.name} is derived twice.")
        rows.append(_coefficients(node, inputs))
        if max(len(inputs), len(outputs)) > MAX_LEADS:
            raise node.error(f"the transform is over the limit of {MAX_LEADS:,} leads.")
    weights = np.zeros((len(rows), len(inputs)))
    for row, given in zip(weights, rows, strict=True):
        row[list(given)] = list(given.values())
    description = root.child("description")
    return Transform(
        input_name=root.required("input", _name),
        output_name=root.required("output", _name),
        inputs=tuple(name for _, name in inputs.values()),
        outputs=tuple(outputs.values()),
        weights=weights,
        description=description.text.strip() if description else "",
        diagram_svg=_svg(root.child("diagram")),
    )


def describe_ecgtml(source: Path | str | bytes) -> dict[str, object]:
    """What `bspm info` shows."""
    transform = read_ecgtml(source)
    return {
        "input": transform.input_name,
        "output": transform.output_name,
        "input_leads": len(transform.inputs),
        "leads": len(transform.outputs),
        "model_derived": transform.fact(MODEL_FACT) is not None,
        "description": transform.description,
    }


def _children(parent: Node, *allowed: str) -> list[Node]:
    # Passing over a misspelled <coefficient> would change a lead without a word.
    children, known = parent.children(), {name.lower() for name in allowed}
    for child in children:
        if child.name.lower() not in known:
            raise child.error(
                f"<{parent.name}> holds <{'>, <'.join(allowed)}>, not <{child.name}>."
            )
    return children


def _name(text: str) -> str:
    if not 0 < len(name := " ".join(text.split())) <= 200:
        raise ValueError("should be a name of 1 to 200 characters")
    return name


def _weight(text: str) -> float:
    if abs(value := number(text)) > MAX_COEFFICIENT:
        raise ValueError(f"is over the limit of {MAX_COEFFICIENT:,.0f}")
    return value


def _output_lead(node: Node) -> OutputLead:
    x, y = node.optional("x", number), node.optional("y", number)
    if (x is None) != (y is None):
        raise node.error("<transformLead> needs both x and y, or neither.")
    return OutputLead(node.required("lead", _name), x, y, node.optional("location", _LOCATION))


def _coefficients(lead: Node, inputs: dict[str, tuple[int, str]]) -> dict[int, float]:
    """The lead's weights by column. `inputs` gains the column and name of each new input."""
    weights: dict[int, float] = {}
    for node in _children(lead, "coefficient"):
        name = node.required("lead", _name)
        column, _ = inputs.setdefault(lead_key(name), (len(inputs), name))
        if column in weights:
            raise node.error(f"lead {name} has two coefficients in one <transformLead>.")
        if len(node.element):
            raise node.error("<coefficient> should be empty. Close it with />.")
        weights[column] = node.required("value", _weight)
    if not weights:
        raise lead.error("<transformLead> lacks <coefficient>.")
    return weights


def _svg(diagram: Node | None) -> str:
    """The drawing may be text, as in XML-BSPM, or elements."""
    if diagram is None:
        return ""
    drawn = (etree.tostring(child, encoding="unicode") for child in diagram.element)
    return (diagram.text + "".join(drawn)).strip()


def write_ecgtml(transform: Transform, path: Path | str, *, overwrite: bool = False) -> None:
    """Write the file whole or not at all."""
    write_whole(Path(path), encode_ecgtml(transform), overwrite=overwrite)


def encode_ecgtml(transform: Transform) -> bytes:
    """The transform as UTF-8 XML, without its zeros. One that cannot be read back is refused."""
    if transform.weights.shape != (len(transform.outputs), len(transform.inputs)):
        raise DataError("A transform needs one weight for each output and input.")
    if np.count_nonzero(transform.weights) > MAX_COEFFICIENTS:
        raise DataError(f"The transform is over the limit of {MAX_COEFFICIENTS:,} coefficients.")
    parts = [
        leaf("description", transform.description or None),
        f"<diagram>{cdata(transform.diagram_svg)}</diagram>\n" if transform.diagram_svg else "",
        branch("transformLeads", _leads(transform), {"numOfLeads": len(transform.outputs)}),
    ]
    names = {"input": transform.input_name, "output": transform.output_name}
    content = (DECLARATION + branch("coefficients", parts, names)).encode()
    read_ecgtml(content)
    return content


def _leads(transform: Transform) -> Iterator[str]:
    for lead, row in zip(transform.outputs, transform.weights, strict=True):
        columns = np.flatnonzero(row).tolist() or [0]
        yield branch(
            "transformLead",
            (
                leaf("coefficient", "", {"lead": transform.inputs[c], "value": row[c]})
                for c in columns
            ),
            {"lead": lead.name, "x": lead.x, "y": lead.y, "location": lead.location},
        )
