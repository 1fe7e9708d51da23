"""The lines of `events.jsonl`."""

from collections.abc import Iterator
from pathlib import Path

import orjson

from acquire.errors import DataError
from acquire.pipeline.results import Event
from acquire.recording.names import EVENTS
from acquire.stream import Gap

ALARM = "alarm"
ALARM_CLEARED = "alarm_cleared"
DOCUMENT_SKIPPED = "document_skipped"
ELECTRODE_BAD = "electrode_bad"
GAP = "gap"
LEAD_OFF = "lead_off"
MARK = "operator_mark"
NOTE = "note"
PROCESSING_GAP = "processing_gap"


def gap_event(sample: int, gap: Gap, name: str = GAP) -> Event:
    details = {"lost_samples": gap.lost_samples, "exact": gap.exact, "cause": gap.cause}
    return Event(name, sample, details)


def encode_event(event: Event) -> bytes:
    fields = {"event": event.name, "sample": event.sample, **event.details}
    return orjson.dumps(fields, option=orjson.OPT_SERIALIZE_NUMPY)


def read_events(folder: Path) -> Iterator[Event]:
    """A last line without its end was torn by a crash, and is left out."""
    path = folder / EVENTS
    if not path.exists():
        return
    with path.open("rb") as file:
        for number, line in enumerate(file, 1):
            try:
                if line.strip():
                    fields = orjson.loads(line)
                    yield Event(str(fields.pop("event")), int(fields.pop("sample")), fields)
            except (ValueError, KeyError, TypeError, AttributeError):
                if line.endswith(b"\n"):
                    raise DataError(f"{path}, line {number}: this is not an event.") from None
