"""What the commands share in talking to a terminal."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager


def warn(text: str) -> None:
    print(f"warning: {text}", file=sys.stderr)


def count_documents(documents: Mapping[str, int]) -> str:
    counts = [f"{count} {series}" for series, count in sorted(documents.items())]
    noun = "document" if sum(documents.values()) == 1 else "documents"
    return f"{' and '.join(counts) or 'no'} {noun}"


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
