"""FreeEEG32 and FreeEEG128, which stream unasked and take no commands."""

from collections.abc import Sequence
from typing import ClassVar

from pydantic import Field

from acquire.stream import MAX_COUNT, StreamInfo

from .described_frames import DescribedDecoder, FrameFormat
from .fields import INPUT_LABELS, Labels, Nanovolts, RateHz, example_channels, input_labels
from .serial_port import BAUD, UART, SerialDriver, SerialSettings


class FreeEegSettings(SerialSettings):
    baud: int = Field(921_600, ge=50, le=100_000_000, description=BAUD)
    channels: Labels | None = Field(None, description=INPUT_LABELS)
    rate_hz: RateHz = Field(512, description="As the firmware was built.")
    nanovolts_per_count: Nanovolts = Field(
        2.5e9 / 8 / MAX_COUNT, description="As the firmware was built: 2.5 V at a gain of 8."
    )
    aux_bytes: int = Field(6, ge=0, le=64, description="Bytes between the samples and the footer.")


class FreeEeg128Settings(FreeEegSettings):
    uart: bool = Field(False, description=UART)
    rate_hz: RateHz = Field(description="250 by the board's documents, 256 in BrainFlow.")
    nanovolts_per_count: Nanovolts = Field(
        description="4.657 at a gain of 32 (the documents), 1.164 at 128 (the firmware), and "
        "37.2529 in BrainFlow."
    )


class FreeEeg32(SerialDriver[FreeEegSettings]):
    """FreeEEG32."""

    settings_type: ClassVar[type[FreeEegSettings]] = FreeEegSettings
    usb_ids = ((0x0483, 0x5740),)
    nonsense_advice = "Check the port, the baud rate, aux_bytes, and which FreeEEG board it is."
    input_count: ClassVar[int] = 32

    def __init__(self, settings: FreeEegSettings) -> None:
        super().__init__(settings)
        self._labels = input_labels(settings.channels, self.input_count)

    def open(self) -> StreamInfo:
        settings = self.settings
        form = frame_format(self.input_count, settings.aux_bytes)
        self.check_baud(form.frame_bytes * settings.rate_hz)
        self.open_port()
        self.begin_frames(DescribedDecoder(form, self._labels), settings.rate_hz)
        channels = form.channels_for(self._labels, settings.nanovolts_per_count)
        return StreamInfo(f"FreeEEG{self.input_count}", settings.rate_hz, channels)

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {**super().example_settings(labels), **example_channels(labels, cls.input_count)}


class FreeEeg128(FreeEeg32):
    """FreeEEG128."""

    settings_type = FreeEeg128Settings
    input_count = 128

    def cautions(self) -> Sequence[str]:
        return [
            f"rate_hz is {self.settings.rate_hz:g} and nanovolts_per_count is "
            f"{self.settings.nanovolts_per_count:g}, and sources disagree on both. `bspm check` "
            "measures the rate. Check the scale with a known signal: it may be 32 times off."
        ]

    @classmethod
    def example_settings(cls, labels: Sequence[str]) -> dict[str, object]:
        return {**super().example_settings(labels), "rate_hz": 250, "nanovolts_per_count": 4.657}


def frame_format(input_count: int, aux_bytes: int = 6) -> FrameFormat:
    parts = {"sync": "A0", "inputs": input_count, "skip_after_samples": aux_bytes, "footer": "C0"}
    return FrameFormat.model_validate(parts)
