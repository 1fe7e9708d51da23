"""BioSemi ActiveTwo amplifiers through their USB receiver."""

import os
import time
from collections.abc import Sequence
from typing import Literal, Self

from pydantic import Field, model_validator

from acquire.device import Attached
from acquire.errors import DeviceError, SettingsError
from acquire.labels import compress_labels, expand_labels
from acquire.settings import Settings
from acquire.stream import StreamInfo, label_key

from . import biosemi
from . import usb_transport as usb
from .activetwo import ENOUGH_BYTES, ActiveTwoDecoder, ChainOrder, Stream, recognise
from .byte_driver import SILENCE_S, ByteDriver
from .fields import Labels, Nanovolts, example_channels

_FIRST_FRAMES_S = 4.0
_BATTERY_ADVICE = "Check the AD-box's battery and its fibre."


class BiosemiUsbSettings(Settings):
    channels: Labels | None = Field(
        None,
        description="The inputs to keep, such as A1-D21, EXG1-EXG3, SENS1 or AIB1. Without this "
        "key, all pins and EXG inputs. Status is always added.",
    )
    nanovolts_per_count: Nanovolts = Field(
        biosemi.STANDARD_NANOVOLTS, description=biosemi.SCALE_DESCRIPTION
    )
    transport: Literal["libusb1", "pyusb"] = Field(
        "libusb1", description="libusb1 queues its transfers. pyusb cannot, and may lose samples."
    )
    cms_in_range_bit: Literal[0, 1] = Field(
        0, description="The CMS bit on USB while all is well. Change it if the alarm is reversed."
    )
    chain_order: ChainOrder = Field(
        "by-box", description="How chained boxes share a frame: by-box, or pins-first."
    )
    mk1_aib_pins: Literal[232, 256] | None = Field(
        None, description="For a Mk1 in mode 8: 256 pins, or 232 followed by EXG and sensors."
    )
    simulator_port: int | None = Field(
        None, ge=1, le=65535, description="Read `bspm simulate biosemi-usb` and not the hardware."
    )

    @model_validator(mode="after")
    def _simulator_needs_pyusb(self) -> Self:
        is_chosen = "transport" in self.model_fields_set
        if self.simulator_port is not None and is_chosen and self.transport != "pyusb":
            raise ValueError('the simulator is a pyusb backend: set transport = "pyusb"')
        return self


class BiosemiUsb(ByteDriver[BiosemiUsbSettings]):
    """BioSemi ActiveTwo Mk1 and Mk2 through their USB receiver."""

    settings_type = BiosemiUsbSettings
    nonsense_advice = f"The speed mode may have been changed. {_BATTERY_ADVICE}"

    def __init__(self, settings: BiosemiUsbSettings) -> None:
        super().__init__(settings)
        self._transport: usb.Transport | None = None
        self._stream: Stream | None = None

    def open(self) -> StreamInfo:
        settings = self.settings
        self._transport = _make_transport(settings)
        self._transport.open()
        stream, received = self._listen()
        self._stream = stream
        inputs = self._choose_inputs(stream)
        model, mode = stream.model_and_mode
        rate_hz = biosemi.hardware_rate_hz(model, mode)
        decoder = ActiveTwoDecoder(stream, list(inputs.values()), settings.cms_in_range_bit)
        self.begin(decoder, rate_hz, received)
        labels = [*inputs, biosemi.STATUS_LABEL]
        channels = tuple(biosemi.channel_for(one, settings.nanovolts_per_count) for one in labels)
        name = "BioSemi ActiveTwo" if settings.simulator_port is None else "Simulated ActiveTwo"
        return StreamInfo(f"{name} Mk{model}, speed mode {mode}", rate_hz, channels)

    def receive(self, timeout_s: float) -> bytes:
        assert self._transport is not None
        return self._transport.receive(timeout_s)

    def close(self) -> None:
        if self._transport is not None:
            self._transport.close()
            self._transport = None

    def cautions(self) -> Sequence[str]:
        cautions = [biosemi.scale_caution(self.settings.nanovolts_per_count)]
        if self._stream and self._stream.is_chain:
            cautions.append(
                f"chain_order is {self.settings.chain_order}, which is unconfirmed. Touch one "
                "electrode of each box, and see that the right channel moves."
            )
        if self._stream and self._stream.model_and_mode[1] > 8:
            cautions.append("The order of a Mk2HS's channels in this speed mode is unconfirmed.")
        return cautions

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {**example_channels(labels), "nanovolts_per_count": biosemi.STANDARD_NANOVOLTS}

    @classmethod
    def attached(cls) -> Sequence[Attached]:
        import libusb_package
        from usb.core import NoBackendError

        try:
            found = libusb_package.find(
                find_all=True, idVendor=usb.VENDOR_ID, idProduct=usb.PRODUCT_ID
            )
        except NoBackendError:  # libusb does not start on a machine that has no USB
            return ()
        nodes = (f"/dev/bus/usb/{device.bus:03}/{device.address:03}" for device in found)
        return [Attached(node, "BioSemi USB receiver", _access_problem(node)) for node in nodes]

    def _listen(self) -> tuple[Stream, bytes]:
        """Read until the frames are recognised. The first bytes may be left from an earlier run."""
        received, deadline = b"", time.monotonic() + _FIRST_FRAMES_S
        while (stream := recognise(received[-ENOUGH_BYTES:])) is None:
            if time.monotonic() < deadline:
                received = received[-ENOUGH_BYTES:] + self.receive(SILENCE_S)
            elif len(received) < ENOUGH_BYTES:
                raise DeviceError(
                    "The USB receiver sends no samples. Switch the AD-box on, and check its fibre."
                )
            else:
                raise DeviceError(f"The USB receiver sends no valid frames. {_BATTERY_ADVICE}")
        return stream, received

    def _choose_inputs(self, stream: Stream) -> dict[str, int]:
        """The place in the frame of each input to keep, by its label."""
        settings = self.settings
        model, mode = stream.model_and_mode
        if (model, mode) == (1, 8) and settings.mk1_aib_pins is None:
            raise SettingsError(
                "Sources disagree on what a Mk1 sends in speed mode 8. Set mk1_aib_pins in "
                "[device]: 256, or 232 if EXG1-EXG8 follow the pins."
            )
        labels = stream.labels(settings.chain_order, settings.mk1_aib_pins or 256)
        places = {label: place for place, label in enumerate(labels)}
        if settings.channels is None:
            electrodes = (one for one in labels if biosemi.channel_for(one, 1).kind == "electrode")
            return {label: places[label] for label in sorted(electrodes, key=_is_external)}
        named = expand_labels(settings.channels)
        wanted = [label_key(label) for label in named if not biosemi.is_status(label)]
        if absent := [label for label in wanted if label not in places]:
            raise SettingsError(
                f"[device] channels names {', '.join(compress_labels(absent))}, but a Mk{model} in "
                f"speed mode {mode} sends only {', '.join(compress_labels(labels))}. "
                "Turn the speed mode switch, or change channels."
            )
        return {label: places[label] for label in wanted}


def _is_external(label: str) -> bool:
    return label.startswith("EXG")


def _make_transport(settings: BiosemiUsbSettings) -> usb.Transport:
    # Imported late, so that only the chosen USB library is loaded.
    if settings.transport == "pyusb" or settings.simulator_port is not None:
        from .usb_blocking import BlockingTransport

        return BlockingTransport(settings.simulator_port)
    from .usb_queued import QueuedTransport

    return QueuedTransport()


def _access_problem(node: str) -> str | None:
    if os.path.lexists(node) and not os.access(node, os.R_OK | os.W_OK):
        return f"This user may not open it. {usb.ACCESS_ADVICE}"
    return None
