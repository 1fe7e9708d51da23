"""One document on its way in, unpacked straight into a partial file."""

import hashlib
import os
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

from acquire.errors import DataError
from acquire.files import open_private
from acquire.uplink.protocol import GZIP_WINDOW, MAX_DOCUMENT_BYTES, Manifest

_PIECE_BYTES = 1 << 20


class Transfer:
    """Holds no open file and none of the data between chunks, so a thousand of them are cheap."""

    def __init__(self, manifest: Manifest, partial: Path) -> None:
        if max(manifest.size, manifest.packed_size) > MAX_DOCUMENT_BYTES:
            raise DataError(f"it is larger than the limit of {MAX_DOCUMENT_BYTES:,} bytes")
        if manifest.encoding not in ("gzip", "identity"):
            raise DataError("its encoding is neither gzip nor identity")
        self.manifest = manifest
        self.partial = partial
        self.received = 0
        self.active_at = time.monotonic()
        self._written = 0
        self._sha256 = hashlib.sha256()
        self._inflater = zlib.decompressobj(GZIP_WINDOW) if manifest.encoding == "gzip" else None
        with open(partial, "xb", opener=open_private):
            pass

    @property
    def complete(self) -> bool:
        return self.received == self.manifest.packed_size

    def append(self, data: bytes) -> None:
        """After the last data, the partial file is verified and safely on disk."""
        # Not "ab", which would start afresh if someone had removed the file.
        with self.partial.open("r+b") as file:
            file.seek(self._written)
            for piece in self._unpack(data):
                self._written += len(piece)
                if self._written > self.manifest.size:
                    raise DataError("it unpacks to more than its stated size")
                self._sha256.update(piece)
                file.write(piece)
            self.received += len(data)
            if self.complete:
                self._verify()
                file.flush()
                os.fsync(file.fileno())

    def _unpack(self, data: bytes) -> Iterator[bytes]:
        if self._inflater is None:
            yield data
            return
        try:
            while piece := self._inflater.decompress(data, _PIECE_BYTES):
                yield piece
                data = self._inflater.unconsumed_tail
        except zlib.error:
            raise DataError("its gzip data is damaged") from None
        if self._inflater.unused_data:
            raise DataError("something follows its gzip data")

    def _verify(self) -> None:
        whole = self._written == self.manifest.size
        if not whole or self._sha256.hexdigest() != self.manifest.identity.sha256:
            raise DataError("it does not match its size and SHA-256")
