"""The service's periodic chores, and the restarting of parts that fail."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from pathlib import Path

from acquire.backoff import Backoff
from acquire.errors import describe
from acquire.live import Status
from acquire.notify import Notifier
from acquire.recording.retention import Retention
from acquire.service.alarms import Alarms
from acquire.service.clock import steady_s
from acquire.service.service import Service
from acquire.service.status_line import status_line

log = logging.getLogger(__name__)

_RECOVERED_S = 10.0
_STATUS_PERIOD_S = 0.5


async def supervise(name: str, part: Callable[[], Awaitable[None]], alarms: Alarms) -> None:
    """Run `part` until cancelled, and again after each failure."""
    backoff = Backoff(1.0, 60.0)

    def recovered() -> None:
        backoff.reset()
        alarms.set(f"{name}_failed", None)

    while True:
        timer = asyncio.get_running_loop().call_later(_RECOVERED_S, recovered)
        try:
            await part()
        except Exception as error:
            alarms.set(f"{name}_failed", f"The {name} failed and restarts. {describe(error)}")
        finally:
            timer.cancel()
        await asyncio.sleep(backoff.next_pause_s())


async def watch_disk(service: Service) -> None:
    while True:
        if session := service.session:
            await asyncio.to_thread(service.disk.has_room_for_documents, session.feed.stream)
        await asyncio.sleep(1)


async def apply_retention(service: Service, retention: Retention) -> None:
    def is_open(folder: Path) -> bool:
        return service.recording is not None and service.recording.folder == folder

    while True:
        began_s = steady_s()
        deleted = await asyncio.to_thread(retention.sweep, is_open)
        if service.session and (own := [path.name for path in deleted if is_open(path.parent)]):
            service.session.log_now("retention", deleted=own)
        # However many files there are, looking at them takes a small share of the time.
        await asyncio.sleep(max(1.0, min(100 * (steady_s() - began_s), 600.0)))


async def report(
    service: Service, notifier: Notifier, on_status: Callable[[Status], None] | None
) -> None:
    """Keep the status current, and feed systemd's watchdog only while every loop is alive."""
    shown = ""
    logged_alarms: set[str] = set()
    while True:
        if not service.stalled_loops() and notifier.watchdog_period_s:
            notifier.watchdog()
        status = service.status()
        if (line := status_line(status)) != shown:
            notifier.status(shown := line)
        if on_status:
            on_status(status)
        signal_alarms = service.snapshot().alarms
        for code in signal_alarms.keys() - logged_alarms:
            log.warning("%s", signal_alarms[code])
        logged_alarms = set(signal_alarms)
        await asyncio.sleep(min(_STATUS_PERIOD_S, notifier.watchdog_period_s or _STATUS_PERIOD_S))
