"""Every figure of docs/performance.md's first table, in one run: python -m benchmarks.speed"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import speed_live
from benchmarks.formats import reading_times
from benchmarks.measure import Cost, cost_of
from tests.support import shared

BSPM = Path(sys.executable).with_name("bspm")


def median_costs(repeats, out, *commands):
    """The commands take turns, so that a slow spell of the machine hits them all."""
    costs = [[] for _ in commands]
    for _ in range(repeats):
        for command, measured in zip(commands, costs, strict=True):
            shutil.rmtree(out, ignore_errors=True)
            measured.append(cost_of(*command))
    return [Cost(*map(statistics.median, zip(*measured, strict=True))) for measured in costs]


def make_rig(folder, layout, seconds):
    path = folder / f"{layout}-{seconds}.bdf"
    if not path.exists():
        command = [sys.executable, shared("tools/make_rig.py"), layout, path]
        subprocess.run([*command, "--seconds", str(seconds)], check=True)
    return path


def against_peer(folder, repeats):
    rig, out = make_rig(folder, "lux-192", 300), folder / "out"
    for emit, flags in (("averaged", []), ("both", ["--continuous"])):
        ours, peer = median_costs(
            repeats,
            out,
            [BSPM, "process", rig, "--out", out, "--profile", "lux-192", "--emit", emit],
            [sys.executable, shared("tools/peer_pipeline.py"), rig, out, *flags],
        )
        speed, memory = peer.wall_s / ours.wall_s, peer.peak_mb / ours.peak_mb
        figures = (
            f"{ours.wall_s:.2f} s, {ours.peak_mb:.0f} MB; peer {peer.wall_s:.1f} s, "
            f"{peer.peak_mb:.0f} MB: {speed:.1f} times as fast, 1/{memory:.0f} of the memory"
        )
        yield f"process --emit {emit}", figures, speed >= 4 and memory >= 8


def scaling(folder, repeats):
    out = folder / "out"
    rigs = [make_rig(folder, "mark8-64", seconds) for seconds in (90, 900)]
    commands = ([BSPM, "process", rig, "--out", out, "--profile", "mark8-64"] for rig in rigs)
    short, long = median_costs(repeats, out, *commands)
    figures = (
        f"{long.wall_s / short.wall_s:.1f} times as long ({short.wall_s:.2f} s, "
        f"{long.wall_s:.2f} s); {short.peak_mb:.0f} MB, {long.peak_mb:.0f} MB"
    )
    # The allocator's own scatter is a few per cent.
    is_met = long.wall_s <= 11 * short.wall_s and long.peak_mb <= 1.05 * short.peak_mb
    yield "ten times the recording", figures, is_met


def many_files(folder, repeats):
    out, rigs = folder / "out", [make_rig(folder, "lux-192", 300)] * 4
    command = [BSPM, "process", *rigs, "--out", out, "--profile", "lux-192", "--emit", "averaged"]
    one, every = median_costs(repeats, out, [*command, "--jobs", 1], command)
    figures = f"{every.wall_s:.1f} s, {one.wall_s / every.wall_s:.1f} times as fast as --jobs 1"
    yield "four files on all cores", figures, every.wall_s < one.wall_s


def reading(_folder, _repeats):
    ours_s, baseline_s = reading_times()
    ratio = baseline_s / ours_s
    figures = f"{ours_s * 1000:.0f} ms against {baseline_s * 1000:.0f} ms: {ratio:.1f} times"
    yield "reading 10 s of Lux-192", figures, ratio >= 2


def start_up(folder, repeats):
    commands = [BSPM, "--help"], [sys.executable, "-c", "import numpy"]
    ours, numpy = median_costs(7 * repeats, folder / "out", *commands)
    ratio = ours.wall_s / numpy.wall_s
    figures = f"{ours.wall_s * 1000:.0f} ms against {numpy.wall_s * 1000:.0f} ms: {ratio:.2f} times"
    yield "bspm --help", figures, ratio <= 2


def live(folder, _repeats):
    yield from speed_live.rows(folder)


PARTS = {
    part.__name__: part for part in (against_peer, live, reading, start_up, scaling, many_files)
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    all_met = True
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only:
            for work, figures, is_met in PARTS[name](Path(folder), arguments.repeats):
                print(f"{'met   ' if is_met else 'MISSED'} {work}: {figures}", flush=True)
                all_met &= is_met
    sys.exit(not all_met)


if __name__ == "__main__":
    main()
