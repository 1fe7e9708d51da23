"""Keeps a pipeline running on a ring, and restarts it when it fails or hangs."""

import asyncio
import contextlib
import logging
from collections import deque
from collections.abc import Callable

from acquire.backoff import Backoff
from acquire.errors import BspmError, describe
from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Event, Result, RunningAverage, Snapshot
from acquire.recording.events import PROCESSING_GAP, gap_event
from acquire.recording.processor import Processor
from acquire.ring import OVERRUN, Pause, Reader
from acquire.service.alarms import Alarms
from acquire.service.clock import steady_s
from acquire.service.worker import Worker
from acquire.stream import Block, Gap

log = logging.getLogger(__name__)

HUNG_S = 60.0
_RECOVERED_S = 5.0


class Processing:
    """Counts samples from where `reader` starts. `store` runs off the event loop."""

    def __init__(
        self,
        reader: Reader,
        make_pipeline: Callable[[int], Pipeline],
        store: Callable[[list[Result]], None],
        alarms: Alarms,
    ) -> None:
        self.snapshot = Snapshot()
        self._reader = reader
        self._first_sample = self._done_sample = reader.position
        self._make_pipeline = make_pipeline
        self._store = store
        self._alarms = alarms
        self._inputs: deque[Event] = deque()
        self._standing_inputs: dict[object, Event] = {}
        self._running: tuple[Worker, Pipeline] | None = None
        self._backoff = Backoff(1.0, 60.0)

    @property
    def backlog_samples(self) -> int:
        return self._reader.backlog_samples

    def tell(self, event: Event) -> None:
        """Pass on a lead-off report or an operator's mark, from any thread."""
        self._standing_inputs[event.name, event.details.get("electrode")] = event
        self._inputs.append(event)

    async def running_average(self) -> RunningAverage | None:
        if self._running is None:
            return None
        worker, pipeline = self._running
        with contextlib.suppress(TimeoutError):
            return await asyncio.wait_for(worker.call(pipeline.running_average), 5)
        return None

    async def run(self) -> None:
        """Until the reader ends."""
        while True:
            worker = Worker("pipeline")
            try:
                return await self._process(worker)
            except Exception as error:
                reason = "It hung." if isinstance(error, TimeoutError) else describe(error)
                log.debug("The pipeline failed.", exc_info=not isinstance(error, BspmError))
                self._alarms.set(
                    "processing_failed",
                    f"Processing failed and restarts; raw data is not affected. {reason}",
                )
            finally:
                self._running, self.snapshot = None, Snapshot()
                worker.close()
            goes_on = await self._idle(self._backoff.next_pause_s())
            # Not exact: the unfinished documents before it are lost too.
            gap = Gap(self._reader.position - self._done_sample, False, "processing failed")
            event = gap_event(self._done_sample - self._first_sample, gap, PROCESSING_GAP)
            self._done_sample = self._reader.position
            await asyncio.to_thread(self._store, [event])
            if not goes_on:
                return None
            self._inputs.extendleft(list(self._standing_inputs.values()))

    async def _idle(self, pause_s: float) -> bool:
        """Let samples pass for a while. False if they ended."""
        until_s = steady_s() + pause_s
        async for _ in self._reader:
            if steady_s() >= until_s:
                return True
        return False

    async def _process(self, worker: Worker) -> None:
        first_sample = self._reader.position - self._first_sample
        pipeline = await worker.call(self._make_pipeline, first_sample)
        processor = Processor(pipeline, self._inputs, first_sample)
        self._running = worker, pipeline
        settled_s = steady_s() + _RECOVERED_S
        async for item in self._reader:
            await self._step(worker, processor, item)
            self._done_sample = self._reader.position
            if settled_s and steady_s() > settled_s:
                settled_s = 0
                self._backoff.reset()
                self._alarms.set("processing_failed", None)
        await self._step(worker, processor, Pause())

    async def _step(self, worker: Worker, processor: Processor, item: Block | Gap | Pause) -> None:
        async with asyncio.timeout(HUNG_S):
            results, self.snapshot = await worker.call(_advance, processor, item)
        # Storing is a step of its own, so that an abandoned pipeline never writes.
        if results:
            await worker.call(self._store, results)


def _advance(processor: Processor, item: Block | Gap | Pause) -> tuple[list[Result], Snapshot]:
    position = processor.position
    results = processor.pipeline.flush() if isinstance(item, Pause) else processor.feed(item)
    if isinstance(item, Gap) and item.cause == OVERRUN:
        log.warning("Processing fell behind, and skipped %d samples.", item.lost_samples)
        results.append(gap_event(position, item, PROCESSING_GAP))
    return results, processor.pipeline.snapshot()
