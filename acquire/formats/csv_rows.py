"""The rows of a table as numbers. A cell that might be a sample is never passed over."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import islice
from pathlib import Path

import numpy as np

from acquire.arrays import Floats, Indices
from acquire.errors import DataError

# A line's number, and its cells.
Row = tuple[int, list[str]]

NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
CLOCK = re.compile(
    r"\[?(?:(\d{4}-\d\d-\d\d)[ T])?"
    r"(?:(\d{1,4}):)?(\d{1,4}):(\d\d(?:[.,]\d+)?)(?:Z|[-+]\d\d:\d\d)?\]?"
)
MISSING = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|null|none|-|#[\w/]+[!?]?", re.IGNORECASE)
# 1,234 and 1.234 may be thousands. 0,234 or 1,23 or 1234,5 cannot be.
_SURELY_DECIMAL = r"(?<![0-9])0?{0}|[0-9]{{4}}{0}|{0}(?![0-9]{{3}}(?![0-9eE]))"
_CHUNK_CELLS = 100_000
_LARGEST = 1e30


def bare(cell: str) -> str:
    return cell.strip().strip("'").strip()


class RowReader:
    """Turns rows into numbers a chunk at a time, and looks at single cells only on a fault.

    `used` holds the columns to read, and `ignored` those that may hold anything.
    """

    def __init__(self, path: Path, separator: str, used: list[int], ignored: set[int]) -> None:
        self._path = path
        self._separator = separator
        self._used = used
        self._unchecked = ignored.union(used)
        self._first_day: date | None = None
        self._first_use: dict[str, tuple[int, str]] = {}
        self._surely_decimal: set[str] = set()

    def read(self, rows: Iterator[Row]) -> tuple[Floats, Indices]:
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
        others = (bare(cell) for at, cell in enumerate(cells) if at not in self._unchecked)
        if len(cells) <= self._used[-1] or any(map(NUMBER.fullmatch, others)):
            count = sum(bool(NUMBER.fullmatch(bare(cell))) for cell in cells)
            raise self._error(
                line,
                f"this row has {count} numbers, and the first rows have {len(self._used)}"
                + (" in other columns." if count == len(self._used) else "."),
            )
        return [cells[at] for at in self._used]

    def _numbers(self, chunk: list[Row]) -> Floats:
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
            if np.abs(values).max() < _LARGEST:
                return values
        except ValueError:
            pass
        return np.array([self._number(n, bare(cell)) for n, cells in chunk for cell in cells])

    def _number(self, line: int, cell: str) -> float:
        if NUMBER.fullmatch(cell):
            if abs(value := float(cell.replace(",", "."))) >= _LARGEST:
                raise self._error(line, f"{cell[:30]!r} is too large for a time or a potential.")
            return value
        if clock := CLOCK.fullmatch(cell):
            hours, minutes, seconds = (float(n.replace(",", ".")) for n in clock.groups("0")[1:])
            return 86_400 * self._days(line, clock[1]) + 3600 * hours + 60 * minutes + seconds
        if not cell or MISSING.fullmatch(cell):
            raise self._error(line, "a value is missing, and samples are never invented.")
        grouped = re.fullmatch(r"[-+]?\d{1,3}([ ,.'’]\d{3})+([.,]\d*)?", cell)  # noqa: RUF001
        hint = " Save the file without thousands separators." if grouped else ""
        raise self._error(line, f"{cell[:30]!r} is not a number.{hint}")

    def _days(self, line: int, text: str | None) -> int:
        try:
            day = date.fromisoformat(text) if text else date.min
        except ValueError:
            raise self._error(line, f"{text} is not a date.") from None
        self._first_day = self._first_day or day
        return (day - self._first_day).days

    def _check_decimal_mark(self) -> None:
        fix = "Save the file with one decimal mark and no thousands separators."
        if len(self._first_use) == 2:
            (_, earlier), (line, later) = sorted(self._first_use.values())
            raise self._error(line, f"{later!r} and {earlier!r} use different marks. {fix}")
        for mark, (line, cell) in self._first_use.items():
            if mark not in self._surely_decimal and (mark == "," or self._separator == ";"):
                raise self._error(line, f"{cell!r} could be a decimal or thousands. {fix}")
