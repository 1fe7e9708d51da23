import math
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from acquire.cli.file_options import Rate, Series, Unit

_TARGETS = "bspm, aecg, ecgml, ecgml-base64, ecgml-hex, ecgml-link, bdf, edf, wfdb, csv or mat."


def command(
    file: Annotated[Path, Argument(metavar="IN", help="A file in any format.")],
    out: Annotated[Path, Argument(metavar="OUT", help="The file to write.")],
    to: Annotated[
        str | None, Option(metavar="FORMAT", help=f"{_TARGETS} [default: by the suffix of OUT]")
    ] = None,
    transform: Annotated[
        str | None, Option(metavar="ECGTML", help="Apply this transform: a file or a shipped name.")
    ] = None,
    profile: Annotated[
        str | None, Option(metavar="P", help="Map to this layout by interpolation on the torso.")
    ] = None,
    derive: Annotated[
        str | None, Option(metavar="LEADS", help="Write only 12-lead, vcg, vcg-kors or vcg-dower.")
    ] = None,
    values: Annotated[
        bool, Option("--values", help="Store estimated leads as values, not equations.")
    ] = False,
    input_profile: Annotated[
        str | None, Option(metavar="P", help="The layout of IN, if it has no electrode positions.")
    ] = None,
    rate: Rate = None,
    unit: Unit = None,
    series: Series = None,
    from_s: Annotated[
        float, Option(metavar="S", show_default=False, help="Start this far into IN.")
    ] = 0.0,
    to_s: Annotated[
        float, Option(metavar="S", show_default=False, help="End this far into IN.")
    ] = math.inf,
    step_uv: Annotated[
        float | None, Option(metavar="UV", help="Round to this step. [default: that of IN]")
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace OUT if it exists.")] = False,
) -> None:
    """Convert a file to another format or layout."""
    from acquire.formats.conversion import convert

    document = convert(
        file,
        out,
        to=to,
        transform=transform,
        profile=profile,
        derive=derive,
        values=values,
        input_profile=input_profile,
        rate_hz=rate,
        unit=unit,
        series=series,
        from_s=from_s,
        to_s=to_s,
        step_uv=step_uv,
        overwrite=force,
        warn=lambda warning: print(f"warning: {warning}", file=sys.stderr),
    )
    size = f"{len(document.leads)} leads, {document.sample_count:,} samples"
    print(f"{out}: {size} at {document.rate_hz:g} Hz")
