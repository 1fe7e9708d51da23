"""Runs the service in the foreground, for `bspm run` and `bspm demo`."""

import asyncio
import ctypes
import logging
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from acquire.config import Rig
from acquire.live import Status
from acquire.service.clock import steady_s
from acquire.service.run import run
from acquire.service.status_line import status_line
from acquire.summary import Summary

log = logging.getLogger(__name__)

_LOG_PERIOD_S = 60.0
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8


def run_in_foreground(rig: Rig, seconds: float | None) -> Summary | None:
    logging.getLogger("acquire").setLevel(logging.INFO)
    _keep_the_heap_small()
    with _status_display() if sys.stderr.isatty() else _status_log() as show:
        return asyncio.run(_run_until_signalled(rig, seconds, show))


def _keep_the_heap_small() -> None:
    """glibc would keep freed documents in a heap for each thread, which creeps up for hours."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)
        mallopt(_M_MMAP_THRESHOLD, 2**20)


async def _run_until_signalled(
    rig: Rig, seconds: float | None, show: Callable[[Status], None]
) -> Summary | None:
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
    return await run(rig, seconds, stop=stop, on_status=show)


@contextmanager
def _status_log() -> Iterator[Callable[[Status], None]]:
    due_s = steady_s() + _LOG_PERIOD_S

    def show(status: Status) -> None:
        nonlocal due_s
        if steady_s() >= due_s:
            due_s = steady_s() + _LOG_PERIOD_S
            log.info("%s", status_line(status))

    yield show


@contextmanager
def _status_display() -> Iterator[Callable[[Status], None]]:
    from rich.console import Console
    from rich.live import Live
    from rich.logging import RichHandler
    from rich.text import Text

    console = Console(stderr=True, highlight=False)
    root = logging.getLogger()
    plain_handlers, root.handlers = root.handlers, [RichHandler(console=console, show_path=False)]
    try:
        with Live(console=console, transient=True, redirect_stdout=False) as live:
            yield lambda status: live.update(
                Text(status_line(status), "bold red" if status.alarms else "bold green")
            )
    finally:
        root.handlers = plain_handlers
