"""Watches the free space, and keeps the last of it for raw data."""

import shutil
from pathlib import Path

from acquire.service.alarms import Alarms
from acquire.service.settings import StorageSettings
from acquire.stream import StreamInfo

_HYSTERESIS = 1.1


class DiskGuard:
    """Space is judged in minutes of raw signal, so that one setting suits every amplifier."""

    def __init__(self, directory: Path, settings: StorageSettings, alarms: Alarms) -> None:
        self.free_bytes: int | None = None
        self._directory = directory
        self._settings = settings
        self._alarms = alarms
        self._is_low = self._is_reserved = False

    def has_room_for_documents(self, stream: StreamInfo) -> bool:
        """Look at the disk, and raise or clear the alarms."""
        try:
            self.free_bytes = shutil.disk_usage(self._directory).free
        except OSError:
            return True  # the next write will say what is wrong
        minutes = self.free_bytes / (60 * 3 * len(stream.channels) * stream.rate_hz)
        warn, reserve = self._settings.warn_minutes, self._settings.reserve_minutes
        self._is_low = minutes < warn * (_HYSTERESIS if self._is_low else 1)
        self._is_reserved = minutes < reserve * (_HYSTERESIS if self._is_reserved else 1)
        low = f"The disk has room for less than {warn:g} minutes of raw signal. Free some space."
        reserved = (
            "The disk is nearly full, so only raw data is written. "
            "Free some space; `bspm process` can rebuild the documents."
        )
        self._alarms.set("disk_low", low if self._is_low else None)
        self._alarms.set("disk_reserve", reserved if self._is_reserved else None)
        return not self._is_reserved
