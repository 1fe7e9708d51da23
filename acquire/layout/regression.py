"""Lux's least-squares estimate, from the covariance of all leads.

A transform has no constant term, so the covariance is taken about zero, not about the mean.
"""

import numpy as np

from acquire.arrays import Floats

# Below this share of the largest variance, double precision cannot tell signal from nothing.
_LEAST_VARIANCE_SHARE = 1e-12
# Rounding alone has an RMS of 0.29 steps.
_LEAST_STEPS = 0.5


def variance_floor(covariance: Floats, step_uv: float) -> float:
    """A combination of leads that varies less than this holds nothing but rounding."""
    return max(_LEAST_VARIANCE_SHARE * float(np.trace(covariance)), (_LEAST_STEPS * step_uv) ** 2)


def least_squares(
    among_inputs: Floats, with_outputs: Floats, step_uv: float = 0, noise_uv: float = 0
) -> tuple[Floats, int]:
    """The weights (outputs, inputs), and how many independent signals the inputs have.

    `with_outputs` is (outputs, inputs). Where inputs depend on each other, the solution is the one
    with the smallest weights. `noise_uv` is noise to allow for on each input: ridge regression.
    """
    variances, patterns = np.linalg.eigh(among_inputs)
    kept = variances > variance_floor(among_inputs, step_uv)
    variances, patterns = variances[kept], patterns[:, kept]
    return (with_outputs @ patterns / (variances + noise_uv**2)) @ patterns.T, int(kept.sum())
