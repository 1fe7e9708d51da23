"""Writing XML as text. A character that XML cannot hold becomes U+FFFD."""

import re
from collections.abc import Iterable, Mapping

import numpy as np

from acquire.errors import DataError
from acquire.formats.limits import MAX_XML_TEXT_BYTES

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

Attributes = Mapping[str, object]

_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def plain_number(value: float) -> str:
    """The shortest text that gives the value back, with no exponent."""
    if not np.isfinite(value):
        raise DataError(f"The document holds {value} where a number should be.")
    return np.format_float_positional(float(value), trim="-")


def check_text_size(byte_count: int, what: str) -> None:
    if byte_count > MAX_XML_TEXT_BYTES:
        raise DataError(
            f"{what} takes {byte_count:,} bytes, and XML readers stop at {MAX_XML_TEXT_BYTES:,}. "
            "Use shorter documents or a coarser step."
        )


def _legal(text: str) -> str:
    text = _ILLEGAL.sub("\ufffd", text)
    check_text_size(len(text.encode()), "One text of the document")
    return text


def _opening(name: str, attributes: Attributes | None) -> str:
    parts = [name]
    for key, value in (attributes or {}).items():
        if isinstance(value, float | np.floating):
            parts.append(f'{key}="{plain_number(float(value))}"')
        elif value is not None:
            parts.append(f'{key}="{_legal(str(value)).translate(_IN_ATTRIBUTE)}"')
    return " ".join(parts)


def start_tag(name: str, attributes: Attributes | None = None) -> str:
    """Attributes whose value is None are left out."""
    return f"<{_opening(name, attributes)}>"


def leaf(name: str, text: object = "", attributes: Attributes | None = None) -> str:
    """An element that holds text; nothing at all if `text` is None."""
    if text is None:
        return ""
    if text == "":
        return f"<{_opening(name, attributes)}/>\n"
    return f"{start_tag(name, attributes)}{_legal(str(text)).translate(_IN_TEXT)}</{name}>\n"


def branch(name: str, children: Iterable[str], attributes: Attributes | None = None) -> str:
    """An element that holds other elements, each already written."""
    if content := "".join(children):
        return f"{start_tag(name, attributes)}\n{content}</{name}>\n"
    return leaf(name, "", attributes)


def cdata(text: str) -> str:
    """CDATA can hold neither its own end nor a carriage return, so it is left around them."""
    safe = _legal(text).replace("]]>", "]]]]><![CDATA[>").replace("\r", "]]>&#13;<![CDATA[")
    return f"<![CDATA[{safe}]]>"
