"""What the two ways of reading BioSemi's USB receiver share. The imports here must stay light."""

from abc import ABC, abstractmethod

VENDOR_ID, PRODUCT_ID = 0x0547, 0x1005
CONFIGURATION, INTERFACE = 1, 0
COMMAND_ENDPOINT, SAMPLE_ENDPOINT = 0x01, 0x82
STOP_COMMAND = bytes(64)
START_COMMAND = b"\xff" + bytes(63)
COMMAND_TIMEOUT_MS = 1000

TRANSFER_BYTES = 64 * 1024
QUEUED_TRANSFERS = 128
"""8 MiB: 3.6 s of mode 4 and 1.7 s of a chain, and half of what Linux allows all of USB."""

NOT_FOUND = "No BioSemi USB receiver is plugged in."
SEVERAL = (
    "Several BioSemi USB receivers are plugged in, and the wrong one would be another patient's. "
    "Leave only this rig's."
)
UNPLUGGED = "The BioSemi USB receiver was unplugged."
BUSY = "Another program is using the BioSemi USB receiver. Close ActiView or the other bspm."
ACCESS_ADVICE = (
    "Install the udev rule with `bspm systemd install`, then plug the receiver in again."
)
NO_ACCESS = f"This user may not open the BioSemi USB receiver. {ACCESS_ADVICE}"


class Transport(ABC):
    """Its methods raise `DeviceError`."""

    @abstractmethod
    def open(self) -> None:
        """Claim the receiver, reset it, and start its stream."""

    @abstractmethod
    def receive(self, timeout_s: float) -> bytes:
        """The bytes that have arrived, after waiting up to `timeout_s` for the first."""

    @abstractmethod
    def close(self) -> None:
        """Stop the stream and let the receiver go. Never fails, and is safe to call twice."""
