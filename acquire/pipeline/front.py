"""From counts to frames: resampling, the reference, mains removal and electrode contact."""

from collections.abc import Iterator

import numpy as np

from acquire.arrays import Floats
from acquire.pipeline.contact import ContactMonitor
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.history import Frame
from acquire.signal.mains import MainsRemover
from acquire.signal.resample import FrameFilter, Resampler
from acquire.stream import Block, StreamInfo


class Front:
    """Serves one unbroken stretch.

    Frames start at fixed samples of the stretch, so nothing after it can depend on block size.
    """

    def __init__(
        self,
        stream: StreamInfo,
        electrodes: Electrodes,
        frame_filter: FrameFilter,
        contact: ContactMonitor,
        nominal_mains_hz: list[int],
    ) -> None:
        self.mains = MainsRemover(frame_filter.output_hz, nominal_mains_hz)
        self._electrodes, self._contact = electrodes, contact
        channels = electrodes.channels
        self._resampler = Resampler(frame_filter, len(channels))
        is_range = channels == list(range(channels[0], channels[-1] + 1))
        self._channels = slice(channels[0], channels[-1] + 1) if is_range else np.array(channels)
        self._scales = np.array([[stream.channels[c].scale] for c in channels], np.float32)
        self._lead_off: frozenset[str] = frozenset()
        self._reference: Reference | None = None
        self._reference_shift_uv = 0.0
        self._last_reference_uv = 0.0
        contact.start_stretch()

    def push(self, block: Block) -> Iterator[Frame]:
        self._lead_off |= block.lead_off
        for counts, resampled in self._resampler.push(block.counts[self._channels]):
            yield self._frame(counts, resampled)
            self._lead_off = block.lead_off

    def finish(self) -> Iterator[Frame]:
        for counts, resampled in self._resampler.finish():
            yield self._frame(counts, resampled)

    def _frame(self, counts: Floats, values_uv: Floats) -> Frame:
        # The header's offset is left out: it is constant, and goes with the baseline.
        values_uv *= self._scales
        if self._electrodes.has_common_row:
            values_uv = np.vstack([values_uv, np.zeros_like(values_uv[0])])
        if reference := self._contact.reference:
            values_uv -= self._reference_uv(reference, values_uv)
        self.mains.remove(values_uv)
        return self._contact.judge(counts, values_uv, self.mains.fundamental_uv, self._lead_off)

    def _reference_uv(self, reference: Reference, values_uv: Floats) -> Floats:
        """The terminal's potential, without a step where another terminal takes over."""
        potential = reference.potential_uv(values_uv)
        if self._reference not in (None, reference):
            self._reference_shift_uv = self._last_reference_uv - float(potential[0])
        self._reference = reference
        potential += self._reference_shift_uv
        self._last_reference_uv = float(potential[-1])
        return potential
