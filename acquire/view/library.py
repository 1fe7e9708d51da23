"""The served folder: which documents it holds, and opening them without leaving it."""

import functools
import hashlib
import os
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path, PurePosixPath
from typing import Any

from acquire.document import Document
from acquire.errors import DataError
from acquire.formats.bspm_reader import decode_bspm
from acquire.formats.recognise import recognise
from acquire.formats.xml_input import parse_xml
from acquire.formats.xml_node import Node
from acquire.plot.files import read_to_draw
from acquire.view.replies import RefusalError

PAGE_ENTRIES = 200
# A served folder may be a rig's, whose memory is for recording. A file named alone may be larger.
MAX_FILE_BYTES = 64_000_000

_SUFFIXES = (".xml", ".xml.gz")
_XML_FORMATS = ("bspm", "aecg", "ecgml")


@dataclass(frozen=True)
class Opened:
    """`version` names the file's content. Only XML-BSPM has one, and only that can be edited."""

    document: Document
    version: str | None = None
    warnings: tuple[str, ...] = ()


def version_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def open_bspm(content: bytes, name: str) -> Opened:
    document, findings = decode_bspm(Node(parse_xml(content, name=name), name))
    return Opened(document, version_of(content), tuple(finding.message for finding in findings))


def is_writable(file: Path) -> bool:
    allowed = os.access(file, os.W_OK) and os.access(file.parent, os.W_OK)
    return allowed and bool(file.stat().st_mode & 0o222)


class Library:
    """A folder of documents, or one file. Paths are relative, with `/` between their parts."""

    def __init__(self, served: Path) -> None:
        self._served = served.resolve()
        self.only_name = served.name if served.is_file() else None
        self._read = functools.lru_cache(maxsize=2)(self._read_file)

    def list_folder(self, path: str, search: str, offset: int) -> dict[str, Any]:
        """One page of a folder: its folders, newest name first, and then its documents."""
        if self.only_name or not (folder := self._locate(path)).is_dir():
            raise _not_found()
        folders, documents, wanted = [], [], search.casefold()
        with os.scandir(folder) as entries:
            for entry in entries:
                if wanted in entry.name.casefold() and self._is_offered(entry):
                    if entry.is_dir():
                        folders.append(entry.name)
                    elif entry.name.lower().endswith(_SUFFIXES) and entry.is_file():
                        documents.append(entry.name)
        # Recordings are named by their start, and rigs by words.
        dated = sorted((name for name in folders if name[0].isdigit()), reverse=True)
        names = (
            sorted(name for name in folders if not name[0].isdigit()) + dated + sorted(documents)
        )
        page = enumerate(names[offset : offset + PAGE_ENTRIES], offset)
        shown = [{"name": name, "is_folder": index < len(folders)} for index, name in page]
        return {"entries": shown, "offset": offset, "total": len(names)}

    def file(self, path: str) -> Path:
        if self.only_name:
            if path != self.only_name:
                raise _not_found()
            return self._served
        file = self._locate(path)
        if not (file.is_file() and path.lower().endswith(_SUFFIXES)):
            raise _not_found()
        if file.stat().st_size > MAX_FILE_BYTES:
            raise DataError(
                f"{file.name} is over the limit of {MAX_FILE_BYTES:,} bytes for a served folder. "
                "Open it alone, with `bspm view FILE`."
            )
        return file

    def open(self, path: str) -> Opened:
        file = self.file(path)
        status = file.stat()
        try:
            return self._read(file, (status.st_ino, status.st_size, status.st_ctime_ns))
        except DataError as error:
            raise DataError(str(error).replace(str(file), file.name)) from None

    def _read_file(self, file: Path, _identity: tuple[int, ...]) -> Opened:
        found, _ = recognise(file)
        if found == "bspm":
            return open_bspm(file.read_bytes(), file.name)
        if not self.only_name and found not in _XML_FORMATS:
            raise DataError(f"{file.name} is not an XML-BSPM, aECG or ecgML document.")
        warnings: list[str] = []
        document = read_to_draw(file, warnings.append)
        return Opened(document, None, tuple(warnings))

    def _locate(self, path: str) -> Path:
        relative = PurePosixPath(path)
        if relative.is_absolute() or any(part.startswith(".") for part in relative.parts):
            raise _not_found()
        try:
            found = (self._served / relative).resolve(strict=True)
        except (OSError, RuntimeError, ValueError):
            raise _not_found() from None
        if not found.is_relative_to(self._served):
            raise _not_found()
        return found

    def _is_offered(self, entry: os.DirEntry[str]) -> bool:
        if entry.name.startswith(".") or not entry.name.isprintable():
            return False
        if not entry.is_symlink():
            return True
        target = Path(os.path.realpath(entry.path))
        return target.is_relative_to(self._served) and target.exists()


def _not_found() -> RefusalError:
    return RefusalError(HTTPStatus.NOT_FOUND, "The served folder has no such document or folder.")
