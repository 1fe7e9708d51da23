"""Runs a command above an emulated usbfs, in which a BioSemi receiver leads to our simulator.

    umockdev-wrapper /usr/bin/python3 umockdev_receiver.py SIMULATOR_PORT COMMAND...

It needs the system's Python, which has `gi`. The layout of a request block is that of 64-bit Linux.
With SECOND_RECEIVER set in the environment, another receiver is on the bus too.
"""

import errno
import os
import socket
import struct
import subprocess
import sys
import time
from collections import deque

import gi

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev  # noqa: E402

NODE = "/dev/bus/usb/001/002"
DESCRIPTORS = (
    "12 01 0002 00 00 00 40 4705 0510 0000 00 00 00 01"  # device
    "09 02 2000 01 01 00 80 32"  # configuration
    "09 04 00 00 02 FF 00 00 00"  # interface
    "07 05 01 02 0002 00"  # commands
    "07 05 82 02 0002 00"  # samples
).replace(" ", "")
DEVICE = f"""P: /devices/usb1/1-1
N: {NODE.removeprefix("/dev/")}
E: SUBSYSTEM=usb
E: DEVTYPE=usb_device
E: DEVNAME={NODE}
E: BUSNUM=001
E: DEVNUM=002
A: busnum=1
A: devnum=2
A: speed=480
A: bConfigurationValue=1
H: descriptors={DESCRIPTORS}
"""
SET_CONFIGURATION, SUBMIT, DISCARD, REAP, CAPABILITIES = 5, 10, 11, 13, 26


class Request:
    def __init__(self, argument):
        self.block = argument.resolve(0, 56)
        fields = bytes(self.block.retrieve())
        self.is_read = fields[1] == 0x82
        (self.length,) = struct.unpack_from("i", fields, 24)
        self.buffer = self.block.resolve(16, self.length)
        self.data = b""


class Receiver(UMockdev.IoctlBase):
    def __init__(self, port):
        super().__init__()
        self.port, self.link = port, None
        self.queued, self.finished = deque(), deque()

    def do_handle_ioctl(self, client):
        error = self.handle(client.get_request() & 0xFF, client.get_arg())
        client.complete(-1 if error else 0, error or 0)
        return True

    def handle(self, request, argument):
        if request == CAPABILITIES:
            argument.resolve(0, 4).update(0, struct.pack("I", 0x0F))
            return None
        if request == REAP:
            return self.reap(argument)
        if request == SET_CONFIGURATION:
            self.plug_in()
        if self.link is None:
            return errno.ENODEV
        if request == SUBMIT:
            self.submit(Request(argument))
        return self.discard(argument) if request == DISCARD else None

    def plug_in(self):
        self.unplug()
        self.finished.clear()
        try:
            self.link = socket.create_connection(("127.0.0.1", self.port))
        except OSError:
            return
        self.link.settimeout(0.002)

    def unplug(self):
        if self.link is not None:
            self.link.close()
            self.link = None
        while self.queued:
            self.finish(self.queued.popleft(), -errno.ESHUTDOWN)

    def submit(self, request):
        if request.is_read:
            self.queued.append(request)
            return
        request.data = bytes(request.buffer.retrieve())
        self.finish(request, 0)
        try:
            self.link.sendall(request.data)
        except OSError:
            self.unplug()

    def discard(self, argument):
        (address,) = struct.unpack("P", bytes(argument.retrieve()))
        for request in self.queued:
            if request.block.client_addr == address:
                self.queued.remove(request)
                self.finish(request, -errno.ENOENT)
                return None
        return errno.EINVAL

    def finish(self, request, status):
        if request.is_read and request.data:
            request.buffer.update(0, request.data)
        request.block.update(4, struct.pack("i", status))
        request.block.update(28, struct.pack("i", len(request.data)))
        self.finished.append(request)

    def reap(self, argument):
        if not self.finished:
            self.fill_oldest()
        if not self.finished:
            return errno.EAGAIN
        argument.resolve(0, 8).set_ptr(0, self.finished.popleft().block)
        return None

    def fill_oldest(self):
        if not self.queued:
            time.sleep(0.002)  # libusb would spin
            return
        request = self.queued[0]
        try:
            data = self.link.recv(request.length - len(request.data))
        except TimeoutError:
            return
        except OSError:
            data = b""
        request.data += data
        if not data:
            self.unplug()
        elif len(request.data) == request.length:
            self.finish(self.queued.popleft(), 0)


if __name__ == "__main__":
    testbed, receiver = UMockdev.Testbed.new(), Receiver(int(sys.argv[1]))
    testbed.add_from_string(DEVICE)
    if os.environ.get("SECOND_RECEIVER"):
        second = DEVICE.replace("1-1", "1-2").replace("devnum=2", "devnum=3")
        testbed.add_from_string(second.replace("/002", "/003").replace("=002", "=003"))
    testbed.attach_ioctl(NODE, receiver)
    environment = {**os.environ, "UMOCKDEV_DIR": testbed.get_root_dir()}
    status = subprocess.run(sys.argv[2:], env=environment, check=False).returncode
    del testbed
    sys.exit(status)
