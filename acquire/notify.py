"""Telling systemd how the service is doing (sd_notify). Outside systemd, nothing happens."""

import contextlib
import os
import socket

_MICROSECONDS_PER_S = 1_000_000
# One late message must not be enough to have the service killed.
_FEEDS_PER_TIMEOUT = 3


class Notifier:
    """`watchdog_period_s` is how often to call `watchdog`, or None if nobody is watching."""

    def __init__(self) -> None:
        address = os.environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address
        self.watchdog_period_s = _watchdog_period_s() if address else None

    def ready(self) -> None:
        self._send("READY=1")

    def status(self, text: str) -> None:
        """Set the line that `systemctl status` shows."""
        # A line break would start another assignment.
        self._send(f"STATUS={' '.join(text.split())[:500]}")

    def watchdog(self) -> None:
        self._send("WATCHDOG=1")

    def stopping(self) -> None:
        self._send("STOPPING=1")

    def _send(self, message: str) -> None:
        if not self._address:
            return
        # A supervisor that is gone or not reading must never stop a recording.
        with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as out:
            out.settimeout(0.1)
            out.sendto(message.encode(errors="replace"), self._address)


def _watchdog_period_s() -> float | None:
    timeout_us = os.environ.get("WATCHDOG_USEC", "")
    meant_for_us = os.environ.get("WATCHDOG_PID") in (None, str(os.getpid()))
    if not (meant_for_us and timeout_us.isdecimal() and int(timeout_us)):
        return None
    return int(timeout_us) / _MICROSECONDS_PER_S / _FEEDS_PER_TIMEOUT
