import numpy as np
import pytest

from acquire.signal.average import Contribution, WeightedAverage
from acquire.signal.baseline import Knot, baseline_uv

BEAT_UV = 1000 * np.sin(np.linspace(0, 9, 200)) * np.array([[1], [-2]])


def averaged(beats_uv, usable=lambda index: [True, True], cover=lambda index: np.ones(200)):
    average = WeightedAverage(BEAT_UV.shape, 250, floating=False)
    for index, values_uv in enumerate(beats_uv):
        parts = (values_uv.astype(np.float32), cover(index).astype(np.float32))
        average.add(Contribution(*parts, np.array(usable(index)), slice(0, 200)))
    return average


def noisy(sizes_uv):
    rng = np.random.default_rng(1)
    return [BEAT_UV + rng.normal(0, size_uv, BEAT_UV.shape) for size_uv in sizes_uv]


def error_uv(average):
    return np.sqrt(((average.values_uv() - BEAT_UV) ** 2).mean(axis=1))


@pytest.mark.parametrize("count", [3, 10, 100])
def test_noise_falls_with_the_root_of_the_count_and_is_reported(count):
    average = averaged(noisy([10] * count))
    assert error_uv(average) == pytest.approx(10 / count**0.5, rel=0.15)
    assert np.hypot(*average.noise_uv()) == pytest.approx(10 / count**0.5, rel=0.15)


def test_noisy_beats_do_no_harm_even_when_they_come_first():
    assert error_uv(averaged(noisy([300] + [10, 10, 10, 100] * 10))).max() < 1.2 * 10 / 30**0.5


def test_an_unusable_lead_and_an_uncovered_end_add_nothing():
    beats_uv = noisy([1] * 12)
    beats_uv[5][0] = 250_000
    beats_uv[7][:, 150:] += 2000
    average = averaged(
        beats_uv,
        usable=lambda index: [index != 5, True],
        cover=lambda index: np.arange(200) < (150 if index == 7 else 200),
    )
    assert error_uv(average).max() < 0.5
    assert average.usable_counts.tolist() == [11, 12]


def test_a_long_average_loses_no_precision():
    assert error_uv(averaged([BEAT_UV] * 3000)).max() < 0.002


def test_the_baseline_meets_its_knots_and_follows_a_drift_beyond_them():
    def through(levels_uv):
        knots = [Knot(at, np.array([uv]), np.array([False])) for at, uv in levels_uv.items()]
        return baseline_uv(knots, 0, 4000)[0]

    rough = {500: 250_000.0, 1200: 250_300.0, 2400: 249_900.0, 3000: 250_050.0}
    assert through(rough)[list(rough)] == pytest.approx(list(rough.values()), abs=0.1)
    assert through({at: at / 2 for at in rough}) == pytest.approx(np.arange(4000) / 2, abs=0.01)
