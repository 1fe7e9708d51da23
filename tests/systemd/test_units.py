import re
import shlex
import subprocess
import sys

import pytest

from acquire import systemd_install
from acquire.systemd_install import install_units
from tests.support import ROOT, bspm, program

UNITS = ["bspm-acquire@.service", "bspm-receive.service", "bspm-simulate@.service"]


def run(name, *arguments):
    command = [program(name), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("root")
    bspm("systemd", "install", "--root", root, umask=0o077)
    return root


@pytest.fixture(scope="module")
def units(root):
    return root / "etc/systemd/system"


def test_the_units_verify_as_shipped_and_as_installed(units):
    for folder in (ROOT / "systemd", units):
        result = run("systemd-analyze", "verify", *(folder / unit for unit in UNITS))
        assert "bspm" not in result.stdout + result.stderr


@pytest.mark.parametrize("unit", UNITS)
def test_the_sandbox_scores_2_or_less(units, unit):
    report = run("systemd-analyze", "security", "--offline=true", units / unit).stdout
    assert float(re.search(r"Overall exposure level for \S+: ([\d.]+)", report)[1]) <= 2.0


def test_a_unit_starts_this_installation(units):
    line = re.search("^ExecStart=(.*)", (units / "bspm-receive.service").read_text(), re.M)[1]
    command = shlex.split(line.replace("$OPTIONS", "--help"))
    assert command[0] == sys.executable
    assert "--share" in subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_everything_installed_is_readable_by_all(root):
    assert len([path for path in root.rglob("*") if path.is_file()]) == 5
    assert {path.stat().st_mode & 0o777 for path in root.rglob("*")} == {0o644, 0o755}


def test_the_account_can_be_made(root):
    result = run("systemd-sysusers", "--dry-run", f"--root={root}")
    assert "Creating user 'bspm'" in result.stdout + result.stderr


def test_a_changed_file_is_replaced_only_with_force(tmp_path):
    first, *_, last = install_units(tmp_path)
    install_units(tmp_path)
    first.unlink()
    last.write_text("mine")
    assert "--force" in bspm("systemd", "install", "--root", tmp_path, status=1).stderr
    assert last.read_text() == "mine"
    assert not first.exists()
    install_units(tmp_path, force=True)
    assert last.read_text() != "mine"


def test_an_installation_that_the_sandbox_hides_is_noticed(monkeypatch):
    monkeypatch.setattr(sys, "executable", "/home/someone/venv/bin/python")
    assert systemd_install.folder_hidden_from_services() == "/home"
