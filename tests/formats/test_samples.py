import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acquire.formats.samples import exact_step_uv, format_samples, parse_samples

SIZES = st.integers(0, 11).flatmap(lambda digits: st.integers(-(10**digits), 10**digits))


@settings(max_examples=200)
@given(st.lists(SIZES, min_size=1, max_size=20))
def test_integers_of_any_length_go_to_text_and_back(numbers):
    text = ",".join(map(str, numbers))
    assert bytes(format_samples(np.array(numbers))).decode() == text
    assert parse_samples(text).tolist() == numbers


@settings(max_examples=500)
@given(st.text("0123456789,,,--.+e", min_size=1, max_size=14))
def test_any_text_is_read_as_float_reads_it_or_refused(text):
    try:
        expected = [float(field) for field in text.removesuffix(",").split(",")]
    except ValueError:
        expected = [] if text == "," else [np.inf]
    if np.isfinite(expected).all():
        assert parse_samples(text).tolist() == expected
    else:
        with pytest.raises(ValueError, match="not a number"):
            parse_samples(text)


def test_the_coarsest_exact_step_is_found():
    assert exact_step_uv(np.array([2.5, -5.0]), 2.5) == 2.5
    assert exact_step_uv(np.array([0.25, 1.0])) == 0.01
    assert exact_step_uv(np.array([np.pi])) is None
