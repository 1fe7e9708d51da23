"""The transports that simulators speak on: a loopback socket and a pseudo-terminal."""

import contextlib
import os
import select
import socket
import tempfile
import time
import tty
from abc import ABC, abstractmethod
from pathlib import Path

from acquire.errors import BspmError, SettingsError
from acquire.simulator import Scenario

LOOPBACK = "127.0.0.1"
_READ_BYTES = 4096
_SOCKET_BUFFER_BYTES = 256 * 1024


class Link(ABC):
    """Carries bytes to one reader at a time, and never blocks except in `wait`."""

    @abstractmethod
    def plug(self) -> None:
        """Appear, at the same address each time."""

    @abstractmethod
    def unplug(self) -> None:
        """Vanish. Safe to call twice."""

    @abstractmethod
    def wait(self, timeout_s: float, *, to_send: bool) -> None:
        """Sleep until something arrives or, with `to_send`, until there is room."""

    @abstractmethod
    def receive(self) -> bytes | None:
        """What the reader has sent, or None when there is no reader."""

    @abstractmethod
    def send(self, data: bytearray) -> int:
        """Hand over as many bytes as fit, and return how many."""

    def is_drained(self) -> bool:
        """Whether unplugging now would lose nothing that was sent."""
        return True

    def close(self) -> None:
        self.unplug()


class SocketLink(Link):
    def __init__(self, scenario: Scenario) -> None:
        if scenario.link is not None:
            raise SettingsError("This simulator listens on a port: use --port, not --link.")
        self.port = scenario.port
        self._listener: socket.socket | None = None
        self._client: socket.socket | None = None

    def plug(self) -> None:
        try:
            self._listener = socket.create_server((LOOPBACK, self.port))
        except OSError as error:
            reason = os.strerror(error.errno or 0)
            raise BspmError(
                f"Cannot listen on port {self.port}: {reason}. Choose another."
            ) from None
        self._listener.setblocking(False)
        self.port = self._listener.getsockname()[1]

    def unplug(self) -> None:
        if self._listener is not None:
            self._listener.close()
            self._listener = None
        self._hang_up()

    def wait(self, timeout_s: float, *, to_send: bool) -> None:
        _wait(self._client or self._listener, timeout_s, to_send=to_send)

    def receive(self) -> bytes | None:
        self._accept()
        if self._client is None:
            return None
        try:
            if data := self._client.recv(_READ_BYTES):
                return data
        except BlockingIOError:
            return b""
        except OSError:
            pass
        self._hang_up()
        return None

    def send(self, data: bytearray) -> int:
        if self._client is not None:
            # A broken connection shows in the next `receive`.
            with contextlib.suppress(OSError):
                return self._client.send(data)
        return 0

    def _accept(self) -> None:
        if self._client is None and self._listener is not None:
            with contextlib.suppress(BlockingIOError, ConnectionError):
                self._client, _ = self._listener.accept()
                self._client.setblocking(False)
                self._client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self._client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SOCKET_BUFFER_BYTES)

    def _hang_up(self) -> None:
        if self._client is not None:
            self._client.close()
            self._client = None


class TerminalLink(Link):
    """A pseudo-terminal behind a symbolic link, which comes and goes like a by-id name."""

    def __init__(self, scenario: Scenario) -> None:
        if scenario.port:
            raise SettingsError("This simulator is a serial port: use --link, not --port.")
        name = f"bspm-{os.urandom(6).hex()}"
        self.path = (scenario.link or Path(tempfile.gettempdir(), name)).absolute()
        self._master: int | None = None

    def plug(self) -> None:
        # A simulator that was killed leaves a link to a terminal that no longer exists.
        if self.path.is_symlink() and not self.path.exists():
            self.path.unlink()
        master, slave = os.openpty()
        try:
            tty.setraw(slave)
            self.path.symlink_to(os.ttyname(slave))
        except OSError as error:
            os.close(master)
            raise BspmError(f"Cannot create the link {self.path}: {error.strerror}.") from None
        finally:
            # With our end of it closed, the master can tell when a reader has the port open.
            os.close(slave)
        os.set_blocking(master, False)
        self._master = master

    def unplug(self) -> None:
        if self._master is not None:
            self.path.unlink(missing_ok=True)
            os.close(self._master)
            self._master = None

    def wait(self, timeout_s: float, *, to_send: bool) -> None:
        if _wait(self._master, timeout_s, to_send=to_send) & select.POLLHUP:
            time.sleep(timeout_s)

    def receive(self) -> bytes | None:
        if self._master is None:
            return None
        try:
            return os.read(self._master, _READ_BYTES)
        except BlockingIOError:
            return b""
        except OSError:
            return None

    def send(self, data: bytearray) -> int:
        if self._master is not None:
            with contextlib.suppress(OSError):
                return os.write(self._master, data)
        return 0

    def is_drained(self) -> bool:
        slave = os.open(self.path, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
        try:
            return not _wait(slave, 0, to_send=False) & select.POLLIN
        finally:
            os.close(slave)


def _wait(descriptor: socket.socket | int | None, timeout_s: float, *, to_send: bool) -> int:
    poller = select.poll()
    if descriptor is not None:
        poller.register(descriptor, select.POLLIN | (select.POLLOUT if to_send else 0))
    return sum(events for _, events in poller.poll(timeout_s * 1000))
