"""CSV: a column of time, then one column per lead."""

import io
import math
import re
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats
from acquire.document import Document
from acquire.errors import DataError
from acquire.formats.csv_table import Table, read_table
from acquire.formats.importing import imported_document
from acquire.formats.reading import Reading
from acquire.formats.samples import format_table
from acquire.formats.units import microvolts_per, seconds_per
from acquire.formats.writing import Files, Writing, rows_of

_NAME_AND_UNIT = re.compile(r"(.{0,200}?)(?:[\s_]*[(\[](?:in )?([^()\[\]]+)[)\]]|[\s_/]+([^\W_]+))")
_TIME_NAME = re.compile(
    r"t|(elapsed|relative|sample)?[ _]?time([ _]?stamp)?s?|elapsed|zeit|temps|tiempo|tempo|tijd"
)
_INDEX_NAME = re.compile(
    r"|#|n|no\.?|nr|idx|index|unnamed: 0|(sample|frame)s?[ _]?(#|no\.?|number|index)?"
)
_FORMULA_STARTS = ("=", "+", "-", "@")
# A step between rows may be this share of a period off: enough for rounded times, but a lost row
# is a whole period.
_JITTER = 0.45
_MIN_RAMP_ROWS = 5
_CHUNK_ROWS = 2048


@dataclass(frozen=True)
class _Column:
    name: str
    unit: str

    @property
    def is_axis(self) -> bool:
        if microvolts_per(self.unit):
            return False
        name = self.name.lower()
        return bool(
            seconds_per(self.unit) or _TIME_NAME.fullmatch(name) or _INDEX_NAME.fullmatch(name)
        )


def encode_csv(writing: Writing) -> Files:
    document = writing.document
    rows = rows_of(document)[: len(document.leads)]
    content = io.BytesIO()
    names = ["time_s", *(f"{_harmless(row.label)}_uV" for row in rows)]
    content.write(",".join(names).encode() + b"\n")
    times_s = (np.arange(document.sample_count) / document.rate_hz).round(9)
    for start in range(0, len(times_s), _CHUNK_ROWS):
        part = slice(start, start + _CHUNK_ROWS)
        table = np.column_stack([times_s[part], *(row.decimals_uv(part) for row in rows)])
        content.write(format_table(table))
    writing.report_losses([])
    return {writing.path: content.getvalue()}


def _harmless(label: str) -> str:
    """The label as text that no spreadsheet will run, whichever separator it assumes."""
    label = "".join(c if c.isprintable() and c not in ';,"' else " " for c in label).strip()
    return f"'{label}" if label.startswith(_FORMULA_STARTS) else label


def read_csv(reading: Reading) -> Document:
    reading.choose([None])
    table = read_table(reading.path)
    if table.skipped:
        reading.warn(f"Dropped the columns that hold no potentials: {', '.join(table.skipped)}.")
    columns = _columns(reading, table)
    axes = [at for at, column in enumerate(columns) if column.is_axis]
    leads = [at for at in range(len(columns)) if at not in axes]
    if not leads:
        raise DataError(f"{reading.path} has no column of potentials.")
    rates_hz = [_rate_hz(reading, table, at, seconds_per(columns[at].unit)) for at in axes]
    rate_hz = reading.rate(next(filter(None, rates_hz), None))
    if not axes and len(leads) == 1 and (skips := np.flatnonzero(np.diff(table.lines) > 1)).size:
        line = table.lines[skips[0]] + 1
        raise DataError(f"{reading.path}, line {line}: a value is missing. Remove the empty line.")
    factors = np.array([[reading.microvolts_per(columns[at].unit)] for at in leads])
    if len(leads) > len(table.lines) and not table.names:
        reading.warn(
            f"Read as {len(leads)} leads of {len(table.lines)} samples: a column is a lead."
        )
    labels = [columns[at].name for at in leads]
    return imported_document(reading, labels, table.columns[leads] * factors, rate_hz)


def _columns(reading: Reading, table: Table) -> list[_Column]:
    if not table.names:
        first = table.columns[0]
        if not table.units[0] and len(first) >= _MIN_RAMP_ROWS and _is_ramp(first):
            raise DataError(
                f"{reading.path} has no header, and its first column looks like time, not a lead. "
                "Add a header row such as time_s,V1,V2."
            )
        numbers = np.cumsum([not unit for unit in table.units])
        return [_Column(f"Lead{n}", unit) for n, unit in zip(numbers, table.units, strict=True)]
    columns = [_column(name, unit) for name, unit in zip(table.names, table.units, strict=True)]
    for column, values in zip(columns[:1], table.columns, strict=False):
        unexplained = not column.is_axis and not column.unit and not any(c.is_axis for c in columns)
        if unexplained and len(values) >= _MIN_RAMP_ROWS and _is_ramp(values):
            raise DataError(
                f"{reading.path}: the column {column.name[:30]!r} looks like time, not a lead. "
                "Name it time_s or time_ms, or if it is a lead add its unit, as in V1_uV."
            )
    if [column.name for column in columns if column.name][:2] == ["0", "1"]:
        return [_Column(str(int(c.name) + 1), c.unit) if c.name.isdecimal() else c for c in columns]
    return columns


def _column(heading: str, unit: str) -> _Column:
    heading = heading.removeprefix("#").strip() or heading
    if seconds_per(heading) and heading != "S":
        return _Column("time", heading)
    if match := _NAME_AND_UNIT.fullmatch(heading):
        named = match[2] or match[3]
        # In "Lead V", V is no unit.
        if seconds_per(named) or (microvolts_per(named) and heading[-2:].upper() != " V"):
            return _Column(match[1], named)
    return _Column(heading, unit)


def _is_ramp(values: Floats) -> bool:
    steps = np.diff(values)
    return bool(steps.min() > 0 and steps.max() < 1.6 * steps.min())


def _rate_hz(reading: Reading, table: Table, column: int, seconds: float | None) -> float | None:
    """The rate that a column of times shows. Any column that counts rows must do so evenly."""
    ticks = table.columns[column] - table.columns[column, 0]
    if len(ticks) < 2:
        return None
    resolution = next(
        (10.0**-n for n in range(10) if np.abs(ticks - ticks.round(n)).max() < 10.0 ** -(n + 3)), 0
    )

    def fits(rate_hz: float, tolerance: float) -> bool:
        offsets = ticks - np.arange(len(ticks)) / (rate_hz * (seconds or 1))
        return bool(np.ptp(offsets) < tolerance * (1 - 1e-6))

    # Times may be too coarse to show the rate, and still agree with the one given.
    if seconds and resolution and (given_hz := reading.rate_hz):
        are_rounded = abs(math.remainder(1 / (given_hz * seconds * resolution), 1)) > 1e-3
        if are_rounded and fits(given_hz, 1.001 * resolution):
            return given_hz
    steps = np.diff(ticks)
    period = float(np.median(steps))
    uneven = np.abs(steps - period) > _JITTER * period if period > 0 else steps <= 0
    mean_rate_hz = (len(ticks) - 1) / (ticks[-1] * (seconds or 1)) if ticks[-1] > 0 else 1.0
    if uneven.any() or not fits(mean_rate_hz, 2 * _JITTER * period):
        line = table.lines[
            (uneven.argmax() if uneven.any() else np.abs(steps - period).argmax()) + 1
        ]
        raise DataError(
            f"{reading.path}, line {line}: time does not advance evenly, so rows are missing or "
            "repeated. If the times are only rounded, give the true rate with --rate."
        )
    if not seconds:
        return None
    # Rounded times pin the rate down only so far, so take the simplest that they allow.
    tolerance = max(resolution if np.ptp(steps) > 1e-6 * period else 0, 1e-4 * period)
    simple = (round(mean_rate_hz, decimals) for decimals in range(7))
    return float(next((hz for hz in simple if hz and fits(hz, tolerance)), mean_rate_hz))
