"""Deletes old data, for those who ask for it."""

import logging
import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from acquire.recording import names

log = logging.getLogger(__name__)

# A file dated before this was written while the host's clock was unset, so its age is unknown.
_EARLIEST_PLAUSIBLE_S = datetime(2025, 1, 1, tzinfo=UTC).timestamp()
_LAST_TO_GO = (*names.LAYOUT_FILES, names.BEATS, names.EVENTS, names.PATIENT, names.MANIFEST)


@dataclass(frozen=True, order=True)
class _DataFile:
    modified_s: float
    path: Path
    size_bytes: int


class Retention:
    """Removes raw files and documents, oldest first, and a folder once it has none left.

    A document that is `undelivered` stays, and with it all of a closed recording, or everything
    newer in the open one.
    """

    def __init__(
        self,
        directory: Path,
        keep_days: float | None,
        keep_gb: float | None,
        undelivered: Callable[[Path], bool],
    ) -> None:
        self._directory = directory
        self._keep_days = keep_days
        self._keep_gb = keep_gb
        self._undelivered = undelivered
        self._wall_minus_steady_s = time.time() - time.monotonic()

    def sweep(self, is_open: Callable[[Path], bool]) -> list[Path]:
        """`is_open` tells a folder that is being recorded into. Returns what was deleted."""
        folders = {
            folder: _data_files(folder) for folder in names.recording_folders(self._directory)
        }
        excess_bytes = sum(file.size_bytes for files in folders.values() for file in files)
        excess_bytes -= round(self._keep_gb * 1e9) if self._keep_gb else excess_bytes
        # The earlier of two readings, so that a step of the wall clock ages nothing.
        now_s = min(time.time(), time.monotonic() + self._wall_minus_steady_s)
        expired_s = now_s - self._keep_days * 86400 if self._keep_days else 0
        removable = [
            file
            for folder, files in folders.items()
            for file in self._removable(files, is_open(folder))
        ]
        deleted = []
        for file in sorted(removable):
            if excess_bytes > 0 or _EARLIEST_PLAUSIBLE_S < file.modified_s < expired_s:
                file.path.unlink(missing_ok=True)
                excess_bytes -= file.size_bytes
                deleted.append(file.path)
        for folder in {path.parent for path in deleted}:
            if not is_open(folder) and not _data_files(folder):
                _remove_emptied(folder)
        if deleted:
            log.info("Retention deleted %d files.", len(deleted))
        return deleted

    def _removable(self, files: list[_DataFile], is_open: bool) -> list[_DataFile]:
        if is_open:
            raw_paths = [file.path for file in files if names.RAW.fullmatch(file.path.name)]
            in_use = max(raw_paths, key=lambda path: (len(path.name), path.name), default=None)
            files = [file for file in files if file.path != in_use]
        for index, file in enumerate(files):
            if names.DOCUMENT.fullmatch(file.path.name) and self._undelivered(file.path):
                return files[:index] if is_open else []
        return files


def _data_files(folder: Path) -> list[_DataFile]:
    files = []
    with os.scandir(folder) as entries:
        for entry in entries:
            if names.RAW.fullmatch(entry.name) or names.DOCUMENT.fullmatch(entry.name):
                status = entry.stat(follow_symlinks=False)
                files.append(_DataFile(status.st_mtime, Path(entry.path), status.st_size))
    return sorted(files)


def _remove_emptied(folder: Path) -> None:
    """A folder that someone has put a file of their own into is left, with that file."""
    for name in _LAST_TO_GO:
        (folder / name).unlink(missing_ok=True)
    if not any(folder.iterdir()):
        folder.rmdir()
