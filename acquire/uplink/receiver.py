"""The receiver: listens to its share of the rigs, and answers each chunk with a receipt."""

import asyncio
import logging
import secrets
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

import aiomqtt

from acquire.errors import BspmError, DataError, SettingsError
from acquire.notify import Notifier
from acquire.uplink.connection import Connection, connect
from acquire.uplink.failures import RefusedError
from acquire.uplink.names import is_name
from acquire.uplink.protocol import (
    LISTENING,
    decode_chunk,
    decode_status,
    encode_receipt,
    printable,
    topic,
)
from acquire.uplink.settings import BrokerSettings
from acquire.uplink.share import Share
from acquire.uplink.store import Store
from acquire.uplink.tasks import run_together, stay_connected

MAX_RIGS = 10_000
# Receipts on their way to the broker at once, so that its distance does not set the pace.
_REPLIERS = 8
_HOUSEKEEPING_S = 2.0
_WARNINGS_PER_MINUTE = 60
_log = logging.getLogger(__name__)

ResultT = TypeVar("ResultT")


class _Receiver:
    def __init__(self, settings: BrokerSettings, directory: Path, share: Share) -> None:
        self._settings = settings
        self._share = share
        self._store = Store(directory, share.includes)
        self._disk = ThreadPoolExecutor(1, "store")
        self._notifier = Notifier()
        self._identifier = f"bspm-receive-{secrets.token_hex(5)}"
        self._replies: asyncio.Queue[tuple[str, bytes]] = asyncio.Queue(maxsize=1000)
        self._rigs: dict[str, str] = {}  # What was last logged about each.
        self._greeted: set[str] = set()
        self._has_connected = False
        self._problem: str | None = "Connecting."
        self._warned: set[str] = set()

    async def run(self) -> None:
        self._notifier.ready()
        try:
            link = stay_connected(self._use_one_connection, self._note_link_failure)
            await run_together(link, self._keep_house())
        finally:
            self._notifier.stopping()
            self._disk.shutdown()
            self._store.close()

    async def _on_disk_thread(self, job: Callable[..., ResultT], *arguments: Any) -> ResultT:
        return await asyncio.get_running_loop().run_in_executor(self._disk, job, *arguments)

    async def _keep_house(self) -> None:
        period_s = min(self._notifier.watchdog_period_s or _HOUSEKEEPING_S, _HOUSEKEEPING_S)
        minute_ends_at = 0.0
        while True:
            # Through the disk thread, so that the watchdog starves if that thread hangs.
            await self._on_disk_thread(self._store.expire)
            self._notifier.watchdog()
            self._notifier.status(
                self._problem
                or f"Rigs heard: {len(self._rigs)}. Documents stored: {self._store.stored_count}."
            )
            if time.monotonic() > minute_ends_at:
                self._warned.clear()
                minute_ends_at = time.monotonic() + 60
            await asyncio.sleep(period_s)

    def _note_link_failure(self, error: BspmError) -> None:
        if not self._has_connected and isinstance(error, RefusedError | SettingsError):
            raise error
        if self._problem != str(error):
            _log.warning("%s Trying again.", error)
        self._problem = str(error)

    async def _use_one_connection(self) -> None:
        prefix = self._settings.topic_prefix
        async with connect(self._settings, self._identifier) as connection:
            self._greeted.clear()
            if self._share.is_everything:
                await connection.listen(topic(prefix, "+", "chunk"))
            for rig in sorted(self._share.rigs) or ["+"]:
                # At QoS 0, since brokers cap their queues of the others, and status is repeated.
                await connection.listen(topic(prefix, rig, "status"), qos=0)
            self._has_connected, self._problem = True, None
            _log.info("Listening to the broker at %s.", self._settings.url)
            try:
                repliers = (self._send_replies(connection) for _ in range(_REPLIERS))
                await run_together(self._read(connection), *repliers)
            except asyncio.CancelledError:
                connection.say_goodbye()
                raise

    async def _send_replies(self, connection: Connection) -> None:
        while True:
            rig, payload = await self._replies.get()
            try:
                await connection.send(topic(self._settings.topic_prefix, rig, "receipt"), payload)
            except RefusedError as error:
                self._warn(str(error))

    async def _read(self, connection: Connection) -> None:
        while True:
            message = await connection.receive()
            *_, rig, channel = "", *message.topic.value.split("/")
            if not is_name(rig):
                self._warn("Ignored a message from a rig whose name is not allowed.")
            elif self._share.includes(rig) and message.payload:
                try:
                    await self._greet(connection, rig)
                    await self._handle(rig, channel, message)
                except DataError as error:
                    self._warn(f"Ignored a {printable(channel)} message from {rig}: {error}.")
                except RefusedError as error:
                    self._warn(str(error))

    async def _greet(self, connection: Connection, rig: str) -> None:
        if rig in self._greeted:
            return
        if rig not in self._rigs and len(self._rigs) >= MAX_RIGS:
            raise DataError(f"this receiver serves {MAX_RIGS:,} rigs already")
        self._rigs.setdefault(rig, "")
        if not self._share.is_everything:
            await connection.listen(topic(self._settings.topic_prefix, rig, "chunk"))
        self._greeted.add(rig)
        await self._replies.put((rig, LISTENING))

    async def _handle(self, rig: str, channel: str, message: aiomqtt.Message) -> None:
        if channel == "status":
            await self._note_status(rig, decode_status(message.payload))
            return
        receipt = await self._on_disk_thread(self._store.accept, rig, decode_chunk(message.payload))
        if receipt.result == "refused":
            identity = receipt.identity
            self._warn(f"Refused {rig}/{identity.recording}/{identity.name}: {receipt.reason}.")
        await self._replies.put((rig, encode_receipt(receipt)))

    async def _note_status(self, rig: str, status: dict[str, Any]) -> None:
        news = printable(f"{status['state']}, alarms: {', '.join(status['alarms']) or 'none'}")
        if news != self._rigs[rig]:
            self._rigs[rig] = news
            _log.info("%s is %s.", rig, news)
        status |= {"rig": rig, "received_at": datetime.now(UTC).isoformat(timespec="seconds")}
        try:
            await self._on_disk_thread(self._store.write_status, rig, status)
        except OSError as error:
            self._warn(f"Cannot write the status of {rig}: {error.strerror}.")

    def _warn(self, text: str) -> None:
        """A rig that sends rubbish must not fill the log."""
        if text not in self._warned and len(self._warned) < _WARNINGS_PER_MINUTE:
            self._warned.add(text)
            _log.warning("%s", text)


async def receive(
    broker: BrokerSettings,
    directory: Path | str,
    *,
    rigs: Iterable[str] = (),
    share: str | None = None,
) -> None:
    """Store what rigs send in `directory`, until cancelled: the work behind `bspm receive`.

    It serves every rig, or the named `rigs`, or a `share` of all such as "2/3".
    A refused first login is raised, since waiting will not mend it.
    """
    await _Receiver(broker, Path(directory), Share.parse(rigs, share)).run()
