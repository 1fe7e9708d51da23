"""A program that copies the USB receiver's stream to standard output, until its input closes.

Its one optional argument is the port of a simulator. It reports a failure on standard error.
"""

import contextlib
import errno
import importlib
import os
import select
import signal
import sys
from array import array
from typing import Any

from usb import core, util

from . import usb_transport as usb

_READ_TIMEOUT_MS = 100
_MOST_BACKLOG_BYTES = usb.QUEUED_TRANSFERS * usb.TRANSFER_BYTES
_REASONS = {errno.EACCES: usb.NO_ACCESS, errno.EBUSY: usb.BUSY, errno.ENODEV: usb.UNPLUGGED}
_INPUT, _OUTPUT = 0, 1


def main(simulator_port: int | None) -> str | None:
    """Returns the reason for stopping, unless the parent asked for it."""
    # The parent gets these signals too, and ends this process once its files are finished.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    os.set_blocking(_OUTPUT, False)
    backlog = bytearray()
    try:
        ids = {"idVendor": usb.VENDOR_ID, "idProduct": usb.PRODUCT_ID}
        receivers = list(core.find(find_all=True, backend=_backend(simulator_port), **ids))
        if not receivers and simulator_port is not None:
            return f"No `bspm simulate biosemi-usb` answers on simulator_port {simulator_port}."
        if len(receivers) != 1:
            return usb.SEVERAL if receivers else usb.NOT_FOUND
        _stream(receivers[0], backlog)
    except core.USBError as error:
        while backlog and _hand_over(backlog, wait=True):
            pass
        return _REASONS.get(error.errno, f"The BioSemi USB receiver failed: {error.strerror}.")
    return None


def _backend(simulator_port: int | None) -> Any:
    if simulator_port is None:
        return importlib.import_module("libusb_package").get_libusb1_backend()
    return importlib.import_module("acquire.simulators.usb_backend").Backend(simulator_port)


def _stream(device: Any, backlog: bytearray) -> None:
    device.set_configuration(usb.CONFIGURATION)
    util.claim_interface(device, usb.INTERFACE)
    try:
        device.clear_halt(usb.COMMAND_ENDPOINT)
        device.clear_halt(usb.SAMPLE_ENDPOINT)
        device.write(usb.COMMAND_ENDPOINT, usb.STOP_COMMAND, usb.COMMAND_TIMEOUT_MS)
        device.write(usb.COMMAND_ENDPOINT, usb.START_COMMAND, usb.COMMAND_TIMEOUT_MS)
        buffer = array("B", bytes(usb.TRANSFER_BYTES))
        while _hand_over(backlog, wait=len(backlog) >= _MOST_BACKLOG_BYTES):
            if len(backlog) < _MOST_BACKLOG_BYTES:
                with contextlib.suppress(core.USBTimeoutError):
                    count = device.read(usb.SAMPLE_ENDPOINT, buffer, _READ_TIMEOUT_MS)
                    backlog += memoryview(buffer)[:count]
    finally:
        with contextlib.suppress(core.USBError):
            device.write(usb.COMMAND_ENDPOINT, usb.STOP_COMMAND, usb.COMMAND_TIMEOUT_MS)
        util.dispose_resources(device)


def _hand_over(backlog: bytearray, *, wait: bool) -> bool:
    """Write what the pipe has room for. False once the parent has closed our input, or died."""
    closed, has_room, _ = select.select([_INPUT], [_OUTPUT], [], None if wait else 0)
    if has_room and backlog and not closed:
        del backlog[: os.write(_OUTPUT, backlog)]
    return not closed


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else None))
