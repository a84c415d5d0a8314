"""Rules for which variant of a search runs, in place of the one that goes by the clock."""

from nx_hcs.planning import choice

by_the_clock = choice.tuned_or_general


def general(_tuned, general, *_, **__):
    return general


def tuned(tuned, *_, **__):
    return tuned


def general_only():
    """Start no compile of a tuned variant in this process. A test's own processes call it too."""
    choice.tuned_or_general = general
