"""A thread that does blocking work for one coroutine."""

import asyncio
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any, ParamSpec, TypeVar

from acquire.service.clock import steady_s

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


class Worker:
    """Unlike an executor's, its thread can be abandoned: one that hangs does not block exit."""

    def __init__(self, name: str) -> None:
        self._jobs: queue.SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None]
        self._jobs = queue.SimpleQueue()
        self._busy_since_s: float | None = None
        threading.Thread(target=self._serve, name=name, daemon=True).start()

    @property
    def busy_s(self) -> float:
        """How long the present job has been running."""
        since_s = self._busy_since_s
        return 0.0 if since_s is None else steady_s() - since_s

    async def call(
        self,
        function: Callable[Arguments, Returned],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Returned:
        future: Future[Returned] = Future()
        self._jobs.put((partial(function, *args, **kwargs), future))
        return await asyncio.wrap_future(future)

    def close(self) -> None:
        self._jobs.put(None)

    def _serve(self) -> None:
        for job, future in iter(self._jobs.get, None):
            if future.set_running_or_notify_cancel():
                self._busy_since_s = steady_s()
                try:
                    future.set_result(job())
                except Exception as error:
                    future.set_exception(error)
                self._busy_since_s = None
