"""FreeEEG32 and FreeEEG128."""

from typing import ClassVar

import numpy as np
from pydantic import Field

from acquire.arrays import Counts
from acquire.settings import Settings
from acquire.simulator import Scenario

from .amplifier import Bytes, on_all_inputs, pack_samples
from .serial_amplifier import SerialAmplifier, join_fields, pack_numbers, signal_for_inputs
from .signals import Inputs


class BoardSettings(Settings):
    rate_hz: float = Field(512, ge=1, le=16384, description="The sample rate.")
    nanovolts_per_count: float = Field(2.5e9 / 8 / (2**23 - 1), gt=0, description="The scale.")
    aux_bytes: int = Field(6, ge=0, le=64, description="Zeros between the samples and the footer.")


class LargeBoardSettings(BoardSettings):
    rate_hz: float = Field(250, ge=1, le=16384, description="The sample rate.")
    nanovolts_per_count: float = Field(4.657, gt=0, description="The scale.")


class FreeEeg32Simulator(SerialAmplifier[BoardSettings]):
    settings_type: ClassVar[type[BoardSettings]] = BoardSettings
    input_count: ClassVar[int] = 32

    def __init__(self, scenario: Scenario, settings: BoardSettings) -> None:
        inputs = Inputs(rate_hz=settings.rate_hz, scale_uv=settings.nanovolts_per_count / 1000)
        super().__init__(scenario, settings, signal_for_inputs(scenario, inputs, self.input_count))

    def driver_settings(self) -> dict[str, object]:
        chosen = self.settings.model_dump(exclude_defaults=self.settings_type is BoardSettings)
        return {**super().driver_settings(), "uart": False, **chosen}

    def encode(self, counts: Counts) -> Bytes:
        count = counts.shape[1]
        counter = pack_numbers(self.position + np.arange(count), 1, big_endian=True)
        samples = pack_samples(on_all_inputs(counts, self.input_count), 3, big_endian=True)
        return join_fields(
            [b"\xa0", counter, samples, bytes(self.settings.aux_bytes), b"\xc0"], count
        )


class FreeEeg128Simulator(FreeEeg32Simulator):
    settings_type = LargeBoardSettings
    input_count = 128
