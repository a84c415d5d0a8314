"""The values that the flags take."""

import contextlib
import re
from argparse import ArgumentTypeError
from collections.abc import Callable

from nx_hcs.core import limits


def integer(least: int) -> Callable[[str], int]:
    """Return a parser of whole numbers from `least` up."""

    def parse(text: str) -> int:
        if not re.fullmatch(r"[0-9]{1,99}", text.strip()) or int(text) < least:
            raise ArgumentTypeError(f"must be a whole number of at least {least}, not {text!r}")
        return int(text)

    return parse


def jobs(text: str) -> int:
    """Parse a number of threads, or -1 for every core."""
    return -1 if text == "-1" else integer(1)(text)


def seconds(text: str) -> float:
    """Parse a duration."""
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"must be a number of seconds, 0 or more, not {text!r}")


def share(text: str) -> float:
    """Parse a number between 0 and 1."""
    with contextlib.suppress(ValueError):
        if 0 < float(text) < 1:
            return float(text)
    raise ArgumentTypeError(f"must be a number above 0 and below 1, such as 0.05, not {text!r}")


def sizes(text: str) -> int | list[int]:
    """Parse one size, or several as in ``5-20`` or ``3,5,8-10``."""
    spans = []
    for part in text.split(","):
        found = re.fullmatch(r"([0-9]{1,99})(?:-([0-9]{1,99}))?", part.replace(" ", ""))
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]):
            raise ArgumentTypeError(
                f"must be a size of at least 1, or sizes such as 5-20 or 3,5,8, not {text!r}"
            )
        spans.append(range(int(found[1]), int(found[2] or found[1]) + 1))
    try:
        asked = sum(span.stop - span.start for span in spans)
        limits.enforce("NX_HCS_MAX_SIZES", asked, "too many sizes", "Leave -q out for every size")
    except limits.LimitError as error:
        raise ArgumentTypeError(str(error)) from None
    return int(text) if text.strip().isdigit() else [size for span in spans for size in span]
