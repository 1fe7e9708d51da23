"""A day of a 64-channel rig, as fast as it will go: python -m benchmarks.soak [--hours 24]

The real `bspm run` reads the serial-framed simulator through its faults, rotates raw files,
applies retention, and sends averages to a real broker and receiver.
"""

import argparse
import statistics
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from acquire.simulator import start_simulator
from benchmarks.soak_audit import FAULTY_LABELS, RATE_HZ, Audit, write_loop
from tests.recording.parts import manifest
from tests.service.parts import write_rig
from tests.support import BSPM, wait_until
from tests.uplink.parts import Broker, Process, memory_mb, open_files, receiver_process

FAULTS = [
    "drop-packets@50/173:3",
    "drop-bytes@70/311:40",
    "corrupt@90/419",
    "garbage@200+1/1511",
    "stall@300+3/1801",
    "unplug@500+2/3607",
    f"lead-off@400+60/907:{FAULTY_LABELS[0]}",
    f"saturate@600+20/1201:{FAULTY_LABELS[1]}",
]
MAX_GROWTH_MB = 10
MAX_MORE_FILES = 2


def soak(folder, seconds):
    loop_counts = write_loop(folder / "loop.bdf")
    scenario = {"play": folder / "loop.bdf", "loop": True, "speed": 1e4, "faults": FAULTS}
    with (
        Broker(folder) as broker,
        receiver_process(broker.url, folder / "received"),
        start_simulator("serial-framed", **scenario) as simulator,
    ):
        tables = {
            "device": simulator.device_table,
            "layout": {"profile": "mark8-64"},
            "storage": {"raw_file_mb": 20, "keep_gb": 2},
            "uplink": {"url": broker.url, "rig": "soak"},
        }
        rig = write_rig(folder / "rig.toml", tables)
        with Process([*BSPM, "run", rig, "--seconds", seconds], folder / "rig.log") as service:
            (recording,) = wait_until(lambda: list(folder.glob("recordings/2*")))
            audit, readings, pid = Audit(recording, loop_counts), [], service.process.pid
            while service.process.poll() is None:
                with suppress(FileNotFoundError):
                    readings.append((memory_mb(pid), open_files(pid)))
                audit.catch_up()
                time.sleep(0.2)
    if service.process.returncode:
        sys.exit(service.log)
    audit.finish(folder / "received/soak" / recording.name)
    return audit, readings, manifest(recording)["totals"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=float, default=24)
    seconds, start_s = round(parser.parse_args().hours * 3600), time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        audit, readings, totals = soak(Path(folder), seconds)
    tenth = len(readings) // 10
    early, late = (
        [statistics.median(column) for column in zip(*part, strict=True)]
        for part in (readings[tenth : 2 * tenth], readings[-tenth:])
    )
    print(f"{seconds / 3600:g} h in {(time.monotonic() - start_s) / 60:.0f} min; {totals}")
    print(audit.report())
    print(f"Second tenth: {early[0]:.0f} MB, {early[1]:.0f} open files")
    print(f"Last tenth: {late[0]:.0f} MB, {late[1]:.0f} open files")
    assert audit.raw_samples == totals["samples"] == seconds * RATE_HZ
    assert late[0] <= early[0] + MAX_GROWTH_MB
    assert late[1] <= early[1] + MAX_MORE_FILES


if __name__ == "__main__":
    main()
