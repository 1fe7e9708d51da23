"""What the wfdb package would misread in a header without a word."""

import re
from dataclasses import dataclass
from pathlib import Path

from acquire.errors import DataError
from acquire.text import detect_encoding

MAX_HEADER_BYTES = 1_000_000

_NO_GAIN = re.compile(r"(0+\.?0*)?([(/].*)?")


@dataclass(frozen=True)
class Stated:
    """Whether the header gives these. Where it does not, the package puts in a default."""

    rate: bool
    gains: bool


def header_lines(path: Path, max_bytes: int) -> list[str]:
    with path.open("rb") as file:
        content = file.read(max_bytes)
    return re.split(r"\r\n?|\n", content.decode(detect_encoding(content), errors="replace"))


def check_header(path: Path) -> Stated:
    if path.suffix != ".hea":
        raise DataError(f"{path} is a WFDB header, so its name must end in .hea.")
    if path.stat().st_size > MAX_HEADER_BYTES:
        raise DataError(f"{path} is over the limit of {MAX_HEADER_BYTES:,} bytes.")
    if b"\0" in path.read_bytes()[:4]:
        raise DataError(f"{path} is UTF-16, and a WFDB header must be ASCII. Save it as that.")
    rows = []
    for number, line in enumerate(header_lines(path, MAX_HEADER_BYTES), 1):
        if (fields := line.split()[:3]) and not fields[0].startswith("#"):
            # The package skips such characters, so that a microvolt would become a volt.
            if not "".join(fields).isascii():
                raise DataError(f"{path}, line {number}: a header must be ASCII. Write µV as uV.")
            if "," in "".join(fields):
                raise DataError(f"{path}, line {number}: a number has a comma. Use a point.")
            rows.append([*fields, "", ""])
    record, *signals = rows or [["", "", ""]]
    has_segments = "/" in record[0]
    return Stated(
        bool(record[2]), has_segments or not any(_NO_GAIN.fullmatch(s[2]) for s in signals)
    )
