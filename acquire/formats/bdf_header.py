"""The header that BDF and EDF files share: strict on writing, tolerant on reading."""

import math
import re
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import BinaryIO

from acquire.errors import DataError

BDF_MAGIC = b"\xffBIOSEMI"
EDF_MAGIC = b"0       "
RECORD_COUNT_OFFSET = 236
MAX_SIGNALS = 2048
MAX_RECORD_BYTES = 256_000_000

_BLOCK_BYTES = 256
_FILE_WIDTHS = (80, 80, 8, 8, 8, 44, 8, 8, 4)
_SIGNAL_WIDTHS = (16, 80, 8, 8, 8, 8, 8, 80, 8, 32)
_FIRST_YEAR = 1985


@dataclass(frozen=True)
class Signal:
    label: str
    transducer: str
    unit: str
    physical_min: float
    physical_max: float
    digital_min: int
    digital_max: int
    prefilter: str
    samples_per_record: int


@dataclass(frozen=True)
class Header:
    """`variant` is "24BIT", or says that the file is EDF+ or BDF+. A `record_count` may be -1."""

    sample_bytes: int
    patient: str
    recording: str
    started_at: datetime | None
    variant: str
    record_count: int
    record_s: float
    signals: tuple[Signal, ...]

    @property
    def header_bytes(self) -> int:
        return _BLOCK_BYTES * (len(self.signals) + 1)

    @property
    def record_bytes(self) -> int:
        return self.sample_bytes * sum(signal.samples_per_record for signal in self.signals)


def read_header(file: BinaryIO) -> Header:
    """Raises `DataError` with a reason that reads on from the file's name."""
    magic = file.read(len(BDF_MAGIC))
    if magic not in (BDF_MAGIC, EDF_MAGIC):
        raise DataError("it is not a BDF or EDF file")
    patient, recording, day, clock, size, variant, records, record_s, signal_count = (
        field[0] for field in _read_fields(file, _FILE_WIDTHS, 1)
    )
    count = _integer(signal_count, "number of signals")
    if not 1 <= count <= MAX_SIGNALS:
        raise DataError(f"it declares {count} signals; the limit is 1 to {MAX_SIGNALS}")
    rows = zip(*_read_fields(file, _SIGNAL_WIDTHS, count), strict=True)
    header = Header(
        sample_bytes=3 if magic == BDF_MAGIC else 2,
        patient=patient,
        recording=recording,
        started_at=_start_time(day, clock),
        variant=variant,
        record_count=_integer(records or "-1", "record count"),
        record_s=_number(record_s, "record duration"),
        signals=tuple(_signal(row) for row in rows),
    )
    if _integer(size, "header size") != header.header_bytes:
        raise DataError(f"its header size ({size}) does not fit its {count} signals")
    if header.record_s <= 0:
        raise DataError(f"its record duration is {record_s} s, so it has no sampling rate")
    if not 0 < header.record_bytes <= MAX_RECORD_BYTES:
        raise DataError(
            f"its records are {header.record_bytes:,} bytes; the limit is 1 to {MAX_RECORD_BYTES:,}"
        )
    return header


def _read_fields(file: BinaryIO, widths: tuple[int, ...], count: int) -> list[list[str]]:
    fields = []
    for width in widths:
        raw = file.read(width * count)
        if len(raw) < width * count:
            raise DataError("it is truncated inside its header")
        fields.append([_text(raw[i : i + width]) for i in range(0, len(raw), width)])
    return fields


def _text(raw: bytes) -> str:
    # The format demands ASCII, but a micro sign or an accented name is common in either encoding.
    try:
        text = raw.decode()
    except UnicodeDecodeError:
        text = raw.decode("latin-1")
    return "".join(c if c.isprintable() else " " for c in text).strip()


def _signal(row: tuple[str, ...]) -> Signal:
    label, transducer, unit, low, high, digital_low, digital_high, prefilter, samples, _ = row
    signal = Signal(
        label,
        transducer,
        unit,
        _number(low, f"physical minimum of '{label}'"),
        _number(high, f"physical maximum of '{label}'"),
        _integer(digital_low, f"digital minimum of '{label}'"),
        _integer(digital_high, f"digital maximum of '{label}'"),
        prefilter,
        _integer(samples, f"sample count of '{label}'"),
    )
    if signal.samples_per_record < 0:
        raise DataError(f"the sample count of '{label}' is negative")
    return signal


def _number(text: str, what: str) -> float:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not (value == 0 or 1e-15 < abs(value) < 1e15):
        raise DataError(f"the {what} in its header is '{text}', which is not a usable number")
    return value


def _integer(text: str, what: str) -> int:
    value = _number(text, what)
    if not value.is_integer():
        raise DataError(f"the {what} in its header is '{text}', which is not a whole number")
    return int(value)


def _start_time(day: str, clock: str) -> datetime | None:
    try:
        dd, mm, yy, hour, minute, second = map(int, re.findall(r"\d+", f"{day} {clock}"))
        year = _FIRST_YEAR + (yy - _FIRST_YEAR) % 100
        start = datetime(year, mm, dd, hour, minute, second, tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
    # The format's earliest date is how anonymised files say "unknown".
    return None if (year, mm, dd) == (_FIRST_YEAR, 1, 1) else start


def encode_header(header: Header) -> bytes:
    start = header.started_at or datetime(_FIRST_YEAR, 1, 1)
    values: tuple[str | float, ...] = (
        header.patient,
        header.recording,
        f"{start:%d.%m.%y}",
        f"{start:%H.%M.%S}",
        header.header_bytes,
        header.variant,
        header.record_count,
        header.record_s,
        len(header.signals),
    )
    parts = [BDF_MAGIC if header.sample_bytes == 3 else EDF_MAGIC]
    parts += map(encode_field, values, _FILE_WIDTHS)
    columns = zip(*((*vars(signal).values(), "") for signal in header.signals), strict=True)
    for column, width in zip(columns, _SIGNAL_WIDTHS, strict=True):
        parts += (encode_field(value, width) for value in column)
    return b"".join(parts)


def encode_field(value: str | float, width: int) -> bytes:
    """Left-justified printable ASCII, which is all that strict readers accept."""
    text = value if isinstance(value, str) else _fit_number(value, width)
    return re.sub(r"[^ -~]", "_", text)[:width].ljust(width).encode()


def _fit_number(value: float, width: int) -> str:
    for decimals in range(width - 2, -1, -1):
        text = f"{value:.{decimals}f}"
        if len(text) <= width:
            return text.rstrip("0").rstrip(".") if decimals else text
    raise DataError(f"{value} does not fit the {width} characters of a BDF header field.")
