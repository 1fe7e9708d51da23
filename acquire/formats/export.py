"""Writing a document in any format. Only the module for that format is imported."""

import importlib
import logging
from collections.abc import Callable, Collection
from pathlib import Path

from acquire.document import Document
from acquire.errors import OutputError, SettingsError
from acquire.files import write_whole
from acquire.formats.bspm import encode_bspm, gzip_by_suffix
from acquire.formats.consistency import check_document
from acquire.formats.limits import check_file_size
from acquire.formats.reading import Warn
from acquire.formats.writing import Files, Writing
from acquire.settings import suggestion

log = logging.getLogger(__name__)

# For each target, its encoder and that function's further arguments.
_ENCODERS: dict[str, tuple[str, ...]] = {
    "bspm": ("export.encode_xml_bspm",),
    "aecg": ("aecg_writer.encode_aecg",),
    "ecgml": ("ecgml_writer.encode_ecgml", "text"),
    "ecgml-base64": ("ecgml_writer.encode_ecgml", "base64"),
    "ecgml-hex": ("ecgml_writer.encode_ecgml", "hex"),
    "ecgml-link": ("ecgml_writer.encode_ecgml", "link"),
    "bdf": ("edf_writer.encode_bdf",),
    "edf": ("edf_writer.encode_edf",),
    "wfdb": ("wfdb_record.encode_wfdb",),
    "csv": ("csv_file.encode_csv",),
    "mat": ("matlab.encode_matlab",),
}
TARGETS = tuple(_ENCODERS)
_ALIASES = {"xml-bspm": "bspm", "xml": "bspm", "hl7": "aecg", "matlab": "mat", "potvals": "mat"}
_SUFFIXES = {".xml": "bspm", ".hea": "wfdb"} | {f".{n}": n for n in ("bdf", "edf", "csv", "mat")}
_BINARY = ("bdf", "edf", "wfdb", "mat")


def choose_target(path: Path, to: str | None) -> str:
    """The format named by `to`, or else by the file's suffix."""
    gzipped = path.suffix.lower() == ".gz"
    by_suffix = _SUFFIXES.get(Path(path.stem if gzipped else path).suffix.lower())
    if (target := by_suffix if to is None else _ALIASES.get(to.lower(), to.lower())) is None:
        raise SettingsError(
            f"The name {path.name} shows no format. End it in one of {', '.join(_SUFFIXES)}, "
            f"or give --to with one of {', '.join(TARGETS)}."
        )
    if target not in TARGETS:
        raise SettingsError(f"bspm writes no format '{to}'. {suggestion(target, TARGETS)}")
    if gzipped and target in _BINARY:
        raise SettingsError(f"Only XML and CSV are gzipped. Take .gz off the name {path.name}.")
    return target


def write_document(
    document: Document,
    path: Path | str,
    *,
    to: str | None = None,
    overwrite: bool = False,
    inputs: Collection[Path] = (),
    warn: Warn = log.warning,
) -> list[Path]:
    """Write whole files or none, and return them. `warn` is told what the format cannot hold.

    `inputs` are files that not even `overwrite` may replace.
    """
    path = Path(path)
    location, *arguments = _ENCODERS[choose_target(path, to)]
    module, _, function = location.partition(".")
    encode: Callable[..., Files] = getattr(
        importlib.import_module(f"acquire.formats.{module}"), function
    )
    check_document(document)
    # Held back, because what was dropped means nothing if no file is written.
    losses: list[str] = []
    files = encode(Writing(document, path, losses.append), *arguments)
    for part, content in files.items():
        check_file_size(len(content), f"The output {part}")
        check_free(part, overwrite, inputs)
    _write_all(files, overwrite)
    for loss in losses:
        warn(loss)
    return list(files)


def encode_xml_bspm(writing: Writing) -> Files:
    return {writing.path: encode_bspm(writing.document)}


def check_free(path: Path, overwrite: bool, inputs: Collection[Path] = ()) -> None:
    if path.exists() and any(one.is_file() and path.samefile(one) for one in inputs):
        raise OutputError(f"{path} is the input, which is never replaced. Choose another name.")
    if path.is_dir():
        raise OutputError(f"{path} is a folder. Name the file to write.")
    if path.exists() and not path.is_file():
        raise OutputError(f"{path} is not an ordinary file. Name the file to write.")
    if path.exists() and not overwrite:
        raise OutputError(f"{path} exists already. Choose another name, or add --force.")


def _write_all(files: Files, overwrite: bool) -> None:
    new = [path for path in files if not path.exists()]
    written: list[Path] = []
    try:
        for path, content in files.items():
            write_whole(path, gzip_by_suffix(content, path), overwrite=overwrite)
            written.append(path)
    except BaseException:
        for path in set(written).intersection(new):
            path.unlink()
        raise
