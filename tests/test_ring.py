import asyncio
import threading
import tracemalloc

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.ring import OVERRUN, Pause, Ring
from acquire.stream import Block, Gap


def write_indices(ring, count):
    """Each sample holds its own index, so that a reader can tell what it was given."""
    indices = np.arange(ring.position, ring.position + count, dtype=np.int32)
    ring.write(np.stack([indices, -indices]))


class Audit:
    def __init__(self, reader, estimated):
        self.reader, self.estimated = reader, estimated
        self.position = reader.position
        self.overruns = self.delivered = 0

    def check(self, item):
        if isinstance(item, Block):
            expected = np.arange(self.position, self.position + item.sample_count)
            np.testing.assert_array_equal(item.counts, [expected, -expected])
            self.position += item.sample_count
            self.delivered += item.sample_count
        elif isinstance(item, Gap):
            lost = range(self.position, self.position + item.lost_samples)
            assert item.exact == self.estimated.isdisjoint(lost)
            self.position = lost.stop
            self.overruns += item.cause == OVERRUN
        assert self.position == self.reader.position

    async def drain(self):
        async for item in self.reader:
            self.check(item)


steps = st.one_of(
    st.tuples(st.just("write"), st.integers(0, 50)),
    st.tuples(st.sampled_from(["exact", "estimated"]), st.integers(1, 50)),
    st.tuples(st.just("pause"), st.just(0)),
    st.tuples(st.just("read"), st.integers(0, 1)),
)


@settings(max_examples=300)
@given(st.integers(1, 40), st.lists(steps, max_size=60))
def test_no_sample_is_lost_or_repeated_unreported(capacity, script):
    async def play():
        ring, estimated = Ring(2, capacity), set()
        audits = [Audit(ring.reader(most_samples=most), estimated) for most in (7, 100)]
        for action, number in script:
            if action == "write":
                write_indices(ring, number)
            elif action == "pause":
                ring.mark(Pause())
            elif action == "read":
                if audits[number].position < ring.position:
                    audits[number].check(await anext(audits[number].reader))
            else:
                if action == "estimated":
                    estimated.add(ring.position)
                ring.mark(Gap(number, action == "exact"))
        ring.close()
        for audit in audits:
            await audit.drain()
            assert audit.position == ring.position

    asyncio.run(play())


def test_a_stuck_reader_costs_the_writer_and_other_readers_nothing():
    async def play():
        ring = Ring(2, 100)
        stuck, prompt = Audit(ring.reader(), set()), Audit(ring.reader(), set())
        for _ in range(50):
            write_indices(ring, 60)
            prompt.check(await anext(prompt.reader))
        assert (prompt.delivered, prompt.overruns) == (3000, 0)
        assert await anext(stuck.reader) == Gap(2900, True, OVERRUN)

    asyncio.run(play())


def test_a_writer_on_another_thread_wakes_the_reader():
    def write(ring):
        for _ in range(2000):
            write_indices(ring, 13)
        ring.close()

    async def play():
        ring = Ring(2, 500)
        audit = Audit(ring.reader(least_samples=50), set())
        threading.Thread(target=write, args=[ring]).start()
        await audit.drain()
        assert audit.position == 26_000

    asyncio.run(play())


def test_readers_end_at_the_same_chosen_sample():
    async def play():
        ring = Ring(2, 100)
        first = ring.reader(least_samples=90)
        write_indices(ring, 30)
        for reader in (first, ring.reader(beside=first)):
            reader.end_at(25)
            assert sum([item.sample_count async for item in reader]) == 25

    asyncio.run(play())


def test_memory_is_fixed_however_many_gaps_pass():
    ring = Ring(2, 50)
    ring.reader()
    tracemalloc.start()
    for _ in range(5000):
        write_indices(ring, 1)
        ring.mark(Gap(1, True))
        ring.mark(Pause())
    held_bytes = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held_bytes < 50_000
