"""Opening a file in any format. Only the module for that format is imported."""

from pathlib import Path

from acquire.errors import DataError
from acquire.formats.recognise import TITLES, recognise
from acquire.source import Source


def open_source(
    path: Path | str, *, rate_hz: float | None = None, unit: str | None = None
) -> Source:
    """The file as a stream of counts. BDF, EDF and WFDB are read in fixed memory."""
    found, path = recognise(Path(path))
    if found in ("bdf", "edf"):
        from acquire.formats.bdf_reader import BdfSource

        return BdfSource(path, unit)
    if found == "wfdb":
        from acquire.formats.wfdb_source import WfdbSource

        return WfdbSource(path)
    raise DataError(f"{path} is {TITLES[found]}, which cannot be streamed.")
