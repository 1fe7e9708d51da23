"""Conditions that need an operator."""

import logging
import threading
from collections.abc import Callable, Mapping

log = logging.getLogger(__name__)


class Alarms:
    """Logs each alarm when it begins, changes and ends. Safe on any thread."""

    def __init__(self, on_change: Callable[[str, str | None], None]) -> None:
        self.active: Mapping[str, str] = {}
        self._on_change = on_change
        self._lock = threading.Lock()

    def set(self, code: str, text: str | None) -> None:
        """Raise the alarm `code`, or clear it if `text` is None."""
        with self._lock:
            if self.active.get(code) == text:
                return
            others = {other: said for other, said in self.active.items() if other != code}
            self.active = others if text is None else others | {code: text}
        if text is None:
            log.info("Alarm cleared: %s.", code)
        else:
            log.warning("%s", text)
        self._on_change(code, text)
