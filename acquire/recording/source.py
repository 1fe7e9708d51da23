"""A recording's folder, read back as the stream that it was."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from acquire.errors import DataError
from acquire.formats.bdf_reader import BdfSource
from acquire.patient import Patient
from acquire.pipeline.results import Event
from acquire.recording import names
from acquire.recording.attachments import read_people, with_stored_layout
from acquire.recording.events import GAP, LEAD_OFF, MARK, NOTE, read_events
from acquire.recording.manifest import Manifest, read_manifest
from acquire.source import Source
from acquire.stream import Block, Gap


class RecordingSource(Source):
    """Each raw file's header says where it lies; the events say what is known of each gap.

    `inputs` are the events that came from outside the signal, such as the operator's marks.
    """

    def __init__(self, folder: Path) -> None:
        paths = names.raw_files(folder)
        if not paths:
            raise DataError(f"{folder} has no raw-NNNNNN.bdf file, so it is not a recording.")
        has_manifest = (folder / names.MANIFEST).exists()
        self.manifest = read_manifest(folder) if has_manifest else Manifest(id=folder.name)
        self._files: list[tuple[Path, range]] = []
        self.sample_count = 0
        for path in paths:
            self._add_file(path)
        if self.manifest.device:
            self.stream = replace(self.stream, device=self.manifest.device.device)
        self.started_at, self.times_in_utc = self.manifest.started_at, True
        self.settings = with_stored_layout(self.manifest.settings, folder)
        only_id = Patient(id=self.manifest.patient_id or self.patient.id)
        self.patient, self.investigator = read_people(folder) or (only_id, None)
        events = [e for e in read_events(folder) if e.name in (GAP, LEAD_OFF, MARK, NOTE)]
        events.sort(key=lambda event: event.sample)
        self._gaps = [event for event in events if event.name == GAP]
        self.inputs = [event for event in events if event.name != GAP]

    def _add_file(self, path: Path) -> None:
        with BdfSource(path) as file:
            if not self._files:
                self.stream, self.patient = file.stream, file.patient
            if file.place is None or file.stream != self.stream:
                raise DataError(f"{path} does not belong with the other files of this recording.")
            first_sample = file.place.first_sample
            if self._files and first_sample < self._files[-1][1].stop:
                raise DataError(f"{path} overlaps the raw file before it. Was one of them renamed?")
            self._files.append((path, range(first_sample, first_sample + file.sample_count)))
            self.sample_count += file.sample_count
            self.warnings += tuple(f"{path.name}: {warning}" for warning in file.warnings)

    def outline(self) -> Iterator[Path | Gap]:
        """The raw files and the gaps around them, in order."""
        logged = deque(self._gaps)
        position = 0
        for path, samples in self._files:
            yield from _gaps_between(position, samples.start, logged)
            yield path
            position = samples.stop
        yield from (_gap_of(event) for event in logged if event.sample >= position)

    def read(self, block_samples: int) -> Iterator[Block | Gap]:
        for item in self.outline():
            if isinstance(item, Gap):
                yield item
            else:
                with BdfSource(item) as file:
                    yield from file.read(block_samples)


def _gaps_between(position: int, end: int, logged: deque[Event]) -> Iterator[Gap]:
    """The logged gaps if they fill the space exactly; otherwise a file is missing as well."""
    events = []
    while logged and logged[0].sample < end:
        events.append(logged.popleft())
    gaps = [_gap_of(event) for event in events if event.sample >= position]
    if sum(gap.lost_samples for gap in gaps) == end - position:
        yield from gaps
    else:
        yield Gap(end - position, exact=False, cause="no raw file holds these samples")


def _gap_of(event: Event) -> Gap:
    lost, exact = event.details.get("lost_samples"), event.details.get("exact")
    if not (isinstance(lost, int) and lost >= 0 and isinstance(exact, bool)):
        raise DataError(f"The gap at sample {event.sample} in {names.EVENTS} is damaged.")
    return Gap(lost, exact, str(event.details.get("cause", "")))
