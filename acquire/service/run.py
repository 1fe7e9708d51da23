"""Puts the service together with whatever its rig file asks for: the work behind `bspm run`."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from acquire.config import Rig
from acquire.live import Status
from acquire.notify import Notifier
from acquire.recording.lock import sole_use
from acquire.recording.recovery import recover
from acquire.recording.retention import Retention
from acquire.service import upkeep
from acquire.service.service import Service
from acquire.summary import Summary

if TYPE_CHECKING:
    from acquire.uplink.sender import Uplink

log = logging.getLogger(__name__)

_SHORT_DRAIN_S = 3.0
_LONG_DRAIN_S = 30.0


async def run(
    rig: Rig,
    seconds: float | None = None,
    *,
    stop: asyncio.Event | None = None,
    on_status: Callable[[Status], None] | None = None,
) -> Summary | None:
    """Run the service until `seconds` of signal have arrived, the source ends, or `stop` is set.

    Returns the summary of the last recording, if there was one.
    """
    stop = stop or asyncio.Event()
    directory, notifier = rig.tables.output.directory, Notifier()
    service = Service(rig, seconds)
    async with AsyncExitStack() as stack:

        def keep_running(name: str, part: Callable[[], Awaitable[None]]) -> None:
            task = asyncio.create_task(upkeep.supervise(name, part, service.alarms))
            stack.push_async_callback(_cancel, task)

        stack.enter_context(sole_use(directory))
        if interrupted := await asyncio.to_thread(recover, directory):
            service.follow(interrupted[-1])
        uplink = _attach_uplink(service)
        await _serve_http(service, stack)
        for name, part in _parts(service, uplink).items():
            keep_running(name, part)
        keep_running("status", partial(upkeep.report, service, notifier, on_status))
        stack.push_async_callback(_cancel, asyncio.create_task(_stop_when(stop, service, notifier)))
        notifier.ready()
        try:
            await service.run()
        finally:
            notifier.stopping()
        if uplink:
            await _drain(uplink, stop)
    return service.last_recording.summary() if service.last_recording else None


async def _cancel(task: asyncio.Task[None]) -> None:
    task.cancel()
    await asyncio.wait([task], timeout=5)


async def _stop_when(stop: asyncio.Event, service: Service, notifier: Notifier) -> None:
    await stop.wait()
    notifier.stopping()
    await service.stop()


def _attach_uplink(service: Service) -> "Uplink | None":
    tables = service.rig.tables
    if tables.uplink is None:
        return None
    from acquire.uplink.sender import Uplink

    uplink = Uplink(tables.uplink, tables.output.directory, service.status)
    service.on_document, service.uplink_status = uplink.enqueue, uplink.status
    return uplink


async def _serve_http(service: Service, stack: AsyncExitStack) -> None:
    tables = service.rig.tables
    if not (tables.view or tables.monitor):
        return
    from acquire.service.monitor import monitor_routes, serve_monitor
    from acquire.view.server import serve_view

    if tables.monitor:
        url = await stack.enter_async_context(serve_monitor(tables.monitor, service))
        log.info("Health and metrics: %s/healthz and /metrics", url)
    if tables.view:
        routes = monitor_routes(service)
        view = serve_view(tables.view, tables.output.directory, service, extra_routes=routes)
        log.info("Live view: %s", await stack.enter_async_context(view))


def _parts(service: Service, uplink: "Uplink | None") -> dict[str, Callable[[], Awaitable[None]]]:
    tables, storage = service.rig.tables, service.rig.tables.storage
    parts: dict[str, Callable[[], Awaitable[None]]] = {"disk": partial(upkeep.watch_disk, service)}
    if uplink:
        parts["uplink"] = uplink.run
    if tables.lsl:
        from acquire.outlet import serve_outlet

        parts["outlet"] = partial(serve_outlet, service, tables.lsl)
    if storage.keep_days or storage.keep_gb:
        undelivered: Callable[[Path], bool] = uplink.undelivered if uplink else lambda _: False
        directory = tables.output.directory
        retention = Retention(directory, storage.keep_days, storage.keep_gb, undelivered)
        parts["retention"] = partial(upkeep.apply_retention, service, retention)
    return parts


async def _drain(uplink: "Uplink", stop: asyncio.Event) -> None:
    """Wait for the last documents to be confirmed, but only while that is getting somewhere."""
    for _ in range(round(_LONG_DRAIN_S / _SHORT_DRAIN_S)):
        delivered = uplink.status().delivered_documents
        if await uplink.drain(_SHORT_DRAIN_S):
            return
        if stop.is_set() or uplink.status().delivered_documents == delivered:
            break
    log.warning(
        "%d documents are not delivered yet. They go out at the next start.",
        uplink.status().backlog_documents,
    )
