from pathlib import Path
from typing import Annotated

from typer import Argument, Option

_PICTURES = "leads, lead, isopotential, isointegral, st, 3x4, 12x1, superimposed or vcg."


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="A document in any format.")],
    out: Annotated[Path, Argument(metavar="OUT", help="Ends in .svg, .png or .pdf.")],
    picture: Annotated[
        str | None, Option(metavar="NAME", help=f"{_PICTURES} [default: what suits the options]")
    ] = None,
    lead: Annotated[str | None, Option(metavar="ID|NAME", help="The lead to enlarge.")] = None,
    at_ms: Annotated[
        float | None, Option(metavar="MS", help="The instant, or the beat. [default: first QRS]")
    ] = None,
    from_ms: Annotated[
        float | None, Option(metavar="MS", help="The start of what is drawn or integrated.")
    ] = None,
    to_ms: Annotated[float | None, Option(metavar="MS", help="Its end.")] = None,
    interval: Annotated[
        str | None, Option(metavar="qrs|stt|qrst", help="What to integrate. [default: qrs]")
    ] = None,
    st_ms: Annotated[
        float | None, Option(metavar="MS", help="The ST map's time after J. [default: 60]")
    ] = None,
    baseline: Annotated[
        str | None,
        Option(metavar="auto|stored|beat", help="A map's zero; beat is the level before the QRS."),
    ] = None,
    limit: Annotated[
        float | None, Option(metavar="X", help="The end of a map's scale, in its unit.")
    ] = None,
    mm_per_mv: Annotated[float | None, Option(metavar="X", help="The gain. [default: 10]")] = None,
    callipers_ms: Annotated[
        str | None, Option(metavar="MS,MS", help="Measure between two times on the lead.")
    ] = None,
    transform: Annotated[
        str | None, Option(metavar="ECGTML", help="Draw what this transform makes of FILE.")
    ] = None,
    width: Annotated[int | None, Option(metavar="PX", help="[default: 1120]")] = None,
    height: Annotated[int | None, Option(metavar="PX", help="[default: 720]")] = None,
    force: Annotated[bool, Option("--force", help="Replace OUT if it exists.")] = False,
) -> None:
    """Draw a document as SVG, PNG or PDF."""
    from acquire.plot.files import plot_file

    options = {
        "picture": picture,
        "lead": lead,
        "at_ms": at_ms,
        "from_ms": from_ms,
        "to_ms": to_ms,
        "interval": interval,
        "st_ms": st_ms,
        "baseline": baseline,
        "limit": limit,
        "mm_per_mv": mm_per_mv,
        "callipers_ms": callipers_ms,
        "width": width,
        "height": height,
    }
    given = {key: value for key, value in options.items() if value is not None}
    print(f"{out}: {plot_file(file, out, transform=transform, overwrite=force, **given)}")
