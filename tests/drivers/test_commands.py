"""Each driver through the real commands, as a user goes about it."""

import json
import re
import tomllib

import pytest
from typer.testing import CliRunner

from acquire.cli.main import build_app
from acquire.plugins import SIMULATORS, plugin_names
from tests.drivers.recorded import events, raw_counts, recorded, write_rig
from tests.support import bspm

PROFILES = {"biosemi-tcp": "mark8-64", "biosemi-usb": "kornreich-117", "serial-framed": "mark8-64"}


def output_of(command, *arguments):
    """Runs in this process, which saves a second of imports."""
    result = CliRunner().invoke(build_app(command), [command, *map(str, arguments)])
    assert result.exit_code == 0, result.exception
    return result.stdout


@pytest.mark.parametrize("kind", plugin_names(SIMULATORS))
def test_init_check_and_run(simulate, tmp_path, kind):
    profile = PROFILES.get(kind)
    simulator = simulate(kind, profile=profile, speed=10)
    text = output_of("init", "--driver", kind, *(["--profile", profile] if profile else []))
    # Only the address is the user's to fill in.
    for key in ("port", "simulator_port", "source_id", "check_rate"):
        if (value := simulator.device_table.get(key)) is not None:
            text = re.sub(rf"(?m)^(# )?{key} =.*", f"{key} = {json.dumps(value)}", text, count=1)
    rig = tmp_path / "rig.toml"
    rig.write_text(text)
    report = output_of("check", rig, "--seconds", 1)
    assert re.search(r"(?m)^A8 .* -?\d+\.\d", report)
    if "nanovolts_per_count" in tomllib.loads(text)["device"]:
        assert "# CAUTION" in text and "CAUTION" in report
    bspm("run", rig, "--seconds", 3)
    captured = recorded(tmp_path)
    assert captured.counts.shape[1] == 3 * simulator.rate_hz
    assert captured.true_losses(simulator.samples()) == []


def test_a_change_of_speed_mode_starts_new_files(simulate, tmp_path):
    simulator = simulate("biosemi-usb", settings={"mode": 6}, faults=["mode@0.5:7"])
    bspm("run", write_rig(tmp_path, simulator.device_table), "--seconds", 1)
    assert [*dict.fromkeys(map(len, raw_counts(tmp_path)))] == [64 + 9, 32 + 9]


def test_gaps_and_lead_off_reach_the_recording(simulate, tmp_path):
    faults = ["corrupt@1", "drop-packets@2:300", "lead-off@3+1:A3,B1"]
    simulator = simulate("serial-framed", faults=faults, speed=4)
    bspm("run", write_rig(tmp_path, simulator.device_table), "--seconds", 5)
    log = events(tmp_path)
    gaps = [(one["sample"], one["lost_samples"]) for one in log if one["event"] == "gap"]
    assert gaps == [(1000, 1), (2000, 300)]
    assert [one["channels"] for one in log if "channels" in one][:1] == [["A3", "B1"]]
    assert recorded(tmp_path).true_losses(simulator.samples()) == [1, 300]
