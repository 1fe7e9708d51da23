"""Telling formats apart by their first bytes. A file's name is never taken as evidence."""

import re
import zlib
from pathlib import Path
from typing import Literal

from acquire.errors import DataError
from acquire.formats.bdf_header import BDF_MAGIC, EDF_MAGIC
from acquire.formats.wfdb_header import header_lines
from acquire.text import detect_encoding

Format = Literal["bspm", "aecg", "ecgml", "ecgtml", "bdf", "edf", "wfdb", "csv", "mat", "cinc2007"]

TITLES: dict[Format, str] = {
    "bspm": "XML-BSPM",
    "aecg": "HL7 aECG",
    "ecgml": "ecgML",
    "ecgtml": "ECGTml",
    "bdf": "BDF",
    "edf": "EDF",
    "wfdb": "WFDB",
    "csv": "CSV",
    "mat": "MATLAB",
    "cinc2007": "CinC Challenge 2007 map",
}


GZIP_MAGIC = b"\x1f\x8b"

_HEAD_BYTES = 65_536
_XML_ROOTS: dict[str, Format] = {
    "bspm": "bspm",
    "annotatedecg": "aecg",
    "ecgrecord": "ecgml",
    "coefficients": "ecgtml",
}
_XML_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_XML_ELEMENT = re.compile(r"<(?:\w[\w.-]{0,40}:)?(\w[\w.-]{0,40})[\s/>]")
_WFDB_RECORD_LINE = re.compile(r"[-\w]+(/\d+)?[ \t]+\d+([ \t]+[\d.]\S*([ \t].*)?)?")
_WFDB_SIGNAL_LINE = re.compile(r"(~|[-\w.]*[A-Za-z_][-\w.]*)[ \t]+\d+([x:+ \t].*)?")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def recognise(path: Path) -> tuple[Format, Path]:
    """The format, and the file to read: for WFDB its header, whichever part `path` names."""
    if not path.is_file():
        if (header := Path(f"{path}.hea")).is_file():
            return "wfdb", header
        if path.exists():
            raise DataError(f"{path} is not a file. Name the recording or document itself.")
    if header_of_signals := _header_naming(path):
        return "wfdb", header_of_signals
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    if not head:
        raise DataError(f"{path} is empty.")
    if (found := _by_content(head, path)) is None:
        readable = ", ".join(title for name, title in TITLES.items() if name != "ecgtml")
        hint = " A WFDB signal file needs its .hea beside it." if path.suffix == ".dat" else ""
        raise DataError(f"{path} is in none of the formats that bspm reads: {readable}.{hint}")
    return found, path


def files_of(path: Path) -> list[Path]:
    """The file, or for a WFDB record its header and signal files."""
    found, path = recognise(path)
    names = _signal_files(path) if found == "wfdb" else []
    return [path, *(path.parent / name for name in names)]


def _signal_files(header: Path) -> list[str]:
    rows = [line.split() for line in header_lines(header, _HEAD_BYTES)]
    return [row[0] for row in rows if row and not row[0].startswith("#")][1:]


def _header_naming(path: Path) -> Path | None:
    """The WFDB header beside `path` that lists it as a signal file, which has no mark itself."""
    header = path.with_suffix(".hea")
    if header == path or not header.is_file():
        return None
    return header if path.name in _signal_files(header) else None


def _by_content(head: bytes, path: Path) -> Format | None:
    if head.startswith(BDF_MAGIC):
        return "bdf"
    # A table of numbers in fixed columns can start like EDF, whose header is one long line.
    if head.startswith(EDF_MAGIC) and b"\n" not in head[:256]:
        return "edf"
    if head.startswith(b"MATLAB") and b"MAT-file" in head[:30]:
        return "mat"
    if head.startswith(GZIP_MAGIC):
        try:
            head = zlib.decompressobj(wbits=31).decompress(head, _HEAD_BYTES)
        except zlib.error:
            raise DataError(f"{path} is a damaged gzip file.") from None
    text = head.decode(detect_encoding(head), errors="replace")
    if text.lstrip().startswith("<"):
        return _by_root_element(text, path)
    if _CONTROL_CHARACTER.search(text):
        return None
    return _by_lines([line.strip() for line in text.splitlines() if line.strip()])


def _by_root_element(text: str, path: Path) -> Format:
    root = _XML_ELEMENT.search(_XML_COMMENT.sub("", text))
    if root is None:
        raise DataError(f"{path} starts like XML but has no element. It is truncated or damaged.")
    if root[1].lower() not in _XML_ROOTS:
        raise DataError(
            f"{path} is XML with the root <{root[1]}>, not XML-BSPM, aECG, ecgML or ECGTml."
        )
    return _XML_ROOTS[root[1].lower()]


def _by_lines(lines: list[str]) -> Format | None:
    if len(lines) > 2 and lines[2].endswith(".map352"):
        return "cinc2007"
    first, second, *_ = [line for line in lines if not line.startswith("#")] + ["", ""]
    record = _WFDB_RECORD_LINE.fullmatch(first)
    if record and (record[1] or _WFDB_SIGNAL_LINE.fullmatch(second)):
        return "wfdb"
    return "csv" if any(map(str.isdigit, "".join(lines[:200]))) else None
