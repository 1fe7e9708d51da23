"""The shapes of loop that rig and receiver have in common."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Coroutine
from typing import Any

from acquire.backoff import Backoff
from acquire.errors import BspmError, SettingsError
from acquire.uplink.failures import LinkError

# A broker that lets us in and then throws us out must not be hammered either.
_STEADY_CONNECTION_S = 5.0


async def stay_connected(
    use_one_connection: Callable[[], Awaitable[None]], on_failure: Callable[[BspmError], None]
) -> None:
    backoff = Backoff(0.5, 30.0)
    while True:
        started = time.monotonic()
        try:
            await use_one_connection()
        except (LinkError, SettingsError) as error:
            on_failure(error)
        if time.monotonic() - started > _STEADY_CONNECTION_S:
            backoff.reset()
        await asyncio.sleep(backoff.next_pause_s())


async def run_together(*loops: Coroutine[Any, Any, object]) -> None:
    """Like a task group, but the first failure is raised as itself, with its own message."""
    try:
        async with asyncio.TaskGroup() as group:
            for loop in loops:
                group.create_task(loop)
    except ExceptionGroup as failures:
        raise failures.exceptions[0] from None
