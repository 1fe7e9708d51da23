"""The entry point: finds the subcommands and turns errors into messages and exit codes."""

import importlib
import io
import logging
import os
import pkgutil
import sys
from typing import Annotated

import typer

from acquire import __version__
from acquire.cli import commands
from acquire.errors import SettingsError, describe

EXIT_FAILED = 1
EXIT_USAGE = 2


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"bspm {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Body surface potential mapping: amplifier in, XML-BSPM out. Try `bspm demo`.

    Research software, not a medical device.
    """


def build_app(chosen: str | None) -> typer.Typer:
    """The application, with only the `chosen` subcommand loaded if it is one."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_root)
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [chosen] if chosen in names else names:
        app.command(name)(importlib.import_module(f"{commands.__name__}.{name}").command)
    return app


def main() -> None:
    # Our matrices are small: more BLAS threads only spin and take the core from other work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a locale may lack a user's letters
    logging.basicConfig(format="%(levelname)s: %(message)s")
    try:
        build_app(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="bspm")
    except Exception as error:
        if os.environ.get("BSPM_TRACEBACK"):
            raise
        print(f"bspm: {describe(error)}", file=sys.stderr)
        sys.exit(EXIT_USAGE if isinstance(error, SettingsError) else EXIT_FAILED)
