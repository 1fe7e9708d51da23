"""Text files that only ever grow by whole lines."""

import os
from collections import deque
from pathlib import Path

from acquire.files import open_private

MAX_WAITING_LINES = 100_000
_MAX_LINE_BYTES = 1_000_000


class LineLog:
    """Lines wait in memory until `flush` succeeds, so a full disk delays them and tears none."""

    def __init__(self, path: Path, *, sync: bool) -> None:
        self._path = path
        self._sync = sync
        self._waiting = deque([b""])  # so that the first flush creates the file

    def add(self, line: bytes) -> None:
        """Safe on any thread, and never touches the disk."""
        if len(self._waiting) < MAX_WAITING_LINES:
            self._waiting.append(line + b"\n")

    def flush(self) -> None:
        lines = [self._waiting.popleft() for _ in range(len(self._waiting))]
        if not lines:
            return
        try:
            self._append(b"".join(lines))
        except OSError:
            self._waiting.extendleft(reversed(lines))
            raise

    def _append(self, content: bytes) -> None:
        with open(self._path, "ab", buffering=0, opener=open_private) as file:
            size = file.tell()
            try:
                while content:
                    content = content[file.write(content) :]
                if self._sync:
                    os.fsync(file.fileno())
            except OSError:
                file.truncate(size)
                raise


def trim_torn_line(path: Path) -> bool:
    """Remove a last line that a crash left unfinished. Returns whether there was one."""
    with path.open("r+b") as file:
        start = file.seek(max(0, path.stat().st_size - _MAX_LINE_BYTES))
        tail = file.read()
        whole_bytes = tail.rfind(b"\n") + 1
        if whole_bytes < len(tail):
            file.truncate(start + whole_bytes)
        return whole_bytes < len(tail)
