"""Saving wave marks and comments into an XML-BSPM file.

The file's own tree is changed, not rewritten from a Document, so whatever else it holds is kept,
even what this package does not understand.
"""

import contextlib
import fcntl
import gzip
import os
import re
import stat
from collections.abc import Iterator
from datetime import UTC, datetime
from http import HTTPStatus
from pathlib import Path
from typing import Annotated

from lxml import etree
from pydantic import AfterValidator, Field, StringConstraints, field_validator

from acquire.document import ALL_LEADS, MARKERS, Document
from acquire.errors import OutputError, SettingsError
from acquire.files import write_whole
from acquire.formats.recognise import GZIP_MAGIC
from acquire.formats.xml_input import parse_xml
from acquire.formats.xml_node import local_name
from acquire.formats.xml_output import plain_number
from acquire.settings import Settings, suggestion
from acquire.view.library import Opened, is_writable, open_bspm, version_of
from acquire.view.replies import RefusalError

MAX_COMMENT_LENGTH = 10_000

_HEADER_ORDER = ("patient", "record", "annotations", "comments")
_ORDERED_PAIRS = (
    *zip(MARKERS[::2], MARKERS[1::2], strict=True),
    ("pOnset", "qrsOnset"),
    ("qrsOffset", "tOffset"),
)


def _storable(text: str) -> str:
    if re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", text):
        raise ValueError("holds a control character, which XML cannot store")
    return text


_Text = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1), AfterValidator(_storable)
]


class _Edit(Settings):
    version: str
    lead: str = ALL_LEADS

    def check(self, document: Document) -> None:
        if self.lead not in (ALL_LEADS, *(str(lead.id) for lead in document.leads)):
            raise SettingsError("lead: should be the id of a lead of the document, or '*'.")


class MarksEdit(_Edit):
    """Replaces one marker's list of samples. An empty list removes the marker."""

    marker: str
    samples: tuple[Annotated[int, Field(ge=0)], ...]

    @field_validator("marker")
    @classmethod
    def _refuse_unknown_marker(cls, marker: str) -> str:
        if marker not in MARKERS:
            raise ValueError(f"is not a marker. {suggestion(marker, MARKERS)}")
        return marker

    def apply(self, header: etree._Element, document: Document) -> None:
        self.check(document)
        self._check_places(document)
        annotations = _header_part(header, "annotations")
        groups = [
            g for g in _children(annotations, "leadAnn") if _attribute(g, "leadID") == self.lead
        ]
        other_spelling = self.marker.replace("Onset", "Start").replace("Offset", "End")
        old = [mark for group in groups for mark in _children(group, self.marker, other_spelling)]
        if self.samples:
            if old:
                mark = old.pop(0)
                del mark[:]
            else:
                group = groups[0] if groups else _add(annotations, "leadAnn", leadID=self.lead)
                mark = _add_in_order(group, self.marker, MARKERS)
            mark.text = ",".join(map(str, sorted(self.samples)))
        for mark in old:
            next(mark.iterancestors()).remove(mark)

    def _check_places(self, document: Document) -> None:
        stored = document.annotations.marks
        added = set(self.samples).difference(stored.get(self.lead, {}).get(self.marker, ()))
        if max(added, default=0) >= document.sample_count:
            raise SettingsError(f"samples: the last sample is {document.sample_count - 1}.")
        marks = {
            **stored.get(ALL_LEADS, {}),
            **stored.get(self.lead, {}),
            self.marker: self.samples,
        }
        for pair in _ORDERED_PAIRS:
            earlier, later = (marks.get(marker, ()) for marker in pair)
            one_beat = document.kind == "averaged" and len(earlier) == len(later) == 1
            if self.marker in pair and one_beat and earlier >= later:
                raise SettingsError("{} must come before {}.".format(*pair))


class CommentEdit(_Edit):
    """Adds a comment on a lead or on all, and optionally on one instant."""

    text: Annotated[_Text, Field(max_length=MAX_COMMENT_LENGTH)]
    full_name: Annotated[_Text, Field(max_length=200)]
    ms: float | None = Field(None, ge=0)

    def apply(self, header: etree._Element, document: Document) -> None:
        self.check(document)
        if self.ms is not None and self.ms > 1000 * document.sample_count / document.rate_hz:
            raise SettingsError("ms: is past the end of the document.")
        comments = _header_part(header, "comments")
        for section, element in zip(
            document.comments, _children(comments, "section"), strict=False
        ):
            if (section.lead_id, section.ms, section.mv) == (self.lead, self.ms, None):
                thread = element
                break
        else:
            instant = {} if self.ms is None else {"ms": plain_number(self.ms)}
            thread = _add(comments, "section", leadID=self.lead, **instant)
        now = datetime.now(UTC if document.times_in_utc else None)
        clock = f"{now:%H:%M:%S}:{now.microsecond // 1000:03}"
        comment = _add(
            thread, "comment", fullName=self.full_name, date=f"{now:%Y-%m-%d}", time=clock
        )
        comment.text = self.text


def save(file: Path, opened: Opened, edit: MarksEdit | CommentEdit) -> str:
    """Apply `edit` unless the file has changed since its author saw it. Returns the new version."""
    if opened.version is None:
        raise OutputError("Only XML-BSPM can hold edits. `bspm convert` makes it from this file.")
    if not is_writable(file):
        raise OutputError(f"{file.name} is read-only, so the edit was not saved.")
    if opened.version != edit.version:
        raise _conflict()
    with _locked(file.parent):
        content = file.read_bytes()
        if version_of(content) != edit.version:
            raise _conflict()
        root = parse_xml(content, verbatim=True)
        edit.apply(_children(root, "header")[0], opened.document)
        edited = etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True) + b"\n"
        # Reading it back proves that what replaces the file is still a document.
        open_bspm(edited, file.name)
        if content.startswith(GZIP_MAGIC):
            edited = gzip.compress(edited, 4, mtime=0)
        # Other programs do not take the lock, so look once more at the last moment.
        if file.read_bytes() != content:
            raise _conflict()
        before = file.stat()
        write_whole(file, edited, overwrite=True)
        with contextlib.suppress(PermissionError):
            file.chmod(stat.S_IMODE(before.st_mode))
            os.chown(file, before.st_uid if os.geteuid() == 0 else -1, before.st_gid)
    return version_of(edited)


def _conflict() -> RefusalError:
    return RefusalError(
        HTTPStatus.CONFLICT,
        "Someone else changed the document, so your edit was not saved. Check it and try again.",
    )


@contextlib.contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keeps two servers from saving at once. The file cannot hold the lock: it is replaced."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise OutputError("Another server is saving in this folder. Try again.") from None
        except OSError:
            pass  # Some network shares have no locks; the versions are still compared.
        yield
    finally:
        os.close(descriptor)


def _children(parent: etree._Element, *names: str) -> list[etree._Element]:
    wanted = {name.lower() for name in names}
    return [child for child in parent if local_name(child.tag).lower() in wanted]


def _attribute(element: etree._Element, name: str) -> str | None:
    found = (
        str(value) for key, value in element.items() if local_name(key).lower() == name.lower()
    )
    return next(map(str.strip, found), None)


def _add(parent: etree._Element, name: str, **attributes: str) -> etree._Element:
    child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)
    child.tail = "\n"
    return child


def _add_in_order(parent: etree._Element, name: str, order: tuple[str, ...]) -> etree._Element:
    earlier = _children(parent, *order[: order.index(name)])
    child = _add(parent, name)
    parent.insert(parent.index(earlier[-1]) + 1 if earlier else 0, child)
    return child


def _header_part(header: etree._Element, name: str) -> etree._Element:
    found = _children(header, name)
    return found[0] if found else _add_in_order(header, name, _HEADER_ORDER)
