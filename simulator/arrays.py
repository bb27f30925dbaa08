"""Names for the kinds of array that the engine passes around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.signedinteger[Any]]
Bools = NDArray[np.bool_]
# These are structured arrays and their rows. Kernels read their fields as attributes, which numpy
# cannot type.
Records = Any
Record = Any
