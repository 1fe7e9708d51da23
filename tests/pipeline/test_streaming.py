"""Block size, gaps, look-ahead, memory, and input that no heart would give."""

import gc
import tracemalloc
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.errors import DataError
from acquire.formats.bspm import encode_bspm
from acquire.formats.schema import schema_faults
from acquire.pipeline.results import Beat, Finished
from acquire.stream import Block, Gap
from tests.pipeline.parts import RAIL_UV, Patient, Signal, feed


def comparable(results):
    return [
        (each.series, encode_bspm(each.document)) if isinstance(each, Finished) else each
        for each in results
    ]


@cache
def eventful_run(cuts):
    """Faults, a lead-off report, a mark and a gap, at the same samples however it is cut."""
    patient = Patient(12, rate_hz=512, ectopic_share=0.3)
    patient.hold(9, RAIL_UV, 3, 5)
    patient.add_noise(30, 300, 6)
    counts, off, mark, gap = patient.counts(), range(1000, 1300), 2500, 4700
    items = []
    for start, stop in pairwise(sorted({0, off.start, off.stop, mark, gap, 6144, *cuts})):
        items += {mark: [("12", "bad")], gap: [Gap(77, exact=True)]}.get(start, [])
        items.append(Block(counts[:, start:stop], frozenset(["A5"] if start in off else [])))
    outcome = patient.run(items, rate_hz=250, beats=3, continuous_s=4, ectopic=True)
    assert outcome.averaged and outcome.ectopic and outcome.faults.keys() == {"5", "9", "12", "30"}
    return comparable(outcome.results)


@settings(max_examples=8)
@given(st.frozensets(st.integers(0, 6144), min_size=1, max_size=60))
def test_results_do_not_depend_on_where_blocks_are_cut(cuts):
    assert eventful_run(cuts) == eventful_run(frozenset())


def test_single_samples_give_the_same_results():
    assert eventful_run(range(6144)) == eventful_run(frozenset())


def test_an_empty_block_changes_nothing():
    patient = Patient(3)
    items = [patient.block(2, 2), patient.block(0, 1), patient.block(2, 2), patient.block(1)]
    assert comparable(patient.run(items).results) == comparable(patient.run().results)


@pytest.mark.parametrize(("rate_hz", "bpm"), [(360, 35), (2048, 72), (500, 140)])
def test_after_start_up_nothing_waits_for_more_than_two_seconds_of_signal(rate_hz, bpm):
    patient = Patient(20, rate_hz=rate_hz, heart_rate_bpm=bpm)
    pipeline, counts = patient.pipeline(beats=1, continuous_s=1.1), patient.counts()
    waits_s = {"beat": [], "averaged": [], "continuous": []}
    for start in range(0, counts.shape[1], 8):
        for result in pipeline.push(Block(counts[:, start : start + 8])):
            if isinstance(result, Beat):
                name, end_s = "beat", result.time_s
            elif isinstance(result, Finished):
                name, document = result.series, result.document
                end_s = float(document.facts["start_s"]) + document.sample_count / document.rate_hz
            else:
                continue
            waits_s[name].append((start + 8) / rate_hz - max(end_s, 6))
    for name, each in waits_s.items():
        assert len(each) >= 8, name
        assert max(each) <= 2, name


def test_no_average_spans_a_gap_and_time_goes_on_after_it():
    patient = Patient(20, ectopic_share=0)
    items = [patient.block(0, 9), Gap(1000, exact=True), patient.block(11)]
    outcome = patient.run(items, beats="all")
    before, after = (
        (float(each.facts["start_s"]), float(each.facts["span_s"])) for each in outcome.averaged
    )
    assert sum(before) < 9 and after[0] > 10.5
    true_s = np.array([beat.time_s for beat in patient.beats])
    assert all(np.abs(true_s - beat.time_s).min() < 0.03 for beat in outcome.beats)
    spans = [(each.facts["first_sample"], each.sample_count) for each in outcome.continuous]
    assert spans == [("0", 4500), ("5500", 4500)]


def test_time_counts_from_the_first_sample_given():
    outcome = Patient(6).run(first_sample=50_000)
    assert outcome.continuous[0].facts["start_s"] == "100.000000"
    assert str(outcome.continuous[0].recording_time) == "09:01:40"
    assert outcome.beats[0].time_s == pytest.approx(100.5, abs=0.03)


@pytest.mark.parametrize("emit", ["both", "averaged"])
def test_memory_stays_flat_with_one_endless_average(emit):
    patient = Patient(20, rate_hz=125, ectopic_share=0.2)
    signal = Signal(patient.labels[:4], patient.uv[20:24] - patient.uv[0], 125)
    pipeline, block = signal.pipeline(beats="all", ectopic=True, emit=emit), signal.block()

    def held_bytes(repeats):
        for _ in range(repeats):
            pipeline.push(block)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    held_bytes(2)
    tracemalloc.start()
    try:
        early, late = held_bytes(3), held_bytes(5)
    finally:
        tracemalloc.stop()
    # Those 100 s are 200 kB of samples.
    assert late - early < 80_000


_PIECES = {
    "heart": lambda heart, rng: heart,
    "faint": lambda heart, rng: heart / 50,
    "zero": lambda heart, rng: 0 * heart,
    "railed": lambda heart, rng: np.full_like(heart, RAIL_UV),
    "noise": lambda heart, rng: rng.normal(0, 30, heart.shape),
    "storm": lambda heart, rng: rng.normal(0, RAIL_UV, heart.shape),
    "spikes": lambda heart, rng: heart + 50_000 * (rng.random(heart.shape[1]) < 0.01),
    "some dead": lambda heart, rng: heart * (rng.random((len(heart), 1)) < 0.5),
}


@pytest.mark.filterwarnings("error")
@settings(max_examples=30)
@given(
    pieces=st.lists(
        st.tuples(st.sampled_from(sorted(_PIECES)), st.floats(0.01, 5), st.booleans()),
        min_size=1,
        max_size=5,
    ),
    rate_hz=st.sampled_from([100, 125, 256, 333.3]),
    lead_count=st.sampled_from([1, 2, 12, None]),
    beats=st.sampled_from([1, 3, "all"]),
)
def test_any_signal_gives_valid_documents_that_hold_every_sample(
    pieces, rate_hz, lead_count, beats
):
    patient, rng = Patient(5, rate_hz=rate_hz, ectopic_share=0.3), np.random.default_rng(0)
    labels, profile = patient.labels[:lead_count], None if lead_count else patient.profile
    items = []
    for name, seconds, is_gap_after in pieces:
        uv = _PIECES[name](patient.uv[:lead_count, patient.span(0, seconds)], rng)
        signal = Signal(labels, uv, rate_hz, profile)
        items += [signal.block()] + [Gap(5, exact=False)] * is_gap_after
    outcome = feed(signal.pipeline(beats=beats, ectopic=True, continuous_s=3), items)
    sent = sum(item.sample_count for item in items if isinstance(item, Block))
    assert sum(document.sample_count for document in outcome.continuous) == sent
    used = sum(int(each.facts["beats_used"]) for each in outcome.averaged + outcome.ectopic)
    assert used == sum(beat.averaged for beat in outcome.beats)
    assert all(a.time_s <= b.time_s for a, b in pairwise(outcome.beats))
    for document in outcome.documents:
        assert np.isfinite(document.values_uv).all()
        assert schema_faults(encode_bspm(document)) == []


def test_a_recording_without_beats_gives_continuous_documents_only():
    uv = np.random.default_rng(0).normal(5000, 20, (8, 6000))
    outcome = Signal("ABCDEFGH", uv, 500).run()
    assert not outcome.beats and not outcome.averaged
    assert np.abs(outcome.joined_uv().mean(axis=1)).max() < 5
    assert outcome.continuous[0].annotations.heart_rate_bpm is None


@pytest.mark.parametrize("rate_hz", [50, 200_000])
def test_a_rate_that_cannot_carry_an_ecg_is_refused(rate_hz):
    with pytest.raises(DataError, match="100 to 100,000"):
        Signal(["II"], np.zeros((1, 1)), rate_hz).pipeline()
