"""The rows of benchmarks.speed for `bspm run`, in real time, on the USB simulator."""

import os
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import numpy as np

from acquire.simulator import start_simulator
from tests.recording.parts import all_raw_counts, events, manifest
from tests.service.parts import only_recording, write_rig
from tests.support import BSPM
from tests.uplink.parts import Broker, documents, receiver_process

SECONDS = 60


def write_256_lead_profile(path):
    strips = ", ".join(f"{{ x = {x}, y = {list(range(16))} }}" for x in range(1, 17))
    path.write_text(
        'format_version = 1\nname = "Grid-256"\ndescription = "16 by 16"\nsource = "none"\n'
        "grid = { left = 30, x_step = 60, top = 125, y_step = 23 }\n"
        f"strips = [{strips}]\n"
    )
    return path


def tree_peak_mb(pid):
    """The USB reader is a process of its own, and counts too."""
    children = [
        child
        for path in Path(f"/proc/{pid}/task").glob("*/children")
        for child in path.read_text().split()
    ]
    peak_kib = Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]
    return int(peak_kib) * 1024e-6 + sum(map(tree_peak_mb, children))


def record(folder, mode, **tables):
    """Whether every count arrived, the share of one core with start-up, and peak memory."""
    folder.mkdir()
    with start_simulator("biosemi-usb", settings={"mode": mode}, keep_samples=True) as simulator:
        rig = write_rig(folder / "rig.toml", {"device": simulator.device_table, **tables})
        service = subprocess.Popen(
            [*BSPM, "run", rig, "--seconds", str(SECONDS)],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        peak_mb = 0
        while not (ended := os.wait4(service.pid, os.WNOHANG))[0]:
            with suppress(OSError, IndexError):  # a process may end while it is looked at
                peak_mb = max(peak_mb, tree_peak_mb(service.pid))
            time.sleep(0.5)
    recording, sent = only_recording(folder / "recordings"), simulator.samples()
    counts, usage = all_raw_counts(recording), ended[2]
    (first, *_) = np.flatnonzero((sent[:, :20_000] == counts[:, :1]).all(axis=0))
    is_whole = (
        ended[1] == 0
        and counts.shape[1] == SECONDS * manifest(recording)["device"]["rate_hz"]
        and np.array_equal(counts, sent[:, first : first + counts.shape[1]])
        and not events(recording, "processing_gap")
    )
    share = (usage.ru_utime + usage.ru_stime) / SECONDS
    figures = f"{len(counts) - 1} channels, {'no loss' if is_whole else 'LOSS'}"
    return is_whole, share, peak_mb, f"{figures}, {share:.1%} of a core, {peak_mb:.0f} MB"


def rows(folder):
    layout = {"profile": str(write_256_lead_profile(folder / "grid.toml"))}
    with Broker(folder) as broker, receiver_process(broker.url, folder / "received"):
        uplink = {"url": broker.url, "rig": "bench", "send": "both"}
        is_whole, share, peak_mb, figures = record(folder / "4", 4, layout=layout, uplink=uplink)
    is_whole &= documents(folder / "received/bench") == documents(folder / "4/recordings")
    yield "run, mode 4 with uplink", figures, is_whole and share <= 0.2 and peak_mb <= 250
    for mode, name in ((7, "run, mode 7"), (0, "run, four boxes")):
        is_whole, _, _, figures = record(folder / str(mode), mode)
        yield name, figures, is_whole
