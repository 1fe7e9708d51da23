"""Fuzzes our own parsers with atheris: python -m benchmarks.fuzz [--seconds 60] [TARGET...]

A finding is any exception but the refusal that the parser promises, an input that takes over 5 s,
or more than 1 GB of memory. Its input is kept in the current folder as finding-TARGET-*.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["acquire"]):
    from benchmarks.fuzz_targets import TARGETS


def fuzz_here(name, seconds, folder):
    """libFuzzer ends the process, so each target needs its own."""
    corpus, scratch = folder / "corpus", folder / "scratch"
    corpus.mkdir()
    scratch.mkdir()
    seeds, parse = TARGETS[name](scratch)
    for number, seed in enumerate(seeds):
        (corpus / str(number)).write_bytes(seed)
    limits = [f"-max_total_time={seconds}", "-timeout=5", "-rss_limit_mb=1000", "-seed=1"]
    atheris.Setup(["fuzz", *limits, f"-artifact_prefix=finding-{name}-", str(corpus)], parse)
    atheris.Fuzz()


def fuzz(name, seconds):
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "benchmarks.fuzz", name, "--inside", folder]
        result = subprocess.run(
            [*command, "--seconds", str(seconds)], capture_output=True, text=True, errors="replace"
        )
    if result.returncode:
        print(f"{name}: FINDING\n{result.stdout[-3000:]}{result.stderr[-1500:]}", flush=True)
    else:
        runs, edges = re.findall(r"#(\d+)\s+DONE\s+cov: (\d+)", result.stderr)[-1]
        print(f"{name}: {int(runs):,} inputs, {edges} branches, no finding", flush=True)
    return not result.returncode


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"default: {', '.join(TARGETS)}")
    parser.add_argument("--seconds", type=int, default=60, help="for each target")
    parser.add_argument("--inside", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.inside:
        fuzz_here(arguments.targets[0], arguments.seconds, arguments.inside)
    outcomes = [fuzz(name, arguments.seconds) for name in arguments.targets or TARGETS]
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
