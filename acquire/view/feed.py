"""What the live pages are sent. It is worked out once for all, and only while one is open."""

import asyncio
import contextlib
import dataclasses
import logging
import socket
import struct
import time
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

import numpy as np
from aiohttp import web

from acquire.arrays import Floats
from acquire.errors import describe
from acquire.live import LiveRig, Tap
from acquire.pipeline.results import Electrode, Snapshot
from acquire.stream import Block
from acquire.view.display import LONGEST_BLOCK_S, DisplayFilter
from acquire.view.replies import RefusalError, encode
from acquire.view.traces import Traces

MAX_PAGES = 32
# About three seconds' worth. A page that is further behind is cut off, and starts afresh.
MAX_WAITING_MESSAGES = 100

_SEND_BUFFER_BYTES = 64_000
_BLOCK_S = 0.04
_JUDGEMENT_S = 0.1
_STATE_S = 0.25
_ELECTRODES_S = 1.0
_AVERAGE_S = 2.0
_AVERAGE_POINTS = 160
_MOST_BEHIND_S = 1.0
_HEARTBEAT_S = 30
_ELECTRODE_FIELDS = [field.name for field in dataclasses.fields(Electrode)]

log = logging.getLogger(__name__)


class _Page:
    def __init__(self, request: web.Request) -> None:
        self._request = request
        # The system would otherwise hold half a minute for a slow page, and deliver all of it late.
        if connection := request.get_extra_info("socket"):
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
        self.socket = web.WebSocketResponse(
            compress=False, heartbeat=_HEARTBEAT_S, max_msg_size=1024
        )
        self._waiting: asyncio.Queue[str | bytes] = asyncio.Queue(MAX_WAITING_MESSAGES)

    def offer(self, message: str | bytes) -> None:
        try:
            self._waiting.put_nowait(message)
        except asyncio.QueueFull:
            self.cut_off()

    def cut_off(self) -> None:
        # A polite close would wait behind everything that the page has not read.
        if transport := self._request.transport:
            transport.abort()

    async def deliver(self) -> None:
        with contextlib.suppress(ConnectionError):
            while True:
                message = await self._waiting.get()
                if isinstance(message, str):
                    await self.socket.send_str(message)
                else:
                    await self.socket.send_bytes(message)


class Feed:
    """The WebSocket route of the live page."""

    def __init__(self, rig: LiveRig) -> None:
        self._rig = rig
        self._pages: set[_Page] = set()
        self._task: asyncio.Task[None] | None = None
        self._snapshot = Snapshot()
        self._filter: DisplayFilter | None = None
        self._layout: dict[str, Any] | None = None
        self._electrodes_due = 0.0

    async def serve(self, request: web.Request) -> web.WebSocketResponse:
        if len(self._pages) >= MAX_PAGES:
            raise RefusalError(
                HTTPStatus.SERVICE_UNAVAILABLE, f"{MAX_PAGES} live pages are open. Close one."
            )
        page = _Page(request)
        await page.socket.prepare(request)
        delivery = asyncio.create_task(page.deliver())
        self._join(page)
        try:
            async for _ in page.socket:
                pass
        finally:
            delivery.cancel()
            self._leave(page)
        return page.socket

    async def close(self, _: web.Application) -> None:
        for page in self._pages:
            page.cut_off()

    def _join(self, page: _Page) -> None:
        self._pages.add(page)
        if self._layout is not None:
            page.offer(_message("layout", self._layout))
        self._electrodes_due = 0.0
        if self._task is None or self._task.done():
            self._task = asyncio.create_task(self._run())

    def _leave(self, page: _Page) -> None:
        self._pages.remove(page)
        if not self._pages and self._task is not None:
            self._task.cancel()
            self._task = self._layout = self._filter = None

    def _send(self, kind: str, content: Mapping[str, Any], rows_uv: Floats | None = None) -> None:
        message = _message(kind, content, rows_uv)
        for page in self._pages:
            page.offer(message)

    async def _run(self) -> None:
        try:
            async with asyncio.TaskGroup() as group:
                group.create_task(self._send_states())
                group.create_task(self._send_electrodes())
                group.create_task(self._send_averages())
                group.create_task(self._send_samples())
        except ExceptionGroup as failures:
            log.error("The live view failed: %s", describe(failures.exceptions[0]))
            self._layout = None
            for page in self._pages:
                page.cut_off()

    async def _send_states(self) -> None:
        recording = None
        while True:
            status = self._rig.status()
            if status.recording != recording:
                recording, self._electrodes_due = status.recording, 0.0
                if self._filter:
                    self._filter.restart()
            words = self._filter and self._filter.describe(self._snapshot.mains_hz)
            self._send("state", {"status": status, "filter": words})
            await asyncio.sleep(_STATE_S)

    async def _send_electrodes(self) -> None:
        """A change of judgement goes out at once, and the figures less often."""
        judged = None
        while True:
            self._snapshot = self._rig.snapshot()
            electrodes = self._snapshot.electrodes
            judgement = [(each.bad, each.fault, each.verdict) for each in electrodes]
            if judgement != judged or time.monotonic() >= self._electrodes_due:
                judged, self._electrodes_due = judgement, time.monotonic() + _ELECTRODES_S
                rows = [[_short(getattr(e, f)) for f in _ELECTRODE_FIELDS] for e in electrodes]
                self._send("electrodes", {"fields": _ELECTRODE_FIELDS, "electrodes": rows})
            await asyncio.sleep(_JUDGEMENT_S)

    async def _send_averages(self) -> None:
        while True:
            # Named before asking, so that a page can tell an average of the recording before.
            recording = self._rig.status().recording
            if (average := await self._rig.running_average()) is None:
                self._send("average", {"recording": recording, "beats": 0})
            else:
                step = max(1, -(-average.values_uv.shape[1] // _AVERAGE_POINTS))
                facts = {"beats": average.beats, "noise_uv": _short(average.noise_uv)}
                content = {"recording": recording, "rate_hz": average.rate_hz / step, **facts}
                self._send("average", content, average.values_uv[:, ::step])
            await asyncio.sleep(_AVERAGE_S)

    async def _send_samples(self) -> None:
        while True:
            await self._follow(await self._rig.tap())
            await asyncio.sleep(_STATE_S)

    async def _follow(self, tap: Tap) -> None:
        stream = tap.stream
        traces = await asyncio.to_thread(Traces, stream, tap.montage)
        display = self._filter = DisplayFilter(stream.rate_hz)
        self._layout = {"rate_hz": display.rate_hz, **traces.describe()}
        self._send("layout", self._layout)
        self._electrodes_due = 0.0
        reader = tap.ring.reader(
            least_samples=max(1, round(_BLOCK_S * stream.rate_hz)),
            most_samples=max(1, round(LONGEST_BLOCK_S * stream.rate_hz)),
        )
        async for item in reader:
            if isinstance(item, Block) and reader.backlog_samples < _MOST_BEHIND_S * stream.rate_hz:
                first_sample = reader.position - item.sample_count
                first, rows = display.push(first_sample, item.counts, self._snapshot.mains_hz)
                if rows.size:
                    reference = traces.reference_for(self._snapshot)
                    content = {"first": first, "reference": reference}
                    self._send("samples", content, traces.weights_uv[reference] @ rows)
            # A reader with a backlog would never give the loop back by itself.
            await asyncio.sleep(0)


def _short(value: object) -> object:
    return round(float(value), 1) if isinstance(value, float | np.floating) else value


def _message(kind: str, content: Mapping[str, Any], rows_uv: Floats | None = None) -> str | bytes:
    header = {"type": kind, "clock_ms": round(time.monotonic() * 1000), **content}
    if rows_uv is None:
        return encode(header).decode()
    text = encode(header | {"row_count": len(rows_uv)})
    values = np.rint(np.nan_to_num(rows_uv)).clip(-32767, 32767).astype("<i2")
    return struct.pack("<I", len(text)) + text + values.tobytes()
