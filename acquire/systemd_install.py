"""Putting the units, the udev rules and the account's description where the system reads them."""

import re
import sys
from importlib import resources
from pathlib import Path

from acquire.errors import OutputError, SettingsError
from acquire.files import write_whole

_FOLDERS = {
    ".service": "etc/systemd/system",
    ".rules": "etc/udev/rules.d",
    ".conf": "etc/sysusers.d",
}
_SETTINGS_FOLDER = "etc/bspm"
_SHIPPED_COMMAND = "ExecStart=/usr/bin/env bspm "
_HIDDEN_BY_SANDBOX = ("/home", "/root", "/run/user", "/tmp", "/var/tmp")


def install_units(root: Path | str = "/", *, force: bool = False) -> list[Path]:
    """Write the files under `root`, with units that start this very installation."""
    root = Path(root)
    contents = {
        root / folder / file.name: _for_this_python(file.read_text(encoding="utf-8")).encode()
        for file in sorted(resources.files("acquire.systemd").iterdir(), key=str)
        if (folder := _FOLDERS.get(Path(file.name).suffix))
    }
    for path, content in contents.items():
        if not force and path.exists() and path.read_bytes() != content:
            raise OutputError(f"{path} exists with other content. Add --force to replace it.")
    try:
        _make_public_folder(root / _SETTINGS_FOLDER)
        for path, content in contents.items():
            _make_public_folder(path.parent)
            write_whole(path, content, overwrite=True)
            path.chmod(0o644)
    except PermissionError:
        raise OutputError(f"No permission to write under {root}. Run this with sudo.") from None
    return list(contents)


def folder_hidden_from_services() -> str | None:
    """The folder that holds this installation or its Python, if the sandbox hides it."""
    for place in (sys.executable, sys.base_prefix, __file__):
        for folder in _HIDDEN_BY_SANDBOX:
            if Path(place).is_relative_to(folder):
                return folder
    return None


def _for_this_python(text: str) -> str:
    if re.search(r"""["'\\$\n]""", sys.executable):
        raise SettingsError(f"systemd cannot start {sys.executable}. Install under a plainer path.")
    # With -I, nothing in the working folder or the environment can pose as a module.
    command = f'ExecStart="{sys.executable.replace("%", "%%")}" -I -m acquire '
    return text.replace(_SHIPPED_COMMAND, command)


def _make_public_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_public_folder(folder.parent)
        folder.mkdir()
        folder.chmod(0o755)
