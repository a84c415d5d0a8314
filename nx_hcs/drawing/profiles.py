"""Profiles of several graphs as lines on one chart."""

import numbers
from collections.abc import Mapping
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from nx_hcs.core.slips import warn
from nx_hcs.drawing import canvas
from nx_hcs.drawing.scales import Scale, scale_for

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKERS = "osD^vPX*"  # one more than there are colours, so that 56 pairs pass before a repeat
_LINES = ("-", "--", ":", "-.")


def draw_profiles(profiles: Mapping[Any, Mapping[Any, Any]], *, ax: "Axes | None" = None) -> "Axes":
    """Draw the profiles of several graphs, one line for each.

    Parameters
    ----------
    profiles : dict
        ``{name: profile}``. The profiles all come from :func:`graph_profile`, or all from
        :func:`subgraph_ratio_profile`, or are all counts by size. NaN leaves a gap.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib Axes

    Warns
    -----
    UserWarning
        If a profile looks like the result of a count with ``per=``.

    Notes
    -----
    Needs the extra ``plot``. Lines differ in their markers as well as their colours. Values by
    size go on a logarithmic axis once they span a factor of 100, with 0 at its foot.

    Examples
    --------
    >>> graphs = {"karate": nx.karate_club_graph(), "families": nx.florentine_families_graph()}
    >>> profiles = {name: nx_hcs.graph_profile(G, q=range(3, 6)) for name, G in graphs.items()}
    >>> ax = nx_hcs.draw_profiles(profiles)
    >>> [entry.get_text() for entry in ax.get_legend().get_texts()]
    ['karate', 'families']
    """
    by_size = _check(profiles)
    keys = list(dict.fromkeys(key for profile in profiles.values() for key in profile))
    keys = sorted(keys) if by_size else keys
    values = [profile.get(key, np.nan) for profile in profiles.values() for key in keys]
    scale = scale_for(values, "each profile")
    if any(_looks_local(profile, by_size) for profile in profiles.values()):
        warn(
            "A profile looks like the counts of nodes or edges, but its keys are drawn as "
            f"{'sizes' if by_size else 'subgraphs'}. Count without per=, or use draw_counts."
        )
    ax = canvas.axes(ax, (8, 4.5))
    rows = scale.values.reshape(len(profiles), len(keys))
    lines: list[Any] = []
    for row, colour, marker in zip(rows, cycle(canvas.PALETTE), cycle(_MARKERS)):
        dashes = _LINES[len(lines) // len(canvas.PALETTE) % len(_LINES)]
        across = keys if by_size else range(len(keys))
        lines += ax.plot(across, row, color=colour, marker=marker, markersize=5, linestyle=dashes)
    if by_size:
        _label_sizes(ax, scale, any(isinstance(value, numbers.Integral) for value in values))
    else:
        ax.set_xticks(range(len(keys)), list(map(canvas.text, keys)), **canvas.PLAIN)
        ax.set(xlabel="subgraph", ylabel="excess over the null model")
        ax.axhline(0, color=canvas.GREY, linewidth=0.8, zorder=1)
    ax.grid(color=canvas.PALE)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    names = [canvas.text(name, longest=60) for name in profiles]
    canvas.legend(ax, lines, names, loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def _check(profiles: Any) -> bool:
    """Refuse what is no ``{name: profile}``, and say whether the profiles' keys are sizes."""
    if not isinstance(profiles, Mapping) or not all(
        isinstance(profile, Mapping) for profile in profiles.values()
    ):
        raise TypeError(
            "profiles must be a dict from names to profiles, "
            'such as {"karate": nx_hcs.graph_profile(G)}'
        )
    if not profiles:
        raise ValueError("profiles is empty; pass at least one {name: profile}")
    sorts = {isinstance(key, numbers.Integral) for profile in profiles.values() for key in profile}
    if len(sorts) > 1:
        raise ValueError("profiles mixes sizes with names of subgraphs; draw each sort on its own")
    return False not in sorts


def _looks_local(profile: Mapping[Any, Any], by_size: bool) -> bool:
    """Say whether `profile` is more likely the result of a count with ``per=``."""
    if not all(isinstance(value, numbers.Integral) for value in profile.values()):
        return False
    if not by_size:
        return any(profile.values())  # a ratio profile holds floats
    # No set has the size 0. The sets of one are the nodes, and no set is larger than their number.
    largest = max((q for q in profile if profile[q]), default=0)
    return min(profile, default=1) < 1 or profile.get(1, largest) < largest


def _label_sizes(ax: Any, scale: Scale, counts: bool) -> None:
    ax.set(xlabel="size q", ylabel=scale.title("number of sets" if counts else "share of cliques"))
    ax.xaxis.set_major_locator(canvas.whole_ticks())
    if scale.logarithmic and (scale.values == 0).any():
        lowest = 10 ** np.floor(np.log10(scale.values[scale.values > 0].min()))
        ax.set_yscale("symlog", linthresh=lowest, linscale=0.5)
        ax.set_ylim(bottom=-0.3 * lowest)
    elif scale.logarithmic:
        ax.set_yscale("log")
    elif counts and not scale.exponents:
        ax.yaxis.set_major_locator(canvas.whole_ticks())
