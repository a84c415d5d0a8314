"""Pictures of counts, sets, search trees and profiles. Matplotlib is imported only to draw one."""

from nx_hcs.drawing.counts import draw_counts
from nx_hcs.drawing.profiles import draw_profiles
from nx_hcs.drawing.sets import draw_sets
from nx_hcs.drawing.tree import draw_recursion_tree

__all__ = ["draw_counts", "draw_profiles", "draw_recursion_tree", "draw_sets"]
