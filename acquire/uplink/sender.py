"""The rig's side of the uplink: keeps a connection, and works through the backlog."""

import asyncio
import contextlib
import logging
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from acquire.backoff import Backoff
from acquire.errors import BspmError, DataError
from acquire.live import Status, UplinkStatus
from acquire.uplink.backlog import Backlog, Entry
from acquire.uplink.connection import connect
from acquire.uplink.courier import Courier
from acquire.uplink.parcel import pack
from acquire.uplink.protocol import topic
from acquire.uplink.reporter import Reporter
from acquire.uplink.settings import UplinkSettings
from acquire.uplink.tasks import run_together, stay_connected

_SAVE_PERIOD_S = 1.0
_SCAN_PERIOD_S = 3600.0
_log = logging.getLogger(__name__)


class Uplink:
    """Sends the documents in `directory`'s recordings, until a receiver has confirmed each.

    One lane per series always takes the newest document, and one more takes the oldest, so
    neither recent data nor the backlog has to wait for the other.
    """

    def __init__(
        self, settings: UplinkSettings, directory: Path, status: Callable[[], Status]
    ) -> None:
        self._settings = settings
        self._backlog = Backlog(settings, directory)
        self._courier = Courier(settings)
        self._reporter = Reporter(settings, lambda: replace(status(), uplink=self.status()))
        self._loop: asyncio.AbstractEventLoop | None = None
        self._work = asyncio.Event()
        self._scanned = False
        self._link_problem: str | None = None
        self._refusal: str | None = None
        self._logged_problem: str | None = None
        self._retry = Backoff(2.0, 300.0)
        self._retry_at = 0.0

    def enqueue(self, path: Path) -> None:
        """Announce a finished document, from any thread. One that is not to be sent is ignored."""
        with contextlib.suppress(OSError):  # The next scan finds it.
            self._backlog.add(path)
        if loop := self._loop:
            with contextlib.suppress(RuntimeError):  # The loop has just closed.
                loop.call_soon_threadsafe(self._work.set)

    def undelivered(self, document: Path) -> bool:
        """Whether this file is one to send, announced or not, that has no receipt yet."""
        return self._backlog.is_undelivered(document)

    def status(self) -> UplinkStatus:
        return UplinkStatus(
            connected=self._courier.connected,
            backlog_documents=self._backlog.documents,
            backlog_bytes=self._backlog.size,
            delivered_documents=self._backlog.delivered_count,
            problem=self._link_problem or self._courier.problem or self._refusal,
        )

    async def run(self) -> None:
        """Until cancelled. Trouble with the broker or a receiver shows in `status`."""
        self._loop = asyncio.get_running_loop()
        try:
            await self._scan()
            lanes = [self._lane(series) for series in (None, *self._settings.series)]
            link = stay_connected(self._use_one_connection, self._note_link_failure)
            await run_together(link, self._keep_house(), *lanes)
        finally:
            self._loop = None
            await asyncio.to_thread(self._backlog.save)

    async def drain(self, timeout_s: float) -> bool:
        """While `run` runs, wait for the backlog to go out. True if all of it did."""
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(timeout_s):
                while not self._scanned or self._backlog.documents > self._backlog.set_aside_count:
                    await asyncio.sleep(0.02)
        return self._scanned and not self._backlog.documents

    async def _scan(self) -> None:
        await asyncio.to_thread(self._backlog.scan)
        self._scanned = True
        self._work.set()

    def _note_link_failure(self, error: BspmError) -> None:
        self._link_problem = str(error)
        self._log_news()

    async def _use_one_connection(self) -> None:
        prefix, rig = self._settings.topic_prefix, self._settings.rig
        # A fixed identifier ends a half-dead earlier connection, whose will would come later.
        async with connect(self._settings, f"{prefix}/{rig}", self._reporter.will) as connection:
            await connection.listen(topic(prefix, rig, "receipt"))
            await self._reporter.report(connection)
            self._link_problem = None
            try:
                await run_together(
                    self._courier.serve(connection), self._reporter.keep_reporting(connection)
                )
            except asyncio.CancelledError:
                await self._reporter.say_goodbye(connection)
                raise

    async def _keep_house(self) -> None:
        scan_at = time.monotonic() + _SCAN_PERIOD_S
        while True:
            await asyncio.sleep(_SAVE_PERIOD_S)
            self._log_news()
            if self._backlog.has_unsaved:
                await asyncio.to_thread(self._backlog.save)
            if self._backlog.set_aside_count:
                self._work.set()
            if time.monotonic() > scan_at:
                await self._scan()
                scan_at = time.monotonic() + _SCAN_PERIOD_S

    async def _lane(self, newest_of: str | None) -> None:
        # When a receiver refuses everything, do not offer it the whole backlog at full speed.
        after_refusal = Backoff(0.05, 10.0)
        while True:
            await self._courier.until_connected()
            entry = self._backlog.take(newest_of) or (None if newest_of else self._take_retry())
            if entry is None:
                self._work.clear()
                await self._work.wait()
            elif await self._settle(entry):
                after_refusal.reset()
            else:
                await asyncio.sleep(after_refusal.next_pause_s())

    def _take_retry(self) -> Entry | None:
        """Documents that were set aside get another turn only when no other is waiting."""
        if not self._backlog.set_aside_count or time.monotonic() < self._retry_at:
            return None
        self._backlog.retry_set_aside()
        return self._backlog.take()

    async def _settle(self, entry: Entry) -> bool:
        """Deliver one document. False if it had to be set aside."""
        path = self._backlog.path(entry)
        try:
            parcel = await asyncio.to_thread(
                pack, path, patient_details=self._settings.send_patient_details
            )
            receipt = await self._courier.deliver(parcel)
            if receipt.result == "refused":
                raise DataError(f"the receiver refused it: {receipt.reason}")
        except FileNotFoundError:
            _log.warning("%s was removed before it could be sent.", path)
            self._backlog.forget(entry)
        except (DataError, OSError) as error:
            self._set_aside(entry, getattr(error, "strerror", None) or str(error))
            return False
        except BaseException:
            self._backlog.put_back(entry)
            raise
        else:
            self._backlog.confirm(entry, parcel.size_on_disk)
        if not self._backlog.set_aside_count:
            self._refusal = None
            self._retry.reset()
        return True

    def _set_aside(self, entry: Entry, reason: str) -> None:
        if not self._backlog.set_aside_count:
            self._retry_at = time.monotonic() + self._retry.next_pause_s()
        self._backlog.set_aside(entry)
        self._refusal = (
            f"{entry.recording}/{entry.name} is not delivered, and will be tried again: "
            f"{reason.rstrip('.')}."
        )

    def _log_news(self) -> None:
        problem = self.status().problem
        if problem and problem != self._logged_problem:
            _log.warning("Uplink: %s", problem)
        elif self._logged_problem and not problem:
            _log.info("Uplink: working again.")
        self._logged_problem = problem
