import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from acquire.cli.file_options import Rate, Unit
from acquire.cli.terminal import print_summary, progress_bar, stop_on_signals


def command(
    files: Annotated[
        list[Path], Argument(metavar="FILE...", help="Files in any format, or recordings' folders.")
    ],
    out: Annotated[
        Path, Option(metavar="DIR", help="Where to write; with several inputs, a folder for each.")
    ],
    profile: Annotated[
        str | None,
        Option(metavar="P", help="The layout. Without it, channels are taken as finished leads."),
    ] = None,
    emit: Annotated[
        str | None, Option(metavar="averaged|continuous|both", help="[default: both]")
    ] = None,
    beats: Annotated[str | None, Option(metavar="N|all", help="Per average. [default: 30]")] = None,
    mains: Annotated[str | None, Option(metavar="auto|50|60|off", help="[default: auto]")] = None,
    rig: Annotated[
        Path | None,
        Option(metavar="RIG.toml", help="Take layout, output, processing and people from here."),
    ] = None,
    rate: Rate = None,
    unit: Unit = None,
    jobs: Annotated[
        int | None, Option(min=1, metavar="N", help="Files at once. [default: one per core]")
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace earlier output in DIR.")] = False,
) -> None:
    """Turn stored recordings into XML-BSPM documents."""
    from acquire.batch import check_options, process

    check_options(profile, emit, beats, mains)
    options: dict[str, Any] = {
        "profile": profile,
        "emit": emit,
        "beats": beats,
        "mains": mains,
        "rig": rig,
        "rate_hz": rate,
        "unit": unit,
        "overwrite": force,
    }
    if len(files) > 1:
        raise Exit(0 if _process_several(files, out, options, jobs) else 1)
    with progress_bar("Processing") as progress:
        summary = process(files[0], out, progress=progress, stop=stop_on_signals(), **options)
    print_summary(summary)
    raise Exit(0 if summary.complete else 1)


def _process_several(
    files: list[Path], out: Path, options: dict[str, Any], jobs: int | None
) -> bool:
    from acquire.batch_many import process_many

    complete = 0
    with progress_bar(f"Processing {len(files)} inputs") as progress:
        outcomes = process_many(files, out, options, jobs, stop_on_signals())
        for done, (path, outcome) in enumerate(outcomes, 1):
            if isinstance(outcome, str):
                print(
                    f"bspm: {'' if str(path) in outcome else f'{path}: '}{outcome}", file=sys.stderr
                )
            else:
                print_summary(outcome, f"{path}: ")
                complete += outcome.complete
            progress(done / len(files))
    if complete < len(files):
        print(f"bspm: {complete} of {len(files)} inputs were processed.", file=sys.stderr)
    return complete == len(files)
