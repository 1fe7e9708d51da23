"""Writing a rig file, and reading back what `bspm run` made of it with an independent reader."""

import json

import numpy as np
import pyedflib

from acquire.stream import Block, Gap
from acquire.testing import Capture


def write_rig(folder, device_table):
    keys = "".join(f"{key} = {json.dumps(value)}\n" for key, value in device_table.items())
    path = folder / "rig.toml"
    path.write_text(f'[device]\n{keys}[output]\nemit = "averaged"\n')
    return path


def raw_counts(folder):
    """The counts of each raw file."""
    files = []
    for path in sorted(folder.glob("recordings/*/raw-*.bdf")):
        with pyedflib.EdfReader(str(path)) as bdf:
            rows = range(bdf.signals_in_file)
            files.append(np.array([bdf.readSignal(row, digital=True) for row in rows]))
    return files


def recorded(folder):
    """The raw files, with the event log's gaps between them."""
    gaps = {one["sample"]: one for one in events(folder) if one["event"] == "gap"}
    captured, position = Capture(), 0
    for counts in raw_counts(folder):
        if gap := gaps.get(position):
            captured.items.append(Gap(gap["lost_samples"], gap["exact"]))
            position += gap["lost_samples"]
        captured.items.append(Block(counts))
        position += counts.shape[1]
    return captured


def events(folder):
    (path,) = folder.glob("recordings/*/events.jsonl")
    return [json.loads(line) for line in path.read_text().splitlines()]
