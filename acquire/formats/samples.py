"""Rows of samples as comma-separated text, both ways, with no Python loop over samples."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from acquire.arrays import Counts, Floats
from acquire.errors import DataError

MAX_DECIMALS = 12
# For values that lie on no decimal step. A nanovolt is far below any amplifier's noise.
FINE_STEP_UV = 0.001

_WHITE_SPACE = b" \t\r\n"
_NUMBER_CHARACTERS = b"0123456789+-.eE,"
_COMMA, _MINUS, _ZERO = b",-0"
_LEAD_IN = b"," * 8


def to_steps(values_uv: Floats, step_uv: float, what: str) -> NDArray[np.signedinteger[Any]]:
    """The values rounded to whole steps. What no integer can stand for is refused."""
    with np.errstate(over="ignore"):
        steps = np.rint(values_uv if step_uv == 1 else np.divide(values_uv, step_uv, dtype=float))
    peak = max(float(steps.max()), -float(steps.min()))
    if not peak <= 2**53:
        raise DataError(f"{what} has a sample that is missing, infinite or too large to store.")
    return steps.astype(np.int32 if peak < 2**31 else np.int64, order="C")


def to_decimal_steps(values_uv: Floats, step_uv: float, what: str) -> Floats:
    """The values in steps, with the fewest decimals that give them back."""
    with np.errstate(over="ignore", invalid="ignore"):
        steps: Floats = np.divide(values_uv, step_uv, dtype=float, order="C")
        if not np.isfinite(steps).all():
            raise DataError(f"{what} has a sample that is missing, infinite or too large to store.")
        for decimals in range(MAX_DECIMALS + 1 if step_uv != 1 else 0):
            if np.array_equal((rounded := steps.round(decimals)) * step_uv, values_uv):
                return rounded
    return steps


def exact_step_uv(values_uv: Floats, first_try_uv: float | None = None) -> float | None:
    """The first of `first_try_uv`, 1, 0.1 ... 0.000001 that every value is a whole multiple of."""

    def fits(row_uv: Floats, step_uv: float) -> bool:
        steps = row_uv / step_uv
        return bool(np.abs(steps - np.rint(steps)).max() < 1e-6 and np.abs(steps).max() < 2**31)

    for step_uv in (first_try_uv, 1.0, 0.1, 0.01, 0.001, 1e-4, 1e-5, 1e-6):
        if step_uv and all(fits(row, step_uv) for row in np.atleast_2d(values_uv)):
            return step_uv
    return None


def decimals_of(value: float) -> int:
    return min(len(np.format_float_positional(value, trim="-").partition(".")[2]), MAX_DECIMALS)


def format_table(table: Floats) -> bytes:
    """A line of comma-separated numbers for each row, with no `.0` after a whole number."""
    lines = bytes(format_samples(table))[1:].replace(b"],[", b"\n")[:-1] + b"\n"
    return lines.replace(b".0,", b",").replace(b".0\n", b"\n")


def parse_spaced_samples(text: str) -> Counts | Floats:
    """Like `parse_samples`, for numbers that white space keeps apart."""
    if "," in text:
        raise ValueError("has a comma, where white space should keep its numbers apart")
    return parse_samples(",".join(text.split()))


def format_samples(row: NDArray[Any]) -> memoryview:
    return memoryview(orjson.dumps(row, option=orjson.OPT_SERIALIZE_NUMPY))[1:-1]


def parse_samples(text: str) -> Counts | Floats:
    """Integers if the text allows. White space may be anywhere, and a comma may end the row.

    Raises ValueError with a reason that completes a sentence about the row.
    """
    content = text.encode()
    if (integers := _parse_short_integers(content)) is not None:
        return integers
    content = content.translate(None, _WHITE_SPACE).removesuffix(b",")
    if (integers := _parse_short_integers(content)) is not None:
        return integers
    return _parse_decimals(content) if content else np.empty(0)


def _parse_short_integers(content: bytes) -> Counts | None:
    """None unless the text is nothing but integers of up to eight digits, between commas.

    At each character, this builds the value of the 2, then 4, then 8 digits that end there.
    Those passes over bytes are so cheap that the whole is several times as fast as `strtol`.
    """
    characters = np.frombuffer(b"".join((_LEAD_IN, content, b",")), np.uint8)
    digits = characters - _ZERO
    is_digit = digits < 10
    commas = np.flatnonzero(characters[7:] == _COMMA)
    starts, ends = commas[:-1], commas[1:]
    negative = characters[8:].take(starts) == _MINUS
    signs = len(characters) - 7 - np.count_nonzero(is_digit) - len(commas)
    numbers = np.count_nonzero(is_digit[:-1] > is_digit[1:])
    if signs != np.count_nonzero(negative) or numbers != len(ends):
        return None

    # Each array is shorter at the front than the last, so all stay aligned at the end.
    digits *= is_digit.view(np.uint8)
    two = digits[1:] + digits[:-1] * np.uint8(10)
    run_of_two = is_digit[1:] & is_digit[:-1]
    four = (two[:-2] * run_of_two[1:-1].view(np.uint8)).astype(np.int16)
    four *= 100
    four += two[2:]
    values = four[3:].take(ends).astype(np.int32)
    run_of_four = run_of_two[2:] & run_of_two[:-2]
    run_of_five = run_of_four[1:] & is_digit[:-4]
    if run_of_five.any():
        if (run_of_five[4:] & run_of_five[:-4]).any():
            return None
        long = np.flatnonzero(run_of_five[2:].take(ends))
        values[long] += four.take(ends[long] - 1).astype(np.int32) * 10_000
    values *= 1 - 2 * negative.view(np.int8)
    return values


def _parse_decimals(content: bytes) -> Floats:
    fields = content.split(b",")
    if not content.translate(None, _NUMBER_CHARACTERS):
        with suppress(ValueError):
            if np.isfinite(values := np.array(fields, dtype=float)).all():
                return values
    index, field = next(pair for pair in enumerate(fields) if not _is_number(pair[1]))
    shown = field[:20].decode(errors="replace")
    raise ValueError(f"has {shown!r} as sample {index}, which is not a number")


def _is_number(field: bytes) -> bool:
    try:
        return not field.translate(None, _NUMBER_CHARACTERS) and math.isfinite(float(field))
    except ValueError:
        return False
