"""Writing a rig file, and reading back what `bspm run` made of it with an independent reader."""

import json

import numpy as np
import pyedflib


def write_rig(folder, device_table):
    keys = "".join(f"{key} = {json.dumps(value)}\n" for key, value in device_table.items())
    path = folder / "rig.toml"
    path.write_text(f'[device]\n{keys}[output]\nemit = "averaged"\n')
    return path


def raw_counts(folder):
    """The counts of each raw file, less the last record, which may be padded."""
    files = []
    for path in sorted(folder.glob("recordings/*/raw-*.bdf")):
        with pyedflib.EdfReader(str(path)) as bdf:
            rows = [bdf.readSignal(row, digital=True) for row in range(bdf.signals_in_file)]
            files.append(
                np.array(rows)[:, : -round(bdf.datarecord_duration * bdf.getSampleFrequency(0))]
            )
    return files


def events(folder):
    (path,) = folder.glob("recordings/*/events.jsonl")
    return [json.loads(line) for line in path.read_text().splitlines()]
