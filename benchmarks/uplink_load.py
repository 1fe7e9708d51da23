"""What the uplink costs, and whether one receiver keeps up with many Lux-192 rigs.

python -m benchmarks.uplink_load [--rigs 100] [--seconds 90]

The rigs are real senders in this process, each with its own connection and queue. Their
documents come from the real pipeline, fed with a recording from ../shared/tools/make_rig.py.
"""

import argparse
import asyncio
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import asynccontextmanager
from pathlib import Path

from acquire.uplink.parcel import pack
from tests.support import bspm, shared
from tests.uplink.parts import (
    Broker,
    cpu_s,
    link_document,
    make_uplink,
    memory_mb,
    receiver_process,
)

PERIOD_S = 30
CONTINUOUS_S = 10
BURST_PER_RIG = 20


def make_documents(folder):
    source, out = folder / "lux.bdf", folder / "lux"
    make_rig = [sys.executable, shared("tools/make_rig.py"), "lux-192", source, "--seconds", "60"]
    subprocess.run(make_rig, check=True, capture_output=True)
    bspm("process", source, "--out", out, "--profile", "lux-192", "--emit", "both")
    return out / "averaged-000001.xml", out / "continuous-000002.xml"


def report_size(what, path, divisor=1):
    started = time.process_time()
    parcels = [len(pack(path, patient_details=False).packed) for _ in range(10)]
    cpu_ms = 1000 * (time.process_time() - started) / len(parcels)
    print(
        f"{what}: {path.stat().st_size / divisor:,.0f} bytes on disk, "
        f"{parcels[0] / divisor:,.0f} sent, {cpu_ms / divisor:.1f} ms of CPU to pack"
    )


async def until(condition):
    async with asyncio.timeout(1200):
        while not condition():
            await asyncio.sleep(0.01)


@asynccontextmanager
async def connected(uplinks):
    tasks = [asyncio.create_task(uplink.run()) for uplink in uplinks]
    try:
        await until(lambda: all(uplink.status().connected for uplink in uplinks))
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks)


async def many_rigs(folder, url, receiver_pid, average, rig_count, rounds):
    directories = [folder / f"bed-{number}" for number in range(rig_count)]
    rigs = {path: make_uplink(url, path, rig=path.name) for path in directories}

    async def send(directory, number, delay_s):
        await asyncio.sleep(delay_s)
        path, started = link_document(average, directory, number), time.monotonic()
        rigs[directory].enqueue(path)
        await until(lambda: not rigs[directory].undelivered(path))
        return time.monotonic() - started

    async with connected(rigs.values()):
        cpu_before, started = cpu_s(receiver_pid), time.monotonic()
        delays_s = await asyncio.gather(
            *(
                send(directory, number + 1, PERIOD_S * (number + place / rig_count))
                for number in range(rounds)
                for place, directory in enumerate(directories)
            )
        )
        share = (cpu_s(receiver_pid) - cpu_before) / (time.monotonic() - started)
        print(
            f"{rig_count} rigs, an average every {PERIOD_S} s: {len(delays_s)} delivered, receipt "
            f"after {1000 * statistics.median(delays_s):.0f} ms (median), "
            f"{1000 * max(delays_s):.0f} ms (worst); the receiver uses {share:.1%} of a core"
        )

        cpu_before, started = cpu_s(receiver_pid), time.monotonic()
        for directory, uplink in rigs.items():
            for number in range(BURST_PER_RIG):
                uplink.enqueue(link_document(average, directory, rounds + 1 + number))
        await until(lambda: not any(rig.status().backlog_documents for rig in rigs.values()))
        cpu_ms = 1000 * (cpu_s(receiver_pid) - cpu_before) / (rig_count * BURST_PER_RIG)
        per_s = rig_count * BURST_PER_RIG / (time.monotonic() - started)
        print(
            f"all at once: {per_s:.0f} averages a second, a margin of "
            f"{per_s * PERIOD_S / rig_count:.0f} times; the receiver takes "
            f"{cpu_ms:.1f} ms of CPU for each, and {memory_mb(receiver_pid):.0f} MB"
        )
    stored = len(list(folder.glob("out/bed-*/*/*.xml")))
    assert stored == rig_count * (rounds + BURST_PER_RIG), stored


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rigs", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=90)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        average, continuous = make_documents(folder)
        with Broker(folder) as broker, receiver_process(broker.url, folder / "out") as receiver:
            report_size("an average", average)
            report_size("a continuous second", continuous, CONTINUOUS_S)
            rounds, pid = max(1, options.seconds // PERIOD_S), receiver.process.pid
            asyncio.run(many_rigs(folder, broker.url, pid, average, options.rigs, rounds))


if __name__ == "__main__":
    main()
