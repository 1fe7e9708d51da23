"""bspm simulate"""

import contextlib
import json
import signal
import sys
import tomllib
from pathlib import Path
from typing import Annotated

import typer

from acquire.errors import OutputError, SettingsError

_FAULT_HELP = (
    "KIND[@START][+DURATION][/PERIOD][:VALUE], such as unplug@5+2 or lead-off@10:A3. Kinds: "
    "drop-bytes, drop-packets, corrupt, garbage, stall, delay, unplug, drift, lead-off, saturate, "
    "cms, battery, mode. May be repeated."
)


def command(
    kind: Annotated[str, typer.Argument(help="The driver to stand in for, such as biosemi-tcp.")],
    port: Annotated[int, typer.Option(help="The TCP port to listen on; 0 is any free one.")] = 0,
    link: Annotated[Path | None, typer.Option(help="The path to give the serial port.")] = None,
    profile: Annotated[str | None, typer.Option(help="The synthetic heart's layout.")] = None,
    play: Annotated[Path | None, typer.Option(help="Send this recording, then exit.")] = None,
    loop: Annotated[bool, typer.Option("--loop", help="Repeat the played file.")] = False,
    seconds: Annotated[float | None, typer.Option(help="Exit after this much signal.")] = None,
    seed: Annotated[int, typer.Option(help="Seeds the heart and the faults.")] = 0,
    speed: Annotated[float, typer.Option(help="Times real time. Above 1, nothing overflows.")] = 1,
    fault: Annotated[list[str] | None, typer.Option(help=_FAULT_HELP)] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="A simulator's own key, such as mode=7."),
    ] = None,
    truth: Annotated[
        Path | None, typer.Option(help="On stopping, write the heart's ground truth as JSON.")
    ] = None,
) -> None:
    """Stand in for an amplifier.

    Prints the [device] table that reads it, then runs until Ctrl-C or the end of the signal.
    """
    from acquire.files import write_whole
    from acquire.simulator import start_simulator

    if truth is not None:
        _check_truth_path(truth, play)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with (
        start_simulator(
            kind,
            profile=profile,
            play=play,
            loop=loop,
            seconds=seconds,
            seed=seed,
            speed=speed,
            faults=fault or (),
            port=port,
            link=link,
            settings=dict(map(_parse_assignment, assignments or ())),
        ) as simulator,
        contextlib.suppress(KeyboardInterrupt),
    ):
        lines = [f"{key} = {_as_toml(value)}" for key, value in simulator.device_table.items()]
        print("\n".join(["[device]", *lines]), flush=True)
        print("The signal starts when a reader connects. Ctrl-C stops.", file=sys.stderr)
        while not simulator.wait(1.0):
            pass
    print(f"Measured {simulator.sample_count} samples.", file=sys.stderr)
    if truth is not None:
        write_whole(truth, json.dumps(simulator.ground_truth()).encode())


def _check_truth_path(truth: Path, play: Path | None) -> None:
    if play is not None:
        raise SettingsError("--truth is for the synthetic heart. A played file has none.")
    if truth.exists() or not truth.parent.is_dir():
        raise OutputError(f"Cannot write {truth}: choose a new file in a folder that exists.")


def _parse_assignment(text: str) -> tuple[str, object]:
    key, equals, value = text.partition("=")
    if not equals:
        raise SettingsError(f"--set takes KEY=VALUE, not '{text}'.")
    try:
        return key.strip(), tomllib.loads(f"value = {value}")["value"]
    except (tomllib.TOMLDecodeError, RecursionError):
        return key.strip(), value.strip()


def _as_toml(value: object) -> str:
    # Text, numbers, truth values and lists of them are spelled the same in JSON.
    return json.dumps(value, ensure_ascii=False)
