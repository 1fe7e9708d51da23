import pytest

from acquire.overlap import write_behind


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
