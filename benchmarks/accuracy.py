"""The accuracy table: real recordings through `bspm process`, scored by an independent reader.

python -m benchmarks.accuracy [PART ...] [--seeds 8] [--first-seed 1] [--layout lux-192]

It needs ../shared, and exits with 1 if a figure misses its limit.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks import accuracy_placement as placement
from benchmarks import accuracy_records as records
from benchmarks import accuracy_rigs as rigs

PARTS = {
    "mitdb": records.mitdb,
    "nstdb": records.nstdb,
    "ludb": records.ludb,
    "ptbdb": records.ptbdb,
    "tank": records.tank,
    "rig": rigs.averages,
    "st": rigs.st_shift,
    "placement": placement.misplaced,
}


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--seeds", type=int, default=8, help="per layout and mains frequency")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--layout", action="append", choices=rigs.LAYOUTS, help="default: all")
    parser.add_argument("--jobs", type=int, default=2, help="files at once")
    options = parser.parse_args()
    if unknown := set(options.parts) - PARTS.keys():
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    return options


def main():
    options = parse_options()
    print("| Measure | Result | Limit | Met |\n|---|---|---|---|")
    all_met = True
    for name in options.parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            for measure, result, limit, is_met in PARTS[name](Path(folder), options):
                print(f"| {measure} | {result} | {limit} | {'yes' if is_met else 'NO'} |")
                sys.stdout.flush()
                all_met &= is_met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
