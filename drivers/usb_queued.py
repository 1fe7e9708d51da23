"""The USB receiver through libusb1, with transfers queued in the kernel.

The host controller fills the queue by itself, so the stream outlasts seconds in which this
process gets no time at all.
"""

import contextlib
import ctypes
import time
from typing import Any

import libusb_package
import usb1

from acquire.errors import DeviceError

from . import usb_transport as usb

_CANCEL_S = 2.0


class QueuedTransport(usb.Transport):
    def __init__(self) -> None:
        self._cleanup = contextlib.ExitStack()
        self._context: Any = None
        self._received: list[bytes] = []
        self._failure: str | None = None

    def open(self) -> None:
        if path := libusb_package.get_library_path():
            usb1.loadLibrary(ctypes.CDLL(str(path), use_errno=True))
        try:
            self._start()
        except usb1.USBError as error:
            raise DeviceError(_explain(error)) from None

    def receive(self, timeout_s: float) -> bytes:
        deadline = time.monotonic() + timeout_s
        while self._failure is None:
            try:
                self._context.handleEventsTimeout(max(0.0, deadline - time.monotonic()))
            except usb1.USBErrorInterrupted:
                continue
            except usb1.USBError as error:
                self._failure = _explain(error)
            if self._received or time.monotonic() >= deadline:
                break
        data, self._received = b"".join(self._received), []
        if self._failure is not None and not data:
            raise DeviceError(self._failure)
        return data

    def close(self) -> None:
        self._failure = "The receiver is closed."
        with contextlib.suppress(usb1.USBError):
            self._cleanup.close()

    def _start(self) -> None:
        self._context = self._cleanup.enter_context(usb1.USBContext())
        receivers = [
            device
            for device in self._context.getDeviceList(skip_on_error=True)
            if (device.getVendorID(), device.getProductID()) == (usb.VENDOR_ID, usb.PRODUCT_ID)
        ]
        if len(receivers) != 1:
            raise DeviceError(usb.SEVERAL if receivers else usb.NOT_FOUND)
        handle = receivers[0].open()
        self._cleanup.callback(handle.close)
        handle.setConfiguration(usb.CONFIGURATION)
        self._cleanup.enter_context(handle.claimInterface(usb.INTERFACE))
        handle.clearHalt(usb.COMMAND_ENDPOINT)
        handle.clearHalt(usb.SAMPLE_ENDPOINT)

        def command(data: bytes) -> None:
            handle.bulkWrite(usb.COMMAND_ENDPOINT, data, usb.COMMAND_TIMEOUT_MS)

        command(usb.STOP_COMMAND)
        transfers = [handle.getTransfer() for _ in range(usb.QUEUED_TRANSFERS)]
        self._cleanup.callback(self._cancel, transfers)
        for transfer in transfers:
            transfer.setBulk(usb.SAMPLE_ENDPOINT, usb.TRANSFER_BYTES, self._take)
            transfer.submit()
        self._cleanup.callback(command, usb.STOP_COMMAND)
        command(usb.START_COMMAND)

    def _take(self, transfer: Any) -> None:
        """Called inside libusb, so it must not raise."""
        status = transfer.getStatus()
        if self._failure is not None and self._failure != usb.UNPLUGGED:
            return  # What follows a failed transfer does not join what came before it.
        self._received.append(bytes(memoryview(transfer.getBuffer())[: transfer.getActualLength()]))
        if status == usb1.TRANSFER_NO_DEVICE:
            self._failure = usb.UNPLUGGED
        elif status != usb1.TRANSFER_COMPLETED:
            self._failure = f"A USB transfer failed (libusb status {status}). Check the cable."
        else:
            try:
                transfer.submit()
            except usb1.USBError as error:
                self._failure = _explain(error)

    def _cancel(self, transfers: list[Any]) -> None:
        for transfer in transfers:
            with contextlib.suppress(usb1.USBError):
                transfer.cancel()
        deadline = time.monotonic() + _CANCEL_S
        while any(one.isSubmitted() for one in transfers) and time.monotonic() < deadline:
            self._context.handleEventsTimeout(0.1)


def _explain(error: Exception) -> str:
    known = {
        usb1.USBErrorAccess: usb.NO_ACCESS,
        usb1.USBErrorBusy: usb.BUSY,
        usb1.USBErrorNoDevice: usb.UNPLUGGED,
        usb1.USBErrorNoMem: "USB has no memory for the queue. Raise usbcore.usbfs_memory_mb.",
    }
    return known.get(type(error), f"The BioSemi USB receiver failed: {error}.")
