"""A sample of the accuracy benchmark, quick enough for every change."""

import pytest

from acquire.formats.bspm import encode_bspm
from acquire.formats.registry import open_source
from acquire.formats.schema import schema_faults
from acquire.stream import Block
from benchmarks.accuracy_rigs import score_rig
from benchmarks.accuracy_tools import process, tool
from tests.pipeline.parts import Signal
from tests.support import shared

PTB_RECORDS = ["s0010_re", "s0022lre", "s0031lre", "s0291lre", "s0303lre", "s0306lre"]


def first_20_s(record):
    with open_source(shared(f"data/{record}.hea")) as source:
        block = next(item for item in source.read(20_000) if isinstance(item, Block))
        scales = [[channel.scale] for channel in source.stream.channels]
        return Signal(source.stream.labels, block.counts * scales, source.stream.rate_hz)


@pytest.mark.parametrize("record", PTB_RECORDS)
def test_a_clean_clinical_record_gives_an_average_and_no_alarm(record):
    outcome = first_20_s(f"ptbdb/{record}").run(beats="all", emit="averaged")
    (average,) = outcome.averaged
    assert not outcome.events("alarm", "electrode_bad", "electrode_warning")
    assert int(average.facts["beats_used"]) >= 0.8 * len(outcome.beats) > 12
    assert average.annotations.qrs_axis_deg is not None
    assert schema_faults(encode_bspm(average)) == []


def test_swapped_arms_are_noticed_in_a_twelve_lead_record():
    signal = first_20_s("ptbdb/s0306lre")
    signal.uv[:5] = signal.uv[[0, 2, 1, 4, 3]] * [[-1], [1], [1], [1], [1]]
    assert signal.run(emit="averaged").alarms == ["arms_swapped"]


def test_a_paced_heart_is_not_taken_for_swapped_arms():
    assert not first_20_s("ludb/111").run(emit="averaged").alarms


def test_a_real_torso_map_comes_out_of_a_raw_recording(tmp_path):
    make_rig, path = tool("make_rig"), tmp_path / "rig.bdf"
    make_rig.make_rig(make_rig.dalhousie_beat("mark8-64"), path, 60, seed=1, mains_hz=60)
    (out,) = process([path], tmp_path / "out", 1, "--profile", "mark8-64", "--beats", "all")
    score = score_rig(path, out)
    assert score["rms_uv"] < 2.5 and score["st60_worst_uv"] < 7 and score["bad_lead_rms_uv"] < 15
    assert score["is_exact"] and score["intruders"] == 0
