"""A pyusb backend with one BioSemi receiver on its bus, whose endpoints lead to the simulator.

The simulator's socket carries exactly the bytes of the two bulk endpoints. The receiver is
plugged in while that socket listens. The imports here must stay light.
"""

import errno
import socket
import time
from array import array
from collections.abc import Iterator
from types import SimpleNamespace

from usb.backend import IBackend
from usb.core import USBError, USBTimeoutError

_LOOPBACK = "127.0.0.1"
_CONNECT_S = 1.0
_COMMANDS, _SAMPLES = 0x01, 0x82
_BULK = 2
_HIGH_SPEED = 3


class _Descriptor(SimpleNamespace):
    def __getattr__(self, field: str) -> int:
        """The fields that no source gives are zero."""
        return 0


class Backend(IBackend):  # type: ignore[misc]
    """Give it to `usb.core.find(backend=...)`. Devices and their handles are sockets."""

    def __init__(self, port: int) -> None:
        super().__init__()
        self._port = port

    def enumerate_devices(self) -> Iterator[socket.socket]:
        try:
            yield socket.create_connection((_LOOPBACK, self._port), _CONNECT_S)
        except OSError:
            return

    def get_device_descriptor(self, device: socket.socket) -> _Descriptor:
        return _Descriptor(
            bcdUSB=0x200, idVendor=0x0547, idProduct=0x1005, bNumConfigurations=1, speed=_HIGH_SPEED
        )

    def get_configuration_descriptor(self, device: socket.socket, index: int) -> _Descriptor:
        return _Descriptor(bNumInterfaces=1, bConfigurationValue=1)

    def get_interface_descriptor(
        self, device: socket.socket, interface: int, alternate: int, configuration: int
    ) -> _Descriptor:
        if interface or alternate:
            raise IndexError("The receiver has one interface.")
        return _Descriptor(bNumEndpoints=2)

    def get_endpoint_descriptor(self, device: socket.socket, index: int, *_: int) -> _Descriptor:
        address = (_COMMANDS, _SAMPLES)[index]
        return _Descriptor(bEndpointAddress=address, bmAttributes=_BULK, wMaxPacketSize=512)

    def open_device(self, device: socket.socket) -> socket.socket:
        return device

    def close_device(self, handle: socket.socket) -> None:
        handle.close()

    def get_configuration(self, handle: socket.socket) -> int:
        return 1

    def _accept(self, handle: socket.socket, number: int) -> None:
        """There is nothing to choose, and an endpoint never halts."""

    set_configuration = claim_interface = release_interface = clear_halt = _accept

    def bulk_write(
        self, handle: socket.socket, endpoint: int, interface: int, data: "array[int]", _: int
    ) -> int:
        try:
            handle.sendall(data)
        except OSError:
            raise _unplugged() from None
        return len(data)

    def bulk_read(
        self,
        handle: socket.socket,
        endpoint: int,
        interface: int,
        buffer: "array[int]",
        timeout_ms: int,
    ) -> int:
        """As in libusb, a read waits to be full, and is short only at its timeout."""
        deadline, count = time.monotonic() + timeout_ms / 1000, 0
        with memoryview(buffer) as view:
            while count < len(view) and (added := _receive(handle, view[count:], deadline)):
                count += added
        if count:
            return count
        if time.monotonic() >= deadline:
            raise USBTimeoutError("Operation timed out", errno=errno.ETIMEDOUT)
        raise _unplugged()


def _receive(connection: socket.socket, room: memoryview, deadline: float) -> int:
    """How many bytes came: none at the deadline, or when the simulator has gone."""
    try:
        # Waking once for the whole transfer costs a third of waking for each piece.
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVLOWAT, len(room))
        connection.settimeout(max(0.0, deadline - time.monotonic()))
        try:
            return connection.recv_into(room)
        except TimeoutError:
            connection.setblocking(False)
            return connection.recv_into(room)
    except OSError:
        return 0


def _unplugged() -> Exception:
    error: Exception = USBError("No such device", errno=errno.ENODEV)
    return error
