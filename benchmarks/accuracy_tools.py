"""Running `bspm process` and reading its output, for the parts of the accuracy table."""

import csv
import importlib
import json
import sys
from typing import NamedTuple

from tests.support import bspm, shared


class Row(NamedTuple):
    measure: str
    result: str
    limit: str
    is_met: bool


def tool(name):
    """A module of ../shared/tools."""
    folder = str(shared("tools"))
    if folder not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(name)


def process(paths, out, jobs, *arguments):
    """Process the files in one command, and return the output folder of each."""
    bspm("process", *paths, "--out", out, "--jobs", jobs, "--force", *arguments)
    return [out / path.stem for path in paths] if len(paths) > 1 else [out]


def read_beats(out):
    with (out / "beats.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def read_events(out, *names):
    events = map(json.loads, (out / "events.jsonl").read_text().splitlines())
    return [event for event in events if event["event"] in names]
