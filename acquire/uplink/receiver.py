"""The receiver: listens to its share of the rigs, and answers each chunk with a receipt."""

import asyncio
import logging
import secrets
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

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
from acquire.uplink.tasks import run_together, stay_connected
from acquire.uplink.writers import Writers

MAX_RIGS = 10_000
# Messages in hand at once, so that neither a sync nor the broker's distance sets the pace.
_HANDLERS = 32
_HOUSEKEEPING_S = 2.0
_WARNINGS_PER_MINUTE = 60
_log = logging.getLogger(__name__)


class _Receiver:
    def __init__(self, settings: BrokerSettings, directory: Path, share: Share) -> None:
        self._settings = settings
        self._share = share
        self._writers = Writers(directory, share.includes)
        self._notifier = Notifier()
        self._identifier = f"bspm-receive-{secrets.token_hex(5)}"
        self._reading = asyncio.Lock()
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
            self._writers.close()

    async def _keep_house(self) -> None:
        period_s = min(self._notifier.watchdog_period_s or _HOUSEKEEPING_S, _HOUSEKEEPING_S)
        minute_ends_at = time.monotonic() + 60
        while True:
            # Through the disk threads, so that the watchdog starves if one of them hangs.
            await self._writers.expire()
            self._notifier.watchdog()
            stored = self._writers.stored_count
            self._notifier.status(
                self._problem or f"Rigs heard: {len(self._rigs)}. Documents stored: {stored}."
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
                await run_together(*(self._read(connection) for _ in range(_HANDLERS)))
            except asyncio.CancelledError:
                connection.say_goodbye()
                raise

    async def _read(self, connection: Connection) -> None:
        while True:
            async with self._reading:
                message = await connection.receive()
            *_, rig, channel = "", *message.topic.value.split("/")
            if not is_name(rig):
                self._warn("Ignored a message from a rig whose name is not allowed.")
            elif self._share.includes(rig) and message.payload:
                try:
                    self._admit(rig)
                    await self._handle(connection, rig, channel, message.payload)
                    # Last, since waiting for the broker first would let later messages overtake.
                    await self._greet(connection, rig)
                except DataError as error:
                    self._warn(f"Ignored a {printable(channel)} message from {rig}: {error}.")
                except RefusedError as error:
                    self._warn(str(error))

    def _admit(self, rig: str) -> None:
        if rig not in self._rigs and len(self._rigs) >= MAX_RIGS:
            raise DataError(f"this receiver serves {MAX_RIGS:,} rigs already")
        self._rigs.setdefault(rig, "")

    async def _greet(self, connection: Connection, rig: str) -> None:
        if rig in self._greeted:
            return
        self._greeted.add(rig)
        if not self._share.is_everything:
            try:
                await connection.listen(topic(self._settings.topic_prefix, rig, "chunk"))
            except RefusedError:
                self._greeted.discard(rig)
                raise
        await self._reply(connection, rig, LISTENING)

    async def _reply(self, connection: Connection, rig: str, payload: bytes) -> None:
        try:
            await connection.send(topic(self._settings.topic_prefix, rig, "receipt"), payload)
        except RefusedError as error:
            self._warn(str(error))

    async def _handle(self, connection: Connection, rig: str, channel: str, payload: bytes) -> None:
        if channel == "status":
            await self._note_status(rig, decode_status(payload))
            return
        receipt = await self._writers.accept(rig, decode_chunk(payload))
        if receipt.result == "refused":
            identity = receipt.identity
            self._warn(f"Refused {rig}/{identity.recording}/{identity.name}: {receipt.reason}.")
        await self._reply(connection, rig, encode_receipt(receipt))

    async def _note_status(self, rig: str, status: dict[str, Any]) -> None:
        news = printable(f"{status['state']}, alarms: {', '.join(status['alarms']) or 'none'}")
        if news != self._rigs[rig]:
            self._rigs[rig] = news
            _log.info("%s is %s.", rig, news)
        status |= {"rig": rig, "received_at": datetime.now(UTC).isoformat(timespec="seconds")}
        try:
            await self._writers.write_status(rig, status)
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
