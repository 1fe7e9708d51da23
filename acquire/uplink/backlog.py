"""The queue: every finished document on disk that no receiver has confirmed.

Nothing has to be written for a document to be queued, so neither a kill nor a full disk can
leave one out. Documents are numbered, so memory holds runs of numbers, not names.
"""

import contextlib
import logging
import os
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from acquire.recording.names import DOCUMENT, recording_folders
from acquire.uplink.ledger import Delivered, Ledger
from acquire.uplink.ranges import Ranges
from acquire.uplink.settings import UplinkSettings

_log = logging.getLogger(__name__)

# Recording, series and suffix.
_GroupKey = tuple[str, str, str]


class Entry(NamedTuple):
    recording: str
    series: str
    suffix: str
    number: int

    @property
    def name(self) -> str:
        return f"{self.series}-{self.number:06d}{self.suffix}"

    @property
    def pattern(self) -> str:
        return f"{self.series}-#{self.suffix}"

    @property
    def group(self) -> _GroupKey:
        return self.recording, self.series, self.suffix


@dataclass
class _Group:
    """A recording's undelivered documents of one series. `count` includes those under way."""

    seen: Ranges = field(default_factory=Ranges)
    waiting: Ranges = field(default_factory=Ranges)
    set_aside: Ranges = field(default_factory=Ranges)
    count: int = 0
    size: int = 0


class Backlog:
    """Safe to use from any thread. What takes a path, `scan` and `save` may wait for the disk."""

    def __init__(self, settings: UplinkSettings, directory: Path) -> None:
        self._series = settings.series
        self._since = f"{settings.since:%Y%m%d}" if settings.since else ""
        self._directory = directory
        self._ledger = Ledger(directory)
        self._lock = threading.Lock()
        self._saving = threading.Lock()
        self._groups: dict[_GroupKey, _Group] = {}
        self._current: str | None = None
        self._delivered: dict[str, Delivered] = {}
        self._unsaved: set[str] = set()
        self.documents = 0
        self.size = 0
        self.set_aside_count = 0
        self.delivered_count = 0

    def path(self, entry: Entry) -> Path:
        return self._directory / entry.recording / entry.name

    def add(self, path: Path) -> None:
        if entry := self._entry(path.parent.name, path.name):
            self._current = entry.recording
            self._add(entry)

    def scan(self) -> None:
        """Find the documents that nobody announced, and forget recordings that are gone."""
        folders = recording_folders(self._directory) if self._directory.is_dir() else []
        recordings = [folder.name for folder in folders]
        for recording in recordings:
            try:
                for entry in self._undelivered(recording):
                    self._add(entry)
            except OSError as error:
                _log.warning("Uplink: cannot look into %s: %s.", recording, error.strerror)
        with self._lock:
            for recording in self._delivered.keys() - {*recordings, *self._unsaved}:
                del self._delivered[recording]
        with self._saving, contextlib.suppress(OSError):
            self._ledger.tidy()

    def is_undelivered(self, path: Path) -> bool:
        entry = self._entry(path.parent.name, path.name)
        with self._lock:
            return entry is not None and not self._is_confirmed(entry)

    def take(self, newest_of: str | None = None) -> Entry | None:
        """The oldest waiting document, or the newest of one series. Settle it afterwards."""
        with self._lock:
            keys = [
                key
                for key, group in self._groups.items()
                if group.waiting and newest_of in (None, key[1])
            ]
            if not keys:
                return None
            key = (max if newest_of else min)(keys, key=self._age_order)
            waiting = self._groups[key].waiting
            return Entry(*key, waiting.pop_highest() if newest_of else waiting.pop_lowest())

    def put_back(self, entry: Entry) -> None:
        with self._lock:
            self._groups[entry.group].waiting.add(entry.number)

    def set_aside(self, entry: Entry) -> None:
        """Keep a document that cannot be delivered now, out of the way of the others."""
        with self._lock:
            self._groups[entry.group].set_aside.add(entry.number)
            self.set_aside_count += 1

    def retry_set_aside(self) -> None:
        with self._lock:
            for group in self._groups.values():
                for span in group.set_aside.spans():
                    group.waiting.add(*span)
                group.set_aside = Ranges()
            self.set_aside_count = 0

    def confirm(self, entry: Entry, size: int) -> None:
        with self._lock:
            self._confirmed(entry.recording).setdefault(entry.pattern, Ranges()).add(entry.number)
            self._unsaved.add(entry.recording)
            self.delivered_count += 1
            self._remove(entry, size)

    def forget(self, entry: Entry) -> None:
        """Drop a document whose file someone removed."""
        with self._lock:
            group = self._groups[entry.group]
            self._remove(entry, group.size // group.count)

    @property
    def has_unsaved(self) -> bool:
        return bool(self._unsaved)

    def save(self) -> None:
        """Write down the receipts. On a full disk they stay in memory until the next try."""
        with self._saving:
            for recording in tuple(self._unsaved):
                with self._lock:
                    self._unsaved.discard(recording)
                    encoded = Ledger.encode(self._confirmed(recording))
                try:
                    self._ledger.save(recording, encoded)
                except OSError:
                    self._unsaved.add(recording)
                    return

    def _entry(self, recording: str, name: str) -> Entry | None:
        match = DOCUMENT.fullmatch(name)
        if not match or match[1] not in self._series or recording < self._since:
            return None
        entry = Entry(recording, match[1], f".xml{match[3] or ''}", int(match[2]))
        return entry if entry.name == name else None

    def _undelivered(self, recording: str) -> Iterator[Entry]:
        folder = self._directory / recording
        with contextlib.suppress(FileNotFoundError), os.scandir(folder) as children:
            for entry in filter(None, (self._entry(recording, child.name) for child in children)):
                with self._lock:
                    confirmed = self._is_confirmed(entry)
                if not confirmed:
                    yield entry

    def _age_order(self, key: _GroupKey) -> tuple[bool, _GroupKey]:
        # Names hold the wall clock, which may have stepped back.
        return key[0] == self._current, key

    def _add(self, entry: Entry) -> None:
        try:
            size = self.path(entry).stat().st_size
        except FileNotFoundError:
            return
        with self._lock:
            group = self._groups.get(entry.group, _Group())
            if self._is_confirmed(entry) or entry.number in group.seen:
                return
            self._groups[entry.group] = group
            group.seen.add(entry.number)
            group.waiting.add(entry.number)
            group.count += 1
            group.size += size
            self.documents += 1
            self.size += size

    def _remove(self, entry: Entry, size: int) -> None:
        group = self._groups[entry.group]
        size = group.size if group.count == 1 else min(size, group.size)
        group.count -= 1
        group.size -= size
        self.documents -= 1
        self.size -= size
        if not group.count:
            del self._groups[entry.group]

    def _confirmed(self, recording: str) -> Delivered:
        if recording not in self._delivered:
            self._delivered[recording] = self._ledger.load(recording)
        return self._delivered[recording]

    def _is_confirmed(self, entry: Entry) -> bool:
        return entry.number in self._confirmed(entry.recording).get(entry.pattern, ())
