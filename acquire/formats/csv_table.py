"""A table of numbers in a text file, however a spreadsheet or a script saved it.

Title rows, empty rows and empty columns are passed over. Nothing that might be a sample is.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path

import numpy as np

from acquire.arrays import Floats, Indices
from acquire.errors import DataError
from acquire.formats.limits import MAX_LEADS, check_size
from acquire.formats.units import microvolts_per
from acquire.formats.xml_input import read_content
from acquire.text import detect_encoding

MAX_TITLE_ROWS = 100
MAX_LINE_CHARACTERS = 64 * MAX_LEADS

_SEPARATORS = ("\t", ";", "|", ",", " ")
_CHUNK_CELLS = 100_000
_LINE = re.compile(r"([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|\Z)")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_CLOCK = re.compile(r"\[?(?:(\d{1,4}):)?(\d{1,4}):(\d\d(?:[.,]\d+)?)\]?")
_MISSING = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|null|none|-|#[\w/]+[!?]?", re.IGNORECASE)
# 1,234 and 1.234 may be thousands. 0,234 or 1,23 or 1234,5 cannot be.
_SURELY_DECIMAL = r"(?<![0-9])0?{0}|[0-9]{{4}}{0}|{0}(?![0-9]{{3}}(?![0-9eE]))"
_PLAIN_BLANKS = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2212": "-", "\x1a": None})

_Row = tuple[int, list[str]]


@dataclass(frozen=True, eq=False)
class Table:
    """`columns` is shaped (columns, rows), and `lines` holds each row's line in the file.

    `names` is empty if there is no header. A column of clock times is given in seconds.
    """

    names: list[str]
    units: list[str]
    columns: Floats
    lines: Indices


def read_table(path: Path) -> Table:
    text = _decode(path)
    start = list(islice(_lines(text, path), MAX_TITLE_ROWS + 20))
    separator = _find_separator(start)
    rows = [(number, _cells(line, separator)) for number, line in start]
    first = next((at for at, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if first is None:
        raise DataError(
            f"{path} has no row of numbers near its top. "
            "A CSV file needs one column per lead and one row per sample."
        )
    if _counts_columns(rows[first][1]) and not _header(rows[:first], rows[first][1])[0]:
        first += 1
    if first == len(rows):
        raise DataError(f"{path} has a header but no samples.")
    names, units = _header(rows[:first], rows[first][1])
    body = (
        (number, _split(line, separator))
        for number, line in _lines(text, path)
        if number >= rows[first][0] and not _is_comment(line)
    )
    _check_header(path, rows[:first], names, rows[first][1])
    used = [at for at, cell in enumerate(rows[first][1]) if cell or any(names[at : at + 1])]
    if unfilled := [name for name in names[len(rows[first][1]) :] if name]:
        raise DataError(f"{path}, line {rows[first][0]}: there is no value for {unfilled[0]!r}.")
    # Counted with any empty lines, so that a file past the limit is refused before it is parsed.
    line_count = (text.count("\n") or text.count("\r")) - rows[first][0]
    check_size(max(1, len(used) - 1), line_count, path)
    columns, lines = _Body(path, separator, used).read(body)
    clocks = [_CLOCK.fullmatch(rows[first][1][at]) for at in used]
    units = [*units, *[""] * len(rows[first][1])]
    return Table(
        [names[at] for at in used] if names else [],
        ["s" if clock else units[at] for at, clock in zip(used, clocks, strict=True)],
        columns,
        lines,
    )


def _decode(path: Path) -> str:
    content = read_content(path, str(path))
    try:
        text = content.decode(detect_encoding(content[:4]))
    except UnicodeDecodeError as error:
        # The micro sign is the same byte in the code pages that spreadsheets save in.
        if not content.replace(b"\xb5", b"").isascii():
            line = content.count(b"\n", 0, error.start) + 1
            raise DataError(
                f"{path}, line {line}: the text is not UTF-8 or UTF-16. Save it as 'CSV UTF-8'."
            ) from None
        text = content.decode("latin-1")
    return text.lstrip("\ufeff").translate(_PLAIN_BLANKS)


def _lines(text: str, path: Path) -> Iterator[tuple[int, str]]:
    for number, match in enumerate(_LINE.finditer(text), 1):
        if len(line := match[1]) > MAX_LINE_CHARACTERS:
            raise DataError(
                f"{path}, line {number}: over the limit of {MAX_LINE_CHARACTERS:,} characters. "
                "A CSV file needs one column per lead and one row per sample."
            )
        if line.strip(" \t;,|\"'"):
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
    return [_bare(cell) for cell in _split(line.removeprefix("# "), separator)]


def _bare(cell: str) -> str:
    return cell.strip().strip("'").strip()


def _is_value(cell: str) -> bool:
    return any(form.fullmatch(cell) for form in (_NUMBER, _CLOCK, _MISSING))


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


def _header(above: list[_Row], data: list[str]) -> tuple[list[str], list[str]]:
    """The names, and the units if they have a row of their own."""
    width = max(at for at, cell in enumerate(data) if cell) + 1
    wide = [cells for _, cells in above if any(cells[width - 1 :])]
    if not wide:
        return [], []
    if len(wide) > 1 and any(microvolts_per(cell.strip("()[]")) for cell in wide[-1]):
        return wide[-2], [cell.strip("()[]") for cell in wide[-1]]
    return wide[-1], []


def _check_header(path: Path, above: list[_Row], names: list[str], data: list[str]) -> None:
    if not above:
        return
    line, cells = above[-1]
    numbers = [cell for cell in cells[1:] if _NUMBER.fullmatch(cell)]
    ids = [int(cell[:9]) for cell in numbers if cell.isdigit()]
    are_ids = len(ids) == len(numbers) and all(a < b for a, b in pairwise(ids))
    if cells is names and not are_ids:
        raise DataError(f"{path}, line {line}: {cells[0][:20]!r} is not a number.")
    if not names and sum(map(bool, cells)) > 1:
        raise DataError(
            f"{path}, line {line}: the header has {len(cells)} columns, but the rows have "
            f"{len(data)}. If commas are both separator and decimal mark, save with semicolons."
        )


class _Body:
    """Turns rows into numbers a chunk at a time, and looks at single cells only on a fault."""

    def __init__(self, path: Path, separator: str, used: list[int]) -> None:
        self._path = path
        self._separator = separator
        self._used = used
        self._first_use: dict[str, tuple[int, str]] = {}
        self._surely_decimal: set[str] = set()

    def read(self, rows: Iterator[_Row]) -> tuple[Floats, Indices]:
        parts, lines = [], []
        while chunk := list(islice(rows, max(1, _CHUNK_CELLS // len(self._used)))):
            chunk = [(number, self._used_cells(number, cells)) for number, cells in chunk]
            parts.append(self._numbers(chunk).reshape(len(chunk), -1).T)
            lines.append(np.array([number for number, _ in chunk]))
        self._check_decimal_mark()
        return np.ascontiguousarray(np.hstack(parts)), np.concatenate(lines)

    def _error(self, line: int, reason: str) -> DataError:
        return DataError(f"{self._path}, line {line}: {reason}")

    def _used_cells(self, line: int, cells: list[str]) -> list[str]:
        if len(cells) == len(self._used) == self._used[-1] + 1:
            return cells
        if len(cells) > self._used[-1]:
            kept = [cells[at] for at in self._used]
            if len("".join(kept).split()) and "".join(kept).split() == "".join(cells).split():
                return kept
        filled = sum(bool(cell.strip()) for cell in cells)
        raise self._error(line, f"{filled} values, where the first row has {len(self._used)}.")

    def _numbers(self, chunk: list[_Row]) -> Floats:
        text = "\n".join("\n".join(cells) for _, cells in chunk)
        for mark in ".,":
            if mark in text:
                if mark not in self._first_use:
                    uses = ((n, cell) for n, cells in chunk for cell in cells if mark in cell)
                    self._first_use[mark] = next(uses)
                if re.search(_SURELY_DECIMAL.format(re.escape(mark)), text):
                    self._surely_decimal.add(mark)
        try:
            values = np.array(text.replace(",", ".").replace("_", "?").split("\n"), dtype=float)
            if np.isfinite(values).all():
                return values
        except ValueError:
            pass
        return np.array([self._number(n, _bare(cell)) for n, cells in chunk for cell in cells])

    def _number(self, line: int, cell: str) -> float:
        if _NUMBER.fullmatch(cell):
            return float(cell.replace(",", "."))
        if clock := _CLOCK.fullmatch(cell):
            hours, minutes, seconds = (float(n.replace(",", ".")) for n in clock.groups("0"))
            return 3600 * hours + 60 * minutes + seconds
        if not cell or _MISSING.fullmatch(cell):
            raise self._error(line, "a value is missing, and samples are never invented.")
        grouped = re.fullmatch(r"[-+]?\d{1,3}([ ,.'’]\d{3})+([.,]\d*)?", cell)  # noqa: RUF001
        hint = " Save the file without thousands separators." if grouped else ""
        raise self._error(line, f"{cell[:30]!r} is not a number.{hint}")

    def _check_decimal_mark(self) -> None:
        fix = "Save the file with one decimal mark and no thousands separators."
        if len(self._first_use) == 2:
            (_, earlier), (line, later) = sorted(self._first_use.values())
            raise self._error(line, f"{later!r} and {earlier!r} use different marks. {fix}")
        for mark, (line, cell) in self._first_use.items():
            if mark not in self._surely_decimal and (mark == "," or self._separator == ";"):
                raise self._error(line, f"{cell!r} could be a decimal or thousands. {fix}")
