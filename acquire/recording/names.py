"""The names of a recording's folder and files."""

import re
import secrets
from datetime import UTC, datetime
from pathlib import Path

BEATS = "beats.csv"
EVENTS = "events.jsonl"
MANIFEST = "recording.json"
PATIENT = "patient.json"
LAYOUT_FILES = ("profile.toml", "transform.toml", "transform.ecgtml")

DOCUMENT = re.compile(r"(continuous|averaged|ectopic)-(\d{6,})\.xml(\.gz)?")
RAW = re.compile(r"raw-(\d{6,})\.bdf")
_FOLDER = re.compile(r"\d{8}T\d{6}Z-[0-9a-f]{6}")


def new_recording_id(started_at: datetime | None) -> str:
    """The random part keeps names apart when the wall clock steps back."""
    return f"{started_at or datetime.now(UTC):%Y%m%dT%H%M%SZ}-{secrets.token_hex(3)}"


def recording_folders(directory: Path) -> list[Path]:
    """The folders that the service made. Anything else in the directory is left alone."""
    folders = (path for path in directory.iterdir() if _FOLDER.fullmatch(path.name))
    return sorted(path for path in folders if path.is_dir() and not path.is_symlink())


def raw_files(folder: Path) -> list[Path]:
    numbered = ((RAW.fullmatch(path.name), path) for path in folder.iterdir())
    return [path for _, path in sorted((int(match[1]), path) for match, path in numbered if match)]
