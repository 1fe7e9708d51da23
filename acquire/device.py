"""The contract between the service and an amplifier driver."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from acquire.settings import Settings
from acquire.stream import Block, Gap, StreamInfo

SettingsT = TypeVar("SettingsT", bound=Settings)


@dataclass(frozen=True)
class Attached:
    """A device seen on this machine. `problem` says why it cannot be opened, and the remedy."""

    address: str
    description: str
    problem: str | None = None


class Driver(ABC, Generic[SettingsT]):
    """Reads one amplifier. One thread of its own calls `open`, `read` many times, then `close`.

    After a `DeviceError`, or after silence, the service closes the driver and opens it again.
    It estimates the samples lost in between; the driver reports only losses while it is open.
    A driver whose amplifier changes rate or channels raises `DeviceError`, and describes the new
    stream at the next `open`.
    """

    settings_type: ClassVar[type[Settings]]
    """The keys of `[device]`, apart from `driver`. Field descriptions appear in `bspm init`."""

    can_wait: ClassVar[bool] = False
    """True for a source, such as a file, that loses nothing when it is read late."""

    def __init__(self, settings: SettingsT) -> None:
        self.settings = settings

    @abstractmethod
    def open(self) -> StreamInfo:
        """Start the stream. Raise `DeviceError`, or `SettingsError` if retrying cannot help."""

    @abstractmethod
    def read(self) -> Sequence[Block | Gap]:
        """Return what has arrived, waiting at most half a second; nothing, if nothing has.

        Raise `DeviceError` when the link fails, and `EOFError` when a finite source ends.
        """

    @abstractmethod
    def close(self) -> None:
        """Release the amplifier. Safe to call twice, and after a failed `open`."""

    def cautions(self) -> Sequence[str]:
        """Settings that the device cannot confirm and that would spoil the data if wrong."""
        return ()

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        """Values for `bspm init` to print, for a rig that is wired to the channels `labels`."""
        return {}

    @classmethod
    def attached(cls) -> Sequence[Attached]:
        """The devices on this machine that this driver might read, found without opening them."""
        return ()
