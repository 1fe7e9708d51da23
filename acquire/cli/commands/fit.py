from pathlib import Path
from typing import Annotated

from typer import Option

from acquire.cli import learning
from acquire.cli.file_options import Rate, Unit


def command(
    recordings: learning.Recordings,
    inputs: Annotated[
        str,
        Option(
            metavar="LEADS",
            help="What will be measured: 12-lead, vcg, a list such as 1-51,53-62, or a profile.",
        ),
    ],
    out: Annotated[Path, Option(metavar="FILE.xml", help="The ECGTml file to write.")],
    outputs: Annotated[
        str | None, Option(metavar="LEADS", help="What to estimate. [default: every lead]")
    ] = None,
    frames: learning.FrameChoice = "all",
    noise: Annotated[
        float, Option(metavar="UV", help="Noise to allow for on each input, to keep weights small.")
    ] = 0,
    hold_out: learning.HoldOut = 0.25,
    seed: learning.Seed = 0,
    input_profile: learning.InputProfile = None,
    rate: Rate = None,
    unit: Unit = None,
    force: learning.Force = False,
) -> None:
    """Learn a lead transform from recordings, by least squares."""
    from acquire.errors import OutputError
    from acquire.formats.ecgtml import write_ecgtml
    from acquire.formats.export import check_free
    from acquire.layout.fit import fit_transform

    check_free(out, force, recordings)
    if not out.parent.is_dir():
        raise OutputError(f"Cannot write {out}: the folder {out.parent} does not exist.")
    with learning.corpus_with_progress(
        "Fitting", recordings, hold_out, seed, input_profile, rate, unit
    ) as corpus:
        fit = fit_transform(corpus, inputs, outputs, frames=frames, noise_uv=noise)
    write_ecgtml(fit.transform, out, overwrite=force)
    print(
        f"{out}: {fit.transform.title}, from {fit.training_frames:,} frames of "
        f"{len(corpus.training)} of {len(corpus.training) + len(corpus.held_out)} recordings"
    )
    if len(fit.by_recording) > 1:
        for path, score in fit.by_recording.items():
            print(f"  {path}: {score}")
    learning.print_held_out(fit.held_out)
