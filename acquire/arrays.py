"""Array types. Signals have the shape (channels, samples) everywhere in this package."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Counts = NDArray[np.int32]
Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
