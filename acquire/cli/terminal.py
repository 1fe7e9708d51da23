"""What the commands share in talking to a terminal."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from acquire.summary import Summary


def print_summary(summary: "Summary", prefix: str = "") -> None:
    for warning in summary.warnings:
        print(f"warning: {prefix}{warning}", file=sys.stderr)
    counts = {"beats": summary.beats, "gaps": summary.gaps, **summary.documents}
    listed = ", ".join(f"{name} {count}" for name, count in counts.items())
    print(f"{summary.folder}: {summary.signal_s:.1f} s of signal; {listed}")


def stop_on_signals() -> threading.Event:
    """An event that Ctrl-C or SIGTERM sets, so that the open files can be finished."""
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    return stop


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the fraction done. Shows nothing unless on a terminal."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
        task = bar.add_task(escape(title), total=1)
        yield lambda done: bar.update(task, completed=done)
