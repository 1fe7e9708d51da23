"""Any amplifier that sends frames of a fixed length, as described in the rig file."""

from collections.abc import Sequence

from pydantic import Field

from acquire.stream import StreamInfo

from .described_frames import DescribedDecoder, FrameFormat
from .fields import INPUT_LABELS, Labels, Nanovolts, RateHz, example_channels, input_labels
from .serial_port import SerialDriver, SerialSettings

_EXAMPLE_CHIP_INPUTS = 8
_EXAMPLE_INPUTS = 64


class SerialFramedSettings(FrameFormat, SerialSettings):
    rate_hz: RateHz = Field(description="Frames a second.")
    nanovolts_per_count: Nanovolts = Field(
        description="For an ADS129x: 2 x Vref / gain / (2^24 - 1), or 22.3517 at 4.5 V and 24."
    )
    channels: Labels | None = Field(None, description=INPUT_LABELS)
    start_command: str = Field("", description="Text to send after opening the port.")
    stop_command: str = Field("", description="Text to send before closing it.")


class SerialFramed(SerialDriver[SerialFramedSettings]):
    """A home-built serial amplifier, whose frame the rig file describes."""

    settings_type = SerialFramedSettings
    nonsense_advice = "Check the baud rate, and each part of the frame in [device]."

    def __init__(self, settings: SerialFramedSettings) -> None:
        super().__init__(settings)
        self._labels = input_labels(settings.channels, settings.inputs)
        self.stop_command = settings.stop_command.encode()

    def open(self) -> StreamInfo:
        settings = self.settings
        self.check_baud(settings.frame_bytes * settings.rate_hz)
        decoder = DescribedDecoder(settings, self._labels)
        self.open_port()
        self.send(settings.start_command.encode())
        self.begin_frames(decoder, settings.rate_hz)
        channels = settings.channels_for(self._labels, settings.nanovolts_per_count)
        return StreamInfo("Serial amplifier", settings.rate_hz, channels)

    def cautions(self) -> Sequence[str]:
        settings = self.settings
        cautions = [
            f"The amplifier cannot confirm nanovolts_per_count ({settings.nanovolts_per_count:g}) "
            f"or byte_order ({settings.byte_order}). Check them with a known test signal."
        ]
        if not settings.counter_bytes:
            cautions.append("Without a counter, the loss of a few whole frames cannot be seen.")
        if settings.checksum == "none":
            cautions.append("Without a checksum, a damaged sample cannot be told from a good one.")
        return cautions

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        """A chain of ADS1299 chips on native USB, as the simulator is by default."""
        chips = -(-(len(labels) or _EXAMPLE_INPUTS) // _EXAMPLE_CHIP_INPUTS)
        return {
            **super().example_settings(labels),
            "uart": False,
            "sync": "A5 5A",
            "counter_bytes": 2,
            "inputs": chips * _EXAMPLE_CHIP_INPUTS,
            "ads129x_status": True,
            "checksum": "crc16-ccitt",
            "rate_hz": 1000,
            "nanovolts_per_count": 22.3517,
            **example_channels(labels),
        }
