"""Baseline wander as a spline through isoelectric levels. Unlike a filter, it cannot bend ST."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from acquire.arrays import Floats, Indices, Mask


@dataclass(frozen=True, eq=False)
class Knot:
    """Each row's level at one moment, and the rows whose level cannot be trusted."""

    sample: float
    level_uv: Floats
    bad: Mask

    def mended_from(self, other: "Knot") -> "Knot":
        """With `other`'s level where only this knot is bad, so a fault does not reach beyond it."""
        level_uv = np.where(self.bad > other.bad, other.level_uv, self.level_uv)
        return Knot(self.sample, level_uv, other.bad)


def mended_outwards(own: Knot, others: Iterable[Knot]) -> list[Knot]:
    """`others` lead away from `own`. Beyond a fault, a row's offset may be another one."""
    mended, bad = [], np.zeros_like(own.bad)
    for knot in others:
        bad = bad | knot.bad
        mended.append(Knot(knot.sample, knot.level_uv, bad).mended_from(own))
    return mended


def baseline_uv(
    knots: Sequence[Knot], start: float, sample_count: int, rows: Indices | slice = slice(None)
) -> Floats:
    """A spline through a few knots that follows a steady drift exactly, also beyond them."""
    levels = np.array([knot.level_uv[rows] for knot in knots])
    count = len(knots)
    if count == 1:
        return np.repeat(levels.T, sample_count, axis=1)
    first, span = knots[0].sample, knots[-1].sample - knots[0].sample
    known = np.array([(knot.sample - first) / span for knot in knots])
    system = np.zeros((count + 2, count + 2))
    system[:, :count] = _spline_terms(known, known)
    system[:count, count:] = system[count:, :count].T
    # In float64, so that an electrode's offset goes into the constant term and no other.
    factors = (np.linalg.inv(system)[:, :count] @ levels).astype(np.float32)
    wanted = (np.arange(sample_count, dtype=np.float32) + float(start - first)) / float(span)
    return factors.T @ _spline_terms(known.astype(np.float32), wanted)


def _spline_terms(known: Floats, wanted: Floats) -> Floats:
    """The distance to each knot to the power of 1.75, then a constant and a slope.

    A power of 1 would join the knots by straight lines, and 3 by a cubic spline. Recorded wander
    is rough enough that the cubic overshoots.
    """
    terms = np.ones((len(known) + 2, len(wanted)), wanted.dtype)
    distance = np.abs(known[:, None] - wanted)
    root = np.sqrt(distance)
    terms[:-2], terms[-1] = distance * root * np.sqrt(root), wanted
    return terms
