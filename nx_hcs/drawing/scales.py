"""From numbers of any magnitude to floats on a scale that suits them."""

import math
import numbers
from collections.abc import Collection
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from nx_hcs.core.query import Array

_LOGARITHMIC_SPAN = 100
# Matplotlib pads a logarithmic axis by whole decades, so it overflows well before a float does.
_LARGEST_PLAIN = 10**100


class Scale(NamedTuple):
    """Values as Matplotlib can take them, and how to show them."""

    values: Array
    logarithmic: bool = False
    exponents: bool = False  # `values` are logarithms already, with NaN for 0

    def title(self, quantity: str) -> str:
        """Return the title of an axis or a colour bar that shows `quantity`."""
        return f"log10 of the {quantity}" if self.exponents else quantity


def scale_for(values: Collection[Any], name: str) -> Scale:
    """Choose the scale for `values`, which come from the argument `name`."""
    for value in values:
        if not isinstance(value, numbers.Real):
            raise TypeError(
                f"{name} must hold numbers, not {type(value).__name__}. "
                "For the result of several sizes, pick one size first."
            )
    # No math.isfinite, which overflows on a large integer.
    known = [value for value in values if -math.inf < value < math.inf]
    positive = [value for value in known if value > 0]
    if positive and isinstance(max(positive), int) and max(positive) > _LARGEST_PLAIN:
        logarithms = [math.log10(value) if value > 0 else math.nan for value in values]
        return Scale(np.array(logarithms, float), exponents=True)
    wide = bool(positive) and float(max(positive)) >= _LOGARITHMIC_SPAN * float(min(positive))
    return Scale(np.array(list(values), float), logarithmic=wide and min(known) >= 0)


def short(count: int) -> str:
    """Return `count` in full if it is short, and otherwise to three digits."""
    return f"{count:,}" if count < 10**7 else f"{Decimal(count):.2e}".replace("e+", "e")
