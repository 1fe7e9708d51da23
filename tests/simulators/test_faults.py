"""What each fault does to the bytes, with no transport and no clock."""

import numpy as np
import pytest

from acquire.errors import SettingsError
from acquire.faults import Fault, parse_fault
from acquire.labels import compress_labels, expand_labels
from acquire.simulator import Scenario, make_simulator

FRAME_BYTES, RATE_HZ = 105, 512


def play(*faults, step=100, seed=0):
    scenario = Scenario(
        faults=tuple(map(parse_fault, faults)), seconds=2, seed=seed, keep_samples=True
    )
    simulator, data = make_simulator("freeeeg32", scenario, {}), b""
    while not simulator.ended:
        data += simulator.produce(step)[1]
    assert simulator.sample_count == 2 * RATE_HZ
    return simulator.samples(), data


@pytest.mark.parametrize(
    ("fault", "missing_bytes"),
    [
        ("drop-bytes@1:7", 7),
        ("drop-bytes@0.25/0.5", 4),
        ("drop-packets@0.5:300", 300 * FRAME_BYTES),
        ("stall@1+0.25", 128 * FRAME_BYTES),
        ("unplug@1+0.5", 256 * FRAME_BYTES),
    ],
)
def test_faults_that_take_bytes(fault, missing_bytes):
    assert len(play()[1]) - len(play(fault)[1]) == missing_bytes


def test_corruption_touches_one_frame_and_a_delay_none():
    clean, corrupt = (np.frombuffer(play(*faults)[1], np.uint8) for faults in ([], ["corrupt@1:3"]))
    assert (np.flatnonzero(clean != corrupt) // FRAME_BYTES).tolist() == [RATE_HZ] * 3
    assert play("delay@1+0.5")[1] == clean.tobytes()


def test_faults_of_single_inputs():
    (clean, _), (spoilt, _) = play(), play("saturate@1:A2", "lead-off@0.5+0.5:a4-a5")
    assert np.flatnonzero((clean != spoilt).any(axis=1)).tolist() == [1, 3, 4]
    assert (spoilt[1, RATE_HZ:] == 2**23 - 1).all()
    assert np.flatnonzero(clean[3] != spoilt[3])[[0, -1]].tolist() == [256, 511]


def test_the_seed_decides_the_bytes_however_they_are_asked_for():
    assert (
        play("drop-bytes@1", step=7)[1]
        == play("drop-bytes@1")[1]
        != play("drop-bytes@1", seed=1)[1]
    )


def test_a_fault_is_read_in_any_letter_case():
    assert parse_fault(" Lead_Off@10s+2.5/60:A3,A4") == Fault("lead-off", 10, 2.5, 60, "A3,A4")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("stal@1", "Did you mean 'stall'"),
        ("stall@-1", "Cannot read the fault"),
        ("corrupt@1+2", "happens at an instant"),
        ("stall+2/1", "period longer"),
        ("drop-bytes:x", "whole number"),
        ("drift:999999", "parts per million"),
        ("stall:3", "takes no value"),
        ("cms", "cannot stage 'cms'"),
        ("lead-off:Z9", "names no channel here"),
    ],
)
def test_a_mistaken_fault_is_explained(fault, message):
    with pytest.raises(SettingsError, match=message):
        play(fault)


def test_label_ranges():
    labels = expand_labels(["a31 - B2", "EX1-EXG3", "Fp1-F3", "Status"])
    assert labels == ["A31", "A32", "B1", "B2", "EX1", "EX2", "EX3", "Fp1-F3", "Status"]
    assert compress_labels(labels) == ["A31-B2", "EX1-EX3", "Fp1-F3", "Status"]


@pytest.mark.parametrize("entries", [["A5-A1"], ["A1-B40"], ["A1-A3", "a2"], [" "], ["C1-C2000"]])
def test_mistaken_label_ranges(entries):
    with pytest.raises(ValueError, match=r"backwards|twice|empty|more than"):
        expand_labels(entries)
