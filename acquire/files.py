"""Files that appear whole or not at all."""

import errno
import os
import secrets
from pathlib import Path

from acquire.errors import OutputError

PARTIAL_SUFFIX = ".partial"
PRIVATE_FILE = 0o640
PRIVATE_FOLDER = 0o750


def open_private(path: str, flags: int) -> int:
    """An `opener` for `open` that keeps a new file to its owner and group."""
    return os.open(path, flags, PRIVATE_FILE)


def sync_folder(folder: Path) -> None:
    """Make the folder's list of names survive a power cut."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def make_folder(folder: Path) -> None:
    """Create the folder and its missing parents, private and durable."""
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(PRIVATE_FOLDER, exist_ok=True)
        sync_folder(folder.parent)


def write_whole(path: Path, content: bytes, *, overwrite: bool = False, sync: bool = True) -> None:
    """Write beside `path`, then move into place. With `sync`, the file survives a power cut."""
    if not path.parent.is_dir():
        raise OutputError(f"Cannot write {path}: the folder {path.parent} does not exist.")
    partial = path.with_name(f".{path.name}.{secrets.token_hex(4)}{PARTIAL_SUFFIX}")
    try:
        with open(partial, "xb", opener=open_private) as file:
            file.write(content)
            if sync:
                file.flush()
                os.fsync(file.fileno())
        if overwrite:
            partial.replace(path)
        else:
            move_unless_taken(partial, path)
    finally:
        partial.unlink(missing_ok=True)
    if sync:
        sync_folder(path.parent)


def move_unless_taken(partial: Path, path: Path) -> None:
    taken = OutputError(f"{path} exists already. Choose another name, or remove it first.")
    try:
        os.link(partial, path)
    except FileExistsError:
        raise taken from None
    except OSError as error:
        # FAT and some network shares have no hard links.
        if error.errno not in (errno.EPERM, errno.EOPNOTSUPP, errno.ENOSYS):
            raise
        if path.exists():
            raise taken from None
        partial.rename(path)
