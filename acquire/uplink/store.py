"""The receiver's folder: chunks in, receipts out. The files are its only memory of the past."""

import contextlib
import hashlib
import logging
import secrets
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import orjson

from acquire.errors import DataError, OutputError
from acquire.files import PARTIAL_SUFFIX, make_folder, move_unless_taken, open_private, sync_folder
from acquire.uplink.protocol import STATUS_FILE, Chunk, Identity, Manifest, Receipt
from acquire.uplink.transfer import Transfer

MAX_TRANSFERS = 2000
MAX_TRANSFERS_PER_RIG = 8
IDLE_TRANSFER_S = 1800.0
_log = logging.getLogger(__name__)


class Store:
    """Use from one thread. Rig names must have been checked with `is_name`.

    Each unfinished transfer takes one of the `places`, which several stores may share.
    """

    def __init__(
        self,
        directory: Path,
        serves: Callable[[str], bool],
        places: threading.Semaphore | None = None,
    ) -> None:
        self._places = places or threading.Semaphore(MAX_TRANSFERS)
        self._directory = directory
        self._incoming = directory / ".incoming"
        self._transfers: dict[tuple[str, Manifest], Transfer] = {}  # Longest idle first.
        self.stored_count = 0
        if directory.exists() and not directory.is_dir():
            raise OutputError(f"{directory} is a file. The receiver needs a folder.")
        make_folder(self._incoming)
        for leftover in self._incoming.iterdir():
            # Receivers with other shares may be writing here too.
            if serves(leftover.name.partition("@")[0]):
                leftover.unlink(missing_ok=True)

    def accept(self, rig: str, chunk: Chunk) -> Receipt:
        """The receipt says `stored` only when this very content would survive a power cut."""
        key, identity = (rig, chunk.manifest), chunk.manifest.identity
        stored = Receipt(identity, "stored", chunk.offset)
        try:
            if key not in self._transfers:
                if self._has(rig, identity):
                    return stored
                if chunk.offset:
                    return replace(stored, result="partial")
                self._begin(rig, chunk.manifest)
            transfer = self._transfers[key] = self._transfers.pop(key)
            transfer.active_at = time.monotonic()
            if chunk.offset == transfer.received:
                transfer.append(chunk.data)
            if not transfer.complete:
                return replace(stored, result="partial", received=transfer.received)
            self._keep(rig, identity, transfer.partial)
            self._drop(key)
        except (DataError, OutputError, OSError) as error:
            self._drop(key)
            return replace(stored, result="refused", reason=_reason(error))
        return stored

    def expire(self) -> None:
        for key, transfer in list(self._transfers.items()):
            if time.monotonic() - transfer.active_at > IDLE_TRANSFER_S:
                self._drop(key)

    def close(self) -> None:
        for key in list(self._transfers):
            self._drop(key)

    def write_status(self, rig: str, status: Mapping[str, Any]) -> None:
        """Not synced: the broker retains the status, and hands it over again at each start."""
        make_folder(self._directory / rig)
        partial = self._new_partial(rig)
        try:
            with open(partial, "xb", opener=open_private) as file:
                file.write(orjson.dumps(status, option=orjson.OPT_APPEND_NEWLINE))
            partial.replace(self._directory / rig / STATUS_FILE)
        finally:
            partial.unlink(missing_ok=True)

    def _new_partial(self, rig: str) -> Path:
        make_folder(self._incoming)
        return self._incoming / f"{rig}@{secrets.token_hex(8)}{PARTIAL_SUFFIX}"

    def _begin(self, rig: str, manifest: Manifest) -> None:
        own = [key for key in self._transfers if key[0] == rig]
        if len(own) >= MAX_TRANSFERS_PER_RIG:
            self._drop(own[0])
        if not self._places.acquire(blocking=False):
            # Refusing the newcomer lets the others finish; evicting them would let nobody.
            raise DataError("too many transfers are unfinished")
        try:
            self._transfers[rig, manifest] = Transfer(manifest, self._new_partial(rig))
        except BaseException:
            self._places.release()
            raise

    def _drop(self, key: tuple[str, Manifest]) -> None:
        if transfer := self._transfers.pop(key, None):
            self._places.release()
            with contextlib.suppress(OSError):
                transfer.partial.unlink()

    def _paths(self, rig: str, identity: Identity) -> tuple[Path, Path]:
        """Where the document belongs, and where it goes if other content has taken its name."""
        folder = self._directory / rig / identity.recording
        return folder / identity.name, folder / "conflicts" / identity.sha256 / identity.name

    def _has(self, rig: str, identity: Identity) -> bool:
        for path in self._paths(rig, identity):
            if path.is_file():
                with path.open("rb") as file:
                    if hashlib.file_digest(file, "sha256").hexdigest() == identity.sha256:
                        # Whoever wrote it may have been killed before doing this.
                        self._sync_folders_of(path)
                        return True
        return False

    def _keep(self, rig: str, identity: Identity, partial: Path) -> None:
        path, conflict = self._paths(rig, identity)
        make_folder(path.parent)
        try:
            move_unless_taken(partial, path)
        except OutputError:
            if self._has(rig, identity):
                return
            make_folder(conflict.parent)
            move_unless_taken(partial, conflict)
            _log.warning("%s exists with other content. The new one is %s.", path, conflict)
            path = conflict
        self._sync_folders_of(path)
        self.stored_count += 1

    def _sync_folders_of(self, path: Path) -> None:
        for folder in path.relative_to(self._directory).parents:
            sync_folder(self._directory / folder)


def _reason(error: Exception) -> str:
    """Why a document was refused, without this machine's paths."""
    if isinstance(error, DataError):
        return str(error)
    return f"it cannot be written ({getattr(error, 'strerror', None) or 'its name is taken'})"
