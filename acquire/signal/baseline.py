"""Baseline wander as a spline through isoelectric levels. Unlike a filter, it cannot bend ST."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Mask

# 1 would join the knots by straight lines, and 3 by a cubic spline. Recorded wander is rough
# enough that the cubic overshoots: on the NSTDB's, this leaves 5% less error in an average.
_SMOOTHNESS = 1.7


@dataclass(frozen=True, eq=False)
class Knot:
    """Each row's level at one moment, and the rows whose level cannot be trusted."""

    sample: float
    level_uv: Floats
    bad: Mask

    def mended_from(self, other: "Knot") -> "Knot":
        """With `other`'s level where only this knot is bad, so a fault does not reach beyond it."""
        return Knot(
            self.sample, np.where(self.bad & ~other.bad, other.level_uv, self.level_uv), other.bad
        )


def baseline_uv(knots: Sequence[Knot], start: float, sample_count: int) -> Floats:
    """A spline through a few knots that follows a steady drift exactly, also beyond them."""
    levels = np.stack([knot.level_uv for knot in knots], axis=1)
    if len(knots) == 1:
        return np.repeat(levels, sample_count, axis=1)
    first, span = knots[0].sample, knots[-1].sample - knots[0].sample
    known = (np.array([knot.sample for knot in knots]) - first) / span
    wanted = (start - first + np.arange(sample_count)) / span
    terms = _spline_terms(known, known)
    system = np.zeros((len(terms), len(terms)))
    system[:, : len(knots)] = terms
    system[: len(knots)] = terms.T
    shares = np.linalg.inv(system)[: len(knots)] @ _spline_terms(known, wanted)
    return levels @ shares.astype(np.float32)


def _spline_terms(known: Floats, wanted: Floats) -> Floats:
    distance = np.abs(known[:, None] - wanted)
    return np.vstack([distance**_SMOOTHNESS, np.ones_like(wanted), wanted])
