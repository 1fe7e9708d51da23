"""A day's documents through a real sender, broker and receiver, as fast as they will go.

python -m benchmarks.uplink_soak [--hours 24] [--kilobytes 500]

Each hour is a recording with a continuous document for every 10 s and an average for every 30 s.
The broker is killed every hour, and stays away for the second quarter of the day. Retention
deletes all that it may. The sender is this process.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from acquire.recording.retention import Retention
from tests.support import wait_until
from tests.uplink.parts import (
    Broker,
    link_document,
    memory_mb,
    open_files,
    put_document,
    receiver_process,
    sending,
)

PER_HOUR = {"continuous": 360, "averaged": 120}
SAMPLES_PER_KILOBYTE = 49
MAX_GROWTH_MB = 15


def record_an_hour(uplink, original, directory, hour):
    recording = f"202601{1 + hour // 24:02}T{hour % 24:02}0000Z-000000"
    for series, count in PER_HOUR.items():
        for number in range(1, count + 1):
            uplink.enqueue(link_document(original, directory, number, series, recording))


def collect(out, content):
    """Count the documents that arrived intact, and make room for the next."""
    intact = 0
    for path in out.glob("bed-1/*/*.xml"):
        intact += path.read_bytes() == content
        path.unlink()
    return intact


def soak(folder, hours, kilobytes):
    """The number of intact arrivals, and each side's (MB, open files) after each hour."""
    rig, out, footprints, intact = folder / "rig", folder / "out", [], 0
    original = put_document(folder, 1, samples=kilobytes * SAMPLES_PER_KILOBYTE)
    with (
        Broker(folder) as broker,
        receiver_process(broker.url, out) as receiver,
        sending(broker.url, rig, send="both") as uplink,
    ):
        retention = Retention(rig, None, 1e-9, uplink.undelivered)
        for hour in range(hours):
            broker.kill()
            record_an_hour(uplink, original, rig, hour)
            retention.sweep(lambda _: False)
            if not hours // 4 <= hour < hours // 2:
                broker.start()
                wait_until(lambda: not uplink.status().backlog_documents, 3600)
                intact += collect(out, original.read_bytes())
            pids = os.getpid(), receiver.process.pid
            footprints.append([(memory_mb(pid), open_files(pid)) for pid in pids])
        retention.sweep(lambda _: False)
    print(f"documents left on the rig: {len(list(rig.glob('*/*.xml')))}")
    return intact, footprints


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=int, default=24)
    parser.add_argument("--kilobytes", type=int, default=500, help="The size of each document.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        intact, footprints = soak(Path(folder), options.hours, options.kilobytes)
    made = options.hours * sum(PER_HOUR.values())
    print(f"documents made: {made:,}; arrived intact: {intact:,}")
    good = intact == made
    for side, hourly in zip(("sender", "receiver"), zip(*footprints, strict=True), strict=True):
        megabytes, files = zip(*hourly, strict=True)
        print(
            f"{side}: {megabytes[0]:.0f} MB after the first hour, {megabytes[-1]:.0f} after the "
            f"last, {max(megabytes):.0f} at most; open files {files[0]}, {files[-1]}, {max(files)}"
        )
        good &= megabytes[-1] - megabytes[0] < MAX_GROWTH_MB and files[-1] <= files[0] + 1
    sys.exit(0 if good else "Documents were lost, or memory or open files grew.")


if __name__ == "__main__":
    main()
