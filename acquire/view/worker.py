"""One thread for the view's heavy work, so that it never takes the loop or more than one core."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from typing import TypeVar

from aiohttp import web

from acquire.view.replies import RefusalError

MAX_WAITING_JOBS = 32

T = TypeVar("T")


class Worker:
    def __init__(self) -> None:
        self._executor = ThreadPoolExecutor(1, thread_name_prefix="view")
        self._waiting = 0

    async def run(self, job: Callable[[], T]) -> T:
        if self._waiting >= MAX_WAITING_JOBS:
            raise RefusalError(HTTPStatus.SERVICE_UNAVAILABLE, "The server is busy. Try again.")
        self._waiting += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self._executor, job)
        finally:
            self._waiting -= 1

    async def close(self, _: web.Application) -> None:
        self._executor.shutdown(wait=False, cancel_futures=True)
