import pytest

from acquire.overlap import read_ahead, write_behind


def test_reading_ahead_keeps_the_order_and_passes_an_error_on():
    def items():
        yield from range(5)
        raise OSError("gone")

    seen = []
    with pytest.raises(OSError, match="gone"):
        seen.extend(read_ahead(items()))
    assert seen == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("failing", [0, 5, 9])
def test_nothing_is_written_after_a_failure_and_it_is_raised(failing):
    written = []

    def write(number):
        if number == failing:
            raise OSError("full")
        written.append(number)

    with pytest.raises(OSError, match="full"), write_behind(write) as hand_over:
        for number in range(10):
            hand_over(number)
    assert written == list(range(failing))
