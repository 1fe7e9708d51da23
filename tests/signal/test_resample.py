import numpy as np
import pytest

from acquire.signal.resample import SHIFT_REACH, FrameFilter, Resampler, fractional_shift


def resample(counts, input_hz, wanted_hz):
    frame_filter = FrameFilter(input_hz, wanted_hz, 0.5)
    resampler = Resampler(frame_filter, len(counts))
    frames = [output for _, output in resampler.push(counts)]
    frames += [output for _, output in resampler.finish()]
    return np.hstack(frames), frame_filter.output_hz


def tones(frequencies_hz, rate_hz, count):
    return 1e6 * np.sin(2 * np.pi * np.outer(frequencies_hz, np.arange(count) / rate_hz))


@pytest.mark.parametrize("input_hz", [1024, 1111, 2000, 2048, 2034.5, 16384])
def test_the_pass_band_is_kept_in_time_and_nothing_folds_into_it(input_hz):
    kept_hz, folding_hz = [1, 50, 200, 350], [501, input_hz / 2 - 3]
    counts = tones(kept_hz + folding_hz, input_hz, int(2 * input_hz)).astype(np.int32)
    output, output_hz = resample(counts, input_hz, 1000)
    assert output_hz == pytest.approx(1000, rel=1e-5 * (input_hz % 1 > 0))
    expected = tones([*kept_hz, 0, 0], output_hz, output.shape[1])
    assert np.abs(output - expected)[:, 20:-20].max() < 1e6 * 10 ** (-66 / 20)


def test_an_offset_at_the_rail_stays_a_constant_to_the_last_sample():
    output, _ = resample(np.full((1, 2500), 2**23 - 1, np.int32), 2048, 1000)
    assert output.shape[1] == 1221 and np.abs(output - (2**23 - 1)).max() <= 8


def test_a_slower_input_is_passed_untouched():
    counts = np.arange(1400, dtype=np.int32).reshape(2, -1)
    output, output_hz = resample(counts, 360, 1000)
    assert output_hz == 360 and (output == counts).all()


@pytest.mark.parametrize("fraction", [-0.5, 0, 0.3])
def test_a_shift_by_a_fraction_of_a_sample(fraction):
    turns = np.array([[0.01], [0.15]])
    signal = np.sin(2 * np.pi * turns * np.arange(-SHIFT_REACH, 64 + SHIFT_REACH))
    expected = np.sin(2 * np.pi * turns * (np.arange(64) + fraction))
    assert np.abs(fractional_shift(signal.astype(np.float32), fraction) - expected).max() < 0.005
