"""The USB receiver through pyusb, read by a process of its own.

pyusb cannot queue transfers. Between two reads only the receiver's small buffer holds the stream,
and a busy Python thread delays the next read by milliseconds. Another process has no such threads.
"""

import contextlib
import fcntl
import os
import subprocess
import sys

from acquire.errors import DeviceError

from .byte_driver import is_readable
from .usb_transport import Transport

_PIPE_BYTES = 2**20
_EXIT_S = 3.0


class BlockingTransport(Transport):
    """A failure to open shows in the first `receive`."""

    def __init__(self, simulator_port: int | None) -> None:
        self._arguments = [] if simulator_port is None else [str(simulator_port)]
        self._reader: subprocess.Popen[bytes] | None = None

    def open(self) -> None:
        self._reader = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.usb_reader", *self._arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        assert self._reader.stdout is not None
        # A larger pipe saves wake-ups, but only Linux has one.
        with contextlib.suppress(AttributeError, OSError):
            fcntl.fcntl(self._reader.stdout, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def receive(self, timeout_s: float) -> bytes:
        reader = self._reader
        assert reader is not None and reader.stdout is not None and reader.stderr is not None
        if not is_readable(reader.stdout.fileno(), timeout_s):
            return b""
        if data := os.read(reader.stdout.fileno(), _PIPE_BYTES):
            return data
        reasons = reader.stderr.read().decode(errors="replace").strip().splitlines()
        raise DeviceError(reasons[-1] if reasons else "The process that reads USB has ended.")

    def close(self) -> None:
        reader, self._reader = self._reader, None
        if reader is not None:
            with reader:
                try:
                    reader.communicate(timeout=_EXIT_S)
                except subprocess.TimeoutExpired:
                    reader.kill()
