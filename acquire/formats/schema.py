"""Checking XML against the schemas that ship beside this module."""

import re
from functools import cache
from pathlib import Path

from lxml import etree

from acquire.formats.xml_input import parse_xml, source_name

BSPM_SCHEMA = Path(__file__).with_name("bspm.xsd")

_MAX_FAULTS = 20
_MAX_REASON_CHARACTERS = 240


def schema_faults(
    source: Path | str | bytes | etree._Element, schema: str = "bspm.xsd", name: str | None = None
) -> list[str]:
    """Where a file, its bytes or its root element departs from the schema, each with its line."""
    if isinstance(source, Path | str | bytes):
        name = name or source_name(source)
        source = parse_xml(source, name=name)
    # A validator holds its own log, so threads cannot share one.
    validator = etree.XMLSchema(_schema_root(schema))
    if validator.validate(source):
        return []
    entries = list(validator.error_log)[:_MAX_FAULTS]  # type: ignore[call-overload]
    return [f"{name or 'The document'}, line {e.line}: {_reason(e.message)}" for e in entries]


@cache
def _schema_root(schema: str) -> etree._Element:
    return parse_xml(BSPM_SCHEMA.with_name(schema))


def _reason(message: str) -> str:
    reason = re.sub(r"\[facet '\w+'\] ", "", " ".join(message.split()))
    if reason.startswith("Element 'DOB'"):
        return "<DOB> should be a date written as YYYY-MM-DD."  # without the patient's date
    return reason[:_MAX_REASON_CHARACTERS]
