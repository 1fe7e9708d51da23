import socket
from pathlib import Path
from typing import Annotated

from typer import Option

from acquire.cli.terminal import print_summary

_USUAL_PORT = 8765
_BEATS_PER_AVERAGE = 8  # few, so that the first average comes quickly


def command(
    seconds: Annotated[float, Option(metavar="N", help="Seconds of signal.")] = 30,
    out: Annotated[Path, Option(metavar="DIR", help="Where to record.")] = Path("bspm-demo"),
    profile: Annotated[str, Option(metavar="P", help="The layout.")] = "lux-192",
    port: Annotated[
        int | None, Option(metavar="N", help=f"For the live view. [default: {_USUAL_PORT} if free]")
    ] = None,
) -> None:
    """Record a simulated patient, with the live view."""
    from acquire.cli.foreground import run_in_foreground
    from acquire.config import parse_rig
    from acquire.simulator import start_simulator

    with start_simulator("biosemi-tcp", profile=profile) as simulator:
        tables = {
            "device": simulator.device_table,
            "layout": {"profile": profile},
            "output": {"directory": out, "beats": _BEATS_PER_AVERAGE},
            "patient": {"id": "synthetic"},
            "view": {"port": _usual_port_if_free() if port is None else port},
        }
        summary = run_in_foreground(parse_rig(tables, source="demo"), seconds)
    if summary:
        print_summary(summary)
        print(f"To look at the maps, run: bspm view {out}")


def _usual_port_if_free() -> int:
    try:
        with socket.create_server(("127.0.0.1", _USUAL_PORT)):
            return _USUAL_PORT
    except OSError:
        return 0
