"""Pictures of counts, sets, overlap, trees and profiles. Matplotlib is imported only to draw."""

from nx_hcs.drawing.counts import draw_counts
from nx_hcs.drawing.overlap import draw_overlap
from nx_hcs.drawing.profiles import draw_profiles
from nx_hcs.drawing.sets import draw_sets
from nx_hcs.drawing.tree import draw_recursion_tree

__all__ = ["draw_counts", "draw_overlap", "draw_profiles", "draw_recursion_tree", "draw_sets"]
