"""Opening a file in any format. Only the module for that format is imported."""

import importlib
import logging
import math
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from acquire.document import Document
from acquire.errors import DataError
from acquire.formats.reading import Reading, Warn
from acquire.formats.recognise import Format, recognise
from acquire.source import Source

log = logging.getLogger(__name__)

STREAMED: tuple[Format, ...] = ("bdf", "edf", "wfdb")

_READERS: dict[Format, str] = {
    "bspm": "bspm_reader.read_xml_bspm",
    "aecg": "aecg_reader.read_aecg",
    "ecgml": "ecgml_reader.read_ecgml",
    "bdf": "edf.read_edf",
    "edf": "edf.read_edf",
    "wfdb": "wfdb_record.read_wfdb",
    "csv": "csv_file.read_csv",
    "mat": "matlab.read_matlab",
    "cinc2007": "cinc2007.read_cinc2007",
}


def read_document(
    path: Path | str,
    *,
    rate_hz: float | None = None,
    unit: str | None = None,
    series: str | int | None = None,
    from_s: float = 0.0,
    to_s: float = math.inf,
    warn: Warn = log.warning,
) -> Document:
    """A file in any format as a map in memory. `warn` is told what was odd or dropped.

    `rate_hz` and `unit` are for files that state none. `series` picks one of several by its
    number from 1, or as "rhythm" or "median". `from_s` and `to_s` keep only that span.
    """
    found, path = recognise(Path(path))
    if found == "ecgtml":
        raise DataError(f"{path} is an ECGTml transform, with no signal. Give it to --transform.")
    module, _, function = _READERS[found].partition(".")
    read: Callable[[Reading], Document] = getattr(
        importlib.import_module(f"acquire.formats.{module}"), function
    )
    chosen = None if series is None else str(series)
    document = read(reading := Reading(path, warn, rate_hz, unit, chosen, from_s, to_s))
    if found in STREAMED or not reading.is_excerpt:  # a stream is cut while it is read
        return document
    from acquire.formats.excerpt import excerpt

    return excerpt(reading, document)


def open_source(
    path: Path | str, *, rate_hz: float | None = None, unit: str | None = None
) -> Source:
    """The file as a stream of counts. BDF, EDF and WFDB are read in fixed memory."""
    found, path = recognise(Path(path))
    if found not in STREAMED:
        from acquire.formats.document_source import DocumentSource

        warnings: list[str] = []
        document = read_document(path, rate_hz=rate_hz, unit=unit, warn=warnings.append)
        return DocumentSource(document, found, warnings)
    reading = Reading(path, log.warning, rate_hz, unit)
    source: Source
    if found == "wfdb":
        from acquire.formats.wfdb_source import WfdbSource

        source = WfdbSource(reading)
    else:
        from acquire.formats.bdf_reader import BdfSource

        source = BdfSource(path, unit)
    with ExitStack() as unless_sound:
        reading.check(unless_sound.enter_context(source))
        unless_sound.pop_all()
    return source
