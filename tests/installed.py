"""Checks an installation as a user gets it: python -m tests.installed wheel|git"""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.support import ROOT

MAPPED_FOLDERS = ("drivers", "simulators", "profiles", "systemd")


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, text=True, stdout=subprocess.PIPE).stdout


def build_wheel(scratch):
    """Built from a copy, because setuptools would ship whatever an earlier build left behind."""
    listed = run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    sources = [name for name in listed.splitlines() if (ROOT / name).exists()]
    for name in sources:
        (scratch / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, scratch / "source" / name)
    run(sys.executable, "-m", "build", "--wheel", "--outdir", scratch, "source", cwd=scratch)
    (wheel,) = scratch.glob("*.whl")
    expected = {name for name in sources if name.startswith("acquire/")}
    expected |= {f"acquire/{name}" for name in sources if name.split("/")[0] in MAPPED_FOLDERS}
    shipped = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}
    assert shipped == expected, f"the wheel and the source differ in {sorted(shipped ^ expected)}"
    return wheel


def check_installation(kind, scratch):
    requirement = {"wheel": build_wheel, "git": lambda _: f"git+{ROOT.as_uri()}"}[kind](scratch)
    run(sys.executable, "-m", "venv", "env", cwd=scratch)
    run("env/bin/pip", "install", "--quiet", "--no-compile", requirement, cwd=scratch)
    bspm = scratch / "env/bin/bspm"
    print(run(bspm, "demo", "--seconds", "5", "--port", "0", "--out", "out", cwd=scratch), end="")
    (average,) = scratch.glob("out/*/averaged-000001.xml")
    run(bspm, "validate", average, *scratch.glob("out/*/continuous-*.xml"), cwd=scratch)
    run(bspm, "plot", average, "map.svg", cwd=scratch)
    print(f"The installation from {kind} works with the base dependencies alone.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        check_installation(sys.argv[1], Path(folder))
