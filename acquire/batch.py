"""Runs the pipeline over a stored recording: the work behind `bspm process`."""

import threading
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from acquire.errors import OutputError, SettingsError
from acquire.formats.registry import open_source
from acquire.layout.profile import load_profile
from acquire.layout.settings import LayoutSettings
from acquire.layout.wiring import wire
from acquire.overlap import write_behind
from acquire.patient import Patient
from acquire.pipeline.pipeline import Pipeline
from acquire.pipeline.results import Origin
from acquire.pipeline.settings import OutputSettings, ProcessingSettings
from acquire.recording import names
from acquire.recording.attachments import people_files
from acquire.recording.journal import Journal
from acquire.recording.manifest import Manifest
from acquire.recording.processor import Processor
from acquire.recording.source import RecordingSource
from acquire.settings import Settings, parse_settings, read_toml
from acquire.source import Source
from acquire.stream import Gap
from acquire.summary import Summary

_BLOCK_VALUES = 400_000  # small enough to stay in the processor's cache
_BLOCKS_PER_FLUSH = 10


class _Recipe(Settings):
    layout: LayoutSettings
    output: OutputSettings
    processing: ProcessingSettings


def process(
    path: Path | str,
    out: Path | str,
    *,
    profile: str | Path | None = None,
    emit: str | None = None,
    beats: int | str | None = None,
    mains: int | str | None = None,
    rig: Path | str | None = None,
    rate_hz: float | None = None,
    unit: str | None = None,
    overwrite: bool = False,
    progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
) -> Summary:
    """Turn a file, or a recording's folder, into documents, beats and events in `out`.

    Settings come from the arguments, then the `rig` file, then the recording's own, then the
    defaults. `progress` is told the fraction done. Setting `stop` finishes the open files early.
    """
    path, out = Path(path), Path(out)
    opened = (
        RecordingSource(path) if path.is_dir() else open_source(path, rate_hz=rate_hz, unit=unit)
    )
    with opened as source:
        tables, origin = _stored_settings(source) if rig is None else _rig_settings(source, rig)
        recipe = _recipe(tables, profile, emit, beats, mains)
        montage = wire(source.stream, recipe.layout, source.montage)
        pipeline = Pipeline(source.stream, montage, recipe.output, recipe.processing, origin)
        _clear(out, overwrite)
        manifest = Manifest(
            id=origin.recording_id,
            started_at=origin.started_at,
            patient_id=origin.patient.id,
            device=source.stream,
            settings=recipe.model_dump(mode="json", exclude={"output": {"directory"}}),
        )
        journal = Journal(out, manifest, people_files(origin), gzip=recipe.output.gzip, sync=False)
        manifest.state = "interrupted"
        try:
            if _run(source, pipeline, journal, progress, stop):
                manifest.state = "finished"
        finally:
            journal.save()
        return _summary(source, journal, recipe)


def check_options(profile: object, emit: object, beats: object, mains: object) -> None:
    """Refuse a mistyped option once, before any input is opened."""
    if name := _recipe({}, profile, emit, beats, mains).layout.profile:
        load_profile(name)


def _stored_settings(source: Source) -> tuple[dict[str, Any], Origin]:
    if isinstance(source, RecordingSource):
        origin = Origin(source.manifest.id, source.started_at, source.patient, source.investigator)
        return source.settings, origin
    # The file's name may be the patient's, so it stays out of the id.
    recording_id = names.new_recording_id(source.started_at)
    return {}, Origin(recording_id, source.started_at, source.patient, None, source.times_in_utc)


def _rig_settings(source: Source, rig: Path | str) -> tuple[dict[str, Any], Origin]:
    from acquire.config import parse_tables

    tables = parse_tables(read_toml(Path(rig)), source=str(rig), folder=Path(rig).absolute().parent)
    _, stored = _stored_settings(source)
    # A rig file outlives its patients: it names one only for data that names nobody.
    patient = tables.patient if stored.patient == Patient() else stored.patient
    investigator = stored.investigator or tables.investigator.name
    origin = replace(stored, patient=patient, investigator=investigator)
    return tables.model_dump(mode="json", include=set(_Recipe.model_fields)), origin


def _recipe(
    tables: Mapping[str, Any], profile: object, emit: object, beats: object, mains: object
) -> _Recipe:
    chosen = {
        "layout": {"profile": profile},
        "output": {"emit": emit, "beats": beats},
        "processing": {"mains": mains},
    }
    merged = {}
    for name, values in chosen.items():
        base = tables.get(name) or {}
        if not isinstance(base, dict):
            raise SettingsError(f"The recording's [{name}] settings are damaged. Give --rig.")
        merged[name] = base | {key: value for key, value in values.items() if value is not None}
    return parse_settings(_Recipe, merged, source="Settings")


def _clear(out: Path, overwrite: bool) -> None:
    """Make sure that nothing of an earlier run is overwritten unasked, or mixed with this one."""
    if not out.exists():
        return
    if not out.is_dir():
        raise OutputError(f"{out} is a file. The output needs a folder.")
    ours = (names.BEATS, names.EVENTS, names.MANIFEST, names.PATIENT)
    earlier = [p for p in out.iterdir() if p.name in ours or names.DOCUMENT.fullmatch(p.name)]
    if earlier and names.raw_files(out):
        raise OutputError(f"{out} is a recording, which is never changed. Choose another folder.")
    if earlier and not overwrite:
        raise OutputError(
            f"{out} already holds {min(earlier).name}. Choose another folder, or add --force."
        )
    for path in earlier:
        path.unlink()


def _run(
    source: Source,
    pipeline: Pipeline,
    journal: Journal,
    progress: Callable[[float], None] | None,
    stop: threading.Event | None,
) -> bool:
    inputs = source.inputs if isinstance(source, RecordingSource) else []
    for event in inputs:
        journal.log(event)
    processor = Processor(pipeline, deque(inputs))
    totals = journal.manifest.totals
    blocks = source.read(max(1, _BLOCK_VALUES // len(source.stream.channels)))
    with write_behind(journal.write_document) as write_document:
        for count, item in enumerate(blocks, 1):
            if stop and stop.is_set():
                break
            if isinstance(item, Gap):
                journal.log_gap(processor.position, item)
            else:
                totals.samples += item.sample_count
            for finished in journal.note(processor.feed(item)):
                write_document(finished)
            if count % _BLOCKS_PER_FLUSH == 0:
                journal.flush()
            if progress:
                progress(totals.samples / max(1, source.sample_count))
        for finished in journal.note(pipeline.flush()):
            write_document(finished)
    return not (stop and stop.is_set())


def _summary(source: Source, journal: Journal, recipe: _Recipe) -> Summary:
    warnings = list(source.warnings)
    complete = journal.manifest.state == "finished"
    if not complete:
        warnings.append("Stopped early. The files cover only what was read by then.")
    return journal.summary(source.stream.rate_hz, recipe.output, warnings, complete=complete)
