import numpy as np
import pytest

from acquire.drivers.decoding import Loss
from acquire.drivers.loss_clock import LATE, LossClock
from acquire.stream import Block, Gap

RATE_HZ = 200


class Link:
    """Ten samples arrive every 50 ms, unless a test says otherwise."""

    def __init__(self, counter_period=256):
        self.clock, self.now_s, self.items = LossClock(RATE_HZ, counter_period), 0.0, []
        self.flow(1)

    def arrive(self, after_s, *losses, samples=10):
        self.now_s += after_s
        block = Block(np.zeros((1, samples), np.int32))
        self.items += self.clock.push([*losses, block], self.now_s)

    def flow(self, seconds, every_s=0.05):
        for _ in range(round(seconds / every_s)):
            self.arrive(every_s)

    def gaps(self):
        self.flow(1)
        return [item for item in self.items if isinstance(item, Gap)]


@pytest.mark.parametrize("lost", [3, 255, 256 + 3, 5 * 256 + 100])
def test_the_clock_adds_the_counters_whole_turns(lost):
    link = Link()
    link.arrive(0.05 + lost / RATE_HZ + 0.04, Loss(lost % 256))
    assert [(gap.lost_samples, gap.exact) for gap in link.gaps()] == [(lost, True)]


@pytest.mark.parametrize("counter_period", [256, None])
def test_a_loss_that_the_bytes_do_not_show_takes_the_late_arrival_with_it(counter_period):
    link = Link(counter_period)
    link.arrive(0.05 + 256 / RATE_HZ)
    assert link.gaps() == [Gap(256 + 10, exact=False, cause=LATE)]


def test_a_loss_somewhere_in_a_backlog_takes_the_backlog_with_it():
    link = Link(None)
    link.arrive(3, samples=200)
    link.arrive(0, samples=200)
    assert link.gaps() == [Gap(600, exact=False, cause=LATE)]


def test_an_overflow_is_put_where_the_frames_break_and_keeps_the_backlog():
    link = Link(None)
    link.arrive(3, samples=200)
    link.arrive(0, Loss(1), samples=200)
    assert [gap.lost_samples for gap in link.gaps()] == [200]
    assert sum(item.sample_count for item in link.items if isinstance(item, Block)) == 800


def test_a_late_reader_loses_nothing():
    link = Link()
    link.arrive(2, samples=100)
    link.arrive(0, samples=300)
    assert link.gaps() == []


def test_a_link_that_stutters_and_recovers_loses_nothing():
    link = Link(None)
    link.arrive(0.45)
    link.arrive(0.35, samples=60)
    link.arrive(0.3, samples=150)
    assert link.gaps() == []


def test_a_backlog_that_drains_slowly_loses_nothing():
    link = Link()
    link.arrive(1.05)
    link.flow(2.3333, every_s=0.035)
    assert link.gaps() == []


def test_a_slow_amplifier_loses_nothing():
    link = Link()
    link.flow(10, every_s=0.06)
    assert link.gaps() == []


def test_a_second_stall_soon_after_the_first_is_reported_too():
    link = Link(None)
    link.arrive(0.55)
    link.flow(0.15)
    link.arrive(0.75)
    assert [gap.lost_samples for gap in link.gaps()] == [110, 150]


def test_a_counter_that_starts_again_is_not_believed():
    link = Link(2**32)
    link.arrive(0.55, Loss(2**32 - 200))
    assert [(gap.lost_samples, gap.exact) for gap in link.gaps()] == [(100, False)]


def test_a_counter_too_fast_for_the_clock_gives_an_estimate():
    link = Link(16)
    link.arrive(0.05 + 3 / RATE_HZ, Loss(3))
    assert [(gap.lost_samples, gap.exact) for gap in link.gaps()] == [(3, False)]


def test_ahead_of_the_clock_only_the_counter_counts():
    link = Link(65536)
    link.arrive(0.01, samples=20_000)
    link.arrive(5, Loss(700))
    assert [(gap.lost_samples, gap.exact) for gap in link.gaps()] == [(700, True)]
