import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Action(StrEnum):
    INSTALL = "install"


def command(
    action: Annotated[Action, typer.Argument(metavar="install")],
    root: Annotated[
        Path, typer.Option(metavar="DIR", help="Write under DIR, for an image or a trial.")
    ] = Path("/"),
    force: Annotated[bool, typer.Option("--force", help="Replace files that differ.")] = False,
) -> None:
    """Install the systemd units and udev rules.

    Nothing is started or enabled.
    """
    from acquire.systemd_install import folder_hidden_from_services, install_units

    for path in install_units(root, force=force):
        print(f"Wrote {path}")
    print(
        "To put them to use:\n"
        "  sudo systemd-sysusers && sudo systemctl daemon-reload\n"
        "  sudo udevadm control --reload && sudo udevadm trigger"
    )
    if folder := folder_hidden_from_services():
        print(
            f"bspm: this installation or its Python is under {folder}, which the services cannot "
            "see. Install it elsewhere, such as /opt/bspm, and run this again with --force.",
            file=sys.stderr,
        )
