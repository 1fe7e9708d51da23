"""Topics and payloads, as in docs/uplink-protocol.md. No I/O; decoders trust nothing."""

import re
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Literal, TypeVar

import orjson

from acquire.errors import DataError
from acquire.uplink.names import is_name

FORMAT_VERSION = 1
MAX_PACKET_BYTES = 128_000
MAX_HEADER_BYTES = 1000
MAX_DOCUMENT_BYTES = 400_000_000
MAX_STATUS_BYTES = 64_000
_MAX_QUOTED_CHARACTERS = 200
GZIP_WINDOW = 16 + zlib.MAX_WBITS

STATUS_FILE = "status.json"
_DOCUMENT_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}\.xml(\.gz)?")
_SHA256 = re.compile(r"[0-9a-f]{64}")
_CRC_BYTES = 4
_MAX_STATUS_BRACKETS = 200

Channel = Literal["chunk", "receipt", "status"]
FieldT = TypeVar("FieldT", str, int)


def topic(prefix: str, rig: str, channel: Channel) -> str:
    return f"{prefix}/{rig}/{channel}"


@dataclass(frozen=True)
class Identity:
    """Which document a chunk or receipt is about. `sha256` is of the file as it is stored."""

    recording: str
    name: str
    sha256: str


@dataclass(frozen=True)
class Manifest:
    """A document as it travels: `size` bytes that `encoding` turned into `packed_size`."""

    identity: Identity
    size: int
    encoding: str
    packed_size: int


@dataclass(frozen=True)
class Chunk:
    manifest: Manifest
    offset: int
    data: bytes


@dataclass(frozen=True)
class Receipt:
    """The answer to the chunk at `offset`. If `partial`, the receiver has `received` bytes."""

    identity: Identity
    result: Literal["stored", "partial", "refused"]
    offset: int
    received: int = 0
    reason: str = ""


# A receiver's greeting to a rig, which may then resend at once.
LISTENING = orjson.dumps({"format_version": FORMAT_VERSION, "result": "listening"})


def encode_chunk(chunk: Chunk) -> bytes:
    """One line of JSON, the data, and a CRC-32 of both."""
    fields = asdict(chunk.manifest)
    header = _encode({**fields.pop("identity"), **fields, "offset": chunk.offset})
    body = b"%b\n%b" % (header, chunk.data)
    return body + _crc(body)


def decode_chunk(payload: bytes) -> Chunk:
    """Raises `DataError`, and nothing else, unless the chunk is whole and its names are safe."""
    if len(payload) > MAX_PACKET_BYTES:
        raise DataError(f"it is larger than {MAX_PACKET_BYTES:,} bytes")
    body = payload[:-_CRC_BYTES]
    if payload[-_CRC_BYTES:] != _crc(body):
        raise DataError("its checksum is wrong")
    line, _, data = body.partition(b"\n")
    header = _decode(line, MAX_HEADER_BYTES)
    manifest = Manifest(
        _identity(header),
        _field(header, "size", int),
        _field(header, "encoding", str),
        _field(header, "packed_size", int),
    )
    offset = _field(header, "offset", int)
    if not data or offset + len(data) > manifest.packed_size:
        raise DataError("its data is empty or lies outside the document")
    return Chunk(manifest, offset, data)


def encode_receipt(receipt: Receipt) -> bytes:
    fields = asdict(receipt)
    return _encode({**fields.pop("identity"), **fields})


def decode_receipt(payload: bytes) -> Receipt | None:
    """None stands for `LISTENING`."""
    fields = _decode(payload, 2 * MAX_HEADER_BYTES)
    result = fields.get("result")
    if result == "listening":
        return None
    if result not in ("stored", "partial", "refused"):
        raise DataError("its result is unknown")
    return Receipt(
        _identity(fields),
        result,
        _field(fields, "offset", int),
        _field(fields, "received", int),
        printable(_field(fields, "reason", str)),
    )


def encode_status(fields: Mapping[str, Any]) -> bytes:
    return _encode(fields)


def decode_status(payload: bytes) -> dict[str, Any]:
    fields = _decode(payload, MAX_STATUS_BYTES)
    _field(fields, "state", str)
    if not isinstance(fields.setdefault("alarms", {}), dict):
        raise DataError("its 'alarms' is not an object")
    if payload.count(b"[") + payload.count(b"{") > _MAX_STATUS_BRACKETS:
        raise DataError(f"it has more than {_MAX_STATUS_BRACKETS} arrays and objects")
    return fields


def printable(text: object) -> str:
    """A peer's words, made short and harmless for a log or a terminal."""
    return "".join(c if c.isprintable() else " " for c in str(text)[:_MAX_QUOTED_CHARACTERS])


def _crc(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(_CRC_BYTES, "big")


def _encode(fields: Mapping[str, Any]) -> bytes:
    return orjson.dumps(
        {"format_version": FORMAT_VERSION, **fields}, option=orjson.OPT_SERIALIZE_NUMPY
    )


def _decode(payload: bytes, max_bytes: int) -> dict[str, Any]:
    if len(payload) > max_bytes:
        raise DataError(f"its JSON is longer than {max_bytes:,} bytes")
    try:
        fields = orjson.loads(payload)
    except orjson.JSONDecodeError:
        raise DataError("it is not JSON") from None
    if not isinstance(fields, dict):
        raise DataError("it is not a JSON object")
    if (version := _field(fields, "format_version", int)) != FORMAT_VERSION:
        raise DataError(f"it has format_version {version}; this program reads {FORMAT_VERSION}")
    return fields


def _field(fields: Mapping[str, Any], key: str, kind: type[FieldT]) -> FieldT:
    value = fields.get(key)
    if type(value) is not kind or (isinstance(value, int) and value < 0):
        raise DataError(f"its '{key}' is missing or invalid")
    return value


def _identity(fields: Mapping[str, Any]) -> Identity:
    recording, name, sha256 = (_field(fields, key, str) for key in ("recording", "name", "sha256"))
    # At the receiver, recordings sit beside the status file.
    if not is_name(recording) or recording == STATUS_FILE or not _DOCUMENT_NAME.fullmatch(name):
        raise DataError("its recording or file name is not allowed")
    if not _SHA256.fullmatch(sha256):
        raise DataError("its 'sha256' is not 64 hexadecimal digits")
    return Identity(recording, name, sha256)
