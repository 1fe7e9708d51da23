"""Tidies up after a service that was killed or lost power."""

import logging
from collections import Counter
from pathlib import Path

from acquire.errors import DataError
from acquire.files import PARTIAL_SUFFIX
from acquire.formats.bdf_appender import repair
from acquire.formats.bdf_header import read_header
from acquire.pipeline.results import Event
from acquire.recording import names
from acquire.recording.events import encode_event
from acquire.recording.line_log import LineLog, trim_torn_line
from acquire.recording.manifest import Manifest, read_manifest, write_manifest
from acquire.recording.source import RecordingSource
from acquire.stream import Gap

log = logging.getLogger(__name__)


def recover(directory: Path) -> list[Manifest]:
    """Close every recording that was left open, and return their manifests, oldest first.

    One that cannot be tidied is reported and left as it is: it must not stop a new recording.
    """
    recovered = []
    for folder in names.recording_folders(directory):
        try:
            has_manifest = (folder / names.MANIFEST).exists()
            manifest = read_manifest(folder) if has_manifest else Manifest(id=folder.name)
            if manifest.state == "recording":
                _close(folder, manifest)
                log.warning("Recording %s was interrupted, and has been tidied up.", folder.name)
                recovered.append(manifest)
        except (OSError, DataError) as error:
            log.warning("Recording %s could not be tidied up: %s", folder.name, error)
    return recovered


def _close(folder: Path, manifest: Manifest) -> None:
    removed = sorted(folder.glob(f".*{PARTIAL_SUFFIX}"))
    for path in removed:
        path.unlink()
    repaired = [path for path in names.raw_files(folder) if _repair_raw(path)]
    logs = (folder / names.EVENTS, folder / names.BEATS)
    repaired += [path for path in logs if path.exists() and trim_torn_line(path)]
    _recount(folder, manifest)
    details = {"removed": [p.name for p in removed], "repaired": [p.name for p in repaired]}
    end_sample = manifest.totals.samples + manifest.totals.lost_samples
    events = LineLog(folder / names.EVENTS, sync=True)
    events.add(encode_event(Event("recovered", end_sample, details)))
    events.flush()
    manifest.state = "interrupted"
    write_manifest(folder, manifest)


def _repair_raw(path: Path) -> bool:
    with path.open("rb") as file:
        header = read_header(file)
    return repair(path, header)


def _recount(folder: Path, manifest: Manifest) -> None:
    totals = manifest.totals
    totals.samples = totals.lost_samples = totals.gaps = 0
    if names.raw_files(folder):
        source = RecordingSource(folder)
        totals.samples = source.sample_count
        for item in source.outline():
            if isinstance(item, Gap):
                totals.count_gap(item)
    matches = (names.DOCUMENT.fullmatch(path.name) for path in folder.iterdir())
    totals.documents = dict(Counter(match[1] for match in matches if match))
    if (folder / names.BEATS).exists():
        with (folder / names.BEATS).open("rb") as file:
            totals.beats = max(0, sum(1 for _ in file) - 1)
