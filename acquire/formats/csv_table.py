"""A table of numbers in a text file, however a spreadsheet or a script saved it.

Title rows, empty rows and columns without numbers are passed over.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path

from acquire.arrays import Floats, Indices
from acquire.errors import DataError
from acquire.formats.csv_rows import CLOCK, MISSING, NUMBER, Row, RowReader, bare
from acquire.formats.limits import MAX_LEADS, check_size
from acquire.formats.units import microvolts_per, seconds_per
from acquire.formats.xml_input import read_content
from acquire.text import detect_encoding

MAX_TITLE_ROWS = 100
MAX_LINE_CHARACTERS = 64 * MAX_LEADS

_SEPARATORS = ("\t", ";", "|", ",", " ")
_LIKE_A_NUMBER = re.compile(r"[-+(\[]?[.,]?\d")
_NOT_A_LEAD = re.compile(
    r"(status|trigger|marker|event|annotation)s?|.*[(\[_ ](mmhg|bpm|%|°c|k?ohms?)[)\]]?",
    re.IGNORECASE,
)
# The last is the micro sign, which is one byte in all the code pages that spreadsheets save in.
_PLAIN_CHARACTERS = str.maketrans(
    {"\xa0": " ", "\u202f": " ", "\u2212": "-", "\ufeff": None, "\udcb5": "µ"}
)
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True, eq=False)
class Table:
    """`columns` is shaped (columns, rows), and `lines` holds each row's line in the file.

    `names` is empty if there is no header. A column of clock times is given in seconds.
    `skipped` names the columns that were not read.
    """

    names: list[str]
    units: list[str]
    columns: Floats
    lines: Indices
    skipped: list[str]


def read_table(path: Path) -> Table:
    content = read_content(path, str(path)).replace(b"\r\r\n", b"\r\n")
    start = list(islice(_lines(content, path), MAX_TITLE_ROWS + 20))
    separator = _find_separator(start)
    rows = [(number, _cells(line, separator)) for number, line in start]
    first = _first_data_row(path, rows)
    first_line, first_cells = rows[first]
    names, units = _header(rows[:first], first_cells)
    _check_header(path, rows[:first], names, first_cells)
    if separator == "," and not names:
        _check_single_column(path, rows, first)
    units += [""] * (len(first_cells) - len(units))

    ignored = {at for at, name in enumerate(names) if _NOT_A_LEAD.fullmatch(name)}
    ignored |= {at for at, unit in enumerate(units) if _NOT_A_LEAD.fullmatch(f" ({unit})")}
    numeric = _numeric_columns(rows[first:], len(first_cells), named=bool(names))
    used = [at for at in numeric if at not in ignored]
    if not used:
        raise DataError(f"{path} has no column of potentials.")
    # Counted with any empty lines, so that a file past the limit is refused before it is parsed.
    line_count = content.count(b"\n") or content.count(b"\r")
    check_size(max(1, len(used) - 1), line_count - first_line, path)
    body = (
        (number, _split(line, separator))
        for number, line in _lines(content, path)
        if number >= first_line and not _is_comment(line)
    )
    columns, lines = RowReader(path, separator, used, ignored).read(body)
    unread = set(range(max(len(names), len(first_cells)))).difference(used)
    headings = names or [cell and f"number {at}" for at, cell in enumerate(first_cells, 1)]
    return Table(
        [names[at] for at in used] if names else [],
        ["s" if CLOCK.fullmatch(first_cells[at]) else units[at] for at in used],
        columns,
        lines,
        [name for at, name in enumerate(headings) if name and at in unread],
    )


def _first_data_row(path: Path, rows: list[Row]) -> int:
    first = next((at for at, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if first is None:
        raise DataError(
            f"{path} has no row of numbers near its top. "
            "A CSV file needs one column per lead and one row per sample."
        )
    if _counts_columns(rows[first][1]) and not _header(rows[:first], rows[first][1])[0]:
        first += 1
    if first == len(rows) or not _is_data(rows[first][1]):
        raise DataError(f"{path} has a header but no samples.")
    return first


def _numeric_columns(rows: list[Row], width: int, *, named: bool) -> list[int]:
    """Those in which any of these rows has something like a number."""

    def is_numeric(cell: str) -> bool:
        return bool(_LIKE_A_NUMBER.match(cell) or (not named and MISSING.fullmatch(cell)))

    found = {at for _, cells in rows for at, cell in enumerate(cells[:width]) if is_numeric(cell)}
    # Without names a lead is known by its place, so no column between leads may be passed over.
    return sorted(found) if named else list(range(min(found), max(found) + 1))


def _check_single_column(path: Path, rows: list[Row], first: int) -> None:
    """Rows such as -12,5 with no header of two names may be one column, with decimal commas."""
    lines = [",".join(cells) for _, cells in rows[first:]]
    suspect = first > 0 or any(line.startswith("-") for line in lines)
    could_be = all(re.fullmatch(r"-?[0-9]+(,[0-9]+)?", line) for line in lines)
    if suspect and could_be and "," in "".join(lines):
        raise DataError(
            f"{path}, line {rows[first][0]}: this could be two columns, or one with decimal "
            "commas. Add a header that names both, or save the file with decimal points."
        )


def _lines(content: bytes, path: Path) -> Iterator[tuple[int, str]]:
    """The lines that are not empty, with their numbers."""
    encoding = detect_encoding(content[:4])
    errors = "surrogateescape" if encoding == "utf-8-sig" else "replace"
    file = io.TextIOWrapper(io.BytesIO(content), encoding, errors)
    for number, line in enumerate(iter(lambda: file.readline(MAX_LINE_CHARACTERS + 1), ""), 1):
        if len(line) > MAX_LINE_CHARACTERS:
            raise DataError(
                f"{path}, line {number}: over the limit of {MAX_LINE_CHARACTERS:,} characters. "
                "A CSV file needs one column per lead and one row per sample."
            )
        if not line.isascii() and _UNDECODED.search(line := line.translate(_PLAIN_CHARACTERS)):
            raise DataError(
                f"{path}, line {number}: the text is not UTF-8 or UTF-16. Save it as 'CSV UTF-8'."
            )
        if (line := line.rstrip("\n\x1a")).strip(" \t;,|\"'"):
            yield number, line


def _is_comment(line: str) -> bool:
    return line.startswith(("# ", "%"))


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(None if separator == " " else separator)
    try:
        return next(csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def _cells(line: str, separator: str) -> list[str]:
    line = re.sub(r"^[#%](?!N/A|\w+!)", "#", line)
    return [bare(cell) for cell in _split(line.removeprefix("# "), separator)]


def _is_value(cell: str) -> bool:
    return any(form.fullmatch(cell) for form in (NUMBER, CLOCK, MISSING))


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return bool(filled) and _is_value(filled[0]) and 2 * sum(map(_is_value, filled)) >= len(filled)


def _find_separator(lines: list[tuple[int, str]]) -> str:
    """The one that leaves the fewest cells of the last lines unreadable as numbers."""
    last = [line for _, line in lines if not _is_comment(line)][-20:]

    def merit(separator: str) -> tuple[float, bool]:
        rows = [[cell for cell in _cells(line, separator) if cell] for line in last]
        share = sum(sum(map(_is_value, row)) / len(row) for row in rows if row)
        return share, any(len(row) > 1 for row in rows)

    return max(_SEPARATORS, key=merit)


def _counts_columns(cells: list[str]) -> bool:
    """Whether the row is 1, 2, 3 ... or 0, 1, 2 ..., which scripts write as a header."""
    filled = [cell for cell in cells if cell]
    return len(filled) > 2 and any(
        filled == [str(start + at) for at in range(len(filled))] for start in (0, 1)
    )


def _header(above: list[Row], data: list[str]) -> tuple[list[str], list[str]]:
    """The names, and the units if they have a row of their own."""
    width = max(at for at, cell in enumerate(data) if cell) + 1
    wide = [cells for _, cells in above if any(cells[width - 1 :])]
    if not wide:
        return [], []
    units = [cell.strip("()[]") for cell in wide[-1]]
    only_time = all(seconds_per(unit) or unit in ("", "-") for unit in units)
    if len(wide) > 1 and (only_time or any(map(microvolts_per, units))):
        return wide[-2], units
    return wide[-1], []


def _check_header(path: Path, above: list[Row], names: list[str], data: list[str]) -> None:
    if not above:
        return
    line, cells = above[-1]
    numbers = [cell for cell in cells[1:] if NUMBER.fullmatch(cell)]
    ids = [int(cell[:9]) for cell in numbers if cell.isdigit()]
    are_ids = len(ids) == len(numbers) and all(a < b for a, b in pairwise(ids))
    if cells is names and not are_ids:
        raise DataError(f"{path}, line {line}: {cells[0][:20]!r} is not a number.")
    if unfilled := [name for name in names[len(data) :] if name]:
        raise DataError(f"{path}, line {line + 1}: there is no value for {unfilled[0][:30]!r}.")
    if not names and sum(map(bool, cells)) > 1:
        raise DataError(
            f"{path}, line {line}: the header has {len(cells)} columns, but the rows have "
            f"{len(data)}. If commas are both separator and decimal mark, save with semicolons."
        )
