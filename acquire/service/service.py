"""The running rig: one amplifier, and the recordings made from it."""

import asyncio
import contextlib
import logging
import math
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from acquire.config import Rig
from acquire.errors import BspmError, DeviceError, OutputError, SettingsError
from acquire.layout.montage import Montage
from acquire.layout.wiring import wire
from acquire.live import Status, Tap, UplinkStatus
from acquire.patient import Patient
from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Origin, RunningAverage, Snapshot, Verdict
from acquire.recording.events import NOTE
from acquire.recording.manifest import Manifest
from acquire.recording.names import new_recording_id
from acquire.ring import Reader
from acquire.service.acquisition import Acquisition
from acquire.service.alarms import Alarms
from acquire.service.clock import steady_s
from acquire.service.disk import DiskGuard
from acquire.service.feed import Feed
from acquire.service.recording import Recording
from acquire.service.session import Session
from acquire.settings import suggestion

log = logging.getLogger(__name__)

STALLED_S = 30.0
MAX_NOTE_CHARACTERS = 4000
_SIGNAL_WAIT_S = 5.0
_BEHIND_S = 4.0


class Service:
    """Implements `LiveRig`. The view, uplink and other outlets are attached from outside."""

    def __init__(self, rig: Rig, seconds: float | None = None) -> None:
        if seconds is not None and not 0 < seconds < math.inf:
            raise SettingsError("The number of seconds should be above 0.")
        self.rig = rig
        self.alarms = Alarms(self._log_alarm)
        self.disk = DiskGuard(rig.tables.output.directory, rig.tables.storage, self.alarms)
        self.on_document: Callable[[Path], None] = lambda _: None
        self.uplink_status: Callable[[], UplinkStatus | None] = lambda: None
        self.session: Session | None = None
        self.last_recording: Recording | None = None
        self._acquisition = Acquisition(
            rig.make_driver(),
            rig.tables.service,
            seconds,
            self.alarms,
            self._announce,
        )
        self._loop = asyncio.get_running_loop()
        self._feeds: asyncio.Queue[Feed | Exception | None] = asyncio.Queue()
        self._changing = asyncio.Lock()
        self._stopping = False
        self._first_patient = rig.tables.patient

    def follow(self, interrupted: Manifest) -> None:
        """Take note of the recording that a crash ended, before `run`."""
        if not self.rig.tables.service.record_at_start:
            outcome = "Nothing is being recorded. Start a recording."
        elif not interrupted.patient_from_rig_file:
            # Whoever wears the electrodes now, it may well not be the rig file's patient.
            self._first_patient = Patient()
            outcome = "This one names no patient. Stop it, and start one that does."
        else:
            return
        self.alarms.set("interrupted", f"Recording {interrupted.id} was interrupted. {outcome}")

    async def run(self) -> None:
        """Until the source or the time limit ends, or `stop` is called."""
        self._acquisition.start()
        try:
            while isinstance(message := await self._feeds.get(), Feed):
                async with self._changing:
                    await self._adopt(message)
        finally:
            self._stopping = True
            self._acquisition.stop()
            async with self._changing:
                await self._finish_session()
        if error := message or self._acquisition.error:
            raise error

    async def stop(self) -> None:
        """Finish the open files, release the amplifier, and let `run` return."""
        self._stopping = True
        try:
            async with self._changing:
                if self.session:
                    with contextlib.suppress(Exception):  # `run` reports it
                        await self.session.finish()
        finally:
            self._acquisition.stop()

    @property
    def recording(self) -> Recording | None:
        return self.session.recording if self.session else None

    def stalled_loops(self) -> list[str]:
        """The parts that have hung and that only a restart of the service can bring back."""
        stalled = []
        acquisition = self._acquisition
        if acquisition.state != "stopped" and steady_s() - acquisition.heartbeat_s > STALLED_S:
            stalled.append("acquisition")
        if self.recording and self.recording.worker.busy_s > STALLED_S:
            stalled.append("recorder")
        return stalled

    def status(self) -> Status:
        snapshot = self.snapshot()
        status = Status(
            state=self._acquisition.state,
            heart_rate_bpm=snapshot.heart_rate_bpm,
            bad_electrodes=tuple(e.name for e in snapshot.electrodes if e.bad),
            alarms={**self.alarms.active, **snapshot.alarms},
            disk_free_bytes=self.disk.free_bytes,
            uplink=self.uplink_status(),
        )
        if self.session is None:
            return status
        feed = self.session.feed
        status = replace(
            status,
            device=feed.stream.device,
            rate_hz=feed.stream.rate_hz,
            sample_age_s=max(0.0, steady_s() - feed.clock.last_arrival_s),
        )
        if self.recording is None:
            return status
        totals = self.recording.manifest.totals
        return replace(
            status,
            recording=self.recording.folder.name,
            patient_id=self.recording.origin.patient.id,
            signal_s=totals.samples / feed.stream.rate_hz,
            gaps=totals.gaps,
            lost_samples=totals.lost_samples,
            beats=totals.beats,
            documents=totals.documents,
        )

    def snapshot(self) -> Snapshot:
        if self.session is None:
            return Snapshot()
        if self.session.unprocessed_s > _BEHIND_S and not self._acquisition.may_wait:
            # An old judgement of the electrodes must not pass for the present one.
            return Snapshot(alarms={"processing_behind": "Processing has fallen behind."})
        if self._acquisition.state != "streaming":
            return replace(self.session.snapshot, heart_rate_bpm=None)
        return self.session.snapshot

    async def running_average(self) -> RunningAverage | None:
        session = self.session
        if session is None or session.processing is None:
            return None
        average = await session.processing.running_average()
        return average if session is self.session else None

    async def tap(self) -> Tap:
        while True:
            session = self.session
            if session and session.montage and not session.feed.ring.closed:
                return Tap(session.feed.stream, session.montage, session.feed.ring)
            await asyncio.sleep(0.05)

    async def start_recording(self, patient: Patient, investigator: str | None = None) -> str:
        give_up_s = steady_s() + _SIGNAL_WAIT_S
        while self.session is None or self._acquisition.state != "streaming":
            if steady_s() > give_up_s:
                raise DeviceError("The amplifier sends no signal, so there is nothing to record.")
            await asyncio.sleep(0.05)
        return await asyncio.shield(self._start_recording(patient, investigator))

    async def stop_recording(self) -> None:
        await asyncio.shield(self._stop_recording())

    async def add_note(self, text: str) -> None:
        if not (self.session and self.recording):
            raise BspmError("No recording is open, so there is nowhere to keep a note.")
        if len(text) > MAX_NOTE_CHARACTERS:
            raise SettingsError(f"A note may have {MAX_NOTE_CHARACTERS} characters at most.")
        text = text.encode(errors="replace").decode()
        self.session.log_now(NOTE, text=text, utc=datetime.now(UTC).isoformat())

    async def mark_electrode(self, name: str, verdict: Verdict) -> None:
        names = [electrode.name for electrode in self.snapshot().electrodes]
        if self.session is None or not names:
            raise DeviceError("No electrode is being watched yet.")
        if name not in names:
            raise SettingsError(f"There is no electrode '{name}'. {suggestion(name, names)}")
        self.session.mark([(name, verdict)])

    async def _start_recording(self, patient: Patient, investigator: str | None) -> str:
        async with self._changing:
            watching = self.session
            if watching is None or self._stopping:
                raise BspmError("The service is stopping.")
            if watching.recording:
                raise BspmError("A recording is open already. Stop it first.")
            await self._finish_session()
            self.alarms.set("interrupted", None)
            origin = self._origin(datetime.now(UTC), patient, investigator)
            # Marks made while the electrodes were being applied belong to this patient.
            self._begin(watching.feed, watching.montage, origin).mark(watching.verdicts.items())
            return origin.recording_id

    async def _stop_recording(self) -> None:
        async with self._changing:
            session = self.session
            if session is None or session.recording is None or self._stopping:
                raise BspmError("No recording is open.")
            try:
                await self._finish_session()
            finally:
                self._begin(session.feed, session.montage, None)

    async def _adopt(self, feed: Feed) -> None:
        before, earlier = self.session, self.recording
        try:
            await self._finish_session()
        except OutputError as error:
            log.warning("%s", error)
        montage = None
        try:
            montage = await asyncio.to_thread(self._fit, feed)
            self.alarms.set("wiring", None)
        except SettingsError as error:
            if before is None:
                raise
            self.alarms.set("wiring", f"The stream changed, so only raw data is kept. {error}")
        origin = None
        if earlier:
            origin = self._origin(
                feed.began_at, earlier.origin.patient, earlier.origin.investigator
            )
        elif before is None and self.rig.tables.service.record_at_start:
            origin = self._origin(feed.began_at, self._first_patient, None)
        continues = earlier.folder.name if earlier else None
        session = self._begin(feed, montage, origin, feed.start, continues)
        if before and before.montage and montage and before.montage.leads == montage.leads:
            session.mark(before.verdicts.items())

    def _fit(self, feed: Feed) -> Montage:
        tables = self.rig.tables
        montage = wire(feed.stream, tables.layout)
        # Built only so that settings which do not fit the stream are refused before recording.
        Pipeline(feed.stream, montage, tables.output, tables.processing, Origin("trial"))
        return montage

    def _origin(self, started_at: datetime, patient: Patient, investigator: str | None) -> Origin:
        investigator = investigator or self.rig.tables.investigator.name
        return Origin(new_recording_id(started_at), started_at, patient, investigator)

    def _begin(
        self,
        feed: Feed,
        montage: Montage | None,
        origin: Origin | None,
        start: Reader | None = None,
        continues: str | None = None,
    ) -> Session:
        def make_recording(reader: Reader) -> Recording:
            assert origin
            self.last_recording = Recording(
                self.rig, feed, reader, origin, self.alarms, self.disk, self.on_document, continues
            )
            log.info("Recording into %s", self.last_recording.folder)
            return self.last_recording

        self.session = Session(
            self.rig.tables, feed, montage, self.alarms, make_recording if origin else None, start
        )
        self.session.task.add_done_callback(self._fail_if_broken)
        return self.session

    async def _finish_session(self) -> None:
        if self.session:
            await self.session.finish()

    def _fail_if_broken(self, task: asyncio.Task[None]) -> None:
        """A recorder that has died must end the service, not leave it looking well."""
        error = None if task.cancelled() else task.exception()
        if isinstance(error, Exception) and not isinstance(error, OutputError):
            self._feeds.put_nowait(error)

    def _announce(self, feed: Feed | None) -> None:
        with contextlib.suppress(RuntimeError):  # the loop has closed after a failure
            self._loop.call_soon_threadsafe(self._feeds.put_nowait, feed)

    def _log_alarm(self, code: str, text: str | None) -> None:
        if feed := self._acquisition.feed:
            feed.log_alarm(code, text)
