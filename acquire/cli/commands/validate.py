import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option


def command(
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Files in any format.")],
    strict: Annotated[
        bool, Option("--strict", help="Also hold XML-BSPM to the one form in our schema.")
    ] = False,
) -> None:
    """Check files, and give the line and reason of a fault."""
    from acquire.formats.validation import validate

    all_valid = True
    for path in files:
        verdict = validate(path, strict=strict)
        for warning in verdict.warnings:
            print(f"warning: {warning}", file=sys.stderr)
        for fault in verdict.faults:
            print(f"bspm: {fault}", file=sys.stderr)
        outcome = f"valid {verdict.format}" if verdict.valid else "not valid"
        print(f"{path}: {outcome}", flush=True)
        all_valid &= verdict.valid
    raise Exit(0 if all_valid else 1)
