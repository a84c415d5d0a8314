"""Reading a picture back."""

from itertools import combinations

from matplotlib.text import Text


def render(ax):
    """Lay the figure out, as saving it would, and return `ax`."""
    ax.figure.draw_without_rendering()
    return ax


def texts(ax):
    return [text.get_text() for text in ax.texts]


def boxes_of(ax):
    """The extent of each text, without the line that ties it to its node."""
    return [Text.get_window_extent(text) for text in render(ax).texts if text.get_text()]


def assert_readable(ax):
    """No two texts overlap, and each lies inside the figure."""
    boxes = boxes_of(ax)
    assert boxes
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]
