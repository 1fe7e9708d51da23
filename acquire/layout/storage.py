"""How a transform's outputs go into XML-BSPM, whose equations can only use the document's leads.

An input that is not among the outputs has no place there. So the fewest outputs that carry the
signal of such inputs are stored as values, and the other outputs are equations on those.
"""

from collections.abc import Mapping

import numpy as np

from acquire.arrays import Floats
from acquire.equations import linear_equation

# At 10 mV, a weight that is wrong by this much is wrong by 0.001 uV.
_NEGLIGIBLE = 1e-7
_DECIMALS = 9


def output_equations(
    weights: Floats, keys: list[str], stored: Mapping[int, str]
) -> list[str | None]:
    """The equation of each row of `weights`, or None for one that must be stored as values.

    `keys` names the rows in equations, and `stored` the columns that the document will hold.
    """
    held = list(stored)
    lost = np.delete(weights, held, axis=1)
    carriers = _spanning_rows(lost)
    through_carriers = np.linalg.lstsq(lost[carriers].T, lost.T)[0].T
    direct = weights[:, held] - through_carriers @ weights[carriers][:, held]
    names = [*stored.values(), *(keys[row] for row in carriers)]
    terms = np.hstack([direct, through_carriers]).round(_DECIMALS)
    return [
        None
        if row in carriers
        else linear_equation({names[c]: sum_[c] for c in np.flatnonzero(sum_)})
        for row, sum_ in enumerate(terms)
    ]


def _spanning_rows(matrix: Floats) -> list[int]:
    """Gram-Schmidt, largest first, which keeps the weights small and so the rounding too."""
    rest, rows = matrix[:, matrix.any(axis=0)], []
    for _ in range(min(rest.shape)):
        sizes = np.linalg.norm(rest, axis=1)
        if sizes.max() < _NEGLIGIBLE:
            break
        rows.append(int(sizes.argmax()))
        direction = rest[rows[-1]] / sizes.max()
        rest -= np.outer(rest @ direction, direction)
    return sorted(rows)
