"""Processes many recordings at once, one per core."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any

from acquire.batch import process
from acquire.errors import describe
from acquire.summary import Summary

_worker_stop = threading.Event()
_worker_busy = threading.Lock()


def output_folders(paths: Sequence[Path], out: Path) -> list[Path]:
    """A folder named after each input, numbered where two inputs share a name."""
    folders: dict[str, Path] = {}
    for path in paths:
        stem = Path(path.absolute().name.removesuffix(".gz")).stem.strip(".") or "input"
        name, number = stem, 1
        while name.lower() in folders:
            number += 1
            name = f"{stem}-{number}"
        folders[name.lower()] = out / name
    return list(folders.values())


def process_many(
    paths: Sequence[Path],
    out: Path,
    options: Mapping[str, Any],
    jobs: int | None,
    stop: threading.Event,
) -> Iterator[tuple[Path, Summary | str]]:
    """Each input with its summary or the reason it failed, as they finish."""
    waiting = list(zip(paths, output_folders(paths, out), strict=True))[::-1]
    running: dict[Future[Summary | str], tuple[Path, ProcessPoolExecutor]] = {}
    # A pool per core: a worker that the system kills then costs one file, not all of them.
    idle = [_new_pool() for _ in range(min(len(paths), jobs or _core_count()))]
    try:
        while running or (waiting and not stop.is_set()):
            while idle and waiting and not stop.is_set():
                pool, (path, folder) = idle.pop(), waiting.pop()
                running[pool.submit(_process_one, path, folder, options)] = path, pool
            done, _ = wait(running, timeout=0.2, return_when=FIRST_COMPLETED)
            if stop.is_set():
                for worker in multiprocessing.active_children():
                    worker.terminate()
            for future in done:
                path, pool = running.pop(future)
                if isinstance(future.exception(), BrokenProcessPool):
                    idle.append(_new_pool())
                    yield path, "Its process was killed, perhaps for lack of memory."
                else:
                    idle.append(pool)
                    yield path, future.result()
    finally:
        for pool in idle:
            pool.shutdown()


def _core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _new_pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare_worker)


def _prepare_worker() -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: _worker_stop.set())
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    """A pool's worker would otherwise wait for ever after its parent is killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _worker_stop.set()
        with _worker_busy:
            os._exit(1)


def _process_one(path: Path, out: Path, options: Mapping[str, Any]) -> Summary | str:
    try:
        with _worker_busy:
            return process(path, out, stop=_worker_stop, **options)
    except Exception as error:  # whatever one file provokes, the others go on
        return describe(error)
