"""The options of commands that read a file in any format."""

from typing import Annotated

from typer import Option

Rate = Annotated[
    float | None, Option(metavar="HZ", help="The sampling rate, if the file has none.")
]
Unit = Annotated[str | None, Option(metavar="uV|mV|V", help="The unit, if the file has none.")]
Series = Annotated[
    str | None, Option(metavar="N|rhythm|median", help="Which of several in the file. [default: 1]")
]
