import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from acquire.cli.file_options import Rate, Series, Unit

_MAX_LISTED = 16
_MAX_CHARACTERS = 200


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="A file in any format.")],
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    rate: Rate = None,
    unit: Unit = None,
    series: Series = None,
) -> None:
    """Say what a file holds."""
    from acquire.formats.info import file_info

    info = file_info(file, rate_hz=rate, unit=unit, series=series)
    if as_json:
        print(json.dumps(info, indent=2))
        return
    for warning in info.pop("warnings"):
        print(f"warning: {warning}", file=sys.stderr)
    lines = list(_lines(info))
    width = max(len(name) for name, _ in lines)
    for name, value in lines:
        # Text from a file must not steer the terminal.
        line = f"{name:{width}}  {_shown(value)}"[:_MAX_CHARACTERS]
        line = "".join(character if character.isprintable() else " " for character in line)
        print(line.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding))


def _lines(info: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    marks, facts = info.pop("marks", {}), info.pop("facts", {})
    yield from ((name, value) for name, value in info.items() if value not in (None, []))
    yield from marks.pop("*", {}).items()
    if marks:
        yield "leads_with_marks", list(marks)
    yield from ((name[:30], value) for name, value in facts.items() if name not in info)


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.10g}"
    if not isinstance(value, list):
        return str(value)
    if len(value) > _MAX_LISTED:
        return f"{_shown(value[:4])} ... {value[-1]} ({len(value)} in all)"
    return ", ".join(map(str, value))
