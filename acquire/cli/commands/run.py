from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from acquire.cli.terminal import print_summary


def command(
    rig: Annotated[Path, Argument(metavar="RIG.toml", help="A rig file, as `bspm init` prints.")],
    seconds: Annotated[
        float | None, Option(metavar="N", help="Stop after this much signal; gaps do not count.")
    ] = None,
) -> None:
    """Record from an amplifier until stopped."""
    from acquire.cli.foreground import run_in_foreground
    from acquire.config import load_rig

    if summary := run_in_foreground(load_rig(rig), seconds):
        print_summary(summary)
        raise Exit(0 if summary.complete else 1)
