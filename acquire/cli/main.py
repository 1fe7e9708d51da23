"""The entry point: finds the subcommands and turns errors into messages and exit codes."""

import importlib
import logging
import os
import pkgutil
import sys
from typing import Annotated, NoReturn

import typer

from acquire import __version__
from acquire.cli import commands
from acquire.errors import BspmError, SettingsError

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


def _fail(message: str, status: int) -> NoReturn:
    print(f"bspm: {message}", file=sys.stderr)
    sys.exit(status)


def main() -> None:
    # Our matrices are small: more BLAS threads only spin and take the core from other work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    logging.basicConfig(format="%(levelname)s: %(message)s")
    try:
        build_app(sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="bspm")
    except SettingsError as error:
        _fail(str(error), EXIT_USAGE)
    except BspmError as error:
        _fail(str(error), EXIT_FAILED)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        _fail(f"{where}{error.strerror or error}", EXIT_FAILED)
    except MemoryError:
        _fail("This job needs more memory than is free.", EXIT_FAILED)
