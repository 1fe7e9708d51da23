"""What the amplifiers on a serial port share: opening it, reading it, and finding it."""

import contextlib
import errno
import fcntl
import grp
import os
import termios
import time
from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar, TypeVar

import serial
from pydantic import Field
from serial.tools import list_ports

from acquire.device import Attached
from acquire.errors import DeviceError, SettingsError
from acquire.settings import Settings, SettingsPath

from .byte_driver import ByteDriver, is_readable
from .framing import FrameDecoder

BAUD = "The port's speed, at 8 data bits, no parity and 1 stop bit."
UART = "False for native USB or Bluetooth, which ignore the baud rate."

_BITS_PER_BYTE = 10
# Linux keeps 4 KiB for a terminal, and then makes the sender wait.
_SAFE_UNREAD_BYTES = 3072
_READ_BYTES = 64 * 1024
_WRITE_TIMEOUT_S = 1.0
_BY_ID = Path("/dev/serial/by-id")
_PSEUDO_TERMINALS = Path("/dev/pts")


class SerialSettings(Settings):
    port: SettingsPath = Field(
        description="As `bspm devices` lists. A name in /dev/serial/by-id survives replugging."
    )
    baud: int = Field(115_200, ge=50, le=100_000_000, description=BAUD)
    uart: bool = Field(True, description=UART)


SerialSettingsT = TypeVar("SerialSettingsT", bound=SerialSettings)


class SerialDriver(ByteDriver[SerialSettingsT]):
    """A subclass's `open` calls `open_port`, sends any commands, and ends with `begin_frames`."""

    usb_ids: ClassVar[Sequence[tuple[int, int]] | None] = None
    """The (vendor, product) numbers of the amplifier's USB adapter. None stands for any."""

    stop_command = b""
    """Sent on closing."""

    nonsense_advice = "Check the port, the baud rate and the other settings in [device]."
    full_read_bytes = _SAFE_UNREAD_BYTES

    _port: serial.Serial | None = None

    def open_port(self) -> None:
        path = self.settings.port
        try:
            self._port = serial.Serial(
                str(path), self.settings.baud, exclusive=True, write_timeout=_WRITE_TIMEOUT_S
            )
        except ValueError:
            raise SettingsError(f"{path} cannot run at {self.settings.baud} baud.") from None
        except (OSError, termios.error) as error:
            raise _explain(path, error) from None
        with contextlib.suppress(ValueError, NotImplementedError):
            self._port.set_low_latency_mode(True)  # An FTDI adapter otherwise sends in bursts.
        # pyserial's lock binds only programs that ask for it. This one binds the others too, but on
        # a pseudo-terminal it would outlive a process that is killed.
        if path.resolve().parent != _PSEUDO_TERMINALS:
            with contextlib.suppress(OSError):
                fcntl.ioctl(self._port.fileno(), termios.TIOCEXCL)

    def check_baud(self, bytes_per_second: float) -> None:
        """Refuse a baud rate that cannot carry the stream."""
        needed = round(bytes_per_second * _BITS_PER_BYTE)
        if self.settings.uart and needed > self.settings.baud:
            raise SettingsError(
                f"[device] baud is {self.settings.baud}, but this stream needs {needed}. Raise it, "
                "or lower the rate. For native USB or Bluetooth, set uart = false."
            )

    def begin_frames(self, decoder: FrameDecoder, rate_hz: float, received: bytes = b"") -> None:
        """`begin`, at a pace that suits the stream. Refuses a baud rate that cannot carry it."""
        self.check_baud(decoder.frame_bytes * rate_hz)
        self.longest_rest_s = 0.75 * _SAFE_UNREAD_BYTES / (decoder.frame_bytes * rate_hz)
        self.begin(decoder, rate_hz, received)

    def send(self, data: bytes) -> None:
        assert self._port is not None
        try:
            self._port.write(data)
        except OSError:
            raise DeviceError(f"{self.settings.port} takes no commands. Is it unplugged?") from None

    def receive(self, timeout_s: float) -> bytes:
        assert self._port is not None
        if not is_readable(self._port.fileno(), timeout_s):
            return b""
        with contextlib.suppress(OSError):
            if data := os.read(self._port.fileno(), _READ_BYTES):
                return data
        raise DeviceError(f"{self.settings.port} was unplugged.")

    def drain(self, quiet_s: float = 0.1, timeout_s: float = 2.0) -> None:
        """Discard what arrives until the port falls quiet."""
        deadline = time.monotonic() + timeout_s
        while self.receive(quiet_s) and time.monotonic() < deadline:
            pass

    def close(self) -> None:
        if self._port is not None:
            with contextlib.suppress(DeviceError):
                self.send(self.stop_command)
            self._port.close()
            self._port = None

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {"port": next((one.address for one in cls.attached()), "/dev/ttyUSB0")}

    @classmethod
    def attached(cls) -> Sequence[Attached]:
        stable_names = {link.resolve(): link for link in _BY_ID.glob("*")}
        found = []
        for port in sorted(list_ports.comports()):
            is_plugged_in = port.vid is not None or port.name.startswith("rfcomm")
            if is_plugged_in if cls.usb_ids is None else (port.vid, port.pid) in cls.usb_ids:
                path = stable_names.get(Path(port.device), Path(port.device))
                may_open = os.access(path, os.R_OK | os.W_OK)
                problem = None if may_open else f"This user may not open it. {_remedy(path)}"
                found.append(Attached(str(path), port.product or "Serial port", problem))
        return found


def _explain(path: Path, error: OSError | termios.error) -> DeviceError | SettingsError:
    number = error.args[0]
    if number == errno.ENOENT:
        return DeviceError(
            f"There is no {path}. Plug the amplifier in; `bspm devices` lists the ports."
        )
    if number in (errno.EACCES, errno.EPERM):
        return DeviceError(f"This user may not open {path}. {_remedy(path)}")
    if number in (errno.EAGAIN, errno.EBUSY):
        return DeviceError(f"Another program is using {path}. Close it, or the other bspm.")
    if path.exists() and not path.is_char_device():
        return SettingsError(f"{path} is not a serial port. `bspm devices` lists the ports.")
    reason = os.strerror(number) if isinstance(number, int) else error
    return DeviceError(f"Cannot open {path}: {reason}.")


def _remedy(path: Path) -> str:
    with contextlib.suppress(OSError, KeyError):
        if group_id := path.stat().st_gid:
            group = grp.getgrgid(group_id).gr_name
            return f"Run `sudo usermod -aG {group} $USER`, then log in again."
    return "Give it a group of yours with a udev rule."
