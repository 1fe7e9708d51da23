import pytest

from acquire.uplink.pace import Pace


def settle(pace, bytes_per_s, round_trip_s=0.1):
    for _ in range(10):
        took_s = round_trip_s + pace.chunk_bytes / bytes_per_s
        pace.note(pace.chunk_bytes, took_s)
    return took_s


@pytest.mark.parametrize("round_trip_s", [0, 0.7])
def test_a_fast_link_gets_the_largest_chunks_and_keeps_them(round_trip_s):
    pace = Pace(120_000)
    settle(pace, 1e6, round_trip_s)
    pace.note(10, round_trip_s)
    assert pace.chunk_bytes == 120_000


@pytest.mark.parametrize("bytes_per_s", [1000, 8000, 40_000])
def test_a_link_that_slows_down_gets_chunks_of_two_seconds_at_once(bytes_per_s):
    pace = Pace(120_000)
    settle(pace, 1e6)
    pace.note(120_000, 120_000 / bytes_per_s)
    assert pace.chunk_bytes == 2 * bytes_per_s
    assert settle(pace, bytes_per_s) == pytest.approx(2, rel=0.01)


@pytest.mark.parametrize(("largest_bytes", "expected"), [(120_000, 1000), (300, 300)])
def test_chunks_never_shrink_to_nothing_or_outgrow_the_broker(largest_bytes, expected):
    pace = Pace(largest_bytes)
    settle(pace, 10)
    assert pace.chunk_bytes == expected
