"""The files that a recording needs beside its signal: the people, and the user's own layout."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import orjson

from acquire.errors import DataError, SettingsError
from acquire.layout.settings import LayoutSettings
from acquire.patient import Patient
from acquire.pipeline.results import Origin
from acquire.recording import names
from acquire.settings import MAX_TOML_BYTES, parse_settings
from acquire.text import read_text


def people_files(origin: Origin) -> dict[str, bytes]:
    """Names stay out of recording.json, which people attach to bug reports."""
    patient, investigator = origin.patient, origin.investigator
    if not investigator and patient == Patient(id=patient.id):
        return {}
    people = {"patient": patient.model_dump(exclude_none=True), "investigator": investigator}
    return {names.PATIENT: orjson.dumps(people, option=orjson.OPT_INDENT_2)}


def read_people(folder: Path) -> tuple[Patient, str | None] | None:
    """The patient and the investigator, if the recording knows more of them than an id."""
    path = folder / names.PATIENT
    if not path.exists():
        return None
    try:
        people = orjson.loads(read_text(path, MAX_TOML_BYTES))
        patient, investigator = people["patient"], people["investigator"]
    except (ValueError, KeyError, TypeError):
        raise DataError(f"{path} is damaged. Repair or remove it.") from None
    return parse_settings(Patient, patient, source=str(path)), investigator and str(investigator)


def layout_files(layout: LayoutSettings) -> dict[str, bytes]:
    """Copies of the user's profile and transform, whose originals may change or move."""
    copies = {}
    for key, path in layout.own_files().items():
        suffix = ".toml" if key == "profile" or path.suffix.lower() == ".toml" else ".ecgtml"
        try:
            copies[f"{key}{suffix}"] = path.read_bytes()
        except OSError as error:
            raise SettingsError(f"Cannot read {path}: {error.strerror}.") from None
    return copies


def with_stored_layout(settings: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """A recording's settings, with its copies in place of the user's files."""
    paths = (folder.absolute() / name for name in names.LAYOUT_FILES)
    copies = {path.stem: str(path) for path in paths if path.exists()}
    layout = settings.get("layout")
    return {**settings, "layout": layout | copies if isinstance(layout, dict) else layout}
