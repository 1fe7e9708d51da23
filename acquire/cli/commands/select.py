from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from acquire.cli import learning
from acquire.cli.file_options import Rate, Unit


def command(
    recordings: learning.Recordings,
    out: Annotated[
        Path, Option(metavar="DIR", help="For profile.toml, transform.xml and errors.csv.")
    ],
    count: Annotated[int, Option(metavar="N", help="How many leads to choose.")] = 32,
    by: Annotated[
        Literal["rms", "correlation", "both"],
        Option(case_sensitive=False, help="What ranks the candidates."),
    ] = "rms",
    include: Annotated[
        str | None, Option(metavar="LEADS", help="Leads to start with, such as 52,64-66.")
    ] = None,
    exclude: Annotated[str | None, Option(metavar="LEADS", help="Leads never to choose.")] = None,
    name: Annotated[str | None, Option(metavar="TEXT", help="The new layout's name.")] = None,
    frames: learning.FrameChoice = "finlay",
    hold_out: learning.HoldOut = 0.25,
    seed: learning.Seed = 0,
    input_profile: learning.InputProfile = None,
    rate: Rate = None,
    unit: Unit = None,
    force: learning.Force = False,
) -> None:
    """Choose the few leads that best estimate the rest."""
    from acquire.layout.lead_sets import lead_numbers
    from acquire.layout.select import select_leads
    from acquire.layout.selection import check_free

    check_free(out, force)
    with learning.corpus_with_progress(
        "Selecting", recordings, hold_out, seed, input_profile, rate, unit
    ) as corpus:
        selection = select_leads(
            corpus,
            count,
            by=by,
            include=lead_numbers(include),
            exclude=lead_numbers(exclude),
            frames=frames,
            name=name,
        )
    written = ", ".join(path.name for path in selection.write(out, overwrite=force))
    print(f"{out}: {written} for {selection.transform.title}")
    print(f"leads, in the order chosen: {' '.join(str(step.lead) for step in selection.steps)}")
    learning.print_held_out(selection.steps[-1].held_out)
