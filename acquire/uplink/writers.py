"""The receiver's disk threads: a rig's chunks go in order, and rigs share the wait for a sync."""

import asyncio
import threading
import zlib
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

from acquire.uplink.protocol import Chunk, Receipt
from acquire.uplink.store import MAX_TRANSFERS, Store

_THREADS = 8

ResultT = TypeVar("ResultT")


class Writers:
    """Each thread has a `Store` of its own, and each rig always goes to the same one."""

    def __init__(self, directory: Path, serves: Callable[[str], bool]) -> None:
        places = threading.Semaphore(MAX_TRANSFERS)
        self._stores = [Store(directory, serves, places) for _ in range(_THREADS)]
        self._threads = {store: ThreadPoolExecutor(1, "store") for store in self._stores}

    @property
    def stored_count(self) -> int:
        return sum(store.stored_count for store in self._stores)

    async def accept(self, rig: str, chunk: Chunk) -> Receipt:
        return await self._run(self._store_of(rig), lambda store: store.accept(rig, chunk))

    async def write_status(self, rig: str, status: Mapping[str, Any]) -> None:
        await self._run(self._store_of(rig), lambda store: store.write_status(rig, status))

    async def expire(self) -> None:
        """Returns only when every thread has answered."""
        for store in self._stores:
            await self._run(store, Store.expire)

    def close(self) -> None:
        for store, thread in self._threads.items():
            thread.shutdown()
            store.close()

    def _store_of(self, rig: str) -> Store:
        return self._stores[zlib.crc32(rig.encode()) % _THREADS]

    async def _run(self, store: Store, job: Callable[[Store], ResultT]) -> ResultT:
        return await asyncio.get_running_loop().run_in_executor(self._threads[store], job, store)
