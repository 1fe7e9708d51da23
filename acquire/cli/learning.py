"""What `fit` and `select` share."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Argument, Option

if TYPE_CHECKING:
    from acquire.layout.scores import Score

Recordings = Annotated[
    list[Path],
    Argument(metavar="RECORDING...", help="Files in any format, or folders from run or process."),
]
FrameChoice = Annotated[
    Literal["all", "qrs", "st", "stt", "finlay"],
    Option(case_sensitive=False, help="finlay is the QRS and every fifth frame of the ST-T."),
]
HoldOut = Annotated[float, Option(metavar="SHARE", help="Of the recordings, to score on.")]
Seed = Annotated[int, Option(metavar="N", help="Draws the recordings to hold out.")]
InputProfile = Annotated[
    str | None, Option(metavar="P", help="The recordings' layout, if the files have none.")
]
Rate = Annotated[float | None, Option(metavar="HZ", help="The rate, if the files have none.")]
Unit = Annotated[str | None, Option(metavar="uV|mV|V", help="The unit, if the files have none.")]
Force = Annotated[bool, Option("--force", help="Replace earlier output.")]


def print_held_out(score: "Score | None") -> None:
    if score is None:
        print("warning: No recording was held out, so the error is not known.", file=sys.stderr)
    else:
        print(f"held out: {score}")
