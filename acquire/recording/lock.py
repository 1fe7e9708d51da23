"""Keeps a second service out of a directory."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from acquire.errors import OutputError
from acquire.files import make_folder, open_private


@contextmanager
def sole_use(directory: Path) -> Iterator[None]:
    """The kernel drops the lock with its process, so a crash never leaves a stale one."""
    make_folder(directory)
    with open(directory / ".lock", "ab", opener=open_private) as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise OutputError(
                f"Another service is already using {directory}. "
                "Stop it, or give this one a directory of its own."
            ) from None
        yield
