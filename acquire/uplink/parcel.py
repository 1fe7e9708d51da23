"""A document made ready to travel: patient details removed, compressed and checksummed."""

import hashlib
import zlib
from dataclasses import dataclass
from pathlib import Path

from isal import isal_zlib

from acquire.errors import DataError
from acquire.uplink.privacy import without_patient_details
from acquire.uplink.protocol import GZIP_WINDOW, MAX_DOCUMENT_BYTES, Chunk, Identity, Manifest


@dataclass(frozen=True)
class Parcel:
    manifest: Manifest
    packed: bytes
    size_on_disk: int

    def chunk(self, offset: int, chunk_bytes: int) -> Chunk:
        return Chunk(self.manifest, offset, self.packed[offset : offset + chunk_bytes])


def pack(path: Path, *, patient_details: bool) -> Parcel:
    """The same file gives the same parcel, so a transfer can go on after a restart."""
    size_on_disk = path.stat().st_size
    if not 0 < size_on_disk <= MAX_DOCUMENT_BYTES:
        raise DataError(f"it is empty or larger than {MAX_DOCUMENT_BYTES:,} bytes")
    content = path.read_bytes()
    gzipped = path.suffix == ".gz"
    if not patient_details and (cleaned := without_patient_details(content)) is not None:
        # These bytes are the document's identity, and ISA-L's vary with the processor.
        content = zlib.compress(cleaned, 1, GZIP_WINDOW) if gzipped else cleaned
    # ISA-L packs samples five times as fast as zlib's fastest level, and a little smaller.
    packed = content if gzipped else isal_zlib.compress(content, 1, GZIP_WINDOW)
    identity = Identity(path.parent.name, path.name, hashlib.sha256(content).hexdigest())
    manifest = Manifest(identity, len(content), "identity" if gzipped else "gzip", len(packed))
    return Parcel(manifest, packed, size_on_disk)
