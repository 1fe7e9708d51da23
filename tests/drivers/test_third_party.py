"""The driver package in the documentation is installed, passes its contract, and records."""

import ast
import os
import re
import subprocess
import sys
import tomllib
import zipfile

from tests.drivers.recorded import recorded, write_rig
from tests.support import ROOT, bspm


def files_in_the_guide():
    guide = (ROOT / "docs/writing-a-driver.md").read_text()
    return dict(re.findall(r"(?s)`([\w.]+)`:\n\n```\w+\n(.*?)```", guide))


def pack_wheel(files, folder):
    """Packed here, because a build would fetch its backend from the network."""
    project = tomllib.loads(files["pyproject.toml"])["project"]
    name, version = project["name"].replace("-", "_"), project["version"]
    ((group, entries),) = project["entry-points"].items()
    metadata = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": "\n".join([f"[{group}]", *map(" = ".join, entries.items())]),
        "RECORD": "",
    }
    path = folder / f"{name}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        wheel.writestr(f"{name}.py", files[f"{name}.py"])
        for file_name, text in metadata.items():
            wheel.writestr(f"{name}-{version}.dist-info/{file_name}", text)
    return path


def test_the_guides_package_is_installed_and_used(simulate, tmp_path):
    files, site = files_in_the_guide(), tmp_path / "site"
    tests = files.pop("test_modeeg.py")
    assert sum(len(text.splitlines()) for text in files.values()) < 60
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-index"]
    subprocess.run([*install, "--target", site, pack_wheel(files, tmp_path)], check=True)
    environment = {**os.environ, "PYTHONPATH": str(site)}

    (tmp_path / "test_modeeg.py").write_text(tests)
    example = re.search(r"(?s)```python\n(.*?)```", (ROOT / "docs/simulators.md").read_text())[1]
    (tmp_path / "test_fixtures.py").write_text(example)
    contract = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "test_modeeg.py", "test_fixtures.py"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert "13 passed" in contract.stdout, contract.stdout

    assert "OpenEEG ModularEEG" in bspm("devices", env=environment).stdout
    assert "CAUTION: microvolts" in bspm("init", "--driver", "modeeg", env=environment).stdout
    frame = ast.literal_eval(re.search(r"(?s)simulator_settings = (\{.*?\})", tests)[1])
    simulator = simulate("serial-framed", settings=frame, speed=10)
    rig = write_rig(tmp_path, {"driver": "modeeg", "port": simulator.device_table["port"]})
    bspm("run", rig, "--seconds", 3, env=environment)
    assert (recorded(tmp_path).counts == simulator.samples()[:, : 3 * 256]).all()
