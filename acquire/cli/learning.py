"""What `fit` and `select` share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Argument, Option

from acquire.cli.terminal import progress_bar

if TYPE_CHECKING:
    from acquire.layout.scores import Score
    from acquire.layout.training import Corpus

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
Force = Annotated[bool, Option("--force", help="Replace earlier output.")]


@contextmanager
def corpus_with_progress(
    title: str,
    paths: list[Path],
    hold_out: float,
    seed: int,
    profile: str | None,
    rate_hz: float | None,
    unit: str | None,
) -> Iterator["Corpus"]:
    from acquire.layout.training import Corpus

    with progress_bar(title) as progress:
        yield Corpus(
            paths,
            hold_out=hold_out,
            seed=seed,
            profile=profile,
            rate_hz=rate_hz,
            unit=unit,
            progress=progress,
        )


def print_held_out(score: "Score | None") -> None:
    if score is None:
        print("warning: No recording was held out, so the error is not known.", file=sys.stderr)
    else:
        print(f"held out: {score}")
