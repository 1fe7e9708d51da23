"""The one way in for XML: no entities, no network, and limits of size and nesting."""

import gzip
import io
import re
import zlib
from pathlib import Path
from typing import IO, Any

import numpy as np
from lxml import etree

from acquire.errors import DataError
from acquire.formats.limits import (
    MAX_XML_DEPTH,
    MAX_XML_NODES,
    MAX_XML_TEXT_BYTES,
    check_file_size,
)
from acquire.formats.recognise import GZIP_MAGIC
from acquire.text import detect_encoding

_CHUNK_BYTES = 1 << 18
_UNMEASURED_BYTES = 1 << 25
_LATE_DECLARATION = re.compile(rb"(\s{1,200})(<\?xml [^>]{0,200}>)")
_WIDE_DECLARATION = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']utf-?(16|32)""", re.IGNORECASE)


def parse_xml(
    source: Path | str | bytes, *, name: str | None = None, verbatim: bool = False
) -> etree._Element:
    """The root element of a file or of bytes, gzipped or not. Errors open with `name`.

    `verbatim` keeps comments, instructions and CDATA, for a tree that will be written back.
    """
    name = name or source_name(source)
    content = read_content(source, name)
    if not content or content.isspace():
        raise DataError(f"{name} is empty.")
    _check_node_count(content, name)
    if late := _LATE_DECLARATION.match(content):  # swapped, so that no line changes its number
        content = late[2] + late[1] + content[late.end() :]
    # No `collect_ids=False` here: as a side effect, it makes libxml2 open an external DTD.
    parser = etree.XMLParser(
        encoding=_true_encoding(content),
        resolve_entities=False,
        no_network=True,
        remove_comments=not verbatim,
        remove_pis=not verbatim,
        strip_cdata=not verbatim,
    )
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise DataError(f"{name}, line {error.lineno}: {_explain(error.msg)}") from None
    _refuse_entities(root, name)
    return root


def source_name(source: Path | str | bytes) -> str:
    return "The document" if isinstance(source, bytes) else str(source)


def read_content(source: Path | str | bytes, name: str) -> bytes:
    """All the bytes, gunzipped if they are gzipped, within the limit of size."""
    with io.BytesIO(source) if isinstance(source, bytes) else Path(source).open("rb") as file:
        check_file_size(size := file.seek(0, io.SEEK_END), name)
        file.seek(0)
        gzipped = file.read(2) == GZIP_MAGIC
        file.seek(0)
        return _gunzip(file, name) if gzipped else file.read(size)


def _gunzip(file: IO[bytes], name: str) -> bytes:
    """What is large is measured before it is kept, so that refusing it takes little memory."""
    try:
        with gzip.GzipFile(fileobj=file) as unzipped:
            if len(content := unzipped.read(_UNMEASURED_BYTES)) < _UNMEASURED_BYTES:
                return content
            while unzipped.read(_CHUNK_BYTES):
                check_file_size(unzipped.tell(), f"{name}, after gunzip,")
            size = unzipped.tell()
            unzipped.seek(0)
            return unzipped.read(size)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise DataError(f"{name} is a damaged or truncated gzip file.") from None


def _check_node_count(content: bytes, name: str) -> None:
    # Counted before parsing, because a tag of four bytes takes over a hundred in the tree.
    characters, count = np.frombuffer(content, np.uint8), 0
    for start in range(0, len(content), _CHUNK_BYTES):
        chunk = characters[start : start + _CHUNK_BYTES]
        count += sum(int(np.count_nonzero(chunk == mark)) for mark in b"<=&")
        if count > MAX_XML_NODES:
            raise DataError(f"{name} is over the limit of {MAX_XML_NODES:,} tags and attributes.")


def _true_encoding(content: bytes) -> str | None:
    """The encoding, where an editor may have changed it and left the declaration as it was."""
    encoding = detect_encoding(content[:4])
    if encoding != "utf-8-sig":
        order = "BE" if content[:1] in (b"\0", b"\xfe") else "LE"
        return f"{encoding[:6].upper()}{order}"
    if content.startswith(b"\xef\xbb\xbf") or _WIDE_DECLARATION.match(content):
        return "UTF-8"
    return None


def _explain(message: str) -> str:
    reason = re.sub(r",? line \d+, column \d+$", "", " ".join(message.split()))[:200]
    for sign, plain in (
        ("depth", f"elements are nested past the limit of {MAX_XML_DEPTH}."),
        ("text node", f"a text is over the limit of {MAX_XML_TEXT_BYTES:,} bytes."),
        ("amplification", "XML entities are not read. Write their text out."),
        ("premature end", "the file ends before the XML does. It is truncated."),
        ("start tag expected", "this is not XML."),
        ("invalid bytes", "the text is not in the encoding that the file declares. Save as UTF-8."),
    ):
        if sign in reason.lower():
            return plain
    return f"the XML is damaged: {reason.rstrip('.')}."


def _refuse_entities(root: etree._Element, name: str) -> None:
    # Left unresolved, an entity would silently cut short the text that holds it.
    declarations: Any = root.getroottree().docinfo.internalDTD
    if declarations is None:
        return
    used = next(root.iter(etree.Entity), None)
    if used is not None or declarations.entities():
        line = 1 if used is None else used.sourceline
        raise DataError(f"{name}, line {line}: XML entities are not read. Write their text out.")
