"""Kills a real rig, broker and receiver at seeded random moments, and compares the two ends.

python -m benchmarks.uplink_kills [--kills 200] [--seed 1]
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from tests.uplink.kills import kill_at_random


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    folder = Path(tempfile.mkdtemp(prefix="bspm-kills-"))
    outcome = kill_at_random(folder, options.kills, options.seed)
    print(f"kills: {dict(outcome.kills)}, {outcome.kills_with_backlog} with documents undelivered")
    print(f"documents finished: {outcome.documents}")
    print(f"raw files opened with pyEDFlib: {outcome.raw_files_opened}")
    print(f"faults: {len(outcome.faults)}", *outcome.faults, sep="\n")
    if outcome.faults:
        sys.exit(f"The files and logs are kept in {folder}.")
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
