"""The colour of each count, and the colour bar that explains them."""

from typing import Any

import numpy as np

from nx_hcs.drawing import canvas
from nx_hcs.drawing.scales import scale_for

_WARM = ("#FDBE85", "#F16913", "#CB181D", "#4A0010")  # shares no colour with viridis
_MOST_STEPS, _LARGEST_STEP = 10, 10**7


class Colours:
    """Colours for `counts`, with grey for 0 and white for NaN, which stands for no count."""

    def __init__(self, counts: list[Any], warm: bool = False) -> None:
        self._scale = scale_for(counts, "counts")
        if negative := [count for count in counts if count < 0]:
            raise ValueError(f"counts must not be negative, and one is {min(negative)!r}")
        self.zero = np.array([count == 0 for count in counts], bool)
        self.counted = ~self.zero & np.isfinite(self._scale.values)
        self.unknown = ~self.zero & ~self.counted
        shown = self._scale.values[self.counted]
        self._low: float = shown.min() if len(shown) else 1
        self._high: float = shown.max() if len(shown) else 1
        self._whole = not self._scale.exponents and bool(np.all(shown % 1 == 0))
        colors = canvas.matplotlib("colors")
        norm = colors.LogNorm if self._scale.logarithmic else colors.Normalize
        self._map = canvas.matplotlib("cm").ScalarMappable(
            norm(self._low if self._low < self._high else 0, self._high),
            colors.LinearSegmentedColormap.from_list("warm", _WARM) if warm else "viridis",
        )
        self.shares = np.zeros(len(counts))
        self.shares[self.counted] = self._map.norm(shown)
        self.rgba = self._map.cmap(self.shares)
        self.rgba[self.zero] = colors.to_rgba(canvas.PALE)
        self.rgba[self.unknown] = colors.to_rgba("white")

    def add_bar(self, ax: Any, quantity: str) -> None:
        """Put the colour bar beside `ax`, unless there is no colour to explain."""
        if not self.counted.any():
            return
        title = self._scale.title(quantity)
        style = {"ax": ax, "label": title, "shrink": 0.8, "fraction": 0.05, "pad": 0.02}
        if self._whole and self._high - self._low < _MOST_STEPS and self._high < _LARGEST_STEP:
            # A smooth bar would suggest that there are counts between the whole numbers.
            steps = np.arange(self._low, self._high + 1, dtype=float)
            colors = canvas.matplotlib("colors")
            blocks = canvas.matplotlib("cm").ScalarMappable(
                colors.Normalize(self._low - 0.5, self._high + 0.5),
                colors.ListedColormap(self._map.to_rgba(steps)),
            )
            ax.figure.colorbar(blocks, ticks=steps, format="{x:,.0f}", drawedges=True, **style)
            return
        bar = ax.figure.colorbar(self._map, **style)
        if self._whole and not self._scale.logarithmic:
            bar.locator = canvas.whole_ticks()
