"""Feeds the pipeline a stream together with what is known from outside it."""

from collections import deque
from typing import cast

from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Event, Result, Verdict
from acquire.recording.events import LEAD_OFF, MARK
from acquire.stream import Block, Gap


class Processor:
    """Applies each lead-off report and operator's mark at its own sample, live or afterwards.

    That is what lets a recording's folder rebuild the documents that the service wrote.
    `inputs` may be added to from another thread.
    """

    def __init__(self, pipeline: Pipeline, inputs: deque[Event], first_sample: int = 0) -> None:
        self.pipeline = pipeline
        self.position = first_sample
        self._inputs = inputs
        self._lead_off: frozenset[str] = frozenset()

    def feed(self, item: Block | Gap) -> list[Result]:
        if isinstance(item, Gap):
            self.position += item.lost_samples
            return self.pipeline.skip(item)
        results: list[Result] = []
        counts = item.counts
        while counts.shape[1]:
            while self._inputs and self._inputs[0].sample <= self.position:
                self._apply(self._inputs.popleft())
            length = counts.shape[1]
            if self._inputs:
                length = min(length, max(1, self._inputs[0].sample - self.position))
            results += self.pipeline.push(Block(counts[:, :length], self._lead_off | item.lead_off))
            counts = counts[:, length:]
            self.position += length
        return results

    def _apply(self, event: Event) -> None:
        if event.name == LEAD_OFF:
            self._lead_off = frozenset(cast(list[str], event.details["channels"]))
        elif event.name == MARK:
            verdict = cast(Verdict, event.details["verdict"])
            self.pipeline.mark(str(event.details["electrode"]), verdict)
