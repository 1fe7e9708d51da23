"""A Lab Streaming Layer outlet of a running rig's leads, against Wilson's terminal, unfiltered."""

import asyncio
import math

import numpy as np

from acquire.arrays import Counts, Floats
from acquire.liblsl import load_pylsl, open_outlet
from acquire.live import LiveRig, Tap
from acquire.outlet_settings import OutletSettings
from acquire.stream import Block, Gap

_LEAST_CHUNK_S = 0.02
_MOST_CHUNK_S = 0.25
# How fast the time stamps may fall back, to follow an amplifier whose clock is slow.
_MOST_DRIFT = 1e-3


async def serve_outlet(rig: LiveRig, settings: OutletSettings) -> None:
    """Runs until cancelled. A new stream from the amplifier gets a new outlet."""
    await asyncio.to_thread(load_pylsl)
    while True:
        await _publish(await rig.tap(), settings.name)


async def _publish(tap: Tap, name: str) -> None:
    rate_hz = tap.stream.rate_hz
    reader = tap.ring.reader(
        least_samples=math.ceil(_LEAST_CHUNK_S * rate_hz),
        most_samples=math.ceil(_MOST_CHUNK_S * rate_hz),
    )
    labels = [lead.name or str(lead.id) for lead in tap.montage.leads]
    # A reader finds its source again by the id, so the id must change when the stream does.
    source_id = f"bspm/{name}/{tap.montage.layout_name}/{len(labels)}/{rate_hz:g}"
    outlet = await asyncio.to_thread(open_outlet, name, source_id, rate_hz, labels)
    referencing, now_s = _Referencing(tap), load_pylsl().local_clock
    first_sample_s = math.inf
    async for item in reader:
        if isinstance(item, Block):
            # The chunk that came soonest after its samples were taken says best when that was.
            allowed_s = first_sample_s + _MOST_DRIFT * item.sample_count / rate_hz
            first_sample_s = min(allowed_s, now_s() - tap.ring.position / rate_hz)
            last_sample_s = first_sample_s + (reader.position - 1) / rate_hz
            outlet.push_chunk(referencing.leads_uv(item.counts), last_sample_s)
            await asyncio.sleep(0)  # A backlog must not keep the event loop to itself.
        elif isinstance(item, Gap) and not item.exact:
            first_sample_s = math.inf


class _Referencing:
    def __init__(self, tap: Tap) -> None:
        wct = tap.montage.wct
        self._sources = [row for row in (wct.ra, wct.la, wct.ll) if row is not None] if wct else []
        self._leads = list(tap.montage.lead_channels)
        self._scales_uv = np.array([channel.scale for channel in tap.stream.channels])
        self._offsets_uv = np.array([channel.offset for channel in tap.stream.channels])

    def leads_uv(self, counts: Counts) -> Floats:
        """Shaped (samples, leads), as LSL takes them. The amplifier's common counts as 0 V."""
        channels_uv = counts.T * self._scales_uv + self._offsets_uv
        terminal_uv = channels_uv[:, self._sources].sum(axis=1, keepdims=True) / 3
        return np.ascontiguousarray(channels_uv[:, self._leads] - terminal_uv, np.float32)
