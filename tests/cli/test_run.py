"""The commands that read an amplifier, as a user starts them."""

import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress

import mne
import numpy as np
import pytest

from acquire.batch import process
from acquire.formats.bspm import read_bspm
from acquire.simulator import start_simulator
from tests.recording.parts import all_raw_counts, events, manifest, strict_counts
from tests.service.parts import (
    RATE_HZ,
    joined_continuous_uv,
    only_recording,
    simulated,
    write_rig,
)
from tests.support import BSPM, bspm, free_port, shared, wait_until


def test_a_real_torso_map_over_the_wire_equals_the_file_processed(tmp_path):
    played, options = tmp_path / "rig.bdf", {"profile": "kornreich-117"}
    make_rig = [sys.executable, shared("tools/make_rig.py"), "kornreich-117", played]
    subprocess.run([*make_rig, "--seconds", "14"], check=True)
    with start_simulator("biosemi-tcp", play=played, speed=3) as simulator:
        tables = {"device": simulator.device_table, "layout": options, "output": {"beats": "all"}}
        bspm("run", write_rig(tmp_path / "rig.toml", tables), "--seconds", 14)
    live = only_recording(tmp_path / "recordings")
    (raw,) = live.glob("raw-*.bdf")
    np.testing.assert_array_equal(strict_counts(raw), strict_counts(played))
    got, sent = (mne.io.read_raw_bdf(path, verbose="error") for path in (raw, played))
    assert got.ch_names == sent.ch_names
    np.testing.assert_allclose(got.get_data(), sent.get_data(), atol=1e-6)
    stored = process(played, tmp_path / "stored", beats="all", **options).folder
    assert joined_continuous_uv(live).shape == (117, 14_000)
    # The file's header gives the scale to two parts in a million, which can tip a rounding.
    np.testing.assert_allclose(joined_continuous_uv(live), joined_continuous_uv(stored), atol=1)
    averages = (read_bspm(folder / "averaged-000001.xml").values_uv for folder in (live, stored))
    np.testing.assert_allclose(*averages, atol=1)
    bspm("validate", *live.glob("*.xml"))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_finishes_the_open_files(tmp_path, number):
    with simulated(tmp_path, speed=3, patient={"full_name": "Jo Private"}) as (simulator, tables):
        command = [*BSPM, "run", write_rig(tmp_path / "rig.toml", tables)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
            wait_until(lambda: list(tmp_path.glob("*/raw-*.bdf")))
            service.send_signal(number)
            log = service.communicate()[1]
        sent = simulator.samples()
    assert service.returncode == 0, log
    assert "Private" not in log
    assert "\x1b" not in log
    folder = only_recording(tmp_path)
    counts = all_raw_counts(folder)
    np.testing.assert_array_equal(counts, sent[:, : counts.shape[1]])
    assert joined_continuous_uv(folder).shape[1] == counts.shape[1]
    assert manifest(folder)["state"] == "finished"


def test_a_kill_costs_under_two_seconds_and_the_next_start_notes_it(tmp_path):
    with simulated(tmp_path, speed=1) as (simulator, tables):
        rig = write_rig(tmp_path / "rig.toml", tables)
        with subprocess.Popen([*BSPM, "run", rig]) as service:
            wait_until(lambda: list(tmp_path.glob("*/raw-*.bdf")))
            assert "Another service" in bspm("run", rig, status=1).stderr
            wait_until(lambda: simulator.position % RATE_HZ > 0.9 * RATE_HZ)
            sent = simulator.samples()
            service.kill()
        folder = only_recording(tmp_path)
        counts = all_raw_counts(folder)
        assert sent.shape[1] - counts.shape[1] <= 2 * RATE_HZ
        np.testing.assert_array_equal(counts, simulator.samples()[:, : counts.shape[1]])
        assert "was interrupted" in bspm("run", rig, "--seconds", 0.5).stderr
    assert manifest(folder)["state"] == "interrupted"
    assert [event["sample"] for event in events(folder, "recovered")] == [counts.shape[1]]


def test_a_terminal_gets_a_status_line(tmp_path):
    with simulated(tmp_path, speed=10) as (_, tables):
        ours, theirs = pty.openpty()
        command = [*BSPM, "run", write_rig(tmp_path / "rig.toml", tables), "--seconds", "20"]
        shown, terminal = b"", {**os.environ, "TERM": "xterm"}
        with subprocess.Popen(command, stderr=theirs, env=terminal), suppress(OSError):
            os.close(theirs)
            while piece := os.read(ours, 4096):
                shown += piece
        os.close(ours)
    assert b"streaming | recorded 0:00:" in shown


def test_check_names_the_loose_electrode_and_records_nothing(tmp_path):
    uplink = {"url": f"mqtt://127.0.0.1:{free_port()}", "rig": "bed-1"}
    with simulated(tmp_path / "out", faults=["saturate:A5"], uplink=uplink) as (_, tables):
        rig = write_rig(tmp_path / "rig.toml", tables)
        result = bspm("check", rig, "--strict", status=1)
    rows = {line.split()[0]: line for line in result.stdout.splitlines() if line}
    assert "262.1" in rows["A5"]
    assert "BAD: railed" in rows["A5"]
    assert "good" in rows["A6"]
    assert "warning: Uplink: " in result.stderr
    assert "31.25 nV per count" in rows["Channels:"]
    assert "nanovolts_per_count" in rows["CAUTION:"]
    assert not (tmp_path / "out").exists()


def test_a_wrong_channel_count_is_named_before_anything_records(tmp_path):
    with simulated(tmp_path) as (_, tables):
        tables["device"]["channels"].insert(0, "H1")
        result = bspm("run", write_rig(tmp_path / "rig.toml", tables), status=2)
    assert "seems to send 66" in result.stderr
    assert not list(tmp_path.glob("2*"))


def test_a_refused_connection_is_named(tmp_path):
    device = {"driver": "biosemi-tcp", "port": free_port(), "channels": ["A1"]}
    result = bspm("check", write_rig(tmp_path / "rig.toml", {"device": device}), status=1)
    assert "Connection refused" in result.stderr


def test_replay_records_a_file_count_for_count(tmp_path):
    path = shared("data/bdf/MK2_speedmode4_CMS_not_in_range_battery_charged.bdf")
    device = {"driver": "replay", "path": str(path), "speed": 0}
    bspm("run", write_rig(tmp_path / "rig.toml", {"device": device}))
    folder = only_recording(tmp_path / "recordings")
    np.testing.assert_array_equal(all_raw_counts(folder), strict_counts(path))


def test_the_demo_records_an_average_and_serves_the_view(tmp_path):
    result = bspm("demo", "--seconds", 4, "--port", 0, "--out", tmp_path)
    assert "Live view: http://127.0.0.1:" in result.stderr
    assert len(read_bspm(only_recording(tmp_path) / "averaged-000001.xml").leads) == 192


def test_help_loads_no_heavy_library():
    probe = (
        "import json, sys; from acquire.cli.main import build_app; build_app(None); "
        "print(json.dumps(list(sys.modules)))"
    )
    loaded = json.loads(subprocess.check_output([sys.executable, "-c", probe]))
    assert not {"numpy", "pydantic", "scipy", "lxml", "aiohttp"} & set(loaded)
